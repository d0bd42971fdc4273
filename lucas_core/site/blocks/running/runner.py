"""Running the blocks of a page, for the build and for pytest alike."""

import ast
import doctest
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any, NamedTuple

import markdown_exec
from markdown import Markdown

from ....errors import ClaimError
from ...gate.faults import Fault, PageError
from ...gate.fences import HOW_TO_RUN, Block, blocks_of, stray_calls
from .. import PAGE_MODULE
from ..addresses import Addresses
from ..page import Page
from ..record import PageRecord
from . import prose
from .extensions import add_extensions
from .output import SCOPE_MARKER, Output, scope_marker


class _Placed(NamedTuple):
    """A block with the number that its fence has in `file`."""

    file: str
    block: Block

    def fault(self, message: str) -> Fault:
        return Fault(self.file, self.block.line or None, message)


class PageRun:
    """The blocks of one page share their variables, and see the object `page`."""

    def __init__(self, page: PageRecord) -> None:
        self.page = page
        self.shown: list[tuple[str, str]] = []  # the code and the HTML of each block that ran
        self._waiting: list[_Placed] = []
        self._output = Output()
        self._names: dict[str, Any] = {"page": Page(page, self._output), "__name__": PAGE_MODULE}
        self.has_read = self._is_showing = False

    def read(self, markdown: str) -> None:
        """Check the fences and the examples, before Markdown hands over the blocks."""
        if self._is_showing:  # it is what a block printed
            return
        if self.has_read:  # a docstring, say, whose examples need a module of their own
            for block in blocks_of(markdown):
                if block.runs or (block.problem and "exec" in block.options):
                    self._expect(self._included(block))
        else:
            self.has_read, self.page.source = True, markdown
            self._read_page(markdown)

    def _read_page(self, markdown: str) -> None:
        page, own = self.page, self.page.sources.own_lines(markdown)
        for block in blocks_of(markdown):
            self._expect_in_page(block, [own.get(each) for each in range(block.line, block.last_line + 1)])
        self._output.take()
        for line in stray_calls(markdown):
            message = f"this call is in no block, and is never run; {HOW_TO_RUN}"
            text = markdown.split("\n")[line - 1]
            page.faults.append(Fault(page.file, own[line], message) if line in own else page.at(text, message))

    def _expect_in_page(self, block: Block, lines: list[int | None]) -> None:
        """`lines` are the block's in the page's own file. What a listing includes is only shown, whatever it holds."""
        if (first := lines[0]) and lines == list(range(first, first + len(lines))):
            self._expect(_Placed(self.page.file, block._replace(line=first)))
        elif block.runs or (not first and block.is_meant_to_run and block.problem):
            self._expect(self._included(block))
        elif first:
            own = "\n".join(text for text, line in zip(block.code.split("\n"), lines[1:], strict=False) if line)
            if problem := block._replace(code=own).problem:
                self.page.faults.append(Fault(self.page.file, first, problem))

    def _included(self, block: Block) -> _Placed:
        found = self.page.at(block.code, "")
        if not found.line:
            return _Placed(self.page.sources.unknown, block._replace(line=0))
        return _Placed(found.file, block._replace(line=found.line - 1))

    def _expect(self, placed: _Placed) -> None:
        if problem := placed.block.problem:
            self.page.faults.append(placed.fault(problem))
        elif placed.block.runs:
            self._waiting.append(placed)
        elif placed.block.language == "pycon":
            self._check_session(placed)

    def run_block(self, source: str, language: str, kind: str, options: dict[str, Any], md: Markdown, **_: Any) -> str:
        """A formatter for SuperFences. That of markdown-exec would turn an error into a warning."""
        placed = next((each for each in self._waiting if each.block.code.split() == source.split()), None)
        if placed is None:
            page = self.page
            page.faults = page.faults or [Fault(page.file, None, f"this block's fence is malformed:\n{source}")]
            return ""
        output, is_html = self._run(placed)
        if options["result"]:
            output = SCOPE_MARKER.sub("", output).strip()
        options = options | {"html": options["html"] or is_html}
        self._is_showing = True
        try:
            html = markdown_exec.base_format(language=language, run=_giving(output), code=source, md=md, **options)
        finally:
            self._is_showing = False
        self._waiting.remove(placed)  # only now, since SuperFences hides an error in a formatter
        self.shown.append((source, f"{html!s}{scope_marker(len(self.page.scopes) - 1)}"))
        return self.shown[-1][1]

    def _run(self, placed: _Placed) -> tuple[str, bool]:
        try:
            with redirect_stdout(self._output):
                exec(_compiled(placed.block, placed.file), self._names)
        except (Exception, SystemExit) as error:
            if not self.page.faults:  # later errors mostly follow from the first
                self.page.faults.append(self._fault(error, placed))
        return self._output.take()

    def finished(self, html: str) -> tuple[PageRecord, str]:
        """The record and the HTML of the page with its prose checked and typeset. The run itself stays as it is."""
        page = self.page.copy()
        page.faults += [each.fault("this block was never run") for each in self._waiting]
        html = prose.finished(html, page)
        if page.paper and not page.identities and not page.faults:
            page.faults.append(Fault(page.file, 1, f"the page is for {page.paper}, but states no claim"))
        return page, html

    def _fault(self, error: BaseException, placed: _Placed) -> Fault:
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if frame.filename in self.page.sources]
        if isinstance(error, PageError | ClaimError):
            message = str(error)
        elif isinstance(error, SystemExit):
            message = "a block must not call sys.exit"
        else:
            message = f"{type(error).__name__}: {error}"
            if own and frames[-1] is not own[-1]:
                message += f"\nraised at {frames[-1].filename}:{frames[-1].lineno}"
        if own:
            return Fault(own[-1].filename, own[-1].lineno, message).caused_by(error)
        return Fault(placed.file, getattr(error, "lineno", placed.block.line), message)

    def _check_session(self, placed: _Placed) -> None:
        file, block = placed
        try:
            test = doctest.DocTestParser().get_doctest(block.code, self._names, "it", file, block.line)
        except ValueError as error:
            self.page.faults.append(placed.fault(f"an example cannot be read: {error}"))
            return
        report: list[str] = []
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
        if runner.run(test, out=report.append, clear_globs=False).failed:
            self.page.faults.append(placed.fault("an example is wrong\n" + report[0].strip("*\n")))
        self._names |= test.globs


