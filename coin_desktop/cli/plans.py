"""A plan as JSON and as terminal text."""

from dataclasses import replace
from typing import Any

from coin_desktop.cli.console import print_table
from coin_desktop.report.captions import warnings_of
from coin_desktop.report.comparison import comparison
from coin_desktop.report.plan_report import Report
from coin_desktop.report.plan_tables import capacity_table
from coin_desktop.report.table import Cell, Table, shown


def plan_json(report: Report) -> dict[str, Any]:
    score = report.score
    return {
        "deviation": score.deviation,
        "walking": score.walking,
        "cycle": score.cycle,
        "order": [report.study.tasks[row].id for row in report.plan.order],
        "worker": list(report.plan.worker),
        "loads": list(score.loads),
        "efficiency": score.efficiency,
        "units_per_shift": report.units_per_shift,
    }


def scored_json(report: Report) -> dict[str, Any]:
    """For a plan that no search vouches for."""
    reasons = [breach.reason for breach in report.breaches]
    return {"workers": report.plan.workers, **plan_json(report), "breaches": reasons}


def details_json(report: Report) -> dict[str, Any]:
    """The floor, the fixtures and, where there is an assignment for today, what this plan changes."""
    details: dict[str, Any] = {
        "path": report.problem.path,
        "fixtures": {step.task.id: step.fixtures for step in report.timeline.steps if step.fixtures > 1},
    }
    if compared := comparison(report):
        details["today"] = scored_json(compared.before)
        details["changes"] = [
            {"task": move.task.id, "from": move.giver, "to": move.taker, "worker": move.worker}
            for move in compared.moves
        ]
    return details


def print_plan(report: Report, title: str) -> None:
    """Each worker's load and tasks, then whatever there is to say of broken rules, fixtures and changes."""
    rows: list[tuple[Cell, ...]] = [
        (
            job.worker,
            *map(report.seconds, (job.work, job.walk, job.load)),
            ", ".join(step.task.id for step in job.steps),
        )
        for job in report.jobs
    ]
    headers = ("Worker", "Manual (s)", "Walking (s)", "Load (s)", "Tasks in route order")
    print_table(Table(f"{title}, at a takt of {report.seconds(report.takt)} s", headers, rows))
    for warning in warnings_of(report):
        print(f"Warning: {shown(warning)}")
    capacity = capacity_table(report)
    if capacity.marked:
        needy = [capacity.rows[index] for index in sorted(capacity.marked)]
        print_table(replace(capacity, title="Tasks that need more than one fixture", rows=needy, note=""))
    if report.plan != report.problem.today and (compared := comparison(report)):
        print_table(compared.measures())
        print_table(compared.changes())
