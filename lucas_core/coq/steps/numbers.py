"""The value of a term without letters."""

from flint import fmpq

from ...algebra.rational import Value, divide, power
from ...claims.evaluator import Evaluator
from ...claims.tree import number
from ...errors import UndefinedError
from ..stating.index_polynomials import polynomial
from ..stating.printing import shown
from ..stating.syntax import Beyond, Term, numeral

_FARTHEST = 1_000  # Coq counts up to a place in ones


def is_number(term: Term) -> bool:
    return not term.letters and all(each.kind != "arbitrary" for each in term.walk())


def number_of(term: Term) -> Value:
    try:
        return _value(term)
    except UndefinedError:
        raise Beyond(f"its proof would meet {shown(term)}, which has no value") from None


def _place(place: Term) -> int:
    if abs(value := polynomial(place).constant) > _FARTHEST:
        raise Beyond(f"Coq would be slow to count to {value}")
    return value


def _value(term: Term) -> Value:
    match term.kind, term.arguments:
        case "rational", (place,):
            return fmpq(polynomial(place).constant)
        case "^", (base, exponent):
            return power(_value(base), _place(exponent))
        case "W", (*arguments, place):
            return Evaluator().term(_place(place), *map(_value, arguments))
        case "binomial", (top, bottom):
            return Evaluator().binomial(number(polynomial(top).constant), _place(bottom), {})
        case "sum", (body, low, high):
            places = range(_place(low), _place(high) + 1)
            return sum((_value(body.put({term.name: numeral(k)})) for k in places), fmpq(0))
    return combined(term.kind, [_value(each) for each in term.arguments])


def combined(kind: str, values: list[Value]) -> Value:
    match kind, values:
        case "+", [left, right]:
            return left + right
        case "-", [left, right]:
            return left - right
        case "*", [left, right]:
            return left * right
        case "minus", [operand]:
            return -operand
        case "inverse", [operand]:
            return divide(fmpq(1), operand)
    raise ValueError(f"{kind} is not arithmetic")
