"""Readings that hold on a part of the range only, checked once the claim's assumptions are known."""

from ...algebra.polynomial import Polynomial, variable
from ...claims.claim import Claim
from ...claims.places import as_polynomial, rational_value
from ...claims.ranges import naturals
from ...claims.tree import Binomial, Defined, Name, Number, Parity, Ranged, Relation, Series, nodes_of
from ..expressions.parser import Parser


def with_extents_checked(claim: Claim, parser: Parser, is_a_claim: bool) -> Claim:
    """F(3) + F(4) + ... + F(n) adds n >= 3, unless the claim bounds n itself."""
    for top, token in parser.whole_rows:
        for part in claim.parts:
            if any(isinstance(node, Binomial) for node in part.nodes) and not _is_never_negative(top, part):
                reason = "the binomial ends this sum only where its top is not negative; assume so, or give a limit"
                raise parser.error(reason, token)
    for definition, token, is_a_start in parser.conditioned:
        uses = [node for node in claim.nodes if isinstance(node, Defined) and node.name == definition.name]
        is_the_claims = is_a_start and any(token.text in side.names for side in claim.sides)
        if not is_the_claims and any(use != definition.head for use in uses):
            reason = f"is this a condition on {definition.name}? Use cases(...), or put it before 'where'"
            raise parser.error(reason, token)
    for total in parser.dotted if is_a_claim else ():
        own = [part for part in claim.parts if total in part.nodes] or claim.parts
        is_bounded = any(total.high.names & _bounded_below(each) for part in own for each in part.assumptions)
        if isinstance(total.low, Number) and total.low.value > 1 and total.high.names <= claim.names and not is_bounded:
            start = Relation(total.high, ">=", total.low)
            if any(total not in nodes_of(*chain) for chain in claim.chains) and total in claim.nodes:
                chains = [x.under((*x.conditions, start)) if total in nodes_of(*x) else x for x in claim.chains]
                claim = Claim(chains, claim.assumptions)
            else:
                claim = Claim(claim.chains, (*claim.assumptions, start))
    return claim


def _bounded_below(relation: Relation) -> frozenset[str]:
    if isinstance(relation, Parity) or relation.operator not in ("=", "in", "<", "<=", ">", ">="):
        return frozenset()
    return {"<": relation.right, ">": relation.left}.get(relation.operator[0], relation).names


def _is_never_negative(form: Polynomial, part: Claim, followed: frozenset[str] = frozenset()) -> bool:
    """A sufficient test. The variable of a sum is moved to its lower limit."""
    sums = [node for node in part.nodes if isinstance(node, Ranged | Series) and node.variable in form.names - followed]
    for each in sums:
        if not form.is_linear or form.terms[each.variable,] < 0 or (limit := as_polynomial(each.low)) is None:
            return False
        if not _is_never_negative(form.put({each.variable: limit}), part, followed | {each.variable}):
            return False
    if not form.names <= part.names:
        return bool(sums)
    least = {name: bound for name in form.names if (bound := _least(name, part)) is not None}
    if len(least) < len(form.names):
        return False
    shifted = form.put({name: variable(name) + bound for name, bound in least.items()})
    return all(coefficient >= 0 for coefficient in shifted.terms.values())


def _least(name: str, part: Claim) -> int | None:
    bounds = [0] if name in naturals(part) else []
    for each in part.assumptions:
        for subject, signs, limit in ((each.left, ">=", each.right), (each.right, "<=", each.left)):
            if subject == Name(name) and each.operator in signs and (value := rational_value(limit)) is not None:
                bounds.append(int(value.floor()) + 1 if each.operator in "<>" else int(value.ceil()))
    return max(bounds, default=None)
