"""Multiplying out the divisors that contain an index."""

from collections import Counter

from ...claims.tree import Add, Expr, Mul, Number, Power, Sum, nodes_of, number
from .lowering import add, mul, power

Divisors = Counter[Expr]


def cleared(node: Expr, index: str) -> Expr:
    """An expression that is zero only where `node` is zero or undefined."""
    divides = (each for each in nodes_of(node) if type(each) is Power and index in each.base.names)
    return _fraction(node, index, frozenset())[0] if any(divides) else node


def as_quotient(node: Expr, index: str) -> tuple[Expr, Divisors]:
    """A top and divisors whose quotient is the node, wherever that is defined."""
    return _fraction(node, index, frozenset())


def product_of(divisors: Divisors) -> Expr:
    return mul(power(divisor, number(times)) for divisor, times in divisors.items())


def _fraction(node: Expr, index: str, bound: frozenset[str]) -> tuple[Expr, Divisors]:
    """node = top / the product of the divisors. A divisor with a sum's variable in it stays inside."""
    if index not in node.names:
        return node, Counter()
    match node:
        case Add(children) | Mul(children):
            parts = [_fraction(child, index, bound) for child in children]
            if not any(divisors for _, divisors in parts):
                return node, Counter()
            common: Divisors = Counter()
            for _, divisors in parts:
                common = common | divisors if isinstance(node, Add) else common + divisors
            if isinstance(node, Mul):
                return mul(top for top, _ in parts), common
            return add(mul([top, product_of(common - divisors)]) for top, divisors in parts), common
        case Power(base, Number(value)) if value > 0 or bound.isdisjoint(base.names):
            top, divisors = _fraction(base, index, bound)
            times = abs(int(value.p))
            raised = Counter({divisor: each * times for divisor, each in divisors.items()})
            if value < 0:
                return product_of(raised), Counter({top: times})
            return (power(top, number(times)) if divisors else node), raised
        case Sum(body, variable, low, high):
            top, divisors = _fraction(body, index, bound | {variable})
            return Sum(top, variable, low, high), divisors
    return node, Counter()
