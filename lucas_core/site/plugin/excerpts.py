"""Material's blog converts each post again for each list that shows its opening. No block may run twice for that."""

import re
from collections.abc import Callable
from html import escape, unescape
from typing import Any
from urllib.parse import urljoin, urlsplit

from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from ..blocks.running import PageRun

_ADDRESS = re.compile(r'(<[a-z][^<>]*?\s(?:href|src)=")([^"]*)')


class Replay:
    """A runner that shows what each block showed in the post."""

    def __init__(self, run: PageRun) -> None:
        self._left = list(run.shown)

    def read(self, markdown: str) -> None:
        """It was checked in the post."""

    def run_block(self, source: str, *_: Any, **__: Any) -> str:
        place = next((k for k, (code, _) in enumerate(self._left) if code == source), None)
        return "" if place is None else self._left.pop(place)[1]


def render_excerpt(excerpt: Any, convert: Callable[[Page], None], finished: Callable[[str], str], view: Page) -> None:
    """It is made as for the post's own address, and then moved to that of the list."""
    post = excerpt.post

    def moved(address: str) -> str:
        parts = urlsplit(address)
        if parts.scheme or parts.netloc or parts.path.startswith("/"):
            return address
        target = urlsplit(urljoin(f"/{post.url}", address))
        return target._replace(path=get_relative_url(target.path[1:] or "./", view.url)).geturl()

    convert(post)
    excerpt.content = _ADDRESS.sub(lambda tag: tag[1] + escape(moved(unescape(tag[2]))), finished(excerpt.content))
