"""What a formula costs its reader, in characters. Of several ways to write one, the cheapest is kept.

A fraction costs a little more than its characters, since it is typeset on two lines:

>>> length(read("F(n+2) - 1")), length(read("F(n+2)/2"))
(8, 11)
"""

from flint import fmpq

from ...algebra.rational import Ratio, Value
from ...claims.tree import Add, Div, Expr, Mul, Name, Neg, Number, OwnTerm, Power, Term, walk
from ..summing.field import Field

# What each of these costs a reader, in characters.
_FRACTION, _FOREIGN_SEQUENCE, _NO_OWN_SEQUENCE, _CONDITION = 3, 12, 20, 25


def bulk(value: Value) -> float:
    """A quick guess at the length of a coefficient."""
    return len(value.top) + len(value.bottom) - 1 if isinstance(value, Ratio) else value.height_bits() / 4


def _digits(value: fmpq) -> int:
    return len(str(value)) if value.height_bits() < 1_000 else value.height_bits() // 3


def length(node: Expr) -> int:
    """About the length of the text, which would be slow to print for every option."""
    kind, children = type(node), node.children
    if not children:
        return _digits(node.value) if isinstance(node, Number) else 1
    if kind is Add:
        return sum(length(child) + (type(child) is not Neg) for child in children) - 1
    if isinstance(node, OwnTerm):
        return length(node.subscript) + 3
    if kind is Term:
        return sum(map(length, children)) + 3
    brackets = 2 * sum(type(child) is Add for child in children)
    return sum(map(length, children)) + max(len(children) - 1, 1) + brackets + _FRACTION * (kind is Div)


def size(field: Field, expression: Expr) -> int:
    """The length, and more for each divisor that needs a condition and each sequence that the sum does not have."""
    nodes = list(walk(expression))
    own = {family.sequence for pair in field.pairs.values() for family in pair.own}
    used = {node.sequence for node in nodes if isinstance(node, Term)}
    bottoms = [node.bottom for node in nodes if isinstance(node, Div)]
    factors = [factor for each in bottoms for factor in (each.factors if isinstance(each, Mul) else [each])]
    conditions = {each.base if isinstance(each, Power) else each for each in factors if each.names}
    starts = sum(isinstance(node, Name) and node.name[0] in "GW" for node in nodes)
    penalties = _FOREIGN_SEQUENCE * len(used - own) + _NO_OWN_SEQUENCE * (not used) + starts
    return length(expression) + _CONDITION * len(conditions) + penalties
