"""`lucas audit` as a whole process, on a paper, on ten copies of it, on a textbook, and on repeated text.

Set LUCAS_PAPER to a LaTeX file to time that one. Without it, a paper of the same size is written here.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random
from time import perf_counter

from ..documents.auditing import audit
from .timing import report, shown

_PREAMBLE = r"""\documentclass{article}\newtheorem{theorem}{Theorem}\newcommand{\gap}{p - q - 1}
\begin{document}
Let $U_n = p U_{n-1} - q U_{n-2}$, with $U_0 = 0$ and $U_1 = 1$.
"""
_THEOREM = r"""\begin{theorem} Let $p - q \neq 1$. For all $n \geq 1$,
\begin{align*} \sum_{i=1}^n (U_i + K) &= \frac{U_{n+1} - q U_n - 1}{\gap} + K n \\
&= \frac{(p - q) U_n - q U_{n-1} - 1 + K n (\gap)}{\gap} \\
&= \sum_{i=1}^{n+1} U_i - U_{n+1} + K n. \end{align*} \end{theorem}
"""
# The process reports its own peak, because the one that its parent sees includes the parent's size.
_AUDIT = """
import sys
from lucas_core.cli import main
main(["audit", sys.argv[1]])
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""
_PROSE = "A map between two spaces is continuous if the preimage of each open set is open, as we saw before. "
_FORMULAS = [
    r"Let $x \in X$ and $f(x) = x^{K} + K y$. ",
    r"\[ \int_0^{K} g_K(t)\,dt = \lim_{h \to 0} \frac{G(K + h) - G(K)}{h} \]",
    r"If $\|u - v\| < \varepsilon / K$, then $A u = \lambda_K u$. ",
    r"\begin{align*} (A + K B)^T &= A^T + K B^T \\ &= \operatorname{adj}(C_{K}) \end{align*}",
]
_REPEATED = {
    "a restated recurrence": r"for $n \ge 1$ \[ U_{n+1} = p U_n - q U_{n-1} \]",
    "a heading within the last": r"\section{On $U_2 = p$",
}


def _paper() -> str:
    if path := os.environ.get("LUCAS_PAPER"):
        return Path(path).read_text("utf-8")
    theorems = [_PROSE * 5 + _THEOREM.replace("K", str(k)) for k in range(2, 102)]
    return _PREAMBLE + "\n".join(theorems) + "\\end{document}\n"


def _ten_copies(paper: str) -> str:
    """Each copy has its own index, so that no verdict is simply remembered."""
    text = paper.partition(r"\end{document}")[0]
    return "".join(re.sub(r"(?<![A-Za-z\\])n(?![A-Za-z]{2})", index, text) for index in "nstuvwyzhl")


def _textbook() -> str:
    random, parts = Random(0), [_PREAMBLE]
    for k in range(1, 5_400):
        parts += [_PROSE * 3, random.choice(_FORMULAS).replace("K", str(k)), "\n\n"]
        parts += [rf"\section{{Part {k}}}", _THEOREM.replace("K", str(k))] * (k % 200 == 0)
    return "".join(parts)


def _measured(text: str) -> tuple[float, int, str]:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "document.tex")).write_text(text, "utf-8")
        start = perf_counter()
        done = subprocess.run([sys.executable, "-c", _AUDIT, str(path)], capture_output=True, text=True, check=True)
        *_, counts, peak = done.stdout.splitlines()
        return perf_counter() - start, int(peak) * 1024, counts


def _time_of(text: str, count: int) -> float:
    """Within this process, since the start of a new one would flatter the ratio."""
    with tempfile.TemporaryDirectory() as folder:
        unclosed = "}" * (text.count("{") - text.count("}"))
        (path := Path(folder, "document.tex")).write_text(_PREAMBLE + f"{text}\n" * count + unclosed * count, "utf-8")
        audit(path)
        start = perf_counter()
        audit(path)
        return perf_counter() - start


def run() -> None:
    paper = _paper()
    documents = {"a paper": paper, "ten copies of it": _ten_copies(paper), "a textbook": _textbook()}
    results = {name: (len(text), *_measured(text)) for name, text in documents.items()}
    rows = [
        [
            name,
            f"{size / 1e3:.0f} kB",
            shown(time),
            f"{time / results['a paper'][1]:.1f}",
            f"{peak / 1e6:.0f} MB",
            counts,
        ]
        for name, (size, time, peak, counts) in results.items()
    ]
    report("Auditing a document", ["document", "size", "time", "times the paper", "memory", "findings"], rows)
    times = {name: [_time_of(text, count) for count in (100, 1000)] for name, text in _REPEATED.items()}
    rows = [[name, shown(few), shown(many), f"{many / few:.1f}"] for name, (few, many) in times.items()]
    report("Growth of the audit", ["text", "100 times", "1,000 times", "ratio"], rows)
