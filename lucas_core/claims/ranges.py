"""Which indices run from 0 up: those to which no assumption gives a lower bound that can be negative."""

from collections.abc import Iterator
from typing import NamedTuple

from ..algebra.polynomial import Polynomial
from .claim import Claim
from .places import as_fraction, rational_value
from .tree import Add, Call, Defined, Expr, Name, Neg, Number, OwnTerm, Power, Relation, Term


class _Bound(NamedTuple):
    """A lower bound on `name`. It can be negative by itself, or else only if one of `rests_on` can."""

    name: str
    can_be_negative: bool
    rests_on: frozenset[str] = frozenset()


def naturals(claim: Claim) -> frozenset[str]:
    """In m - 5 <= n <= m, it is m that lets n be negative, so n does not do the same for m."""
    parameters = claim.names_in_sides - claim.indices
    bounds = [bound for relation in claim.assumptions for bound in _bounds(relation, parameters)]
    lifted = {name: frozenset[str]() for name in parameters}  # each with the names that it owes that to
    while True:
        found: dict[str, frozenset[str]] = {}
        for name, can_be_negative, rests_on in bounds:
            causes = [each for each in rests_on if each in lifted and name not in lifted[each]]
            if name not in lifted and (can_be_negative or causes):
                owed = rests_on.union(*[lifted[each] for each in causes])
                found[name] = found.get(name, owed) & owed
        if not found:
            return claim.indices.difference(lifted)
        lifted |= found


def _bounds(relation: Relation, parameters: frozenset[str]) -> Iterator[_Bound]:
    left, operator, right = relation.left, relation.operator, relation.right
    if operator in (">", ">=") and isinstance(left, Name) and isinstance(right, Number) and right.value >= 0:
        return  # the usual case, without any algebra
    if operator == "=" and relation.names & parameters:  # p = n says what p is
        return
    if operator == "in":
        yield from (_Bound(name, True) for name in left.names)
    if operator in (">", ">=", "="):
        yield from _at_least(left, right, operator)
    if operator in ("<", "<=", "="):
        yield from _at_least(right, left, operator)


def _at_least(greater: Expr, lesser: Expr, operator: str) -> Iterator[_Bound]:
    for side, other in ((lesser, greater), (greater, lesser)):
        if isinstance(side, Call) and side.function == "abs":
            yield from (_Bound(name, True, other.names) for name in side.names)
    if (fraction := as_fraction(Add((greater, Neg(lesser))))) is None:
        if (alone := as_fraction(greater)) and len(greater.names) == 1 and alone[0].is_linear:
            yield from (_Bound(name, _has_minus(lesser), lesser.names) for name in greater.names)
        return
    excess = fraction[0] - (operator in "<>")  # this is >= 0
    rising = [each[0] for each, slope in excess.terms.items() if len(each) == 1 and slope > 0]
    if excess.always_negative:  # as in n < 0
        yield from (_Bound(name, True) for name in excess.names)
    elif operator != "=" and operator not in "<>" and isinstance(lesser, Name) and (-excess).never_negative:
        yield _Bound(lesser.name, True, greater.names)  # n <= 0 would otherwise leave one point
    elif len(greater.names) == 1 and len(rising) > 1:  # as in n >= -m
        yield from (_lower_bound(name, excess) for name in rising if name in greater.names)
    elif len(rising) == 1:
        bound = _lower_bound(rising[0], excess)
        # m <= n + 3 compares two indices that run from 0 up; it is not meant as the bound n >= m - 3.
        compares = bool(bound.rests_on) and not _has_minus(greater) and not _has_minus(lesser)
        yield bound._replace(can_be_negative=bound.can_be_negative and not compares)
    elif excess.never_negative:  # m + n >= 0 would otherwise say nothing, and m + n = 0 leave one point
        yield from (_Bound(name, True) for name in rising)


def _lower_bound(name: str, excess: Polynomial) -> _Bound:
    slope = excess.terms[name,]
    rest = Polynomial(term for term in excess.terms.items() if term[0] != (name,))
    return _Bound(name, not (-rest + slope - 1).never_negative, rest.names - {name})


def _has_minus(node: Expr) -> bool:
    """A minus sign in a subscript or an exponent makes nothing negative, as a rule."""
    if not node.names and (value := rational_value(node)) is not None:
        return bool(value < 0)
    match node:
        case Neg():
            return True
        case Number() | Name() | Term() | OwnTerm():
            return False
        case Power(inner) | Defined(meaning=inner):
            return _has_minus(inner)
    return any(map(_has_minus, node.children))
