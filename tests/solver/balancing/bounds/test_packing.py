"""The bounds held to packings known by construction."""

import random

import numpy as np
import pytest

from solver.balancing.bounds.packing import packing_measures, whole_workers


@pytest.mark.parametrize("seed", range(40))
def test_no_packing_measure_exceeds_a_perfect_packing(seed):
    """Workers filled to the brim, with exact halves and thirds among the tasks, are where rounding would show."""
    chance = random.Random(seed)
    takt, workers = chance.choice((6, 12, 30, 100, 997)), chance.randint(1, 8)
    times = [
        time
        for _ in range(workers)
        for time in np.diff([0, *sorted(chance.choices(range(takt), k=chance.randint(0, 3))), takt])
    ]
    assert max(whole_workers(total) for total in packing_measures(np.array(times) / takt, 5).sum(axis=0)) == workers


def test_packing_sees_that_only_two_long_tasks_fit():
    assert whole_workers(packing_measures(np.full(10, 0.35), 1).sum()) == 5
