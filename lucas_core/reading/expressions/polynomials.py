"""Whether the bracket in F_n(x + 1) is the argument of a Fibonacci polynomial or a factor. One claim has one answer."""

from .cursor import Cursor

KINDS = {"F": "U", "L": "V"}  # F_n(x) is U(n, x, -1)
_UNKNOWNS = frozenset("xyzt")


def are_meant(cursor: Cursor) -> bool:
    """They are if one such bracket would be needless as a factor, or if every F and L has one in x."""
    tokens = cursor.tokens
    subscripts = [k + 2 for k, token in enumerate(tokens[:-3]) if token.text in KINDS and tokens[k + 1].text == "_"]
    brackets = [cursor.closer.get(each, each) + 1 for each in subscripts]
    in_x = [each for each in brackets if tokens[each].text == "(" and _is_in_unknowns(cursor, each)]
    lone = [each for each in brackets if tokens[each].text == "(" and _is_one_name(cursor, each)]
    return bool(lone) or len(in_x) == len(brackets) > 1 or any(_is_needless(cursor, each) for each in in_x)


def is_argument(cursor: Cursor, are_meant: bool) -> bool:
    """For the bracket at the cursor, after F_n or L_n."""
    is_a_sign = cursor.peek(1).text == "-" and not _is_in_unknowns(cursor, cursor.position)
    return are_meant and not (is_a_sign and _has_varying_exponent(cursor, cursor.position))


def check_factor(cursor: Cursor) -> None:
    """P_n(1) and U_n(2x) are more likely polynomials of some kind than products."""
    opener = cursor.position
    kinds = [token.kind for token in cursor.tokens[opener + 1 : cursor.closer[opener]]]
    is_lone = "name" not in kinds or kinds == ["number", "name"]
    if (is_lone or _is_in_unknowns(cursor, opener)) and _is_needless(cursor, opener):
        raise cursor.error("is this a factor, or the argument of a polynomial? Put * before it, or write U(n, x, -1)")


def _is_one_name(cursor: Cursor, opener: int) -> bool:
    return cursor.closer[opener] == opener + 2 and cursor.tokens[opener + 1].kind == "name"


def _is_in_unknowns(cursor: Cursor, opener: int) -> bool:
    names = {token.text for token in cursor.tokens[opener : cursor.closer[opener]] if token.kind == "name"}
    return bool(names) and names <= _UNKNOWNS.difference(cursor.bound)


def _has_varying_exponent(cursor: Cursor, opener: int) -> bool:
    caret = cursor.closer[opener] + 1
    exponent = cursor.tokens[caret + 1 : cursor.closer.get(caret + 1, caret + 1) + 1]
    return cursor.tokens[caret].text == "^" and any(token.kind == "name" for token in exponent)


def _is_needless(cursor: Cursor, opener: int) -> bool:
    has_sign = any(cursor.tokens[each].text in ("+", "-") for each in list(cursor.level(opener))[1:])
    return not has_sign and not _has_varying_exponent(cursor, opener)
