"""Reading a limit. Its variable runs through the integers to infinity."""

from ...claims.tree import Expr, Limit, OwnTerm, Term, nodes_of
from ..scanning.lexemes import Lexeme
from .ambiguities import check_sum_body
from .cursor import Cursor
from .sums_and_products import hides_implied

_FORM = r"lim(F(n+1)/F(n), n, oo) or \lim_{n \to \infty}"
_INTEGERS_BY_CUSTOM = frozenset("ijklmnrsKMN")


def read_limit(cursor: Cursor, token: Lexeme) -> Expr:
    """The cursor is after the word."""
    body, variable = _with_prefix(cursor) if cursor.accept("_") else _in_brackets(cursor, token)
    if hides_implied(variable, body):
        raise cursor.error(f"{variable} is a parameter of a sequence here; take the limit in another letter", token)
    subscripts = [node.subscript for node in nodes_of(body) if isinstance(node, Term | OwnTerm)]
    if variable not in _INTEGERS_BY_CUSTOM.union(*[each.names for each in subscripts]):
        raise cursor.error(f"a limit is taken through the integers; if {variable} is one, call it n", token)
    return Limit(body, variable)


def _target(cursor: Cursor) -> str:
    """n -> oo, n = oo or n, oo; and the bracket after it."""
    if cursor.peek().kind != "name":
        raise cursor.unexpected(f"the variable of the limit, as in {_FORM}")
    variable = cursor.take().text
    if not (cursor.accept("->", "=", ",") or (cursor.accept("-") and cursor.accept(">"))):
        raise cursor.unexpected(f"an arrow, as in {_FORM}")
    cursor.accept("+")
    if not cursor.accept("oo"):
        raise cursor.error(f"the claim language has limits at infinity only, as in {_FORM}")
    if not cursor.accept(")", "]", "}"):
        raise cursor.unexpected(f"the end of the range, as in {_FORM}")
    return variable


def _with_prefix(cursor: Cursor) -> tuple[Expr, str]:
    """As a sum does, it reaches to the end of one product."""
    if not cursor.accept("{", "("):
        raise cursor.unexpected(f"a range in braces, as in {_FORM}")
    variable = _target(cursor)
    cursor.open_ended.add(variable)
    cursor.bound.append(variable)
    start, body = cursor.position, cursor.product()
    check_sum_body(cursor, start)
    cursor.bound.pop()
    return body, variable


def _in_brackets(cursor: Cursor, token: Lexeme) -> tuple[Expr, str]:
    if not (cursor.at("(", "[") and (commas := cursor.commas())):
        raise cursor.error(f"a limit needs a variable, as in {_FORM}", token)
    start, cursor.position = cursor.position + 1, commas[0] + 1
    variable = _target(cursor)
    end, cursor.position = cursor.position, start
    cursor.bound.append(variable)
    body = cursor.expression()
    if cursor.position != commas[0]:
        raise cursor.unexpected(f"a comma, as in {_FORM}")
    cursor.bound.pop()
    cursor.position = end
    return body, variable
