"""A workbook that is filled sheet by sheet, with the hidden sheet for its charts' values."""

import io

from openpyxl import Workbook

from coin_desktop.exchange.writing.chart_data import ChartData
from coin_desktop.exchange.writing.sheet import Sheet
from coin_desktop.report.table import shown


class Book:
    def __init__(self, title: str, paper: str) -> None:
        self.workbook, self._paper = Workbook(), paper
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.title, self.workbook.properties.creator = shown(title), "COIN Desktop"
        self.data = ChartData(self.workbook)

    def sheet(self, name: str) -> Sheet:
        return Sheet(self.workbook, name, self._paper)

    def finished(self) -> bytes:
        self.workbook.move_sheet(self.data.cells.title, len(self.workbook.worksheets) - 1)
        self.workbook.active = 0
        file = io.BytesIO()
        self.workbook.save(file)
        return file.getvalue()
