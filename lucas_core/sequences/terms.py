"""U(n) and V(n) for every integer n, p and q."""

from fractions import Fraction
from math import gcd
from operator import index
from typing import Any

from flint import fmpq

from .doubling import solution, solution_mod
from .exact import to_python


def lucas_u(n: int, p: int, q: int, *, mod: int | None = None) -> int | Fraction:
    """The term U(n) of the first kind: U(0) = 0, U(1) = 1, U(n) = p U(n-1) - q U(n-2).

    A negative `n` runs the recurrence backwards. That needs `q != 0`, and gives a `Fraction`
    when the term is not whole. With `mod`, the result is the residue from 0 to `mod - 1`.

    Examples:
        >>> lucas_u(10, 1, -1), lucas_u(-3, 3, 2), lucas_u(10**100, 1, -1, mod=1000)
        (55, Fraction(-7, 8), 875)
    """
    n, p, q, mod = checked(n, p, q, mod)
    return _term(n, p, q, 0, 1, mod)


def lucas_v(n: int, p: int, q: int, *, mod: int | None = None) -> int | Fraction:
    """The term V(n) of the second kind: V(0) = 2, V(1) = p, V(n) = p V(n-1) - q V(n-2).

    Negative `n` and `mod` work as for `lucas_u`.

    Examples:
        >>> lucas_v(10, 1, -1)
        123
    """
    n, p, q, mod = checked(n, p, q, mod)
    return _term(n, p, q, 2, p, mod)


def checked(n: Any, p: Any, q: Any, mod: Any) -> tuple[int, int, int, int | None]:
    """The arguments of a term or a sum, as plain integers."""
    if mod is not None and (mod := integer("mod", mod)) < 1:
        raise ValueError("mod must be 1 or more")
    return integer("n", n), integer("p", p), integer("q", q), mod


def integer(name: str, value: Any) -> int:
    try:
        return index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not the {type(value).__name__} {value!r}") from None


def _term(n: int, p: int, q: int, x0: int, x1: int, mod: int | None) -> int | Fraction:
    if n >= 0:
        return solution(n, p, q, x0, x1) if mod is None else solution_mod(n, p, q, x0, x1, mod)
    if q == 0:
        raise ValueError("a negative n runs the recurrence backwards, which needs q != 0")
    # q^k X(-k) solves the same recurrence, and starts x0, p x0 - x1.
    if mod is None:
        q_power = solution(-n, q, 0, 1, q)
        return to_python(fmpq(solution(-n, p, q, x0, p * x0 - x1), q_power))
    if gcd(q, mod) != 1:
        raise ValueError("a negative n divides by q, so q and mod must have no common factor")
    return solution_mod(-n, p, q, x0, p * x0 - x1, mod) * pow(q, n, mod) % mod
