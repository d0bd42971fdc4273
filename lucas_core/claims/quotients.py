"""Letters that name a quotient, as in h = n/2. As an assumption, that would drop every odd n."""

from collections.abc import Collection, Iterable
from functools import partial

from .claim import Claim
from .names import STARTS
from .places import as_polynomial, rational_value
from .tree import (
    ORDERS,
    Add,
    Call,
    Cases,
    Definition,
    Div,
    Expr,
    Name,
    Neg,
    Parity,
    Power,
    Relation,
    expanded,
    nodes_of,
    substitute,
)

FOR_ANY_NUMBER = ("sqrt", "det", "trace", "transpose")  # the other functions tell integers apart


def said_to_be_integers(relations: Iterable[Relation]) -> frozenset[str]:
    """The names that are called so, or stand in a parity, a divisibility or a congruence."""
    return frozenset(
        name
        for each in relations
        if each.wording == "integer" or isinstance(each, Parity) or each.operator in ("in", "|", "∤", "≡", "≢")
        for name in each.names
    )


def integers_of(claim: Claim) -> frozenset[str]:
    """The names that are plainly meant as integers: by their place, by a word, or by custom."""
    calls = [node for node in claim.nodes if isinstance(node, Call) and node.function in ("mod", "gcd", "lcm")]
    said = said_to_be_integers([*claim.relations, *claim.assumptions])
    return claim.indices.union(said, "ijklmn", *[each.names for each in calls])


def bounded_by_fractions(relations: Iterable[Relation]) -> frozenset[str]:
    """As k is in k >= 1/2. Custom alone does not make it an integer then."""
    bounds = [each for each in relations if each.operator in ORDERS and Name in map(type, each.parts)]
    return frozenset().union(
        *[x.names for x in bounds for edge in map(rational_value, x.parts) if edge and edge.q != 1]
    )


def without_exponents(claim: Claim) -> Claim:
    """The x of 2^x may well be real, unless it is a count elsewhere."""

    def flattened(node: Expr) -> Expr:
        node = expanded(node).map(flattened)
        return Add(node.children) if isinstance(node, Power) else node

    return claim.map(flattened)


def names_in_pieces(claim: Claim) -> frozenset[str]:
    """Those in a floor, a case or the like. There, what holds for every integer need not hold for every real."""
    nodes = nodes_of(*claim.sides)
    pieces = [x for x in nodes if isinstance(x, Cases) or (isinstance(x, Call) and x.function not in FOR_ANY_NUMBER)]
    return frozenset().union(*[each.names for each in pieces])


def named_quotients(claim: Claim) -> dict[str, Relation]:
    """Each letter that need not be whole, with the assumption that equates it to a quotient."""
    return {
        letter.name: each
        for each in claim.assumptions
        if each.operator == "="
        for letter, value in (each.parts, each.parts[::-1])
        if isinstance(letter, Name) and letter.name not in value.names and _divides(value)
        if letter.name not in claim.indices | said_to_be_integers(claim.assumptions) | STARTS | {"p", "q"}
    }


def _divides(value: Expr) -> bool:
    nodes = nodes_of(value)
    exponents = nodes_of(*[node.exponent for node in nodes if isinstance(node, Power)])
    return as_polynomial(value) is None and (Div in map(type, nodes) or Neg in map(type, exponents))


def with_quotients_defined(claim: Claim, wordings: Collection[str] | None = None) -> Claim:
    """Those assumptions as definitions: all, or the ones with these wordings. No chain may have conditions."""
    for name, equation in named_quotients(claim).items():
        if wordings is None or equation.wording in wordings:
            value = equation.right if equation.left == Name(name) else equation.left
            meaning = {name: Definition(name, (), value, stated=True).head}
            rest = Claim(claim.chains, [each for each in claim.assumptions if each is not equation])
            defined = rest.map(partial(substitute, values=meaning))
            if defined != rest:
                return with_quotients_defined(defined, wordings)
    return claim
