"""A cell as a plain number or a percentage."""

import math
import re
from collections.abc import Iterable
from unicodedata import normalize

from coin_desktop.exchange.reading.cells import Cell, is_percentage
from coin_desktop.exchange.reading.findings import CellError
from coin_desktop.exchange.reading.times.seconds import number_in

_FIGURE = re.compile(r"([+\-−]?)\s*([\d.,' ]*\d(?:[eE][+-]?\d\d?)?)")
_PERCENT_SIGNS = "%％"


def plain_number(cell: Cell | None, decimal: str | None = None) -> float | None:
    """None if the cell holds anything else."""
    if isinstance(cell, float):
        return float(cell) if math.isfinite(cell) else None
    if (
        not isinstance(cell, str)
        or len(cell) > 40
        or not (figure := _FIGURE.fullmatch(normalize("NFKC", cell).strip()))
    ):
        return None
    try:
        number = number_in(figure[2], decimal or ("," if "," in cell else "."))
    except CellError:
        return None
    return -number if figure[1] in ("-", "−") else number


def stated_percent(cell: Cell | None) -> float | None:
    """110 for a cell that shows 110%, by its format or as text. Otherwise None."""
    if isinstance(cell, float) and is_percentage(cell):
        return float(f"{cell * 100:.12g}")
    if isinstance(cell, str) and cell.strip(_PERCENT_SIGNS) != cell:
        return plain_number(cell.strip(_PERCENT_SIGNS))
    return None


def bare_numbers(cells: Iterable[Cell | None]) -> list[float]:
    """Those that do not show as percentages."""
    numbers = (plain_number(cell) for cell in cells if stated_percent(cell) is None)
    return [number for number in numbers if number is not None]


def are_factors(cells: Iterable[Cell | None]) -> bool:
    """Whether a column of paces or ratings writes 110% as 1.1. Nobody works at 3% of the usual pace."""
    return 0 < max(bare_numbers(cells), default=0) <= 3


def percent_in(cell: Cell, factors: bool) -> float | None:
    """None if the cell holds no number. With `factors`, a bare 1.1 is 110."""
    if (percent := stated_percent(cell)) is not None:
        return percent
    number = plain_number(cell)
    return float(f"{number * 100:.12g}") if number and factors else number
