"""Running the notebooks while the pages before them are converted. A kernel has a process of its own."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from copy import copy
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page

from . import settings
from .patches import changed_attributes
from .reuse.tracing import Tracer


class NotebooksAhead:
    def __init__(self, config: MkDocsConfig, files: Files) -> None:
        pages = [x.page for x in files.documentation_pages() if x.page and settings.is_notebook(config, x)]
        twins = [settings.notebook_plugin(config).on_pre_page(copy(each), config, files) for each in pages]
        self._results: dict[str, Future[dict[str, Any]]] = {each.file.src_uri: Future() for each in pages}
        if pages:
            # One after another, as mkdocs-jupyter has global state; and as a daemon, so that Ctrl-C need not wait.
            threading.Thread(target=self._render_all, args=(twins, config, files), daemon=True).start()
            self._blocks = Tracer().start()

    def _render_all(self, twins: list[Page], config: MkDocsConfig, files: Files) -> None:
        for twin in twins:
            before, result = dict(vars(twin)), self._results[twin.file.src_uri]
            if result.set_running_or_notify_cancel():
                try:
                    twin.render(config, files)
                    result.set_result(changed_attributes(twin, before))
                except BaseException as error:
                    result.set_exception(error)

    def render(self, page: Page, in_its_turn: Callable[[], None]) -> None:
        """Once a block has changed a file or run a program, an early run may have seen something stale."""
        if page.file.src_uri not in self._results:
            in_its_turn()
        elif self._blocks.repeatable:
            vars(page).update(self._results[page.file.src_uri].result())
        else:
            wait([each for each in self._results.values() if not each.cancel()])
            in_its_turn()
