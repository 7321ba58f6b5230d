"""The plan as a workbook to print and hand over."""

import io

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.worksheet.pagebreak import Break

from coin_desktop.exchange.writing import charts
from coin_desktop.exchange.writing.chart_data import ChartData
from coin_desktop.exchange.writing.comparison import comparison
from coin_desktop.exchange.writing.facts import Facts
from coin_desktop.exchange.writing.jobs import Job
from coin_desktop.exchange.writing.load_chart import load_charts, load_note
from coin_desktop.exchange.writing.sequence import add_sequence_sheets
from coin_desktop.exchange.writing.sheet import PAGE_COLUMNS, PAGE_MM, Sheet
from coin_desktop.exchange.writing.sketch import job_sketch, line_sketch
from coin_desktop.exchange.writing.summary import summary
from coin_desktop.exchange.writing.table import Table, shown
from coin_desktop.exchange.writing.task_sheets import add_task_sheets
from coin_desktop.study.bottleneck import crew_advice
from coin_desktop.study.report import Report

# Beyond these, a tab and two charts for each worker make the workbook slow to open and hard to find one's way in.
_MOST_WORKERS, _MOST_TASKS = 100, 1_000

# A combination table up to this tall still reads well when the sheet is shrunk to one page.
_ONE_PAGE_POINTS = 330.0
_PLOT_MM = PAGE_MM - charts.AXIS_ROOM - 4
_STEP_COLUMNS, _TIMELINE_COLUMNS = 86.0, 58.0


def workbook_bytes(report: Report) -> bytes:
    book = _Book(Facts(report))
    book.add_summary()
    book.add_listing("Assignments", book.facts.assignments())
    book.add_loads()
    book.add_floor()
    book.add_front()
    book.add_changes()
    book.add_listing("Capacity", book.facts.capacity())
    add_task_sheets(book.workbook, report.study)
    add_sequence_sheets(book.workbook, report)
    if book.has_job_sheets:
        for job in book.facts.jobs:
            book.add_job(job)
    return book.finished()


class _Book:
    def __init__(self, facts: Facts) -> None:
        self.facts, self.workbook = facts, Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.title, self.workbook.properties.creator = shown(facts.title), "COIN Desktop"
        self.has_job_sheets = len(facts.jobs) <= _MOST_WORKERS and len(facts.steps) <= _MOST_TASKS
        self._data = ChartData(self.workbook)

    def finished(self) -> bytes:
        self.workbook.move_sheet(self._data.cells.title, len(self.workbook.worksheets) - 1)
        self.workbook.active = 0
        file = io.BytesIO()
        self.workbook.save(file)
        return file.getvalue()

    def add_summary(self) -> None:
        sheet = self._sheet("Summary")
        sheet.set_widths([31, 35, 31, PAGE_COLUMNS - 92])
        sheet.line(self.facts.title, "title")
        sheet.line(self.facts.report.headline, "heading")
        if advice := crew_advice(self.facts.report):
            sheet.line(advice)
        if warnings := self.facts.warnings():
            for warning in ("This plan breaks a rule:", *warnings):
                sheet.line(warning, "warning")
        sheet.row += 1
        sheet.table(summary(self.facts))
        if not self.has_job_sheets:
            sheet.row += 1
            sheet.line("This line is too long for a sheet per worker. See Assignments, or the PDF for their charts.")

    def add_listing(self, name: str, table: Table) -> None:
        sheet = self._sheet(name)
        sheet.fit(table)
        self._head(sheet, table.title, table.note)
        header = sheet.row
        sheet.table(table, long=True)
        sheet.cells.auto_filter.ref = f"A{header}:{sheet.cells.cell(sheet.row - 1, len(table.headers)).coordinate}"

    def add_loads(self) -> None:
        sheet, table = self._sheet("Loads"), self.facts.loads()
        sheet.fit(table)
        self._head(sheet, "Load chart", self.facts.report.headline)
        sheet.line(load_note(self.facts))
        for index, chart in enumerate(load_charts(self.facts, self._data, PAGE_MM, 120)):
            if index:
                sheet.cells.row_breaks.append(Break(sheet.row - 1))
            sheet.chart(chart)
        sheet.cells.print_title_rows = f"{sheet.row}:{sheet.row}"
        sheet.table(table)

    def add_floor(self) -> None:
        sheet, sketch = self._sheet("Floor"), line_sketch(self.facts, _PLOT_MM, 135)
        sheet.set_widths([PAGE_COLUMNS])
        self._head(sheet, "Floor, in metres", sketch.caption)
        sheet.chart(charts.floor_chart(self.facts, self._data, sketch))

    def add_front(self) -> None:
        result, table = self.facts.report.result, self.facts.front()
        if result is None or table is None:
            return
        sheet = self._sheet("Plans")
        sheet.fit(table)
        self._head(sheet, table.title, table.note)
        sheet.chart(charts.front_chart(self.facts, result, self._data, PAGE_MM, 85))
        sheet.cells.print_title_rows = f"{sheet.row}:{sheet.row}"
        sheet.table(table)

    def add_changes(self) -> None:
        if compared := comparison(self.facts):
            sheet, figures, changes = self._sheet("Changes"), compared.figures(), compared.changes()
            sheet.fit(figures, changes)
            self._head(sheet, figures.title)
            sheet.table(figures)
            sheet.row += 1
            sheet.line(changes.title, "heading")
            sheet.line(changes.note)
            if changes.rows:
                sheet.table(changes)

    def add_job(self, job: Job) -> None:
        sheet, table = self._sheet(f"Worker {job.worker}"), self.facts.combination(job)
        sheet.fit(table, width=_STEP_COLUMNS)
        sheet.set_widths([*sheet.widths, _TIMELINE_COLUMNS])
        self._head(sheet, self.facts.job_title(job), self.facts.job_line(job))
        for warning in self.facts.warnings(job):
            sheet.line(warning, "warning")
        if not job.steps:
            return
        sketch = job_sketch(self.facts, job, _PLOT_MM, 72)
        sheet.line("Standard work chart", "heading")
        sheet.line(sketch.caption)
        sheet.chart(charts.floor_chart(self.facts, self._data, sketch, job))
        sheet.line(table.title, "heading")
        sheet.line(
            "Against seconds: thick is manual time, dashed is machine time, thin is walking. The upright is takt."
        )
        header, column = sheet.row, len(table.headers)
        sheet.table(table)
        sheet.cells.row_dimensions[header].height = 31
        heights = [sheet.cells.row_dimensions[row].height or 0 for row in range(header, sheet.row)]
        chart = charts.combination_chart(self.facts, job, self._data, heights)
        corners = AnchorMarker(col=column, row=header - 1), AnchorMarker(col=column + 1, row=sheet.row - 1)
        chart.anchor = TwoCellAnchor("twoCell", *corners)
        sheet.cells.add_chart(chart)
        if sum(heights) <= _ONE_PAGE_POINTS:
            sheet.cells.page_setup.fitToHeight = 1

    def _sheet(self, name: str) -> Sheet:
        return Sheet(self.workbook, name, self.facts.report.study.settings.paper)

    def _head(self, sheet: Sheet, title: str, note: str = "") -> None:
        sheet.line(f"{title} · {self.facts.title}", "title")
        if note:
            sheet.line(note)
