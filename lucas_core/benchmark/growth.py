"""How cost grows with n. Each run has a process of its own, for its peak memory."""

import os
import subprocess
import sys
from collections.abc import Iterator

from .timing import report, seconds, shown

_ONE_CALL = """
import sys, time, lucas_core

def peak():
    return next(int(line.split()[1]) for line in open("/proc/self/status") if line.startswith("VmHWM"))

function = getattr(lucas_core, sys.argv[1])
before, start = peak(), time.perf_counter()
function(int(sys.argv[2]), 2, -1)
print(time.perf_counter() - start, (peak() - before) / 1024)
"""


def _output(*arguments: str) -> str:
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # as an installed package
    command = [sys.executable, *arguments]
    return subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def _with_n() -> Iterator[list[str]]:
    for name in ("lucas_u", "weighted_sum_u"):
        before = None
        for power in (6, 7, 8):
            runs = [_output("-c", _ONE_CALL, name, str(10**power + 1)).split() for _ in range(3)]
            time, memory = min((float(time), float(memory)) for time, memory in runs)
            yield [
                f"`{name}`",
                f"10^{power} + 1",
                shown(time),
                f"{time / before:.1f}" if before else "",
                f"{memory:.0f} MB",
            ]
            before = time


def _start_up() -> Iterator[list[str]]:
    time = min(seconds(lambda: _output("-m", "lucas_core", "prove", "F(2n) = F(n)L(n)")) for _ in range(10))
    yield ["`lucas prove 'F(2n) = F(n)L(n)'`", shown(time)]


def run() -> None:
    report("Start-up", ["Command", "Time"], _start_up())
    report("Growth with n", ["Pell pair", "n", "Time", "Growth", "Peak memory added"], _with_n())
