"""Tells the sheets about stations, equipment and people from the others."""

import re
from collections.abc import Iterable
from enum import Enum, auto

from coin_desktop.exchange.reading.cells import Sheet
from coin_desktop.exchange.reading.columns import words
from coin_desktop.exchange.reading.columns.headers import kinds_in, mentions, says_only, without_brackets
from coin_desktop.exchange.reading.further_sheets import cell_words
from coin_desktop.exchange.reading.further_sheets.lists import find_listing
from coin_desktop.exchange.reading.further_sheets.people import PEOPLE_FORM
from coin_desktop.exchange.reading.further_sheets.stations import EQUIPMENT_FORM, STATIONS_FORM
from coin_desktop.exchange.reading.table.locating import Table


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
    if topic is None or kinds & {"predecessors", "successors"}:
        return False
    if topic not in FORMS:
        return True
    listing = find_listing(table.sheet, FORMS[topic])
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
