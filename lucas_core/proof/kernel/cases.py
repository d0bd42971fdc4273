"""From assumptions to cases. The cases may cover more points than the assumptions allow, never fewer."""

from contextlib import suppress
from dataclasses import dataclass
from math import gcd
from typing import NamedTuple

from ...algebra.polynomial import Polynomial, variable
from ...algebra.rational import Ratio, is_multiple
from ...claims.claim import Claim
from ...claims.places import as_fraction, as_polynomial
from ...claims.ranges import naturals
from ...claims.symbols import Symbols, is_opaque
from ...claims.tree import (
    ORDERS,
    ZERO,
    Call,
    Cases,
    Expr,
    Matrix,
    Number,
    Parity,
    Relation,
    indices_of,
    nodes_of,
    parts_of,
)
from ...errors import UndefinedError
from ...lazy import lazy
from ...limits import require
from . import OutOfReach
from .equations import Solution, is_quotient, quotient, solve
from .lowering import expression_of, lower, put, put_polynomials, subtract
from .regions import Change, restrict


@dataclass(frozen=True)
class Case:
    """Solved parameters, and each integer variable as a polynomial in variables from 0 up."""

    solution: Solution
    region: Change

    def apply(self, expression: Expr) -> Expr:
        moved = {name: form for name, form in self.region.items() if form != variable(name)}
        return put_polynomials(put(expression, self.solution.values), moved)

    @lazy
    def variables(self) -> frozenset[str]:
        return frozenset().union(*[form.names for form in self.region.values()])


class Remainder(NamedTuple):
    """`value` leaves a remainder from `least` to `most` modulo `modulus`."""

    value: Expr
    modulus: int
    least: int
    most: int


@dataclass(frozen=True)
class Hypotheses:
    """Lowered assumptions: each of `zeros` is 0, none of `nonzeros` is, and each of `bounds` is >= 0."""

    indices: frozenset[str]
    parameters: frozenset[str]
    zeros: tuple[Expr, ...]
    nonzeros: tuple[Expr, ...]
    bounds: tuple[Expr, ...]
    naturals: frozenset[str]  # the indices that run from 0 up
    remainders: tuple[Remainder, ...] = ()

    def cases(self, exact: bool = True) -> list[Case]:
        """Unless `exact`, ignore upper bounds, disequations and bounds on parameters: that makes fewer cases."""
        return self._find_cases(exact=False) if not exact and self.can_be_weakened else self._exact_cases

    @property
    def can_be_weakened(self) -> bool:
        """Whether there is anything for `cases(exact=False)` to ignore."""
        return bool(self.nonzeros) or not all(each.names <= self.indices and _is_lower(each) for each in self.bounds)

    @lazy
    def _exact_cases(self) -> list[Case]:
        return self._find_cases(exact=True)

    def _find_cases(self, exact: bool) -> list[Case]:
        found: list[Case] = []
        for solution in self.solutions:
            found += [Case(solution, self._in_own_names(region)) for region in self._regions(solution, exact)]
            require("cases", len(found), "the assumptions split into too many cases")
        return found

    @lazy
    def solutions(self) -> list[Solution]:
        # Solving can hide that an equation and a disequation clash, when they contain terms or powers.
        opaque = tuple(zero for zero in self.zeros if any(map(is_opaque, nodes_of(zero))))
        if opaque and any(_vanishes(each, opaque) for each in self.nonzeros):
            return []
        return [each for each in solve(list(self.zeros), self.parameters) if not self._rules_out(each)]

    def _rules_out(self, solution: Solution) -> bool:
        """Whether something assumed nonzero is zero, or undefined, throughout the solution."""
        return any(_vanishes(put(each, solution.values), solution.unsolved) for each in self.nonzeros)

    def _in_own_names(self, region: Change) -> Change:
        """For n even, the quotient t of n = 2t takes the name n, which is free by then. Messages show it."""
        if region.keys() <= self.indices:
            return region
        used = frozenset().union(*[form.names for form in region.values()])
        spare = sorted(self.indices - used)
        renaming = {name: variable(own) for name, own in zip(sorted(filter(is_quotient, used)), spare, strict=False)}
        return {name: form.put(renaming) for name, form in region.items()}

    def _remainder_bounds(self, solution: Solution) -> list[Polynomial]:
        bounds = []
        for place, (value, modulus, least, most) in enumerate(self.remainders):
            for form in _forms((value,), solution):
                rest = form - quotient(f"remainder {place}") * modulus
                bounds += [rest - least, -rest + most] * form.is_linear
        return bounds

    def _regions(self, solution: Solution, exact: bool) -> list[Change]:
        bounds = sorted(_forms(self.bounds, solution), key=lambda form: (not form.is_linear, _is_upper(form)))
        if not exact:
            bounds = [form for form in bounds if form.names <= self.indices and not _is_upper(form)]
        equations = [signed for form in solution.linear for signed in (form, -form)]
        bounds = equations + self._remainder_bounds(solution) + bounds
        integers = self.indices.union(*[form.names for form in bounds if form.is_linear])
        regions: list[Change] = [{name: variable(name) for name in self.naturals}]
        for name in sorted(integers - self.naturals):
            regions = [region | {name: half} for region in regions for half in (variable(name), -variable(name) - 1)]
            require("cases", len(regions), "the assumptions split into too many cases")
        for form in bounds:
            if form.names <= integers:
                with suppress(OutOfReach):
                    regions = restrict(regions, form)
        for form in _forms(self.nonzeros, solution) if exact else ():
            if form.is_linear and form.names <= integers and abs(form.constant) <= 100:
                regions = restrict(regions, form - 1) + restrict(regions, -form - 1)
        return regions


