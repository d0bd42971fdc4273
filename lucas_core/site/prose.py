"""Finishing the HTML that Markdown made: mathematics is typeset, and wide tables get a box to scroll in."""

import re
from html import unescape

from .faults import Fault, PageError, line_of
from .markup import scrolling
from .page import Page
from .typeset import displayed, mathml

_MATH = re.compile(r'<(span|div) class="arithmatex">\s*\\[(\[](.*?)\\[)\]]\s*</\1>', re.DOTALL)
_TABLE = re.compile(r"<table>(.*?)</table>", re.DOTALL)
_NOT_PROSE = re.compile(r"<(pre|code|math|script|textarea)\b.*?</\1>|<[^<>]*>", re.DOTALL)
_FORMULA = re.compile(r"(<math\b.*?</math>)([.,;:?)]*)", re.DOTALL)  # with punctuation that must not wrap alone
_TOKEN = re.compile(r'<span data-math="(\d+)">[^<]*</span>')
_TAG = re.compile(r"<[^<>]*>")
_RAW_TEX = re.compile(r"\$\S+|\\[A-Za-z]{2,}")


class MathStore:
    """Holds a page's MathML while the search index is made, which is slow on it and needs only the text."""

    def __init__(self) -> None:
        self._held: list[str] = []

    def hold(self, html: str) -> str:
        def token(match: re.Match[str]) -> str:
            self._held.append(f'<span class="together">{match[0]}</span>' if match[2] else match[0])
            return f'<span data-math="{len(self._held) - 1}">{_TAG.sub("", match[0])}</span>'

        return _FORMULA.sub(token, html)

    def restore(self, html: str) -> str:
        return _TOKEN.sub(lambda match: self._held[int(match[1])], html)


def typeset_or_note(tex: str, display: bool, page: Page) -> str:
    try:
        return displayed(tex) if display else mathml(tex)
    except PageError as error:
        page.faults.append(Fault(page.file, line_of(tex.strip().partition("\n")[0], page.source), str(error)))
        return ""


def finished(html: str, page: Page) -> str:
    html = _MATH.sub(lambda match: typeset_or_note(unescape(match[2]), match[1] == "div", page), html)
    if raw := _RAW_TEX.search(_NOT_PROSE.sub(" ", html)):
        message = f"bad TeX: '{unescape(raw[0])}' is not between a matching pair of $ signs"
        page.faults.append(Fault(page.file, line_of(unescape(raw[0]), page.source), message))
    html = html.replace(" ∎", "&nbsp;∎")
    return _TABLE.sub(lambda match: scrolling(f'<table class="plain">{match[1]}</table>'), html)
