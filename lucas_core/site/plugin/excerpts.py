"""Material's blog converts each post again for each list that shows its opening. No block may run twice for that."""

import re
from collections.abc import Callable
from copy import deepcopy
from html import escape, unescape
from typing import Any
from urllib.parse import urljoin, urlsplit

from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from ..blocks.running.runner import PageRun
from ..memory import Memory
from .converting import Converter
from .patches import wrap

_ADDRESS = re.compile(r'(<[a-z][^<>]*?\s(?:href|src)=")([^"]*)')


class _Replay:
    """A runner that shows what each block showed in the post."""

    def __init__(self, run: PageRun) -> None:
        self._left = list(run.shown)

    def read(self, markdown: str) -> None:
        """It was checked in the post."""

    def run_block(self, source: str, *_: Any, **__: Any) -> str:
        place = next((k for k, (code, _) in enumerate(self._left) if code == source), None)
        return "" if place is None else self._left.pop(place)[1]


def finish_excerpt(
    excerpt: Any, run: PageRun, converter: Converter, filled_in: Callable[[str], str], memory: Memory
) -> None:
    """It is made as for the post's own address, and then moved to that of the list. Its faults are the post's."""

    def made(render: Callable[[Page, str], None], separator: str) -> tuple[str, Any, Any]:
        with converter.running(_Replay(run)):
            render(excerpt.post, separator)
        return run.finished(excerpt.content)[1], excerpt.more, excerpt.toc

    def render_for(render: Callable[[Page, str], None], view: Page, separator: str) -> None:
        html, excerpt.more, toc = memory.recall(("excerpt", run.page.name), run, lambda: made(render, separator))
        excerpt.toc = deepcopy(toc)
        excerpt.content = _ADDRESS.sub(
            lambda tag: tag[1] + escape(_moved(unescape(tag[2]), excerpt.post, view)), filled_in(html)
        )

    wrap(excerpt, "render", render_for)


def _moved(address: str, old: Page, new: Page) -> str:
    if address.startswith("/") or re.match(r"[\w+.-]+:", address):
        return address
    target = urlsplit(urljoin(f"/{old.url}", address))
    return target._replace(path=get_relative_url(target.path[1:] or "./", new.url)).geturl()
