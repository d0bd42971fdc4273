"""Which files a piece of work reads, from Python's audit events. Kernels import this, so it needs no library."""

import os
import sys
import sysconfig
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from importlib.util import source_from_cache
from typing import Any

from ...blocks import PAGE_MODULE

_READING = {"open", "os.listdir", "os.scandir", "sqlite3.connect"}
_ACTING = {"subprocess.Popen", "socket.connect", "sqlite3.connect"} | {
    f"os.{name}" for name in ("system", "exec", "fork", "posix_spawn", "spawn", "mkdir", "remove", "rename", "rmdir")
}
_EVENTS = _READING | _ACTING | {"import"}
_SYSTEM = tuple(os.path.join(each, "") for each in (sysconfig.get_path("stdlib"), "/dev", "/proc", "/sys"))

Stamp = str | None


def stamp_of(path: str) -> Stamp:
    """It changes when the file does, or the list of a folder's files."""
    try:
        if os.path.isdir(path):
            return "/".join(sorted(filter(matters, os.listdir(path))))
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return f"{status.st_ino} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def matters(name: str) -> bool:
    """Unlike the scratch files of editors and of Python."""
    return not name.startswith((".", "#", "__pycache__")) and not name.endswith("~")


def is_installed(path: str) -> bool:
    return path.startswith(_SYSTEM) or any(f"{os.sep}{each}-packages" in path for each in ("site", "dist"))


def is_in_a_block() -> bool:
    return any(frame.f_globals.get("__name__") == PAGE_MODULE for frame, _ in traceback.walk_stack(None))


@dataclass
class Trace:
    """What one piece of work read. It is not `repeatable` if it changed a file, ran a program or went online."""

    stamps: dict[str, Stamp] = field(default_factory=dict)
    repeatable: bool = True


class Tracer:
    """`is_authors` says whether the code that is running is the author's, and not that of a tool."""

    def __init__(self, is_authors: Callable[[], bool] = is_in_a_block) -> None:
        self.trace: Trace | None = None
        self.written: set[str] = set()  # by the work itself; who reads one of these is not repeatable either
        self._other_threads: set[int | None] = set()
        self._is_authors = is_authors
        sys.addaudithook(self._hear)

    def start(self) -> Trace:
        """For this thread, and those that it starts."""
        self._other_threads = {each.ident for each in threading.enumerate()} - {threading.get_ident()}
        self.trace = Trace()
        return self.trace

    def _hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if not self.trace or event not in _EVENTS or threading.get_ident() in self._other_threads:
            return
        subject = arguments[0] if arguments else None
        if event == "import":
            self._look_for_module(arguments[0])
        if event in _ACTING and "__pycache__" not in str(subject):
            self._acted(self.trace)
        if event in _READING and not isinstance(subject, int) and not _is_search_for_a_module(event):
            writes = event == "open" and bool(arguments[2] & (os.O_WRONLY | os.O_RDWR))
            self.touched(os.fsdecode(subject or "."), writes)

    def _look_for_module(self, name: str) -> None:
        """So that a module that is missing is noticed when it comes."""
        if "." not in name and self._is_authors():
            for folder in sys.path:
                self.touched(os.path.join(folder, f"{name}.py"))

    def touched(self, name: str, writes: bool = False) -> None:
        path, trace = os.path.abspath(name), self.trace
        if not trace or is_installed(path) or (writes and "__pycache__" in path):
            return
        if path.endswith(".pyc"):
            with suppress(ValueError):
                path = source_from_cache(path)
        if writes or path in self.written:
            self.written.add(path)
            trace.stamps.pop(path, None)
            self._acted(trace)
        elif path not in trace.stamps:
            trace.stamps[path] = None  # first, since listing a folder is an event too
            trace.stamps[path] = stamp_of(path)

    def _acted(self, trace: Trace) -> None:
        trace.repeatable = trace.repeatable and not self._is_authors()


def _is_search_for_a_module(event: str) -> bool:
    return event == "os.listdir" and sys._getframe(2).f_code.co_filename.startswith("<frozen importlib")
