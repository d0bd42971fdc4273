"""The paper's four sums over i = 1..n, for every integer p and q.

Each closed form takes X(n) and X(n+1) of its sequence and gives a numerator and a denominator.
The paper's q^2 X(n-1) is written q (p X(n) - X(n+1)), so that n = 0 and q = 0 need no exception.
"""

from collections.abc import Callable

from .doubling import solution, solution_mod
from .terms import checked

Formula = Callable[[int, int, int, int, int], tuple[int, int]]


def sum_u(n: int, p: int, q: int, *, mod: int | None = None) -> int:
    """U(1) + U(2) + ... + U(n), for n >= 0.

    Examples:
        >>> sum_u(10, 1, -1)
        143
    """
    return _apply(_sum_u, "U", *checked(n, p, q, mod))


def sum_v(n: int, p: int, q: int, *, mod: int | None = None) -> int:
    """V(1) + V(2) + ... + V(n), for n >= 0.

    Examples:
        >>> sum_v(10, 2, 1)
        20
    """
    n, p, q, mod = checked(n, p, q, mod)
    if p - q == 1:
        return _apply(_sum_v_by_u, "U", n, p, q, mod)
    return _apply(_sum_v, "V", n, p, q, mod)


def weighted_sum_u(n: int, p: int, q: int, *, mod: int | None = None) -> int:
    """1 U(1) + 2 U(2) + ... + n U(n), for n >= 0.

    Examples:
        >>> weighted_sum_u(10, 1, -1), weighted_sum_u(10, 3, 2, mod=100)
        (1209, 79)
    """
    return _apply(_weighted_sum_u, "U", *checked(n, p, q, mod))


def weighted_sum_v(n: int, p: int, q: int, *, mod: int | None = None) -> int:
    """1 V(1) + 2 V(2) + ... + n V(n), for n >= 0.

    Examples:
        >>> weighted_sum_v(10, 1, -1)
        2703
    """
    n, p, q, mod = checked(n, p, q, mod)
    if p - q == 1:
        return _apply(_weighted_sum_v_by_u, "U", n, p, q, mod)
    return _apply(_weighted_sum_v, "V", n, p, q, mod)


def _sum_u(n: int, p: int, q: int, u: int, u_next: int) -> tuple[int, int]:
    if p - q != 1:
        return u_next - q * u - 1, p - q - 1  # Theorem 3.5
    if q != 1:
        return q * u - n, q - 1  # Theorem 3.3
    return n * (n + 1), 2  # U(i) = i


def _sum_v(n: int, p: int, q: int, v: int, v_next: int) -> tuple[int, int]:
    return v_next - q * v - p + 2 * q, p - q - 1  # Theorem 3.6


def _sum_v_by_u(n: int, p: int, q: int, u: int, u_next: int) -> tuple[int, int]:
    return u_next + n - 1, 1  # Theorem 3.4


def _weighted_sum_u(n: int, p: int, q: int, u: int, u_next: int) -> tuple[int, int]:
    if d := p - q - 1:
        omega = u_next - 2 * q * u + q * (p * u - u_next) + q - 1
        return d * n * (u_next - q * u) - omega, d * d  # Theorem 4.7
    if q != 1:
        triangle = n * (n + 1) // 2
        return (q - 1) * (q * n * u - triangle) - q * (p * u - u_next - n + 1), (q - 1) ** 2  # Theorem 4.3
    return n * (n + 1) * (2 * n + 1), 6  # U(i) = i


def _weighted_sum_v(n: int, p: int, q: int, v: int, v_next: int) -> tuple[int, int]:
    d = p - q - 1
    psi = v_next - 2 * q * v + q * (p * v - v_next) + (p - 2 * q) * (q - 1)
    return d * (n * (v_next - q * v) + 2 * q) - psi, d * d  # Theorem 4.8


def _weighted_sum_v_by_u(n: int, p: int, q: int, u: int, u_next: int) -> tuple[int, int]:
    if q != 1:
        return (q - 1) * (n * u_next + n * (n + 1) // 2) - (q * u - n), q - 1  # Theorem 4.5
    return n * (n + 1), 1  # V(i) = 2


def _apply(formula: Formula, kind: str, n: int, p: int, q: int, mod: int | None) -> int:
    """A numerator is a X(n) + b X(n+1) + c, and a X(k) + b X(k+1) solves the recurrence: one term does."""
    if n < 0:
        raise ValueError("a sum runs over i = 1..n, so n must not be negative")
    x0, x1 = (0, 1) if kind == "U" else (2, p)
    constant, denominator = formula(n, p, q, 0, 0)
    y0 = formula(n, p, q, x0, x1)[0] - constant
    y1 = formula(n, p, q, x1, p * x1 - q * x0)[0] - constant
    if mod is None:
        return solution(n, p, q, y0, y1, constant, denominator)
    # The denominator may share a factor with mod, so work modulo their product and divide exactly.
    return (solution_mod(n, p, q, y0, y1, mod * abs(denominator)) + constant) // denominator % mod
