"""Logic reads a message's marks and never its words."""

from coin_desktop.exchange.reading.option_marks import options_marked, without_marks

MESSAGE = "Feuille (2) : choisissez la plage (--range) ou la colonne (--column B=id). Voir --decimal."


def test_marks_are_found_in_any_language():
    assert options_marked(MESSAGE) == ["--range", "--column"]


def test_only_the_marks_are_hidden():
    assert without_marks(MESSAGE) == "Feuille (2) : choisissez la plage ou la colonne. Voir --decimal."
