"""Terms as text that Coq reads back as the very same terms."""

from .syntax import ONE, ZERO, Term, rational

# Coq's own levels, except that a sum sign counts as a product.
ATOM, APPLICATION, POWER, SIGN, PRODUCT, ADDITION = 0, 10, 30, 35, 40, 50
_LEVELS = {
    "+": ADDITION, "-": ADDITION, "*": PRODUCT, "/": PRODUCT, "mod": PRODUCT, "sum": PRODUCT,
    "minus": SIGN, "inverse": SIGN, "^": POWER,
    "W": APPLICATION, "binomial": APPLICATION, "call": APPLICATION, "arbitrary": APPLICATION,
    "sqrt": APPLICATION, "lift": ATOM, "rational": APPLICATION,
}  # fmt: skip


def _bare(term: Term) -> Term:
    """Coq turns a letter or a numeral into a value by itself."""
    return term.arguments[0] if term.kind == "rational" and not term.arguments[0].arguments else term


def _level(term: Term) -> int:
    term = _bare(term)
    return SIGN if term.number < 0 else _LEVELS[term.kind] if term.arguments else ATOM


def shown(term: Term, level: int = ADDITION) -> str:
    """In brackets, if the term binds more loosely than `level`."""
    return _text(term) if _level(term) <= level else f"({_text(term)})"


def argument(term: Term) -> str:
    return shown(term, ATOM)


def applied(function: str, *arguments: Term) -> str:
    return " ".join([function, *map(argument, arguments)])


def equation(left: Term, right: Term, sign: str = "=") -> str:
    """A relation between values. Coq takes the type from the left side, so that must not look like an integer."""
    first = f"({shown(left)} : Qc)" if _bare(left) is not left else shown(left)
    return f"{first} {sign} {shown(right)}"


def _text(term: Term) -> str:
    term = _bare(term)
    match term.kind, term.arguments:
        case "numeral", _:
            return str(term.number)
        case "+" | "-", (left, right):
            return f"{shown(left)} {term.kind} {_operand(right, PRODUCT)}"
        case "*" | "/" | "mod", (left, right):
            first = shown(left, POWER if left.kind == "sum" else PRODUCT)
            return f"{first} {term.kind} {shown(right) if right.kind == 'inverse' else _operand(right, POWER)}"
        case "minus", (operand,):
            # Coq reads -1 as one numeral, and -(1) as the opposite of another.
            return f"-({shown(operand)})" if _bare(operand).kind == "numeral" else f"- {shown(operand, POWER)}"
        case "inverse", (operand,):
            return f"/ {shown(operand, APPLICATION)}"
        case "^", (base, exponent):
            return f"{argument(base)} ^ {argument(exponent)}"
        case "W", (p, q, first, second, place):
            return f"{term.label or _sequence(p, q, first, second)} {argument(place)}"
        case "arbitrary", (place,):
            return f"{term.name} {argument(place)}" + "%Z" * (_level(place) > ATOM)
        case "lift", (value,):
            return f"[{shown(value)}]"
        case "sum", (body, low, high):
            return rf"\sum_({shown(low)} <= {term.name} <= {shown(high)}) ({shown(body)})"
    return applied(term.name or term.kind, *term.arguments)


def _operand(term: Term, level: int) -> str:
    return f"({_text(term)})" if _level(term) == SIGN else shown(term, level)


def _sequence(p: Term, q: Term, first: Term, second: Term) -> str:
    if (first, second) == (ZERO, ONE):
        return applied("U", p, q)
    return applied("V", p, q) if (first, second) == (rational(2), p) else applied("W", p, q, first, second)
