"""Integer polynomials in named variables, for subscripts, exponents and limits."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import add, mul

from ..errors import UndefinedError
from ..limits import check_time, require
from .evaluator import Evaluator
from .lazy import lazy
from .tree import ONE, ZERO, Add, Expr, Mul, Name, Neg, Number, Power, number

Monomial = tuple[str, ...]  # sorted, with repeats


class Polynomial:
    """FLINT's polynomials need their variables fixed in advance; these gain and lose them freely."""

    def __init__(self, terms: Iterable[tuple[Monomial, int]] = ()) -> None:
        self.terms: dict[Monomial, int] = {}
        self._collect(terms)

    def _collect(self, terms: Iterable[tuple[Monomial, int]]) -> None:
        mine = self.terms
        for monomial, coefficient in terms:
            if monomial in mine:
                coefficient += mine.pop(monomial)
            if coefficient:
                mine[monomial] = coefficient

    def __add__(self, other: Polynomial | int) -> Polynomial:
        result = Polynomial.__new__(Polynomial)
        result.terms = self.terms.copy()
        result._collect(other.terms.items() if isinstance(other, Polynomial) else [((), other)])
        return result

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        theirs = other.terms.items() if isinstance(other, Polynomial) else [((), other)]
        if len(theirs) > 20:
            check_time()
            require("terms", len(theirs) * len(self.terms), "a subscript has too many terms")
        return Polynomial([(tuple(sorted(a + b)), x * y) for a, x in self.terms.items() for b, y in theirs])

    def __neg__(self) -> Polynomial:
        return Polynomial([(monomial, -coefficient) for monomial, coefficient in self.terms.items()])

    def __sub__(self, other: Polynomial | int) -> Polynomial:
        return self + -other

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    @lazy
    def names(self) -> frozenset[str]:
        return frozenset().union(*self.terms)

    @property
    def constant(self) -> int:
        return self.terms.get((), 0)

    @property
    def is_linear(self) -> bool:
        return all(len(monomial) <= 1 for monomial in self.terms)

    @property
    def never_negative(self) -> bool:
        """Whether it is plainly >= 0 when every variable is."""
        return min(self.terms.values(), default=0) >= 0

    @property
    def always_negative(self) -> bool:
        return self.constant < 0 and max(self.terms.values()) < 0

    def slope(self, name: str) -> Polynomial | None:
        """The coefficient of `name`, or None if `name` occurs to a higher power."""
        if any(monomial.count(name) > 1 for monomial in self.terms):
            return None
        return Polynomial((tuple(x for x in m if x != name), c) for m, c in self.terms.items() if name in m)

    def put(self, values: Mapping[str, Polynomial]) -> Polynomial:
        if self.names.isdisjoint(values):
            return self
        terms: list[tuple[Monomial, int]] = []
        for monomial, coefficient in self.terms.items():
            product = Polynomial([(tuple(name for name in monomial if name not in values), coefficient)])
            for name in monomial:
                if name in values:
                    product *= values[name]
            terms += product.terms.items()
        return Polynomial(terms)

    def at(self, values: Mapping[str, int]) -> int:
        """The value, with 0 for any variable not given."""
        total = 0
        for monomial, coefficient in self.terms.items():
            for name in monomial:
                coefficient *= values.get(name, 0)
            total += coefficient
        return total

    def expression(self) -> Expr:
        """Higher degrees first, but a positive term in front if there is one."""
        ordered = sorted(self.terms.items(), key=lambda term: (-len(term[0]), term[1] < 0, term[0]))
        if ordered and ordered[0][1] < 0:
            ordered.sort(key=lambda term: term[1] < 0)
        terms: list[Expr] = []
        for monomial, coefficient in ordered:
            factors: list[Expr] = [number(abs(coefficient))] if abs(coefficient) != 1 or not monomial else []
            factors += map(Name, monomial)
            term = factors[0] if len(factors) == 1 else Mul(tuple(factors))
            terms.append(Neg(term) if coefficient < 0 else term)
        return Add(tuple(terms)) if len(terms) > 1 else terms[0] if terms else ZERO


def constant(value: int) -> Polynomial:
    return Polynomial([((), value)])


def variable(name: str) -> Polynomial:
    return Polynomial([((name,), 1)])


def as_polynomial(expression: Expr) -> Polynomial | None:
    """None unless the expression is plainly a polynomial with integer coefficients."""
    memory = vars(expression)  # the same subscript is asked for at every stage of a proof
    if "_polynomial" not in memory:
        memory["_polynomial"] = _converted(expression)
    return memory["_polynomial"]


def _converted(expression: Expr) -> Polynomial | None:
    match expression:
        case Name(name):
            return variable(name)
        case Number(value):
            return constant(int(value.p)) if value.q == 1 else None
        case _ if not expression.names:
            try:
                return as_polynomial(Number(Evaluator().value(expression, {})))
            except UndefinedError:
                return None
        case Power(base, Number(value)) if value.q == 1 and 0 <= value <= 20:
            return as_polynomial(Mul((ONE, *[base] * int(value.p))))
        case Add() | Mul() | Neg():
            parts = [part for part in map(as_polynomial, expression.children) if part is not None]
            if len(parts) < len(expression.children):
                return None
            result = reduce(mul if isinstance(expression, Mul) else add, parts)
            return -result if isinstance(expression, Neg) else result
    return None
