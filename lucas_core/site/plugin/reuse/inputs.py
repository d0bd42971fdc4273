"""The files beside the pages on which a served site depends. Python's audit events tell which are read.

A notebook's kernel imports this too, so it needs only the standard library.
"""

import json
import os
import sys
import sysconfig
import tempfile
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

from ...blocks import PAGE_MODULE

KERNEL_LOG = "LUCAS_KERNEL_LOG"  # the environment variable that names the file in which a kernel reports
_READING = {"open", "os.listdir", "os.scandir", "sqlite3.connect"}
_REACHING_OUT = {"subprocess.Popen", "os.system", "os.exec", "os.fork", "os.posix_spawn", "os.spawn", "socket.connect"}
_SYSTEM = tuple(os.path.join(each, "") for each in (sysconfig.get_path("stdlib"), "/dev", "/proc", "/sys"))

Stamp = str | None


def stamp_of(path: str) -> Stamp:
    """It changes when the file does, or the list of a folder's files."""
    try:
        if os.path.isdir(path):
            return "/".join(sorted(filter(_matters, os.listdir(path))))
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return f"{status.st_ino} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def _matters(name: str) -> bool:
    """Unlike the scratch files of editors and of Python."""
    return not name.startswith((".", "#", "__pycache__")) and not name.endswith("~")


def is_installed(path: str) -> bool:
    return path.startswith(_SYSTEM) or any(f"{os.sep}{each}-packages" in path for each in ("site", "dist"))


@dataclass
class Trace:
    """What one piece of work read. It is not `repeatable` if it wrote a file, ran a program or went online."""

    stamps: dict[str, Stamp] = field(default_factory=dict)
    repeatable: bool = True


class Tracer:
    """A hook for `sys.addaudithook`. `is_authors` says whether the code that is running is the author's."""

    def __init__(self, is_authors: Callable[[], bool]) -> None:
        self.trace: Trace | None = None
        self.other_threads: set[int | None] = set()
        self._is_authors, self._written = is_authors, set[str]()

    def __call__(self, event: str, arguments: tuple[Any, ...]) -> None:
        if not self.trace or (event not in _READING and event not in _REACHING_OUT):
            return
        if threading.get_ident() in self.other_threads:
            return
        if event in _REACHING_OUT:
            self._acted(self.trace)
        elif not isinstance(arguments[0], int) and not _is_search_for_a_module(event):
            writes = event == "open" and bool(arguments[2] & (os.O_WRONLY | os.O_RDWR))
            self.touched(os.fsdecode(arguments[0] or "."), writes)

    def touched(self, name: str, writes: bool = False) -> None:
        path, trace = os.path.abspath(name), self.trace
        if not trace or is_installed(path) or (writes and "__pycache__" in path):
            return
        if path.endswith(".pyc"):
            with suppress(ValueError):
                path = source_from_cache(path)
        if writes or path in self._written:
            self._written.add(path)
            trace.stamps.pop(path, None)
            self._acted(trace)
        elif path not in trace.stamps and (trace.repeatable or path.endswith(".py")):  # else a program may have made it
            trace.stamps[path] = None  # first, since listing a folder is an event too
            trace.stamps[path] = stamp_of(path)

    def _acted(self, trace: Trace) -> None:
        trace.repeatable = trace.repeatable and not self._is_authors()


def _is_search_for_a_module(event: str) -> bool:
    return event == "os.listdir" and sys._getframe(2).f_code.co_filename.startswith("<frozen importlib")


def _is_in_a_block() -> bool:
    return any(frame.f_globals.get("__name__") == PAGE_MODULE for frame, _ in traceback.walk_stack(None))


class Inputs:
    def __init__(self) -> None:
        self._stamps: dict[str, Stamp] = {}
        self._tracer = Tracer(_is_in_a_block)
        self.outputs: tuple[str, ...] = ()  # the folders that a build writes
        sys.addaudithook(self._tracer)

    def changes(self) -> dict[str, Stamp]:
        return {path: now for path, then in list(self._stamps.items()) if (now := stamp_of(path)) != then}

    def forget(self) -> None:
        self._stamps = {}

    def add(self, paths: Iterable[str]) -> None:
        self._note({path: stamp_of(path) for path in paths if path not in self._stamps})

    def add_folder(self, top: str, but: str) -> None:
        """With all that it holds, but for one folder."""
        self.add([top] * os.path.isfile(top))
        for folder, subfolders, names in os.walk(top):
            is_wanted = not os.path.join(folder, "").startswith((*self.outputs, os.path.join(but, "")))
            subfolders[:] = filter(_matters, subfolders if is_wanted else [])
            self.add([folder, *[os.path.join(folder, name) for name in filter(_matters, names)]] * is_wanted)

    def looked_for(self, path: str) -> None:
        """No event tells that a file was found missing."""
        self._tracer.touched(path)

    @contextmanager
    def tracing(self, but: str | None = None) -> Iterator[Trace]:
        """Whatever is read becomes an input, but for one file."""
        self._tracer.other_threads = {each.ident for each in threading.enumerate()} - {threading.get_ident()}
        self._tracer.trace = trace = Trace()
        try:
            yield trace
        finally:
            self._tracer.trace = None
            trace.stamps.pop(but or "", None)
            self._note(trace.stamps)

    def _note(self, stamps: dict[str, Stamp]) -> None:
        """The first stamp counts, since something may have been made from the file as it was then."""
        for path, stamp in stamps.items():
            if not os.path.join(path, "").startswith(self.outputs):
                self._stamps.setdefault(path, stamp)


def report_from_kernel() -> None:
    """Run in a notebook's kernel as it starts. After each cell it says what has been read."""
    from IPython import get_ipython

    tempfile.gettempdir()  # the kernel will ask for it, and to find it Python writes a file
    tracer = Tracer(lambda: True)
    tracer.trace = trace = Trace()
    tracer.other_threads = {each.ident for each in threading.enumerate()} - {threading.get_ident()}

    def report(*_: Any) -> None:
        tracer.trace = None
        Path(os.environ[KERNEL_LOG]).write_text(json.dumps(vars(trace)), "utf-8")
        tracer.trace = trace

    report()
    sys.addaudithook(tracer)
    get_ipython().events.register("post_run_cell", report)


@contextmanager
def tracing_kernel(trace: Trace, folder: Path) -> Iterator[None]:
    """Add what the kernel reads. One that reports nothing, such as a kernel of another language, may read anything."""
    start, log = folder / "start.py", folder / f"read-{os.getpid()}.json"
    start.write_text(f"__import__('importlib').import_module({__name__!r}).report_from_kernel()\n", "utf-8")
    os.environ.update({"PYTHONSTARTUP": str(start), KERNEL_LOG: str(log)})
    try:
        yield
    finally:
        del os.environ["PYTHONSTARTUP"], os.environ[KERNEL_LOG]
        reported = Trace(**json.loads(log.read_bytes())) if log.exists() else Trace(repeatable=False)
        log.unlink(missing_ok=True)
        trace.stamps |= reported.stamps
        trace.repeatable &= reported.repeatable
