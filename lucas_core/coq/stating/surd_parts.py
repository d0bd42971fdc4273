"""An equation with a square root, as two equations between rational values.

`lift` makes a value a surd, and `sqrt` is the root of one; the arithmetic of `Term` then applies to surds too. The
components mirror, symbol for symbol, what `OPENING` leaves in Coq's goal.
"""

from collections.abc import Callable, Collection

from .index_polynomials import polynomial
from .printing import shown
from .syntax import ONE, ZERO, Beyond, Term, W, inverse, rational

OPENING = "open_surds."
_Surd = tuple[Term, Term]  # x + y sqrt(d)


def radicand(link: tuple[Term, Term]) -> Term | None:
    found = {each.arguments[0] for side in link for each in side.walk() if each.kind == "sqrt"}
    if len(found) > 1:
        raise Beyond("it allows only one square root in an equation")
    return next(iter(found), None)


def components(surd: Term, d: Term, unfolded: Callable[[Term], Term], naturals: Collection[str]) -> _Surd:
    def times(left: _Surd, right: _Surd) -> _Surd:
        (x, y), (u, v) = left, right
        return x * u + d * y * v, x * v + y * u

    def of(term: Term) -> _Surd:
        match term.kind, term.arguments:
            case "lift", (value,):
                return unfolded(value), ZERO
            case "sqrt", _:
                return ZERO, ONE
            case "^", (base, exponent):
                form = polynomial(exponent)
                if not (form.never_negative and form.is_linear and form.names <= set(naturals)):
                    raise Beyond(f"it needs the exponent {shown(exponent)} of a surd to be plainly not negative")
                x, y = of(base)
                pair = rational(2) * x, x * x - d * y * y
                return W(*pair, ONE, x, exponent), W(*pair, ZERO, y, exponent)
            case "minus", (operand,):
                x, y = of(operand)
                return -x, -y
            case "*", (left, right):
                return times(of(left), of(right))
            case "/", (left, right):
                x, y = of(right)
                scale = inverse(x * x - d * y * y)
                return times(of(left), (x * scale, -y * scale))
        (x, y), (u, v) = map(of, term.arguments)
        return term.having(x, u), term.having(y, v)

    return of(surd)
