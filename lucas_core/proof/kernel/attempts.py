"""The kernel's entry: ways to prove a claim, the cheapest first. Any one that succeeds is a proof."""

from collections.abc import Callable, Iterator
from functools import partial

from ...language.tree import Claim, Expr
from .cases import Hypotheses
from .induction import Induction, Record
from .lowering import lower, mul, subtract
from .strides import without_stride


def attempts(claim: Claim, given: Hypotheses) -> Iterator[Callable[[], Record]]:
    """Each attempt returns its record, or raises `NotZero` or `OutOfReach`."""
    goals = [subtract(lower(left), lower(right)) for left, right in claim.links]
    yield partial(_prove, goals, given, exact=False)
    if given.nonzeros or given.bounds:
        yield partial(_prove, goals, given, exact=True)
    if given.nonzeros:
        # Where h != 0, it is enough that h times the goal is zero.
        yield partial(_prove, [mul([goal, *given.nonzeros]) for goal in goals], given, exact=True)
    cases = given.cases(exact=False)
    for stride in sorted(given.indices & {name for zero in given.zeros for name in zero.names}):
        if all(case.region[stride].never_negative for case in cases):
            yield partial(_prove, *without_stride(stride, goals, given), exact=False)


def _prove(goals: list[Expr], given: Hypotheses, exact: bool) -> Record:
    record = Record()
    for case in given.cases(exact):
        induction = Induction(given.parameters.difference(case.region, case.solution.values), record)
        for goal in goals:
            induction.prove_zero(case.apply(goal), case.region)
    return record
