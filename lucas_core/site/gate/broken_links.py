"""Checking every address in the built site, those made by code included."""

import posixpath
import re
from collections.abc import Callable, Collection, Iterator
from functools import cache, partial
from html import unescape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import SplitResult, unquote, urlsplit

from ..memory import Memory

_TAG = re.compile(r"""<!--.*?-->|<([a-z][\w:-]*)(\s(?:"[^"]*"|'[^']*'|[^<>"'])*)>""", re.IGNORECASE | re.DOTALL)
_ATTRIBUTE = re.compile(r"""([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))""")
_SCRIPT_OR_STYLE = re.compile(r"(<(script|style)\b[^<>]*>)(.*?)</\2>", re.IGNORECASE | re.DOTALL)
_IN_STYLE = re.compile(r"""(?:url\(\s*["']?|@import\s*["'])((?:https?:)?//[^\s"')]+)""", re.IGNORECASE)
_IN_SCRIPT = re.compile(
    r"""(?:\b(?:import|from|fetch|importScripts|src|url)["']?\s*[(=:]?\s*["'`]|["'`](?=[^\s"'`]+\.m?js\b))"""
    r"""((?:https?:)?//[^\s"'`]+)"""
)
# A script's file may mention any address, so there only an import counts.
_IMPORT = re.compile(r"""^import\b(?:[^;"'`]*\bfrom)?\s*["']((?:https?:)?//[^\s"']+)""", re.MULTILINE)
_SCRIPT = re.compile(r"\.m?js(?:\?|$)")
_MERMAID_ADDRESS = re.compile(r"""["'`](https?://[^\s"'`]*mermaid[^\s"'`]*\.js)["'`]""")
_SETS_MERMAID = re.compile(r"""(?:\.mermaid|\[["']mermaid["']\])\s*=[^=]""")
_ADDRESS_ATTRIBUTES = ("href", "xlink:href", "src", "poster", "data", "background")
_LINK_TAGS = {"a", "area"}
_UNLOADED_RELATIONS = {"alternate", "author", "canonical", "license", "me", "next", "prev"}
_FOREIGN = "a page must load nothing from another host"
DIAGRAM = f"{_FOREIGN}, but for a Mermaid diagram the theme loads"


class _Parsed(NamedTuple):
    ids: set[str]
    addresses: set[tuple[str, bool]]  # each with whether the browser loads it unasked
    has_diagram: bool = False


def broken_addresses(
    site: Path, site_url: str, other_hosts: Collection[str] = (), memory: Memory | None = None
) -> Iterator[tuple[Path, str, str]]:
    """The file, the address, and what is wrong with it. Pages may load from `other_hosts`."""
    built = _BuiltSite(site, site_url, other_hosts, memory or Memory())
    for name, parsed in sorted(built.in_use().items()):
        for address, loaded in sorted(parsed.addresses):
            if wrong := built.problem(name, address, loaded):
                yield site / name, address, wrong
        for address in built.diagram_library(name) if parsed.has_diagram else []:
            if built.problem(name, address, True):
                yield site / name, address, DIAGRAM


