"""One step towards atoms, for each kind of term. Each step is one lemma of `lemmas.v`.

With x a single index, the atoms are x itself, b^x, U(x) and U(x + 1); binomials that do not reduce; the terms of
an arbitrary sequence; and sums of one monomial, from 0, with no term to spare at either end.
"""

from ...algebra.polynomial import Polynomial, constant, variable
from ..stating.index_polynomials import Unsettled, monomials
from ..stating.printing import applied, shown
from ..stating.syntax import ONE, ZERO, Beyond, Term, U, V, W, binomial, inverse, numeral, rational
from .binomial_sums import row_step, sliding_step, whole_row
from .numbers import is_number
from .rewriting import Rewriter
from .script import Fact, Step, Tactics, by_lemma
from .sum_rules import FirstTermDiffers, split, without_first, without_last

_LONGEST_WALK = 60


def next_step(rewriter: Rewriter, term: Term) -> Step | None:
    rule = {"W": _sequence, "^": _power, "binomial": _binomial, "sum": _sum, "arbitrary": _arbitrary}.get(term.kind)
    return rule(rewriter, term) if rule else None


def _allowing(rewriter: Rewriter, base: Term, *forms: Polynomial) -> Fact | None:
    """What makes these places legal for the base: nothing if none is negative, and otherwise that it is nonzero."""
    for form in forms:
        if not rewriter.not_negative(form):
            try:
                return rewriter.divisors.nonzero(base)
            except Beyond:
                if form.always_negative:
                    raise
                raise Unsettled(form) from None
    return None


def _strided(rewriter: Rewriter, form: Polynomial) -> tuple[Polynomial, Polynomial, Polynomial]:
    """A place with a product of indices, as n*stride + start."""
    name = next(each for each in rewriter.naturals if any(each in x and len(x) > 1 for x in form.terms))
    if (stride := form.slope(name)) is None:
        raise Beyond(f"the subscript or exponent {shown(rewriter.place(form))} is not linear in any one index")
    return variable(name), stride, form - variable(name) * stride


def _last(form: Polynomial) -> Polynomial:
    return Polynomial(monomials(form)[-1:])