def _giving(output: str) -> Callable[..., str]:
    return lambda *_, **__: output


def _compiled(block: Block, file: str) -> Any:
    """With the page's own line numbers, and with asserts kept whatever PYTHONOPTIMIZE says."""
    tree = ast.parse("\n" * block.line + block.code, file)
    for node in ast.walk(tree):
        if isinstance(node, ast.Assert) and node.msg is None:
            # A failed `assert prove(...)` then shows the verdict, and `assert a == b` both values.
            shown = [node.test.left, *node.test.comparators] if isinstance(node.test, ast.Compare) else [node.test]
            parts = [ast.FormattedValue(each, -1) for each in shown]
            joined = [piece for part in parts for piece in (ast.Constant("\n"), part)]
            node.msg = ast.JoinedStr([ast.Constant(ast.unparse(node.test)), *joined])
    return compile(ast.fix_missing_locations(tree), file, "exec", optimize=0)


def run_page(path: Path, docs: Path) -> PageRecord:
    """Run and check a page without MkDocs."""
    name = path.relative_to(docs).as_posix()
    run = PageRun(PageRecord(name, f"{docs.name}/{name}", path.read_text("utf-8-sig"), Addresses()))
    extensions: list[Any] = ["tables"]
    settings: dict[str, Any] = {}
    add_extensions(extensions, settings, run)
    return run.finished(Markdown(extensions=extensions, extension_configs=settings).convert(run.page.source))[0]
