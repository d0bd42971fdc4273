"""A proof is for integers, or for a formal variable. Where the text claims more, it stands only if it covers that."""

from collections.abc import Callable
from contextlib import suppress

from ..claims.claim import Claim
from ..claims.quotients import is_algebraic_in
from ..claims.tree import ORDERS
from ..errors import ClaimError
from ..proof.radius import is_a_bound
from ..proof.verdict import Verdict
from . import cues
from .conditions import Condition
from .links import Link
from .wording import quantified, words_around

Decide = Callable[[Claim], Verdict]


def hold_to_its_range(link: Link, conditions: list[Condition], decide: Decide) -> None:
    """For a proved power series. With a value or a range for its variable, it is said to converge there."""
    assert link.verdict and link.verdict.formal_in
    if cues.ASSUMES_CONVERGENCE.search(words_around(link.statement)):
        return
    claim, name = link.verdict.tree, link.verdict.formal_in.removeprefix("1/")
    own = [each for each in conditions if each.names == {name} and each not in link.conditions]
    ranges = [x for x in own if x.relation and (x.gives_a_value or is_a_bound(x.relation, name))]
    is_for_all = name in quantified(link.statement) and all(each.is_real for each in own) and bool(own)
    if ranges or is_for_all:
        reason = f"It holds for formal power series, but is not shown to converge for each {name} that the text allows."
        link.verdict, link.conditions = Verdict("undecided", reason, claim), link.conditions + ranges
    if ranges:
        with suppress(ClaimError):
            verdict = decide(link.claim([*claim.assumptions, *[each.relation for each in ranges if each.relation]]))
            link.verdict = link.verdict if verdict.status == "undecided" else verdict


def hold_to_real_letters(link: Link, conditions: list[Condition], decide: Decide) -> None:
    """For a proved link. An index that is called real somewhere else is another letter."""
    assert link.verdict is not None
    claim, variable = link.verdict.tree, (link.verdict.formal_in or "").removeprefix("1/")
    said = frozenset().union(*[each.names for each in conditions if each.is_real])
    if not (real := said & claim.names - claim.indices - {variable}):
        return
    wider = [each for each in claim.assumptions if not (each.operator in ORDERS and each.names & real)]
    with suppress(ClaimError):
        if all(is_algebraic_in(claim, name) for name in real) and decide(link.claim(wider)):
            return
    link.verdict = Verdict("undecided", f"It is proved for integers only, and {min(real)} need not be one.", claim)
