"""The map of which result rests on which, as columns of linked boxes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from html import escape
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple

from ..record import PageRecord
from ..showing.markup import scrolling, shape

_WIDTH, _HEIGHT, _ACROSS = 168, 28, 232
_ROOM_FOR_BOX, _ROOM_FOR_LINE = 46, 16
Uses = Mapping[PageRecord, Sequence[PageRecord]]


class _Slot(NamedTuple):
    """A page's box, or a place where its lines cross a later column, so that none runs behind a box."""

    page: PageRecord
    column: int
    is_box: bool


def dependency_map(pages: Sequence[PageRecord], uses: Uses, root: str) -> str:
    """`pages` come in an order in which each follows those that it uses."""
    uses = _without_shortcuts(pages, uses)
    column = _columns(pages, uses)
    boxes = {page: _Slot(page, column[page], True) for page in pages}
    segments: dict[tuple[_Slot, _Slot], None] = {}
    for page in pages:
        for used in uses[page]:
            crossings = [_Slot(used, k, False) for k in range(column[used] + 1, column[page])]
            segments |= dict.fromkeys(pairwise([boxes[used], *crossings, boxes[page]]))
    y = _heights(list(segments))

    shapes = []
    for start, end in segments:
        x0, x1 = start.column * _ACROSS + _WIDTH, end.column * _ACROSS
        curve = f"M{x0},{y[start]} C{x0 + 36},{y[start]} {x1 - 36},{y[end]} {x1},{y[end]}"
        shapes.append(shape("path", "edge", d=curve if end.is_box else f"{curve} h{_WIDTH}"))
    for page, slot in boxes.items():
        x, kind = slot.column * _ACROSS, "node" if page.paper else "node other"
        box = shape("rect", kind, x=x, y=y[slot] - _HEIGHT / 2, width=_WIDTH, height=_HEIGHT, rx=4)
        label = shape("text", "middle", escape(page.paper or page.title), x=x + _WIDTH / 2, y=y[slot] + 5)
        shapes.append(f'<a href="{escape(root + page.address)}"><title>{escape(page.title)}</title>{box}{label}</a>')
    size = f"{max(column.values(), default=0) * _ACROSS + _WIDTH + 4} {max(y.values(), default=0) + _HEIGHT}"
    opening = f'<svg class="figure map" viewBox="-2 0 {size}" role="group" aria-label="Map of results">'
    return scrolling(f"{opening}{''.join(shapes)}</svg>")


def _without_shortcuts(pages: Sequence[PageRecord], uses: Uses) -> Uses:
    """Drop each line that a longer path implies."""
    below: dict[PageRecord, set[PageRecord]] = {}
    for page in pages:
        below[page] = set(uses[page]).union(*[below[each] for each in uses[page]])
    return {page: [a for a in uses[page] if not any(a in below[b] for b in uses[page])] for page in pages}


def _columns(pages: Sequence[PageRecord], uses: Uses) -> dict[PageRecord, int]:
    """Each page goes just before its first use, or else just after the last page that it uses."""
    column: dict[PageRecord, int] = {}
    for page in pages:
        column[page] = 1 + max((column[each] for each in uses[page]), default=-1)
    first_use: dict[PageRecord, int] = {}
    for page in reversed(pages):
        column[page] = first_use.get(page, column[page] + 1) - 1
        first_use |= {each: min(column[page], first_use.get(each, column[page])) for each in uses[page]}
    return column


def _heights(segments: list[tuple[_Slot, _Slot]]) -> dict[_Slot, float]:
    """Sweep back and forth, ordering each column by the mean height of each slot's neighbours."""
    near: dict[_Slot, list[_Slot]] = defaultdict(list)
    for start, end in segments:
        near[start].append(end)
        near[end].append(start)
    columns = [[slot for slot in near if slot.column == k] for k in sorted({slot.column for slot in near})]

    def room(slot: _Slot) -> int:
        return _ROOM_FOR_BOX if slot.is_box else _ROOM_FOR_LINE

    tallest = max((sum(map(room, column)) for column in columns), default=0)
    y = dict.fromkeys(near, 0.0)
    for column in (columns + columns[::-1]) * 6:
        column.sort(key=lambda slot: fmean(y[each] for each in near[slot]))
        stretch = tallest / sum(map(room, column))
        for slot, bottom in zip(column, accumulate(map(room, column)), strict=True):
            y[slot] = round((bottom - room(slot) / 2) * stretch)
    return y
