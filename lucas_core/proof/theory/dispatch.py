"""Which method a goal goes to."""

from collections.abc import Iterator
from contextlib import suppress

from ...claims.tree import Cases, Expr, Relation, nodes_of
from ..kernel import OutOfReach
from ..kernel.induction import Record
from ..kernel.lowering import shown
from ..kernel.regions import Change, then
from ..rewrites.square_roots import WithRoots, with_roots, without_roots
from ..rewrites.telescoping import by_one_step
from . import two_indices
from .divisibility import prove_multiple
from .gcds import by_euclid
from .goals import NOT_PROVED, failure_at, goal, holds
from .inequalities import SIGNS, Signs, real_sign
from .recurrences import constant_value
from .subscripts import by_new_indices
from .unknowns import prove_for_unknowns
from .whole_sums import by_whole_sums
from .wider_pieces import WiderPieces

_DEEPEST = 12  # goals that wait on each other


class Theory:
    """The `Prover` of the methods. `methods` has the names of those that its proofs used."""

    def __init__(self, parameters: frozenset[str]) -> None:
        self.parameters = parameters
        self.methods: set[str] = set()
        self._depth = 0

    def note(self, method: str) -> None:
        self.methods.add(method)

    def prove(self, goal: Relation, change: Change | None = None) -> None:
        if self._depth > _DEEPEST:
            raise OutOfReach("the methods lead to no simpler claim")
        before, self._depth = set(self.methods), self._depth + 1
        try:
            self._prove(goal, change or {})
        except NOT_PROVED:
            self.methods = before
            raise
        finally:
            self._depth -= 1

    def _prove(self, claimed: Relation, change: Change) -> None:
        if (shorter := claimed.map(by_euclid)) != claimed:
            self.note("Euclid")
        try:
            self._directly(shorter, change)
        except OutOfReach:
            if not self._by_a_wider_goal(shorter):
                raise

    def _directly(self, claimed: Relation, change: Change) -> None:
        if claimed.operator == "|":
            prove_multiple(self, claimed, change)
        elif claimed.operator == "=":
            self._prove_zero(claimed.left, change)
        else:
            for settled, step in self.cases(claimed.left):
                self._prove_sign(settled, claimed.operator, then(change, step))

    def _by_a_wider_goal(self, claimed: Relation) -> bool:
        with suppress(*NOT_PROVED):
            if claimed.operator == "=" and prove_for_unknowns(claimed.left, self.parameters):
                self.note("unknowns")
                self.methods |= {"gap" for x in nodes_of(claimed.left) if isinstance(x, Cases) and x.branches[-1][1]}
                return True
        methods = {"whole sums": by_whole_sums(claimed, self.parameters), "new indices": by_new_indices(claimed)}
        for name, choices in methods.items():
            with suppress(OutOfReach):
                if any(holds(self, *goals) for goals in choices):
                    self.note(name)
                    return True
        return False

    def _pieces(self, expression: Expr) -> Iterator[tuple[Expr, Change, WithRoots]]:
        """In these, each square root has a name."""
        named, squares = without_roots(expression, self.parameters)
        induction = WithRoots(squares, self.parameters, Record())
        for piece, change in WiderPieces(induction, self).cases(named, {}):
            self.methods |= induction.record.rewrites & {"pieces", "gap"}
            yield piece, change, induction

    def cases(self, expression: Expr) -> Iterator[tuple[Expr, Change]]:
        return ((with_roots(piece, each.record.squares), change) for piece, change, each in self._pieces(expression))

    def _prove_zero(self, expression: Expr, change: Change) -> None:
        for piece, step, induction in self._pieces(expression):
            steps = by_one_step(piece, then(change, step), induction)
            for zero, way_back in steps:
                self.prove(goal(with_roots(zero, induction.record.squares)), way_back)
                self.note("steps")
            if not steps:
                induction.prove_zero(piece, then(change, step))

    def _prove_sign(self, settled: Expr, operator: str, change: Change) -> None:
        if parameters := settled.names & self.parameters:
            if operator == ">=" and holds(self, goal(settled)):
                return
            raise OutOfReach(f"the sign of {shown(settled)} depends on {min(parameters)}")
        if len(settled.names) > 1:
            two_indices.prove_sign(self, settled, operator)
        elif settled.names:
            (index,) = settled.names
            if (place := Signs(settled, index).failure(SIGNS[operator])) is not None:
                raise failure_at(change, {index: place})
            self.note("dominant root")
        elif (value := constant_value(settled)) is not None and real_sign(value, settled) not in SIGNS[operator]:
            raise failure_at(change, {})
