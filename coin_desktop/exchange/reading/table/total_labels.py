"""Tells the labels of totals and of the figures below a table from the names of tasks."""

import re

from coin_desktop.exchange.reading.columns import words
from coin_desktop.exchange.reading.columns.headers import fold, is_one_of, mentions, starts_with, without_brackets

_FIGURES = f"{words.TAKT}, {words.SUMMARY}"


def is_figure(label: str) -> bool:
    """Whether every word belongs to a figure, as in "Demand per shift"."""
    parts = fold(without_brackets(label)).split()
    return bool(parts) and all(is_one_of(part, f"{_FIGURES}, {words.SUMMARY_FILLERS}") for part in parts)


def may_be_figure(label: str) -> bool:
    return label.endswith((":", "：")) or starts_with(label, _FIGURES) or is_figure(label) or only_says_total(label)


def only_says_total(label: str) -> bool:
    """ "Total time" and "Frame total" do, while "Total inspection" may be a task."""
    text = re.sub(r"\d+", "", fold(without_brackets(label))).strip()
    if not text or not mentions(text, words.TOTAL):
        return False
    about_time = mentions(text, f"{words.TIME}, {words.SECTION}, sam, smv, work content, sec*, min*, general")
    return (
        about_time
        or starts_with(text, words.SUBTOTAL)
        or is_one_of(text, words.TOTAL)
        or (is_one_of(text.split()[-1], words.TOTAL) or label.endswith(":"))
    )
