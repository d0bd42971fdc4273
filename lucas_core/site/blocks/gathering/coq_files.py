"""A site's files for Coq: one for each page, and one for the whole paper."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ....coq.export import Theorem, collection_of, identifiers, stated
from ....coq.records import Records, digest
from ....coq.stating.syntax import Beyond
from ....lazy import lazy
from ....limits import Limits, limited
from ...memory import Memory
from ..record import PageRecord

_PATIENCE = Limits(seconds=60)
_WHOLE_PAPER = "paper"


class Export(NamedTuple):
    """A proved identity, as a theorem or else with the reason why it is beyond the exporter."""

    id: str
    is_in_paper: bool
    theorem: Theorem | None
    reason: str = ""


@dataclass(frozen=True)
class CoqFile:
    address: str
    text: str
    theorems: Mapping[str, Theorem]  # by id
    accepted_by: str | None  # the version of Coq

    @lazy
    def modules(self) -> dict[str, str]:
        return identifiers(self.theorems)


def exports_of(page: PageRecord, records: Records) -> list[Export]:
    found = []
    for each in page.identities:
        if each.verdict:
            try:
                with limited(_PATIENCE):
                    theorem = records.theorem(stated(each.claim, each.verdict.conditions, each.arbitrary))
                found.append(Export(each.id, bool(each.paper), theorem))
            except Beyond as obstacle:
                found.append(Export(each.id, bool(each.paper), None, str(obstacle)))
    return found


class CoqFiles:
    """`exports` are keyed by the name of their page. The texts do not depend on the order of the pages."""

    def __init__(
        self,
        exports: Mapping[str, list[Export]],
        accepted_by: Callable[[str], str | None],
        memory: Memory | None = None,
    ) -> None:
        recall = (memory or Memory()).recall
        pages = sorted(exports)
        stems = identifiers([_WHOLE_PAPER, *pages], lambda page: page.removesuffix(".md"))

        def file(stem: str, chosen: list[Export]) -> CoqFile | None:
            if not (theorems := {each.id: each.theorem for each in chosen if each.theorem}):
                return None
            text = recall(("coq", stem), list(theorems.items()), lambda: collection_of(theorems))
            return CoqFile(f"coq/{stem}.v", text, theorems, accepted_by(text))

        everything = [each for page in pages for each in exports[page]]
        of_pages = [file(stems[page], exports[page]) for page in pages]
        self.paper = file(_WHOLE_PAPER, [each for each in everything if each.is_in_paper])
        self.files = [each for each in (self.paper, *of_pages) if each]
        self.file_of = {name: each for each in of_pages if each for name in each.theorems}
        self.beyond = {each.id: each.reason for each in everything if not each.theorem}

    def write(self, site: Path) -> None:
        for each in self.files:
            (site / each.address).parent.mkdir(exist_ok=True)
            (site / each.address).write_bytes(each.text.encode())

    def to_json(self, identity: str) -> dict[str, Any] | None:
        if not (file := self.file_of.get(identity)):
            return None
        return {
            "file": file.address,
            "theorem": f"{file.modules[identity]}.claim",
            "sha256": digest(file.text),
            "checked": bool(file.accepted_by),
            "version": file.accepted_by,
        }
