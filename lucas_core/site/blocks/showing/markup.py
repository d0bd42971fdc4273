"""Small pieces of HTML."""

from collections.abc import Iterable, Sequence
from functools import cache
from html import escape

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

_FORMATTER = HtmlFormatter(wrapcode=True)


def link(address: str, inner: str) -> str:
    return f'<a href="{escape(address)}">{inner}</a>'


@cache
def code(source: str, language: str) -> str:
    return str(highlight(source, get_lexer_by_name(language), _FORMATTER))


def folded(summary: str, inner: str) -> str:
    return f'<details class="fold" data-search-exclude><summary>{summary}</summary>{inner}</details>'


def scrolling(inner: str) -> str:
    return f'<div class="scroll" tabindex="0">{inner}</div>'


def table(head: Sequence[str], rows: Iterable[Sequence[str]], kind: str = "numbers", caption: str = "") -> str:
    header = "".join(f'<th scope="col">{cell}</th>' for cell in head)
    body = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    caption = caption and f"<caption>{caption}</caption>"
    inner = f"{caption}<thead><tr>{header}</tr></thead><tbody>{body}</tbody>"
    return scrolling(f'<table class="{kind}" data-search-exclude>{inner}</table>')


def shape(tag: str, kind: str, inner: str = "", **attributes: float | str) -> str:
    """An element of an SVG drawing."""
    written = " ".join(f'{k}="{v if isinstance(v, str) else format(v, ".5g")}"' for k, v in attributes.items())
    return f'<{tag} class="{kind}" {written}>{inner}</{tag}>'


def numeral(value: object) -> str:
    return str(value).replace("-", "−")
