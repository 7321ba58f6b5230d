"""Excel's .xlsx and .xlsm.

calamine decodes the values, but it shows an error or an uncalculated formula as an empty cell, drops number formats,
and takes memory for the whole rectangle between the furthest cells. So each sheet is surveyed first, and calamine
gets a copy in which the filled cells lie side by side.
"""

import datetime
import html
import io
import posixpath
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import cached_property, partial
from itertools import chain, pairwise
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook

from coin_desktop.exchange.reading.cells import (
    MAX_CELLS,
    Book,
    Cell,
    Clock,
    Damaged,
    Merge,
    Sheet,
    TooLargeError,
    column_letters,
    column_number,
    gather,
    with_format,
)

_CHUNK = 1 << 22
_MOST_BYTES = 96 * 1024**2
# XML that becomes a tree takes some twenty times its length in memory.
_MOST_TREE_BYTES = 20 * 1024**2
_PACKED_WIDTH = 256
_CLOCK_FORMATS = {18: "h:mm AM/PM", 20: "h:mm", 32: "h:mm", 45: "mm:ss", 47: "mm:ss.0"}
_BUILT_IN = {2: "0.00", 3: "#,##0", 4: "#,##0.00", **_CLOCK_FORMATS}

_PREFIX = re.compile(rb"(</?)\w+:(?=(?:c|v|f|is|t|r|rPh|rPr|row|mergeCell)[ />])")
_FILLED = re.compile(rb"<c\s([^>]*+)(?<!/)>(?!</c>)(.*?)</c>", re.DOTALL)
_UNPLACED = re.compile(rb"<c(?:\s(?![^>]*\br=)[^>]*)?/?>")
_ROW_OR_CELL = re.compile(rb"<(row|c)\b([^>]*)>")
_ADDRESS = re.compile(rb"""\br=["']([A-Za-z]*)(\d+)["']""")
_STYLE = re.compile(rb"""\bs=["'](\d+)""")
_MERGE = re.compile(rb"""<mergeCell\s+ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""")
_HIDDEN_ROW = re.compile(rb"""<row\s[^>]*\b(?:hidden=["'](?:1|true)|ht=["']0["'])[^>]*>""")
_VALUE = re.compile(rb"<v(?:\s[^>]*)?>([^<]+)")
_FORMULA = re.compile(rb"<f[^>]*>([^<]*)")

_RELATIONS = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>'
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = {
    "_rels/.rels": _RELATIONS.format(
        f'<Relationship Id="w" Type="{_OFFICE}/officeDocument" Target="xl/workbook.xml"/>'
    ),
    "xl/_rels/workbook.xml.rels": _RELATIONS.format(
        f'<Relationship Id="s" Type="{_OFFICE}/worksheet" Target="worksheets/sheet1.xml"/>'
    ),
    "xl/workbook.xml": f'<workbook xmlns:r="{_OFFICE}"><sheets><sheet name="s" r:id="s"/></sheets></workbook>',
}


