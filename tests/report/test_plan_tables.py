from coin_desktop.report.plan_tables import capacity_table
from tests.reports import small_report


def test_capacity_counts_fixtures():
    capacity = capacity_table(small_report())
    assert capacity.rows[1][-2:] == (2, 2 * 450 * 60 // 62)
    assert capacity.marked == {1}
