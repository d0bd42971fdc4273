"""Figures as inline SVG, coloured by the style sheet so that they follow the theme."""

from collections.abc import Sequence
from html import escape
from itertools import accumulate, product

from ...proof.kernel.equations import is_degenerate
from ...sequences.named import NAMED
from ..blocks.showing.markup import numeral, shape


def _figure(size: tuple[int, int], description: str, shapes: list[str]) -> str:
    opening = f'<svg class="figure" viewBox="0 0 {size[0]} {size[1]}" role="img" aria-label="{escape(description)}">'
    return f"{opening}{''.join(shapes)}</svg>"


def _subscripted(letter: str, index: int) -> str:
    return f'<tspan font-style="italic">{letter}</tspan>{chr(0x2080 + index)}'


def abel_areas(heights: Sequence[int], widths: Sequence[int]) -> str:
    """Columns of area a_i b_i, and the strips that complete them to a rectangle. The a_i must rise."""
    left, base = 40, 260
    xs = [left + 500 * edge / sum(widths) for edge in accumulate(widths, initial=0)]
    ys = [base - 240 * height / heights[-1] for height in heights]
    shapes = []
    for i, (x, end, y) in enumerate(zip(xs, xs[1:], ys, strict=False), 1):
        a, b = _subscripted("a", i), _subscripted("b", i)
        shapes += [
            shape("rect", "column", x=x, y=y, width=end - x, height=base - y),
            shape("text", "middle", a + b, x=(x + end) / 2, y=(y + base) / 2 + 6),
            shape("text", "middle", b, x=(x + end) / 2, y=base + 22),
            shape("text", "end", a, x=left - 8, y=y + 6),
        ]
        if i < len(ys):
            partial = "+".join(_subscripted("b", k) for k in range(1, i + 1))
            label = f"({_subscripted('a', i + 1)}−{a})" + (f"({partial})" if i > 1 else partial)
            shapes += [
                shape("rect", "strip", x=left, y=ys[i], width=end - left, height=y - ys[i]),
                shape("text", "middle", label, x=(left + end) / 2, y=(y + ys[i]) / 2 + 6),
            ]
    return _figure((560, 292), "Rising columns, and horizontal strips that fill them out to a rectangle", shapes)


def parameter_plane() -> str:
    """The line p - q = 1, the degenerate pairs, and the pairs of the named sequences."""
    ps, qs, step = range(-5, 8), range(-3, 7), 40

    def at(p: float, q: float) -> tuple[float, float]:
        return 45 + (p - ps[0]) * step, 35 + (qs[-1] - q) * step

    def line(kind: str, start: tuple[float, float], end: tuple[float, float]) -> str:
        return shape("line", kind, x1=start[0], y1=start[1], x2=end[0], y2=end[1])

    def label(kind: str, words: str, p: float, q: float) -> str:
        return shape("text", kind, words, x=at(p, q)[0], y=at(p, q)[1] + 5)

    shapes = [
        line("axis", at(ps[0] - 0.4, 0), at(ps[-1] + 0.4, 0)),
        line("axis", at(0, qs[0] - 0.4), at(0, qs[-1] + 0.4)),
        line("resonance", at(qs[0] + 0.6, qs[0] - 0.4), at(qs[-1] + 1.4, qs[-1] + 0.4)),
        label("variable", "p", ps[-1] + 0.5, 0),
        label("variable middle", "q", 0, qs[-1] + 0.7),
        label("variable end", "p − q = 1", 6.2, 5.5),
        *[label("middle tick", numeral(p), p, qs[0] - 0.75) for p in ps],
        *[label("end tick", numeral(q), ps[0] - 0.6, q) for q in qs],
    ]
    named = {(each.p, each.q): each.title for each in NAMED.values() if each.kind == "U"}
    for p, q in product(ps, qs):
        kind, radius = ("named", 6) if (p, q) in named else ("degenerate", 5) if is_degenerate(p, q) else ("dot", 1.5)
        shapes.append(shape("circle", kind, cx=at(p, q)[0], cy=at(p, q)[1], r=radius))
    for (p, q), title in named.items():
        crowded = (p + 1, q) in named
        shapes.append(label("name", title, p - 0.2, q + 0.42) if crowded else label("name", title, p + 0.25, q))
    return _figure((610, 440), "The plane of pairs p, q, with the line p minus q equals 1", shapes)
