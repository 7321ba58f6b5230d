"""The study: everything that the user edits and saves, as immutable values.

A study may hold faults, since it is saved and shown while being edited; `checks` finds them.
"""

from dataclasses import dataclass, field
from typing import Literal

from coin_desktop.study.origin import Origin
from solver import Parameters
from solver.balancing.model.geometry import Path
from solver.balancing.model.problem import Deviation, Distance

Value = Literal["", "value-adding", "necessary", "waste"]
Goal = Literal["takt", "demand", "crew"]
# What may move: everything, only the work between benches that stay, or only the people.
Mode = Literal["everything", "work", "people"]
TimeUnit = Literal["s", "min", "h", "tmu", "cmin", "ch", "dmh", "ms"]


@dataclass(frozen=True)
class Task:
    """Times are seconds; None is a time not yet given. Empty text means that an optional column is blank.

    On a mixed-model line `model_times` has a time for each model and `time` is their demand-weighted mean.
    `worker` is today's worker as the sheet names them; `pin` is the worker number that the task must have, or the
    name of a person who must do it. `needs` are labels of equipment, and `spread` is the time's standard deviation.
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
    pin: int | str | None = None
    model_times: tuple[float, ...] = ()
    needs: tuple[str, ...] = ()
    spread: float | None = None


@dataclass(frozen=True)
class Bench:
    """A station that stays. `at` is metres along the path from the entry, and `has` its fixed equipment."""

    name: str
    at: float | None = None
    has: tuple[str, ...] = ()
    width: float | None = None


@dataclass(frozen=True)
class Machine:
    """How many of a movable machine the factory owns. With no count, it owns those that today's plan uses."""

    label: str
    count: int | None = None


@dataclass(frozen=True)
class StaffMember:
    """`pace` is a percentage. `can_do` holds task ids, or is None for someone who can do every task.

    `own_times` pairs the id of each task that they can do with their seconds. If given, it replaces the other two.
    """

    name: str
    pace: float = 100.0
    present: bool = True
    can_do: tuple[str, ...] | None = None
    own_times: tuple[tuple[str, float], ...] | None = None


@dataclass(frozen=True)
class Backdrop:
    """A picture of the plant's floor: a PNG or JPEG file in base64, with its top left corner and width in metres."""

    data: str = field(repr=False)
    left: float = 0.0
    top: float = 0.0
    width: float = 10.0


@dataclass(frozen=True)
class Line:
    """The path's corners, or none for the default U. `spots` pairs a station's key with its share of the path."""

    path: Path = ()
    spots: tuple[tuple[str, float], ...] = ()
    backdrop: Backdrop | None = None


@dataclass(frozen=True, kw_only=True)
class Settings:
    """`goal` says what is given: the takt, the demand for each shift, or the crew.

    The five from `variation` to `max_load` are percentages. `time_unit` is only for showing and exporting.
    """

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
    keep_stations: bool = False
    machines_per_station: int | None = None
    share: bool = False
    people: bool = False
    variation: float = 0.0
    confidence: float = 50.0
    allowance: float = 0.0
    uptime: float = 100.0
    max_load: float = 100.0
    time_unit: TimeUnit = "s"
    buffer: int = 1
    paced: bool = False
    joint: bool = False

    @property
    def mode(self) -> Mode:
        return "work" if self.keep_stations else "people" if self.keep_layout else "everything"

    @property
    def running_seconds(self) -> float:
        """The part of a shift in which the line runs."""
        return self.shift_minutes * 60 * (self.uptime / 100)

    @property
    def target_takt(self) -> float | None:
        """The takt to hold, typed or worked out from demand; None if the crew is given or a figure is missing."""
        if self.goal == "demand":
            return self.running_seconds / self.demand if self.demand else None
        return self.takt if self.goal == "takt" else None

    def units_per_shift(self, cycle: float) -> int:
        return int(self.running_seconds / cycle + 1e-6) if cycle > 0 else 0

    def with_allowance(self, seconds: float) -> float:
        return seconds * (1 + self.allowance / 100)


@dataclass(frozen=True)
class KeptPlan:
    """A plan by task ids, so that it outlives edits to the task list, with the takt that it was made for.

    Where the plan has them, `station` names the bench at each position, and `team` and `people` hold a size and
    the names for each worker number. A plan that was changed `by_hand` is never replaced unasked.
    """

    name: str
    order: tuple[str, ...]
    worker: tuple[int, ...]
    takt: float | None = None
    keep_layout: bool = False
    station: tuple[str, ...] = ()
    team: tuple[int, ...] = ()
    people: tuple[tuple[str, ...], ...] = ()
    by_hand: bool = False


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
    `benches` and `machines` count only with the setting `keep_stations`, and `staff` only with `people`.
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
    benches: tuple[Bench, ...] = ()
    machines: tuple[Machine, ...] = ()
    staff: tuple[StaffMember, ...] = ()
