"""Reading matrices and cases. The cursor is on the opening bracket."""

from ...claims.tree import Cases, Expr, Matrix, Relation
from ...limits import require
from .. import vocabulary as words
from ..scanning.lexemes import OPENERS
from .comparisons import read_conditions
from .cursor import Cursor


def is_matrix_ahead(cursor: Cursor) -> bool:
    """[[1, 1], [1, 0]], or PARI's [1, 1; 1, 0]."""
    inside = {cursor.tokens[each].text for each in cursor.level(cursor.position)}
    nested = cursor.peek(1).text == "[" and inside <= {"[", ","}
    return cursor.at("[") and (
        ";" in inside or (nested and ("," in inside or bool(cursor.commas(cursor.position + 1))))
    )


def read_matrix(cursor: Cursor) -> Expr:
    opener = cursor.peek()
    if (
        cursor.at("(")
        and cursor.peek(1).text == "["
        and cursor.closer[cursor.position + 1] + 1 == cursor.closer[cursor.position]
        and cursor.peek(2).text == "["
    ):
        cursor.take()  # SymPy's Matrix([[...]])
        matrix = read_matrix(cursor)
        cursor.expect(")")
        return matrix
    nested = cursor.at("[") and not any(cursor.tokens[each].text == ";" for each in cursor.level(cursor.position))
    closer, rows = OPENERS[cursor.take().text], []
    while not cursor.accept(closer):
        if nested:
            cursor.expect("[")
        row = [cursor.expression()]
        while cursor.accept(","):
            row.append(cursor.expression())
        if nested:
            cursor.expect("]")
        rows.append(tuple(row))
        require("matrix", max(len(rows), len(row)), "a matrix is too large")
        if not cursor.at(closer):
            cursor.expect("," if nested else ";")
    if len({len(row) for row in rows}) != 1:
        raise cursor.error("the rows of this matrix are not all of one length", opener)
    return Matrix(tuple(rows))


def read_cases(cursor: Cursor) -> Expr:
    cursor.expect("(")
    branches: list[tuple[Expr, tuple[Relation, ...]]] = []
    while not (branches and cursor.accept(")")):
        if branches and not branches[-1][1]:
            raise cursor.error("no case can follow 'otherwise'")
        value, conditions = cursor.expression(), []
        if not cursor.at("otherwise", "else", ",", ";", ":", *words.OWN_CONDITION_WORDS):
            raise cursor.unexpected("'if' and a condition, as in cases(1 if n even; 0 otherwise)")
        while cursor.accept(",", ";", ":", *words.OWN_CONDITION_WORDS):
            pass
        is_last = cursor.accept("otherwise", "else")
        while not is_last:
            conditions += read_conditions(cursor)
            while cursor.accept(",", "and", "."):
                pass
            is_last = cursor.at(";", ")")
        branches.append((value, tuple(conditions)))
        while cursor.accept(",", ".", ";"):
            pass
    return Cases(tuple(branches))
