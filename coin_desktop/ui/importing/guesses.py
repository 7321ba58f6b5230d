"""The drop-downs that show the reader's guesses and replace them."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFileDialog, QGridLayout, QLabel, QWidget

from coin_desktop.exchange.reading import SUFFIXES, ReadOptions
from coin_desktop.exchange.reading.cells import column_letters, text_of
from coin_desktop.exchange.reading.interpret import Reading, with_task_count
from coin_desktop.exchange.reading.option_marks import options_marked
from coin_desktop.exchange.reading.options import CHAIN, UNORDERED
from coin_desktop.exchange.reading.table.locating import Table
from coin_desktop.exchange.reading.table.rearranged import is_turned, real_cell
from coin_desktop.exchange.reading.times.seconds import UNIT_NAMES

_SECOND_FILE = object()
_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1253": "Greek",
    "cp1256": "Arabic",
    "cp1255": "Hebrew",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}


def _header(table: Table) -> str:
    if not table.header:
        return "No header"
    if is_turned(table.sheet):
        return f"Column {column_letters(real_cell(table.sheet, table.top, 0)[1])}"
    return f"Row {table.top + 1}"


def _sheets(reading: Reading) -> list[tuple[str, str]]:
    """The sheets that hold task lists come first, each with its count."""
    counts = reading.task_sheets
    lists = [(name, with_task_count(name, count)) for name, count in counts.items()]
    return lists + [(name, name) for name in reading.sheet_names if name not in counts]


class Guesses(QWidget):
    """Emits `changed(ReadOptions)`. The first item of each drop-down leaves the choice to the reader."""

    changed = Signal(object)

    def __init__(self, folder: Path | None, parent: QWidget) -> None:
        super().__init__(parent)
        self._folder, self._options = folder, ReadOptions()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(2)
        self._labels: dict[QComboBox, QLabel] = {}
        self._values: dict[QComboBox, list[object]] = {}
        self.sheet = self._add("&Sheet", "sheet", 4, "The sheet with the tasks.")
        self.header = self._add("&Header", "header_row", 3, "The row that names the columns.")
        self.unit = self._add("Time &unit", "time_unit", 3, "The unit of times that do not state their own.")
        self.decimal = self._add("&Decimal mark", "decimal", 2, "Whether 1,250 is one and a quarter.")
        self.encoding = self._add("&Encoding", "encoding", 3, "Change this if the letters look wrong.")
        self.level = self._add(
            "Able from &level", "lowest_level", 2, "The lowest mark of the skills matrix that counts."
        )
        self.precedence = self._add("&Precedence", "precedence", 4, "Where it says which task comes before which.")
        self.reverse = QCheckBox("&Reversed", self)
        self.reverse.setToolTip("Read the list or matrix the other way round.")
        self.reverse.clicked.connect(lambda on: self.changed.emit(replace(self._options, reverse_links=on)))
        self._grid.addWidget(self.reverse, 1, len(self._labels))
        self.show_reading(Reading(), self._options)

    def _add(self, title: str, option: str, stretch: int, tip: str) -> QComboBox:
        box, label = QComboBox(self), QLabel(title, self)
        label.setBuddy(box)
        box.setToolTip(tip)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(7)
        box.setMaxVisibleItems(20)
        box.setProperty("stretch", stretch)
        box.activated.connect(lambda item: self._choose(option, self._values[box][item]))
        self._grid.addWidget(label, 0, len(self._labels))
        self._grid.addWidget(box, 1, len(self._labels))
        self._labels[box] = label
        return box

    def show_reading(self, reading: Reading, options: ReadOptions) -> None:
        self._options = options
        table, sheet = reading.table, next(iter(reading.sheets.values()), None)
        names = reading.sheet_names
        self._fill(self.sheet, sheet.name if sheet else "", _sheets(reading), options.sheet, shown=len(names) > 1)
        lists = len(reading.task_sheets)
        self._labels[self.sheet].setText(f"&Sheet ({lists:,} hold task lists)" if lists > 1 else "&Sheet")

        rows = islice(sheet.rows.items(), 60) if sheet else ()
        starts = [
            (row + 1, f"Row {row + 1}: {', '.join(map(text_of, islice(cells.values(), 4)))}") for row, cells in rows
        ]
        header = _header(table) if table else ""
        self._fill(self.header, header, [(0, "No header"), *starts], options.header_row)

        units = [(unit, name[0].upper() + name[1:]) for unit, name in UNIT_NAMES.items()]
        self._fill(
            self.unit, dict(units).get(reading.unit or "s", "") if reading.tasks else "", units, options.time_unit
        )

        messages = [*reading.findings.notes, *(fault.message for fault in reading.findings.faults[:500])]
        asked = {flag for message in messages for flag in options_marked(message)}
        marks = [(".", "Point: 1.5"), (",", "Comma: 1,5")]
        self._fill(self.decimal, "", marks, options.decimal, shown="--decimal" in asked)
        self._fill(self.encoding, "", _ENCODINGS.items(), options.encoding, shown="--encoding" in asked)

        levels = reading.skills.levels
        marked = [(level, level) for level in dict.fromkeys([*levels, *filter(None, [options.lowest_level])])]
        self._fill(self.level, levels[0] if levels else "", marked, options.lowest_level, shown=len(levels) > 1)

        links: list[tuple[object, str]] = [(name, f"Sheet {name}") for name in names if not sheet or name != sheet.name]
        if isinstance(options.precedence, Path):
            links.append((options.precedence, f"File {options.precedence.name}"))
        links += [(_SECOND_FILE, "A second file…"), (CHAIN, "Order of the rows"), (UNORDERED, "None: any order")]
        self._fill(self.precedence, reading.precedence, links, options.precedence)
        self.reverse.setChecked(options.reverse_links)
        self.reverse.setVisible(reading.reversible or options.reverse_links)

    def _fill(
        self, box: QComboBox, guess: str, items: Iterable[tuple[object, str]], chosen: object, shown: bool = True
    ) -> None:
        automatic = f"{guess} (guessed)" if guess and chosen is None else "Guess"
        values, texts = zip((None, automatic), *items, strict=True)
        self._values[box] = list(values)
        box.clear()
        box.addItems([" ".join(text.split())[:70] for text in texts])
        box.setCurrentIndex(values.index(chosen) if chosen in values else 0)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
        shown = shown or chosen is not None
        box.setVisible(shown)
        self._labels[box].setVisible(shown)
        self._grid.setColumnStretch(list(self._labels).index(box), box.property("stretch") if shown else 0)

    def _choose(self, option: str, value: object) -> None:
        if value is _SECOND_FILE:
            patterns = " ".join(f"*{suffix}" for suffix in SUFFIXES)
            title, kinds = "File with the precedence", f"Spreadsheets and text ({patterns});;All files (*)"
            name, _ = QFileDialog.getOpenFileName(self, title, str(self._folder or ""), kinds)
            value = Path(name) if name else self._options.precedence
        # What was chosen for one sheet's rows and columns says nothing about another's.
        stale = {"header_row": None, "columns": (), "range": None} if option == "sheet" else {}
        self.changed.emit(replace(self._options, **{**stale, option: value}))  # type: ignore[arg-type]
