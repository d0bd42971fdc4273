"""How long this site takes to build, and an edit to show under `mkdocs serve`, also at ten times the pages."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from urllib.request import ProxyHandler, build_opener

from .timing import report, seconds, shown

_COPIES = 10
_MKDOCS = [sys.executable, "-m", "mkdocs"]
_ENVIRONMENT = os.environ | {"NO_MKDOCS_2_WARNING": "1", "PYTHONDONTWRITEBYTECODE": ""}  # as an installed package
_PAGE = "results/theorem-4-7"
_STATING = '\n```python exec="on"\npage.state("F(n+2) = F(n+1) + F(n) + {0} - {1}", name="added")\n```\n'
# What is added to the page, and what then appears on it. The number differs each time.
_EDITS = {
    "A sentence": ("\nA sentence, number {0}.\n", "number {0}."),
    "A new claim": (_STATING.replace("{1}", "{0}"), "F(n) + {0} - {0}"),
    "A false claim": (_STATING.replace("{1}", "0"), "refuted: F(n+2) = F(n+1) + F(n) + {0}"),
}
_PATIENCE = 900  # seconds


def _multiply_pages(folder: Path) -> None:
    """Nine more copies of every page but those that list the whole site, each copy in a tab of its own."""
    docs = folder / "docs"
    pages = [path.relative_to(docs) for path in sorted(docs.rglob("*")) if path.suffix in (".md", ".ipynb")]
    navigation = ""
    for copy in range(1, _COPIES):
        navigation += f"  - Copy {copy}:\n"
        for page in pages:
            twin = page.with_stem(f"{page.stem}-copy{copy}")
            text = (docs / page).read_text("utf-8")
            once_only = re.search(r"site\.(index|sheet|map)\(|^::: ", text, re.MULTILINE)
            (docs / twin).write_text("# Placeholder\n" if once_only else text, "utf-8")
            navigation += f"      - {twin.as_posix()}\n"
    with (folder / "mkdocs.yml").open("a", encoding="utf-8") as settings:
        settings.write(navigation)


def _build(folder: Path) -> tuple[float, str]:
    """The time, and the closing line."""
    start, command = time.perf_counter(), [*_MKDOCS, "build", "--quiet"]
    line = subprocess.run(command, cwd=folder, env=_ENVIRONMENT, check=True, stdout=subprocess.PIPE, text=True).stdout
    return time.perf_counter() - start, line


@contextmanager
def _served(folder: Path) -> Iterator[str]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    command, nowhere = [*_MKDOCS, "serve", "--quiet", "--dev-addr", address], subprocess.DEVNULL
    with subprocess.Popen(command, cwd=folder, env=_ENVIRONMENT, stdout=nowhere, stderr=nowhere) as server:
        try:
            _wait_for("</html>", f"http://{address}/")
            yield f"http://{address}/{_PAGE}/"
        finally:
            server.terminate()


def _wait_for(words: str, address: str) -> None:
    opener, deadline = build_opener(ProxyHandler({})), time.monotonic() + _PATIENCE
    while time.monotonic() < deadline:
        with suppress(OSError), opener.open(address, timeout=_PATIENCE) as response:
            if words in response.read().decode():
                return
        time.sleep(0.05)
    raise TimeoutError(f"'{words}' did not appear at {address}")


def _edit_times(folder: Path) -> Iterator[float]:
    """From saving the file until the server gives the new page."""
    file = folder / f"docs/{_PAGE}.md"
    original = file.read_text("utf-8")

    def edit(added: str, awaited: str, number: int) -> float:
        time.sleep(number % 5 / 10)  # the server looks for changes twice a second
        file.write_text(original + added.format(number), "utf-8")
        return seconds(lambda: _wait_for(awaited.format(number), address))

    with _served(folder) as address:
        for added, awaited in _EDITS.values():
            yield median(edit(added, awaited, number) for number in range(1, 6))
    file.write_text(original, "utf-8")


def _rows() -> Iterator[list[str]]:
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for part in ("docs", "lucas_core", ".cache"):
            shutil.copytree(part, folder / part, ignore=shutil.ignore_patterns("next-site"))
        shutil.copy("mkdocs.yml", folder)
        yield _row(folder, builds=3)
        _multiply_pages(folder)
        yield _row(folder, builds=1)


def _row(folder: Path, builds: int) -> list[str]:
    whole, line = sorted(_build(folder) for _ in range(builds))[builds // 2]
    edits = [f"{shown(each)} ({each / whole:.2f})" for each in _edit_times(folder)]
    return [line.split()[0], shown(whole), re.findall(r"proofs ([\d.]+ s)", line)[0], *edits]


def run() -> None:
    report("The site", ["Pages", "Build", "Of which proofs", *_EDITS], _rows())
