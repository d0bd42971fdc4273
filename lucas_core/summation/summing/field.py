"""The coefficients of a closed form: rational functions of parameters, indices, and symbols such as V(r).

A stride r makes V(r) and q^r appear in denominators, so each gets a symbol. Powers are split into primes, so that
equal values are equal rational functions:

>>> field = Field(read("F(n*r)"), frozenset("nr"), {})
>>> text(field.expression(field.stride_power(fmpq(-12), variable("r") + 1)))
'-12*2^(2*r)*3^r*(-1)^r'
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from flint import fmpq, fmpq_mpoly
from flint.utils.flint_exceptions import DomainError

from ...algebra.factoring import factored
from ...algebra.polynomial import Monomial, Polynomial, variable
from ...algebra.rational import Ratio, Value, power, ratio, substituted
from ...claims.places import spelled
from ...claims.symbols import Symbols, coefficients_in, prime_powers, primitive
from ...claims.tree import MINUS_ONE, Call, Expr, Forcing, Mul, Name, Number, OwnTerm, Power, Sum, Term, walk
from ...lazy import lazy
from ...sequences.named import NAMED
from .own_recurrences import Recurrence

_SPARE_SYMBOLS = 12


@dataclass(frozen=True)
class Family:
    """A sequence a U + b V, and how its terms are written."""

    sequence: str
    entries: tuple[Expr, ...]
    a: Value
    b: Value

    def term(self, subscript: Polynomial) -> Expr:
        """The subscript n*r + r is written (n + 1)*r."""
        for name in sorted(subscript.names) if len(subscript.terms) > 1 else ():
            if (slope := subscript.slope(name)) and slope * variable(name) == subscript:
                return Term(self.sequence, Mul((spelled(slope), Name(name))), self.entries)
        return Term(self.sequence, spelled(subscript), self.entries)


@dataclass(eq=False)
class Pair:
    p: Value
    q: Value
    first: Family
    second: Family
    own: list[Family] = field(default_factory=list)  # those that the sum itself uses

    @property
    def discriminant(self) -> Value:
        return self.p * self.p - 4 * self.q

    @lazy
    def rational_roots(self) -> tuple[Value, Value] | None:
        square = self.discriminant
        try:
            gap = ratio(square.top.sqrt(), square.bottom.sqrt()) if isinstance(square, Ratio) else square.sqrt()
        except DomainError:
            return None
        return (self.p + gap) / 2, (self.p - gap) / 2

    @property
    def families(self) -> list[Family]:
        return list(dict.fromkeys([*self.own, self.first, self.second]))


def leads_with_minus(form: Polynomial) -> bool:
    return min(form.terms.items(), key=lambda term: (-len(term[0]), "n" not in term[0], term[0]))[1] < 0


def _even_and_odd(polynomial: fmpq_mpoly, place: int, square: fmpq) -> list[Value]:
    """a and b with polynomial = a + b s, where s is the variable at `place` and s^2 = square."""
    halves = [fmpq(0), fmpq(0)]
    for degree, coefficient in enumerate(coefficients_in(polynomial, place)):
        halves[degree % 2] += coefficient * power(square, degree // 2)
    return halves


class Field(Symbols):
    """`tiny` stands in for a root or a base that is zero. It is set to zero at the end."""

    def __init__(self, expression: Expr, indices: frozenset[str], known: Mapping[Expr, Expr]) -> None:
        bound = {node.variable for node in walk(expression) if isinstance(node, Sum | Forcing)}
        self.indices = indices | bound
        first = [*sorted(self.indices), "tiny'"]
        super().__init__([expression, *known, *known.values()], first, _SPARE_SYMBOLS * (len(indices) > 1))
        self.tiny = self.at["tiny'"]
        self.pairs: dict[tuple[Value, Value], Pair] = {}
        self.strides: dict[tuple[Pair, Polynomial], Value] = {}
        self.recurrences: dict[OwnTerm, Recurrence] = {}  # by the term at 0
        self.own_forms: dict[tuple[Recurrence, Polynomial], dict[int, Any]] = {}  # the form of X(s + k), for each k
        self.series_in: str | None = None  # the variable of a power series, which is written in rising powers
        self._taken = {node.sequence for node in walk(expression) if isinstance(node, OwnTerm)}
        self.stride_monomials: set[Monomial] = set()
        self.written: dict[str, tuple[int, list[Expr]]] = {}  # polynomials as a sign and factors, for display
        self._known: dict[Expr, Value] = {}  # `of` reads this, so it must exist first
        self._known = {atom: self.of(value) for atom, value in known.items()}
        self.at |= {atom.name: value for atom, value in self._known.items() if isinstance(atom, Name)}

    def symbol(self, atom: Expr) -> Value:
        return self._known[atom] if atom in self._known else super().symbol(atom)

    def place(self, name: str) -> int:
        return self.atoms.index(Name(name))

    def of_polynomial(self, form: Polynomial) -> Value:
        return self.of(spelled(form))

    def pair(self, p: Value, q: Value, entries: tuple[Expr, ...] | None = None) -> Pair:
        """Empty `entries` mean the pair p, q itself. By default a pair is written by name, or by its values."""
        if (p, q) not in self.pairs:
            names = [s for s, named in NAMED.items() if (named.p, named.q) == (p, q) and named.divisor == 1]
            names = names if self._taken.isdisjoint(names) else []
            if entries is None or not (entries or names or self._is_implied(p, q)):
                entries = () if names else (self.expression(p), self.expression(q))
            elif entries or self._is_implied(p, q):
                names = []
            u, v = names or ("U", "V")
            one, zero = fmpq(1), fmpq(0)
            self.pairs[p, q] = Pair(p, q, Family(u, entries, one, zero), Family(v, entries, zero, one))
        return self.pairs[p, q]

    def _is_implied(self, p: Value, q: Value) -> bool:
        return (self.at.get("p"), self.at.get("q")) == (p, q)

    def u(self, pair: Pair, k: int) -> Value:
        return self.term(k, pair.p, pair.q, fmpq(0), fmpq(1))

    def v(self, pair: Pair, k: int) -> Value:
        return self.term(k, pair.p, pair.q, fmpq(2), pair.p)

    def stride_v(self, pair: Pair, stride: Polynomial) -> Value:
        if not stride.names:
            return self.v(pair, stride.constant)
        if pair.rational_roots:  # a symbol would hide a resonance, as in V(r) = 2^r + 1
            return sum(self.stride_power(root, stride) for root in pair.rational_roots)
        if leads_with_minus(stride):
            return self.stride_v(pair, -stride) * self.stride_power(pair.q, stride)
        return self.strides.setdefault((pair, stride), self.symbol(pair.second.term(stride)))

    def stride_power(self, base: Value, exponent: Polynomial) -> Value:
        """base^exponent, with one symbol for each prime factor of the base and monomial of the exponent."""
        result = power(base, exponent.constant)
        for monomial, times in exponent.terms.items():
            if monomial:
                self.stride_monomials.add(monomial)
                shown = spelled(Polynomial([(monomial, 1)]))
                for prime, multiplicity in self._primes(base):
                    count = times * multiplicity
                    result *= power(self.symbol(Power(prime, shown)), count % 2 if prime == MINUS_ONE else count)
        return result

    def _primes(self, value: Value) -> list[tuple[Expr, int]]:
        found: list[tuple[Expr, int]] = []
        if isinstance(value, Ratio):
            for polynomial, sign in ((value.top, 1), (value.bottom, -1)):
                for factor, times in factored(polynomial)[1]:
                    prime = ratio(primitive(factor))
                    found.append((Number(fmpq(0)) if prime == self.tiny else self.expression(prime), sign * times))
                    value = value / power(prime, sign * times)
        return found + prime_powers(value)

    def simplified(self, value: Value) -> Value:
        """With what is known of the squares of symbols. Raises ZeroDivisionError if a denominator turns out zero."""
        return self._without_squared_roots(self._without_squared_signs(value))

    def _without_squared_roots(self, value: Value) -> Value:
        """For s = sqrt(d) with a number d: (a + b s)/(c + e s) = (a + b s)(c - e s)/(c^2 - e^2 d)."""
        for place, atom in enumerate(self.atoms):
            is_root = isinstance(atom, Call) and atom.function == "sqrt" and not atom.names
            if is_root and self.depends(value, place) and isinstance(d := self.of(atom.children[0]), fmpq):
                (a, b), (c, e) = (_even_and_odd(each, place, d) for each in (value.top, value.bottom))
                value = (a * c - b * e * d + (b * c - a * e) * self.generators[place]) / (c * c - e * e * d)
        return value

    def _without_squared_signs(self, value: Value) -> Value:
        """Use ((-1)^r)^2 = 1 in each factor apart, so that the factors stay visible."""
        for atom, sign in zip(self.atoms, self.generators, strict=False):
            if isinstance(atom, Power) and atom.base == MINUS_ONE and isinstance(value, Ratio):
                (x, above), (y, below) = factored(value.top), factored(value.bottom)
                value = x / y
                for factor, times in [*above, *[(factor, -times) for factor, times in below]]:
                    value *= power(ratio(factor % (sign.top**2 - 1)), times % 2 if factor == sign.top else times)
        return value

    def put(self, value: Value, name: str, replacement: Value) -> Value:
        """Raises ZeroDivisionError at a pole. `replacement` is a polynomial."""
        place = self.place(name)
        if not self.depends(value, place):
            return value
        return substituted(value.top, place, replacement) / substituted(value.bottom, place, replacement)

    def depends(self, value: Value, place: int) -> bool:
        return isinstance(value, Ratio) and value.top.degrees()[place] + value.bottom.degrees()[place] > 0

    def mentions(self, value: Value) -> list[Expr]:
        return [atom for place, atom in enumerate(self.atoms) if self.depends(value, place)]
