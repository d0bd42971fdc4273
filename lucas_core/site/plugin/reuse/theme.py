"""Recalling what the theme and the search make of a page."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from jinja2 import BytecodeCache, Environment, Template
from jinja2.bccache import Bucket
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils.templates import TemplateContext

from ...memory import Memory
from ..patches import wrap
from .tracing import is_installed

# With these, a template shows no more of other pages than the navigation holds.
_KNOWN_THEMES = {"material", "mkdocs", "readthedocs"}
_KNOWN_PLUGINS = {"autorefs", "lucas", "markdown-exec", "mkdocs-jupyter", "mkdocstrings", "search"} | {
    f"material/{name}" for name in ("blog", "meta", "offline", "search", "tags")
}


class _CompiledTemplates(BytecodeCache):
    def __init__(self, memory: Memory) -> None:
        self._memory = memory

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._memory.find(("template", bucket.key), bucket.checksum)

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._memory.keep(("template", bucket.key), bucket.checksum, bucket.code)


def recall_theme_files(config: MkDocsConfig, memory: Memory) -> None:
    """The compiled templates, and the list of an installed theme's files, among which Material has all its icons."""

    def names(find: Callable[..., list[str]], **filters: Any) -> list[str]:
        return list(memory.recall("theme files", (config.theme.dirs, list(filters)), partial(find, **filters)))

    def environment(make: Callable[[], Environment]) -> Environment:
        env = make()
        env.bytecode_cache = _CompiledTemplates(memory)
        if all(map(is_installed, config.theme.dirs)):
            wrap(env, "list_templates", names)
        return env

    wrap(config.theme, "get_env", environment)


def recall_templates(env: Environment, config: MkDocsConfig, nav: Navigation, files: Files, memory: Memory) -> None:
    plugins = {name.partition(" #")[0] for name in config.plugins}
    if config.theme.name not in _KNOWN_THEMES or config.theme.custom_dir or not plugins <= _KNOWN_PLUGINS:
        return
    pages = [file.page for file in files.documentation_pages() if file.page]
    around = hash((_outline(nav.items), *map(_heading, pages)))

    class Recalled(Template):
        def render(self, *arguments: Any, **named: Any) -> str:
            context, render = dict(*arguments, **named), partial(super().render, *arguments, **named)
            page = context.get("page")
            if type(page) is not Page or not context.keys() <= TemplateContext.__annotations__.keys():
                return render()  # a plugin has added to it, as for tags and posts
            return memory.recall(("theme", page.file.src_uri), (around, _appearance(page)), render)

    env.template_class = Recalled


def recall_search(config: MkDocsConfig, memory: Memory) -> None:
    """For the search of Material, and that of MkDocs."""
    plugin = config.plugins.get("material/search") or config.plugins.get("search")
    index: Any = getattr(plugin, "search_index", None)
    entries = getattr(index, "entries", getattr(index, "_entries", None))
    if entries is None:
        return

    def add_entries(add: Callable[[Page], None], page: Page) -> None:
        def made() -> list[dict[str, Any]]:
            add(page)
            return entries[start:]

        start = len(entries)
        entries[start:] = map(dict, memory.recall(("search", page.file.src_uri), _appearance(page), made))

    wrap(index, "add_entry_from_context", add_entries)


def _heading(page: Page) -> tuple[str, ...]:
    return page.url, str(page.title), repr(page.meta), str(page.edit_url)


def _appearance(page: Page) -> tuple[object, ...]:
    return *_heading(page), page.content, str(page.toc)


def _outline(items: Iterable[Any]) -> tuple[object, ...]:
    return tuple((str(each.title), getattr(each, "url", None), _outline(each.children or ())) for each in items)