def open_xlsx(archive: zipfile.ZipFile, name: str, guard: Callable[[], AbstractContextManager[None]]) -> Book:
    workbook = _Workbook(archive, name)

    def load(title: str, member: str) -> Sheet:
        with guard():
            return workbook.sheet(title, member)

    return Book({title: partial(load, title, member) for title, member in workbook.sheets.items()}, workbook.hidden)


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self._archive, self._name = archive, name
        self._members = {member.replace("\\", "/").lower(): member for member in archive.namelist()}
        main = next((target for kind, target in self._relations("").values() if kind == "officeDocument"), "")
        main = main or "xl/workbook.xml"
        root, relations = ElementTree.fromstring(self._read(main)), self._relations(main)
        self.sheets: dict[str, str] = {}
        self.hidden: list[str] = []
        for sheet in root.iterfind("{*}sheets/{*}sheet"):
            kind, target = relations[next(value for key, value in sheet.items() if key.endswith("}id"))]
            if kind == "worksheet":
                self.sheets[sheet.attrib["name"]] = target
                self.hidden += [sheet.attrib["name"]] if sheet.get("state", "visible") != "visible" else []
        if not self.sheets:
            raise ValueError("no worksheet")
        parts = dict(relations.values())
        self._strings = self._read(parts.get("sharedStrings", "xl/sharedStrings.xml"), _MOST_BYTES * 2 // 3)
        self._styles = self._read(parts.get("styles", "xl/styles.xml"))
        self._codes = _format_codes(self._styles)
        self._stale = any(part.get("fullCalcOnLoad") in ("1", "true") for part in root.iterfind("{*}calcPr"))

    def _read(self, member: str, most: int = _MOST_TREE_BYTES) -> bytes:
        if member.lower() not in self._members:
            return b""
        if self._archive.getinfo(self._members[member.lower()]).file_size > most:
            raise TooLargeError(self._name)
        return self._archive.read(self._members[member.lower()])

    def _relations(self, member: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that `member` refers to."""
        folder, file = posixpath.split(member)
        root = ElementTree.fromstring(self._read(posixpath.join(folder, "_rels", f"{file}.rels")) or b"<none/>")
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in root
        }

    def sheet(self, title: str, member: str) -> Sheet:
        cells: list[tuple[bytes, bytes]] = []
        merges: list[Merge] = []
        hidden: set[int] = set()
        size = 0
        for chunk in _with_addresses(self._chunks(member, title)):
            if b"</v>" in chunk or b"</is>" in chunk or b"<f" in chunk:
                found = _FILLED.findall(chunk)
                cells += found
                size += sum(map(len, chain.from_iterable(found)))
            if len(cells) > MAX_CELLS or size > _MOST_BYTES:
                raise TooLargeError(f'The sheet "{title}"')
            hidden.update(int(row[2]) - 1 for tag in _HIDDEN_ROW.findall(chunk) if (row := _ADDRESS.search(tag)))
            merges += [
                (int(top) - 1, column_number(left.decode()), int(bottom) - 1, column_number(right.decode()))
                for left, top, right, bottom in _MERGE.findall(chunk)
            ]
        if self._shared_length(cells) > _MOST_BYTES:
            raise TooLargeError(f'The sheet "{title}"')
        rows = gather(f'The sheet "{title}"', self._decoded(cells))
        return Sheet(title, rows, tuple(merges), hidden_rows=frozenset(hidden & rows.keys()))

    def _shared_length(self, cells: list[tuple[bytes, bytes]]) -> int:
        """The file holds a repeated text once, but in memory each cell has its own copy."""
        uses = Counter(body for attributes, body in cells if b't="s"' in attributes)
        return sum(self._string_lengths[int(_unescaped(_VALUE, body) or 0)] * count for body, count in uses.items())

    @cached_property
    def _string_lengths(self) -> list[int]:
        starts = [tag.start() for tag in re.finditer(rb"<(?:\w+:)?si[ />]", self._strings)]
        return [end - start for start, end in pairwise([*starts, len(self._strings)])]

    def _chunks(self, member: str, title: str) -> Iterator[bytes]:
        """The sheet's XML in pieces that end with a row, without namespace prefixes."""
        with self._archive.open(self._members[member.lower()]) as file:
            rest = file.read(4096)
            prefixed = re.search(rb"<\w+:worksheet", rest)
            if not prefixed and b"<worksheet" not in rest:
                raise ValueError("not a worksheet")
            while more := file.read(_CHUNK):
                rest = _PREFIX.sub(rb"\1", rest + more) if prefixed else rest + more
                if (end := rest.rfind(b"<row")) > 0:
                    yield rest[:end]
                    rest = rest[end:]
                elif len(rest) > 8 * _CHUNK:
                    raise TooLargeError(f'The sheet "{title}"')
        if not rest.rstrip().endswith(b"worksheet>"):
            raise ValueError("the worksheet is cut short")
        yield _PREFIX.sub(rb"\1", rest) if prefixed else rest

    def _decoded(self, cells: list[tuple[bytes, bytes]]) -> Iterator[tuple[int, int, Cell]]:
        # A program that cannot calculate stores 0 for every formula and asks Excel to calculate on opening.
        uncalculated = self._stale and all(b"<v>0</v>" in body for _, body in cells if b"<f" in body)
        columns: dict[bytes, int] = {}
        for (attributes, body), value in zip(cells, chain(self._values(cells), iter(str, None)), strict=False):
            letters, number = _ADDRESS.findall(attributes)[0]
            if letters not in columns:
                columns[letters] = column_number(letters.decode())
            cell: Cell
            if b"<f" in body and (uncalculated or (value == "" and not _stores_no_number(attributes, body))):
                cell = Damaged("formula", "=" + _unescaped(_FORMULA, body))
            elif isinstance(value, str):
                is_error = not value and re.search(rb"""t=["']e""", attributes)
                cell = Damaged("error", _unescaped(_VALUE, body) or "#N/A") if is_error else value
            else:
                style = _STYLE.search(attributes)
                cell = _typed(value, self._codes.get(int(style[1]), "") if style else "", body)
            yield int(number) - 1, columns[letters], cell

    def _values(self, cells: list[tuple[bytes, bytes]]) -> Iterator[object]:
        """calamine's reading of each cell, in order."""
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as copy:
            for member, text in _PACKAGE.items():
                copy.writestr(member, text)
            for member, data in (("xl/sharedStrings.xml", self._strings), ("xl/styles.xml", self._styles)):
                if data:
                    copy.writestr(member, data)
            with copy.open("xl/worksheets/sheet1.xml", "w") as file:
                file.write(b"<worksheet><sheetData>")
                for start in range(0, len(cells), _PACKED_WIDTH):
                    row = b"".join(b"<c %b>%b</c>" % cell for cell in cells[start : start + _PACKED_WIDTH])
                    # Errors are taken from the survey, since calamine fails on the newer ones such as #SPILL!.
                    row = re.sub(rb"""(<c [^>]*\bt=["']e["'][^>]*>).*?</c>""", rb"<c/>", row, flags=re.DOTALL)
                    file.write(b"<row>%b</row>" % re.sub(rb"""<c ([^>]*?)\br=["']\w+["']""", rb"<c \1", row))
                file.write(b"</sheetData></worksheet>")
        packed.seek(0)
        for values in CalamineWorkbook.from_filelike(packed).get_sheet_by_index(0).to_python(skip_empty_area=False):
            yield from values
            yield from [""] * (_PACKED_WIDTH - len(values))


def _with_addresses(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Some programs leave out a cell's address where it follows the one before."""
    row = column = 0

    def addressed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        given = _ADDRESS.search(tag[2])
        if tag[1] == b"row":
            row, column = int(given[2]) if given else row + 1, -1
            return tag[0] if given else b'<row r="%d"%b>' % (row, tag[2])
        column = column_number(given[1].decode()) if given else column + 1
        return tag[0] if given else b'<c r="%b%d"%b>' % (column_letters(column).encode(), row, tag[2])

    for chunk in chunks:
        unplaced = chunk.count(b"<c ") != chunk.count(b"<c r=") or b"<c>" in chunk
        yield _ROW_OR_CELL.sub(addressed, chunk) if unplaced and _UNPLACED.search(chunk) else chunk


def _format_codes(styles: bytes) -> dict[int, str]:
    """The number format of each cell style."""
    root = ElementTree.fromstring(styles or b"<none/>")
    own = {int(code.attrib["numFmtId"]): code.get("formatCode", "") for code in root.iterfind("{*}numFmts/{*}numFmt")}
    codes = _BUILT_IN | own
    return dict(enumerate(codes.get(int(style.get("numFmtId", 0)), "") for style in root.iterfind("{*}cellXfs/{*}xf")))


def _stores_no_number(attributes: bytes, body: bytes) -> bool:
    """Whether a formula was calculated, and gave an error or empty text."""
    return b"<v" in body and bool(re.search(rb"""t=["'](e|str)""", attributes))


def _unescaped(pattern: re.Pattern[bytes], body: bytes) -> str:
    found = pattern.search(body)
    return html.unescape(found[1].decode(errors="replace")) if found else ""


def _typed(value: object, code: str, body: bytes) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return with_format(float(value), code) if code else float(value)
    if isinstance(value, datetime.timedelta):
        return Clock(value.total_seconds(), code or "[h]:mm:ss")
    if isinstance(value, datetime.time):
        seconds = value.hour * 3600 + value.minute * 60 + value.second + value.microsecond / 1e6
        return Clock(seconds, code or "h:mm:ss")
    # 24 hours or more in a clock format come back as a day in January 1900.
    if re.fullmatch(r"[hms:.0]+", code) and re.fullmatch(r"\d{1,2}(\.\d+)?", days := _unescaped(_VALUE, body)):
        return Clock(round(float(days) * 86400, 3), code)
    return Damaged("date", str(value).removesuffix(" 00:00:00"))
