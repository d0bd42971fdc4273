"""Steps for any sum: taking off terms at either end, and linearity."""

from ..stating.index_polynomials import Indivisible, Unsettled, monomials
from ..stating.printing import argument, shown
from ..stating.syntax import ZERO, Beyond, MayBeZero, Term, letter, numeral, summed
from .atoms import monomial_term
from .rewriting import Rewriter
from .script import Step, Tactics, by_lemma

_MOST_TERMS = 200


class FirstTermDiffers(Unsettled):
    """A sum must give up its first term, so it has to have one."""


def term_at(term: Term, place: Term) -> Term:
    return term.arguments[0].put({term.name: place})


def without_last(rewriter: Rewriter, term: Term, count: int) -> Step:
    if count > _MOST_TERMS:
        raise Beyond(f"its proof would write out {count} terms of a sum")
    body, low, high = term.arguments
    last, *places = [rewriter.place(rewriter.form(high) - k) for k in range(count, -1, -1)]
    result = term.having(body, low, last)
    for each in places:
        result += term_at(term, each)
    return Step(Tactics([f"last_terms {argument(last)}%Z {_list([f'{argument(x)}%Z' for x in places])}."]), result)


def without_first(rewriter: Rewriter, term: Term) -> Step:
    body, low, high = term.arguments
    second = rewriter.place(rewriter.form(low) + 1)
    return by_lemma("sum_first", [second], term_at(term, low) + term.having(body, second, high))


def _list(items: list[str]) -> str:
    return f"({' :: '.join([*items, 'nil'])})%list"


def for_each_term(inner: Rewriter, left: Term, right: Term) -> Tactics:
    """The facts that hold inside a sum stay inside, except for those that solve a hypothesis."""
    proof = inner.equal(left, right).with_facts(inner.first_step)
    return Tactics([f"intros {inner.ranges[-1].up} ?."]).then(proof).braced()


def split(rewriter: Rewriter, term: Term) -> Step | None:
    """One sum from 0 for each monomial of the summand, or None if the sum is that already."""
    _, low, high = term.arguments
    last = rewriter.place(rewriter.form(high - low))
    inner = rewriter.inside(last)
    up, down = inner.ranges[-1].up, inner.ranges[-1].down
    summand = term_at(term, low + letter(up))
    try:
        value = inner.value(summand)
    except MayBeZero as obstacle:
        if up not in str(obstacle):
            raise
        written = shown(term).replace("* /", "/")
        raise MayBeZero(f"it cannot show that no term of {written} divides by zero") from None
    except Indivisible as doubt:
        raise Beyond("it cannot split a sum by remainders") if doubt.name in (up, down) else doubt from None
    except Unsettled as doubt:
        if doubt.form.names.isdisjoint([up, down]):
            raise
        if len({slope > 0 for _, slope in monomials(doubt.form)}) > 1:
            raise Beyond("its proof would have to cut a sum where a subscript or a length changes sign") from None
        raise (FirstTermDiffers if up in doubt.form.names else Unsettled)(rewriter.form(last)) from None
    pieces = [
        (rewriter.spelled(coefficient), monomial_term(powers))
        for powers, coefficient in rewriter.atoms.collected(value, lambda atom: up in atom.letters).items()
    ]
    if len(pieces) == 1 and term.reads_as(atom := summed(pieces[0][1], up, numeral(0), last)):
        return None if term == atom else Step(Tactics([]), atom)
    at_one_place, result = ZERO, ZERO
    for coefficient, each in reversed(pieces):
        at_one_place = coefficient * each + at_one_place
        result = coefficient * summed(each, up, numeral(0), last) + result
    terms = _list([f"times {argument(coefficient)} (fun {up} : Z => {shown(each)})" for coefficient, each in pieces])
    start = Tactics([f"split_sum {argument(last)}%Z {terms}."])
    return Step(start.then(for_each_term(inner, summand, at_one_place)), result)
