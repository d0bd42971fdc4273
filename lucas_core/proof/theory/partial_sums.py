"""A closed form for the partial sums of reciprocals, or the partial products, of a term in one index.

The last few divisors are multiplied in, and what is left is guessed to obey a recurrence. Under a subscript such as
2^k, it is guessed to be a combination of that divisor with shifted subscripts. The kernel proves the step.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from flint import fmpq, fmpq_mat

from ...algebra.rational import Value
from ...algebra.surds import Inexact
from ...claims.tree import ONE, Add, Expr, Mul, Name, Number, OwnTerm, Power, Sum, Term, nodes_of, number
from ...errors import UndefinedError
from ..kernel.denominators import as_quotient, product_of
from ..kernel.lowering import add, mul, power, put_polynomials, rebuild, subtract
from .goals import Prover, goal, holds, onwards
from .recurrences import as_term, guessed, values_of
from .unknowns import is_unknown

_WINDOWS = (1, 2, 4, 8)  # of divisors
_SHIFTS = 3


class ClosedForm(NamedTuple):
    """At k, `value` takes in the terms from 0 to k + `late`. It is defined wherever they all are."""

    value: Expr
    late: int


def closed_form(prover: Prover, term: Expr, k: str, is_product: bool) -> ClosedForm | None:
    if any(isinstance(each, Sum) and as_quotient(each, k)[1] for each in nodes_of(term)):
        return None  # where that sum is empty, its divisor may be zero although the term is defined
    term_at = values_of(term, k)

    @cache
    def partial(last: int) -> Value:
        before = partial(last - 1) if last else fmpq(is_product)
        return before * term_at(last) if is_product else before + term_at(last)

    is_doubling = any(map(is_unknown, nodes_of(term)))
    with suppress(UndefinedError, Inexact):
        for form in (_by_shifted_subscripts if is_doubling else _by_a_recurrence)(term, k, partial):
            extended = (mul if is_product else add)([form.value, put_polynomials(term, onwards(k, form.late + 1))])
            step = subtract(put_polynomials(form.value, onwards(k, 1)), extended)
            if values_of(form.value, k)(0) == partial(form.late) and holds(prover, goal(step)):
                prover.note("partial sums")
                return form
    return None


def _divisor(term: Expr, k: str, shift: int) -> Expr:
    return put_polynomials(product_of(as_quotient(term, k)[1]), onwards(k, shift))


def _by_a_recurrence(term: Expr, k: str, partial: Callable[[int], Value]) -> Iterator[ClosedForm]:
    for window in _WINDOWS:
        bottom = mul(_divisor(term, k, shift) for shift in range(window))
        if top := _recurrent_top(bottom, k, partial, window - 1):
            yield ClosedForm(mul([top, power(bottom, number(-1))]), window - 1)


def _recurrent_top(bottom: Expr, k: str, partial: Callable[[int], Value], late: int) -> Expr | None:
    bottom_at = values_of(bottom, k)
    rule = guessed(lambda n: partial(n + late) * bottom_at(n))
    return as_term(rule, k) if rule else None


def _by_shifted_subscripts(term: Expr, k: str, partial: Callable[[int], Value]) -> Iterator[ClosedForm]:
    for late in (0, 1):
        bottom = _divisor(term, k, late)
        if not all(map(_may_be_shifted, nodes_of(bottom))):
            return
        basis = [ONE, *[_with_subscripts_shifted(bottom, shift) for shift in range(_SHIFTS)]]
        columns = [values_of(each, k) for each in basis]
        rows = [[*[at(n) for at in columns], partial(n + late) * columns[1](n)] for n in range(len(basis) + 2)]
        if all(isinstance(each, fmpq) for row in rows for each in row) and (weights := _solution(rows)):
            top = add(mul([Number(c), each]) for c, each in zip(weights, basis, strict=True))
            yield ClosedForm(mul([top, power(bottom, number(-1))]), late)


def _may_be_shifted(node: Expr) -> bool:
    """Without becoming undefined."""
    if isinstance(node, Power):
        return not node.base.names or (isinstance(node.exponent, Number) and node.exponent.value > 0)
    return not node.names or isinstance(node, Name | Add | Mul | Term | OwnTerm)


def _with_subscripts_shifted(node: Expr, shift: int) -> Expr:
    if isinstance(node, Term | OwnTerm):
        return node.rebuilt([add([node.subscript, number(shift)]), *node.children[1:]])
    return rebuild(node, [_with_subscripts_shifted(child, shift) for child in node.children])


def _solution(rows: list[list[fmpq]]) -> list[fmpq]:
    """Of a linear system, with its right side in the last column. Empty if there is none."""
    reduced, rank = fmpq_mat(rows).rref()
    weights = [fmpq(0)] * len(rows[0])
    for row in reduced.tolist()[:rank]:
        weights[next(place for place, each in enumerate(row) if each)] = row[-1]
    return [] if weights[-1] else weights[:-1]
