"""The study: everything that the user edits and saves, as immutable values.

A study may hold faults, since it is saved and shown while being edited; `checks` finds them.
"""

from dataclasses import dataclass
from typing import Literal

from coin_desktop.study.origin import Origin
from solver import Parameters
from solver.balancing.model.geometry import Path
from solver.balancing.model.problem import Deviation, Distance

Value = Literal["", "value-adding", "necessary", "waste"]
Goal = Literal["takt", "demand", "crew"]


@dataclass(frozen=True)
class Task:
    """Times are seconds; None is a time not yet given. Empty text means that an optional column is blank.

    On a mixed-model line `model_times` has a time for each model and `time` is their demand-weighted mean.
    `worker` is today's worker as the sheet names them; `pin` is the worker number that the task must have.
    """

    id: str
    name: str = ""
    time: float | None = None
    predecessors: tuple[str, ...] = ()
    machine_time: float = 0.0
    together: str = ""
    apart: str = ""
    worker: str = ""
    station: str = ""
    value: Value = ""
    pin: int | None = None
    model_times: tuple[float, ...] = ()


@dataclass(frozen=True)
class Line:
    """The path's corners, or none for the default U. `spots` pairs a station's key with its share of the path."""

    path: Path = ()
    spots: tuple[tuple[str, float], ...] = ()


@dataclass(frozen=True, kw_only=True)
class Settings:
    """`goal` says what is given: the takt, the demand for each shift, or the crew."""

    goal: Goal = "takt"
    takt: float | None = None
    demand: float | None = None
    shift_minutes: float = 450.0
    crew: int | None = None
    walking: bool = True
    speed: float = 1.0
    distance: Distance = "straight"
    deviation: Deviation = "mean"
    crossover: bool = True
    keep_layout: bool = False
    max_moves: int | None = None
    parameters: Parameters = Parameters()
    seconds: float | None = None
    generations: int | None = None
    seed: int = 0
    threads: int | None = None
    paper: Literal["A4", "Letter"] = "A4"

    @property
    def target_takt(self) -> float | None:
        """The takt to hold, typed or worked out from demand; None if the crew is given or a figure is missing."""
        if self.goal == "demand":
            return self.shift_minutes * 60 / self.demand if self.demand else None
        return self.takt if self.goal == "takt" else None

    def units_per_shift(self, cycle: float) -> int:
        return int(self.shift_minutes * 60 / cycle + 1e-6) if cycle > 0 else 0


@dataclass(frozen=True)
class KeptPlan:
    """A plan by task ids, so that it outlives edits to the task list, with the takt that it was made for."""

    name: str
    order: tuple[str, ...]
    worker: tuple[int, ...]
    takt: float | None = None
    keep_layout: bool = False


@dataclass(frozen=True)
class Mix:
    """The models of a mixed-model line. `changeovers[a][b]` is seconds from a to b; empty if there are none."""

    models: tuple[str, ...]
    demands: tuple[int, ...]
    changeovers: tuple[tuple[float, ...], ...] = ()

    def mean_time(self, model_times: tuple[float, ...]) -> float:
        weighted = sum(time * demand for time, demand in zip(model_times, self.demands, strict=True))
        return weighted / (sum(self.demands) or 1)


@dataclass(frozen=True)
class Study:
    """`chosen` is the plan on show and `sequence` the chosen order of models.

    `baseline` names the kept plan that counts as today's; if empty, the tasks' `worker` column does.
    `origin` is the file that the tasks were imported from, if any.
    """

    tasks: tuple[Task, ...] = ()
    line: Line = Line()
    settings: Settings = Settings()
    title: str = ""
    kept: tuple[KeptPlan, ...] = ()
    chosen: KeptPlan | None = None
    baseline: str = ""
    mix: Mix | None = None
    sequence: tuple[str, ...] = ()
    origin: Origin | None = None
