"""Blocks of cells, as `ReadOptions.range` writes them. No Qt."""

from collections.abc import Collection
from dataclasses import dataclass

from openpyxl.utils.cell import range_boundaries

from coin_desktop.exchange.reading.cells import column_letters


@dataclass(frozen=True)
class Block:
    rows: range
    columns: range

    @classmethod
    def around(cls, rows: Collection[int], columns: Collection[int]) -> "Block":
        return cls(range(min(rows), max(rows) + 1), range(min(columns), max(columns) + 1))

    @classmethod
    def named(cls, text: str | None) -> "Block | None":
        try:
            left, top, right, bottom = range_boundaries(text or "")
        except ValueError:
            return None
        return cls.around((top - 1, bottom - 1), (left - 1, right - 1)) if left and top and right and bottom else None

    def __str__(self) -> str:
        first = f"{column_letters(self.columns[0])}{self.rows[0] + 1}"
        return f"{first}:{column_letters(self.columns[-1])}{self.rows[-1] + 1}"
