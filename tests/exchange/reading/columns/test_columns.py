"""Finding the columns and reading the ids and the optional columns."""

import pytest

from coin_desktop.exchange.reading import read_tasks
from tests.exchange.reading.pump import (
    CHAIN,
    HEADER,
    NAMES,
    changed,
    check,
    columns,
    noted,
    refusal,
    rows,
    table,
    workbook,
)

IN_MINUTES = [
    "TASK NO.|TASK DESCRIPTION|TASK TIME, MIN|IMMEDIATE PREDECESSOR(S)",
    "taskId|taskName|timeMin|prevTasks",
    "Sl No|Operation Name|SAM|Preceding operation",
    "#|Work element|Cycle time in minutes|Must follow",
    "Arbeitsgang|Bezeichnung|Vorgabezeit [min]|direkte Vorgänger",
    "N°|Tâche|Durée (mn)|Antériorités",
    "Tarea|Descripción|Tiempo estándar (minutos)|Tareas precedentes",
    "Operação|Descrição|Tempo padrão (min)|Antecessoras",
    "Fase|Descrizione|Durata (minuti)|Predecessori",
    "Lp.|Nazwa czynności|Czas [min]|Poprzedniki",
    "Číslo|Název operace|Čas (min)|Předchůdci",
    "Sıra|İşlem adı|Süre (dk)|Öncül işler",
    "№|Наименование операции|Время, мин|Предшествующие операции",
    "STT|Tên công đoạn|Thời gian (phút)|Công việc trước",
    "No|Elemen kerja|Waktu baku (menit)|Pendahulu",
    "ลำดับ|ชื่องาน|เวลามาตรฐาน (นาที)|งานที่ต้องทำก่อน",
    "序号|工序名称|标准工时（分钟）|紧前工序",
    "作業番号|作業名|作業時間(分)|先行作業",
    "순번|공정명|작업시간(분)|선행공정",
]


@pytest.mark.parametrize("header", IN_MINUTES)
def test_headers_in_the_main_languages(save, header):
    """The columns are reversed and a decoy is added, so that position and contents alone would not do."""
    cells = [[*header.split("|"), "Zork"], *([*row, 7.25 + row[0]] for row in rows(time=lambda seconds: seconds / 60))]
    imported = check(save([row[::-1] for row in cells]))
    assert [task.name for task in imported.tasks] == NAMES


@pytest.mark.parametrize(
    "id_",
    [
        lambda number: chr(96 + number),
        lambda number: 10 * number,
        lambda number: number - 1,
        "{:03}".format,
        "PMP-{:02}".format,
        "Op {}".format,
        "1.{}".format,
        "3.1.{}".format,
        "{}a".format,
        lambda number: NAMES[number - 1].split()[1].upper(),
    ],
)
def test_ids_of_any_kind_are_kept_as_written(save, id_):
    imported = check(save(table(id_=id_)))
    assert [task.id for task in imported.tasks] == [str(id_(number)) for number in range(1, 12)]


@pytest.mark.parametrize("join", [", ".join, "; ".join, " / ".join, " and ".join, "\n".join])
def test_names_as_ids_may_themselves_hold_separators(save, join):
    names = [*NAMES[:2], "Fit seal, inner", *NAMES[3:8], "Print and stick label", *NAMES[9:]]
    imported = check(save(columns(table(id_=lambda number: names[number - 1], join=join), 0, 2, 3)))
    assert [task.id for task in imported.tasks] == names


def test_predecessors_may_give_names_where_there_are_ids(save):
    cells = table(join=lambda ids: "; ".join(NAMES[int(id_) - 1].lower() for id_ in ids))
    assert check(save(cells)).tasks[3].predecessors == ("2", "3")


def test_predecessors_may_give_row_numbers_where_there_are_no_ids(save):
    check(save(columns(table(), 1, 2, 3)))


@pytest.mark.parametrize("header", ["No.", "Zork", None])
def test_the_id_is_the_column_that_the_predecessors_use(save, header):
    by_code = [[number or header, *row] for number, row in enumerate(table(id_=lambda number: 10 * number))]
    assert check(save(by_code)).tasks[0].id == "10"
    by_number = [[number or header, f"K{number}" if number else "Code", *row[1:]] for number, row in enumerate(table())]
    assert check(save(by_number)).tasks[0].id == "1"


def test_repeated_names_without_ids_are_numbered(save):
    imported = check(save(columns(changed(table(), B3="Fit seal"), 1, 2)), CHAIN)
    assert [task.id for task in imported.tasks][:3] == ["1", "2", "3"]


def test_excel_makes_1_1_of_the_id_1_10(tmp_path):
    cells = table(id_="1.{}".format, join="; ".join)
    for row in cells[1:]:
        row[0] = float(row[0])
    assert check(workbook(tmp_path, cells)).tasks[9].id == "1.10"


def test_ids_that_a_program_wrote_as_decimals(tmp_path):
    assert check(workbook(tmp_path, table(id_="{}.0".format))).tasks[3].predecessors == ("2", "3")


def test_a_padding_format_is_part_of_the_id(tmp_path):
    def pad(sheet):
        for cell in sheet["A"]:
            cell.number_format = "000"

    assert check(workbook(tmp_path, table(), pad)).tasks[3].predecessors == ("002", "003")


@pytest.mark.parametrize("label", ["Zork", "Qty", "Number of predecessors", "Takt time", "Cumulative time", "Machine"])
def test_a_column_of_small_numbers_is_neither_times_nor_links(save, label):
    cells = [[*row[:2], 1 + number % 3 if number else label, row[2]] for number, row in enumerate(table())]
    assert noted(check(save(cells), CHAIN), "Not used", label)


def test_roles_can_be_set_by_letter_or_header(save):
    path = save([["Zork", "Blib", "Quux", "Frob", "Wib"], *([*row, 40.5 + row[0]] for row in rows())])
    assert "--time-column" in refusal(path)
    check(path, time_column="quux")
    check(path, CHAIN, columns=(("C", "time"), ("Frob", "ignore")))
    assert 'no column "Z"' in refusal(path, time_column="Z")
    assert "not a role" in refusal(path, columns=(("C", "colour"),))


OPTIONAL = [
    [*HEADER, "Machine time (min)", "Together", "Apart", "Operator", "Workstation", "Value", "Pinned worker"],
    [1, "Press", 10, None, 0.5, "a", None, "Ann", "S1", "VA", 2],
    [2, "Check", 5, 1, None, "a", "x", 2, 1, "Necessary", None],
    [3, "Carry", 4, 2, "-", "-", "x", None, None, "NVA", None],
]


def test_the_optional_columns(save):
    tasks = read_tasks(save(OPTIONAL)).tasks
    assert [(t.time, t.machine_time, t.together, t.apart, t.worker, t.station, t.value, t.pin) for t in tasks] == [
        (10, 30, "a", "", "Ann", "S1", "value-adding", 2),
        (5, 0, "a", "x", "2", "1", "necessary", None),
        (4, 0, "", "x", "", "", "waste", None),
    ]


def test_faults_in_the_optional_columns_are_all_reported(save):
    message = refusal(save(changed(OPTIONAL, E3=-1, J3="maybe", K4=1.5)))
    assert [line.split(":")[0].split("!")[1] for line in message.splitlines()] == ["E3", "J3", "K4"]


def test_a_value_column_of_prices_is_left_alone(save):
    imported = check(save([[*row, 3.5 if number else "Value"] for number, row in enumerate(table())]))
    assert {task.value for task in imported.tasks} == {""}
