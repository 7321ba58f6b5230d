from functools import partial

from PySide6.QtCore import QObject

from coin_desktop.ui.planning.relay import Relay


def test_spread_steps_wait_for_the_event_loop_and_give_way_to_newer_ones(qtbot):
    owner, taken = QObject(), []
    relay = Relay(owner)
    relay.run([partial(taken.append, "old")], spread=True)
    relay.run([partial(taken.append, step) for step in "AB"], spread=False)
    relay.run([partial(taken.append, step) for step in "CD"], spread=True)
    assert taken == ["A", "B"]
    qtbot.waitUntil(lambda: taken == ["A", "B", "C", "D"])
