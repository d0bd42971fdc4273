"""Places as polynomials in letters that run from 0 up."""

from functools import reduce

from ...algebra.polynomial import Polynomial, constant, variable
from .printing import shown
from .syntax import Beyond, Term, letter, numeral, total

_HIGHEST_POWER = 20


class Unsettled(Exception):
    """A proof needs to know whether `form` is negative."""

    def __init__(self, form: Polynomial) -> None:
        self.form = form


class Indivisible(Exception):
    """A proof needs to know the remainder of `name` modulo `modulus`."""

    def __init__(self, name: str, modulus: int) -> None:
        self.name, self.modulus = name, modulus


def polynomial(place: Term) -> Polynomial:
    match place.kind, [polynomial(each) for each in place.arguments]:
        case "numeral", _:
            return constant(place.number)
        case "letter", _:
            return variable(place.name)
        case "+", [left, right]:
            return left + right
        case "-", [left, right]:
            return left - right
        case "*", [left, right]:
            return left * right
        case "minus", [operand]:
            return -operand
        case "^", [base, exponent] if not exponent.names and 0 <= exponent.constant <= _HIGHEST_POWER:
            return reduce(Polynomial.__mul__, [base] * exponent.constant, constant(1))
        case "/", [top, bottom] if not bottom.names and bottom.constant > 0:
            return _floor(top, bottom.constant)
        case "mod", [top, bottom] if not bottom.names and bottom.constant > 0:
            return top - _floor(top, bottom.constant) * bottom
    raise Beyond(f"{shown(place)} is not a polynomial")


def _floor(top: Polynomial, divisor: int) -> Polynomial:
    for monomial, coefficient in top.terms.items():
        if monomial and coefficient % divisor:
            raise Indivisible(monomial[0], divisor)
    return Polynomial((monomial, coefficient // divisor) for monomial, coefficient in top.terms.items())


def monomials(form: Polynomial) -> list[tuple[tuple[str, ...], int]]:
    """Those that are not constant, with their coefficients: the positive ones first."""
    return sorted((each for each in form.terms.items() if each[0]), key=lambda each: (each[1] < 0, each[0]))


def spelled(form: Polynomial) -> Term:
    """The one way in which a proof writes this place."""
    terms = []
    for monomial, coefficient in monomials(form):
        factors = [numeral(abs(coefficient))] * (abs(coefficient) != 1) + [letter(name) for name in monomial]
        terms.append((coefficient < 0, reduce(Term.__mul__, factors)))
    if not terms:
        return numeral(form.constant)
    return total(terms + [(form.constant < 0, numeral(abs(form.constant)))] * (form.constant != 0))
