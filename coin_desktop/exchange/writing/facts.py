"""What the workbook, the PDF and the terminal say about a plan, worked out once."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from coin_desktop.exchange.writing.jobs import Job, Step, jobs_of
from coin_desktop.exchange.writing.table import Cell, Figure, Table
from coin_desktop.study.people import people
from coin_desktop.study.report import Report
from solver.balancing.plans.breaches import Breach, breaches

_BREACHES_LISTED = 30


@dataclass(frozen=True)
class Facts:
    report: Report

    @cached_property
    def jobs(self) -> tuple[Job, ...]:
        return jobs_of(self.report)

    @cached_property
    def steps(self) -> list[tuple[Job, Step]]:
        """Every step with its job, in line order."""
        return sorted(((job, step) for job in self.jobs for step in job.steps), key=lambda pair: pair[1].position)

    @cached_property
    def breaches(self) -> tuple[Breach, ...]:
        return breaches(self.report.problem, self.report.plan)

    @property
    def title(self) -> str:
        return self.report.study.title or "Line balance"

    @property
    def takt(self) -> float:
        return self.report.problem.takt

    def seconds(self, value: float, finer: int = 0) -> Figure:
        """To the decimals that matter at this takt."""
        return Figure(value, finer + (1 if self.takt >= 20 else 2 if self.takt >= 2 else 3))

    def warnings(self, job: Job | None = None) -> list[str]:
        """What the plan breaks, or what of that concerns one worker."""
        own = {self.report.plan.order[step.position - 1] for step in job.steps} if job else set()
        reasons = [
            breach.reason
            for breach in self.breaches
            if job is None or job.worker in breach.workers or (not breach.workers and own.intersection(breach.tasks))
        ]
        if (more := len(reasons) - _BREACHES_LISTED) > 0:
            reasons[_BREACHES_LISTED:] = [f"And {more:,} more."]
        return reasons

    @cached_property
    def stops(self) -> list[list[tuple[Job, Step]]]:
        """The steps in line order, grouped by their point on the floor. Only a station has several."""
        return [list(group) for _, group in groupby(self.steps, lambda pair: pair[1].point)]

    @cached_property
    def stop_points(self) -> NDArray[np.float64]:
        """As an array, since each worker's chart picks from all of them."""
        return np.array([stop[0][1].point for stop in self.stops])

    @cached_property
    def people(self) -> tuple[str, ...]:
        return people(self.report)

    def job_title(self, job: Job) -> str:
        person = self.people[job.worker - 1]
        return f"Worker {job.worker} ({person})" if person else f"Worker {job.worker}"

    def job_line(self, job: Job) -> str:
        parts = {"Takt": self.takt, "manual": job.work, "walking": job.walk, "load": job.load}
        parts["over takt" if job.over else "waiting"] = abs(self.takt - job.load)
        return " · ".join(f"{name} {self.seconds(value)} s" for name, value in parts.items())

    def loads(self) -> Table:
        rows: list[tuple[Cell, ...]] = [
            (
                job.worker,
                len(job.steps),
                *map(self.seconds, (job.work, job.walk, job.load, self.takt, self.takt - job.load)),
                Figure(job.load / (self.takt or 1), 0, percent=True),
            )
            for job in self.jobs
        ]
        headers = ("Worker", "Tasks", "Manual (s)", "Walking (s)", "Load (s)", "Takt (s)", "Waiting (s)", "Of takt")
        return Table("Loads", headers, rows, marked=frozenset(job.worker - 1 for job in self.jobs if job.over))

    def assignments(self) -> Table:
        rows = [
            (
                job.worker,
                step.number,
                step.position,
                step.task.id,
                step.task.name,
                *self._times(step),
                *(Figure(metres, 2) for metres in step.point),
            )
            for job in self.jobs
            for step in job.steps
        ]
        headers = ("Worker", "Step", "Position", "Task", "Name", *_TIME_HEADERS, "x (m)", "y (m)")
        note = "Positions count from the entry. A walk leads to the worker's next task, or back to the first."
        return Table("Assignments", headers, rows, note)

    def combination(self, job: Job) -> Table:
        rows = [(step.number, step.task.id, step.task.name, *self._times(step)) for step in job.steps]
        return Table("Combination table", ("Step", "Task", "Name", *_TIME_HEADERS), rows)

    def capacity(self) -> Table:
        settings = self.report.study.settings
        rows: list[tuple[Cell, ...]] = []
        for job, step in self.steps:
            busy = step.manual + step.task.machine_time
            units = settings.units_per_shift(busy / step.fixtures) if busy else None
            times = (*self._times(step)[:2], self.seconds(busy))
            rows.append((step.position, step.task.id, step.task.name, job.worker, *times, step.fixtures, units))
        headers = ("Position", "Task", "Name", "Worker", *_TIME_HEADERS[:2], "Total (s)", "Fixtures", "Units a shift")
        note = (
            f"In a shift of {settings.shift_minutes:g} min the takt asks for "
            f"{settings.units_per_shift(self.takt):,} units, and the workers can build "
            f"{settings.units_per_shift(self.report.score.cycle):,}. A task whose manual plus machine time exceeds "
            "takt needs more than one fixture; its units are those of all its fixtures."
        )
        marked = frozenset(step.position - 1 for _, step in self.steps if step.fixtures > 1)
        return Table("Capacity sheet", headers, rows, note, marked)

    def front(self) -> Table | None:
        """The plans of the search, if there was one, with this report's plan marked."""
        result = self.report.result
        if result is None:
            return None
        rows = []
        for index, (plan, score) in enumerate(zip(result.plans, result.scores, strict=True)):
            remarks = ["recommended"] * (index == 0) + ["chosen"] * (plan == self.report.plan)
            figures = (self.seconds(score.cycle, 1), self.seconds(score.deviation, 1), self.seconds(score.walking, 1))
            efficiency = Figure(score.efficiency, percent=True)
            rows.append((index + 1, plan.workers, *figures, efficiency, ", ".join(remarks)))
        headers = ("Plan", "Workers", "Cycle (s)", "Deviation (s)", "Walking (s)", "Efficiency", "Remark")
        note = "Less deviation means more even loads. No plan here beats another on both deviation and walking."
        note += " The front is proven complete." * result.exact
        marked = frozenset(index for index, plan in enumerate(result.plans) if plan == self.report.plan)
        return Table("Plans on the front", headers, rows, note, marked)

    def _times(self, step: Step) -> tuple[Cell, Cell, Cell]:
        machine = step.task.machine_time
        return self.seconds(step.manual), self.seconds(machine) if machine else None, self.seconds(step.walk)


_TIME_HEADERS = ("Manual (s)", "Machine (s)", "Walk (s)")
