"""A sequence that the sum defines for itself, with its coefficients and starts as values of the field.

A recurrence of order d takes each term X(s + k) to the d terms X(s), ..., X(s + d - 1), and to the forcing term.
Here is the part without the forcing term, for X(s + 4) of Tribonacci:

>>> (tribonacci,) = normal_form(read("T(n) where T(n) = T(n-1) + T(n-2) + T(n-3)")).field.recurrences.values()
>>> tribonacci.weights(4)
[1, 2, 2]
"""

from dataclasses import dataclass
from typing import Any

from flint import fmpq

from ...algebra.rational import Value
from ...claims.tree import OwnTerm
from ...limits import check_time
from ...sequences.characteristic import over_x, times_x


@dataclass(eq=False)
class Recurrence:
    """X(n) = coefficients[0] X(n-1) + ... + forcing(n), from `starts` at `first`. The last coefficient is not zero."""

    term: OwnTerm  # any one of them, from which the others are written
    coefficients: list[Value]
    starts: list[Value]
    first: int
    forcing: Any  # a `Form` in the variable of `term.forcing`
    rank: int  # its place among the recurrences of the field, after all those in its forcing term

    @property
    def order(self) -> int:
        return len(self.coefficients)

    def weights(self, k: int) -> list[Value]:
        """w with X(s + k) = w[0] X(s) + ... + w[d-1] X(s + d - 1). They are also those of x^k modulo chi."""
        weights = [fmpq(int(place == 0)) for place in range(self.order)]
        for _ in range(abs(k) if weights else 0):
            check_time()
            weights = (times_x if k > 0 else over_x)(weights, self.coefficients)
        return weights

    def power_sum(self, k: int) -> Value:
        """The sum of the k-th powers of the roots, which is the trace of multiplying by x^k."""
        weights, total = self.weights(k), fmpq(0)
        for place in range(self.order):
            total, weights = total + weights[place], times_x(weights, self.coefficients)
        return total
