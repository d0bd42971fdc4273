"""Finding the code blocks of a page, and refusing those that would silently not run."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pygments.lexers import find_lexer_class_by_name
from pygments.util import ClassNotFound

_OPENING = re.compile(r"(?P<margin>[\s>]*)(?P<fence>`{3,}|~{3,})\s*(?P<language>[^\s`]*)(?P<options>[^`]*)$")
_OPTION = re.compile(r'\s+([a-z_]+)="([^"]*)"')
_ON, _OFF = {"on", "yes", "true", "1"}, {"off", "no", "false", "0"}
_CHOICES = {
    "exec": _ON | _OFF,
    "html": _ON | _OFF,
    "source": {"above", "below", "material-block", "tabbed-left", "tabbed-right"},
}
_FREE_OPTIONS = {"id", "result", "session", "title"}
_MEANT_TO_RUN = re.compile(r"^\s*(page\.\w+\(|assert\b)", re.MULTILINE)


class Block(NamedTuple):
    line: int  # of the opening fence
    language: str
    options: str
    code: str
    closed: bool = True

    @property
    def runs(self) -> bool:
        return dict(_OPTION.findall(self.options)).get("exec") in _ON

    @property
    def problem(self) -> str | None:
        if not self.closed:
            return "this code block is never closed"
        if garbled := _OPTION.sub("", self.options).strip():
            return f"cannot read '{garbled}' in this fence; write options like exec=\"on\""
        for name, value in _OPTION.findall(self.options):
            if name not in _CHOICES.keys() | _FREE_OPTIONS:
                return f"unknown option '{name}' in this fence; to run the block, write exec=\"on\""
            if value not in _CHOICES.get(name, {value}):
                return f'{name}="{value}" is not one of: {", ".join(sorted(_CHOICES[name]))}'
        if self.runs:
            return None if self.language == "python" else f"only python blocks are run, not '{self.language}'"
        try:
            find_lexer_class_by_name(self.language or "text")
        except ClassNotFound:
            return f"unknown language '{self.language}' in this fence"
        if self.language != "markdown" and _MEANT_TO_RUN.search(self.code):
            return 'this block checks something, but is never run; open it with ```python exec="on"'
        return None


def blocks_of(source: str) -> Iterator[Block]:
    lines = enumerate(source.splitlines(), 1)
    for number, line in lines:
        if opening := _OPENING.match(line):
            code, closed = [], False
            for _, inner in lines:
                if closed := inner.lstrip(" \t>").rstrip() == opening["fence"]:
                    break
                code.append(inner[len(opening["margin"]) :])
            yield Block(number, opening["language"], opening["options"], "\n".join(code), closed)
