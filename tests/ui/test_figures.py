"""Every typed figure follows the user's locale, and an ambiguous one is explained."""

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QApplication

from coin_desktop.faults import InputError
from coin_desktop.ui.fields import duration, number_text, positive

LOCALES = ("en_US", "de_DE", "fr_FR", "de_CH", "th_TH", "pt_BR")


@pytest.mark.parametrize(
    ("locale", "thousands", "decimals"), [("en_US", "1,394", "1.394"), ("de_DE", "1.394", "1,394")]
)
def test_fields_and_cells_read_an_ambiguous_figure_alike(window, user, small, locale, thousands, decimals):
    QLocale.setDefault(QLocale(locale))
    pace, tasks = window.inputs.pace, window.inputs.tasks
    for text, value, note in ((thousands, 1394, "read as 1394."), (decimals, 1.394, "from 1 to 2"), ("2,5", 2.5, "")):
        for name in ("takt", "demand", "shift_minutes", "speed"):
            user.click(pace.goals.get(name, pace.goals["takt"]))
            user.type(pace.controls[name], text)
            assert getattr(small.study.settings, name) == value
            assert note in pace.notice.text() if note else "read as" not in pace.notice.text()
        user.type_in_cell(0, "time", text)
        assert small.study.tasks[0].time == value
        assert note in tasks.notice.text() if note else "read as" not in tasks.notice.text()


def test_a_pasted_time_is_explained_and_a_copied_one_comes_back_the_same(window, user, small):
    QLocale.setDefault(QLocale("de_DE"))
    QApplication.clipboard().setText("1,394")
    table = user.select(0, "time")
    table.paste()
    assert 'Row 1, Time (s): "1,394" was read as' in window.inputs.tasks.notice.text()
    assert table.currentIndex().data() == "1,394"
    table.copy()
    user.select(1, "time").paste()
    assert [task.time for task in small.study.tasks[:2]] == [1.394, 1.394]


@pytest.mark.parametrize("locale", LOCALES)
def test_plain_figures_and_shown_ones_mean_the_same_everywhere(locale):
    QLocale.setDefault(QLocale(locale))
    plain = {"12,5": 12.5, "0,394": 0.394, "1.3945": 1.3945, "1,394.5": 1394.5, "1.394,5": 1394.5, "1 200": 1200}
    shown = {number_text(value): value for value in (1.394, 1394, 999.999, 1234.567)}
    for text, value in (plain | shown | {"1 234,567": 1234.567, "1,200,000": 1.2e6}).items():
        assert (positive(text), duration(text)) == (value, value), text
    assert duration("1:02,500") == 62.5
    assert duration(f"{number_text(1.125)} min") == 67.5


@pytest.mark.parametrize("text", ["1 2", "1,2,3", "1..5", ",", "-1,394"])
def test_a_garbled_figure_is_refused(text):
    with pytest.raises(InputError, match=text):
        positive(text)
