"""Expressions in a normal form: a sum of coefficient * geometric factor * a term of each pair * own terms.

A pair term is U(s) or V(s), where s has no constant part. Shifts go into the coefficients by the addition formulas,
and a product of two terms of one pair becomes a sum. So equal expressions in U and V have equal forms:

>>> print(normal_form(read("F(n+1)*F(n-1)")))
(1/5)*L(2*n) + (3/5)*(-1)^n
>>> print(normal_form(read("F(n+1)*F(n-1) - F(n)^2")))
(1)*(-1)^n
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from flint import fmpq

from ...algebra.polynomial import Monomial, Polynomial
from ...algebra.rational import Value, power
from ...claims.places import spelled
from ...claims.text import text
from ...claims.tree import Expr, Power
from ...limits import check_time, require
from .field import Family, Field, Pair, leads_with_minus
from .own_recurrences import Recurrence


class PairTerm(NamedTuple):
    """U or V of a pair, at a subscript that has no constant part and does not lead with a minus."""

    pair: Pair
    kind: str
    subscript: Polynomial

    @property
    def written(self) -> Expr:
        return (self.pair.first if self.kind == "U" else self.pair.second).term(self.subscript)


class RecurrenceTerm(NamedTuple):
    """A term of an own sequence of order d, at a subscript whose constant part is from 0 to d - 1."""

    recurrence: Recurrence
    subscript: Polynomial

    @property
    def written(self) -> Expr:
        return self.recurrence.term.at(spelled(self.subscript))


class Key(NamedTuple):
    """The product of each base^monomial, each pair term and each own term."""

    powers: frozenset[tuple[Monomial, Value]] = frozenset()
    pair_terms: frozenset[PairTerm] = frozenset()
    recurrence_terms: tuple[RecurrenceTerm, ...] = ()  # sorted, with repeats


class Form:
    def __init__(self, field: Field, terms: Iterable[tuple[Key, Value]] = ()) -> None:
        self.field = field
        collected: dict[Key, Value] = {}
        for key, coefficient in terms:
            collected[key] = collected[key] + coefficient if key in collected else coefficient
        self.terms = {key: coefficient for key, coefficient in collected.items() if coefficient != 0}

    def __str__(self) -> str:
        def factors(key: Key) -> list[Expr]:
            powers = [Power(self.field.expression(base), spelled(Polynomial([(m, 1)]))) for m, base in key.powers]
            return [
                *powers,
                *[each.written for each in key.pair_terms],
                *[each.written for each in key.recurrence_terms],
            ]

        parts = (
            [f"({text(self.field.expression(c))})", *sorted(map(text, factors(key)))] for key, c in self.terms.items()
        )
        return " + ".join(map("*".join, parts))

    def __add__(self, other: Form) -> Form:
        return Form(self.field, [*self.terms.items(), *other.terms.items()])

    def __sub__(self, other: Form) -> Form:
        return self + other * -1

    def __mul__(self, other: Form | Value) -> Form:
        if not isinstance(other, Form):
            return Form(self.field, ((key, coefficient * other) for key, coefficient in self.terms.items()))
        terms: list[tuple[Key, Value]] = []
        for a, x in self.terms.items():
            check_time()
            for b, y in other.terms.items():
                terms += (_product(self.field, a, b) * (x * y)).terms.items()
        result = Form(self.field, terms)
        require("order", len(result.terms), "the summand has too many different parts")
        return result

    def __pow__(self, exponent: int) -> Form:
        require("order", exponent, "the summand has too high a power")
        result = scalar(self.field, fmpq(1))
        for _ in range(exponent):
            result *= self
        return result

    def put(self, name: str, replacement: Polynomial) -> Form:
        """The form with `replacement` for the index `name`."""
        field, values = self.field, {name: replacement}
        value = field.of_polynomial(replacement)
        terms: list[tuple[Key, Value]] = []
        for key, coefficient in self.terms.items():
            form = scalar(field, field.put(coefficient, name, value))
            for monomial, base in key.powers:
                form *= geometric(field, base, Polynomial([(monomial, 1)]).put(values))
            for pair, kind, subscript in key.pair_terms:
                form *= pair_term(field, pair, kind, subscript.put(values))
            for recurrence, subscript in key.recurrence_terms:
                form *= own_term(field, recurrence, subscript.put(values))
            terms += form.terms.items()
        return Form(field, terms)


def scalar(field: Field, value: Value) -> Form:
    return Form(field, [(Key(), value)])


def basis(field: Field, key: Key) -> Form:
    """The key with coefficient 1."""
    return Form(field, [(key, fmpq(1))])


def geometric(field: Field, base: Value, exponent: Polynomial) -> Form:
    """base^exponent."""
    base = field.tiny if base == 0 else base
    bases = ((monomial, power(base, times)) for monomial, times in exponent.terms.items() if monomial)
    return Form(field, [(Key(frozenset(each for each in bases if each[1] != 1)), power(base, exponent.constant))])


def pair_term(field: Field, pair: Pair, kind: str, subscript: Polynomial) -> Form:
    """U or V at any subscript: 2 U(s+k) = U(s) V(k) + V(s) U(k), and 2 V(s+k) = V(s) V(k) + Delta U(s) U(k)."""
    if pair.discriminant == 0:
        root = pair.p / 2
        if kind == "V":
            return geometric(field, root, subscript) * 2
        return geometric(field, root, subscript - 1) * field.of_polynomial(subscript)
    if pair.q == 0:
        return binet(field, kind, subscript, pair.p, fmpq(0))
    shift, moving = subscript.constant, subscript - subscript.constant
    if moving.names and leads_with_minus(moving):
        return (
            geometric(field, pair.q, subscript) * pair_term(field, pair, kind, -subscript) * (1 if kind == "V" else -1)
        )
    u, v = field.u(pair, shift), field.v(pair, shift)
    if not moving.names:
        return scalar(field, u if kind == "U" else v)
    keys = [Key(pair_terms=frozenset([PairTerm(pair, each, moving)])) for each in "UV"]
    return Form(field, zip(keys, (v / 2, u / 2) if kind == "U" else (pair.discriminant * u / 2, v / 2), strict=True))


def own_term(field: Field, recurrence: Recurrence, subscript: Polynomial) -> Form:
    """X(s + k), by running the recurrence from X(s), ..., X(s + d - 1), or from the starts if there is no s."""
    order, k = recurrence.order, subscript.constant
    s = subscript - k

    def rest_of_rule(j: int, count: int) -> Form:
        """The forcing term at s + j, and the first `count` terms of the rule."""
        earlier = (known[j - back] * c for back, c in enumerate(recurrence.coefficients[:count], 1))
        return sum(earlier, recurrence.forcing.put(recurrence.term.forcing.variable, s + j))

    if not order:
        return rest_of_rule(k, 0)
    if not (known := field.own_forms.setdefault((recurrence, s), {})):
        if s.names:
            known |= {j: basis(field, Key(recurrence_terms=(RecurrenceTerm(recurrence, s + j),))) for j in range(order)}
        else:
            known |= {j: scalar(field, start) for j, start in enumerate(recurrence.starts, recurrence.first)}
    require("order", abs(k - recurrence.first), "a term of your own sequence is shifted too far")
    for j in range(max(known) + 1, k + 1):
        known[j] = rest_of_rule(j, order)
    for j in range(min(known) - 1, k - 1, -1):
        known[j] = (known[j + order] - rest_of_rule(j + order, order - 1)) * (1 / recurrence.coefficients[-1])
    return known[k]


def family_term(field: Field, pair: Pair, family: Family, subscript: Polynomial) -> Form:
    parts = [pair_term(field, pair, kind, subscript) * c for kind, c in (("U", family.a), ("V", family.b)) if c != 0]
    return sum(parts, Form(field))


def binet(field: Field, kind: str, subscript: Polynomial, alpha: Value, beta: Value) -> Form:
    first, second = geometric(field, alpha, subscript), geometric(field, beta, subscript)
    return first + second if kind == "V" else (first - second) * (1 / (alpha - beta))


def in_powers(form: Form) -> Form:
    """The form with Binet's formula put in wherever the roots are rational."""
    field, result = form.field, Form(form.field)
    for key, coefficient in form.terms.items():
        part = Form(field, [(key._replace(pair_terms=frozenset()), coefficient)])
        for each in key.pair_terms:
            roots = each.pair.rational_roots
            part *= binet(field, each.kind, each.subscript, *roots) if roots else pair_term(field, *each)
        result += part
    return result


