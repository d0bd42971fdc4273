"""TeX macros in a page's formulas. They are written out first, so that what is checked is what is shown."""

import re
from collections.abc import Mapping

from ...documents.source.files import Files
from ...documents.source.macros import Expander
from ...documents.source.tokens import FAULT, PARAGRAPH, joined, tokens_of
from ..gate.displays import MARK, is_marked
from ..gate.faults import PageError

_DEFINING = re.compile(
    r"\\(?:(?:new|renew|provide)command|[gex]?def|let|DeclareMathOperator|DeclarePairedDelimiter)(?![A-Za-z])"
)


def preamble_of(macros: Mapping[str, str]) -> str:
    r"""TeX for the plugin's option, in which `Fib: F_{#1}` defines \Fib with one argument."""
    definitions = []
    for name, body in macros.items():
        if not re.fullmatch(r"\\?[A-Za-z]+", name):
            raise PageError(f"the name of a macro has letters only, unlike '{name}'")
        braces = [each.text for each in tokens_of(body)]
        if braces.count("{") != braces.count("}"):
            raise PageError(f"the braces of the macro {name} do not match")
        count = max(map(int, re.findall(r"(?<!\\)#([1-9])", body)), default=0)
        command = "\\" + name.removeprefix("\\")
        definitions.append(rf"\newcommand{{{command}}}[{count}]{{{joined(tokens_of(body))}}}")
    return "".join(definitions)


class Macros:
    """Those of the site, and those that the page has defined so far."""

    def __init__(self, preamble: str) -> None:
        self._expander: Expander | None = None
        self.written_out(preamble)

    def written_out(self, tex: str) -> str:
        """Empty if the formula only defines."""
        if not self._expander and not _DEFINING.search(tex):
            return tex
        self._expander = self._expander or Expander(Files(None))
        tokens = list(self._expander.expanded(tokens_of(tex)))
        if faults := [each.text.removeprefix(FAULT) for each in tokens if each.text.startswith(FAULT)]:
            raise PageError(f"bad TeX: {faults[0]}")
        text = joined(each for each in tokens if each.text != PARAGRAPH and not each.text.startswith("%"))
        return f"{text} {MARK}\n" if text and is_marked(tex) else text
