"""What mkdocs.yml names. It loads lucas_core afresh for each build, and keeps `mkdocs serve` answering.

MkDocs loads this file once and by its path, so it imports nothing from the package at the top.
"""

import importlib
import os
import re
import sys
import traceback
from collections.abc import Iterable
from html import escape
from pathlib import Path
from typing import Any

from mkdocs.exceptions import PluginError

_BANNER = re.compile(r'<pre id="build-error".*?</pre>', re.DOTALL)
_BANNER_STYLE = (
    "position:relative;z-index:9;margin:0;padding:1em;font-size:15px;white-space:pre-wrap;background:#8b1111;color:#fff"
)
_build: Any = None
_serving = False


def on_startup(command: str, dirty: bool) -> None:
    global _serving
    _serving = command == "serve"
    if _serving:  # a new .pyc in the watched package would set off another build
        sys.dont_write_bytecode = True
        os.environ["PYTHONDONTWRITEBYTECODE"] = "1"


def on_config(config: Any) -> None:
    global _build
    if (root := str(Path(__file__).resolve().parents[2])) != sys.path[0]:
        sys.path.insert(0, root)
    for name in [name for name in sys.modules if name.partition(".")[0] == "lucas_core"]:
        del sys.modules[name]
    importlib.invalidate_caches()
    try:
        _build = importlib.import_module("lucas_core.site.build").Build(config)
    except Exception as error:
        last = traceback.extract_tb(error.__traceback__)[-1]
        place = "" if isinstance(error, SyntaxError) else f"{last.filename}:{last.lineno}: "
        raise PluginError(f"lucas_core cannot be loaded: {place}{type(error).__name__}: {error}") from None


def on_nav(nav: Any, **_: Any) -> None:
    _build.on_nav(nav)


def on_page_markdown(markdown: str, page: Any, **_: Any) -> None:
    _build.on_page_markdown(page)


def on_page_content(html: str, **_: Any) -> str:
    return str(_build.on_page_content(html))


def on_env(env: Any, **_: Any) -> None:
    _build.on_env()


def on_post_page(output: str, **_: Any) -> str:
    return str(_build.on_post_page(output))


def on_post_template(output: str, **_: Any) -> str:
    return on_post_page(output)


def on_post_build(config: Any) -> None:
    try:
        _build.on_post_build()
    except PluginError as error:
        if not _serving:
            raise
        print(error, file=sys.stderr)
        _show_error(Path(config.site_dir).rglob("*.html"), str(error))


def on_serve(server: Any, config: Any, builder: Any) -> Any:
    def build_or_show_error() -> None:
        pages = list(Path(config.site_dir).rglob("*.html"))
        try:
            builder()
        except (Exception, SystemExit) as error:  # MkDocs would leave every request hanging
            print(error, file=sys.stderr)
            _show_error(pages, f"The build stopped.\n\n{error.__context__ or error}")

    server.builder = build_or_show_error
    return server


def _show_error(pages: Iterable[Path], message: str) -> None:
    banner = f'<pre id="build-error" role="alert" style="{_BANNER_STYLE}">{escape(message)}</pre>'
    for page in pages:
        html = page.read_text("utf-8") if page.exists() else '<!doctype html><meta charset="utf-8"><body></body>'
        page.parent.mkdir(parents=True, exist_ok=True)
        page.write_text(re.sub(r"<body[^>]*>", lambda tag: tag[0] + banner, _BANNER.sub("", html), count=1), "utf-8")
