"""The map of which result rests on which, as layers of linked boxes."""

from collections.abc import Mapping, Sequence
from html import escape
from statistics import fmean

from .figures import shape
from .markup import scrolling
from .page import Page

_WIDTH, _HEIGHT, _ACROSS, _DOWN = 168, 28, 226, 46


def dependency_map(pages: Sequence[Page], uses: Mapping[Page, Sequence[Page]], root: str) -> str:
    """`pages` come in an order in which each follows those that it uses."""
    uses = _without_shortcuts(pages, uses)
    column: dict[Page, int] = {}
    for page in pages:
        column[page] = 1 + max((column[each] for each in uses[page]), default=-1)
    for page in pages:  # a starting point goes just before its first use, to keep the lines short
        if not uses[page]:
            column[page] = min(column[user] for user in pages if page in uses[user]) - 1
    columns = [[page for page in pages if column[page] == k] for k in range(max(column.values(), default=0) + 1)]
    row = _rows(columns, uses)

    def corner(page: Page) -> tuple[float, float]:
        return 2 + column[page] * _ACROSS, 2 + row[page] * _DOWN

    edges, nodes = [], []
    for page in pages:
        x, y = corner(page)
        for used in uses[page]:
            x0, y0, y1 = corner(used)[0] + _WIDTH, corner(used)[1] + _HEIGHT / 2, y + _HEIGHT / 2
            edges.append(shape("path", "edge", d=f"M{x0},{y0} C{x0 + 30},{y0} {x - 30},{y1} {x},{y1}"))
        title = f"<title>{escape(page.title)}</title>"
        box = shape("rect", "node" if page.paper else "node other", x=x, y=y, width=_WIDTH, height=_HEIGHT, rx=4)
        label = shape("text", "middle", escape(_label(page)), x=x + _WIDTH / 2, y=y + 19)
        nodes.append(f'<a href="{escape(root + page.address)}">{title}{box}{label}</a>')
    width, height = (len(columns) * _ACROSS - (_ACROSS - _WIDTH) + 4, (max(row.values(), default=0) + 1) * _DOWN)
    opening = f'<svg class="figure map" viewBox="0 0 {width} {height}" role="group" aria-label="Map of results">'
    return scrolling(f"{opening}{''.join(edges + nodes)}</svg>")


def _without_shortcuts(pages: Sequence[Page], uses: Mapping[Page, Sequence[Page]]) -> dict[Page, list[Page]]:
    """Drop each line that a longer path implies."""
    below: dict[Page, set[Page]] = {}
    for page in pages:
        below[page] = set(uses[page]).union(*[below[each] for each in uses[page]])
    return {page: [a for a in uses[page] if not any(a in below[b] for b in uses[page])] for page in pages}


def _label(page: Page) -> str:
    return page.paper or page.title


def _rows(columns: list[list[Page]], uses: Mapping[Page, Sequence[Page]]) -> dict[Page, float]:
    """Sweep back and forth, ordering each column by the mean row of each page's neighbours."""
    tallest = max(map(len, columns))
    row = {page: float(k) for column in columns for k, page in enumerate(column)}
    near = {page: [*uses[page], *[user for user in row if page in uses[user]]] for page in row}
    for column in (columns + columns[::-1]) * 4:
        column.sort(key=lambda page: fmean(row[each] for each in near[page]))
        row |= {page: (k + 0.5) * tallest / len(column) - 0.5 for k, page in enumerate(column)}
    return row