def _is_lower(bound: Expr) -> bool:
    return (form := as_polynomial(bound)) is not None and not _is_upper(form)


def _is_upper(form: Polynomial) -> bool:
    return form.constant >= 0 and all(c < 0 for monomial, c in form.terms.items() if monomial)


def _forms(expressions: tuple[Expr, ...], solution: Solution) -> list[Polynomial]:
    forms = (as_polynomial(put(each, solution.values)) for each in expressions)
    return [form for form in forms if form is not None]


def _vanishes(expression: Expr, zeros: tuple[Expr, ...]) -> bool:
    if not zeros and (form := as_polynomial(expression)) is not None:
        return not form.terms
    symbols = Symbols([expression, *zeros])
    try:
        value, divisors = symbols.of(expression), [symbols.of(zero) for zero in zeros]
    except UndefinedError:
        return True
    if not isinstance(value, Ratio):
        return bool(value == 0)
    return any(isinstance(each, Ratio) and is_multiple(value.top, each.top) for each in divisors)


def hypotheses_of(claim: Claim) -> Hypotheses:
    """An assumption that fits none of the forms is dropped, which makes the claim harder."""
    zeros: list[Expr] = []
    nonzeros: list[Expr] = []
    bounds: list[Expr] = []
    remainders: list[Remainder] = []
    for relation in claim.assumptions:
        if Matrix in claim.kinds and any(isinstance(x, Matrix) for part in relation.parts for x in nodes_of(part)):
            continue
        relation, operator = relation.map(lower), relation.operator
        if remainder := _as_remainder(relation):
            remainders.append(remainder)
        elif operator in ("=", "!="):
            (zeros if operator == "=" else nonzeros).append(subtract(relation.left, relation.right))
        elif operator in ORDERS:
            excess = subtract(*relation.parts) if ">" in operator else subtract(relation.right, relation.left)
            if fraction := as_fraction(excess):  # between integers, a > b is a - b - 1 >= 0
                bounds.append(expression_of(fraction[0] - (operator in "<>")))
            else:
                bounds.append(excess)
                nonzeros += [excess] * (operator in "<>")
    indices = claim.indices | _split_on(claim)
    parameters = claim.names - indices
    remainders += [each for zero in zeros if (each := _multiple_in(zero, parameters))]
    return Hypotheses(indices, parameters, (*zeros,), (*nonzeros,), (*bounds,), naturals(claim), (*remainders,))


def _as_remainder(relation: Relation) -> Remainder | None:
    """m | x, x = r (mod m) and mod(x, m) = r for a number m, and the opposites of the first two."""
    match relation:
        case Relation(Number(modulus), "|" | "∤", left):
            right: Expr = ZERO
        case Relation(left, "≡" | "≢", right, Number(modulus)) | Relation(
            Call("mod", (left, Number(modulus))), "=", right
        ):
            pass
        case _:
            return None
    size = abs(int(modulus.p))
    least, most = (1, size - 1) if relation.operator in "∤≢" else (0, 0)
    return Remainder(subtract(left, right), size, least, most) if modulus.q == 1 and size else None


def _multiple_in(zero: Expr, parameters: frozenset[str]) -> Remainder | None:
    """n = 2k + 1 makes n odd, which solving for the parameter k would forget."""
    if (form := as_polynomial(zero)) is None or not form.is_linear or form.names <= parameters:
        return None
    unknowns = form.names & parameters
    size = gcd(*[form.terms[name,] for name in unknowns])
    rest = form.put({name: variable(name) * 0 for name in unknowns})
    return Remainder(expression_of(rest), size, 0, 0) if 1 < size <= 12 else None  # more would cost many cases


def _split_on(claim: Claim) -> frozenset[str]:
    """The names in floors, parities and the tests of cases. They keep their range, but the proof must split it."""
    tested = [each.left for each in claim.assumptions if isinstance(each, Parity)]
    for node in nodes_of(*claim.sides) if Call in claim.kinds or Cases in claim.kinds else ():
        if isinstance(node, Cases):
            tested += parts_of(each for _, conditions in node.branches for each in conditions)
        elif isinstance(node, Call) and node.function in ("floor", "ceil", "round", "mod", "abs", "min", "max"):
            tested += node.arguments
    found = [each.names if as_fraction(each) else indices_of(each) for each in tested]
    return claim.names & frozenset().union(*found)
