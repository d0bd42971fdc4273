"""The files beside the pages on which a served site depends."""

import os
import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ...blocks import PAGE_MODULE
from .tracing import Stamp, Trace, Tracer, matters, stamp_of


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
            subfolders[:] = filter(matters, subfolders if is_wanted else [])
            self.add([folder, *[os.path.join(folder, name) for name in filter(matters, names)]] * is_wanted)

    def looked_for(self, path: str) -> None:
        """No event tells that a file was found missing."""
        self._tracer.touched(path)

    @contextmanager
    def tracing(self, but: str | None = None) -> Iterator[Trace]:
        """Whatever is read becomes an input, but for one file."""
        trace = self._tracer.start()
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
