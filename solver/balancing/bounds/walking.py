"""A lower bound from the walking that no plan can avoid.

Charge each worker their walk plus a price, and let D be the least total over all ways to nest workers along the
path, whatever the tasks. A plan with m workers walks at least D - m * price, and its work and walking fit into
m * takt, so m >= (work + D) / (takt + price) at every price.
"""

import numpy as np

from solver.balancing.bounds.packing import whole_workers
from solver.balancing.kernels.arrays import LineArrays
from solver.balancing.kernels.load import walk_of
from solver.balancing.model.problem import Problem
from solver.balancing.model.scope import RULED
from solver.kernel import Flags, Floats, kernel

SOUND_FOR = RULED.plus("max_moves")

# Prices, in steps between positions. Along a straight side one more worker saves two steps.
_PRICES = np.array([0.5, 1.0, 1.5, 1.8, 2.0, 2.3, 3.0, 5.0])
_MOST_WORK = 1e8
_MOST_TASKS = 500


def walking_bound(problem: Problem, line: LineArrays, limit: float, halt: Flags) -> int:
    """1 where the bound is not sound or would cost too much, or the search was halted."""
    if not SOUND_FOR.covers(problem):
        return 1
    count = len(line.times)
    step = line.floor.along[-1] / max(1, count - 1)
    lightest = np.cumsum([0.0, *np.sort(line.times)])
    most = (lightest + step * np.arange(count + 1) <= limit).sum()
    if not line.walking or count > _MOST_TASKS or (count * most) ** 2 / 4 > _MOST_WORK:
        return 1
    prices = _PRICES * step
    least = np.full((count + 1, count + 1, len(prices)), np.inf)
    least[range(count + 1), range(count + 1)] = 0.0
    _nest(line, limit - lightest, prices, least, halt)
    return 1 if halt[0] else whole_workers(((lightest[-1] + least[0, count]) / (limit + prices)).max())


@kernel
def _nest(line: LineArrays, longest_walk: Floats, prices: Floats, least: Floats, halt: Flags) -> None:
    """`least[first, end]` covers those positions. A worker with k tasks can walk at most `longest_walk[k]`."""
    count = len(line.times)
    for first in range(count - 1, -1, -1):
        if halt[0]:
            return
        for end in range(first + 1 if line.crossover else count, count + 1):
            for out in range(end - first + 1):
                fitting = 0
                for back in range(end - first - out + 1 if line.crossover else 1):
                    walk = walk_of(line.floor, first, out, end, back)
                    if walk > longest_walk[out + back]:
                        break
                    fitting += 1
                    for index in range(len(prices)):
                        total = least[first + out, end - back, index] + walk + prices[index]
                        least[first, end, index] = min(least[first, end, index], total)
                if fitting == 0:
                    break
