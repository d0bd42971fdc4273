"""Pieces of a proof script."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count

from ...limits import check_time
from ..stating.printing import applied
from ..stating.syntax import Beyond, Term

_MOST_STEPS = 12_000


class Effort:
    """Numbers the steps, and ends a search that has gone on too long, at the same point on any machine."""

    def __init__(self) -> None:
        self._steps = count(1)

    def spend(self) -> int:
        check_time()
        if (step := next(self._steps)) > _MOST_STEPS:
            raise Beyond("its proof would be too long")
        return step


@dataclass(frozen=True, eq=False)
class Tactics:
    """Lines of a script, and the facts that must come before them."""

    lines: Sequence[str]
    needs: Sequence[Fact] = ()

    def then(self, *others: Tactics) -> Tactics:
        lines = [line for each in (self, *others) for line in each.lines]
        return Tactics(lines, [fact for each in (self, *others) for fact in each.needs])

    def braced(self) -> Tactics:
        return Tactics(braced(self.lines), self.needs)

    def with_facts(self, since: int = 0) -> Tactics:
        """The lines, after the facts that they rest on. Those made before step `since` are left as needs."""
        found: set[Fact] = set()
        pending = list(self.needs)
        while pending:
            if (fact := pending.pop()) not in found:
                found.add(fact)
                pending += fact.proof.needs if fact.number > since else ()
        facts = sorted(found, key=lambda fact: fact.number)
        lines = [line for fact in facts if fact.number > since for line in fact.lines]
        return Tactics([*lines, *self.lines], [fact for fact in facts if fact.number < since])

    def script(self) -> list[str]:
        return list(self.with_facts().lines)


@dataclass(frozen=True, eq=False)
class Fact:
    number: int
    text: str
    proof: Tactics

    def __str__(self) -> str:
        return f"E'{self.number}"

    @property
    def lines(self) -> list[str]:
        return [f"assert ({self} : {self.text}).", *braced(self.proof.lines)]


@dataclass(frozen=True)
class Step:
    """Tactics that turn the left side of an equation into `result`."""

    tactics: Tactics
    result: Term


def by_lemma(lemma: str, arguments: Sequence[Term], result: Term, given: Fact | None = None) -> Step:
    """`given` says that the base is not zero."""
    line = f"rule ({applied(lemma, *arguments)} _)" + (f" given {given}." if given else ".")
    return Step(Tactics([line], [given] if given else []), result)


def braced(lines: Sequence[str]) -> list[str]:
    if len(lines) <= 3 and sum(map(len, lines)) < 110:
        return [f"{{ {' '.join(line.strip() for line in lines)} }}"]
    inner = [f"{{ {lines[0]}", *[f"  {line}" for line in lines[1:]]]
    return [*inner[:-1], f"{inner[-1]} }}"]


def listed(facts: Iterable[Fact]) -> str:
    names = list(map(str, facts))
    return names[0] if len(names) == 1 else f"({', '.join(names)})"
