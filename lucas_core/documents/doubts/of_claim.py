"""Signs that a false link is no claim at all."""

import re
from collections.abc import Iterator

from ...claims.places import rational_value
from ...claims.tree import ONE, ZERO, Call, Defined, Div, Expr, Name, OwnTerm, Parity, Power, Term, nodes_of, walk
from .. import cues
from ..conditions import is_substantial
from ..letters.sequences import recurrence_in, start_in
from ..notation import uses_in
from .false_link import SKIP, Doubt, FalseLink

_RESIDUES = re.compile(r"\\(?:mathbb|mathbf|Bbb)\s*\{?[ZF]\}?\s*(?:/|_\{?\w)")  # a ring of them
_NEAREST_WORDS = 8


def by_its_form(false_link: FalseLink) -> Iterator[Doubt]:
    claim, statement = false_link.claim, false_link.statement
    if not is_substantial(
        [x for each in false_link.record.chains[statement] if each.relation for x in each.relation.parts]
    ):
        yield from _as_plain_algebra(false_link)
    is_a_start = any(start_in(statement, use.key) for use in uses_in(statement.trees[:1]))
    has_a_rule = is_a_start and any(map(recurrence_in, false_link.record.sentence_of(statement)))
    is_guessed = any(each.in_force.origin in ("custom", "named") for each in false_link.link.meanings)
    is_early = is_a_start and all(
        each.subscript in (ZERO, ONE) for each in claim.sides if isinstance(each, Term | OwnTerm)
    )
    if is_a_start and (cues.DEFINES.search(statement.lead) or has_a_rule or (is_guessed and is_early)):
        yield Doubt("it may be the start of another sequence", SKIP * ("initial" not in statement.lead))
    for term, other in (claim.sides, claim.sides[::-1]):
        is_one_term = isinstance(term, Term | OwnTerm) and bool(term.subscript.names)
        if is_one_term and (isinstance(other, Name) or not other.names) and not false_link.is_in_a_sound_chain:
            yield Doubt("it gives one term a value or a name, so it is taken for a condition")
    has_a_remainder = [any(isinstance(x, Call) and x.function == "mod" for x in walk(side)) for side in claim.sides]
    is_in_a_ring = any(_RESIDUES.search(x.chain.text) for x in false_link.record.sentence_of(statement))
    if claim.relations[0].operator == "=" and (
        any(statement.moduli) or has_a_remainder == [False, True] or is_in_a_ring
    ):
        yield Doubt("it may be meant as a congruence", SKIP)
    reduced = [x.arguments[0] for x in claim.nodes if isinstance(x, Call) and x.function == "mod"]
    if any(isinstance(x, Div) or (isinstance(x, Power) and _is_negative(x.exponent)) for x in nodes_of(*reduced)):
        yield Doubt("its inverse may be meant modulo the number", SKIP)
    if claim.relations[0].operator not in "=≡|":
        yield Doubt("an inequality may be a condition", SKIP)


def _is_negative(exponent: Expr) -> bool:
    return (value := rational_value(exponent)) is not None and value < 0


def _as_plain_algebra(false_link: FalseLink) -> Iterator[Doubt]:
    claim, (left, right) = false_link.claim, false_link.claim.sides
    if not claim.names:
        if not false_link.link.meanings and not false_link.is_in_a_sound_chain:
            yield Doubt("its numbers may be meant in another sense, such as modulo some m", SKIP)
        return
    is_like_an_identity = (
        false_link.is_in_a_sound_chain or isinstance(left, Defined) or (claim.indices and left.names == right.names)
    )
    if not is_like_an_identity and (
        not false_link.fixed_names or (len(claim.names) > 2 and not false_link.link.meanings)
    ):
        yield Doubt("no identity, so it is taken for a condition or an equation to solve")
    if not claim.names <= false_link.fixed_names:
        yield Doubt("it may be a condition or an equation to solve", SKIP)
    if len(false_link.statement.relations) == 1 and isinstance(left, Name):
        yield Doubt("it may start a new case", SKIP)


def by_its_wording(false_link: FalseLink) -> Iterator[Doubt]:
    link, statement = false_link.link, false_link.statement
    sentence = false_link.record.sentence_of(statement)
    before = " ".join(each.before for each in sentence if each.index <= statement.index)
    nearest = " ".join([*statement.lead.split()[-_NEAREST_WORDS:], "|", *statement.after.split()[:5]])
    word = cues.ASKS.search(before) or cues.DENIES.search(nearest) or cues.CALLS_IT_AN_EQUATION.search(statement.lead)
    is_an_induction = "induct" in before.lower() or cues.FOR_SOME.search(before)
    word = word or (None if is_an_induction else cues.SUPPOSES_ANYWHERE.search(before))
    if word and not false_link.is_in_a_sound_chain:
        yield Doubt(f"the word '{word[0].strip(' ,:')}' suggests that it is not claimed", SKIP)
    if not false_link.is_in_a_sound_chain and not false_link.verdict.correction:
        if cues.RESTATES.search(statement.lead):
            yield Doubt("it may restate a condition", SKIP)
        if cues.OTHER_SCRIPT.search(before + statement.after):
            yield Doubt("the words around it were not read, and may make it a condition", SKIP)
    if chosen := false_link.claim.indices & false_link.record.chosen_indices[statement.place.part]:
        yield Doubt(f"{min(chosen)} may be one particular index here", SKIP)
    if statement.place.block in false_link.record.by_contradiction:
        yield Doubt("it stands in a proof by contradiction", SKIP)
    word = cues.RESTRICTS.search(statement.after[:25]) or cues.PARITY.search(statement.lead[-60:])
    if word and not any(isinstance(each.relation, Parity) for each in link.conditions):
        yield Doubt(f"the word '{word[0]}' may restrict it", "assume ...")
    for other in (x for x in sentence if x.index == statement.index + 1 and x.passage is statement.passage):
        is_loose = other.is_lone and not (other.lone_name or other.is_of_whole_sequences or other.before.strip())
        if is_loose and link.right == len(statement.relations):
            yield Doubt("what follows in the display may be part of it", SKIP)
    if link.right - link.left > 1 and not false_link.verdict.correction:
        yield Doubt("the members between its two sides could not be read", SKIP)
    is_prominent = (
        statement.passage.is_display or false_link.is_asserted or false_link.claim.names <= false_link.fixed_names
    )
    if not is_prominent and not false_link.verdict.correction:
        yield Doubt("it stands in running text, and may be no claim", SKIP)
