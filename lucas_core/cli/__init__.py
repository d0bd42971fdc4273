"""The `lucas` command."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO

from ..plain_text import harmless
from .exits import exit_code


def main(arguments: list[str] | None = None) -> int:
    given = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    with redirect_stdout(_harmless(sys.stdout)), redirect_stderr(_harmless(sys.stderr)):
        return exit_code(lambda: _run(given), in_json="--json" in given)


def _harmless(stream: TextIO | None) -> Any:
    return stream and _HarmlessStream(stream)


class _HarmlessStream:
    """Any message may quote the input, or the name of a file."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        return self._stream.write(harmless(text))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def _run(arguments: list[str]) -> int:
    from .arguments import options_of  # here, so that a failure to import gets its exit code too

    with _process_settings():
        options = options_of(arguments)
        return int(options.run(options))


@contextmanager
def _process_settings() -> Iterator[None]:
    """Every core for FLINT, and integers of any length in messages. A program that calls `main` gets its own back."""
    from flint import ctx

    threads, digit_limit = ctx.threads, sys.get_int_max_str_digits()
    ctx.threads = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        ctx.threads = threads
        sys.set_int_max_str_digits(digit_limit)
