"""From an expression, sums included, to its normal form.

The form equals the expression wherever no range is reversed (high >= low - 1) and no coefficient divides by zero.

>>> print(normal_form(read("sum(F(i), i, 1, n)")))
(3/2)*F(n) + (1/2)*L(n) + (-1)
"""

from collections.abc import Mapping

from flint import fmpq

from ...algebra.polynomial import Polynomial, constant
from ...algebra.rational import Value
from ...claims.text import text
from ...claims.tree import (
    ONE,
    ZERO,
    Add,
    Binomial,
    Defined,
    Div,
    Expr,
    Mul,
    Name,
    Neg,
    OwnTerm,
    Power,
    Sum,
    Term,
    indices_of,
    walk,
)
from ...proof.kernel.lowering import pair_of
from ...sequences.named import NAMED
from .. import NoFormula
from ..shape import place
from .antidifference import choose, sum_over
from .binomial import binomial_sum
from .field import Family, Field
from .forms import Form, Key, family_term, geometric, own_term, pair_term, scalar
from .own_recurrences import Recurrence


def normal_form(
    expression: Expr, indices: frozenset[str] = frozenset(), known: Mapping[Expr, Expr] | None = None
) -> Form:
    """`indices` are any beside the expression's own, and `known` gives values to parameters and symbols."""
    return expand(expression, Field(expression, indices | indices_of(expression), known or {}))


def expand(node: Expr, field: Field) -> Form:
    match node:
        case Add(terms):
            return sum((expand(term, field) for term in terms), Form(field))
        case Mul((first, *rest)):
            result = expand(first, field)
            for factor in rest:
                result *= expand(factor, field)
            return result
        case Neg(operand):
            return expand(operand, field) * -1
        case Defined(meaning=meaning):
            return expand(meaning, field)
        case Div(top, bottom):
            return expand(top, field) * _reciprocal(bottom, field)
        case Power(base, exponent):
            form = place(exponent)
            if form.names:
                return _exponential(base, form, field)
            return (expand(base, field) if form.constant >= 0 else _reciprocal(base, field)) ** abs(form.constant)
        case Term():
            return _term(node, field)
        case OwnTerm():
            return _own_term(node, field)
        case Sum():
            return _sum(node, field)
    return scalar(field, field.of(node))


def _exponential(base: Expr, exponent: Polynomial, field: Field) -> Form:
    if isinstance(base, Power):
        return _exponential(base.base, place(base.exponent) * exponent, field)
    return geometric(field, field.of(base), exponent)


def _reciprocal(node: Expr, field: Field) -> Form:
    if isinstance(node, Mul):
        return expand(Mul(tuple(Div(ONE, factor) for factor in node.factors)), field)
    if isinstance(node, Power) and node.exponent.names:
        return _exponential(node.base, -place(node.exponent), field)
    return scalar(field, field.divide(fmpq(1), field.of(node)))


def _term(node: Term, field: Field) -> Form:
    named = NAMED.get(node.sequence)
    p, q = map(field.of, pair_of(node))
    pair = field.pair(p, q, None if named or node.sequence == "G" else node.pair)
    kind = named.kind if named else node.sequence
    if kind in "UV":
        size = fmpq(1, named.divisor if named else 1)
        a, b = (size, fmpq(0)) if kind == "U" else (fmpq(0), size)
    else:
        b = field.at[f"{kind}0"] / 2
        a = field.at[f"{kind}1"] - p * b
    family = Family(node.sequence, node.pair, a, b)
    if family not in pair.own:
        pair.own.append(family)
    return family_term(field, pair, family, place(node.subscript))


