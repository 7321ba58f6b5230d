"""Who does what: a plan as a table."""

from PySide6.QtWidgets import QWidget

from coin_desktop.palette import worker_colour
from coin_desktop.study.people import people
from coin_desktop.study.report import Report
from coin_desktop.ui.drawing.text_table import Cell, TextTable
from coin_desktop.ui.drawing.wording import one_line
from solver.balancing.plans.breaches import over_takt
from solver.balancing.plans.scoring import route_walks

_HEADERS = ("Worker", "Task", "Name", "Time (s)", "Walk after (s)", "Load (s)", "Of takt", "Notes")


class AssignmentTable(TextTable):
    """A row for each task, in the order in which its worker visits them. A worker's load is on their first row."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, "Press Solve to see who does which task.")
        self.setAccessibleName("Assignments")

    def show_plan(self, report: Report | None) -> None:
        self.show_rows(_HEADERS, _rows(report) if report else [])


def _rows(report: Report) -> list[list[Cell]]:
    problem, rows = report.problem, []
    for worker, (route, person) in enumerate(zip(report.plan.routes(), people(report), strict=True), 1):
        load = report.score.loads[worker - 1]
        over = over_takt(load, problem.takt) if load > problem.limit else ""
        share = f"{load / problem.takt:.0%}" if problem.takt else ""
        totals = Cell(f"{load:.2f}", number=True, fault=over), Cell(share, number=True, fault=over)
        for position, walk in zip(route, route_walks(problem, route), strict=True):
            row, first = report.plan.order[position], position == route[0]
            task, fixtures = report.study.tasks[row], report.fixtures(row)
            notes = (
                over if first else "",
                f"machine {task.machine_time:g} s" if task.machine_time else "",
                f"needs {fixtures} fixtures" if fixtures > 1 else "",
                "pinned" if task.pin is not None else "",
            )
            rows.append(
                [
                    Cell(one_line(f"{worker} {person}"), swatch=worker_colour(worker)),
                    Cell(one_line(task.id)),
                    Cell(one_line(task.name)),
                    Cell(f"{problem.times[row]:.2f}", number=True),
                    Cell(f"{walk:.2f}", number=True),
                    *(totals if first else (Cell(), Cell())),
                    Cell(", ".join(filter(None, notes))),
                ]
            )
    return rows
