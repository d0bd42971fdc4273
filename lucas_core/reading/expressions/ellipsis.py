"""Reading F(1) + F(2) + ... + F(n) as a sum, when the terms before the dots leave no doubt."""

from collections.abc import Sequence
from contextlib import suppress

from flint import fmpq

from ...algebra.rational import Value
from ...algebra.surds import Inexact
from ...claims.evaluator import Evaluator
from ...claims.tree import Expr, Name, Sum, fresh_name, number, substitute
from ...errors import UndefinedError

_STARTS = range(12)


class _ByAppearance(Evaluator):
    """Gives different terms different values, so that F(1) is not taken for F(2) or F(-1)."""

    def term(self, k: int, p: Value, q: Value, x0: Value, x1: Value) -> Value:
        return fmpq(1_000_003 * k**3 + 10_007 * k + 1_000_000_007) + 101 * p + 1_009 * q + 13 * x0 + 17 * x1


def as_sum(leading: Sequence[Expr], last: Expr) -> Sum | None:
    """The one sum that ends in `last` and has all of `leading`, at least two, as its first terms."""
    fixed = frozenset().union(*[term.names for term in leading])
    names = fixed | last.names
    at = {name: fmpq(37 + 6 * place) for place, name in enumerate(sorted(names))}
    evaluator, readings = _ByAppearance(), []
    for index in sorted(last.names - fixed) if len(leading) > 1 else ():
        for start in _STARTS:
            with suppress(UndefinedError, Inexact):
                guesses = (evaluator.value(last, at | {index: fmpq(k)}) for k in range(start, start + len(leading)))
                if all(evaluator.value(term, at) == guess for term, guess in zip(leading, guesses, strict=True)):
                    readings.append((index, start))
    if len(readings) != 1:
        return None
    ((index, start),) = readings
    variable = next((letter for letter in "ikt" if letter not in names), fresh_name("i", names))
    return Sum(substitute(last, {index: Name(variable)}), variable, number(start), Name(index))
