"""Sheets in which one thing looks like another, so that a wrong guess would pass without a fault."""

import pytest

from coin_desktop.exchange.reading import read_tasks
from tests.exchange.reading.pump import (
    ARCS,
    CHAIN,
    HEADER,
    NAMES,
    SECONDS,
    changed,
    check,
    columns,
    noted,
    refusal,
    rows,
    table,
    text_file,
    workbook,
)

ESTONIAN = ["Kood", "Tegevus", "Kestus", "Eelnev"]
NUMBERS = range(1, len(NAMES) + 1)
UNLINKED = columns(table(), 0, 1, 2)


def letter(number):
    return chr(64 + number)


def timed(headers, times):
    return [["Task", *headers, "Predecessors"], *([row[0], *times(row[2]), row[3]] for row in rows())]


def matrix(id_=lambda number: number, mark=1, blank=0, diagonal=0):
    cells = [[diagonal if a == b else mark if (a, b) in ARCS else blank for b in NUMBERS] for a in NUMBERS]
    return [[None, *map(id_, NUMBERS)], *([id_(number), *row] for number, row in enumerate(cells, 1))]


@pytest.mark.parametrize("headers", [("Min", "Sec"), ("Time (min)", "Time (s)"), ("分", "秒")])
@pytest.mark.parametrize("nought", [0, None])
def test_minutes_and_seconds_in_two_columns_are_added(save, headers, nought):
    assert noted(check(save(timed(headers, lambda time: [time // 60 or nought, time % 60]))), "plus the seconds")


def test_the_same_time_in_two_units_is_not_added(save):
    check(save(timed(["Time (min)", "Time (s)"], lambda time: [round(time / 60, 2), time])))


@pytest.mark.parametrize(
    ("headers", "times"),
    [
        (["Mean", "Std"], lambda time: [time, 1.4]),
        (["mean_time", "std_time"], lambda time: [time, time / 10]),
        (["Average", "Std time"], lambda time: [time * 0.8, time]),
        (["Average", "Min"], lambda time: [time, time - 1]),
        (["Obs 1", "Obs 2", "Min"], lambda time: [time + 1, time - 1, time - 1]),
        (["Trial A", "Trial B"], lambda time: [time + 1, time - 1]),
        (["Obs I", "Obs II"], lambda time: [time + 1, time - 1]),
        ([1, 2, 3, "Total"], lambda time: [time + 1, time, time - 1, 3 * time]),
    ],
)
def test_the_statistics_of_a_time_study_are_not_the_time(save, headers, times):
    check(save(timed(headers, times)))


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        ("Zeit (min/100 Stk)", 0.6),
        ("Std time (hrs/100)", 36),
        ("分钟", 60),
        ("Vorgabeminuten", 60),
        ("Time [']", 60),
        ("Minutes per part", 60),
        ("Süre (saat)", 3600),
        ("SAH", 3600),
        ("Thời gian may (giây)", 1),
        ("Load (s)", 1),
    ],
)
def test_units_in_unusual_headers(tmp_path, header, seconds):
    check(workbook(tmp_path, timed([header], lambda time: [time / seconds])))


@pytest.mark.parametrize("header", [HEADER, ESTONIAN])
def test_an_unknown_word_for_none(save, header):
    """Under an unknown header the word would otherwise hide the column, and the rows would become a chain."""
    assert noted(check(save([header, *rows(none="puudub")])), '"puudub" was read as none')


def test_an_unknown_id_or_a_ditto_mark_is_not_none(save):
    assert "D2" in refusal(save(changed(table(id_=letter), D2="Z", D10="A")))
    assert "D2" in refusal(save(changed(table(), D2="puudub")))
    assert "D4" in refusal(save(changed(table(), D4='"')))


def test_lists_of_tasks_overrule_a_header_that_suggests_a_time(save):
    check(save(changed(table(), D1="Wait for")))


def test_ids_and_names_under_headers_that_suggest_something_else(save):
    imported = check(save(changed(table(id_=letter), A1="Workstation", B1="Part")))
    assert [task.name for task in imported.tasks] == NAMES


def test_rising_numbers_are_the_ids_even_after_whole_times(save):
    imported = read_tasks(save(columns([ESTONIAN, *rows(time=int)], 2, 0, 3, 1)))
    assert [task.time for task in imported.tasks] == list(map(int, SECONDS))


def test_the_task_h_is_no_header_of_hours(save):
    check(save(rows(id_=letter, none="-")))
    assert "C9" in refusal(save(changed([ESTONIAN, *rows(id_=letter)], B9="Print label", C9=None)))


@pytest.mark.parametrize(
    ("own", "linked"),
    [("OP{:02}".format, str), (str, "T{}".format), (lambda n: f"{letter(n)}. {NAMES[n - 1]}", letter)],
)
def test_links_may_write_the_ids_in_short(tmp_path, own, linked):
    cells = [HEADER, *([own(number), *row[1:]] for number, row in enumerate(rows(id_=linked), 1))]
    assert noted(check(workbook(tmp_path, cells)), "matched by number or letter")
    check(workbook(tmp_path, columns(cells, 0, 1, 2), Sheet2=matrix(linked)))


def test_one_id_with_a_wrong_prefix_is_still_a_fault(save):
    assert "D3" in refusal(save(changed(table(id_="OP{:02}".format), D3="XY01")))


@pytest.mark.parametrize(
    "links",
    [
        matrix(mark="x", blank=None, diagonal="■■"),
        matrix(mark="Y", blank="N"),
        [row[1:] for row in matrix()],
        [[f"{first} -> {second}"] for first, second in ARCS],
        [["Arc"], *([str(arc)] for arc in ARCS)],
        [["Task", "Predecessors"], *([b, *(a for a, other in ARCS if other == b)] for b in NUMBERS)],
    ],
)
def test_links_on_a_sheet_with_no_telling_name(tmp_path, links):
    check(workbook(tmp_path, UNLINKED, Sheet2=links))


@pytest.mark.parametrize(
    ("links", "cell"),
    [
        (matrix(mark="§", blank=None), "C2"),
        ([["From", "To"], *([letter(a), letter(b)] for a, b in ARCS)], "A2"),
        ([["1 → 2"], ["2 → 55"]], "A2"),
    ],
)
def test_links_that_cannot_be_read_do_not_become_a_chain(tmp_path, links, cell):
    assert f"Sheet2!{cell}" in refusal(workbook(tmp_path, UNLINKED, Sheet2=links))


@pytest.mark.parametrize("id_", [int, letter, "W{:02}".format])
@pytest.mark.parametrize("header", [[], [ESTONIAN[:3]]])
def test_links_are_not_taken_for_the_tasks(tmp_path, id_, header):
    tasks = [*header, *columns(rows(id_=id_), 0, 1, 2)]
    check(workbook(tmp_path, Sheet1=matrix(id_), Sheet2=tasks))
    check(workbook(tmp_path, Sheet1=[["Algus", "Lõpp"], *(list(map(id_, arc)) for arc in ARCS)], Sheet2=tasks))


@pytest.mark.parametrize(
    "below",
    [
        [["Takt time (s)", 90], ["Demand per shift", 300], ["Shift length (min)", 450]],
        [[], ["Demand", 300], ["Shift", 450]],
        [[], ["Pumps wanted:", 300]],
    ],
)
def test_figures_below_a_list_without_ids_are_no_tasks(save, below):
    check(save([*columns(table(), 1, 2), *below]), CHAIN)


def test_a_task_that_starts_like_a_figure_stays(save):
    cells = changed(columns(table(), 1, 2), A6="Balance rotor")
    check(save([*cells[:5], [], *cells[5:]]), CHAIN)


@pytest.mark.parametrize(
    "below",
    [
        [[], ["Made by", "Checked by", "Approved by"], ["AB", "CD", "EF"]],
        [[], ["Notes:"], [1, "Wear gloves"], [2, "Timed in May"]],
        [[None, None, 0]] * 3,
        [["---"] * 4],
    ],
)
def test_the_rest_of_a_form(save, below):
    check(save([*table(), *below]))


def test_a_last_section_without_times_is_reported(save):
    assert "C15" in refusal(save([*table(), [], ["Dispatch"], [12, "Load truck"]]))


def test_a_merged_band_may_look_like_an_id(tmp_path):
    check(workbook(tmp_path, [HEADER, ["ST10"], *rows()], dress=lambda sheet: sheet.merge_cells("A2:D2")))


def test_a_row_of_hints_is_not_the_header(save):
    check(save([HEADER, ["unique id", "what is done", "in seconds", "comma separated"], *rows()]))


def test_two_tables_side_by_side_get_one_message(save):
    cells = table()
    message = refusal(
        save([[*left, None, *right] for left, right in zip(cells[:6], [HEADER, *cells[6:]], strict=False)])
    )
    assert "H1: a second table" in message
    assert "loop" not in message


def test_a_mix_on_sheets_with_any_names(tmp_path):
    tasks = timed(["Time Standard", "Plus"], lambda time: [time, time])
    models = [["Model", "Demand"], ["Standard", 2], ["Plus", 1]]
    changeovers = [[None, "Standard", "Plus"], ["Standard", 0, 5], ["Plus", 8, 0]]
    assert check(workbook(tmp_path, tasks, Sheet2=models, Sheet3=changeovers)).mix.changeovers == ((0, 5), (8, 0))


@pytest.mark.parametrize(
    ("encoding", "names"), [("gbk", ["焊接", "点胶", "包裹"]), ("cp949", ["용접", "검사", "포장"])]
)
def test_a_few_chinese_words_are_not_korean(tmp_path, encoding, names):
    """The same bytes are valid in both code pages."""
    path = text_file(tmp_path, [["Name", "Time"], *([name, 5] for name in names)], encoding)
    assert [task.name for task in read_tasks(path).tasks] == names


def test_no_minutes_and_blank_seconds_are_a_missing_time(save):
    assert "time is missing" in refusal(save(changed(timed(["Min", "Sec"], lambda time: divmod(time, 60)), C2=None)))


@pytest.mark.parametrize("id_", [int, letter, "W{:02}".format])
@pytest.mark.parametrize("time", ["about 18", "#DIV/0!"])
def test_a_first_task_with_a_faulty_time_is_no_header(save, id_, time):
    assert "C2" in refusal(save(changed([ESTONIAN, *rows(id_=id_, none="puudub")], C2=time)))


def test_links_left_of_the_ids_under_unknown_headers(save):
    check(save(columns([ESTONIAN, *rows(id_=letter, none="puudub")], 3, 2, 1, 0)))
