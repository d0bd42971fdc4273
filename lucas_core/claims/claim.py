"""A claim: chains of expressions, with the assumptions under which they are said to hold."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise

from ..lazy import lazy
from .tree import (
    Expr,
    Infinite,
    InfiniteProduct,
    Limit,
    Parity,
    Ranged,
    Relation,
    Series,
    indices_of,
    nodes_of,
    parts_of,
)

_INFINITE = (Series, InfiniteProduct, Limit)


class Chain(tuple[Expr, ...]):
    """The sides of a = b = c or a < b = c. `conditions` are assumptions that hold for this chain alone."""

    operators: tuple[str, ...]
    modulus: Expr | None
    conditions: tuple[Relation, ...]

    def __new__(
        cls,
        sides: Iterable[Expr],
        operators: Iterable[str] = (),
        modulus: Expr | None = None,
        conditions: Iterable[Relation] = (),
    ) -> Chain:
        chain = super().__new__(cls, sides)
        chain.operators = tuple(operators) or ("=",) * (len(chain) - 1)
        chain.modulus, chain.conditions = modulus, tuple(conditions)
        return chain

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Chain) and super().__eq__(other) and vars(self) == vars(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    @property
    def links(self) -> list[Relation]:
        return [
            Relation(left, operator, right, self.modulus if operator in "≡≢" else None)
            for (left, right), operator in zip(pairwise(self), self.operators, strict=True)
        ]

    def with_sides(self, sides: Iterable[Expr]) -> Chain:
        return Chain(sides, self.operators, self.modulus, self.conditions)

    def under(self, conditions: Iterable[Relation]) -> Chain:
        return Chain(self, self.operators, self.modulus, conditions)

    def map(self, change: Callable[[Expr], Expr]) -> Chain:
        conditions = [each.map(change) for each in self.conditions]
        return Chain(map(change, self), self.operators, self.modulus and change(self.modulus), conditions)


@dataclass(frozen=True, init=False)
class Claim:
    """Chains, each claimed wherever the assumptions and its own conditions hold."""

    chains: tuple[Chain, ...]
    assumptions: tuple[Relation, ...]

    def __init__(self, chains: Iterable[Iterable[Expr]], assumptions: Iterable[Relation] = ()) -> None:
        """A plain tuple of sides is a chain of equations."""
        object.__setattr__(self, "chains", tuple(each if isinstance(each, Chain) else Chain(each) for each in chains))
        object.__setattr__(self, "assumptions", tuple(assumptions))

    @property
    def sides(self) -> list[Expr]:
        return [side for chain in self.chains for side in chain]

    @property
    def links(self) -> list[tuple[Expr, Expr]]:
        """The two sides of each of `relations`, which need not be equations."""
        return [link for chain in self.chains for link in pairwise(chain)]

    @lazy
    def relations(self) -> list[Relation]:
        """What is claimed."""
        return [link for chain in self.chains for link in chain.links]

    @property
    def parts(self) -> list[Claim]:
        """Claims that say the same together, in which no chain has conditions of its own."""
        if not any(chain.conditions for chain in self.chains):
            return [self]
        groups: dict[tuple[Relation, ...], list[Chain]] = {}
        for chain in self.chains:
            groups.setdefault(chain.conditions, []).append(chain.under(()))
        return [Claim(chains, (*conditions, *self.assumptions)) for conditions, chains in groups.items()]

    @staticmethod
    def of_parts(parts: Iterable[Claim]) -> Claim:
        chains = [chain.under(part.assumptions) for part in parts for chain in part.chains]
        if len({chain.conditions for chain in chains}) == 1:
            return Claim([chain.under(()) for chain in chains], chains[0].conditions)
        return Claim(chains)

    @lazy
    def expressions(self) -> list[Expr]:
        moduli = [chain.modulus for chain in self.chains if chain.modulus]
        conditions = [each for chain in self.chains for each in chain.conditions]
        return self.sides + moduli + parts_of([*conditions, *self.assumptions])

    @lazy
    def nodes(self) -> list[Expr]:
        return nodes_of(*self.expressions)

    @lazy
    def kinds(self) -> frozenset[type]:
        return frozenset(map(type, self.nodes))

    @property
    def has_infinities(self) -> bool:
        return not self.kinds.isdisjoint(_INFINITE)

    @lazy
    def names(self) -> frozenset[str]:
        return frozenset().union(*[expression.names for expression in self.expressions])

    @lazy
    def indices(self) -> frozenset[str]:
        """To call p even does not make it an index."""
        conditions = [each for chain in self.chains for each in chain.conditions]
        parities = {id(each.left) for each in (*conditions, *self.assumptions) if isinstance(each, Parity)}
        return frozenset().union(*[indices_of(each) for each in self.expressions if id(each) not in parities])

    @property
    def names_in_sides(self) -> frozenset[str]:
        return frozenset().union(*[side.names for side in self.sides])

    @property
    def names_in_infinities(self) -> frozenset[str]:
        return frozenset().union(*[node.names for node in self.nodes if isinstance(node, Infinite)])

    @lazy
    def bound_variables(self) -> frozenset[str]:
        """Those of its sums, products and limits that no side has outside them."""
        variables = frozenset(node.variable for node in self.nodes if isinstance(node, Ranged | Infinite))
        return variables - self.names_in_sides

    def map(self, change: Callable[[Expr], Expr]) -> Claim:
        return Claim([chain.map(change) for chain in self.chains], [each.map(change) for each in self.assumptions])
