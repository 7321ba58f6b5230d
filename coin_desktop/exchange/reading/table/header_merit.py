"""Which rows could be a table's header, and how likely each is."""

import re
from itertools import islice

from coin_desktop.exchange.reading.cells import Sheet
from coin_desktop.exchange.reading.columns.headers import kinds_in, meaning
from coin_desktop.exchange.reading.precedence.id_lists import means_none
from coin_desktop.exchange.reading.table.row_contents import (
    common_columns,
    counts_up,
    is_data,
    is_labels,
    texts_in,
)
from coin_desktop.exchange.reading.times.seconds import is_time

_SEARCHED_ROWS = 120


def wide_rows(sheet: Sheet) -> list[int]:
    return [row for row in islice(sheet.rows, 20 * _SEARCHED_ROWS) if len(sheet.rows[row]) > 1][: _SEARCHED_ROWS + 12]


def likely_headers(sheet: Sheet) -> dict[int, float]:
    """The rows that could be the header, with their merits, the likeliest first."""
    wide = wide_rows(sheet)
    numeric = [{column for column, cell in sheet.rows[row].items() if is_time(cell)} for row in wide]
    merits, ranks = {}, {}
    for place, row in enumerate(wide[:_SEARCHED_ROWS]):
        cells, above = sheet.rows[row], range(max(place - 3, 0), place)
        # Numbers that go on from those of the rows above are a task's, whatever the row's words say.
        goes_on = all(
            numeric[place] <= numeric[other] and min(sheet.rows[wide[other]]) == min(cells) for other in above
        )
        if len(above) > 1 and goes_on and numeric[place] and not counts_up([cells[c] for c in sorted(numeric[place])]):
            continue
        if (merit := header_merit(sheet, wide, place)) > 0:
            # A line of a summary may use the words of a header, but has few rows below it.
            merits[row], ranks[row] = merit, merit + 0.3 * sum(map(bool, numeric[place + 1 : place + 11])) * (merit > 1)
    return {row: merits[row] for row in sorted(ranks, key=ranks.__getitem__, reverse=True)}


def is_hints(sheet: Sheet, row: int) -> bool:
    """Whether the row only explains the header above it, as a template's "in seconds" does."""
    upper, lower = sheet.rows.get(row - 1, {}), sheet.rows[row]
    if upper.keys() != lower.keys() or not is_labels(lower) or not is_labels(upper):
        return False
    return {"time", "predecessors"} <= kinds_in(texts_in(upper)) and "predecessors" not in kinds_in(texts_in(lower))


def _is_first_task(sheet: Sheet, row: int) -> bool:
    """Whether the row follows a row of labels and starts a run of ids, although its time may be faulty."""
    upper, column = sheet.rows.get(row - 1, {}), min(sheet.rows[row])
    own, following = sheet.text(row, column), sheet.text(row + 1, column)
    if not is_labels(upper) or not sheet.rows[row].keys() <= upper.keys():
        return False
    shapes = {re.sub(r"\d+", "9", text) for text in (own, following)}
    return own != following and (len(shapes) == 1 or (own + following).upper() == "AB")


def header_merit(sheet: Sheet, wide: list[int], place: int) -> float:
    """Above 0 for a row that could be the header: known words, text above numbers, a label for each column."""
    cells = sheet.rows[wide[place]]
    texts = [text for text in texts_in(cells) if not is_time(text)]
    numbers = [cell for cell in cells.values() if is_time(cell)]
    stray = bool(numbers) and not counts_up(numbers)
    above = [sheet.rows[row] for row in wide[max(place - 3, 0) : place]]
    if _is_first_task(sheet, wide[place]):
        return 0
    # Beside a number or in a run of letters, H and S are ids and not units.
    lettered = all(re.fullmatch("[A-Z]", sheet.text(row, min(cells))) for row in wide[place : place + 2])
    labels = [text for text in texts if not ((stray or lettered) and re.fullmatch(r"[A-Za-z](\W+[A-Za-z])*", text))]
    kinds = kinds_in(text for text in labels if not text.endswith((":", "：")) or len(texts) == len(cells))
    if not texts or (numbers and len(kinds) < 2 and not (counts_up(numbers) and (kinds or len(numbers) > 2))):
        return 0
    below = [sheet.rows[row] for row in wide[place + 1 : place + 11]]
    data = [row for row in below if is_data(row)]
    usual = common_columns(data, 0.5)
    numeric = {column for column in usual if sum(is_time(row.get(column)) for row in data) > len(data) / 2}
    # Where each time stands in its station's column, no one column is mostly filled.
    scattered = {column for row in data for column in row if column not in usual and is_time(row[column])}
    timed_below = numeric or (scattered if scattered <= cells.keys() and not numbers else set())
    headed = [cell for column in timed_below if isinstance(cell := cells.get(column), str) and not is_time(cell)]
    if all(map(means_none, headed)) and not kinds & {"time", "number"} and not (kinds and counts_up(numbers)):
        return 0
    if not headed and len(kinds) < 2 and not counts_up(numbers):
        return 0
    if len(kinds) < 2 and len(above) == 3 and all(is_time(row.get(column)) for row in above for column in numeric):
        return 0
    coverage = len(usual & cells.keys()) / len(usual) if usual else 0
    if len(kinds) < 2 and coverage < 0.6:
        return 0
    # Labels over one or two rows of values, and then another row of labels, are a title block.
    if any(not is_data(row) and usual <= row.keys() and row != cells and is_labels(row) for row in below[1:3]):
        return 0.1
    # A calculation beside the table has no header, and may start in any row.
    wanted = numeric & cells.keys() or numeric
    fitting = sum(all(is_time(row.get(column)) for column in wanted) for row in below[:2]) if numeric else 0
    timed = any(meaning(text).kind == "time" for text in headed)
    own = kinds_in(text for column in (usual or cells) if isinstance(text := cells.get(column), str))
    return max(len(own) + 0.5 * len(kinds) + 2 * timed + 4 * coverage + 2 * fitting - 3 * stray, 0.1)
