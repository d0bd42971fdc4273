"""Having Coq check what a site exports. The build that follows marks the texts that were accepted."""

import os
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed

from ..coq.checking import Answer
from ..coq.records import Records
from .blocks.gathering.coq_files import CoqFile, CoqFiles

_MOST_WORKERS = 8  # each coqc takes about half a gigabyte


def answers(files: CoqFiles, records: Records, version: str) -> Iterator[tuple[CoqFile, Answer]]:
    """Each as it comes. The longest go first, so that all cores stay busy to the end."""
    pool = ThreadPoolExecutor(_workers())
    try:
        longest_first = sorted(files.files, key=lambda each: -len(each.text))
        asked = {pool.submit(records.check, each.text, version): each for each in longest_first}
        yield from ((asked[each], each.result()) for each in as_completed(asked))
    finally:
        pool.shutdown(cancel_futures=True)


def _workers() -> int:
    return min(len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1, _MOST_WORKERS)
