"""TeX to MathML, and the breaking of long formulas into lines."""

import re
from functools import cache

from math_core import LatexError, LatexToMathML

from ....claims.claim import Chain
from ....claims.latex import chain_latex, latex, modulus_latex, operand_latex, operator_latex
from ....claims.symbols import product
from ....claims.text import PRODUCT, SIGN, signed_terms, written
from ....claims.tree import (
    Add,
    Binder,
    Binomial,
    Cases,
    Defined,
    Div,
    Expr,
    Matrix,
    Mul,
    Name,
    Neg,
    Number,
    OwnTerm,
    Power,
    Term,
)
from ...gate.faults import PageError

_CONVERTER = LatexToMathML(fancy_error=False)
_LINE = 66  # in widths of a digit
_TEXT_WITH_MATH = re.compile(r"\\text\{(?:[^{}$]|\$[^$]*\$)*\}")
_STAND_INS = [
    (r"\\begin\{(?:alignat\*?|alignedat)\}\s*\{\d+\}", r"\\begin{aligned}"),
    (r"\\(begin|end)\{(?:alignat|alignedat|flalign|split)\*?\}", r"\\\1{aligned}"),
    (r"\\begin\{eqnarray\*?\}", r"\\begin{array}{rcl}"),
    (r"\\end\{eqnarray\*?\}", r"\\end{array}"),
    (r"\\(?:begin|end)\{displaymath\}", ""),
    (r"\\mbox\b", r"\\text"),
]


@cache
def mathml(tex: str, display: bool = False) -> str:
    try:
        return _CONVERTER.convert_with_local_state(tex, displaystyle=display)
    except LatexError as error:
        raise PageError(f"bad TeX: {tex}\n{error}") from None


def is_built_in(command: str) -> bool:
    try:
        mathml(command)
    except PageError as error:
        return "Unknown command" not in str(error)
    return True


def displayed(tex: str, tag: str = "div") -> str:
    return f'<{tag} class="formula" tabindex="0" data-search-exclude>{mathml(tex, True)}</{tag}>'


def supported(tex: str) -> str:
    """An author's display, with what math-core lacks put in terms that it has."""
    for lacking, known in _STAND_INS:
        tex = re.sub(lacking, known, tex)
    return _TEXT_WITH_MATH.sub(lambda text: re.sub(r"\$([^$]*)\$", r"} \1 \\text{", text[0]), tex)


def with_math(escaped: str) -> str:
    """Typeset each $...$ in a piece of HTML that the site itself wrote."""
    return re.sub(r"\$([^$]+)\$", lambda match: mathml(match[1]), escaped)


def width(node: Expr) -> float:
    parts = [width(child) for child in node.children]
    match written(node):
        case Number(value):
            return len(str(value))
        case Name() | Defined(_, ()):
            return 1.2
        case Defined():
            return 3 + sum(parts[1:])
        case Add():
            return sum(parts) + 2.4 * (len(parts) - 1)
        case Div() | Binomial():
            return max(parts, default=1) + 1 + 2 * isinstance(node, Binomial)
        case Term(_, _, pair):
            return 1.5 + parts[0] * 0.55 + (sum(parts[1:]) + 3 if pair else 0)
        case Power(base):
            return parts[0] + 0.55 * parts[1] + 1.5 * isinstance(base, Add | Neg)
        case OwnTerm():
            return 1.5 + parts[0] * 0.55
        case Binder():
            return 4 + parts[0]
        case Matrix(rows):
            return 2 + sum(max(map(width, column)) + 2 for column in zip(*rows, strict=True))
        case Cases(branches):
            return 14 + max(width(value) for value, _ in branches)
    return sum(parts) + 1.6 * sum(isinstance(child, Add) for child in node.children)


def _lines(node: Expr, room: float) -> list[str]:
    """Break at the outermost plus and minus signs, opening a long fraction or bracket to reach them."""
    if width(node) <= room:
        return [latex(node)]
    match node:
        case Add(terms):
            lines, used = [""], 0.0
            for place, (sign, term) in enumerate(signed_terms(terms)):
                if used and used + width(term) > room:
                    lines, used = [*lines, "{}"], 0
                first, *rest = [operand_latex(term, PRODUCT)] if isinstance(term, Add) else _lines(term, room)
                lines[-1] += f" {sign} {first}" if place or sign == "-" else first
                lines, used = lines + rest, used + width(term) + 2.4
            return lines
        case Div(top, bottom) if width(top) > room:
            return _bracket_lines(rf"\frac{{1}}{{{latex(bottom)}}}", width(bottom), top, room)
        case Mul((*front, Add() as last)):
            return _bracket_lines(operand_latex(product(front), SIGN), width(product(front)), last, room)
    return [latex(node)]


def _bracket_lines(front: str, front_width: float, inside: Expr, room: float) -> list[str]:
    lines = _lines(inside, room - 4)
    first = inside.terms[0] if isinstance(inside, Add) else inside
    if front_width + width(first) > room or front_width > 12:
        lines = ["", *lines]
    lines[0] = rf"{front} \biggl( {lines[0]}"
    lines[-1] += r" \biggr)"
    return lines


def chain_tex(chain: Chain) -> str:
    """a = b < c on one line if it is short, and otherwise aligned on the relations."""
    if sum(width(side) + 2.6 for side in chain) <= _LINE:
        return chain_latex(chain)
    head, room = latex(chain[0]), _LINE - width(chain[0]) - 3
    hanging = width(chain[0]) > 22 and any(width(side) > room for side in chain[1:])
    rows = [rf"& {line}" for line in _lines(chain[0], _LINE)] if hanging else []
    for relation, side in zip(map(operator_latex, chain.operators), chain[1:], strict=True):
        first, *rest = _lines(side, _LINE - 5 if hanging else room)
        rows.append(rf"&\quad {relation} {first}" if hanging else f"{'' if rows else head} &{relation} {first}")
        rows += [rf"&\qquad {line}" for line in rest]
    return r"\begin{aligned}" + r" \\ ".join(rows) + modulus_latex(chain) + r"\end{aligned}"
