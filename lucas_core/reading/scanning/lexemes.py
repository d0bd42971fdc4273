"""Lexemes, which the parser reads, and what is settled first: which gaps are layout, and which bars brackets."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ...errors import ClaimError
from ...limits import check_time


class Lexeme(NamedTuple):
    """`kind` is "number", "symbol", "keyword", "name", "word" (which may be a product of letters) or "prose".

    A GAP is of the kind "break" at the end of a row, "newline" at that of a line, and else "gap".
    """

    kind: str
    text: str
    start: int
    end: int
    is_spaced: bool = False  # from what stands before it
    is_italic: bool = False  # as a name of several letters is set


GAP = "\\\\"  # a break, an alignment mark or a wide space: layout beside an operator, a separator elsewhere
ROW_ENDS = ("break", "newline")
BAR, LEFT_BAR, RIGHT_BAR = "¦", "|‹", "›|"  # "|" itself is kept for "divides"
FENCES = {"⌊": "floor", "⌈": "ceil", LEFT_BAR: "abs"}
OPENERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉", LEFT_BAR: RIGHT_BAR}
CLOSERS = frozenset(OPENERS.values())
RELATIONS = frozenset(["=", "!=", "<", "<=", ">", ">=", "≡", "≢", "|", "∤"])
PUNCTUATION = frozenset([",", ";", ".", ":", GAP])
OPERATORS = RELATIONS | {"+", "-", "*", "/"}
_NO_OPERAND = OPERATORS | PUNCTUATION | OPENERS.keys() | {"^", "_"}


def with_depths(tokens: list[Lexeme]) -> Iterator[tuple[int, Lexeme]]:
    """A bracket has the depth of what stands around it."""
    depth = 0
    for token in tokens:
        depth -= token.text in CLOSERS
        yield depth, token
        depth += token.text in OPENERS


def ends_operand(token: Lexeme) -> bool:
    return token.kind != "keyword" and token.text not in _NO_OPERAND


def with_bars_paired(tokens: list[Lexeme]) -> list[Lexeme]:
    """Each plain bar opens or closes an absolute value, or else means "divides"."""
    if BAR not in [token.text for token in tokens]:
        return tokens
    paired: list[Lexeme] = []
    unclosed: list[str] = []
    for position, token in enumerate(tokens):
        if token.text == BAR:
            check_time()
            after_operand = bool(paired) and ends_operand(paired[-1])
            if after_operand and unclosed[-1:] == [LEFT_BAR]:
                token = token._replace(text=RIGHT_BAR)
            else:
                token = token._replace(text="|" if after_operand and _bars_ahead(tokens, position) % 2 else LEFT_BAR)
        if token.text in OPENERS:
            unclosed.append(token.text)
        elif token.text in CLOSERS:
            del unclosed[-1:]
        paired.append(token)
    return paired


def _bars_ahead(tokens: list[Lexeme], position: int) -> int:
    bars = 0
    for depth, token in with_depths(tokens[position : position + 500]):
        if depth < 0 or (depth == 0 and (token.kind == "keyword" or token.text in RELATIONS | PUNCTUATION)):
            break
        bars += depth == 0 and token.text == BAR
    return bars


def without_layout_gaps(tokens: list[Lexeme], text: str) -> list[Lexeme]:
    while tokens and tokens[-1].text in PUNCTUATION:
        tokens.pop()
    if GAP not in [token.text for token in tokens]:
        return tokens
    _check_rows(tokens, text)
    kept: list[Lexeme] = []
    for depth, token in with_depths(tokens):
        if token.kind in ROW_ENDS and kept and kept[-1].text == GAP:
            kept.pop()
        if token.text == GAP and (not kept or not ends_operand(kept[-1]) and (depth or kept[-1].text not in ",;.:")):
            continue
        if kept and kept[-1].text == GAP:
            is_beside = token.text in OPERATORS | CLOSERS or (depth and (token.kind == "keyword" or token.text in ",;"))
            if is_beside or (depth and kept[-1].kind == "newline") or token.text == "mod":
                kept.pop()
        if token.text in CLOSERS and kept and kept[-1].text in OPENERS and text[kept[-1].end : token.start].strip():
            kept.pop()  # a remark in brackets leaves them empty
            continue
        kept.append(token)
    return kept


def _check_rows(tokens: list[Lexeme], text: str) -> None:
    """Refuse the two layouts in which it is unclear what a row continues."""
    rows: list[list[Lexeme]] = [[]]
    for depth, token in with_depths(tokens):
        if depth == 0 and token.kind in ROW_ENDS:
            rows.append([])
        elif depth == 0:
            rows[-1].append(token)
    after_relation = after_separator = False
    for row in rows:
        if not (marks := [token for token in row if token.text != GAP]):
            continue
        has_relation = any(token.text in RELATIONS for token in marks)
        if after_relation and has_relation and marks[0].text == "-":
            reason = "does this row continue the last one? If so, move the minus up; if not, end that row with a comma"
            raise ClaimError(reason, text, marks[0].start)
        _check_minus_after_a_gap(row, text)
        if after_separator and marks[0].text in RELATIONS:
            reason = "the row above holds more than one statement, so it is unclear which this one continues"
            raise ClaimError(reason, text, marks[0].start)
        after_relation = (after_relation or has_relation) and marks[-1].text not in PUNCTUATION | OPERATORS
        after_separator = _ends_in_a_second_statement(row)


def _check_minus_after_a_gap(row: list[Lexeme], text: str) -> None:
    signs = [place for place, token in enumerate(row) if token.text in RELATIONS]
    for place in range(signs[0] + 2, signs[-1]) if signs else ():
        if row[place].text == "-" and row[place - 1].text == GAP and ends_operand(row[place - 2]):
            raise ClaimError(
                "is this a difference, or a new statement? Remove the space, or add a comma", text, row[place].start
            )


def _ends_in_a_second_statement(row: list[Lexeme]) -> bool:
    rest = row[next((place for place, token in enumerate(row) if token.text in RELATIONS), len(row)) :]
    following, has_statement = None, False
    for before, token in reversed(list(pairwise(rest))):
        has_statement |= token.text in RELATIONS or token.kind == "keyword"
        parts = token.text in PUNCTUATION or (token.kind == "keyword" and token.text != "mod")
        if parts and has_statement and following and following.text not in OPERATORS and ends_operand(before):
            return True
        following = following if token.text == GAP else token
    return False
