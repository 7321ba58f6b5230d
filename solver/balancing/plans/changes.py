"""Which tasks change hands between two plans."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.balancing.model.plan import Plan


@dataclass(frozen=True)
class Changes:
    """`was` gives, for each new worker, the earlier worker whose job they continue, or None for a newcomer."""

    was: tuple[int | None, ...]
    moved: tuple[int, ...]


def changes(before: Plan, after: Plan) -> Changes:
    """The tasks that change hands once the new workers are matched to the old so that the fewest do."""
    old, new = np.array(before.worker_of_task()) - 1, np.array(after.worker_of_task()) - 1
    size = max(before.workers, after.workers)
    shared = np.zeros((size, size))
    np.add.at(shared, (new, old), 1)
    match = _best_matching(shared)
    was = tuple(int(worker) + 1 if worker < before.workers else None for worker in match[: after.workers])
    return Changes(was, tuple(np.flatnonzero(match[new] != old).tolist()))


def _best_matching(gain: NDArray[np.float64]) -> NDArray[np.intp]:
    """The column for each row that maximises the total gain, by the Hungarian method's augmenting paths."""
    size = len(gain)
    row_price, column_price = np.zeros(size), np.zeros(size + 1)
    row_of = np.full(size + 1, -1)
    for row in range(size):
        # Column `size` is a stand-in that holds the new row until the path reaches a free column.
        row_of[size], column = row, size
        slack, came_from = np.full(size + 1, np.inf), np.full(size + 1, size)
        seen = np.zeros(size + 1, dtype=bool)
        while row_of[column] >= 0:
            seen[column] = True
            cost = np.append(-gain[row_of[column]], np.inf) - row_price[row_of[column]] - column_price
            closer = ~seen & (cost < slack)
            slack[closer], came_from[closer] = cost[closer], column
            # Gains are whole numbers, so the half only breaks ties, in favour of a free column.
            column = int(np.argmin(np.where(seen, np.inf, slack + 0.5 * (row_of >= 0))))
            step = slack[column]
            row_price[row_of[seen]] += step
            column_price[seen] -= step
            slack[~seen] -= step
        while column != size:
            row_of[column], column = row_of[came_from[column]], int(came_from[column])
    return np.argsort(row_of[:size])
