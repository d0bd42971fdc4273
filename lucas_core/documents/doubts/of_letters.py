"""Signs that a false link was read with a wrong meaning for a letter."""

from collections.abc import Iterator

from ...claims.claim import Claim
from ...claims.clauses import free_start
from ...claims.tree import Call, Defined, Expr, Matrix, Name, Neg, OwnTerm, Relation, Series, Term, number, walk
from ..deciding import parameters_of
from ..letters.glossary import Meaning, is_small, is_visible
from ..notation import uses_in
from ..statements import Statement
from .false_link import SKIP, Doubt, FalseLink, seems_true

_REACH_OF_A_CAPITAL, _REACH_OF_A_SMALL_LETTER = 1000, 60  # statements from a definition or a proved use


def by_meanings(false_link: FalseLink) -> Iterator[Doubt]:
    constants = {node.name for node in false_link.claim.nodes if isinstance(node, Defined)}
    for used in false_link.link.meanings:
        meaning = used.in_force
        if meaning.key[0] == "\\":
            yield Doubt(f"the macro {meaning.key} is not defined, and its meaning was guessed", SKIP)
        elif meaning.origin != "noted" and ("_" in meaning.key or meaning.key in constants):
            yield from _by_one_meaning(false_link, used)
    for term in (node for node in false_link.claim.nodes if isinstance(node, OwnTerm)):
        is_free = any(start == free_start(term.sequence, k) for k, start in enumerate(term.starts, term.first))
        if (
            is_free
            and not _are_said_to_be_free(false_link, term.sequence)
            and not (term.subscript.names and false_link.verdict.correction)
        ):
            name = term.sequence
            yield Doubt(f"the starts of {name} were not found", f"define {name}(n) = ..., {name}(0) = ...")
    if _holds_with_other_roots(false_link):
        yield Doubt("it depends on the sign that is meant for a square root", "assume ...")


def _by_one_meaning(false_link: FalseLink, used: Meaning) -> Iterator[Doubt]:
    meaning, here = used.in_force, false_link.statement
    symbol, note = meaning.symbol, f"define {meaning.symbol}{'(n)' * ('_' in meaning.key)} = ..."
    if used.source is here and used.origin == "rival":
        if _has_more_than_its_head(false_link.claim) and false_link.verdict.correction:
            return
        if not false_link.is_asserted:
            yield Doubt(f"it may give {symbol} a new meaning", note)
    if meaning.choice.doubt:
        yield Doubt(meaning.choice.doubt, note)
    if here in meaning.choice.disputed:
        yield Doubt(f"the document does not say how {symbol} starts, and it holds with another start", note)
    if not _is_confirmed(false_link, meaning):
        yield Doubt(f"no formula nearby confirms what {symbol} was taken for", note)
    if meaning.origin == "stated" and not meaning.is_marked and not false_link.is_in_a_sound_chain:
        is_likely = false_link.record.proved_with[meaning] or false_link.verdict.correction
        yield Doubt(f"the equation that was taken to define {symbol} may be no definition", note * bool(is_likely))


def _is_confirmed(false_link: FalseLink, meaning: Meaning) -> bool:
    record, here = false_link.record, false_link.statement
    anchors = record.proved_with[meaning] + record.proved_with[meaning.earlier or meaning]
    if meaning.origin == "custom" and meaning.choice.fallback == 0:  # the document mentions its name
        anchors += [*record.proved_with[meaning.key], *[here] * (len(record.statements) < _REACH_OF_A_CAPITAL)]
    if meaning.source and meaning.is_marked and is_visible(meaning, here):
        anchors.append(meaning.source)
    return any(_is_within_reach(meaning, each, here) for each in anchors)


def _is_within_reach(meaning: Meaning, anchor: Statement, here: Statement) -> bool:
    distance = abs(anchor.index - here.index)
    if is_small(meaning.key) and not (meaning.source and meaning.source.is_of_whole_sequences):
        return anchor.place.part == here.place.part and distance <= _REACH_OF_A_SMALL_LETTER
    return distance <= _REACH_OF_A_CAPITAL


def _are_said_to_be_free(false_link: FalseLink, symbol: str) -> bool:
    """As in "with any G_0 and G_1"."""
    sources = [each.in_force.source for each in false_link.link.meanings if each.symbol == symbol]
    beside = [each for source in sources if source for each in false_link.record.sentence_of(source)]
    return any(
        x.symbol == symbol and x.as_constant for each in beside if not each.is_equation for x in uses_in(each.trees)
    )


def _has_more_than_its_head(claim: Claim) -> bool:
    """As L_n = F_{n+1} + F_{n-1} has, and P_n = n^2 has not."""
    left, right = (
        {getattr(x, "sequence", "") or getattr(x, "function", "") for x in walk(side)} - {""} for side in claim.sides
    )
    return bool(left and right) and left != right


def _holds_with_other_roots(false_link: FalseLink) -> bool:
    """At the counterexample. A root of a number has an open sign only if words gave it, as in "the roots of"."""
    named = {each.key for each in false_link.link.meanings if each.origin == "named"}

    def is_open(node: Expr) -> bool:
        is_a_root = isinstance(node, Call) and node.function == "sqrt" and bool(node.names)
        return is_a_root or (isinstance(node, Defined) and node.name in named)

    def flipped(node: Expr, inside: bool = False) -> Expr:
        if isinstance(node, Call) and node.function == "sqrt" and (inside or node.names):
            return Neg(node)
        return node.map(lambda child: flipped(child, inside or is_open(node)))

    point = [Relation(Name(name), "=", number(x)) for name, x in (false_link.verdict.counterexample or {}).items()]
    return any(map(is_open, false_link.claim.nodes)) and seems_true(Claim(false_link.claim.map(flipped).chains, point))


def by_free_letters(false_link: FalseLink) -> Iterator[Doubt]:
    claim = false_link.link.claim([])
    explained = parameters_of(claim) | false_link.fixed_names
    left, right = (side.names for side in claim.sides)
    free = claim.names - claim.indices - explained - {(false_link.verdict.formal_in or "").removeprefix("1/")}
    lone = (left ^ right) - explained
    if lone & free and not false_link.is_asserted:
        yield Doubt(f"nothing says what {min(lone & free)} is, so it is taken for an equation to solve")
    for name in sorted(free | lone - claim.indices):
        if name in lone or not is_small(name) or name in ("i", "e"):
            yield Doubt(f"nothing says what {name} is", f"define {name} = ...")
    if free and not claim.indices and not {Term, OwnTerm} & claim.kinds and Matrix in claim.kinds:
        yield Doubt("it may be a system of equations to solve", SKIP * false_link.is_a_slip)
    is_an_equation_for_one = (
        lone and not (left and right) and Series not in claim.kinds and not false_link.verdict.correction
    )
    if is_an_equation_for_one or ((free or lone) and not false_link.is_a_slip):
        name = min(free or lone)
        yield Doubt(f"it may be meant for certain values of {name} only", f"assume {name} = ...")
