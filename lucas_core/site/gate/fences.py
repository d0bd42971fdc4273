"""Finding the code blocks of a page, and refusing those that would silently not run."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pygments.lexers import find_lexer_class_by_name
from pygments.util import ClassNotFound

_OPENING = re.compile(
    r"(?P<margin>[\s>]*)(?P<fence>`{3,}|~{3,})\s*\.?(?P<language>(?![a-z_]+=)[^\s`]*|)(?P<options>[^`]*)$"
)
_OPTION = re.compile(r'(?:^|\s+)([a-z_]+)="([^"]*)"')
_ATTRIBUTES = re.compile(r"(?!.*pycon)\w*\s*\{.*\}\s*")  # as in ```{.cpp title=a}
_ON, _OFF = {"on", "yes", "true", "1"}, {"off", "no", "false", "0"}
_CHOICES = {
    "exec": _ON | _OFF,
    "html": _ON | _OFF,
    "source": {"above", "below", "material-block", "tabbed-left", "tabbed-right"},
}
_FREE_OPTIONS = {"hl_lines", "id", "linenums", "result", "session", "title"}
_DRAWN_LANGUAGES = {"math", "mermaid"}
_CHECKING_CALL = re.compile(r"\bpage\s*\.\s*(?:state|steps|erratum|derive|family|first_terms)\s*\(")
_MEANT_TO_RUN = re.compile(r"^\s*(page\.\w+\(|assert\b)", re.MULTILINE)
_EXAMPLE_LINE = re.compile(r"^\s*(>>>|\.\.\.).*", re.MULTILINE)
_COMMENT_OR_CODE_SPAN = re.compile(r"<!--.*?-->|(?<!`)(`+)(?!`)((?:(?!\n\s*\n).)+?)(?<!`)\1(?!`)", re.DOTALL)
HOW_TO_RUN = 'open it with ```python exec="on" on a line of its own, and close it with ```'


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
    def is_meant_to_run(self) -> bool:
        return "exec" in self.options or bool(_CHECKING_CALL.search(self.code))

    @property
    def last_line(self) -> int:
        return self.line + self.code.count("\n") + bool(self.code) + self.closed

    @property
    def problem(self) -> str | None:
        if not self.closed:
            return "this code block is never closed"
        if _ATTRIBUTES.fullmatch(self.language + self.options) and "exec" not in self.options:
            return self._unrun_check()
        if garbled := _OPTION.sub("", self.options).strip():
            return f"cannot read '{garbled}' in this fence; write options like exec=\"on\""
        for name, value in _OPTION.findall(self.options):
            if name not in _CHOICES.keys() | _FREE_OPTIONS:
                return f"unknown option '{name}' in this fence; to run the block, write exec=\"on\""
            if value not in _CHOICES.get(name, {value}):
                return f'{name}="{value}" is not one of: {", ".join(sorted(_CHOICES[name]))}'
        if self.runs:
            return None if self.language == "python" else f"only python blocks are run, not '{self.language}'"
        if not _is_known(self.language):
            return f"unknown language '{self.language}' in this fence"
        return self._unrun_check()

    def _unrun_check(self) -> str | None:
        unrun = _EXAMPLE_LINE.sub("", self.code) if self.language == "pycon" else self.code
        if self.language != "markdown" and (_MEANT_TO_RUN.search(unrun) or _CHECKING_CALL.search(unrun)):
            return f"this block checks something, but is never run; {HOW_TO_RUN}"
        return None


def _is_known(language: str) -> bool:
    try:
        return language in _DRAWN_LANGUAGES or bool(find_lexer_class_by_name(language or "text"))
    except ClassNotFound:
        return False


def blocks_of(source: str) -> Iterator[Block]:
    lines = enumerate(source.split("\n"), 1)
    for number, line in lines:
        if opening := _OPENING.match(line):
            code, closed = [], False
            for _, inner in lines:
                if closed := inner.lstrip(" \t>").rstrip() == opening["fence"]:
                    break
                code.append(inner[len(opening["margin"]) :])
            yield Block(number, opening["language"], opening["options"], "\n".join(code), closed)


def prose_of(source: str) -> str:
    """The page with its code blocks blanked, line for line."""
    lines = source.split("\n")
    for block in blocks_of(source):
        start = block.line - 1
        end = min(block.last_line, len(lines))
        lines[start:end] = [""] * (end - start)
    return "\n".join(lines)


def stray_calls(source: str) -> Iterator[int]:
    """The lines where a call such as page.state(...) stands outside any block, and is no mention in a sentence."""
    prose = prose_of(source)

    def blank_if_harmless(span: re.Match[str]) -> str:
        ticks, code = span.groups()
        line_before, line_after = prose[: span.start()].rpartition("\n")[2], prose[span.end() :].partition("\n")[0]
        in_sentence = any(character.isalpha() for character in line_before + line_after)
        is_mention = not ticks or not re.search("[\"']", code) or (ticks == "`" and in_sentence and "exec=" not in code)
        return "\n" * span[0].count("\n") if is_mention else span[0]

    rest = _COMMENT_OR_CODE_SPAN.sub(blank_if_harmless, prose)
    for call in _CHECKING_CALL.finditer(rest):
        yield rest.count("\n", 0, call.start()) + 1
