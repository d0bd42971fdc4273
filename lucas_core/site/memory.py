"""What one build leaves for the next under `mkdocs serve`."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

T = TypeVar("T")


class Memory:
    """Each slot holds its last result, with what that was made from. `mkdocs build` has one that keeps nothing."""

    def __init__(self, keeps: bool = False) -> None:
        self.keeps = keeps
        self._slots: dict[Hashable, tuple[object, Any]] = {}

    def recall(self, slot: Hashable, made_from: object, make: Callable[[], T]) -> T:
        if (result := self.find(slot, made_from)) is None:
            self.keep(slot, made_from, result := make())
        return result

    def find(self, slot: Hashable, made_from: object) -> Any:
        kept = self._slots.get(slot)
        return kept[1] if kept and kept[0] == made_from else None

    def keep(self, slot: Hashable, made_from: object, result: object) -> None:
        if self.keeps:
            self._slots[slot] = made_from, result
