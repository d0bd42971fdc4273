"""Coq's terms, symbol for symbol: a script can rewrite only what it spells exactly as Coq holds it.

A *place* is an integer: a subscript, an exponent or a limit. A *value* is a rational number.

| kind                    | arguments                | is a             |
| ----------------------- | ------------------------ | ---------------- |
| numeral, letter         | none                     | place            |
| + - * minus ^ /         | one or two               | place or value   |
| mod                     | two places               | place            |
| rational                | a place                  | value            |
| inverse                 | a value                  | value            |
| W                       | p, q, two starts, place  | value            |
| sum                     | term, low, high          | value            |
| binomial                | two places               | value            |
| call, of a definition   | places                   | value            |
| lift, sqrt              | a value                  | surd             |
| arbitrary, any sequence | a place                  | value            |
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce

from ...lazy import lazy


class Beyond(Exception):
    """The exporter cannot state or prove the claim. The message completes "because ..."."""


class MayBeZero(Beyond):
    """A divisor cannot be shown nonzero."""


@dataclass(frozen=True)
class Term:
    kind: str
    arguments: tuple[Term, ...] = ()
    name: str = ""  # of a letter, a sum's variable or a called function
    number: int = 0
    label: str = field(default="", compare=False)  # an abbreviation for W and its first four arguments

    def __hash__(self) -> int:
        return self._hash

    @lazy
    def _hash(self) -> int:
        return hash((self.kind, self.arguments, self.name, self.number))

    @lazy
    def size(self) -> int:
        return 1 + sum(each.size for each in self.arguments)

    @lazy
    def letters(self) -> frozenset[str]:
        """The free letters."""
        if self.kind == "letter":
            return frozenset([self.name])
        inner = [each.letters for each in self.arguments]
        if self.kind == "sum":
            inner[0] -= {self.name}
        return frozenset().union(*inner)

    def __add__(self, other: Term) -> Term:
        return Term("+", (self, other))

    def __sub__(self, other: Term) -> Term:
        return Term("-", (self, other))

    def __mul__(self, other: Term) -> Term:
        return Term("*", (self, other))

    def __neg__(self) -> Term:
        return Term("minus", (self,))

    def __pow__(self, exponent: Term) -> Term:
        return Term("^", (self, exponent))

    def having(self, *arguments: Term) -> Term:
        return replace(self, arguments=arguments)

    def put(self, places: Mapping[str, Term]) -> Term:
        """Replace letters, renaming a sum's variable where it would capture one."""
        if self.letters.isdisjoint(places):
            return self
        if self.kind == "letter":
            return places[self.name]
        if self.kind != "sum":
            return self.having(*[each.put(places) for each in self.arguments])
        body, low, high = self.arguments
        inner = {name: place for name, place in places.items() if name != self.name and name in body.letters}
        incoming, variable = frozenset().union(*[each.letters for each in inner.values()]), self.name
        while variable in incoming or variable in body.letters - {self.name}:
            variable += "'"
        return summed(body.put(inner | {self.name: letter(variable)}), variable, low.put(places), high.put(places))

    def reads_as(self, other: Term) -> bool:
        """Whether Coq takes the two for one term, as it does if only the variables of their sums differ."""
        if self.kind == other.kind == "sum" and self.name != other.name:
            body, *limits = self.arguments
            renamed = summed(body.put({self.name: letter(other.name)}), other.name, *limits)
            return other.name not in body.letters and renamed.reads_as(other)
        same = self.having() == other.having() and len(self.arguments) == len(other.arguments)
        return same and all(map(Term.reads_as, self.arguments, other.arguments))

    def walk(self) -> Iterator[Term]:
        pending = [self]
        while pending:
            yield (term := pending.pop())
            pending.extend(reversed(term.arguments))


def numeral(number: int) -> Term:
    return Term("numeral", number=number)


def letter(name: str) -> Term:
    return Term("letter", name=name)


def rational(place: Term | int) -> Term:
    return Term("rational", (numeral(place) if isinstance(place, int) else place,))


def inverse(value: Term) -> Term:
    return Term("inverse", (value,))


def summed(body: Term, variable: str, low: Term, high: Term) -> Term:
    return Term("sum", (body, low, high), variable)


def binomial(top: Term, bottom: Term) -> Term:
    return Term("binomial", (top, bottom))


ZERO, ONE = rational(0), rational(1)


def W(p: Term, q: Term, first: Term, second: Term, place: Term, label: str = "") -> Term:
    return Term("W", (p, q, first, second, place), label=label)


def U(p: Term, q: Term, place: Term) -> Term:
    return W(p, q, ZERO, ONE, place)


def V(p: Term, q: Term, place: Term) -> Term:
    return W(p, q, rational(2), p, place)


def product(factors: list[Term]) -> Term:
    return reduce(Term.__mul__, factors) if factors else ONE


def total(terms: list[tuple[bool, Term]]) -> Term:
    """Each term comes with whether it is subtracted. A long sum is halved, to keep the tree shallow."""
    if len(terms) > 16:
        return total(terms[: len(terms) // 2]) + total(terms[len(terms) // 2 :])
    result = -terms[0][1] if terms[0][0] else terms[0][1]
    for subtracted, term in terms[1:]:
        result = result - term if subtracted else result + term
    return result


def is_arithmetic(value: Term) -> bool:
    """Whether Coq's `ring` looks inside the value."""
    if value.kind == "^":
        return value.arguments[1].kind == "numeral" and value.arguments[1].number >= 0
    return value.kind in ("+", "-", "*", "minus")


def parts(value: Term) -> Iterator[Term]:
    """The largest subterms that `ring` does not look inside."""
    if is_arithmetic(value):
        for each in value.arguments[: 1 if value.kind == "^" else None]:
            yield from parts(each)
    else:
        yield value
