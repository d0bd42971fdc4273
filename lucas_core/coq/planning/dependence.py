"""The first linear relation among vectors."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from flint import fmpq

from ...algebra.rational import Value

_Vector = dict[Hashable, Value]


def first_relation(vectors: Iterable[Mapping[Any, Value]]) -> list[Value] | None:
    """The c for which vector d is c[0] times vector 0 + ... + c[d-1] times vector d-1, with d least."""
    basis: list[tuple[Hashable, _Vector, _Vector]] = []  # a pivot, a vector, and the mixture that gives it
    for count, given in enumerate(vectors):
        vector, mixture = dict(given), dict[Hashable, Value]({count: fmpq(1)})
        for pivot, other, its_mixture in basis:
            if pivot in vector:
                scale = vector[pivot] / other[pivot]
                vector, mixture = _less(vector, scale, other), _less(mixture, scale, its_mixture)
        if not vector:
            return [-mixture.get(each, fmpq(0)) for each in range(count)]
        basis.append((next(iter(vector)), vector, mixture))
    return None


def _less(vector: _Vector, scale: Value, other: _Vector) -> _Vector:
    result = vector | {key: vector.get(key, fmpq(0)) - scale * entry for key, entry in other.items()}
    return {key: entry for key, entry in result.items() if entry != 0}
