"""Whether a link that is false as read is surely a fault of the document, and if not, what is unsure."""

from .false_link import Doubt, FalseLink, Record
from .of_claim import by_its_form, by_its_wording
from .of_hypotheses import by_its_range, by_nearby_conditions
from .of_letters import by_free_letters, by_meanings

__all__ = ["Doubt", "Record", "FalseLink", "first_doubt"]

_CHECKS = (by_its_form, by_meanings, by_nearby_conditions, by_free_letters, by_its_range, by_its_wording)


def first_doubt(false_link: FalseLink) -> Doubt | None:
    return next((doubt for check in _CHECKS for doubt in check(false_link)), None)
