"""Why a value is not zero. Coq takes x/0 as 0, so a proof goes on only past divisors that it has shown nonzero."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from math import gcd
from typing import Protocol

from ...algebra.polynomial import Polynomial, constant
from ...algebra.rational import Ratio, Value
from ..stating.index_polynomials import Indivisible, monomials, spelled
from ..stating.printing import applied, argument, equation, shown
from ..stating.syntax import ONE, ZERO, Beyond, MayBeZero, Term, U, W, numeral, rational
from .atoms import Atoms
from .goals import Goal, excesses
from .numbers import is_number, number_of
from .script import Fact, Tactics

_Source = tuple[Term, Callable[[], Tactics | None]]  # a value, and a way that may show it nonzero


class _Algebra(Protocol):
    """What is needed of a `Rewriter`, which in turn asks here before it divides."""

    goal: Goal
    atoms: Atoms

    @property
    def known(self) -> Iterable[Term]: ...
    @property
    def naturals(self) -> list[str]: ...
    def value(self, term: Term) -> Value: ...
    def spelled(self, value: Value) -> Term: ...
    def simplified(self, term: Term) -> Term: ...
    def equal(self, left: Term, right: Term) -> Tactics: ...
    def fact(self, text: str, proof: Tactics) -> Fact: ...
    def form(self, place: Term) -> Polynomial: ...
    def place(self, form: Polynomial) -> Term: ...
    def not_negative(self, form: Polynomial) -> bool: ...


class Divisors:
    def __init__(self, rewriter: _Algebra) -> None:
        self._rewriter = rewriter
        self._facts: dict[Term, Fact] = {}
        self._busy: set[Term] = set()

    def nonzero(self, term: Term) -> Fact:
        """The fact that term <> 0."""
        rewriter = self._rewriter
        value = rewriter.value(term)
        if value == 0:
            raise Beyond(f"its proof needs {shown(term)} to be nonzero where it is zero")
        for factor, _ in rewriter.atoms.factors(value.top)[1] if isinstance(value, Ratio) else ():
            self.irreducible(factor)
        if term not in self._facts:
            self._facts[term] = self._as_factor(term, ONE, Tactics(["exact one_nonzero."]))
        return self._facts[term]

    def irreducible(self, factor: Value) -> Fact:
        term = self._rewriter.spelled(factor)
        if term not in self._facts:
            self._facts[term] = self._search(term, factor)
        return self._facts[term]

    def _search(self, term: Term, factor: Value) -> Fact:
        for source, reason in self._sources(factor):
            if source in self._busy:
                continue
            self._busy.add(source)
            try:
                with suppress(Beyond):
                    value = self._rewriter.value(source)
                    if isinstance(value, Ratio) and (value.top % factor.top).is_zero() and (proof := reason()):
                        return self._as_factor(term, source, proof)
            finally:
                self._busy.remove(source)
        raise MayBeZero(f"it cannot show from the hypotheses that {shown(term)} is not zero")

    def _as_factor(self, term: Term, source: Term, reason: Tactics) -> Fact:
        rewriter = self._rewriter
        if term != source:
            rest = rewriter.spelled(rewriter.value(source) / rewriter.value(term))
            start = Tactics([f"refine (factor_nonzero (y := {shown(source)}) {argument(rest)} _ _)."])
            reason = start.then(reason.braced(), rewriter.equal(source, term * rest))
        return rewriter.fact(equation(term, ZERO, "<>"), reason)

    def _sources(self, factor: Value) -> Iterator[_Source]:
        rewriter = self._rewriter
        for source, proof in assumed_nonzero(rewriter.goal):
            yield source, partial(Tactics, [f"exact {proof}."])
        if (form := self._as_integer(factor)) is not None:
            yield rational(spelled(form)), partial(self._by_bounds, form)
        for each in [*rewriter.known, *rewriter.goal.divisors, *self._as_sequence(factor)]:
            if each.kind in ("^", "W"):
                yield each, partial(self._as_power if each.kind == "^" else self._as_growing, each)

    def _as_integer(self, factor: Value) -> Polynomial | None:
        atoms = self._rewriter.atoms
        if any(atom.kind != "rational" for atom in atoms.within(factor)):
            return None
        return Polynomial(
            (tuple(sorted(atom.arguments[0].name for atom, times in powers for _ in range(times))), int(coefficient))
            for powers, coefficient in atoms.terms(factor.top)
        )

    def _as_sequence(self, factor: Value) -> list[Term]:
        """The term of W that the factor is, if it is a combination of U(x) and U(x+1) for a pair of numbers."""
        rewriter = self._rewriter
        terms = rewriter.atoms.terms(factor.top)
        if not all(len(powers) == 1 and powers[0][0].kind == "W" for powers, _ in terms):
            return []
        p, q, *_, place = terms[0][0][0][0].arguments
        form = rewriter.form(place)
        x, after = rewriter.place(form - form.constant), rewriter.place(form - form.constant + 1)
        weights = {powers[0][0]: rewriter.spelled(coefficient) for powers, coefficient in terms}
        first = weights.get(U(p, q, after), ZERO)
        return [W(p, q, first, rewriter.simplified(weights.get(U(p, q, x), ZERO) + p * first), x)]

    def _by_bounds(self, form: Polynomial) -> Tactics | None:
        """The integer, or its opposite, is plainly above something that is not negative; or it leaves a remainder."""
        naturals, bounds = set(self._rewriter.naturals), [constant(0)]
        for each in self._rewriter.goal.hypotheses:
            with suppress(Indivisible):
                bounds += excesses(each) if each.of_places else []

        def is_plain(monomial: tuple[str, ...]) -> bool:
            return len(monomial) <= 2 and (naturals.issuperset(monomial) or monomial == (monomial[0],) * 2)

        if form.is_linear and form.constant % gcd(*[slope for _, slope in monomials(form)]):
            return Tactics(["apply rational_neq. lia."])
        for excess in (signed - 1 - bound for signed in (form, -form) for bound in bounds):
            if excess.never_negative and all(map(is_plain, excess.terms)):
                return Tactics(["apply rational_neq. nia."])
        return None

    def _as_power(self, term: Term) -> Tactics:
        base = self.nonzero(term.arguments[0])
        return Tactics([f"exact (power_nonzero _ {base})."], [base])

    def _as_growing(self, term: Term) -> Tactics | None:
        *start, place = term.arguments
        if not all(is_number(each) and each == self._rewriter.simplified(each) for each in start):
            return None
        p, q, a, b = values = [number_of(each) for each in start]
        form = self._rewriter.form(place)
        grows = all(each.q == 1 for each in values) and a >= 0 < b and (q <= 0 < p or (0 < q < p and a <= b))
        if not (grows and form.is_linear and self._rewriter.not_negative(form - int(a == 0))):
            return None
        return Tactics([f"apply ({applied('W_positive', *[numeral(int(each)) for each in values], place)}). linear."])


def assumed_nonzero(goal: Goal) -> Iterator[tuple[Term, str]]:
    """Each value that a hypothesis says is not zero, with Coq's proof of that."""
    for each in goal.hypotheses:
        if each.sign == "<>" and each.of_places:
            yield rational(each.left) - rational(each.right), f"(difference_nonzero (rational_neq {each.name}))"
        elif each.sign == "<>" or (each.sign == "<" and not each.of_places):
            yield each.left - each.right, f"({'difference' if each.sign == '<>' else 'less'}_nonzero {each.name})"
