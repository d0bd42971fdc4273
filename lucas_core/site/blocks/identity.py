"""A claim on a page, with its permanent id."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from ...claims.claim import Claim
from ...claims.latex import claim_latex
from ...proof.verdict import Verdict

T = TypeVar("T")


def once_for_each(make: "Callable[[Identity], T]") -> "Callable[[Identity], T]":
    """An identity is shown on several pages, and under `mkdocs serve` in several builds."""
    made: WeakKeyDictionary[Identity, T] = WeakKeyDictionary()

    @wraps(make)
    def recalled(identity: "Identity") -> T:
        if identity not in made:
            made[identity] = make(identity)
        return made[identity]

    return recalled


@dataclass(eq=False)
class Identity:
    id: str
    page: str
    paper: str | None
    claim: Claim
    verdict: Verdict
    # If this is one case of a formula for every m: that formula, and TeX for its further hypotheses.
    family: tuple[Claim, tuple[str, ...]] | None = None
    arbitrary: tuple[str, ...] = ()  # the definitions that stand for any sequence

    @once_for_each
    def to_json(self) -> dict[str, Any]:
        verdict = self.verdict
        return {
            "id": self.id,
            "page": self.page,
            "paper": self.paper,
            "claim": verdict.claim,
            "assume": verdict.assume,
            "status": verdict.status,
            "latex": claim_latex(self.claim),
        }
