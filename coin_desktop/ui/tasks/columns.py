"""The columns of the task table: what each shows and how typed text goes back into a task. No Qt."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import get_args

from coin_desktop.faults import InputError
from coin_desktop.limits import MAX_TASKS
from coin_desktop.study.model import Mix, Task, Value
from coin_desktop.ui.fields import number_text, seconds, whole

VALUES: tuple[Value, ...] = get_args(Value)


@dataclass(frozen=True)
class Column:
    """`field` is an attribute of Task. On a mixed line `model` says which of its `model_times` is meant."""

    field: str
    title: str
    tip: str
    numeric: bool = False
    optional: bool = False
    editable: bool = True
    model: int | None = None

    def text(self, task: Task) -> str:
        if self.model is not None:
            return number_text(task.model_times[self.model]) if self.model < len(task.model_times) else ""
        value = getattr(task, self.field)
        if self.field == "predecessors":
            return ", ".join(map(_quoted, value))
        if self.field == "machine_time":
            return number_text(value or None)
        return number_text(value) if self.numeric else value

    def entered(self, task: Task, text: str, ids: Collection[str], mix: Mix | None) -> Task:
        """The task with this cell set. Raises InputError for text that the cell cannot hold."""
        from coin_desktop.exchange.reading import parse_ids

        if self.model is not None and mix:
            times = [*task.model_times, *[0.0] * len(mix.models)][: len(mix.models)]
            times[self.model] = seconds(text) if text else 0.0
            return replace(task, model_times=tuple(times), time=mix.mean_time(tuple(times)))
        match self.field:
            case "time":
                return replace(task, time=seconds(text) if text else None)
            case "machine_time":
                return replace(task, machine_time=seconds(text) if text else 0.0)
            case "predecessors":
                return replace(task, predecessors=parse_ids(text, ids) if text else ())
            case "pin":
                return replace(task, pin=whole(1, MAX_TASKS)(text) if text else None)
            case "value":
                return replace(task, value=_value(text))
        return replace(task, **{self.field: text})  # type: ignore[arg-type]


_TIME = Column("time", "Time (s)", "Manual time. You may also type 1:30 or 1.5 min.", numeric=True)
_MEAN = replace(_TIME, title="Mean (s)", tip="The models' times, weighted by their demands", editable=False)
_FIRST = (Column("id", "Id", "Renaming a task also updates its successors"), Column("name", "Name", "What is done"))
_PREDECESSORS = Column("predecessors", "Predecessors", "The ids of the tasks that must come first, such as 2, 3")
OPTIONAL = tuple(
    Column(field, title, tip, numeric=field in ("machine_time", "pin"), optional=True)
    for field, title, tip in (
        ("worker", "Worker", "Who does the task today"),
        ("station", "Station", "With the layout kept, adjacent tasks of one station share a spot and a worker"),
        ("together", "Together", "Tasks with the same label share a worker"),
        ("apart", "Apart", "Tasks with the same label all have different workers"),
        ("pin", "Pin", "The number of the worker who must do the task"),
        ("machine_time", "Machine time (s)", "Runs unattended, so it is no part of a worker's load"),
        ("value", "Value", "Value-adding, necessary or waste"),
    )
)


def columns_of(mix: Mix | None) -> tuple[Column, ...]:
    if mix is None:
        return (*_FIRST, _TIME, _PREDECESSORS, *OPTIONAL)
    tip = "Seconds for this model; 0 if it skips the task"
    models = (Column("model_times", name, tip, numeric=True, model=index) for index, name in enumerate(mix.models))
    return (*_FIRST, *models, _MEAN, _PREDECESSORS, *OPTIONAL)


def _quoted(id_: str) -> str:
    return '"' + id_.replace('"', '""') + '"' if id_ in ("0", "-") or set(id_) & set(',;"') else id_


def _value(text: str) -> Value:
    for value in VALUES:
        if value.startswith(text.casefold().replace(" ", "-")):
            return value
    raise InputError(f'"{text}" is not a value class. Enter value-adding, necessary or waste.')
