"""Bringing a value to a rational function of atoms, with a fact for Coq at each step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from flint import fmpq

from ...algebra.polynomial import Polynomial, variable
from ...algebra.rational import Ratio, Value, power
from ..stating import index_polynomials
from ..stating.printing import applied, argument, equation, shown
from ..stating.statement import Hypothesis
from ..stating.syntax import Beyond, Term, inverse, is_arithmetic, letter, parts, rational
from .atoms import Atoms
from .divisors import Divisors
from .goals import Goal
from .numbers import combined, is_number, number_of
from .script import Effort, Fact, Step, Tactics, listed

_MOST_TERMS = 4_000
_LARGEST_PRODUCT = 40_000  # Coq multiplies fractions out; a few times this takes it minutes
_TOO_LARGE = "its proof would have too large a polynomial"


@dataclass(frozen=True)
class Range:
    """Inside a sum, `up` runs from 0 to `last`. In places, `down` stands for `last - up`, which does so too."""

    up: str
    down: str
    last: Term


class _Known(NamedTuple):
    """`fact` says that a part equals `spelling`, in which Coq's `field` sees only atoms. An atom needs no fact."""

    value: Value
    spelling: Term
    fact: Fact | None = None


class Rewriter:
    """The facts of one place in a proof. `rule` gives the next step for a part, or None for an atom."""

    def __init__(
        self, goal: Goal, effort: Effort, rule: Callable[[Rewriter, Term], Step | None], outer: Rewriter | None = None
    ) -> None:
        self.goal, self.effort, self._rule = goal, effort, rule
        self.atoms: Atoms = outer.atoms if outer else Atoms()
        self.ranges: tuple[Range, ...] = outer.ranges if outer else ()
        self._solved: dict[Term, Step] = outer._solved if outer else {}
        self.known: dict[Term, _Known] = {}
        self.divisors = Divisors(self)
        self.first_step = effort.spend()

    def inside(self, last: Term) -> Rewriter:
        inner, depth = Rewriter(self.goal, self.effort, self._rule, self), len(self.ranges) + 1
        inner.ranges = (*self.ranges, Range(f"i'{depth}", f"i'{depth}'down", last))
        return inner

    @property
    def naturals(self) -> list[str]:
        """The letters that are not negative, innermost first."""
        return [*[name for each in reversed(self.ranges) for name in (each.up, each.down)], *self.goal.indices]

    def not_negative(self, form: Polynomial) -> bool:
        return form.never_negative and form.names <= set(self.naturals)

    def form(self, place: Term) -> Polynomial:
        """The place as a polynomial in which no variable of a sum is subtracted."""
        form = index_polynomials.polynomial(place)
        for each in reversed(self.ranges):
            falling = Polynomial(term for term in form.terms.items() if each.up in term[0] and term[1] < 0)
            form = (
                form - falling + falling.put({each.up: index_polynomials.polynomial(each.last) - variable(each.down)})
            )
        return form

    def place(self, form: Polynomial) -> Term:
        return index_polynomials.spelled(form).put({each.down: each.last - letter(each.up) for each in self.ranges})

    def fact(self, text: str, proof: Tactics) -> Fact:
        return Fact(self.effort.spend(), text, proof)

    def value(self, term: Term) -> Value:
        if not is_arithmetic(term):
            return self._part(term).value
        if term.kind == "^":
            value = power(self.value(term.arguments[0]), term.arguments[1].number)
        else:
            value = combined(term.kind, [self.value(each) for each in term.arguments])
        if isinstance(value, Ratio) and len(value.top) * len(value.bottom) > _LARGEST_PRODUCT:
            raise Beyond(_TOO_LARGE)
        return value

    def spelled(self, value: Value) -> Term:
        if _count(value) > _MOST_TERMS:
            raise Beyond(_TOO_LARGE)
        return self.atoms.spelled(value)

    def simplified(self, term: Term) -> Term:
        return self.spelled(self.value(term))

    def equal(self, left: Term, right: Term) -> Tactics:
        """Tactics for left = right, which succeed if the two have one value."""
        if left == right:
            return Tactics(["reflexivity."])
        facts = self._facts_of(left - right)
        inverses = dict.fromkeys(each for each in parts(self._in_atoms(left - right)) if each.kind == "inverse")
        divisors = [x for each in inverses for x in _factors(each.arguments[0]) if not is_number(x)]
        nonzero = [self.divisors.irreducible(self.value(each)) for each in dict.fromkeys(divisors)]
        closing = f"field_given {listed(nonzero)}." if nonzero else "field." if inverses else "ring."
        return Tactics([f"put {listed(facts)}. {closing}" if facts else closing], [*facts, *nonzero])

    def _part(self, part: Term) -> _Known:
        if part not in self.known:
            self.known[part] = self._learn(part)
        return self.known[part]

    def _learn(self, part: Term) -> _Known:
        if is_number(part):
            value = number_of(part)
            if _is_numeral(part.arguments[0] if part.kind == "inverse" else part):
                return _Known(value, part)
            spelling = self.spelled(value)
            return _Known(value, spelling, self.fact(equation(part, spelling), Tactics(["evaluate."])))
        if part.kind == "inverse":
            return self._inverse(part)
        if part.kind == "rational" and part.arguments[0].kind != "letter":
            return self._integer(part)
        step = self._solved.get(part) or self._rule(self, part)
        if step is None:
            return _Known(self.atoms.value(part), part)
        value = self.value(step.result)
        spelling, facts = self._in_atoms(step.result), self._facts_of(step.result)
        closing = Tactics([f"put {listed(facts)}. reflexivity." if facts else "reflexivity."], facts)
        if facts and _count(value) < spelling.size and 1.3 * (collected := self.spelled(value)).size < spelling.size:
            spelling, closing = collected, self.equal(step.result, collected)
        return _Known(value, spelling, self.fact(equation(part, spelling), step.tactics.then(closing)))

    def _in_atoms(self, term: Term) -> Term:
        if not is_arithmetic(term):
            return self._part(term).spelling
        values = term.arguments[: 1 if term.kind == "^" else None]
        return term.having(*map(self._in_atoms, values), *term.arguments[len(values) :])

    def _facts_of(self, term: Term) -> list[Fact]:
        """Largest first, since a part that lies inside another must still be there when that one is replaced."""
        largest_first = sorted(dict.fromkeys(parts(term)), key=lambda part: -part.size)
        return [fact for each in largest_first if (fact := self._part(each).fact)]

    def _integer(self, part: Term) -> _Known:
        place = index_polynomials.spelled(index_polynomials.polynomial(part.arguments[0]))
        spread = _as_value(place)
        value = self.value(spread)
        spelling = self.spelled(value)
        proof = Tactics([f"rule ({applied('rational_same', place)} _). spread."]).then(self.equal(spread, spelling))
        return _Known(value, spelling, self.fact(equation(part, spelling), proof))

    def _inverse(self, part: Term) -> _Known:
        """Each denominator becomes a product of irreducible factors, all of which Coq knows to be nonzero."""
        divisor = part.arguments[0]
        value = self.value(divisor)
        if value == 0:
            raise Beyond(f"its proof would divide by {shown(divisor)} where that is zero")
        constant, factors = self.atoms.factors(value.top) if isinstance(value, Ratio) else (value, [])
        for factor, _ in factors:
            self.divisors.irreducible(factor)
        top = self.atoms.factored(constant, factors)
        if top == divisor:
            return _Known(1 / value, part)
        rest = self.value(top) / value  # a polynomial whose factors are known to be nonzero
        scale, below = self.atoms.factors(rest.top) if isinstance(rest, Ratio) else (rest, [])
        top = self.atoms.factored(constant.p * fmpq(scale.q), factors)
        bottom = self.atoms.factored(scale, below)
        proof = Tactics([f"refine ({applied('inverse_of', top, bottom)} _)."])
        proof = proof.then(self.equal(divisor, top * inverse(bottom)))
        spelling = bottom * inverse(top)
        return _Known(1 / value, spelling, self.fact(equation(part, spelling), proof))

    def solve(self, hypotheses: Sequence[Hypothesis]) -> None:
        """From now on, replace an atom of each equation by what the equation makes of it, where that is possible."""
        for each in hypotheses:
            left, right = (rational(each.left), rational(each.right)) if each.of_places else (each.left, each.right)
            value = self.value(left - right)
            for atom in self._unknowns(value):
                coefficients = self.atoms.collected(value, atom.__eq__)
                slope = coefficients.get(((atom, 1),), fmpq(0))
                if coefficients.keys() <= {(), ((atom, 1),)} and not isinstance(slope, Ratio):
                    result, scale = self.spelled(self.value(atom) - value / slope), self.spelled(1 / slope)
                    given = f"(f_equal rational {each.name})" if each.of_places else each.name
                    proof = Tactics([f"refine (solved {argument(scale)} {given} _)."])
                    fact = self.fact(
                        equation(atom, result), proof.then(self.equal(atom - result, scale * (left - right)))
                    )
                    self._solved[atom] = Step(Tactics([f"refine (eq_trans {fact} _)."], [fact]), result)
                    self.known, self.divisors = {}, Divisors(self)
                    break

    def solves_by(self, atom: Term) -> bool:
        """Whether the atom occurs in a solved hypothesis, so that replacing it might never end."""
        return any(atom == each for solved, step in self._solved.items() for each in (solved - step.result).walk())

    def _unknowns(self, value: Value) -> list[Term]:
        """The atoms that are no index and lie inside no other, largest first."""
        atoms = self.atoms.within(value)
        hidden = {x for atom in atoms for each in atom.arguments for x in each.walk()}
        hidden |= {rational(letter(name)) for name in self.goal.indices}
        return sorted(set(atoms) - hidden, key=lambda atom: (-atom.size, shown(atom)))


def _count(value: Value) -> int:
    return len(value.top) if isinstance(value, Ratio) else 1


def _factors(term: Term) -> list[Term]:
    if term.kind == "*":
        return [factor for each in term.arguments for factor in _factors(each)]
    return _factors(term.arguments[0]) if term.kind == "^" and is_arithmetic(term) else [term]


def _as_value(place: Term) -> Term:
    return place.having(*map(_as_value, place.arguments)) if place.arguments else rational(place)


def _is_numeral(value: Term) -> bool:
    return value.kind == "rational" and value.arguments[0].kind == "numeral"
