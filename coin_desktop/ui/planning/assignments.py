"""Who does what: a plan as a table."""

from PySide6.QtWidgets import QWidget

from coin_desktop.palette import worker_colour
from coin_desktop.report.plan_report import Report
from coin_desktop.ui.drawing.text_table import Cell, TextTable
from coin_desktop.ui.drawing.wording import one_line
from solver.balancing.plans.breaches import over_takt

_HEADERS = ("Worker", "Task", "Name", "Time (s)", "Walk after (s)", "Load (s)", "Of takt", "Notes")


class AssignmentTable(TextTable):
    """A row for each task, in the order in which its worker visits them. A worker's load is on their first row."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, "Press Solve to see who does which task.")
        self.setAccessibleName("Assignments")

    def show_plan(self, report: Report | None) -> None:
        self.show_rows(_HEADERS, _rows(report) if report else [])


def _rows(report: Report) -> list[list[Cell]]:
    rows = []
    for job, person in zip(report.jobs, report.people, strict=True):
        over = over_takt(job.load, job.takt) if job.over else ""
        share = f"{job.share_of_takt:.0%}" if job.takt else ""
        totals = Cell(f"{job.load:.2f}", number=True, fault=over), Cell(share, number=True, fault=over)
        for step in job.steps:
            task, first = step.task, step.number == 1
            notes = (
                over if first else "",
                f"machine {step.machine:g} s" if step.machine else "",
                f"needs {step.fixtures} fixtures" if step.fixtures > 1 else "",
                "pinned" if task.pin is not None else "",
            )
            rows.append(
                [
                    Cell(one_line(f"{job.worker} {person}"), swatch=worker_colour(job.worker)),
                    Cell(one_line(task.id)),
                    Cell(one_line(task.name)),
                    Cell(f"{step.manual:.2f}", number=True),
                    Cell(f"{step.walk:.2f}", number=True),
                    *(totals if first else (Cell(), Cell())),
                    Cell(", ".join(filter(None, notes))),
                ]
            )
    return rows
