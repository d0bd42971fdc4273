"""Cutting the points of a sum into regions, each with a proved formula or declared a gap.

The contract: wherever the sum is defined, each case that applies gives its value, and a point to which none applies
lies in a gap. It holds because a region is only ever cut by a condition and its opposite, both parts are followed up,
and a part is dropped only if it has no point at which the sum is defined.

The general formula below divides by x - 1, so the points with x = 1 are followed up, and so are the empty ranges:

>>> for part in Coverage(read_claim("sum(x^i, i, 2, n)", equation=False)).parts():
...     print(part)
(x^(n+1) - x^2)/(x - 1)  for n >= 1, x != 1
n - 1  for n >= 1, x = 1
0  for n < 1
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

from ...algebra.costs import require_printing
from ...claims.claim import Claim
from ...claims.names import STARTS
from ...claims.symbols import is_opaque
from ...claims.text import claim_text
from ...claims.tree import (
    MINUS_ONE,
    ONE,
    ZERO,
    Div,
    Expr,
    Name,
    Number,
    Parity,
    Power,
    Relation,
    expanded,
    number,
    substitute,
    walk,
)
from ...errors import ClaimError, UndefinedError
from ...limits import check_time, current_limits
from ...proof.prover import prove
from .. import NoFormula
from ..finding import Finder
from ..result import Case
from ..shape import (
    degree,
    largest_delay,
    length_is,
    outermost_sums,
    symbolic_strides,
    upper_limits,
    with_distinct_variables,
    written_out,
)
from .region_questions import FIRST_TERMS, Regions, Relations
from .special_cases import Branch, branches, where_fractional

_HIGHEST_DEGREE_WITH_CASES = 2
_LATEST_START = 30


class Gap(NamedTuple):
    region: Relations


Parts = Iterator[Case | Gap]


def _opposite(condition: Relation) -> Relation:
    return replace(condition, operator={"!=": "=", ">=": "<", "<=": ">"}[condition.operator])


class Coverage:
    """Each method takes an `expression` that equals the sum in its `region`, and yields parts that cover the region."""

    def __init__(self, request: Claim) -> None:
        self._request, self._sum, self._regions = request, request.sides[0], Regions(request)
        self._working = with_distinct_variables(expanded(self._sum), set(request.names))
        self._degree, self._finder = degree(self._working), Finder(request, self._working)

    def parts(self) -> Parts:
        """The general case first. Raises `NoFormula` if that one is out of reach."""
        return self._cover(self._working, self._request.assumptions, general=True)

    def _or_gap(self, region: Relations, parts: Callable[[], Parts]) -> Parts:
        """A special region that is too hard does not spoil the others."""
        try:
            yield from list(parts())
        except ClaimError:
            check_time()
            if not self._regions.never_defined(self._working, region):
                yield Gap(region)

    def _special(self, expression: Expr, region: Relations) -> Parts:
        if self._regions.possible(region):
            yield from self._or_gap(region, partial(self._cover, expression, region))

    def _cover(self, expression: Expr, region: Relations, general: bool = False) -> Parts:
        """Set apart the empty ranges, and the points at which the sum itself may divide by zero."""
        if expression == ZERO:
            yield self._proved(ZERO, ZERO, region) or Gap(region)
            return
        possible = self._regions.possible
        domain = self._regions.needed([expression], region)
        if general and not possible((*region, *domain)):
            raise UndefinedError("the sum is not defined for every value of its indices; check for a zero divisor")
        ranges: Relations = ()
        empty = []
        for total in outermost_sums(expression):
            in_range = length_is(total, ">=", 0)
            if possible(out := (*region, *ranges, _opposite(in_range))):
                empty.append((written_out(expression, total, 0), out))
                ranges += (in_range,)
        if possible(inside := (*region, *domain, *ranges)):
            yield from self._by_stride(expression, inside, general)
        for rest, out in empty:
            yield from self._special(rest, out)
        for place, condition in enumerate(domain):
            failing = (*region, *domain[:place], _opposite(condition), *ranges)
            if possible(failing):
                yield from self._or_gap(failing, partial(self._with_a_zero_divisor, expression, failing))

    def _with_a_zero_divisor(self, expression: Expr, region: Relations) -> Parts:
        """The sum still has a value if no term reaches that divisor, as when the range is empty."""
        if self._regions.never_defined(expression, region):
            return
        for total, most in product(outermost_sums(expression), range(FIRST_TERMS)):
            if self._regions.never_defined(expression, (*region, length_is(total, ">", most))):
                for count in range(most + 1):
                    short = (*region, length_is(total, "=", count))
                    yield from self._special(written_out(expression, total, count), short)
                return
        for index, most in product(sorted(self._request.indices & expression.names), range(FIRST_TERMS)):
            if self._regions.never_defined(expression, (*region, Relation(Name(index), ">", number(most)))):
                yield from self._below(expression, region, index, most + 1)
                return
        yield from self._by_stride(expression, region)

    def _below(self, expression: Expr, region: Relations, index: str, start: int) -> Parts:
        """The part of the region with index < start, one value at a time."""
        for value in map(number, range(start)):
            yield from self._special(
                substitute(expression, {index: value}), (*region, Relation(Name(index), "=", value))
            )
        if self._regions.possible(negative := (*region, Relation(Name(index), "<", ZERO))):
            yield Gap(negative)

    def _by_stride(self, expression: Expr, region: Relations, general: bool = False) -> Parts:
        """A stride of 0 is always resonant, and for given integer pairs often the only point left out."""
        equations = tuple(each for each in region if self._is_to_be_solved(each))
        kept = tuple(each for each in region if each not in equations)
        parts = list(self._by_equations(expression, kept, equations, (), general))
        gaps = [each.region for each in parts if isinstance(each, Gap)]
        yield from (each for each in parts if isinstance(each, Case))
        has_parameters = not self._request.names <= self._request.indices | STARTS
        for stride in () if has_parameters else sorted(symbolic_strides(expression)):
            moving = Relation(Name(stride), "!=", ZERO)
            if any(self._regions.possible((*gap, _opposite(moving))) for gap in gaps):
                yield from self._special(substitute(expression, {stride: ZERO}), (*region, _opposite(moving)))
                gaps = [(*gap, moving) for gap in gaps if self._regions.possible((*gap, moving))]
                region += (moving,)
        yield from map(Gap, gaps)

    def _is_to_be_solved(self, relation: Relation) -> bool:
        """An equation that fixes a parameter, or a symbol such as V(r) or (-1)^n."""
        if isinstance(relation, Parity):
            return relation.names <= self._request.indices
        return relation.operator == "=" and not self._is_on_indices(relation)

    def _is_on_indices(self, relation: Relation) -> bool:
        nodes = [node for side in (relation.left, relation.right) for node in walk(side)]
        return relation.names <= self._request.indices and not any(map(is_opaque, nodes))

    def _by_equations(
        self, expression: Expr, kept: Relations, equations: Relations, nonzero: Relations, general: bool = False
    ) -> Parts:
        """The region is that of all three lists. Its equations are solved, and `nonzero` is restated for each root."""
        for branch in branches(equations, self._request.names - self._request.indices):
            region = (*kept, *branch.relations)
            if self._regions.possible((*region, *nonzero)):
                divisors = [Relation(each, "!=", ZERO) for each in branch.divisors]
                still_nonzero = self._regions.restated((*nonzero, *divisors), region)
                parts = partial(self._on_branch, expression, kept, branch, still_nonzero)
                yield from parts() if general else self._or_gap((*region, *still_nonzero), parts)
        # The solver takes V(r) or 2^r for an integer, and so says nothing of the points at which it is none.
        region = (*kept, *equations, *nonzero)
        for fractional in dict.fromkeys(where_fractional(equations)):
            yield from [Gap(region + fractional)] if self._regions.possible(region + fractional) else ()

    def _on_branch(self, expression: Expr, kept: Relations, branch: Branch, nonzero: Relations) -> Parts:
        """The generic formula, and then the points at which each of its divisors is the first to vanish."""
        region = (*kept, *branch.relations, *nonzero)
        formula, only_eventually, formal, divisors = self._finder.formula(
            expression, branch, self._regions.hypotheses(region)
        )
        defined = [formula, *[Div(ONE, divisor) for divisor in divisors]]
        for index, start in self._starts(expression, only_eventually):
            late = (Relation(Name(index), ">=", number(start)),) if start else ()
            # A power series is not evaluated, so a divisor such as 1 - x is never zero.
            needed = tuple(each for each in self._regions.needed(defined, region + late) if formal not in each.names)
            if case := self._proved(expression, formula, (*region, *needed, *late)):
                break
        else:
            raise NoFormula("the formula that the method gives could not be proved; a range may be empty in part")
        yield case
        if start:
            yield from self._below(expression, (*region, *needed), index, start)
        for place, failing in enumerate(map(_opposite, needed)):
            if self._is_worth_a_case(expression, failing):
                equations, earlier = (*branch.relations, failing), nonzero + needed[:place]
                special = partial(self._by_equations, expression, kept, equations, earlier)
                yield from self._or_gap((*kept, *equations, *earlier), special)
            else:
                yield Gap((*region, failing))

    def _starts(self, expression: Expr, has_zero_root: bool) -> Iterator[tuple[str, int]]:
        """A zero root shows in the first few sums only. So a formula may hold only once an index reaches a start."""
        yield "", 0
        limits = upper_limits(expression)
        indices = sorted(self._request.indices & expression.names, key=lambda name: (name not in limits, name))
        for start in range(1, min(largest_delay(expression) + 3, _LATEST_START)) if has_zero_root else ():
            yield from ((index, start) for index in indices)

    def _is_worth_a_case(self, expression: Expr, equation: Relation) -> bool:
        """With a stride r, the prover can use its parity always, and other equations for one term X(i*r) only."""
        if not symbolic_strides(expression):
            return self._degree <= _HIGHEST_DEGREE_WITH_CASES
        is_parity = isinstance(equation.left, Power) and equation.left.base == MINUS_ONE
        return is_parity or (self._degree == 1 and len(self._request.indices) <= 2)

    def _proved(self, expression: Expr, formula: Expr, region: Relations) -> Case | None:
        """The printed text is what gets proved, so a fault in printing cannot slip through."""
        if not self._regions.possible(region):
            return None
        last = [each for each in region if each.operator == "=" and self._is_on_indices(each)]
        last = [each for each in last if each not in self._request.assumptions]
        region = tuple(dict.fromkeys([*[each for each in region if each not in last], *last]))
        require_printing(*[node.value for node in walk(formula) if isinstance(node, Number)])
        statement = claim_text(Claim(((expanded(self._sum), expanded(formula)),), region))
        limits = current_limits()
        verdict = prove(statement, limits=replace(limits, length=max(limits.length, len(statement))))
        # A proof speaks only of points where both sides are defined. A case promises a value at each of its own.
        has_holes = verdict.conditions and self._regions.needed([expression], region)
        return Case(formula, region, verdict) if verdict and not has_holes else None
