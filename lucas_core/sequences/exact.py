"""Passing exact numbers of any size between FLINT and Python."""

from fractions import Fraction
from numbers import Rational
from typing import NamedTuple, cast

from flint import fmpq


class _LowestTerms(NamedTuple):
    """Fraction takes another Rational as it is, and so skips its quadratic-time gcd."""

    numerator: int
    denominator: int


Rational.register(_LowestTerms)


def to_python(value: fmpq) -> int | Fraction:
    if value.q == 1:
        return int(value.p)
    return Fraction(cast(Rational, _LowestTerms(int(value.p), int(value.q))))


def to_flint(value: int | Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def decimal(value: int | Fraction) -> str:
    """`str(value)`, without Python's limit of 4300 digits."""
    return str(to_flint(value))
