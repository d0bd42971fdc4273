"""A false link, with what the rest of the document says for and against its reading."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from ...claims.claim import Claim
from ...claims.tree import Name, Series
from ...errors import ClaimError
from ...limits import limited
from ...proof.kernel.cases import hypotheses_of
from ...proof.prover import start_search
from ...proof.verdict import Verdict
from .. import cues
from ..deciding import Prover
from ..letters.glossary import Meaning
from ..links import Link
from ..notation import Use
from ..statements import Statement

SKIP = "skip"


class Doubt(NamedTuple):
    """`note` is the comment that would settle it. Without one, the link is plainly no claim, and is skipped."""

    reason: str
    note: str = ""


class Record:
    """The decided links of a whole document."""

    def __init__(self, statements: list[Statement], links: list[Link], prover: Prover) -> None:
        self.statements, self.prover = statements, prover
        self.chains: dict[Statement, list[Link]] = defaultdict(list)
        self.proved_with: dict[Meaning | str, list[Statement]] = defaultdict(list)  # by meaning, and by its key
        self.by_contradiction = {
            block
            for each in statements
            if (block := each.place.block) and "contradict" in each.passage.words + each.after
        }
        self.chosen_indices: dict[int, set[str]] = defaultdict(set)  # by part: the i of "let a = F_i"
        for each in statements:
            name, term = (*each.trees, None)[:2]
            if each.is_equation and isinstance(name, Name) and isinstance(term, Use) and cues.DIRECTS.search(each.lead):
                self.chosen_indices[each.place.part].update(x.name for x in term.arguments if isinstance(x, Name))
        for link in links:
            self.chains[link.statement].append(link)
            for meaning in link.meanings if link.verdict else []:
                self.proved_with[meaning.in_force].append(link.statement)
                self.proved_with[meaning.key].append(link.statement)

    def doubt_of_a_start(self, link: Link) -> Doubt | None:
        """Two misprints may agree on an unusual start, so the first link that is proved with one is doubted."""
        for meaning in (each.in_force for each in link.meanings if link.verdict):
            is_unusual = meaning.origin in ("custom", "named") and meaning.choice.chosen and meaning.symbol not in "UV"
            if is_unusual and meaning.key.endswith("_") and self.proved_with[meaning][0] is link.statement:
                symbol = meaning.symbol
                reason = f"{symbol} was given an unusual start that the document does not state"
                return Doubt(reason, f"define {symbol}(n) = ..., {symbol}(0) = ...")
        return None

    def has_a_proved_link(self, statement: Statement) -> bool:
        return any(each.verdict for each in self.chains[statement])

    def sentence_of(self, statement: Statement) -> list[Statement]:
        nearby = self.statements[max(statement.index - 8, 0) : statement.index + 9]
        return [each for each in nearby if each.sentence == statement.sentence]


@dataclass
class FalseLink:
    link: Link
    verdict: Verdict
    record: Record

    @property
    def claim(self) -> Claim:
        return self.verdict.tree

    @property
    def statement(self) -> Statement:
        return self.link.statement

    @property
    def is_in_a_sound_chain(self) -> bool:
        """Another of its links is proved."""
        return self.record.has_a_proved_link(self.statement)

    @property
    def is_asserted(self) -> bool:
        block = self.statement.place.block
        is_announced = bool(cues.ASSERTS.search(self.statement.lead)) and bool(self.verdict.correction)
        return bool(block and block.kind != "other") or self.is_in_a_sound_chain or is_announced

    @property
    def is_a_slip(self) -> bool:
        """Its chain, or one small edit, shows that an identity was meant."""
        return self.is_in_a_sound_chain or bool(self.verdict.correction)

    @property
    def fixed_names(self) -> frozenset[str]:
        return frozenset().union(*[each.names for each in self.link.conditions if each.fixes])


def seems_true(claim: Claim) -> bool:
    """At its first points. This only raises a doubt; it proves nothing."""
    with suppress(ClaimError), limited(None):
        if Series not in claim.kinds:
            search = start_search(claim, hypotheses_of(claim))
            return not search.smallest(12 * len(claim.names) + 1, 600) and bool(search.samples)
    return False
