"""The Stations and Equipment sheets, and the column of machine types."""

import pytest

from coin_desktop.study.model import Bench, Machine
from tests.exchange.reading.pump import check, noted, table, with_column, workbook

BENCHES = (Bench("S1", 0.0), Bench("S2", 1.5, ("Press", "Oven")), Bench("S3", 4.25))
STATIONS = {
    "plain": ("Stations", [["Station", "At (m)", "Has"], ["S1", 0], ["S2", 1.5, "Press, Oven"], ["S3", 4.25]]),
    "German, in millimetres": (
        "Arbeitsplätze",
        [["Arbeitsplatz", "Position (mm)", "Ausstattung"], ["S1", 0, "-"], ["S2", 1500, "Press; Oven"], ["S3", 4250]],
    ),
    "Japanese": (
        "ステーション一覧",
        [["ステーション", "距離 (m)", "設備"], ["S1", 0], ["S2", 1.5, "Press、Oven"], ["S3", 4.25]],
    ),
    "a form, with units in the cells": (
        "2. Benches",
        [
            ["Benches"],
            [],
            ["No.", "Bench name", "Fixed equipment", "Distance from entry"],
            [1, "S1", "none", "0 m"],
            [2, "S2", "Press\nOven", "150 cm"],
            [3, "S3", None, "4,25"],
            ["Total", 3],
        ],
    ),
    "known by its header": (
        "Sheet2",
        [["Station", "At (m)", "Has"], ["S1", 0], ["S2", 1.5, "Press, Oven"], ["S3", 4.25]],
    ),
}


@pytest.mark.parametrize("form", STATIONS)
@pytest.mark.parametrize("first", [False, True], ids=["after the tasks", "before them"])
def test_stations_are_found_under_many_headers(form, first, tmp_path):
    name, cells = STATIONS[form]
    sheets = {name: cells, "Line": table()} if first else {"Line": table(), name: cells}
    assert check(workbook(tmp_path, **sheets)).benches == BENCHES


def test_stations_without_distances_stand_at_equal_steps(tmp_path):
    imported = check(workbook(tmp_path, table(), Stations=[["Station", "Width (cm)"], ["In", 120], ["Out"]]))
    assert imported.benches == (Bench("In", width=1.2), Bench("Out"))
    assert noted(imported, "equal steps")


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("Equipment", ["Equipment", "Count"]),
        ("Máquinas", ["Tipo de máquina", "Cantidad"]),
        ("设备清单", ["设备", "数量"]),
    ],
)
def test_equipment_has_counts(name, header, tmp_path):
    imported = check(workbook(tmp_path, table(), **{name: [header, ["SNLS", 4], ["Overlock", "2 pcs"], ["Iron"]]}))
    assert imported.machines == (Machine("SNLS", 4), Machine("Overlock", 2), Machine("Iron"))


def test_a_bill_of_materials_is_no_list_of_equipment(tmp_path):
    assert check(workbook(tmp_path, table(), Parts=[["Name", "Qty"], ["Screw", 4], ["Seal", 1]])).machines == ()


@pytest.mark.parametrize(
    ("sheets", "part", "message"),
    [
        ({"Stations": [["Station", "At (m)"], ["S1", 0], ["S2", -2]]}, "benches", 'Stations!B3: "-2" is not a length'),
        ({"Equipment": [["Equipment", "Count"], ["Press", 1.5]]}, "machines", 'Equipment!B2: the count is "1.5"'),
    ],
)
def test_a_faulty_sheet_is_left_out_whole_and_the_tasks_are_read(sheets, part, message, tmp_path):
    imported = check(workbook(tmp_path, table(), **sheets))
    assert getattr(imported, part) == ()
    assert str(imported.set_aside[part][0]).startswith(message)
    assert noted(imported, "left out", message)


@pytest.mark.parametrize(
    "header", ["Needs", "M/C", "Machine Type", "Type of M/C", "Betriebsmittel", "Loại máy", "设备"]
)
def test_a_column_of_machine_types_is_what_tasks_need(header, save):
    imported = check(save(with_column(header, ["SNLS", "Manual", "O/L, Iron", "-", "Helper"])))
    assert [task.needs for task in imported.tasks[:5]] == [("SNLS",), (), ("O/L", "Iron"), (), ()]


@pytest.mark.parametrize("cells", [[12, 30, 4.5], ["Y", "N", "Y", "Y"]], ids=["figures", "ticks"])
def test_a_machine_column_without_names_is_not(cells, save):
    assert not any(task.needs for task in check(save(with_column("Machine", cells))).tasks)
