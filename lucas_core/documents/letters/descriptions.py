"""Words that give a letter its meaning: "the Pell numbers", "the roots of", "the matrix", or "any"."""

import re
from collections.abc import Iterator
from functools import partial

from flint import fmpq

from ...claims.places import as_polynomial, rational_value
from ...claims.symbols import Symbols, coefficients_in
from ...claims.tree import ZERO, Add, Call, Definition, Div, Expr, Matrix, Name, Neg, Power, number, walk
from .. import cues
from ..notation import uses_in
from ..statements import Statement
from .customs import families_in, family_options, nothing, without_families
from .defining_equations import explicit
from .entries import Entries, head_of
from .glossary import Choice, Meaning, Option, symbol_of
from .sequences import recurrence_in, start_in, with_its_starts

_ROOT_PAIRS = [("alpha", "beta"), ("phi", "psi"), ("lambda", "mu"), ("gamma", "delta")]


def learn_from_words(statement: Statement, entries: Entries) -> None:
    """For a letter that stands alone in the text."""
    key, names = head_of(statement.trees[0])
    if names and not statement.passage.is_heading:
        _learn_sequence(key, statement, entries)
    elif key and not names:
        _learn_constant(key, statement, entries)


def _learn_sequence(key: str, statement: Statement, entries: Entries) -> None:
    """As in "let u_n be the Pell numbers". Any other description ends the meaning that the letter had."""
    is_described = bool(cues.DESCRIBED_NEXT.search(statement.after) and cues.DEFINES.search(statement.lead))
    known, is_local = entries.known(key, statement), statement.place.block is not None
    has_a_rule = known and known.origin not in ("custom", "named")  # then "denotes" only says what it counts
    is_described |= bool(cues.DENOTES.match(statement.after)) and not has_a_rule
    words = _description(statement, entries) if is_described else re.split(r"[,;:]|\b[Tt]he\b", statement.before)[-1]
    if not (is_described or cues.NAMES_NEXT.search(words)) or _is_defined_soon(key, statement, entries):
        return
    families, symbol = families_in(words) if key.endswith("_") else set(), symbol_of(key)
    is_plain = set(re.findall(r"\w+", without_families(words).lower())) <= cues.PLAIN_WORDS
    sentence = entries.sentence_of(statement)
    if is_described and any(cues.GIVES_TERMS.search(each.after) for each in sentence):
        is_plain &= any(start_in(each, key) for each in sentence)
    if families and is_plain:
        if (len(families) == 1 or symbol in families) and not entries.glossary.earlier(key, statement):
            _learn_family(key, symbol if symbol in families else min(families), statement, entries)
    elif not known or known.origin == "noted" or not is_described:
        return
    elif families or cues.NAMES_ANOTHER.search(words):
        entries.glossary.add(Meaning(key, [nothing], statement, is_local=is_local))
    else:
        options: list[Option] = [partial(entries.glossary.definition, known), nothing]
        entries.glossary.add(Meaning(key, options, statement, "rival", Choice(2, fallback=1), known, is_local=is_local))


def _description(statement: Statement, entries: Entries) -> str:
    """Up to the end of its clause, and across the formulas of "the $n$th $k$-Fibonacci number"."""
    words = statement.after
    for each in entries.following(statement, 2):
        if not each.is_lone or not re.search(r"th(?:e)?\s*$", words):
            break
        words += " formula" * bool(re.match(r"-(?!\s*th\b)", each.after)) + each.after
    return re.split(r"[,;:(]|\b(?:with|defined|given|where|which|that|so|i\.e|and let|as|starting)\b", words)[0]


def _learn_family(key: str, family: str, statement: Statement, entries: Entries) -> None:
    """Starts that the sentence gives choose among the usual ones."""
    starts = [start for each in entries.sentence_of(statement) if (start := start_in(each, key))]
    given = {place: rational_value(each.value) for each in starts if not uses_in([each.value]) for place in each.places}
    options: list[Option] = [each for each in family_options(symbol_of(key), family) if _has_starts(each(), given)]
    if not options:
        options.append(nothing)
    is_settled = bool(given) and len(options) == 1
    entries.glossary.add(Meaning(key, options, statement, "stated" if is_settled else "named", Choice(len(options))))
    for start in starts:
        start.statement.defines |= dict.fromkeys(start.links, symbol_of(key))


def _has_starts(definition: Definition | None, given: dict[int, fmpq | None]) -> bool:
    assert definition
    return all(rational_value(definition.applied_to([number(place)])) == value for place, value in given.items())


def _is_defined_soon(key: str, statement: Statement, entries: Entries) -> bool:
    for other in entries.following(statement, 7):
        if (recurrence := recurrence_in(other)) and recurrence.head.key == key:
            return with_its_starts(recurrence, entries.statements).is_complete
        if other.sentence == statement.sentence and other.is_equation and head_of(other.trees[0])[0] == key:
            return entries.is_marked(other)
    return False


