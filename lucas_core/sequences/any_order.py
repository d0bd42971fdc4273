"""Far terms of X(k) = c[0] X(k-1) + ... + c[d-1] X(k-d), in O(log k) multiplications and without division."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

from .characteristic import reduced

Watch = Callable[[int, Any], None]
_MOST_POINTS = 23  # for a higher order, interpolation costs more than it saves
_FAR = 20_000


def far_term(k: int, coefficients: Sequence[Any], starts: Sequence[Any], watch: Watch) -> Any:
    """X(k) for k >= 0, where X(0), X(1), ... are `starts`, in any commutative ring.

    If x^h = w[0] + w[1] x + ... modulo the characteristic polynomial, then X(h + j) = w[0] X(j) + w[1] X(j+1) + ...
    Using that twice, X(2h + e) is the sum of w[i] w[j] X(i + j + e), which saves the last and largest squaring.
    `watch(r, w)` is called before each weight w is used, when r doublings are still to come. It may raise.
    """
    order, zero = len(coefficients), 0 * coefficients[0]
    by_squares = type(zero) is fmpz and k >= _FAR and 2 * order - 1 <= _MOST_POINTS
    squared = _squaring_by_points(order) if by_squares else _squared
    weights = [zero + 1, *[zero] * (order - 1)]
    bits = bin(k // 2)[2:]
    for done, bit in enumerate(bits):
        square = squared(weights, partial(watch, len(bits) + 1 - done))
        weights = reduced([zero, *square] if bit == "1" else square, coefficients)
    near = list(starts)
    for _ in range(order):
        near.append(_dot(coefficients, near[: -order - 1 : -1]))
    rows = [near[j + k % 2 :][:order] for j in range(order)]
    total, rows = _completed_squares(rows, weights) if by_squares else (zero, rows)
    for weight, row in zip(weights, rows, strict=True):
        watch(1, weight)
        if any(entry != 0 for entry in row):
            total = total + weight * _dot(weights, row)
    return total


def _dot(left: Sequence[Any], right: Sequence[Any]) -> Any:
    return sum((x * y for x, y in zip(left[1:], right[1:], strict=True)), left[0] * right[0])


def _squared(weights: list[Any], watch: Callable[[Any], None]) -> list[Any]:
    result = [0 * weights[0]] * (2 * len(weights) - 1)
    for i, x in enumerate(weights):
        watch(x)
        result[2 * i] = x * x
        for j in range(i):
            result[i + j] = result[i + j] + 2 * (x * weights[j])
    return result


@cache
def _squaring_by_points(order: int) -> Callable[[list[fmpz], Callable[[Any], None]], list[fmpz]]:
    """Toom's method: square the values at 2d - 1 points and interpolate, in place of d(d + 1)/2 large products."""
    points = range(1 - order, order)
    at_points = fmpz_mat([[x**j for j in range(order)] for x in points])
    inverse, denominator = fmpq_mat([[x**j for j in range(len(points))] for x in points]).inv().numer_denom()

    def squared(weights: list[fmpz], watch: Callable[[Any], None]) -> list[fmpz]:
        squares, largest = [], max(weights, key=fmpz.bit_length)
        for value in (at_points * fmpz_mat(order, 1, weights)).entries():
            watch(largest)
            squares.append(value**2)
        return (inverse * fmpz_mat(len(points), 1, squares) / denominator).entries()

    return squared


def _completed_squares(form: list[list[Any]], weights: list[fmpz]) -> tuple[fmpq, list[list[Any]]]:
    """A quadratic form at the weights, as squares, which cost less than products, and the form that is left over."""
    total = fmpq(0)
    while (place := next((i for i, row in enumerate(form) if row[i]), None)) is not None:
        pivot, scale = form[place], 1 / fmpq(form[place][place])
        total += _dot(pivot, weights) ** 2 * scale
        form = [[entry - row[place] * x * scale for entry, x in zip(row, pivot, strict=True)] for row in form]
    return total, form
