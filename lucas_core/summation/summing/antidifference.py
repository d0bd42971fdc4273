"""Summing a form over a range, by finding the S with S(i) - S(i - 1) = summand.

Each part of the summand is P(i) h(i), where P is a polynomial and chi(E) h = 0 for the shift E. So an operator
on h is a polynomial in E modulo chi, held as a list of coefficients, lowest first. Summing is dividing by
1 - 1/E, which is possible modulo chi unless 1 is a root.

For h = F, chi = E^2 - E - 1, so E/(E - 1) = E^2 = 1 + E. Hence S(i) = F(i) + F(i+1):

>>> field = Field(read("F(i)"), frozenset("i"), {})
>>> _inverse_difference(field, fmpq(1), "i", [fmpq(-1), fmpq(-1), fmpq(1)])
[1, 1]
"""

from collections.abc import Callable, Iterator
from math import prod
from typing import NamedTuple, TypeVar

from flint import fmpq

from ...algebra.polynomial import Polynomial, constant, variable
from ...algebra.rational import Ratio, Value
from ...claims.text import text
from ...claims.tree import ZERO, Name
from ...limits import check_time, require
from ...sequences.characteristic import times
from .. import NoFormula
from .field import Field
from .forms import Form, Key, PairTerm, RecurrenceTerm, basis

Operator = list[Value]
Summable = TypeVar("Summable", Form, Value)


def steps(field: Field, key: Key, weight: Value, i: str) -> tuple[Value, list[tuple[PairTerm, Polynomial]]]:
    """The ratio of the geometric factor from i to i + 1, and the stride of each pair term that moves."""
    fixed = [base for _, base in key.powers] + [entry for w in key.pair_terms for entry in (w.pair.p, w.pair.q)]
    if any(i in each.recurrence.term.at(ZERO).names for each in key.recurrence_terms):
        raise NoFormula(f"a recurrence changes with {i}")
    if any(i in atom.names for value in fixed for atom in field.mentions(value)):
        raise NoFormula(f"a base or a pair changes with {i}")
    for atom in field.mentions(weight):
        if i in atom.names and atom != Name(i):
            is_divisor = weight.bottom.degrees()[field.atoms.index(atom)] > 0
            raise NoFormula(f"the summand {'divides by' if is_divisor else 'has'} {text(atom)}, which changes with {i}")
    if isinstance(weight, Ratio) and weight.bottom.degrees()[field.place(i)] > 0:
        raise NoFormula(f"the summand divides by something that changes with {i}")
    ratios = [field.stride_power(base, _slope(Polynomial([(monomial, 1)]), i)) for monomial, base in key.powers]
    moving = [(each, _slope(each.subscript, i)) for each in key.pair_terms if i in each.subscript.names]
    return prod(ratios, start=fmpq(1)), moving


def _slope(form: Polynomial, i: str) -> Polynomial:
    if (found := form.slope(i)) is None:
        raise NoFormula(f"a subscript or an exponent is not linear in {i}")
    return found


class _Roots(NamedTuple):
    """The roots of a characteristic polynomial, known by their number and the sums of their k-th powers."""

    order: int
    power_sum: Callable[[int], Value]


def _roots_of_key(field: Field, key: Key, i: str) -> _Roots:
    """A product has all products of the roots of its factors, so its power sums are ratio^k V(k s) V(k t)..."""
    ratio, moving = steps(field, key, fmpq(1), i)
    factors = [_roots_of_pair_term(field, each, stride) for each, stride in moving]
    factors += [_roots_of_recurrence_term(field, each, i) for each in key.recurrence_terms if i in each.subscript.names]
    order = prod(each.order for each in factors)
    return _Roots(order, lambda k: prod((each.power_sum(k) for each in factors), start=field.power(ratio, k)))


def _roots_of_pair_term(field: Field, each: PairTerm, stride: Polynomial) -> _Roots:
    p, q = field.stride_v(each.pair, stride), field.stride_power(each.pair.q, stride)
    return _Roots(2, lambda k: field.term(k, p, q, fmpq(2), p))


