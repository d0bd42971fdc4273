"""The value of an expression modulo m, where the exact value would be too large.

A division by a number that shares a factor with m loses precision. So values are kept modulo a
power of m, each with the precision that it still has, and the power is raised until it suffices.
"""

from __future__ import annotations

from collections.abc import Callable
from math import gcd

from flint import fmpq

from ..errors import ClaimError, UndefinedError
from ..limits import check_time
from ..sequences.doubling import u_pair
from .evaluator import Evaluator, Point
from .tree import Expr
from .values import Value

_MOST_PRECISION = 200_000  # bits of the working modulus, beyond those of m


class _Imprecise(Exception):
    pass


class Residue:
    """top/bottom, where top is known modulo `precision`, and bottom is exact and made of its primes."""

    def __init__(self, top: int, precision: int, bottom: int = 1) -> None:
        if bottom > precision:
            raise _Imprecise
        self.top, self.precision, self.bottom = top % precision, precision, bottom

    def _alike(self, other: Value) -> Residue:
        return as_residue(other, self.precision)

    def __add__(self, other: Value) -> Residue:
        other = self._alike(other)
        bottom = self.bottom * other.bottom // gcd(self.bottom, other.bottom)
        top = self.top * (bottom // self.bottom) + other.top * (bottom // other.bottom)
        return Residue(top, gcd(self.precision, other.precision), bottom)

    def __mul__(self, other: Value) -> Residue:
        other = self._alike(other)
        return Residue(self.top * other.top, gcd(self.precision, other.precision), self.bottom * other.bottom)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Residue:
        return self * -1

    def __sub__(self, other: Value) -> Residue:
        return self + -other

    def __rsub__(self, other: Value) -> Residue:
        return -self + other

    def inverse(self) -> Residue:
        shared = gcd(self.top, self.precision)
        left = self.precision // shared
        if left == 1 or gcd(self.top // shared, left) != 1 or pow(left, shared.bit_length(), shared):
            raise _Imprecise  # some prime has no precision left
        return Residue(self.bottom * pow(self.top // shared, -1, left), left, shared)


def as_residue(value: Value, precision: int) -> Residue:
    if isinstance(value, Residue):
        return value
    top = Residue(int(value.numerator), precision)
    return top if value.denominator == 1 else top * Residue(int(value.denominator), precision).inverse()


class ModularEvaluator(Evaluator):
    """Sums and products of exact values stay exact; terms and powers become residues."""

    def __init__(self, precision: int, exact: Evaluator) -> None:
        super().__init__()
        self._precision, self._exact = precision, exact

    def exact(self, node: Expr, at: Point) -> Value:
        return self._exact.value(node, at)

    def divide(self, top: Value, bottom: Value) -> Value:
        return top * bottom.inverse() if isinstance(bottom, Residue) else top * super().divide(fmpq(1), bottom)

    def power(self, base: Value, exponent: int) -> Value:
        if exponent < 0:
            base, exponent = self.divide(fmpq(1), base), -exponent
        base = as_residue(base, self._precision)
        if base.bottom > 1 and exponent > base.precision.bit_length():
            raise _Imprecise
        return Residue(pow(base.top, exponent, base.precision), base.precision, base.bottom ** min(exponent, 2**30))

    def forward_term(self, k: int, p: Value, q: Value, x0: Value, x1: Value) -> Value:
        check_time()
        p = as_residue(p, self._precision)
        u, u_next = u_pair(k, p, as_residue(q, self._precision))
        return u_next * x0 + u * (x1 - p * x0)


def value_mod(expression: Expr, at: Point, modulus: int, evaluator: Callable[[int], ModularEvaluator]) -> int:
    """`evaluator(precision)` makes the evaluator for one attempt."""
    base = precision = max(modulus, 2)
    while precision.bit_length() <= 2 * base.bit_length() + _MOST_PRECISION:
        check_time()
        try:
            value = as_residue(evaluator(precision).value(expression, at), precision)
            if value.precision % (modulus * value.bottom) == 0:
                if modulus > 1 and value.top % value.bottom:
                    raise ClaimError("the value is a fraction whose denominator has no inverse modulo mod")
                return value.top // value.bottom % modulus
        except _Imprecise:
            pass
        precision *= precision
    raise UndefinedError("a divisor is zero, or is divisible by too high a power of a factor of mod")
