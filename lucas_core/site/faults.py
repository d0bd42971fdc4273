"""What stops a build."""

from textwrap import indent
from typing import NamedTuple


class Fault(NamedTuple):
    file: str
    line: int | None
    message: str

    def __str__(self) -> str:
        first, _, rest = self.message.partition("\n")
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {first}" + (f"\n{indent(rest, '  ')}" if rest else "")


class PageError(Exception):
    """A page says something that is not so, or uses a block wrongly."""


def line_of(needle: str, source: str) -> int | None:
    offset = source.find(needle) if needle else -1
    return source.count("\n", 0, offset) + 1 if offset >= 0 else None
