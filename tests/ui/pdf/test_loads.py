"""Where the load chart's blocks land on the page."""

from unittest.mock import Mock

import pytest

from coin_desktop.ui.pdf.loads import paint_loads
from coin_desktop.ui.pdf.pages import PALE, Pages
from tests.reports import small_report


def blocks_in_seconds(report):
    """For each bar, each block's fill and its foot and top, read off against the chart's base and takt lines."""
    pages = Mock(Pages, y=0.0, width=270.0, **{"measure.return_value": (2.0, 3.0)})
    paint_loads(pages, report)
    base, takt = (call.args[0][0][1] for call in pages.stroke.call_args_list[-2:])
    bars = {}
    for (left, top, _, height), fill, _ in (call.args for call in pages.block.call_args_list):
        span = (round((base - y) / (base - takt) * report.takt, 1) for y in (top + height, top))
        bars.setdefault(left, []).append(("task" if fill == PALE else "walk", *span))
    return [bars[left] for left in sorted(bars)]


@pytest.mark.parametrize("takt", [40.0, 25.0])
def test_the_walk_stands_on_the_last_task_and_ends_at_the_load(takt):
    assert blocks_in_seconds(small_report(takt=takt)) == [
        [("task", 0, 10), ("task", 10, 17), ("task", 17, 28), ("walk", 28, 31.4)],
        [("task", 0, 12), ("task", 12, 20), ("task", 20, 29), ("walk", 29, 32.4)],
    ]


def test_with_no_walking_there_is_no_walk_block():
    assert {kind for bar in blocks_in_seconds(small_report(walking=False)) for kind, *_ in bar} == {"task"}