def _sequence(rewriter: Rewriter, term: Term) -> Step | None:
    p, q, first, second, written = term.arguments
    k, place = rewriter.form(written), rewriter.place

    def at(form: Polynomial) -> Term:
        return term.having(p, q, first, second, place(form))

    def by(lemma: str, result: Term, forms: list[Polynomial], given: Fact | None = None) -> Step:
        return by_lemma(lemma, [*map(place, forms)], result, given)

    def added(m: Polynomial, n: Polynomial) -> Step:
        return by("W_add", W(p, q, at(m), at(m + 1), place(n)), [m, m + 1, n], _allowing(rewriter, q, m, n))

    plain_p, plain_q = rewriter.simplified(p), rewriter.simplified(q)
    if k in (constant(0), constant(1)):
        rewriter.value(first - second)  # not even a start that is not needed may divide by zero
        return by("W_second", second, []) if k.constant else by("W_first", first, [])
    if (plain_p, plain_q) != (p, q):
        return _congruence(rewriter, "W_same", [(p, plain_p), (q, plain_q)], term, place(k))
    given = _allowing(rewriter, q, k)
    if not k.is_linear:
        n, stride, start = _strided(rewriter, k)
        result = W(V(p, q, place(stride)), q ** place(stride), at(start), at(start + stride), place(n))
        return by("W_compose", result, [n, stride, start, start + stride], given)
    if (first, second) != (ZERO, ONE):
        result = first * U(p, q, place(k + 1)) + (second - p * first) * U(p, q, place(k))
        return by("W_by_U", result, [k + 1, k], given)
    if len(k.names) > 1:
        return added(k - _last(k), _last(k))
    slope = sum(coefficient for _, coefficient in monomials(k))
    if slope < 0:
        return by("W_reflect", (V(p, q, place(-k)) * first - at(-k)) * inverse(q ** place(-k)), [-k], given)
    if slope and abs(k.constant) > 4 and is_number(p + q):
        return added(k - k.constant, constant(k.constant))
    if max(abs(k.constant), slope) > _LONGEST_WALK:
        raise Beyond(f"the subscript {shown(written)} has too large a number in it")
    if k.constant < 0:
        return by("W_back", (p * at(k + 1) - at(k + 2)) * inverse(q), [k + 1, k + 2], given)
    if k.constant > 1:
        return by("W_step", p * at(k - 1) - q * at(k - 2), [k - 1, k - 2])
    if slope > 1:
        s = variable(*k.names) * (slope // 2)
        return by("W_stride", V(p, q, place(s)) * at(k - s) - q ** place(s) * at(k - s - s), [s, k - s, k - s - s])
    return None if written == place(k) else _congruence(rewriter, "W_same", [(p, p), (q, q)], term, place(k))


def _congruence(rewriter: Rewriter, lemma: str, changes: list[tuple[Term, Term]], term: Term, place: Term) -> Step:
    """The term with its first arguments and its place spelled anew."""
    new = [each for _, each in changes]
    result = Term(term.kind, (*new, *term.arguments[len(new) : -1], place))
    if all(old == each for old, each in changes):
        return by_lemma("any_same", [place], result)
    start = Tactics(
        [f"refine (eq_trans ({applied(lemma, *new, place)}{' _' * (len(new) + 1)}) _). {{ conditions I. }}"]
    )
    return Step(start.then(*[rewriter.equal(*change).braced() for change in changes]), result)


def _power(rewriter: Rewriter, term: Term) -> Step | None:
    base, written = term.arguments
    k, place = rewriter.form(written), rewriter.place

    def added(m: Polynomial, n: Polynomial) -> Step:
        return by_lemma("power_add", [place(m), place(n)], base ** place(m) * base ** place(n), given)

    if not k.names and k.constant >= 0:
        return _congruence(rewriter, "power_same", [(base, base)], term, place(k))
    if (plain := rewriter.simplified(base)) != base:
        return _congruence(rewriter, "power_same", [(base, plain)], term, place(k))
    if base == ONE:
        return by_lemma("power_one", [], ONE)
    odd = Polynomial((monomial, coefficient % 2) for monomial, coefficient in k.terms.items())
    if base == rational(-1) and odd != k:
        half = Polynomial((monomial, coefficient // 2) for monomial, coefficient in k.terms.items())
        return by_lemma("power_sign", [place(odd), place(half)], base ** place(odd))
    given = _allowing(rewriter, base, k)
    if len(k.terms) == 1 and not k.never_negative:
        return by_lemma("power_negative", [place(-k)], inverse(base ** place(-k)), given)
    if not k.is_linear:
        n, stride, start = _strided(rewriter, k)
        if not start.terms:
            return by_lemma("power_mul", [place(n), place(stride)], (base ** place(stride)) ** place(n), given)
        return added(k - start, start)
    if len(k.terms) > 1:
        return added(k - _last(k), _last(k))
    index, times = variable(*k.names), monomials(k)[0][1]
    if times > 1:
        return by_lemma("power_mul", [numeral(times), place(index)], (base ** place(index)) ** numeral(times))
    return None if written == place(k) else _congruence(rewriter, "power_same", [(base, base)], term, place(k))


def _binomial(rewriter: Rewriter, term: Term) -> Step | None:
    (a, b), place = map(rewriter.form, term.arguments), rewriter.place
    top = term.arguments[0]
    if b.always_negative and b.is_linear:
        return by_lemma("binomial_negative", [], ZERO)
    if not b.terms:
        return by_lemma("binomial_zero", [], ONE)
    if not b.names and b.constant <= _LONGEST_WALK:
        c = place(b - 1)
        return by_lemma(
            "binomial_step", [c], binomial(top, c) * (rational(top) - rational(c)) * inverse(rational(c) + ONE)
        )
    if (not (a - b).names or (a - b).always_negative) and rewriter.not_negative(a):
        return by_lemma("binomial_mirror", [place(a - b)], binomial(top, place(a - b)))
    is_summed = any(each.up in b.names for each in rewriter.ranges)  # then the rule for the sum applies Pascal's
    if not is_summed and 0 < a.constant <= _LONGEST_WALK:
        above, same, before = place(a - 1), place(b), place(b - 1)
        return by_lemma("pascal", [above, same, before], binomial(above, same) + binomial(above, before))
    plain = binomial(place(a), place(b))
    return None if plain == term else by_lemma("binomial_same", [*plain.arguments], plain)


def _sum(rewriter: Rewriter, term: Term) -> Step | None:
    _, low, high = term.arguments
    length = rewriter.form(high - low) + 1
    if not length.is_linear:
        raise Beyond(f"the number of terms of a sum, {shown(rewriter.place(length))}, is not linear")
    if (-length).never_negative:
        return by_lemma("sum_empty", [], ZERO)
    if not length.never_negative:
        raise Unsettled(length)
    if length.names and (row := whole_row(rewriter, term)):
        return row_step(rewriter, term, *row)
    if not length.constant:
        return split(rewriter, term) or sliding_step(rewriter, term)
    step = without_last(rewriter, term, length.constant)
    try:
        rewriter.value(step.result)
    except FirstTermDiffers:
        return without_first(rewriter, term)
    return step


def _arbitrary(rewriter: Rewriter, term: Term) -> Step | None:
    plain = term.having(rewriter.place(rewriter.form(term.arguments[0])))
    return None if plain == term else by_lemma("any_same", [*plain.arguments], plain)
