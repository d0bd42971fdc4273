"""Recalling the conversion of a page: its HTML, its run, and what it told other plugins."""

import re
from collections.abc import Callable
from contextlib import nullcontext
from copy import deepcopy
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from typing import Any

from markdown_exec import MarkdownConverter
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import get_plugin_logger
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page

from ...blocks.running.runner import PageRun
from ...memory import Memory
from ..patches import after_each_call, changed_attributes
from .inputs import Inputs
from .kernel import tracing_kernel

_log = get_plugin_logger("lucas")
# The extensions that plugins add, and whose effects beyond the page are known: they are these calls.
_KNOWN_PACKAGES = {"lucas_core", "markdown", "mkdocs_autorefs", "mkdocstrings", "pymdownx"}
_EFFECTS = [
    ("autorefs", "register_anchor"),
    ("mkdocstrings", "handlers.get_handler"),
    ("mkdocstrings", "handlers.inventory.register"),
]
_NUMBERED_ID = re.compile(r"exec-\d+--")  # markdown-exec numbers these through the whole site
_THE_PAGE = object()

Call = tuple[str, str, tuple[Any, ...], dict[str, Any]]


@dataclass
class _Conversion:
    """It holds no object of MkDocs, each of which would keep a whole earlier build alive."""

    run: PageRun
    attributes: dict[str, Any]
    anchor_links: dict[str, dict[str, str]]
    calls: list[Call]
    numbers: range  # those that markdown-exec gave out


class Conversions:
    def __init__(self, config: MkDocsConfig, files: Files, memory: Memory, inputs: Inputs, kernels: Path) -> None:
        self._config, self._files, self._memory, self._inputs, self._kernels = config, files, memory, inputs, kernels
        served = [each for each in files if each.inclusion.is_in_serve()]
        self._addresses = hash(tuple((each.src_uri, each.url, each.inclusion) for each in served))
        self._calls: list[Call] = []
        for plugin, path in _EFFECTS:
            if (owner := self._owner(plugin, path)) is not None:
                after_each_call(owner, path.rpartition(".")[2], self._noting(plugin, path))
        added = {type(each).__module__ for each in config.markdown_extensions if not isinstance(each, str)}
        self._unknown = sorted(each for each in added if each.partition(".")[0] not in _KNOWN_PACKAGES)
        if self._unknown:
            _log.info(f"every page is run at each rebuild, since it is not known what {self._unknown[0]} keeps of it")

    def _owner(self, plugin: str, path: str) -> Any:
        found, way = self._config.plugins.get(plugin), path.rpartition(".")[0]
        is_on = found and found.config.get("enabled", True)
        return (attrgetter(way)(found) if way else found) if is_on else None

    def _noting(self, plugin: str, path: str) -> Callable[..., None]:
        def note(*arguments: Any, **named: Any) -> None:
            self._calls.append((plugin, path, tuple(_THE_PAGE if isinstance(x, Page) else x for x in arguments), named))

        return note

    def converted(self, page: Page, convert: Callable[[], PageRun], is_notebook: bool, warnings: list[str]) -> PageRun:
        """A page that has a fault, or adds to `warnings`, is converted in every build."""
        slot = "conversion", page.file.src_uri
        made_from = page.file.content_string, page.markdown, repr(page.meta), self._addresses
        kept: _Conversion | None = self._memory.find(slot, made_from)
        if kept and (kept.numbers.start == MarkdownConverter.counter or not _has_numbered_ids(kept)):
            self._restore(kept, page)
            return kept.run

        before, first_number, warned = dict(vars(page)), MarkdownConverter.counter, len(warnings)
        self._calls = []
        with (
            self._inputs.tracing(but=page.file.abs_src_path) as trace,
            tracing_kernel(trace, self._kernels) if is_notebook else nullcontext(),
        ):
            run = convert()
        is_sound = not run.page.faults and len(warnings) == warned
        needs_its_module = "<backlinks " in (page.content or "")  # mkdocstrings fills that in later
        if is_sound and trace.repeatable and not self._unknown and not needs_its_module:
            made = changed_attributes(page, before)
            links = {file.src_uri: each for file, each in made.pop("links_to_anchors", {}).items()}
            numbers = range(first_number, MarkdownConverter.counter)
            self._memory.keep(slot, made_from, _Conversion(run, deepcopy(made), links, list(self._calls), numbers))
        return run

    def _restore(self, kept: _Conversion, page: Page) -> None:
        vars(page).update(deepcopy(kept.attributes))
        page.links_to_anchors = {self._files.src_uris[name]: each for name, each in kept.anchor_links.items()}
        MarkdownConverter.counter += len(kept.numbers)
        for plugin, path, arguments, named in kept.calls:
            method = attrgetter(path)(self._config.plugins[plugin])
            method(*[page if each is _THE_PAGE else each for each in arguments], **named)


def _has_numbered_ids(conversion: _Conversion) -> bool:
    return bool(conversion.numbers and _NUMBERED_ID.search(conversion.attributes["content"]))
