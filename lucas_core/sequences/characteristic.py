"""Polynomials modulo x^d - c[0] x^(d-1) - ... - c[d-1], over any commutative ring.

A polynomial is a list, lowest first, and `coefficients` is c: that of X(k) = c[0] X(k-1) + ... + c[d-1] X(k-d).
"""

from collections.abc import Sequence
from typing import Any

from ..limits import check_time


def reduced(polynomial: Sequence[Any], coefficients: Sequence[Any]) -> list[Any]:
    rest = list(polynomial)
    while len(rest) > len(coefficients):
        top = rest.pop()
        for back, coefficient in enumerate(coefficients, 1):
            rest[-back] = rest[-back] + top * coefficient
    return rest


def times(a: Sequence[Any], b: Sequence[Any], coefficients: Sequence[Any]) -> list[Any]:
    product = [0 * a[0]] * (len(a) + len(b) - 1) if a and b else []
    for j, x in enumerate(a):
        check_time()
        for k, y in enumerate(b):
            product[j + k] = product[j + k] + x * y
    return reduced(product, coefficients)


def times_x(polynomial: Sequence[Any], coefficients: Sequence[Any]) -> list[Any]:
    return reduced([0 * polynomial[0], *polynomial], coefficients)


def over_x(polynomial: Sequence[Any], coefficients: Sequence[Any]) -> list[Any]:
    """The inverse of `times_x`, in a field where the last coefficient is not zero."""
    top = polynomial[0] / coefficients[-1]
    return [*[w - top * c for w, c in zip(polynomial[1:], coefficients[-2::-1], strict=True)], top]
