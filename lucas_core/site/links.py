"""Checking every address in the built site, those made by code included."""

import re
from collections.abc import Iterator
from functools import cache
from html import unescape
from pathlib import Path
from urllib.parse import unquote, urlsplit

_ADDRESS = re.compile(r"<(a|link|script|img|iframe)\b[^<>]*?\s(?:href|src)=\"([^\"]*)\"([^<>]*)>")
_ID = re.compile(r'\sid="([^"]*)"')


def broken_addresses(site: Path, base: str) -> Iterator[tuple[Path, str, str]]:
    """The page, the address, and what is wrong with it. `base` is the path under which the site is served."""

    @cache
    def ids(file: Path) -> set[str]:
        return set(map(unescape, _ID.findall(file.read_text("utf-8"))))

    @cache
    def resolved(folder: Path, path: str) -> Path | None:
        target = site / path.removeprefix(base).lstrip("/") if path.startswith("/") else folder / path
        target = target.resolve()
        target = target / "index.html" if target.is_dir() else target
        return target if target.is_file() and target.is_relative_to(site) else None

    for page in sorted(site.rglob("*.html")):
        found = {
            match.groups()[:2] for match in _ADDRESS.finditer(page.read_text("utf-8")) if "canonical" not in match[0]
        }
        for tag, address in sorted(found):
            parts = urlsplit(address := unescape(address))
            if parts.scheme or parts.netloc:
                if tag != "a" and parts.netloc:
                    yield page, address, "a page must load nothing from another host"
            elif (target := resolved(page.parent, unquote(parts.path)) if parts.path else page) is None:
                yield page, address, "broken link"
            elif parts.fragment and unquote(parts.fragment) not in ids(target):
                yield page, address, "broken link: there is no such anchor"
