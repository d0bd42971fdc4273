"""Matrices, entry by entry. An entry of A^k obeys the characteristic polynomial of A (Cayley and Hamilton)."""

from collections.abc import Callable, Sequence
from itertools import combinations

from ...claims.claim import Chain, Claim
from ...claims.places import rational_value
from ...claims.tree import (
    MINUS_ONE,
    ONE,
    ZERO,
    Add,
    Call,
    Cases,
    Defined,
    Div,
    Expr,
    Forcing,
    Matrix,
    Mul,
    Neg,
    Number,
    OwnTerm,
    Power,
    Sum,
    nodes_of,
    number,
)
from ...limits import check_time
from ..kernel.lowering import add, mul

Rows = list[list[Expr]]


def entrywise(claim: Claim) -> Claim:
    """For a claim whose shapes fit. Its assumptions are left as they are."""
    if Matrix not in claim.kinds:
        return claim
    chains = []
    for link in claim.relations:
        left, right = ([entry for row in _entries(side) for entry in row] for side in (link.left, link.right))
        size = max(len(left), len(right))  # the other side may be a plain 0
        pairs = zip(left * (size // len(left)), right * (size // len(right)), strict=True)
        chains += [Chain(pair, [link.operator], link.modulus and _scalar(link.modulus)) for pair in pairs]
    return Claim(chains, claim.assumptions)


def _scalar(node: Expr) -> Expr:
    return _entries(node)[0][0]


def _is_scalar(rows: Rows) -> bool:
    return len(rows) == len(rows[0]) == 1


def _entries(node: Expr) -> Rows:
    check_time()
    if not any(isinstance(each, Matrix) for each in nodes_of(node)):
        return [[node]]
    match node:
        case Matrix(rows):
            return [[_folded(_scalar(entry)) for entry in row] for row in rows]
        case Defined(meaning=meaning):
            return _entries(meaning)
        case Mul((first, *rest)):
            product = _entries(first)
            for factor in rest:
                product = _times(product, _entries(factor), _keeping_divisors)
            return product
        case Add(terms):
            return [[add(each) for each in zip(*rows, strict=True)] for rows in zip(*map(_entries, terms), strict=True)]
        case Neg(inner) | Div(inner) | Sum(inner):
            others = [_scalar(child) for child in node.children[1:]]
            return [[node.rebuilt([entry, *others]) for entry in row] for row in _entries(inner)]
        case Cases(branches):
            tests = [tuple(each.map(_scalar) for each in conditions) for _, conditions in branches]
            by_row = zip(*[_entries(value) for value, _ in branches], strict=True)
            return [[Cases(tuple(zip(x, tests, strict=True))) for x in zip(*rows, strict=True)] for rows in by_row]
        case Power(base, exponent) if not _is_scalar(rows_of_base := _entries(base)):
            return _power(rows_of_base, _scalar(exponent))
        case Call("det", (inner,)):
            return [[_determinant(_entries(inner))]]
        case Call("trace", (inner,)):
            return [[add(row[place] for place, row in enumerate(_entries(inner)))]]
        case Call("transpose", (inner,)):
            return [list(column) for column in zip(*_entries(inner), strict=True)]
    return [[node.map(_scalar)]]


def _folded(entry: Expr) -> Expr:
    return entry if (value := rational_value(entry)) is None else Number(value)


def _keeping_divisors(factors: tuple[Expr, Expr]) -> Expr:
    """0 times 1/x stays, so that the verdict can list x != 0."""
    return Mul(factors) if any(each.names for each in factors) else mul(factors)


def _times(left: Rows, right: Rows, times: Callable[[tuple[Expr, Expr]], Expr] = mul) -> Rows:
    check_time()
    if _is_scalar(left) or _is_scalar(right):
        scalar, matrix = (left, right) if _is_scalar(left) else (right, left)
        return [[times((scalar[0][0], entry)) for entry in row] for row in matrix]
    columns = list(zip(*right, strict=True))
    return [[add(map(times, zip(row, column, strict=True))) for column in columns] for row in left]


def _determinant(rows: Rows) -> Expr:
    check_time()
    if not rows:
        return ONE
    minors = ((place, [row[:place] + row[place + 1 :] for row in rows[1:]]) for place in range(len(rows)))
    return add(mul([number((-1) ** k), rows[0][k], _determinant(minor)]) for k, minor in minors if rows[0][k] != ZERO)


def _principal_minor(rows: Rows, places: Sequence[int]) -> Expr:
    return _determinant([[rows[i][j] for j in places] for i in places])


def _power(rows: Rows, exponent: Expr) -> Rows:
    """A^d = e1 A^(d-1) - e2 A^(d-2) + ..., where ek is the sum of the principal minors of size k."""
    places = range(len(rows))
    minors = [add(_principal_minor(rows, each) for each in combinations(places, size + 1)) for size in places]
    coefficients = tuple(mul([MINUS_ONE, each]) if size % 2 else each for size, each in enumerate(minors))
    powers: list[Rows] = [[[ONE if i == j else ZERO for j in places] for i in places]]
    while len(powers) < len(rows):
        powers.append(_times(powers[-1], rows))
    starts = [[tuple(power[i][j] for power in powers) for j in places] for i in places]
    return [[OwnTerm("entry", exponent, coefficients, each, 0, Forcing(ZERO, "n")) for each in row] for row in starts]
