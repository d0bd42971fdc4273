"""What stops a build."""

import json
import re
from textwrap import indent
from typing import NamedTuple

from ...plain_text import harmless

_WORDS_SOUGHT = 100
_BETWEEN_WORDS = r'(?:[\s>",]|\\n)+'


class Fault(NamedTuple):
    file: str
    line: int | None
    message: str
    is_refutation: bool = False

    def caused_by(self, error: BaseException) -> "Fault":
        return self._replace(is_refutation=isinstance(error, Refutation))

    def __str__(self) -> str:
        first, _, rest = self.message.partition("\n")
        place = f"{self.file}:{self.line}" if self.line else self.file
        return harmless(f"{place}: {first}" + (f"\n{indent(rest, '  ')}" if rest else ""))


class PageError(Exception):
    """A page says something that is not so, or uses a block wrongly."""


class Refutation(PageError):
    """A claim on a page is false."""


def line_of(needle: str, source: str) -> int | None:
    """Where a text starts in a page or a notebook, however its lines are indented, quoted or stored."""
    words = needle.split()[:_WORDS_SOUGHT]
    for spelt in (words, [json.dumps(word, ensure_ascii=False)[1:-1] for word in words]):
        if words and (found := re.search(_BETWEEN_WORDS.join(map(re.escape, spelt)), source)):
            return source.count("\n", 0, found.start()) + 1
    return None
