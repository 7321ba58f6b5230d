"""CSV and other text with a separator, which is found from the text itself."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from coin_desktop.exchange.reading.cells import MAX_CELLS, Cell, Sheet, TooLargeError, gather
from coin_desktop.exchange.reading.columns.headers import kinds_in

# In order of trust: commas also turn up in decimals and lists, tabs hardly ever.
_SEPARATORS = ("\t", ";", "|", ",")
_WIDE_GAP, _SPACE = "  ", " "
_DECLARED = re.compile(r'\s*"?sep=(\\t|.)"?[,;\t ]*(\r\n|\r|\n)', re.IGNORECASE)
# The apostrophe that keeps a spreadsheet from running text as a formula, and ="007", which keeps the zeros.
_GUARDED = re.compile(r"""'('*[=+\-@\t\r].*)|="([^"]*)\"""", re.DOTALL)
_RULE = re.compile(r":?-{3,}:?")


def split_text(text: str, name: str) -> Sheet:
    text = text.lstrip("\ufeff").replace("\x00", "")
    if declared := _DECLARED.match(text):
        separator, text = declared[1].replace("\\t", "\t"), text[declared.end() :]
    else:
        separator = _find_separator(text[:200_000])
    if text.count(separator) > 15 * MAX_CELLS or max(text.count("\n"), text.count("\r")) > 2 * MAX_CELLS:
        raise TooLargeError(name)
    if any(len(line) > MAX_CELLS for line in io.StringIO(text, newline="")):
        raise TooLargeError(name)
    try:
        return _sheet(_records(text, separator), name, separator)
    except csv.Error:
        # A quote that never closes would swallow the rows after it; taken a line at a time it spoils only its own.
        return _sheet(_records_by_line(text, separator, name), name, separator)


def resplit(sheet: Sheet) -> Sheet:
    """CSV that was opened with the wrong separator lies whole in one column. Any other sheet stays as it is."""
    lines = {row: cells.get(0) for row, cells in islice(sheet.rows.items(), 20_000) if len(cells) == 1}
    if len(lines) < max(len(sheet.rows), 2) or max(lines) > 40_000:
        return sheet
    if not all(isinstance(line, str) and "\n" not in line for line in lines.values()):
        return sheet
    split = split_text("\n".join(str(lines.get(row, "")) for row in range(max(lines) + 1)), sheet.name)
    return split if split.separator in _SEPARATORS else sheet


def _sheet(records: Iterator[list[str]], name: str, separator: str) -> Sheet:
    widths: dict[int, int] = {}

    def cells() -> Iterator[tuple[int, int, Cell]]:
        for row, record in enumerate(records):
            if not any(record) or (separator == "|" and all(_RULE.fullmatch(f.strip()) for f in record if f)):
                continue
            widths[row] = len(record)
            for column, text in enumerate(record):
                if text:
                    guarded = _GUARDED.fullmatch(text) if text[0] in "'=" else None
                    yield row, column, (guarded[1] or guarded[2]) if guarded else text

    return Sheet(name, gather(name, cells()), separator=separator, widths=widths)


def _records(text: str, separator: str, strict: bool = True) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    if separator == _WIDE_GAP:
        return (re.split(r"\s{2,}", line.strip()) for line in lines)
    source = (line.strip() for line in lines) if separator == _SPACE else lines
    return csv.reader(source, delimiter=separator, skipinitialspace=True, strict=strict)


def _records_by_line(text: str, separator: str, name: str) -> Iterator[list[str]]:
    try:
        for line in io.StringIO(text, newline=""):
            yield next(_records(line, separator, strict=False), [])
    except csv.Error:
        raise TooLargeError(name, "cell") from None


def _find_separator(sample: str) -> str:
    """The one that reveals the most known headers, then the one that gives most rows the same width."""

    def merit(separator: str) -> tuple[int, int]:
        try:
            records = [record for record in islice(_records(sample, separator, False), 200) if len(record) > 1]
        except csv.Error:
            return 0, 0
        if not records:
            return 0, 0
        width, alike = Counter(map(len, records)).most_common(1)[0]
        known = max((len(kinds_in(record[:40])) for record in records[:30] if len(record) >= width - 1), default=0)
        return known if known > 1 and len(records) > 1 else 0, alike + len(records)

    merits = {separator: merit(separator) for separator in _SEPARATORS}
    best = max(merits, key=merits.__getitem__)
    lines = sum(bool(line.strip()) for line in sample.splitlines()[:200])
    if merits[best][0] or merits[best][1] > 1.6 * lines:
        return best
    merits |= {separator: merit(separator) for separator in (":", _WIDE_GAP)}
    best = max(merits, key=merits.__getitem__)
    if merits[best][0] or merits[best][1] > lines:
        return best
    return _SPACE if merit(_SPACE)[1] > max(lines, merits[best][1]) else best
