"""Running Coq's compiler on a file."""

import re
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

HOW_TO_GET_COQ = (
    "Coq is not installed: there is neither coqc nor rocq on the PATH. On Debian or Ubuntu, run "
    "`sudo apt-get install --no-install-recommends coq`; elsewhere, see https://rocq-prover.org/install."
)
_CLOSED = "Closed under the global context"


class Answer(NamedTuple):
    """`accepted` if every proof is right and assumes nothing. `output` is all that Coq said."""

    accepted: bool
    output: str


def _compiler() -> list[str]:
    """From version 9 on Coq is called Rocq, and may come without the old name."""
    return ["rocq", "compile"] if not shutil.which("coqc") and shutil.which("rocq") else ["coqc"]


def installed_version() -> str | None:
    if not shutil.which(program := _compiler()[0]):
        return None
    said = subprocess.run([program, "--version"], capture_output=True, text=True, timeout=60).stdout
    return found[1] if (found := re.search(r"version (\S+)", said)) else None


def check(text: str, seconds: float = 900) -> Answer:
    with TemporaryDirectory() as folder:
        Path(folder, "identity.v").write_text(text, encoding="utf-8")
        command = [*_compiler(), "-q", "-noglob", "identity.v"]
        try:
            run = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=seconds)
        except subprocess.TimeoutExpired:
            return Answer(False, f"Coq did not finish in {seconds} seconds")
    return Answer(run.returncode == 0 and run.stdout.strip() == _CLOSED, (run.stdout + run.stderr).strip())
