"""A guess is judged by its outcome, and a flood of faults becomes one message with the option that helps."""

import pytest

from coin_desktop.exchange.reading import ReadOptions, read_tasks
from coin_desktop.exchange.reading.interpret import interpret
from coin_desktop.exchange.reading.sources import Source
from tests.exchange.reading.pump import (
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
    workbook,
)

HEADERS = [
    ["Task", "Name", "Time (s)", "Predecessors", "Time (min)"],
    ["Nr.", "Arbeitsgang", "Zeit (s)", "Vorgänger", "Zeit (min)"],
    ["工序号", "工序名称", "时间(秒)", "紧前工序", "时间(分钟)"],
]


def faults(path, **options):
    return interpret(Source(path), ReadOptions(**options)).findings.faults


@pytest.mark.parametrize("header", HEADERS)
@pytest.mark.parametrize("sheet", [None, "Model A"])
def test_another_products_sheet_is_no_list_of_models(tmp_path, header, sheet):
    own, other = ([header, *([*row, row[2] / 60] for row in each)] for each in (rows(), rows(time=lambda s: s + 3)))
    assert check(workbook(tmp_path, **{"Model A": own, "Model B": other}), sheet=sheet).mix is None


@pytest.mark.parametrize("name", ["Model data", "Demand", "Modelle"])
def test_a_setting_named_like_the_time_column_is_no_model(tmp_path, name):
    settings = [["Item", "Quantity"], ["Cycle time", 80], ["Shifts", 2], ["Daily output", 700]]
    path = workbook(tmp_path, changed(table(), C1="Cycle time"), **{name: settings})
    assert check(path, sheet="Line").mix is None


def test_models_that_give_many_faults_are_dropped(tmp_path):
    cells = [[*HEADER, "Torque", "Depth"], *([*row, 4, 2] for row in rows())]
    parts = [["Model", "Demand"], ["Torque", "high"], ["Depth", 3], *([f"P{n}", "many"] for n in range(6))]
    imported = check(workbook(tmp_path, cells, Models=parts))
    assert imported.mix is None
    assert noted(imported, "list of models", "many faults")


@pytest.mark.parametrize(
    "settings",
    [
        [["Product", "Cycle time"], ["P-1", 80], ["P-2", 75]],
        [["Linie", "Zeit (s)"], ["Nord", 80], ["Süd", 75], ["West", 90]],
        [["Parameter", "Tiempo"], ["Takt", 80], ["Demanda", 400], ["Turno", 480]],
    ],
)
def test_a_settings_sheet_does_not_win_over_the_table(tmp_path, settings):
    work = [["task", "P-1"], *columns(rows(), 0, 2)]
    check(workbook(tmp_path, Setup=settings, Work=work), CHAIN)


@pytest.mark.parametrize(
    "summary",
    [
        [[None, "Operator", "Task time (s)", "Name"], [None, "Slowest", 72, "Ann"], [None, "Daily goal", 400]],
        [[None, "Station with longest time", None, "OP3"], [None, "Time of that station (s)", None, 72]],
        [[None, "Arbeitsgang", "Zeit (s)", "Vorgänger"], [None, "Engpass", 72]],
    ],
)
def test_a_summary_line_does_not_win_over_the_header(save, summary):
    check(save([["Mark", "What", "Secs", "After"], *rows(), [], *summary]))


def test_a_sheet_full_of_faults_gives_way_to_a_sound_one_unless_it_is_chosen(tmp_path):
    draft = table(join=lambda ids: ", ".join(f"9{each}9" for each in ids))
    path = workbook(tmp_path, Draft=draft, Final=table())
    assert noted(check(path), '"Draft"', '"Final"', "--sheet")
    assert "Draft!D3" in refusal(path, sheet="Draft")


def test_a_few_faults_are_reported_although_another_sheet_is_sound(tmp_path):
    assert "New!C3" in refusal(workbook(tmp_path, New=changed(table(), C3="slow"), Old=table()))


