"""Value-adding work and waste: named in a column's cells, or given a column each."""

from collections.abc import Iterable
from functools import lru_cache

from coin_desktop.exchange.reading.cells import text_of
from coin_desktop.exchange.reading.columns import words
from coin_desktop.exchange.reading.columns.headers import is_one_of, starts_with, without, without_brackets
from coin_desktop.exchange.reading.precedence.id_lists import means_none
from coin_desktop.exchange.reading.table.locating import Table

_MOST_SPELLINGS = 15


@lru_cache(maxsize=4096)
def value_class(text: str) -> str | None:
    """A Task.value, or None if the text is none of the three."""
    for spelling in (text, without_brackets(text)):
        for name, vocabulary in words.VALUE_CLASSES.items():
            if is_one_of(spelling, vocabulary):
                return name
    if starts_with(text, "necessary non value*, essential non value*, required non value*, business value*"):
        return "necessary"
    return "waste" if starts_with(text, "non value*") else None


def _plain_class(text: str) -> str | None:
    return None if is_one_of(without_brackets(text), words.VAGUE_VALUES) else value_class(text)


def names_classes(table: Table, column: int) -> bool:
    """Whether the cells say VA, NVA and the like, whatever their header says."""
    cells = table.filled(column)
    if len(set(cells)) > _MOST_SPELLINGS:
        return False
    classes = [_plain_class(text) for text in map(text_of, cells) if not means_none(text)]
    known = [name for name in classes if name]
    return len(known) >= max(2, 0.75 * len(classes)) and set(known) != {"necessary"}


@lru_cache(maxsize=1024)
def _headed_class(label: str) -> str | None:
    if label.casefold().endswith("%") or "(%)" in label:
        return None
    bare = without(label, f"{words.TIME}, {words.ANY_UNIT}, {words.STANDARD}, {words.READING}, work, de, in")
    return _plain_class(label) or _plain_class(bare)


def class_columns(table: Table, columns: Iterable[int]) -> dict[int, str]:
    """The class of each of these columns that is headed by one, if there are several, as with "VA (s)", "NVA (s)"."""
    found = {column: name for column in columns if (name := _headed_class(table.labels.get(column, "")))}
    return found if len(set(found.values())) == len(found) > 1 else {}
