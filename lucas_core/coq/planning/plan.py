"""The plan of a proof: algebra where that is enough, and otherwise cases or an induction.

Nothing here counts roots. The step of an induction is a linear relation that is found among E(n), E(n+1), ...,
and Coq checks it as it checks any other equation.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from math import lcm

from ...algebra.rational import Value, ratio
from ..stating import surd_parts
from ..stating.index_polynomials import Indivisible, Unsettled
from ..stating.printing import applied, argument
from ..stating.statement import Statement
from ..stating.syntax import ZERO, Beyond, Term, letter, numeral
from ..steps.atoms import Monomial
from ..steps.divisors import assumed_nonzero
from ..steps.goals import Case, Goal, by_sign, cases_for
from ..steps.numbers import is_number, number_of
from ..steps.relations import Relations, vanishing
from ..steps.rewriting import Rewriter
from ..steps.script import Effort, Tactics, braced
from .dependence import first_relation

_HIGHEST_ORDER = 40
_LAST_NEW_ATOM = 5  # if each step still brings new atoms after this many, no relation will come
_DEEPEST = 40


def proof_of(statement: Statement, unchecked: bool = False) -> list[str]:
    """If `unchecked`, write on past an equation that is false, and leave it to Coq to object."""
    hypotheses = tuple(
        each
        if each.of_places
        else replace(each, left=statement.unfolded(each.left), right=statement.unfolded(each.right))
        for each in statement.hypotheses
    )
    names = [*statement.arbitrary, *statement.parameters, *statement.indices, *[each.name for each in hypotheses]]
    lines = [f"intros {' '.join(names)}."] if names else []
    lines += [f"cbv [{' '.join(['Qcdiv', *statement.functions])}] in *."]

    def proved(left: Term, right: Term) -> list[str]:
        zero = left - right
        divisors = [x for each in zero.walk() if each.kind == "inverse" for x in each.walk() if x.kind == "W"]
        goal = Goal(zero, hypotheses, (), tuple(dict.fromkeys(x for x in divisors if x.letters <= zero.letters)))
        order = _counting_first(statement.indices, goal)
        attempts = [replace(goal, indices=each) for each in dict.fromkeys([order, order[::-1]])]
        signed = [each for each in statement.indices if each not in statement.naturals]
        proof = _first_success([partial(_Planner(unchecked).over_integers, each, signed) for each in attempts])
        return ["apply difference.", *proof]

    def of_link(link: tuple[Term, Term]) -> list[str]:
        if not (d := surd_parts.radicand(link)):
            return proved(*map(statement.unfolded, link))
        left, right = (
            surd_parts.components(x, statement.unfolded(d), statement.unfolded, statement.naturals) for x in link
        )
        return [surd_parts.OPENING, *braced(proved(left[0], right[0])), *braced(proved(left[1], right[1]))]

    proofs = list(map(of_link, statement.links))
    if len(proofs) == 1:
        return lines + proofs[0]
    return [*lines, "repeat apply conj.", *[line for proof in proofs for line in braced(proof)]]


def _counting_first(indices: tuple[str, ...], goal: Goal) -> tuple[str, ...]:
    """An index in a limit counts terms. One in a hypothesis on values, a pair or a base is likelier a stride."""
    limits = {name for x in goal.zero.walk() if x.kind == "sum" for each in x.arguments[1:] for name in each.letters}
    steady = _in_bases(goal.zero).union(*[each.letters for each in goal.hypotheses if not each.of_places])
    return tuple(sorted(indices, key=lambda name: (name in steady, name not in limits)))


def _in_bases(term: Term) -> frozenset[str]:
    return frozenset().union(*[base.letters for each in term.walk() for base in _bases(each)])


def _first_success(attempts: list[Callable[[], list[str]]]) -> list[str]:
    obstacles = []
    for attempt in attempts:
        try:
            return attempt()
        except Beyond as obstacle:
            obstacles.append(obstacle)
    raise obstacles[0] if obstacles else Beyond("it does not follow by algebra from the hypotheses that it can use")


class _Planner:
    def __init__(self, unchecked: bool) -> None:
        self._unchecked, self._effort = unchecked, Effort()

    def over_integers(self, goal: Goal, signed: list[str]) -> list[str]:
        if not signed:
            return self._prove(goal, 0)
        return self._by_cases(goal, by_sign(signed[0]), partial(self.over_integers, signed=signed[1:]), signed[1:])

    def _by_cases(
        self, goal: Goal, cases: list[Case], prove: Callable[[Goal], list[str]], signed: list[str]
    ) -> list[str]:
        proofs = {}
        for case in cases:
            inner = goal.put({case.name: case.old})
            with suppress(Unsettled, Indivisible):
                if replace(inner, indices=tuple(each for each in inner.indices if each not in signed)).is_void():
                    continue
            proofs[case.condition] = case.tactics + prove(inner)
        if len(proofs) < 2:
            return next(iter(proofs.values()), ["exfalso. linear."])
        start = f"assert ({_either(list(proofs))})%Z as {_pattern('?', len(proofs))} by linear."
        return [start, *[line for proof in proofs.values() for line in braced(proof)]]

    def _prove(self, goal: Goal, depth: int) -> list[str]:
        self._effort.spend()
        if depth > _DEEPEST:
            raise Beyond("its proof would have too many cases")
        try:
            return ["exfalso. linear."] if goal.is_void() else self._without_cases(goal, depth + 1)
        except (Unsettled, Indivisible) as doubt:
            names = doubt.form.names if isinstance(doubt, Unsettled) else {doubt.name}
            if not names <= set(goal.indices):
                raise Beyond(f"it does not split the parameter {min(names - set(goal.indices))} into cases") from None
            cases = cases_for(doubt)
        return self._by_cases(goal, cases, partial(self._prove, depth=depth + 1), [])

    def _rewriter(self, goal: Goal, pairs: list[tuple[Term, Term]]) -> Rewriter:
        """One that uses the relations among the atoms of `pairs`."""
        relations = Relations()
        rewriter = Rewriter(goal, self._effort, relations)
        rewriter.solve(goal.equations)
        for p, q in pairs:
            relations.add_pair(rewriter, p, q)
        return rewriter

    def _without_cases(self, goal: Goal, depth: int) -> list[str]:
        rewriter = self._rewriter(goal, [])
        for difference, proof in assumed_nonzero(goal):
            if rewriter.value(difference) == 0:
                return Tactics([f"exfalso. apply {proof}."]).then(rewriter.equal(difference, ZERO)).script()
        for each in goal.hypotheses:
            if not each.of_places:
                rewriter.value(each.left - each.right)  # a hypothesis may not divide by zero either
        if is_number(goal.zero) and (number_of(goal.zero) == 0 or self._unchecked):
            return ["evaluate."]
        value = rewriter.value(goal.zero)
        atoms = rewriter.atoms.within(value)
        if value == 0 or (self._unchecked and all(atom.letters.isdisjoint(goal.indices) for atom in atoms)):
            return rewriter.equal(goal.zero, ZERO).script()
        pairs = {(x.arguments[0], x.arguments[1]): None for x in atoms if x.kind == "W"}
        with suppress(Beyond):
            related = self._rewriter(goal, sorted(pairs, key=lambda pair: pair[1].size)) if pairs else rewriter
            if lines := vanishing(related, related.value(goal.zero)):
                return lines
        return _first_success(list(self._inductions(rewriter, value, depth)))

    def _inductions(self, rewriter: Rewriter, value: Value, depth: int) -> Iterator[Callable[[], list[str]]]:
        goal, atoms = rewriter.goal, rewriter.atoms.within(value)
        free = frozenset().union(*[x.letters for x in atoms]).difference(*map(_in_bases, atoms))
        indices = [each for each in goal.indices if each in free]
        if not indices:
            return
        top = rewriter.spelled(ratio(value.top * _common_denominator(value)))
        has_sums = any(atom.kind == "sum" for atom in atoms)
        restate = partial(self._restated, rewriter, top, depth)
        is_quotient = any(not x.letters.isdisjoint(indices) for x in rewriter.atoms.within(ratio(value.bottom)))
        if top != goal.zero and not has_sums and (is_quotient or top.size < goal.zero.size):
            yield restate
            return
        yield from (partial(self._by_induction, goal, index, depth) for index in indices)
        assumed = any(not each.of_places and not each.letters.isdisjoint(indices) for each in goal.hypotheses)
        if top != goal.zero and (assumed or is_quotient):
            yield restate

    def _restated(self, rewriter: Rewriter, top: Term, depth: int) -> list[str]:
        """Go on with the numerator, multiplied out."""
        goal = rewriter.goal
        rest = rewriter.spelled(rewriter.value(goal.zero) / rewriter.value(top))
        return [
            f"refine ({applied('numerator', top, rest)} _ _).",
            *braced(rewriter.equal(goal.zero, top * rest).script()),
            *self._prove(replace(goal, zero=top), depth),
        ]

    def _by_induction(self, goal: Goal, index: str, depth: int) -> list[str]:
        goal = goal.forgetting(index)
        coefficients = self._recurrence(goal, index)
        order, n = len(coefficients), letter(index)
        starts = _either([f"{index} = {k}" for k in range(order)])
        lines = [f"intros {index} ?.", f"assert ({starts}) as {_pattern('->', order)} by lia."]
        for k in range(order):
            lines += braced(self._prove(goal.put({index: numeral(k)}), depth))
        lines = [f"induct {index} {order}.", *braced(lines), f"intros {index} ? IH'{depth}."]
        step = goal.put({index: n + numeral(order)}).zero
        for k, coefficient in enumerate(coefficients):
            if coefficient != ZERO:
                lines.append(f"refine (multiple {argument(coefficient)} (IH'{depth} {k} eq_refl) _).")
                step -= coefficient * goal.zero.put({index: n + numeral(k)})
        return [*lines, f"clear IH'{depth}.", *self._prove(replace(goal, zero=step), depth)]

    def _recurrence(self, goal: Goal, index: str) -> list[Term]:
        """A relation that the sums of the goal obey as the index rises; or all of it, if it has none."""
        rewriter = self._rewriter(goal, [])

        def varies(atom: Term) -> bool:
            return index in atom.letters

        def is_sum(atom: Term) -> bool:
            return atom.kind == "sum" and varies(atom)

        has_sums = any(map(is_sum, rewriter.atoms.within(rewriter.value(goal.zero))))

        met: set[Term] = set()
        none_found = Beyond(f"it finds no recurrence in {index} with constant coefficients to carry an induction")

        def vector(k: int) -> dict[Monomial, Value]:
            value = rewriter.value(goal.zero.put({index: letter(index) + numeral(k)}))
            if has_sums:
                value = value - rewriter.atoms.collected(value, is_sum).get((), 0)
            found = rewriter.atoms.collected(value, varies)
            new = {atom for powers in found for atom, _ in powers} - met
            met.update(new)
            if any(atom.kind == "inverse" for atom in new) or (new and k > _LAST_NEW_ATOM):
                raise none_found
            return found

        relation = first_relation(map(vector, range(_HIGHEST_ORDER + 1)))
        if not relation:
            raise none_found
        return [rewriter.spelled(each) for each in relation]


def _bases(term: Term) -> tuple[Term, ...]:
    """What must stay fixed for the term to obey a recurrence."""
    if term.kind == "^" and term.arguments[1].letters:
        return term.arguments[:1]
    return term.arguments[:2] if term.kind == "W" else ()


def _common_denominator(value: Value) -> int:
    return lcm(*[int(each.q) for each in value.top.coeffs()])


def _either(conditions: list[str]) -> str:
    return " \\/ ".join(conditions)


def _pattern(each: str, count: int) -> str:
    return each if count == 1 else f"[{each} | {_pattern(each, count - 1)}]"