def _product(field: Field, a: Key, b: Key) -> Form:
    powers = a.powers or b.powers
    if a.powers and b.powers:
        bases = dict(a.powers)
        for monomial, base in b.powers:
            bases[monomial] = bases.get(monomial, 1) * base
        powers = frozenset(each for each in bases.items() if each[1] != 1)
    meeting = [(x, y) for x in a.pair_terms for y in b.pair_terms if x.pair is y.pair]
    recurrence_terms = sorted(
        a.recurrence_terms + b.recurrence_terms,
        key=lambda each: (each.recurrence.rank, sorted(each.subscript.terms.items())),
    )
    result = basis(field, Key(powers, (a.pair_terms | b.pair_terms).difference(*meeting), tuple(recurrence_terms)))
    for x, y in meeting:
        result *= _product_to_sum(field, *sorted((x, y), key=lambda each: each.kind))
    return result


def _product_to_sum(field: Field, x: PairTerm, y: PairTerm) -> Form:
    """Delta U(s) U(t) = V(s+t) - q^t V(s-t), and X(s) V(t) = X(s+t) + q^t X(s-t)."""
    pair, s, t = x.pair, x.subscript, y.subscript
    kind = "V" if y.kind == "U" else x.kind
    far, near = pair_term(field, pair, kind, s + t), geometric(field, pair.q, t) * pair_term(field, pair, kind, s - t)
    return (far - near) * (1 / pair.discriminant) if y.kind == "U" else far + near
