"""A proof is for integers, or for a formal variable. Where the text claims more, it stands only if it covers that."""

from collections.abc import Callable
from contextlib import suppress

from ..claims.claim import Claim
from ..claims.quotients import integers_of, names_in_pieces, said_to_be_integers
from ..claims.tree import ORDERS, Name
from ..errors import ClaimError
from ..proof.radius import is_a_bound
from ..proof.verdict import Verdict
from . import cues
from .conditions import Condition
from .links import Link
from .statements import Statement
from .wording import has_plain_words, quantified, words_around

Decide = Callable[[Claim], Verdict]


def is_a_range(condition: Condition) -> bool:
    """A value for one letter, or a bound on it by a number."""
    relation = condition.relation
    return relation is not None and (condition.gives_a_value or any(is_a_bound(relation, x) for x in condition.names))


def hold_to_its_range(link: Link, conditions: list[Condition], decide: Decide) -> None:
    """For a proved power series. With a condition on its variable, it is said to converge there."""
    assert link.verdict and link.verdict.formal_in
    claim, variable = link.verdict.tree, link.verdict.formal_in
    name = variable.removeprefix("1/")
    own = [each for each in conditions if name in each.names and each not in link.conditions]
    limiting = [each for each in own if not each.is_real and _may_limit(each, name)]
    is_for_all_reals = any(each.is_real for each in own) and name in quantified(link.statement)
    if not (limiting or is_for_all_reals) or _assumes_convergence(link.statement, variable, own):
        return
    reason = f"It holds for formal power series, but is not shown to converge for each {name} that the text allows."
    link.verdict = Verdict("undecided", reason, claim)
    if ranges := list(filter(is_a_range, limiting)):
        with suppress(ClaimError):
            verdict = decide(link.claim([*claim.assumptions, *[each.relation for each in ranges if each.relation]]))
            is_all_read = ranges == limiting and has_plain_words(link.statement)
            if verdict or (verdict.status == "refuted" and is_all_read):
                link.verdict, link.conditions = verdict, link.conditions + ranges


def _may_limit(condition: Condition, name: str) -> bool:
    """A bound, a set or a value does. An equation between series does not."""
    statement = condition.source
    is_a_value = statement.is_equation and Name(name) in statement.trees
    return is_a_range(condition) or is_a_value or not {*ORDERS, "in"}.isdisjoint(statement.relations)


def _assumes_convergence(statement: Statement, variable: str, own: list[Condition]) -> bool:
    far_enough = cues.LARGE if variable.startswith("1/") else cues.SMALL
    beside = " | ".join(f"{each.source.before[-25:]} | {each.source.after[:25]}" for each in own)
    return bool(cues.ASSUMES_CONVERGENCE.search(words_around(statement)) or far_enough.search(beside))


def letters_in_doubt(statement: Statement, is_read: bool) -> frozenset[str]:
    """Its own, if its sentence has a word such as "real", or it puts them in a set that was not read."""
    if not (cues.NOT_WHOLE.search(words_around(statement)) or ("in" in statement.relations and not is_read)):
        return frozenset()
    return statement.unread_letters.union(*[tree.names for tree in statement.trees if tree])


def hold_to_real_letters(link: Link, letters: frozenset[str], decide: Decide) -> None:
    """For a proved link. An index among them is taken for another letter."""
    assert link.verdict is not None
    claim = link.verdict.tree
    real = (letters & claim.names) - claim.indices - said_to_be_integers(claim.assumptions)
    if claim.has_infinities:  # the prover reads the bounds on any other letter of a series as real
        real &= integers_of(claim) | {"p", "q"}
    if not real:
        return
    is_algebraic = real.isdisjoint(names_in_pieces(claim)) and all(each.operator == "=" for each in claim.relations)
    wider = [each for each in claim.assumptions if not (each.operator in ORDERS and each.names & real)]
    may_diverge = claim.has_infinities and len(wider) < len(claim.assumptions)
    with suppress(ClaimError):
        if is_algebraic and not may_diverge and decide(link.claim(wider)):
            return
    link.verdict = Verdict("undecided", f"It is proved for integers only, and {min(real)} need not be one.", claim)
