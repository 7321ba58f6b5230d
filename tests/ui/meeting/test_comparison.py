from dataclasses import replace

from PySide6.QtWidgets import QApplication

from coin_desktop.palette import worker_colour
from coin_desktop.ui.meeting.comparison import Comparison
from solver import Plan
from tests.cell import cell_report
from tests.ui.driving import copied, painted, shown, small_report


def test_the_comparison_lists_moves_by_todays_names(qtbot):
    """Renumbering alone is no move: Cy is worker 3 today and keeps both tasks as worker 2."""
    names = ("Ann", "Ann", "Bo", "Bo", "Cy", "Cy", "Bo", "Ann")
    before = small_report(changed={row: {"worker": name} for row, name in enumerate(names)}, takt=40)
    after = replace(before, plan=Plan(range(8), (1, 1, 1, 2, 2, 2, 1, 1)))
    view = shown(qtbot, Comparison(), 900, 560)
    view.show_plans([("Today", before), ("<b>New", after)])
    moves = [(row["Task"], row["From"], row["To"]) for row in copied(view.moves)]
    assert moves == [("3", "Bo", "Ann (now 1)"), ("4", "Bo", "Cy (now 2)"), ("7", "Bo", "Ann (now 1)")]
    assert view.summary.text() == "From “Today” to “<b>New”: 3 tasks change hands."
    assert not view.to_do.isVisible()
    assert view.cards[0].reasons == ["Worker 3 is 2 s over takt."]
    assert view.cards[1].figures[0] == ("Workers", "2", "−1", True)
    QApplication.processEvents()
    assert all(painted(card, worker_colour(1)) > 200 for card in view.cards)
    view.show_plans([("Today", before)])
    assert (len(view.cards), view.moves.model().rowCount()) == (1, 0)


def test_plans_side_by_side_share_one_scale_whatever_they_break(qtbot):
    """Otherwise the longer list of faults squeezes its chart, and the worse plan's bars look the shorter."""
    view = shown(qtbot, Comparison(), 900, 560)
    view.show_plans([("Tight", small_report(takt=20)), ("Easy", small_report(takt=60))] * 2)
    QApplication.processEvents()
    view.grab()
    assert [len(card.reasons) for card in view.cards] == [3, 0, 3, 0]
    assert len({(card.chart.top(), card.chart.bottom()) for card in view.cards}) == 1
    assert view.cards[-1].geometry().right() < view.width(), "four plans fit a laptop's screen"


def test_benches_machines_and_people_are_listed_beside_the_tasks(qtbot):
    """Di takes Cy's place, and the team goes to the first bench with its machines."""
    before = cell_report()
    after = replace(before, plan=Plan(range(4), (1, 1, 1, 2), (0, 0, 0, 2), (2, 1), ((1, 3), (0,))))
    view = shown(qtbot, Comparison(), 900, 560)
    view.show_plans([("Today", before), ("New", after)])
    assert [(row["Task"], row["From"], row["To"], row["Bench"]) for row in copied(view.moves)][:2] == [
        ("A", "Ann", "Bob, Di (now 1)", "In"),
        ("B", "Bob, Cy", "Bob, Di (now 1)", "Mid → In"),
    ]
    assert view.to_do.isVisible()
    assert copied(view.to_do)[0] == {"On the floor": "Move machine", "Which": "2 × Overlock: Mid → In"}
