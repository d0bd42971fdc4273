"""Choosing the terms in which to write a normal form: shifted terms, products of terms, or powers.

The solutions of a recurrence of order two make a plane, in which a form has coordinates on U(s) and V(s). Any two
independent solutions do as well. Each candidate is a change of basis, so all are equal, and the shortest is kept.

>>> text(best_expression(normal_form(read("(3*F(n) + L(n))/2")), Shape(degree=1, stride=1)))
'F(n+2)'
>>> text(best_expression(normal_form(read("sum(F(i)^2, i, 1, n)")), Shape(degree=2, stride=1)))
'F(n)*F(n+1)'
"""

from collections import defaultdict
from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

from flint import fmpq

from ...algebra.polynomial import Polynomial
from ...algebra.rational import Ratio, Value
from ...claims.symbols import raised
from ...claims.tree import ONE, Expr
from ..summing.field import Family, Field, Pair
from ..summing.forms import Form, Key, PairTerm, basis, family_term, in_powers
from .collecting import Piece, laid_out
from .factors import by_index_monomial
from .lengths import bulk, size
from .windows import by_own_terms

Vector = tuple[Value, Value]  # the coefficients of U(s) and V(s)


class Shape(NamedTuple):
    """Of the summand: its degree in the sequences, and the common factor of its strides."""

    degree: int
    stride: int


def best_expression(form: Form, shape: Shape) -> Expr:
    factors = by_own_terms(form)
    rest = factors.pop((), Form(form.field))
    own = [
        piece._replace(terms=(*piece.terms, *terms))
        for terms, factor in factors.items()
        for piece in _in_shifted_terms(factor)
    ]
    layouts = [laid_out(form.field, own + each) for each in _promising(list(_variants(rest, shape)))]
    return min(layouts, key=lambda layout: size(form.field, layout))


def _promising(options: list[list[Piece]]) -> list[list[Piece]]:
    """Laying out is the slow step, so bulky options are dropped first, in favour of the earlier ones."""
    bulks = [sum(bulk(piece.coefficient) + 1 for piece in option) for option in options]
    ranked = sorted(range(len(options)), key=bulks.__getitem__)[:3]
    return [options[place] for place in sorted(ranked) if bulks[place] <= 1.5 * bulks[ranked[0]] + 2]


def _variants(form: Form, shape: Shape) -> Iterator[list[Piece]]:
    yield _in_shifted_terms(form)
    pairs = list(dict.fromkeys(each.pair for key in form.terms for each in key.pair_terms))
    if shape.degree > 1 and pairs:
        yield _in_products(form, shape)
    if any(pair.rational_roots for pair in pairs):
        for pair in pairs:
            for family in pair.families if pair.p - pair.q == 1 else ():
                yield from (_using_root_one(form, pair, family, shift) for shift in range(3))
        yield _in_shifted_terms(in_powers(form))


def _lone_pair_terms(form: Form) -> dict[tuple[Key, Pair, Polynomial], Vector]:
    """The parts that have one pair term, with U(s) and V(s) together."""
    found: dict[tuple[Key, Pair, Polynomial], list[Value]] = defaultdict(lambda: [fmpq(0), fmpq(0)])
    for key, coefficient in form.terms.items():
        if len(key.pair_terms) == 1:
            ((pair, kind, subscript),) = key.pair_terms
            found[Key(key.powers), pair, subscript][kind == "V"] = coefficient
    return {group: (a, b) for group, (a, b) in found.items()}


def _vector(form: Form, pair: Pair, subscript: Polynomial) -> Vector:
    a, b = (form.terms.get(Key(pair_terms=frozenset([PairTerm(pair, kind, subscript)])), fmpq(0)) for kind in "UV")
    return a, b


def _shifted(field: Field, pair: Pair, family: Family, shift: int) -> Vector:
    """X(s + shift) in U(s) and V(s)."""
    u, v = field.u(pair, shift), field.v(pair, shift)
    return (family.a * v + family.b * pair.discriminant * u) / 2, (family.a * u + family.b * v) / 2


def _cross(x: Vector, y: Vector) -> Value:
    return x[0] * y[1] - x[1] * y[0]


def _coordinates(target: Vector, x: Vector, y: Vector) -> Vector:
    """a and b with target = a x + b y, by Cramer's rule."""
    return _cross(target, y) / _cross(x, y), _cross(x, target) / _cross(x, y)


def _in_shifted_terms(form: Form) -> list[Piece]:
    """Each lone pair term in one or two terms of whichever sequence of its pair is shortest."""
    field = form.field
    pieces: list[Piece] = []
    for (powers, pair, subscript), target in _lone_pair_terms(form).items():
        options = [
            [Piece(c, (family.term(subscript + shift),), powers) for c, shift in combination if c != 0]
            for family in pair.families
            for combination in _combinations(field, pair, family, target)
        ]
        options = _promising(options)
        pieces += min(options, key=lambda each: size(field, laid_out(field, each)) if len(options) > 1 else 0)
    rest = Form(field, [(key, c) for key, c in form.terms.items() if len(key.pair_terms) != 1])
    return pieces + _as_they_are(rest)


