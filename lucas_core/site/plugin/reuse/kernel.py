"""What a notebook reads, which only its kernel can tell. Both ends of that report are here."""

import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .tracing import Trace, Tracer

_LOG = "LUCAS_KERNEL_LOG"  # the environment variable that names the file of the report


def report_if_asked() -> None:
    """Run in the kernel as it starts. After each cell it says what has been read."""
    if not (log := os.environ.get(_LOG)):
        return
    from IPython import get_ipython

    tempfile.gettempdir()  # the kernel will ask for it, and to find it Python writes a file
    tracer = Tracer(lambda: True)
    trace = tracer.start()

    def report(*_: Any) -> None:
        tracer.trace = None
        Path(log).write_text(json.dumps(vars(trace)), "utf-8")
        tracer.trace = trace

    report()
    get_ipython().events.register("post_run_cell", report)


@contextmanager
def tracing_kernel(trace: Trace, folder: Path) -> Iterator[None]:
    """Add what the kernel reads. One that reports nothing, such as a kernel of another language, may read anything."""
    os.environ[_LOG] = str(log := folder / f"read-{os.getpid()}.json")
    try:
        yield
    finally:
        del os.environ[_LOG]
        reported = Trace(**json.loads(log.read_bytes())) if log.exists() else Trace(repeatable=False)
        log.unlink(missing_ok=True)
        trace.stamps |= reported.stamps
        trace.repeatable &= reported.repeatable