def _own_term(node: OwnTerm, field: Field) -> Form:
    """If the last z coefficients are zero, X is a sequence Y of lower order, but for its first z terms.

    The difference at first + t is written with binomial(k - first, t) tiny^(k - first - t), which tends to 1 at
    k = first + t and to 0 at every other k.
    """
    starts = [field.of(each) for each in node.starts]
    if (name := node.at(ZERO)) not in field.recurrences:
        coefficients = [field.of(each) for each in node.coefficients]
        while coefficients and coefficients[-1] == 0:
            coefficients.pop()
        skipped, forcing = len(starts) - len(coefficients), expand(node.forcing.body, field)
        rank = len(field.recurrences)
        field.recurrences[name] = Recurrence(node, coefficients, starts[skipped:], node.first + skipped, forcing, rank)
    recurrence, k = field.recurrences[name], place(node.subscript)
    result = own_term(field, recurrence, k)
    for t in range(recurrence.first - node.first):
        difference = scalar(field, starts[t]) - own_term(field, recurrence, constant(node.first + t))
        at_t = geometric(field, fmpq(0), k - node.first - t) * choose(field.of_polynomial(k - node.first), t)
        result += difference * at_t
    return result


def _sum(node: Sum, field: Field) -> Form:
    i, low, high = node.variable, place(node.low), place(node.high)
    result = Form(field)
    for binomial, summand in _by_binomial(node.body, i):
        if binomial is None:
            result += sum_over(expand(summand, field), i, low, high)
            continue
        top, bottom = place(binomial.top), place(binomial.bottom)
        if i in top.names or place(Name(i)) not in (bottom, top - bottom):
            raise NoFormula(f"{text(binomial)} is not of the form binomial(n, {i})")
        result += binomial_sum(expand(summand, field), i, top, low, high)
    return result


def _by_binomial(node: Expr, i: str) -> list[tuple[Binomial | None, Expr]]:
    """The summand as parts, each the product of the rest with at most one binomial that has i below."""
    if not any(isinstance(each, Binomial) and i in each.bottom.names for each in walk(node)):
        return [(None, node)]
    match node:
        case Binomial():
            return [(node, ONE)]
        case Add(terms):
            return [part for term in terms for part in _by_binomial(term, i)]
        case Neg(first) | Div(first, _):
            return [(found, node.rebuilt([rest, *node.children[1:]])) for found, rest in _by_binomial(first, i)]
        case Mul(factors):
            for at, factor in enumerate(factors):
                parts = _by_binomial(factor, i)
                if any(found for found, _ in parts):
                    return [(found, Mul((*factors[:at], rest, *factors[at + 1 :]))) for found, rest in parts]
    return [(None, node)]


def finished(form: Form) -> tuple[Form, bool]:
    """Set `tiny` to zero, and merge each V(r) and q^r with its symbol.

    The flag says that a part was dropped which is zero for large indices only.
    """
    field, zero = form.field, fmpq(0)
    # A recurrence that lost a zero root is written as X all the same, which is right from some index on.
    shortened = any(each.first != each.term.first for each in field.recurrences.values())
    result, dropped = Form(field), shortened

    def at_zero(value: Value) -> Value:
        return field.put(value, "tiny'", zero)

    for key, coefficient in form.terms.items():
        if shortened and any(field.depends(base, field.place("tiny'")) for _, base in key.powers):
            continue
        try:
            part = Form(field, [(Key(recurrence_terms=key.recurrence_terms), at_zero(coefficient))])
            for monomial, base in key.powers:
                if monomial in field.stride_monomials:
                    part *= field.stride_power(base, Polynomial([(monomial, 1)]))
                else:
                    part *= Form(field, [(Key(frozenset([(monomial, field.simplified(at_zero(base)))])), fmpq(1))])
            for pair, kind, subscript in key.pair_terms:
                if kind == "V" and (pair, subscript) in field.strides:
                    part *= field.strides[pair, subscript]
                else:
                    limit = field.pair(at_zero(pair.p), at_zero(pair.q))
                    part *= pair_term(field, limit, kind, subscript)
        except ZeroDivisionError:
            dropped = True
        else:
            result += part
    return Form(field, [(key, field.simplified(c)) for key, c in result.terms.items()]), dropped
