"""markdown-it-py finds the blocks. Two rules are added, since a row of a display may look like a list or a heading."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock

from .inline import ENVIRONMENTS

DEEPEST = 60
_LONGEST_DISPLAY = 500  # lines
_CODE_SPAN = re.compile(r"(`+)[^`]+\1")
_OPENS = re.compile(rf"(?<!\\)\\{{1,2}}\[|\\begin\{{(?:{ENVIRONMENTS})\*?\}}")
_CLOSES = re.compile(rf"\\\]|\\end\{{(?:{ENVIRONMENTS})\*?\}}")
_IS_PROSE = re.compile(r"#+ |[A-Z][a-z]+ [a-z]+ ")
_DIRECTIVE = re.compile(r"(:{3,})\s*(\{[A-Za-z][\w:-]*\}.*)")


@cache
def parser() -> MarkdownIt:
    """It leaves the text of each block as it is."""
    md = MarkdownIt("commonmark", {"maxNesting": DEEPEST}).disable(["inline", "text_join", "reference"])
    md.block.ruler.before("lheading", "display", _display, {"alt": ["paragraph"]})
    md.block.ruler.before("fence", "colon_fence", _colon_fence, {"alt": ["paragraph"]})
    return md


def _line(state: StateBlock, number: int) -> str:
    return state.src[state.bMarks[number] + state.tShift[number] : state.eMarks[number]]


def _display(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """From a line that leaves a display open to the line that closes it."""
    dollars = others = 0
    for number in range(first, min(end, first + _LONGEST_DISPLAY)):
        text = _line(state, number)
        if number > first and state.isEmpty(number - 1) and _IS_PROSE.match(text):
            return False
        text = _CODE_SPAN.sub("", text)
        dollars ^= text.count("$$") % 2
        others = max(others + len(_OPENS.findall(text)) - len(_CLOSES.findall(text)), 0)
        if not dollars and not others:
            return number > first and (silent or _add(state, "display", first, number + 1, number + 1))
    return False


def _colon_fence(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """MyST's :::{name}."""
    if not (opening := _DIRECTIVE.match(_line(state, first))) or silent:
        return bool(opening)
    last = next((k for k in range(first + 1, end) if _line(state, k).strip() == opening[1]), end)
    _add(state, "fence", first + 1, last, min(last + 1, end))
    state.tokens[-1].map, state.tokens[-1].info = [first, state.line], opening[2]
    return True


def _add(state: StateBlock, kind: str, first: int, last: int, after: int) -> bool:
    token = state.push(kind, "", 0)
    token.content, token.map, state.line = state.getLines(first, last, state.blkIndent, True), [first, after], after
    return True
