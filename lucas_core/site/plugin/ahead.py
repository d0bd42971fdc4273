"""Running the notebooks while the pages before them are converted. A kernel has a process of its own."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from copy import copy
from functools import partial
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page

from . import settings
from .patches import changed_attributes


class NotebooksAhead:
    def __init__(self, config: MkDocsConfig, files: Files) -> None:
        self._results: dict[str, Future[dict[str, Any] | None]] = {}
        work = []
        for file in files.documentation_pages():
            if file.page and settings.is_notebook(config, file):
                twin = settings.notebook_plugin(config).on_pre_page(copy(file.page), config, files)
                self._results[file.src_uri] = Future()
                work.append(partial(_render, twin, config, files, self._results[file.src_uri]))
        # One after another, as mkdocs-jupyter has global state; and as a daemon, so that Ctrl-C need not wait.
        threading.Thread(target=lambda: [each() for each in work], daemon=True).start()

    def render(self, page: Page, in_its_turn: Callable[[], None]) -> None:
        """One that failed is run again, since it may have needed a file that an earlier page writes."""
        if (result := self._results.get(page.file.src_uri)) and (made := result.result()):
            vars(page).update(made)
            return
        for each in self._results.values() if result else ():
            each.result()
        in_its_turn()


def _render(twin: Page, config: MkDocsConfig, files: Files, result: "Future[dict[str, Any] | None]") -> None:
    before, made = dict(vars(twin)), None
    try:
        twin.render(config, files)
        made = changed_attributes(twin, before)
    except Exception:
        pass  # it is told when the notebook has its turn
    finally:
        result.set_result(made)
