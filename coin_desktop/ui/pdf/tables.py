"""Tables that wrap their text and run on over pages, headers repeated."""

from collections.abc import Callable, Sequence
from functools import cache
from heapq import nlargest
from itertools import accumulate

from coin_desktop.report.table import Table, share_width, shown, text_width
from coin_desktop.ui.pdf.pages import BLACK, BODY, GREY, PALE, RULE, Align, Pages

# Paints beside a row, given its index (None for the headers), its top and its height.
Margin = Callable[[int | None, float, float], None]

_PAD, _LEAD = 2.0, 1.0


def rows_height(pages: Pages, rows: int) -> float:
    """The room that so many rows take if none of them wraps."""
    return rows * (pages.measure("0")[1] + _LEAD)


def table_height(pages: Pages, table: Table, size: float) -> float:
    """The room that it takes across the whole page."""
    headers, *lines = ([shown(cell) for cell in row] for row in (table.headers, *table.rows))
    rooms = [width - 2 * _PAD for width in _widths(pages, headers, lines, pages.width, size)]
    return sum(
        max(pages.measure(text, room, size, texts is headers)[1] for text, room in zip(texts, rooms, strict=True))
        for texts in (headers, *lines)
    ) + _LEAD * (1 + len(lines))


def paint_table(
    pages: Pages, table: Table, width: float | None = None, beside: Margin | None = None, size: float = BODY
) -> None:
    lines = [[shown(cell) for cell in row] for row in table.rows]
    headers = [shown(header) for header in table.headers]
    widths = _widths(pages, headers, lines, width or pages.width, size)
    edges = list(accumulate(widths, initial=0.0))
    aligns = [Align.AlignRight if numeric else Align.AlignLeft for numeric in table.numeric]
    line_height = pages.measure("0", size=size)[1]

    @cache
    def cell_height(text: str, column: int, bold: bool) -> float:
        if not text or (aligns[column] == Align.AlignRight and text[-1].isdigit()):
            return line_height
        return pages.measure(text, widths[column] - 2 * _PAD, size, bold)[1]

    def height_of(texts: Sequence[str], bold: bool) -> float:
        return max(cell_height(text, column, bold) for column, text in enumerate(texts)) + _LEAD

    def paint_row(index: int | None, texts: Sequence[str], bold: bool) -> None:
        height = height_of(texts, bold)
        if bold and index is not None:
            pages.block((0, pages.y, sum(widths), height), PALE)
        for text, edge, room, align in zip(texts, edges, widths, aligns, strict=False):
            if text:
                pages.text((edge + _PAD, pages.y, room - 2 * _PAD, height), text, size, bold, align)
        rule = [(0, pages.y + height), (edges[-1], pages.y + height)]
        pages.stroke(rule, *((0.35, BLACK) if index is None else (0.12, RULE)))
        if beside:
            beside(index, pages.y, height)
        pages.y += height

    for index, texts in enumerate(lines):
        above = height_of(headers, True) if index == 0 else 0
        turned = pages.make_room(above + height_of(texts, index in table.marked))
        if turned or index == 0:
            paint_row(None, headers, True)
        paint_row(index, texts, index in table.marked)
    pages.y += 2


def paint_noted(pages: Pages, table: Table) -> None:
    """The table under its note, as far as it has either."""
    if table.note:
        pages.make_room(rows_height(pages, 4))
        pages.paragraph(table.note, colour=GREY)
    if table.rows:
        paint_table(pages, table)


def _widths(pages: Pages, headers: list[str], lines: list[list[str]], total: float, size: float) -> list[float]:
    def widest(texts: Sequence[str]) -> float:
        longest = nlargest(8, texts, key=text_width)
        return max(pages.measure(text, size=size, bold=True)[0] for text in longest) + 2 * _PAD + 0.3

    wanted = [widest(column) for column in zip(*lines, strict=True)]
    words = [widest(header.split(" ")) for header in headers]
    least = [max(word, min(want, 22.0)) for word, want in zip(words, wanted, strict=True)]
    return share_width(
        total, least, [max(want, widest([header])) for want, header in zip(wanted, headers, strict=True)]
    )
