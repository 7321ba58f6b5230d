"""OpenDocument spreadsheets.

The file gives a run of equal cells once, with a count. calamine would write every run out in memory, and would show
an error value as an empty cell, so the XML is followed here.
"""

import re
import zipfile
from xml.parsers import expat

from coin_desktop.exchange.reading.cells import (
    MAX_CELLS,
    MAX_ROWS,
    Book,
    Cell,
    Clock,
    Damaged,
    Merge,
    Row,
    Sheet,
    TooLargeError,
    tidy,
    with_format,
)
from coin_desktop.exchange.reading.formats.number_formats import iso_seconds

_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPACING = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
# Comments, and the shapes, pictures and charts that are anchored to a cell, have paragraphs and tables of their own.
_OVERLAYS = ("office:annotation", "draw:", "dr3d:", "table:shapes", "table:dde-links", "table:tracked-changes")
_ERROR = re.compile(r"#[^\d\s#]{2}\S*|\w+: ?[5-7]\d\d")
# XML this long is refused at once, because following it would take most of a minute.
_MOST_BYTES = 150 * 1024**2


def open_ods(archive: zipfile.ZipFile, name: str) -> Book:
    if archive.getinfo("content.xml").file_size > _MOST_BYTES:
        raise TooLargeError(name)
    content = _Content(name)
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = content.start, content.end
    parser.CharacterDataHandler = content.characters
    with archive.open("content.xml") as file:
        parser.ParseFile(file)
    if not content.sheets:
        raise ValueError("no sheet")
    book = Book.of(*content.sheets)
    book.hidden = frozenset(content.hidden)
    return book


class _Content:
    def __init__(self, file: str) -> None:
        self.sheets: list[Sheet] = []
        self.hidden: list[str] = []
        self._file = file
        self._hidden_styles: set[str] = set()
        self._style = self._name = ""
        self._rows: dict[int, Row] = {}
        self._merges: list[Merge] = []
        self._cells: Row = {}
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._row = self._column = self._row_repeats = self._count = 0
        self._hidden_rows: set[int] = set()
        self._in_paragraph = self._row_is_hidden = False
        self._overlay_depth = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._overlay_depth or tag.startswith(_OVERLAYS):
            self._overlay_depth += 1
        elif tag in _CELLS:
            self._cell, self._text = attributes, []
        elif tag == "text:p":
            self._in_paragraph = True
            self._text.append("\n")
        elif tag in _SPACING:
            self.characters(_SPACING[tag] * min(int(attributes.get("text:c", 1)), 1000))
        elif tag == "table:table-row":
            self._cells, self._column = {}, 0
            self._row_repeats = int(attributes.get("table:number-rows-repeated", 1))
            self._row_is_hidden = attributes.get("table:visibility", "visible") != "visible"
        elif tag == "table:table":
            self._name = attributes.get("table:name") or f"Sheet{len(self.sheets) + 1}"
            self._rows, self._merges, self._hidden_rows, self._row = {}, [], set(), 0
            if attributes.get("table:style-name") in self._hidden_styles:
                self.hidden.append(self._name)
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def characters(self, text: str) -> None:
        if self._in_paragraph and not self._overlay_depth:
            self._text.append(text)

    def end(self, tag: str) -> None:
        if self._overlay_depth:
            self._overlay_depth -= 1
        elif tag in _CELLS:
            self._end_cell()
        elif tag == "text:p":
            self._in_paragraph = False
        elif tag == "table:table-row":
            if self._cells:
                self._count += len(self._cells) * self._row_repeats
                if self._count > MAX_CELLS or len(self._rows) + self._row_repeats > MAX_ROWS:
                    raise TooLargeError(self._file)
                run = range(self._row, self._row + self._row_repeats)
                self._rows.update(dict.fromkeys(run, self._cells))
                self._hidden_rows.update(run if self._row_is_hidden else ())
            self._row += self._row_repeats
        elif tag == "table:table":
            hidden = frozenset(self._hidden_rows)
            self.sheets.append(Sheet(self._name, self._rows, tuple(self._merges), hidden_rows=hidden))

    def _end_cell(self) -> None:
        repeats = int(self._cell.get("table:number-columns-repeated", 1))
        if (cell := _typed(self._cell, "".join(self._text))) != "":
            if len(self._cells) + repeats > MAX_CELLS:
                raise TooLargeError(self._file)
            self._cells.update(dict.fromkeys(range(self._column, self._column + repeats), cell))
            down = int(self._cell.get("table:number-rows-spanned", 1)) - 1
            across = int(self._cell.get("table:number-columns-spanned", 1)) - 1
            if down or across:
                self._merges.append((self._row, self._column, self._row + down, self._column + across))
        self._column += repeats


def _typed(attributes: dict[str, str], paragraphs: str) -> Cell:
    kind, shown = attributes.get("office:value-type"), tidy(paragraphs)
    # Only LibreOffice marks an error. Other programs store the number 0, and the error shows in the text alone.
    if attributes.get("calcext:value-type") == "error" or (kind not in ("string", None) and _ERROR.fullmatch(shown)):
        return Damaged("error", shown)
    if kind in ("float", "percentage", "currency"):
        if shown == attributes["office:value"]:
            return float(shown)
        # The text as shown stands in for the number format.
        unit = re.fullmatch(r"[\d.,]+\s*([^\W\d]+\.?)", shown)
        code = f'0 "{unit[1]}"' if unit else "0" * len(shown) if re.fullmatch(r"0\d+", shown) else ""
        return with_format(float(attributes["office:value"]), code)
    if kind == "time" and (seconds := iso_seconds(attributes.get("office:time-value", ""))) is not None:
        hours, minutes = divmod(seconds // 60, 60)
        hides_seconds = re.fullmatch(rf"0?{hours:.0f}:{minutes:02.0f}( [AP]M)?", shown) and seconds > 0
        return Clock(seconds, "h:mm" if hides_seconds else "h:mm:ss")
    if kind == "date":
        return Damaged("date", attributes.get("office:date-value", shown)[:10])
    # A formula whose result is empty text still has a paragraph.
    if kind is None and not paragraphs and "table:formula" in attributes:
        return Damaged("formula", attributes["table:formula"].removeprefix("of:"))
    return shown or tidy(attributes.get("office:string-value", ""))