def _roots_of_recurrence_term(field: Field, each: RecurrenceTerm, i: str) -> _Roots:
    """Those of the recurrence, and those of its forcing term, once more for each degree of its polynomial."""
    recurrence, stride = each.recurrence, _slope(each.subscript, i)
    if stride.names:
        raise NoFormula(f"the stride of {text(each.written)} is not a number")
    parts, n = [_Roots(recurrence.order, recurrence.power_sum)], recurrence.term.forcing.variable
    for key, weight in recurrence.forcing.terms.items():
        steps(field, key, weight, n)
        parts += [_roots_of_key(field, key, n)] * (degree_in(field, weight, n) + 1)
    order = sum(part.order for part in parts)
    return _Roots(order, lambda k: sum(part.power_sum(k * stride.constant) for part in parts))


def characteristic(field: Field, key: Key, i: str) -> Operator:
    """chi, by Newton's identities from the power sums of its roots."""
    roots = _roots_of_key(field, key, i)
    require("order", roots.order, "the summand follows a recurrence of very high order")
    sums: list[Value] = []
    highest_first: Operator = [fmpq(1)]
    for k in range(1, roots.order + 1):
        check_time()
        sums.append(roots.power_sum(k))
        highest_first.append(-sum(c * s for c, s in zip(highest_first, reversed(sums), strict=True)) / k)
    return [field.simplified(each) for each in reversed(highest_first)]


def leading_differences(values: list[Summable]) -> Iterator[Summable]:
    while values:
        check_time()
        yield values[0]
        values = [after - before for before, after in zip(values, values[1:], strict=False)]


def degree_in(field: Field, weight: Value, i: str) -> int:
    return int(weight.top.degrees()[field.place(i)]) if isinstance(weight, Ratio) else 0


def choose(top: Value, bottom: int) -> Value:
    return prod([(top - step) / (step + 1) for step in range(bottom)], start=fmpq(1))


def sum_over(summand: Form, i: str, low: Polynomial, high: Polynomial) -> Form:
    """Right wherever high >= low - 1."""
    running = Form(summand.field)
    for key, weight in summand.terms.items():
        running += _running_sum(summand.field, key, weight, i)
    if low.names or low.constant >= 1:
        return running.put(i, high) - running.put(i, low - 1)
    return running.put(i, high) - (running - summand).put(i, low)  # keeps subscripts from going negative


def _running_sum(field: Field, key: Key, weight: Value, i: str) -> Form:
    """S with S(i) - S(i - 1) = P(i) h(i)."""
    steps(field, key, weight, i)  # refuses a weight that is no polynomial in i
    chi = characteristic(field, key, i)
    rest, ones = chi, 0
    while sum(rest) == 0:
        rest, ones = _over_e_minus_one(rest), ones + 1
    operator = _inverse_difference(field, weight, i, rest)
    h = basis(field, key)
    running = sum((h.put(i, variable(i) + k) * c for k, c in enumerate(operator)), Form(field))
    if not ones:
        return running

    # The root 1 leaves a polynomial over. Its values at 0, 1, 2, ... fix it, by Newton's formula.
    count = degree_in(field, weight, i) + ones + 1
    values = [h.put(i, constant(k)) for k in range(len(chi) - 1)]
    while len(values) < count + len(chi):
        values.append(sum((x * -c for x, c in zip(values[1 - len(chi) :], chi, strict=False)), Form(field)))
    direct, left_over = Form(field), []
    for k in range(count):
        direct += values[k] * field.put(weight, i, fmpq(k))
        found = sum((values[k + j] * field.put(c, i, fmpq(k)) for j, c in enumerate(operator)), Form(field))
        left_over.append(direct - found)
    return sum((each * choose(field.at[i], k) for k, each in enumerate(leading_differences(left_over))), running)


def _over_e_minus_one(operator: Operator) -> Operator:
    """The quotient by E - 1, without the remainder."""
    return [sum(operator[k:]) for k in range(1, len(operator))]


def _inverse_difference(field: Field, weight: Value, i: str, chi: Operator) -> Operator:
    """E y (P - y DP + y^2 D^2 P - ...), where y = 1/(E - 1) and D is the backward difference in i."""
    y = [-c / sum(chi) for c in _over_e_minus_one(chi)]
    recurrence = [-c for c in chi[-2::-1]]
    factor = times([fmpq(0), fmpq(1)], y, recurrence)
    result = [fmpq(0)] * len(factor)
    while weight != 0:
        check_time()
        result = [so_far + c * weight for so_far, c in zip(result, factor, strict=True)]
        weight, factor = field.put(weight, i, field.at[i] - 1) - weight, times(factor, y, recurrence)
    return result
