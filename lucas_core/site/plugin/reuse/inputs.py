"""The files beside the pages on which a served site depends."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from .tracing import Stamp, Trace, Tracer, matters, stamp_of


class Inputs:
    def __init__(self) -> None:
        self._stamps: dict[str, Stamp] = {}
        self._tracer = Tracer()
        self._has_lost_one = False
        self.outputs: tuple[str, ...] = ()  # the folders that a build writes

    def changes(self) -> dict[str, Stamp]:
        return _changed(self._stamps)

    def take_changes(self) -> bool:
        """Whether anything has changed since the last time."""
        changes, has_lost_one = self.changes(), self._has_lost_one
        self._stamps, self._has_lost_one = self._stamps | changes, False
        return bool(changes) or has_lost_one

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
            if not trace.repeatable:
                self._disown(trace)
            self._note(trace.stamps)

    def _disown(self, trace: Trace) -> None:
        """What changed while a page acted is that page's doing. As an input, it would set off builds without end."""
        for path in _changed(self._stamps | trace.stamps):
            if not path.endswith(".py"):
                self._tracer.written.add(path)
                self._has_lost_one |= path in self._stamps
                self._stamps.pop(path, None)
                trace.stamps.pop(path, None)

    def _note(self, stamps: dict[str, Stamp]) -> None:
        """The first stamp counts, since something may have been made from the file as it was then."""
        for path, stamp in stamps.items():
            if not os.path.join(path, "").startswith(self.outputs) and path not in self._tracer.written:
                self._stamps.setdefault(path, stamp)


def _changed(stamps: dict[str, Stamp]) -> dict[str, Stamp]:
    return {path: now for path, then in list(stamps.items()) if (now := stamp_of(path)) != then}
