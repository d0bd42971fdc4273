"""What a site keeps between builds: the proofs that were written, and the texts that Coq accepted."""

import json
import os
from functools import cache
from hashlib import sha256
from pathlib import Path

from .checking import Answer, check
from .export import Theorem, proved
from .stating.statement import Statement
from .stating.syntax import Beyond


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


@cache
def _exporter_digest() -> str:
    package = Path(__file__).parents[1]
    sources = sorted(
        x for part in ("coq", "claims", "algebra") for x in (package / part).rglob("*") if x.suffix in (".py", ".v")
    )
    return sha256(b"".join(each.read_bytes() for each in sources)).hexdigest()


class Records:
    def __init__(self, cache_folder: Path) -> None:
        self._accepted, self._proofs = cache_folder / "coq/accepted", cache_folder / "coq/proofs"

    def theorem(self, statement: Statement) -> Theorem:
        """Only the proof is ever reused, so what is kept cannot change what a theorem says."""
        file = self._proofs / digest(repr((_exporter_digest(), statement)))
        try:
            proof, reason = json.loads(file.read_bytes())
        except (OSError, ValueError):
            try:
                proof, reason = proved(statement).proof, None
            except Beyond as obstacle:
                proof, reason = None, str(obstacle)
            _write(file, json.dumps([proof, reason]))
        if proof is None:
            raise Beyond(reason)
        return Theorem(statement, proof)

    def check(self, text: str, version: str) -> Answer:
        """Run Coq, whose version this is, and keep a record if it accepts."""
        file = self._accepted / digest(text)
        if (answer := check(text)).accepted:
            _write(file, version)
        else:
            file.unlink(missing_ok=True)
        return answer

    def accepted_by(self, text: str) -> str | None:
        """The version of Coq that accepted this very text, if one did."""
        file = self._accepted / digest(text)
        return file.read_text("utf-8") or None if file.is_file() else None


def _write(file: Path, text: str) -> None:
    """Whole or not at all, since several processes share the folder."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_suffix(f".{os.getpid()}")
    draft.write_text(text, "utf-8")
    draft.replace(file)
