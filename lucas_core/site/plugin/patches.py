"""Reaching into the objects of other libraries, where no event does."""

import sys
import threading
import time
import typing
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from mkdocs.livereload import LiveReloadServer

from .serving import show_error

_POLLING_SECONDS = 0.5


def wrap(owner: object, method: str, wrapper: Callable[..., Any]) -> None:
    """The wrapper gets the method as it was, and then the arguments."""
    setattr(owner, method, partial(wrapper, getattr(owner, method)))


def after_each_call(owner: object, method: str, note: Callable[..., None]) -> None:
    def noted(call: Callable[..., Any], *arguments: Any, **named: Any) -> Any:
        result = call(*arguments, **named)
        note(*arguments, **named)
        return result

    wrap(owner, method, noted)


def changed_attributes(owner: object, before: dict[str, Any]) -> dict[str, Any]:
    """`before` is an earlier copy of `vars(owner)`."""
    return {name: value for name, value in vars(owner).items() if name not in before or before[name] is not value}


def release_earlier_builds() -> None:
    """Two caches would keep them alive, with every lucas_core that was ever loaded."""
    for clear in getattr(typing, "_cleanups", ()):
        clear()
    rendering = sys.modules.get("markdown_exec._internal.rendering")
    if cached := getattr(rendering, "_register_headings_processors", None):
        cached.cache_clear()


def keep_serving(server: LiveReloadServer, builder: Callable[[], None], site: Path) -> None:
    """After a rebuild that raises, MkDocs leaves every request hanging."""

    def build_or_show_error() -> None:
        pages = list(site.rglob("*.html"))
        try:
            builder()
        except (Exception, SystemExit) as error:
            print(error, file=sys.stderr)
            show_error(pages, f"The build stopped.\n\n{error.__context__ or error}")

    server.builder = build_or_show_error


def rebuild_on(changes: Callable[[], object], server: LiveReloadServer) -> None:
    """`server.watch` takes a thread for each path, and gives up on a file that is missing."""

    def poll() -> None:
        told = None
        while True:
            time.sleep(_POLLING_SECONDS)
            if (found := changes()) and found != told:
                with server._rebuild_cond:
                    server._want_rebuild = True
                    server._rebuild_cond.notify_all()
            told = found

    threading.Thread(target=poll, daemon=True).start()
