from coin_desktop.ui.background import BackgroundWork


def test_an_unexpected_exception_goes_to_the_hook(qtbot):
    """Otherwise a bug in a search would leave the window searching for ever."""
    work = BackgroundWork()
    with qtbot.captureExceptions() as raised:
        work.start(lambda _progress, _when: 1 / 0)
        qtbot.waitUntil(lambda: not work.running)
    work.shutdown()
    assert [kind for kind, _, _ in raised] == [ZeroDivisionError]