class _BuiltSite:
    """Files are named by their paths within the site."""

    def __init__(self, site: Path, site_url: str, other_hosts: Collection[str], memory: Memory) -> None:
        self._site, self._home = site, urlsplit(site_url)
        self._allowed = {self._home.hostname, None, *other_hosts}
        self._files = {path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()}
        self.parsed: dict[str, _Parsed] = {}
        for name in self._files:
            if parse := _PARSERS.get(posixpath.splitext(name)[1]):
                data = (site / name).read_bytes()
                self.parsed[name] = memory.recall(("links", name), data, partial(_decoded, parse, data))

    def in_use(self) -> dict[str, _Parsed]:
        """A script that no page loads is only a download."""
        pages = {name: each for name, each in self.parsed.items() if not _SCRIPT.search(name)}
        return pages | {x: self.parsed[x] for name in pages for x in self._scripts(name) if x in self.parsed}

    def _scripts(self, name: str) -> list[str]:
        """Those that a page loads: a file of the site by its name, and any other by its address."""
        loaded = [address for address, loaded in self.parsed[name].addresses if loaded and _SCRIPT.search(address)]
        return [self._target(name, each.partition("?")[0]) or each for each in loaded]

    def problem(self, name: str, address: str, loaded: bool) -> str | None:
        if not (parts := _parts(address)):
            return "broken link"
        if parts.scheme or parts.netloc:
            return _FOREIGN if loaded and parts.hostname not in self._allowed else None
        if (target := self._target(name, parts.path)) is None:
            return "broken link"
        if parts.fragment and target.endswith(".html") and unquote(parts.fragment) not in self.parsed[target].ids:
            return "broken link: there is no such anchor"
        return None

    def _target(self, name: str, path: str) -> str | None:
        if not path:
            return name
        path = unquote(path)
        folder = posixpath.dirname(name)
        if path.startswith("/"):
            folder, path = "", path.removeprefix(self._home.path).lstrip("/")
        target = posixpath.normpath(posixpath.join(folder, path))
        index = "index.html" if target == "." else f"{target}/index.html"
        return target if target in self._files else index if index in self._files else None

    def diagram_library(self, name: str) -> set[str]:
        """Where the theme's script gets Mermaid from, unless the page brings its own."""
        scripts = self._scripts(name)
        texts = [(self._site / x).read_text("utf-8", "replace") for x in (name, *scripts) if x in self._files]
        if any("mermaid" in each.lower() for each in scripts if "//" in each) or any(map(_SETS_MERMAID.search, texts)):
            return set()
        return {address for text in texts[1:] for address in _MERMAID_ADDRESS.findall(text)}


@cache
def _parts(address: str) -> SplitResult | None:
    try:
        return urlsplit(address)
    except ValueError:
        return None


def _decoded(parse: Callable[[str], _Parsed], data: bytes) -> _Parsed:
    return parse(data.decode("utf-8", "replace"))


def _page(html: str) -> _Parsed:
    ids, addresses, has_diagram = set(), set(), False
    for _, tag, inner in _SCRIPT_OR_STYLE.findall(html):
        addresses |= {(each, True) for each in (_IN_STYLE if tag.lower() == "style" else _IN_SCRIPT).findall(inner)}
    for tag, written in set(_TAG.findall(_SCRIPT_OR_STYLE.sub(r"\1", html))):
        attributes = {name.lower(): unescape("".join(value)) for name, *value in _ATTRIBUTE.findall(written)}
        is_link = tag.lower() in _LINK_TAGS
        ids |= {attributes.get("id", ""), attributes.get("name", "") if is_link else ""}
        if is_link or attributes.get("rel") not in _UNLOADED_RELATIONS:
            addresses |= {(each.strip(), not is_link) for each in _addresses_in(attributes)}
        addresses |= {(each, True) for each in _IN_STYLE.findall(attributes.get("style", ""))}
        has_diagram |= tag.lower() == "pre" and "mermaid" in attributes.get("class", "").split()
    return _Parsed(ids, addresses, has_diagram)


def _loading(pattern: re.Pattern[str], text: str) -> _Parsed:
    return _Parsed(set(), {(address, True) for address in pattern.findall(text)})


_PARSERS: dict[str, Callable[[str], _Parsed]] = {
    ".html": _page,
    ".css": partial(_loading, _IN_STYLE),
    ".js": partial(_loading, _IMPORT),
    ".mjs": partial(_loading, _IMPORT),
}


def _addresses_in(attributes: dict[str, str]) -> Iterator[str]:
    yield from (attributes[name] for name in _ADDRESS_ATTRIBUTES if name in attributes)
    if not (choices := attributes.get("srcset", "")).startswith("data:"):
        yield from (each.split()[0] for each in choices.split(",") if each.strip())
