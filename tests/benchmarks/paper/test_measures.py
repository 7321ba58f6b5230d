"""The measures on which the comparison with the paper rests."""

import math

import pytest

from tests.benchmarks.paper.measures import compare


def test_the_measures_on_a_worked_example():
    """Scaled, the pooled front is (0, 1), (0.5, 0.5), (1, 0). The second front has one end and a beaten point."""
    whole, partial = compare([[(0, 20), (5, 10), (10, 0)], [(0, 20), (10, 10)]])
    assert whole == pytest.approx((0, 0, 1, 1))
    assert partial.convergence == pytest.approx((0 + 0.5 + 0.5) / 3)
    assert partial.spread == pytest.approx(0.5 / (0.5 + math.hypot(1, 0.5)))
    assert (partial.ratio, partial.hypervolume) == pytest.approx((0.5, 0.16 / 0.46))


def test_one_point_has_no_spread():
    (only,) = compare([[(3, 4), (3, 4 + 1e-9)]])
    assert math.isnan(only.spread)
    assert (only.convergence, only.ratio, only.hypervolume) == (0, 1, 1)
