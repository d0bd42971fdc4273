"""Summing a form against binomial(N, i), over the whole row but for a fixed number of terms at each end.

By the binomial theorem, each root x of the summand becomes the root 1 + x. For F that is 1 + phi = phi^2, a power
of the old root. For P it is 2 + sqrt(2), which belongs to the new pair (4, 2):

>>> print(normal_form(read("sum(binomial(n, i)*(F(i) + P(i)), i, 0, n)")))
(1)*F(2*n) + (1)*U(n, 4, 2)
"""

from flint import fmpq

from ...algebra.polynomial import Polynomial, constant, variable
from ...algebra.rational import Value
from .. import NoFormula
from .antidifference import characteristic, choose, degree_in, leading_differences, steps
from .field import Field, Pair
from .forms import Form, Key, basis, geometric, in_powers, pair_term

_STRIDES_TRIED = sorted(range(-8, 9), key=abs)


def binomial_sum(summand: Form, i: str, top: Polynomial, low: Polynomial, high: Polynomial) -> Form:
    field, short = summand.field, top - high
    if low.names or short.names:
        raise NoFormula("the limits do not follow the top of the binomial")
    if any(i in each.subscript.names for key in summand.terms for each in key.recurrence_terms):
        raise NoFormula("a binomial sum of a sequence of your own follows another recurrence, which has no name")
    if any(sum(i in each.subscript.names for each in key.pair_terms) > 1 for key in summand.terms):
        summand = in_powers(summand)
    size = field.of_polynomial(top)
    result = Form(field)
    for term in summand.terms.items():
        part = Form(field, [term])
        mirrored = part.put(i, top - variable(i))
        for key, weight in min(part, mirrored, key=lambda form: _mentions(form, top)).terms.items():
            result += _weighted_row(field, key, weight, i, top)
    for k in range(low.constant):
        result -= summand.put(i, constant(k)) * choose(size, k)
    for k in range(short.constant):
        result -= summand.put(i, top - k) * choose(size, k)
    return result


def _mentions(form: Form, top: Polynomial) -> bool:
    return any(top.names & each.subscript.names for key in form.terms for each in key.pair_terms)


def _weighted_row(field: Field, key: Key, weight: Value, i: str, top: Polynomial) -> Form:
    """With C for binomial: write the weight in the C(i, k), and use C(N, i) C(i, k) = C(N, k) C(N-k, i-k)."""
    ratio, moving = steps(field, key, weight, i)
    if len(moving) > 1:
        raise NoFormula("a binomial sum of two different recurrences has order 4, and is no Lucas sequence")
    weights = [field.put(weight, i, fmpq(k)) for k in range(degree_in(field, weight, i) + 1)]
    result = Form(field)
    for k, coefficient in enumerate(leading_differences(weights)):
        if coefficient != 0:
            row = _row(field, key, i, k, top - k) if moving else _geometric_row(field, key, i, k, top - k, ratio)
            result += row * (coefficient * choose(field.of_polynomial(top), k))
    return result


def _geometric_row(field: Field, key: Key, i: str, start: int, size: Polynomial, ratio: Value) -> Form:
    return basis(field, key).put(i, constant(start)) * geometric(field, 1 + ratio, size)


def _row(field: Field, key: Key, i: str, start: int, size: Polynomial) -> Form:
    """The sum of binomial(size, j) h(start + j), where h has one moving pair term."""
    ratio, moving = steps(field, key, fmpq(1), i)
    ((mover, stride),) = moving
    if found := _as_one_power(field, mover.pair, ratio, stride):
        scale, t = found
        others = basis(field, key._replace(pair_terms=key.pair_terms - {mover})).put(i, constant(start))
        subscript = mover.subscript.put({i: constant(start)}) + size * t
        return others * geometric(field, scale, size) * pair_term(field, mover.pair, mover.kind, subscript)

    # Otherwise the roots 1 + x make a new pair. A factor c^n in the summand is folded into it.
    norm, minus_trace, _ = characteristic(field, key, i)
    p, q = 2 - minus_trace, 1 - minus_trace + norm
    scale = next((base for monomial, base in key.powers if size.terms.get(monomial) == 1), fmpq(1))
    scale = fmpq(1) if field.depends(scale, field.place("tiny'")) else scale
    new = field.pair(p * scale, q * scale * scale)
    first, second = (basis(field, key).put(i, constant(start + k)) for k in (0, 1))
    terms = [geometric(field, scale, -k + 1) * pair_term(field, new, "U", k) for k in (size, size + 1)]
    return first * terms[1] + (first * (1 - p) + second) * terms[0]


def _as_one_power(field: Field, pair: Pair, ratio: Value, stride: Polynomial) -> tuple[Value, Polynomial] | None:
    """scale and t with 1 + ratio alpha^stride = scale alpha^t, if there are any to be seen."""
    if stride.names:
        half = Polynomial((monomial, c // 2) for monomial, c in stride.terms.items())
        fits = half * 2 == stride and field.simplified(ratio * field.stride_power(pair.q, half)) == 1
        return (field.stride_v(pair, -half), half) if fits else None
    s = stride.constant
    for t in _STRIDES_TRIED:
        if field.u(pair, -t) + ratio * field.u(pair, s - t) == 0:
            return (field.v(pair, -t) + ratio * field.v(pair, s - t)) / 2, constant(t)
    return None