def _learn_constant(name: str, statement: Statement, entries: Entries) -> None:
    """After "let A be any matrix", A is no longer the matrix of an earlier example."""
    known, words = entries.known(name, statement), " ".join(each.after for each in entries.sentence_of(statement))
    source = known.source if known else None
    is_old = known and known.origin != "noted" and not (source and source.sentence == statement.sentence)
    is_recalled = cues.GOLDEN.search(words) or (source and cues.ROOTS.search(words))
    if is_old and cues.INTRODUCES.search(statement.lead) and not is_recalled:
        is_local, reach = statement.place.block is not None, "part" if source else "document"
        entries.glossary.add(Meaning(name, [nothing], statement, is_local=is_local, reach=reach))
    if not re.match(r"\s*(?:be|denotes?) the\b", statement.after):
        return
    for other in entries.following(statement, 2):
        is_near = other.sentence == statement.sentence and len(other.before.split()) < 4
        if is_near and other.is_lone and isinstance(matrix := other.trees[0], Matrix):
            entries.enter(name, partial(explicit, entries.glossary, name, (), matrix, other), other, True)


def learn_roots(statement: Statement, entries: Entries) -> None:
    """As in "let a and b be the roots of x^2 - x - 1". Unless it says otherwise, the first is the larger."""
    sentence, (left, right) = entries.sentence_of(statement), (*statement.trees, ZERO)[:2]
    if len(sentence) < 3 or not left or not right or statement.relations not in ([], ["="]) or uses_in([left, right]):
        return
    squares = [node for node in walk(left) if isinstance(node, Power) and node.exponent == number(2)]
    if len(squares) != 1 or not isinstance(variable := squares[0].base, Name):
        return
    heads = [head_of(each.trees[0]) for each in sentence if each.is_lone]
    letters = tuple(
        dict.fromkeys(key for key, names in heads if key and not names and key not in left.names | right.names)
    )
    words = " ".join([sentence[0].before, *[each.after for each in sentence]])
    is_said = cues.ARE_THE_ROOTS.search(words) or (letters in _ROOT_PAIRS and not cues.ENGLISH.search(words))
    equations = [each for each in sentence if each.is_equation and each is not statement]
    is_spelled_out = any(head_of(each.trees[0])[0] in letters or "sqrt" in each.chain.text for each in equations)
    if len(letters) != 2 or not is_said or is_spelled_out:
        return
    roots = list(_roots_of(Add((left, Neg(right))), variable))
    letters = _larger_first(letters, sentence, words, roots)
    for name, root in zip(letters, roots, strict=False):
        if meaning := entries.enter(
            name, partial(explicit, entries.glossary, name, (), root, statement), statement, True
        ):
            meaning.origin, statement.defines[0] = "named", " and ".join(letters)


def _larger_first(
    letters: tuple[str, ...], sentence: list[Statement], words: str, roots: list[Expr]
) -> tuple[str, ...]:
    """As a comparison says: of the two, of their sizes, or of one with a number."""
    for each in sentence:
        signs, sizes = set(each.relations), [isinstance(x, Call) and x.function == "abs" for x in each.trees]
        heads = [
            head_of(x.children[0] if x and is_size else x)[0] for x, is_size in zip(each.trees, sizes, strict=True)
        ]
        places = [place for place, head in enumerate(heads) if head in letters]
        if not signs or not signs <= {"<", "<=", ">", ">="} or not places or (len(places) == 1 and len(heads) > 2):
            continue
        is_above = bool(signs & {">", ">="}) == (len(places) > 1 or places == [0])
        is_above ^= sizes[places[0]] and _have_a_negative_sum(roots)
        return letters if is_above == (heads[places[0]] == letters[0]) else letters[::-1]
    return letters[::-1] if cues.SMALLER_FIRST.search(words) or letters[::-1] in _ROOT_PAIRS else letters


def _have_a_negative_sum(roots: list[Expr]) -> bool:
    """Then the smaller root has the larger size."""
    halves = [Div(root.top.children[0], root.bottom) for root in roots if isinstance(root, Div)]
    return any((value := rational_value(each)) is not None and value < 0 for each in halves)


def _roots_of(polynomial: Expr, variable: Name) -> Iterator[Expr]:
    if as_polynomial(polynomial) is None:
        return
    symbols = Symbols([polynomial], first=[variable.name])
    top = getattr(symbols.of(polynomial), "top", None)
    coefficients = coefficients_in(top, symbols.atoms.index(variable)) if top is not None else []
    if len(coefficients) == 3:
        is_negative = isinstance(coefficients[2], fmpq) and coefficients[2] < 0
        c, b, a = (-each if is_negative else each for each in coefficients)
        root = Call("sqrt", (symbols.expression(b * b - a * c * 4),))
        for signed in (root, Neg(root)):
            yield Div(Add((symbols.expression(-b), signed)), symbols.expression(a * 2))
