"""A plan: which task stands at each position, and who does it."""

from collections import Counter
from dataclasses import dataclass
from itertools import groupby


@dataclass(frozen=True)
class Plan:
    """`order` holds a task index for each position and `worker` a worker number, counted from 1."""

    order: tuple[int, ...]
    worker: tuple[int, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "order", tuple(self.order))
        object.__setattr__(self, "worker", tuple(self.worker))

    @property
    def workers(self) -> int:
        return max(self.worker)

    def worker_of_task(self) -> tuple[int, ...]:
        """The worker numbers by task index instead of by position."""
        return tuple(worker for _, worker in sorted(zip(self.order, self.worker, strict=True)))

    def routes(self) -> tuple[tuple[int, ...], ...]:
        """For each worker, their positions in line order."""
        routes: list[list[int]] = [[] for _ in range(self.workers)]
        for position, worker in enumerate(self.worker):
            routes[worker - 1].append(position)
        return tuple(map(tuple, routes))

    def in_line_order(self) -> "Plan":
        """The same plan, with the workers inside the innermost crossover numbered as they stand along the line."""
        runs = [self.worker[run[0]] for run in self.runs()]
        crossing = max((worker for worker, count in Counter(runs).items() if count > 1), default=0)
        inner = [worker for worker in runs if worker > crossing]
        number = {worker: index for index, worker in enumerate(inner, crossing + 1)}
        return Plan(self.order, tuple(number.get(worker, worker) for worker in self.worker))

    def runs(self) -> tuple[tuple[int, ...], ...]:
        """The unbroken stretches of positions with one worker, in line order."""
        return tuple(tuple(run) for _, run in groupby(range(len(self.worker)), self.worker.__getitem__))
