"""Steps for a sum against one binomial. Each brings it nearer to a few sums that the next row gives again."""

from ..stating.index_polynomials import Unsettled
from ..stating.printing import applied, shown
from ..stating.syntax import ONE, Term, binomial, letter, numeral, summed
from .rewriting import Rewriter
from .script import Step, Tactics, by_lemma
from .sum_rules import for_each_term, split, term_at, without_first, without_last


def _factors(value: Term) -> list[Term]:
    return [x for each in value.arguments for x in _factors(each)] if value.kind in ("*", "minus") else [value]


def _binomials(term: Term) -> list[Term]:
    """The factors of the summand that are binomials with the variable in their lower place."""
    return [x for x in _factors(term.arguments[0]) if x.kind == "binomial" and term.name in x.arguments[1].letters]


def _without(value: Term, factor: Term) -> Term:
    if value.kind in ("*", "minus"):
        return value.having(*[_without(each, factor) for each in value.arguments])
    return ONE if value == factor else value


def whole_row(rewriter: Rewriter, term: Term) -> tuple[Term, int, int] | None:
    """The binomial whose whole row the sum runs through, and how far beyond each end of the row its limits are."""
    _, low, high = term.arguments
    found = _binomials(term)
    if len(found) != 1 or term.name in found[0].arguments[0].letters:
        return None
    top, bottom = found[0].arguments
    start, second, end = (rewriter.form(bottom.put({term.name: each})) for each in (low, low + numeral(1), high))
    excess = end - rewriter.form(top)
    if (second - start - 1).terms or start.names or excess.names:
        return None
    return found[0], -start.constant, excess.constant


def row_step(rewriter: Rewriter, term: Term, factor: Term, before: int, after: int) -> Step | None:
    """Fit the limits to the row, and then go up to the row whose number has no constant."""
    body, low, high = term.arguments
    row = rewriter.form(factor.arguments[0])
    if not row.never_negative:
        raise Unsettled(row)
    if before < 0:
        extra = rewriter.place(rewriter.form(low) - 1)
        return by_lemma("sum_before", [extra], term.having(body, extra, high) - term_at(term, extra))
    if after < 0:
        extra = rewriter.place(rewriter.form(high) + 1)
        return by_lemma("sum_after", [extra], term.having(body, low, extra) - term_at(term, extra))
    if before or after:
        return without_first(rewriter, term) if before else without_last(rewriter, term, after)
    if not row.constant:
        return split(rewriter, term)
    top, above = rewriter.place(row), rewriter.place(row - 1)
    inner = rewriter.inside(top)
    i = letter(inner.ranges[-1].up)
    weight = _without(body, factor).put({term.name: low + i})
    start = (
        f"refine (eq_trans ({applied('sum_row', top, above)} (fun {i.name} : Z => {shown(weight)}) _ _) _); cbv beta."
    )
    each_term = for_each_term(inner, term_at(term, low + i), binomial(top, i) * weight)
    result = summed(binomial(above, i) * (weight + weight.put({i.name: i + numeral(1)})), i.name, numeral(0), above)
    return Step(Tactics([start, "{ conditions I. }"]).then(each_term), result)


def sliding_step(rewriter: Rewriter, term: Term) -> Step | None:
    """For a sum of one monomial. Sliding its range and Pascal's rule leave few constants in its binomial."""
    body, low, last = term.arguments
    found = _binomials(term)
    if len(found) != 1:
        return None
    inner = rewriter.inside(last)
    top, bottom = map(inner.form, found[0].arguments)
    rise, fall = bottom.terms.get((term.name,), 0), top.terms.get((inner.ranges[-1].down,), 0)
    if rise <= 0 or not (top.is_linear and bottom.is_linear):
        return None
    if not 0 <= bottom.constant < rise:
        shift = 1 if bottom.constant < 0 else -1
        first, final = (rewriter.place(rewriter.form(each) + shift) for each in (low, last))
        slid = term.having(body, first, final)
        if shift > 0:
            return by_lemma("sum_later", [first, final], slid + term_at(term, low) - term_at(term, final))
        return by_lemma("sum_earlier", [first, final], slid - term_at(term, first) + term_at(term, last))
    if 0 <= top.constant <= fall:
        return None
    if top.constant > 0:
        lemma, places = "pascal", [inner.place(each) for each in (top - 1, bottom, bottom - 1)]
        pair = binomial(places[0], places[1]) + binomial(places[0], places[2])
    else:
        lemma, places = "pascal_up", [inner.place(each) for each in (top + 1, bottom + 1)]
        pair = binomial(*places) - binomial(found[0].arguments[0], places[1])
    summand = pair * _without(body, found[0])
    rule = f"rewrite ({applied('@' + lemma, *found[0].arguments, *places)}) by lia"
    lines = [
        f"refine (eq_trans (sum_same (fun {term.name} : Z => {shown(summand)}) _) _).",
        f"{{ intro {term.name}. {rule}. ring. }}",
    ]
    return Step(Tactics(lines), term.having(summand, low, last))
