"""Relations among atoms. They are tried when a goal does not vanish without them, since they spare an induction.

For a pair whose roots are rational functions alpha and beta, U(x+1) and alpha^x are written by U(x) and beta^x.
For any other pair, q^x is written by U(x) and U(x+1), which is Cassini's identity.
"""

from collections.abc import Iterator

from flint import fmpq
from flint.utils.flint_exceptions import DomainError

from ...algebra.rational import Ratio, Value, ratio
from ..stating.printing import applied, argument, shown
from ..stating.syntax import ONE, ZERO, Term, U, numeral, rational
from .rewriting import Rewriter
from .rules import next_step
from .script import Step, Tactics, by_lemma


class Relations:
    """A rule for a `Rewriter`."""

    def __init__(self) -> None:
        self._roots: dict[tuple[Term, Term], tuple[Term, Term]] = {}
        self._pair_of_base: dict[Term, tuple[Term, Term]] = {}

    def add_pair(self, rewriter: Rewriter, p: Term, q: Term) -> None:
        pair = rewriter.simplified(p), rewriter.simplified(q)
        gap = _square_root(rewriter.value(p * p - q - q - q - q))
        if gap is None:
            self._pair_of_base.setdefault(pair[1], pair)
            return
        roots = [rewriter.spelled((rewriter.value(p) + each) / 2) for each in (gap, -gap)]
        beta, alpha = sorted(roots, key=lambda root: (root != ONE, root.size, shown(root)))
        self._roots[pair] = alpha, beta
        if alpha != beta:
            self._pair_of_base.setdefault(alpha, pair)

    def __call__(self, rewriter: Rewriter, term: Term) -> Step | None:
        if (step := next_step(rewriter, term)) or term.kind not in ("W", "^") or rewriter.solves_by(term):
            return step
        written = term.arguments[-1]
        k = rewriter.form(written)
        if term.kind == "W":
            p, q = term.arguments[:2]
            if not k.constant or (p, q) not in self._roots:
                return None
            (alpha, beta), x = self._roots[p, q], rewriter.place(k - 1)
            return _by_roots(rewriter, "U_by_roots", (p, q, alpha, beta, x), alpha * U(p, q, x) + beta**x)
        if term.arguments[0] not in self._pair_of_base:
            return None
        p, q = self._pair_of_base[term.arguments[0]]
        if (p, q) in self._roots:
            alpha, beta = self._roots[p, q]
            result = beta**written + (alpha - beta) * U(p, q, written)
            return _by_roots(rewriter, "binet", (p, q, alpha, beta, written), result)
        after = rewriter.place(k + 1)
        return by_lemma("cassini", [p, after], _cassini(p, q, written, after))


def vanishing(rewriter: Rewriter, value: Value) -> list[str] | None:
    """A proof of the goal, if its value is a combination of the relations that replace no atom."""
    zero, lines = rewriter.goal.zero, []
    for relation, lemma in _leftovers(rewriter, value):
        divisor = rewriter.value(relation)
        if isinstance(value, Ratio) and isinstance(divisor, Ratio):
            cofactor = ratio(value.top // divisor.top * divisor.bottom, value.bottom)
            if cofactor != 0:
                value, spelled = value - cofactor * divisor, rewriter.spelled(cofactor)
                zero -= spelled * relation
                lines.append(f"refine (multiple {argument(spelled)} ({lemma} _) _). {{ conditions I. }}")
    return [*lines, *rewriter.equal(zero, ZERO).script()] if value == 0 else None


def _leftovers(rewriter: Rewriter, value: Value) -> Iterator[tuple[Term, str]]:
    """Values that are zero, each with its lemma."""
    signs: dict[Term, None] = {}
    for atom in rewriter.atoms.within(value):
        if atom.kind == "W":
            p, q, *_, after = atom.arguments
            if (k := rewriter.form(after)).constant:
                x = rewriter.place(k - 1)
                yield q**x - _cassini(p, q, x, after), applied("cassini_zero", p, q, x, after)
                signs |= {x: None} if q == rational(-1) else {}
        elif atom.kind == "^" and atom.arguments[0] == rational(-1):
            signs[atom.arguments[1]] = None
    for x in signs:
        yield (rational(-1) ** x) ** numeral(2) - ONE, applied("sign_squared", x)


def _cassini(p: Term, q: Term, x: Term, after: Term) -> Term:
    return U(p, q, after) ** numeral(2) - p * U(p, q, x) * U(p, q, after) + q * U(p, q, x) ** numeral(2)


def _by_roots(rewriter: Rewriter, lemma: str, arguments: tuple[Term, ...], result: Term) -> Step:
    p, q, alpha, beta, _ = arguments
    start = Tactics([f"refine (eq_trans ({applied(lemma, *arguments)} _ _ _) _). {{ conditions I. }}"])
    return Step(start.then(rewriter.equal(p, alpha + beta).braced(), rewriter.equal(q, alpha * beta).braced()), result)


def _square_root(value: Value) -> Value | None:
    try:
        if isinstance(value, Ratio):
            return ratio((value.top * value.bottom).sqrt(), value.bottom)
        return fmpq((value.p * value.q).sqrt(), value.q)
    except (DomainError, ValueError):
        return None
