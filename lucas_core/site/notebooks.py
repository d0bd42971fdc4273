"""Notebook pages: mkdocs-jupyter runs them, and the result is restyled to match the other pages."""

import json
import os
import re
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from .faults import Fault, line_of
from .markup import code, link
from .page import Page
from .prose import typeset_or_note

_DOLLARS = re.compile(r"\$\$(.+?)\$\$|\$([^$]+)\$", re.DOTALL)
_COLOURS = re.compile(r"\x1b\[[\d;]*m")
_SILENCING_TAGS = ("raises-exception", "skip-execution")


def prepare_kernels(root: Path, cache: Path) -> None:
    """Kernels must see this lucas_core and keep their asserts. Unless encrypted, each prints a warning."""
    os.environ.pop("PYTHONOPTIMIZE", None)
    settings = cache / "jupyter"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "jupyter_nbconvert_config.json").write_text('{"KernelManager": {"transport_encryption": "auto"}}')
    for name, first in (("PYTHONPATH", root), ("JUPYTER_CONFIG_PATH", settings)):
        paths = [str(first), *os.environ.get(name, "").split(os.pathsep)]
        os.environ[name] = os.pathsep.join(filter(None, dict.fromkeys(paths)))


def silenced_cells(page: Page) -> list[Fault]:
    tags = [tag for cell in json.loads(page.source)["cells"] for tag in cell["metadata"].get("tags", [])]
    found = [tag for tag in _SILENCING_TAGS if tag in tags]
    return [Fault(page.file, line_of(tag, page.source), f"the tag '{tag}' would hide a failure") for tag in found]


def failure(page: Page, error: Exception) -> Fault:
    """The cell that raised and its message, without the traceback."""
    parts = _COLOURS.sub("", str(error)).split("------------------\n")
    if not hasattr(error, "ename") or len(parts) < 2:
        return Fault(page.file, None, f"the notebook could not be run: {error}")
    cell = parts[1].strip()
    line = line_of(json.dumps(cell.partition("\n")[0], ensure_ascii=False)[1:-1], page.source)
    message = _COLOURS.sub("", f"{error.ename}: {getattr(error, 'evalue', '')}")
    return Fault(page.file, line, f"a cell fails with {message}\nThe cell:\n{cell}")


def restyled(html: str, page: Page) -> str:
    """Only the cells are kept. JupyterLab's styles and scripts are large, and one calls another host."""
    pieces = []
    for part in BeautifulSoup(html, "html.parser").select(
        ".jp-RenderedMarkdown, .CodeMirror pre, .jp-OutputArea-output"
    ):
        classes = part.get_attribute_list("class")
        if part.name == "pre":
            pieces.append(code(part.get_text(), "python"))
        elif "jp-RenderedText" in classes:
            pieces.append(f'<pre class="output" tabindex="0">{escape(part.get_text().strip())}</pre>')
        else:
            pieces.append(_with_math(part, page))
    download = link(Path(page.file).name, "Download this notebook")
    return "\n".join(pieces).replace("</h1>", f'</h1><p class="download">{download}</p>', 1)


def _with_math(part: Tag, page: Page) -> str:
    for anchor in part.select("a.anchor-link"):
        anchor.decompose()
    for text in list(part.find_all(string=_DOLLARS)):
        if not text.find_parent(["code", "pre"]):
            split = _DOLLARS.split(str(text))  # plain text, a display, an inline formula, and so on
            pieces = [
                escape(each) if k % 3 == 0 else typeset_or_note(each, k % 3 == 1, page)
                for k, each in enumerate(split)
                if each
            ]
            text.replace_with(BeautifulSoup("".join(pieces), "html.parser"))
    return part.decode_contents()
