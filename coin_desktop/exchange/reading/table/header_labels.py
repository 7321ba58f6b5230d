"""The labels of a header, which may be stacked in two rows."""

from coin_desktop.exchange.reading.cells import Damaged, Sheet, text_of
from coin_desktop.exchange.reading.columns.headers import kinds_in, meaning, unit_in, unit_named
from coin_desktop.exchange.reading.table.row_contents import counts_up, is_labels, texts_in
from coin_desktop.exchange.reading.times.seconds import is_time


def label_at(sheet: Sheet, row: int, column: int) -> str:
    return " ".join(text_of(sheet.spread(row, column)).split())


def continues_header(sheet: Sheet, row: int) -> bool:
    """Whether the next row holds units, the numbers of readings, or the header again in a second language."""
    upper, lower = sheet.rows.get(row), sheet.rows.get(row + 1)
    if not upper or not lower or any(isinstance(cell, Damaged) for cell in lower.values()):
        return False
    numbers = [cell for cell in lower.values() if is_time(cell)]
    indented = min(upper) not in lower
    if numbers:
        return indented and counts_up(numbers) and not all(column in upper for column in lower)
    texts = texts_in(lower)
    if any(unit_named(text) or (text[0] in "([" and unit_in(text)) or unit_in(text) == "mm:ss" for text in texts):
        return indented or not any(len(text) == 1 and text.isupper() for text in texts)
    translates = upper.keys() == lower.keys() and is_labels(lower)
    return len(lower) > 1 and (indented or translates or len(kinds_in(texts)) > 2 or {"time"} < kinds_in(texts))


def tops_header(sheet: Sheet, row: int, labels: dict[int, str]) -> bool:
    """Whether the row before holds labels of groups of columns, such as "Observed time (s)", and not a title."""
    upper = sheet.rows.get(row - 1, {})
    if not upper or any(not isinstance(cell, str) or is_time(cell) or cell.endswith(":") for cell in upper.values()):
        return False
    first = min(labels, default=0)
    if first in upper and sheet.cell(row, first) is not None:
        return False
    return any(meaning(text).kind or unit_in(text) for text in texts_in(upper))


def stacked(upper: dict[int, str], lower: dict[int, str], groups_only: bool) -> dict[int, str]:
    labels, group = {}, ""
    for column, below in lower.items():
        below = " ".join(below.split())
        # Saved as text, a merged label stands over only the first of its columns.
        group = upper[column] or (group if below else "")
        kind = meaning(below).kind
        is_whole = kind not in ("", "time") and not (kind == "name" and meaning(group).kind == "task")
        if not groups_only and meaning(upper[column]).kind == "predecessors" and kind != "successors":
            is_whole = False
        if below and (below == group or (is_whole and (groups_only or not upper[column] or kind != "other"))):
            labels[column] = below if kind != "other time" or groups_only else f"{group} {below}"
        else:
            labels[column] = f"{group} ({below})" if group and unit_named(below) else f"{group} {below}".strip()
    return labels
