"""A plan as one CSV table: the tasks in their own order, each with its position and worker."""

import csv
import io
import re
from dataclasses import replace

from coin_desktop.exchange.writing.task_columns import Entry, task_columns
from coin_desktop.report.plan_report import Report
from coin_desktop.study.columns import WORKER

# Text that already has apostrophes before such a sign gets one more, since the reader strips one.
_LIKE_A_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def csv_bytes(report: Report) -> bytes:
    """UTF-8 with the mark that tells Excel so. The plan's workers take the place of today's."""
    position = {row: index for index, row in enumerate(report.plan.order, 1)}
    unassigned = tuple(replace(task, worker="") for task in report.study.tasks)
    columns = task_columns(replace(report.study, tasks=unassigned), models=False)
    columns.append(("Position", [position[row] for row in range(len(position))]))
    columns.append((WORKER.header, list(report.plan.worker_of_task())))
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(header for header, _ in columns)
    writer.writerows(zip(*(map(_field, entries) for _, entries in columns), strict=True))
    return text.getvalue().encode("utf-8-sig", "replace")


def _field(entry: Entry) -> str:
    if isinstance(entry, str):
        return f"'{entry}" if _LIKE_A_FORMULA.match(entry) else entry
    return "" if entry is None else str(entry).removesuffix(".0")
