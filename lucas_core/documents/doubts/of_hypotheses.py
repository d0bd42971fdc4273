"""Signs that a false link has a hypothesis that was not used."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

from ...claims.claim import Claim
from ...claims.places import as_fraction
from ...claims.text import relation_text
from ...claims.tree import MINUS_ONE, ONE, Defined, Name, Parity, Power, Ranged, Relation, number
from .. import cues
from ..conditions import Condition
from ..deciding import bearing_on, parameters_of, relations_of
from .false_link import Doubt, FalseLink, seems_true

_MOST_TRIED = 8  # sentences, and conditions in each
_LATER_STARTS = (1, 2, 3, 6)


def by_nearby_conditions(false_link: FalseLink) -> Iterator[Doubt]:
    link, here, bare = false_link.link, false_link.statement, false_link.link.claim([])
    sentences: dict[int, list[Condition]] = defaultdict(list)
    for condition in link.unused:
        is_an_afterthought = condition.source.index > here.index and condition.source.passage is not here.passage
        if not (is_an_afterthought and false_link.is_in_a_sound_chain):
            sentences[condition.source.sentence].append(condition)
    for group in list(sentences.values())[:_MOST_TRIED]:
        for tried in [group, *[[each] for each in group[:_MOST_TRIED] if len(group) > 1]]:
            added = [each for each in bearing_on(bare, link.conditions + tried) if each in tried]
            claim = link.claim(relations_of(link.conditions + added))
            if added and seems_true(claim) and false_link.record.prover.proves(claim):
                said, line = ", ".join(map(relation_text, relations_of(added))), added[0].source.start.line
                yield Doubt(f"it holds for {said}, which line {line} may mean for it", f"assume {said}")
    free = bare.names - bare.indices - parameters_of(bare)
    for condition in link.unused:
        is_unusable = not condition.relation or (bool(condition.names & free) and not bearing_on(bare, [condition]))
        if is_unusable and _may_bear_on(false_link, condition, free):
            text = relation_text(condition.relation) if condition.relation else condition.text
            yield Doubt(f"'{text}' on line {condition.source.start.line} may be a hypothesis", "assume ...")


def _may_bear_on(false_link: FalseLink, condition: Condition, free: frozenset[str]) -> bool:
    source, here = condition.source, false_link.statement
    links = false_link.record.chains[source]
    if (
        any(each.relation and isinstance(each.relation.left, Defined) for each in links)
        or source is here
        and not condition.text
    ):
        return False
    if condition.names & free:
        return not false_link.record.has_a_proved_link(source)
    is_a_claim = any(x.verdict or (x.verdict is not None and any(y.fixes for y in x.conditions)) for x in links)
    block = here.place.block
    is_close = abs(source.sentence - here.sentence) < 2 or bool(block and source.place.block in (block, block.proves))
    return is_close and (not is_a_claim or bool(cues.SUPPOSES.search(source.lead)))


def by_its_range(false_link: FalseLink) -> Iterator[Doubt]:
    claim, here = false_link.claim, false_link.statement
    indices = sorted(claim.indices)
    if any((false_link.verdict.counterexample or {}).get(name, 0) < 0 for name in indices) and seems_true(
        Claim(claim.chains, [each for each in claim.assumptions if each.operator != "in"])
    ):
        yield Doubt("it fails at negative indices only", f"assume {', '.join(f'{x} >= 0' for x in indices)}")
    bounded = {
        min(each.names)
        for each in false_link.link.conditions
        if each.relation and each.relation.operator in "<=>=" and len(each.names) == 1
        if each.source.sentence == here.sentence or each.source.place.block
    }
    tries = [[Relation(Name(x), ">=", number(least)) for x in indices if x not in bounded] for least in _LATER_STARTS]
    compared = [each.names for each in claim.assumptions]
    orders = [pair for pair in permutations(indices[:4], 2) if not any(names >= {*pair} for names in compared)]
    tries += [[Relation(Name(a), sign, Name(b)), *tries[0]] for a, b in orders for sign in (">=", ">")]
    if _halves_an_index(claim) or _is_foreign(
        " ".join(each.before + each.after for each in false_link.record.sentence_of(here))
    ):
        tries += [[Parity(Power(MINUS_ONE, Name(x)), "=", sign)] for x in indices for sign in (ONE, MINUS_ONE)]
    for added in filter(None, tries):
        if seems_true(Claim(claim.chains, [*claim.assumptions, *added])):
            said = ", ".join(map(relation_text, added))
            yield Doubt(f"no counterexample was found with {said}, and the text may mean that", f"assume {said}")


def _halves_an_index(claim: Claim) -> bool:
    """A sum up to n/2, with no floor, is as a rule meant for one parity."""
    limits = [node.high for node in claim.nodes if isinstance(node, Ranged)]
    return any((fraction := as_fraction(each)) and fraction[1] == 2 for each in limits)


def _is_foreign(words: str) -> bool:
    """Then they may say "even" or "odd"."""
    letters = "".join(filter(str.isalpha, words))
    return bool(cues.FOREIGN_PARITY.search(words)) or (not letters.isascii() and not cues.ENGLISH.search(words))
