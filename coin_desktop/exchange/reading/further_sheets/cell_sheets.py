"""Tells the sheets about stations, equipment and people from the others."""

import re
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from itertools import islice

from coin_desktop.exchange.reading.cells import Sheet, text_of
from coin_desktop.exchange.reading.columns import words
from coin_desktop.exchange.reading.columns.headers import kinds_in, mentions, says_only, without_brackets
from coin_desktop.exchange.reading.further_sheets import cell_words
from coin_desktop.exchange.reading.further_sheets.lists import find_listing
from coin_desktop.exchange.reading.further_sheets.marks import is_mark
from coin_desktop.exchange.reading.further_sheets.matrix import find_matrix
from coin_desktop.exchange.reading.further_sheets.people import PEOPLE_FORM
from coin_desktop.exchange.reading.further_sheets.stations import EQUIPMENT_FORM, STATIONS_FORM
from coin_desktop.exchange.reading.table.locating import Table
from coin_desktop.exchange.reading.table.rearranged import is_turned
from coin_desktop.limits import MAX_TASKS
from coin_desktop.study.model import Task


class Topic(Enum):
    STATIONS = auto()
    EQUIPMENT = auto()
    PEOPLE = auto()
    SKILLS = auto()
    OWN_TIMES = auto()


FORMS = {Topic.STATIONS: STATIONS_FORM, Topic.EQUIPMENT: EQUIPMENT_FORM, Topic.PEOPLE: PEOPLE_FORM}
_LISTS = {Topic.STATIONS: cell_words.STATIONS, Topic.EQUIPMENT: cell_words.EQUIPMENT, Topic.PEOPLE: cell_words.PEOPLE}
_OWN_TIMES = f"{cell_words.OWN}, {cell_words.OWN_FILLERS}, {cell_words.FILLERS}, {words.TIME}, {words.ANY_UNIT}"
# The columns that mark a list on a sheet whose name says nothing.
_TELLING = {"at", "count", "pace", "present"}
_BLANK_NAMES = "sheet, tabelle, feuil, hoja, planilha, foglio, arkusz, лист, matri*"
_TOP_ROWS, _MOST_LEVELS = 5, 6


def topic_named(title: str) -> Topic | None:
    """A number may lead the name. One that follows it, as in "Station 3", makes it the sheet of one station."""
    title = re.sub(r"^\d+[\W_]*", "", without_brackets(title))
    timed = mentions(title, f"{words.TIME}, tijden, sureler, casy, idok")
    if timed and mentions(title, cell_words.OWN) and says_only(title, _OWN_TIMES):
        return Topic.OWN_TIMES
    if mentions(title, cell_words.SKILLS):
        return Topic.SKILLS
    for topic, names in _LISTS.items():
        if mentions(title, names) and says_only(title, f"{names}, {cell_words.FILLERS}"):
            return topic
    return None


def is_cell_table(table: Table, timed: bool) -> bool:
    """Whether the table is no task list. One with links, or with times and nothing else, may be, whatever its name."""
    kinds, topic = kinds_in(table.labels.values()), topic_named(table.sheet.name)
    if kinds & {"predecessors", "successors"}:
        return False
    if topic is None:
        titles = (
            cells for row, cells in islice(table.sheet.rows.items(), _TOP_ROWS) if table.header and row < table.top
        )
        return not timed and any(
            mentions(text_of(cell), cell_words.SKILLS) for cells in titles for cell in cells.values()
        )
    if topic not in FORMS:
        return True
    listing = find_listing(table.sheet, FORMS[topic])
    if topic is Topic.PEOPLE and not timed and listing is None:
        return True
    if listing and timed:
        return not kinds & {"task", "id"} and not _TELLING.isdisjoint(listing.columns)
    return listing is not None and (len(listing.columns) > 1 or "task" not in kinds)


def cell_sheets(sheets: Iterable[Sheet]) -> dict[Topic, Sheet]:
    """The first sheet on each topic, by its name or else by its header."""
    named: dict[Topic, Sheet] = {}
    headed: dict[Topic, Sheet] = {}
    for sheet in sheets:
        if topic := topic_named(sheet.name):
            named.setdefault(topic, sheet)
        elif topic := _topic_headed(sheet):
            headed.setdefault(topic, sheet)
    return headed | named


def holds_skills(sheet: Sheet, tasks: Sequence[Task]) -> bool:
    """Whether a sheet is a skills matrix, although its name does not say so.

    A matrix of links, of today's assignment or of parts used has tasks and marks too, so it must speak of people.
    """
    top = [text_of(cell) for cells in islice(sheet.rows.values(), _TOP_ROWS) for cell in islice(cells.values(), 9)]
    titled = any(mentions(text, cell_words.CAN_DO) for text in top)
    of_people = f"{cell_words.PEOPLE}, {cell_words.PERSON_NAME}"
    if len(sheet.rows) > MAX_TASKS or not (titled or any(mentions(text, of_people) for text in (sheet.name, *top))):
        return False
    matrix = find_matrix(sheet, tasks)
    if matrix is None or len(matrix.rows) < max(2, len(matrix.strays)):
        return False
    marks = [[text for column in matrix.people if (text := matrix.sheet.text(row, column))] for row in matrix.rows]
    if not all(is_mark(text) or len(text) == 1 for texts in marks for text in texts):
        return False
    if titled or (topic_named(sheet.name) is Topic.PEOPLE and is_turned(matrix.sheet)):
        return any(marks)
    corner = matrix.sheet.text(matrix.header, matrix.key)
    labels = [corner] if is_turned(matrix.sheet) else matrix.people.values()
    # Parts have names too, so a bare "Name" counts only on a sheet that is not named after something else.
    telling = of_people if says_only(re.sub(r"\d", "", sheet.name), _BLANK_NAMES) else cell_words.PEOPLE
    named = mentions(sheet.name, cell_words.PEOPLE) or all(mentions(label, telling) for label in labels)
    are_levels = len({text for texts in marks for text in texts}) <= _MOST_LEVELS
    return named and are_levels and any(len(texts) > 1 for texts in marks)


def _topic_headed(sheet: Sheet) -> Topic | None:
    for topic, form in FORMS.items():
        listing = find_listing(sheet, form)
        if listing is None or _TELLING.isdisjoint(listing.columns):
            continue
        # A bill of materials has names and counts too, and a report has further columns.
        is_plain = len(sheet.rows[listing.header]) <= len(listing.columns) + 1
        if is_plain and (topic is Topic.PEOPLE or mentions(listing.label("name"), _LISTS[topic])):
            return topic
    return None
