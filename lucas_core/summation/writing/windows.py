"""Choosing the terms in which to write the parts that have an own sequence.

A normal form uses X(s), ..., X(s + d - 1). Any other d neighbouring terms do as well, and sometimes one term does
for each power of n. The value is unchanged, and the choice with the least bulk is kept.

>>> padovan = "where a(n) = a(n-2) + a(n-3)"
>>> [text(term) for (term,) in by_own_terms(normal_form(read(f"a(n) + a(n+1) + a(n+2) {padovan}")))]
['a(n+5)']
"""

from collections import Counter, defaultdict
from collections.abc import Iterator

from flint import fmpq

from ...algebra.polynomial import Polynomial
from ...algebra.rational import Ratio, Value
from ...claims.symbols import raised
from ...claims.tree import Expr
from ...sequences.characteristic import over_x
from ..summing.field import Field
from ..summing.forms import Form, Key, RecurrenceTerm, basis, own_term
from ..summing.own_recurrences import Recurrence
from .factors import by_index_monomial
from .lengths import bulk

Combination = list[tuple[Value, int]]  # the sum of c X(s + k) over its (c, k)
_FARTHEST_SHIFT = 12


def by_own_terms(form: Form) -> dict[tuple[Expr, ...], Form]:
    """Products of own terms, each with its factor, which has none. The empty product holds the rest."""
    field = form.field
    found: dict[tuple[Expr, ...], Form] = defaultdict(lambda: Form(field))
    while lone := [key for key in form.terms if len(key.recurrence_terms) == 1]:
        # The forcing term of a sequence can only hold sequences that were defined before it.
        key = max(lone, key=lambda each: each.recurrence_terms[0].recurrence.rank)
        recurrence, subscript = key.recurrence_terms[0]
        s, others = subscript - subscript.constant, basis(field, key._replace(recurrence_terms=()))
        keys = [key._replace(recurrence_terms=(RecurrenceTerm(recurrence, s + j),)) for j in range(recurrence.order)]
        weights = [form.terms.get(each, fmpq(0)) for each in keys]
        options = [
            (each, form - others * _form_of(field, recurrence, s, each))
            for each in _combinations(field, recurrence, weights)
        ]
        combination, form = min(options, key=lambda option: _bulk(*option))
        for coefficient, shift in sorted(combination, key=lambda part: -part[1]):
            found[RecurrenceTerm(recurrence, s + shift).written,] += others * coefficient
    for key, coefficient in form.terms.items():
        powers = tuple(raised(each.written, times) for each, times in Counter(key.recurrence_terms).items())
        found[powers] += Form(field, [(Key(key.powers, key.pair_terms), coefficient)])
    return found


def _form_of(field: Field, recurrence: Recurrence, s: Polynomial, combination: Combination) -> Form:
    return sum((own_term(field, recurrence, s + shift) * c for c, shift in combination), Form(field))


def _bulk(combination: Combination, rest: Form) -> float:
    return sum(bulk(c) + 2 for c, _ in combination) + sum(bulk(c) + 1 for c in rest.terms.values())


def _combinations(field: Field, recurrence: Recurrence, weights: list[Value]) -> Iterator[Combination]:
    """Later terms would divide by the last coefficient, so they are tried only if that is a number."""
    shifts = range(1 if isinstance(recurrence.coefficients[-1], Ratio) else _FARTHEST_SHIFT)

    def windows(part: list[Value]) -> Iterator[Combination]:
        for shift in shifts:
            yield [(c, k) for k, c in enumerate(part, shift) if c != 0]
            part = over_x(part, recurrence.coefficients)

    yield from windows(weights)
    split = [by_index_monomial(field, weight) for weight in weights]
    monomials = sorted({monomial for parts in split for monomial in parts}, reverse=True)
    by_power = [[parts.get(monomial, fmpq(0)) for parts in split] for monomial in monomials]
    yield [term for part in by_power for term in min(windows(part), key=len)]
