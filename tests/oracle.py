"""A term-by-term evaluator of the plain language that shares no code with lucas_core."""

import ast
import operator
import re
from fractions import Fraction
from functools import cache
from itertools import product

NAMED = {
    "F": (0, 1, 1, -1), "L": (2, 1, 1, -1), "P": (0, 1, 2, -1), "Q": (2, 2, 2, -1),
    "B": (0, 1, 6, 1), "DC": (2, 6, 6, 1), "C": (1, 3, 6, 1), "J": (0, 1, 1, -2),
    "j": (2, 1, 1, -2), "M": (0, 1, 3, 2), "ML": (2, 3, 3, 2),
}  # fmt: skip
ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
COMPARISONS = {
    "!=": operator.ne, "<=": operator.le, ">=": operator.ge, "=": operator.eq, "<": operator.lt, ">": operator.gt,
}  # fmt: skip


@cache
def recurrence(k, x0, x1, p, q):
    x0, x1 = Fraction(x0), Fraction(x1)
    for _ in range(k):
        x0, x1 = x1, p * x1 - q * x0
    for _ in range(-k):
        x0, x1 = (p * x0 - x1) / q, x0
    return x0


def whole(x):
    if x.denominator != 1:
        raise ZeroDivisionError("not an integer")
    return int(x)


@cache
def parsed(text):
    return ast.parse(text.strip().replace("^", "**"), mode="eval").body


def value(text, at):
    """Raises ZeroDivisionError where the expression is undefined."""
    return node_value(parsed(text), at)


def node_value(node, at):
    match node:
        case ast.Constant(number):
            return Fraction(number)
        case ast.Name("Delta"):
            return value("p^2 - 4*q", at)
        case ast.Name(name):
            return Fraction(at[name])
        case ast.UnaryOp(ast.USub(), operand):
            return -node_value(operand, at)
        case ast.BinOp(left, ast.Pow(), right):
            return node_value(left, at) ** whole(node_value(right, at))
        case ast.BinOp(left, op, right):
            return ARITHMETIC[type(op)](node_value(left, at), node_value(right, at))
        case ast.Call(ast.Name("sum"), [body, ast.Name(i), low, high]):
            span = range(whole(node_value(low, at)), whole(node_value(high, at)) + 1)
            return sum((node_value(body, {**at, i: k}) for k in span), Fraction(0))
        case ast.Call(ast.Name("binomial"), [top, bottom]):
            a, b = node_value(top, at), whole(node_value(bottom, at))
            result = Fraction(b >= 0)
            for k in range(b):
                result *= (a - k) / (k + 1)
            return result
        case ast.Call(ast.Name(name), [subscript, *pair]):
            k = whole(node_value(subscript, at))
            if name in NAMED:
                return recurrence(k, *NAMED[name])
            if name == "G":
                return recurrence(k, at["G0"], at["G1"], 1, -1)
            p, q = [node_value(each, at) for each in pair] or (at["p"], at["q"])
            start = (at["W0"], at["W1"]) if name == "W" else (0, 1) if name == "U" else (2, p)
            return recurrence(k, *start, p, q)
    raise ValueError(ast.dump(node))


def holds(assumptions, at):
    for assumption in assumptions:
        left, sign, right = re.split(r"(!=|<=|>=|=|<|>)", assumption)
        try:
            if not COMPARISONS[sign](value(left, at), value(right, at)):
                return False
        except ZeroDivisionError:
            return False
    return True


def fails_at(claim, assumptions, at):
    """Whether the point meets the assumptions, and two neighbouring sides are defined and differ."""
    if not holds(assumptions, at):
        return False
    for chain in claim.split(" and "):
        sides = chain.split("=")
        for left, right in zip(sides, sides[1:], strict=False):
            try:
                if value(left, at) != value(right, at):
                    return True
            except ZeroDivisionError:
                continue
    return False


def grid(**ranges):
    return [dict(zip(ranges, values, strict=True)) for values in product(*ranges.values())]
