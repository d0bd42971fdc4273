"""Running the blocks of a page, for the build and for pytest alike."""

import ast
import doctest
import io
import traceback
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from ..errors import ClaimError
from .faults import Fault, PageError
from .fences import Block, blocks_of
from .page import Page


class PageRun:
    """The blocks of one page share their variables, and see the object `page`."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.waiting: list[Block] = []
        self._names: dict[str, Any] = {"page": page, "__name__": "__page__"}
        for block in blocks_of(page.source):
            if block.problem:
                page.faults.append(Fault(page.file, block.line, block.problem))
            elif block.runs:
                self.waiting.append(block)
            elif block.language == "pycon":
                self._check_session(block)

    def run(self, block: Block) -> tuple[str, bool]:
        """The output, and whether it is pure HTML. What a block prints is Markdown."""
        output = io.StringIO()
        self.page.output, self.page.written = output, 0
        try:
            with redirect_stdout(output):
                exec(_compiled(block, self.page.file), self._names)
        except (Exception, SystemExit) as error:
            if not self.page.faults:  # later errors mostly follow from the first
                self.page.faults.append(self._fault(error, block))
        return output.getvalue(), output.tell() == self.page.written

    def finish(self) -> None:
        page = self.page
        page.faults += [Fault(page.file, block.line, "this block was never run") for block in self.waiting]
        if page.paper and not page.identities and not page.faults:
            page.faults.append(Fault(page.file, 1, f"the page is for {page.paper}, but states no claim"))

    def _fault(self, error: BaseException, block: Block) -> Fault:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == self.page.file]
        if isinstance(error, PageError | ClaimError):
            message = str(error)
        elif isinstance(error, SystemExit):
            message = "a block must not call sys.exit"
        else:
            message = f"{type(error).__name__}: {error}"
            if lines and frames[-1].filename != self.page.file:
                message += f"\nraised at {frames[-1].filename}:{frames[-1].lineno}"
        return Fault(self.page.file, lines[-1] if lines else getattr(error, "lineno", block.line), message)

    def _check_session(self, block: Block) -> None:
        test = doctest.DocTestParser().get_doctest(block.code, self._names, "", self.page.file, block.line)
        report: list[str] = []
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
        if runner.run(test, out=report.append, clear_globs=False).failed:
            self.page.faults.append(Fault(self.page.file, block.line, "an example is wrong\n" + report[0].strip("*\n")))
        self._names |= test.globs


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


def run_page(path: Path, docs: Path) -> Page:
    """Run a page without MkDocs."""
    relative = path.relative_to(docs)
    address = relative.with_suffix("").as_posix().removesuffix("index").rstrip("/")
    run = PageRun(Page(f"{docs.name}/{relative.as_posix()}", address and f"{address}/", path.read_text("utf-8-sig")))
    while run.waiting:
        run.run(run.waiting.pop(0))
    run.finish()
    return run.page
