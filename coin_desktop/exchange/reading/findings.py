"""The notes and faults that reading gathers, so that all can be reported at once."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from coin_desktop.exchange.reading.cells import Damaged, Sheet, quoted
from coin_desktop.exchange.reading.table.rearranged import real_cell
from coin_desktop.faults import Fault


@dataclass(frozen=True)
class CellFault(Fault):
    """A fault that the preview can mark. `cell` is (sheet, row, column)."""

    cell: tuple[str, int, int] = ("", 0, 0)


class CellError(ValueError):
    """What is wrong with one cell's contents; whoever catches it knows the place."""

    @classmethod
    def of(cls, cell: Damaged, wanted: str) -> "CellError":
        if cell.kind == "formula":
            return cls("the formula has no stored value. Open the file in Excel and save it, or type the value in.")
        if cell.kind == "error":
            return cls(f"the cell holds the error {cell.shown}. Mend its formula or type {wanted} in.")
        return cls(
            f"the cell holds the date {quoted(cell)}; Excel probably changed what was typed. "
            f"Format the cell as text and type {wanted} again."
        )


@dataclass
class Findings:
    notes: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def fault(self, sheet: Sheet, row: int, column: int, message: object) -> None:
        cell = (sheet.name, *real_cell(sheet, row, column))
        self.faults.append(CellFault(str(message), sheet.place(row, column), cell=cell))


def listed(items: Iterable[object], most: int = 12) -> str:
    """The first few items, and how many more there are."""
    texts = [str(item) for item in items]
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more