def test_ids_that_repeat_give_way_to_the_rows(save):
    cells = [["ID", "Name", "Time (s)"], *([100 + 5 * (row[0] % 2), *row[1:3]] for row in rows())]
    assert [task.name for task in check(save(cells), CHAIN).tasks] == NAMES


def test_the_ids_are_those_that_the_links_use(save):
    coded = rows(id_=lambda number: f"K{number}")
    check(save([["ID", "Kürzel", *HEADER[1:]], *([500 + n, *row] for n, row in enumerate(coded))]))


def test_a_wrong_time_column_gives_one_message(save):
    path = save([[*HEADER, "Tool"], *([*row, "wrench"] for row in rows())])
    (fault,) = faults(path, time_column="E")
    assert fault.place.endswith("E2")
    assert "--time-column" in fault.message


def test_links_by_unknown_ids_give_one_message_whose_advice_helps(save):
    path = save(table(join=lambda ids: ", ".join(f"Z{each}9" for each in ids)))
    (fault,) = faults(path)
    assert "--precedence" in fault.message
    check(path, CHAIN, precedence="chain")


def test_faults_below_a_break_are_answered_with_the_range(save):
    stock = [[20 + number, f"Shelf {number}", "full", None] for number in range(8)]
    path = save([*table(), [], *stock])
    (fault,) = faults(path)
    assert "(--range) to A1:D12" in fault.message
    check(path, range="A1:D12")


def test_a_chosen_sheet_without_tasks_names_those_that_have_them(tmp_path):
    path = workbook(tmp_path, Cover=[["Pump line", "Hall 2"], ["Author", "Planning"]], Line=table())
    assert "--sheet" in refusal(path, sheet="Cover")


def test_scattered_faults_are_each_reported(save):
    path = save(changed(table(), C3="slow", C5=-1, D7="77"))
    assert [fault.place[-2:] for fault in faults(path)] == ["C3", "C5", "D7"]


def test_a_true_list_of_models_is_still_used(tmp_path):
    cells = [["Task", "Small", "Large"], *([number, seconds, seconds] for number, seconds in enumerate(SECONDS, 1))]
    path = workbook(tmp_path, cells, Models=[["Model", "Demand"], ["Small", 2], ["Large", 1]])
    assert read_tasks(path, ReadOptions(sheet="Line")).mix.demands == (2, 1)


def test_a_chosen_sheet_of_links_is_answered_with_the_sheet(tmp_path):
    path = workbook(tmp_path, columns(table(), 0, 1, 2), Pairs=[["From", "To"], *CHAIN])
    assert "--sheet" in refusal(path, sheet="Pairs")


def test_a_header_row_below_the_table_is_answered_with_its_option(save):
    assert "--header-row" in refusal(save(table()), header_row=99)


@pytest.mark.parametrize(
    ("header", "other"),
    [
        (["Tarea", "Tiempo (s)", "Ritmo"], [["Concepto", "Cantidad"], ["Tiempo (s)", 304], ["Ritmo", 100]]),
        (["Task", "Time", "Rating"], [["Item", "Qty"], ["Time", 3], ["Rating", 100], ["Operators", 4]]),
    ],
)
def test_a_summary_that_repeats_the_headers_is_no_list_of_models(tmp_path, header, other):
    cells = [header, *([name, seconds, 100] for name, seconds in zip(NAMES, SECONDS, strict=True))]
    assert check(workbook(tmp_path, cells, **{"Product summary": other}), CHAIN, sheet="1").mix is None


def test_numbered_products_are_not_the_numbered_readings(tmp_path):
    cells = [["Task", 1, 2, "Average"], *([name, s - 1, s + 1, s] for name, s in zip(NAMES, SECONDS, strict=True))]
    products = [["No", "Product", "Qty"], [1, "Small", 100], [2, "Large", 300]]
    assert check(workbook(tmp_path, cells, Products=products), CHAIN).mix is None