def _as_they_are(form: Form) -> list[Piece]:
    """Products across pairs, each pair in X(s) and X(s + 1) of its own sequence."""
    pieces = []
    for key, coefficient in form.terms.items():
        parts = [Piece(coefficient, (), Key(key.powers))]
        for pair, kind, s in sorted(key.pair_terms, key=lambda each: list(form.field.pairs.values()).index(each.pair)):
            family = next(each for each in pair.families if _spans(form.field, pair, each))
            x, y = (_shifted(form.field, pair, family, shift) for shift in (0, 1))
            weights = _coordinates((fmpq(kind == "U"), fmpq(kind == "V")), x, y)
            parts = [
                Piece(part.coefficient * weight, (*part.terms, family.term(s + shift)), part.powers)
                for part in parts
                for shift, weight in enumerate(weights)
            ]
        pieces += parts
    return pieces


def _spans(field: Field, pair: Pair, family: Family) -> bool:
    """Whether X(s) and X(s + 1) are independent, which they are not for a geometric sequence."""
    return bool(_cross(_shifted(field, pair, family, 0), _shifted(field, pair, family, 1)) != 0)


def _combinations(field: Field, pair: Pair, family: Family, target: Vector) -> Iterator[list[tuple[Value, int]]]:
    """Two neighbouring terms; and, for each power of n apart, a single term where one will do."""
    if not _spans(field, pair, family):
        return
    backwards = [-1, -2] if pair.q in (1, -1) else []  # else a negative subscript would bring in 1/q
    shifts = [0, 1, 2, 3, *backwards, *([] if isinstance(pair.q, Ratio) else range(4, 9))]
    vectors = {shift: _shifted(field, pair, family, shift) for shift in shifts}

    def neighbours(vector: Vector, shift: int) -> list[tuple[Value, int]]:
        weights = _coordinates(vector, vectors[shift], vectors[shift + 1])
        return [(weights[1], shift + 1), (weights[0], shift)]

    options = [neighbours(target, shift) for shift in shifts if shift + 1 in vectors]
    best = min(options, key=lambda option: sum(bulk(c) + (c != 0) for c, _ in option))
    yield best

    a, b = (by_index_monomial(field, each) for each in target)
    singles: list[tuple[Value, int]] = []
    for monomial in sorted(a.keys() | b.keys(), reverse=True):
        part = (a.get(monomial, fmpq(0)), b.get(monomial, fmpq(0)))
        fits = [(part[x[0] == 0] / x[x[0] == 0], shift) for shift, x in vectors.items() if _cross(part, x) == 0]
        singles += fits[:1] or neighbours(part, best[1][1])
    if {shift for _, shift in singles} - {shift for _, shift in best}:
        yield singles


def _using_root_one(form: Form, pair: Pair, family: Family, shift: int) -> list[Piece]:
    """When p - q = 1, V(s) = 2 + (q - 1) U(s), so one term and a constant do."""
    field, pieces = form.field, []
    x, two = _shifted(field, pair, family, shift), (1 - pair.q, fmpq(1))
    for (powers, other, subscript), target in _lone_pair_terms(form).items():
        if other is pair and _cross(x, two) != 0:
            weight, twos = _coordinates(target, x, two)
            pieces.append(Piece(weight, (family.term(subscript + shift),), powers))
            used = [Key(powers.powers, frozenset([PairTerm(pair, kind, subscript)])) for kind in "UV"]
            form = Form(field, [*[term for term in form.terms.items() if term[0] not in used], (powers, 2 * twos)])
    return pieces + _in_shifted_terms(form)


def _in_products(form: Form, shape: Shape) -> list[Piece]:
    """Take X(k s) away as X(s)^k and X(s)^(k-1) X(s+1), from the largest k down."""
    field, pieces = form.field, []
    for k in range(shape.degree, 1, -1):
        for (powers, pair, subscript), target in _lone_pair_terms(form).items():
            if gcd(*subscript.terms.values()) != k * shape.stride:
                continue
            family = pair.families[0]
            s = Polynomial((monomial, c // k) for monomial, c in subscript.terms.items())
            x, y = (family_term(field, pair, family, s + shift) for shift in (0, 1))
            products = [x**k, x ** (k - 1) * y]
            vectors = [_vector(each, pair, subscript) for each in products]
            if _cross(*vectors) == 0:
                continue
            written = [(raised(family.term(s), k), ONE), (raised(family.term(s), k - 1), family.term(s + 1))]
            for weight, each, terms in zip(_coordinates(target, *vectors), products, written, strict=True):
                pieces.append(Piece(weight, terms, powers))
                form -= each * basis(field, powers) * weight
    return pieces[::-1] + _in_shifted_terms(form)
