"""File formats, encodings, separators and damaged files."""

import random
import re
import zipfile
from pathlib import Path

import pytest

from coin_desktop.exchange.reading import read_pasted, read_tasks
from coin_desktop.faults import InputError
from tests.exchange.reading.pump import (
    ARCS,
    NAMES,
    SECONDS,
    arcs,
    as_text,
    changed,
    check,
    columns,
    refusal,
    repack,
    rows,
    table,
    text_file,
    workbook,
)

# Saved by LibreOffice. "Line" is the pump with clock cells; "Spoilt" has an error in D4 and a date in D5.
FIXTURES = Path(__file__).parent / "fixtures"


@pytest.mark.parametrize("name", ["pump.xls", "pump.ods", "pump.xlsx"])
def test_workbooks_saved_by_a_spreadsheet_program(name):
    """An error value in place of a predecessor must not pass for an empty cell."""
    check(FIXTURES / name)
    message = refusal(FIXTURES / name, sheet="Spoilt")
    assert "Spoilt!D4: the cell holds the error #DIV/0!" in message
    assert "Spoilt!D5: the cell holds the date" in message


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize("ending", ["\r\n", "\n", "\r"])
@pytest.mark.parametrize("start", [0, 1])
def test_separators_beside_decimal_commas_and_lists(tmp_path, separator, ending, start):
    cells = table(time=lambda seconds: f"{seconds:.1f}".replace(".", ","), join=";".join)[start:]
    check(text_file(tmp_path, as_text(cells, separator).replace("\r\n", ending)))


def test_a_sep_line_and_columns_lined_up_with_spaces(tmp_path):
    check(text_file(tmp_path, "sep=!\n" + as_text(table(), "!"), "utf-8-sig"))
    check(text_file(tmp_path, "\n".join("".join(f"{cell or '-':<18}" for cell in row) for row in table())))
    check(text_file(tmp_path, as_text(columns(table(join=",".join), 0, 2, 3), " ")))


def test_csv_that_lies_whole_in_one_column(save):
    check(save([[line] for line in as_text(table()).splitlines()]))


def test_pasted_cells():
    assert arcs(read_pasted(as_text(table(), "\t"))) == ARCS
    assert [task.time for task in read_pasted("Glue\t4,5\n").tasks] == [4.5]
    with pytest.raises(InputError, match="no task list"):
        read_pasted("Dear Ann, the line stops at noon.")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_with_and_without_a_mark(tmp_path, encoding):
    assert check(text_file(tmp_path, changed(table(), B2="ยึดเสื้อปั๊ม"), encoding)).tasks[0].name == "ยึดเสื้อปั๊ม"


LEGACY = [
    ("cp1252", "Tâche;Libellé;Durée (s);Antécédents", "Serrer le boîtier;Contrôle d’étanchéité;Poser la pièce"),
    ("cp1252", "Nr;Tätigkeit;Zeit (s);Vorgänger", "Gehäuse spannen;Ölen;Maß prüfen"),
    ("cp1250", "Lp;Czynność;Czas (s);Poprzedniki", "Zamocować obudowę;Wcisnąć łożysko;Założyć uszczelkę"),
    ("cp1250", "Číslo;Název;Čas (s);Předchůdci", "Upnout těleso;Nalisovat ložisko;Vložit hřídel"),
    ("cp1254", "Sıra;İşlem;Süre (s);Öncül", "Gövdeyi bağla;Rulmanı çak;Sızdırmazlık testi"),
    ("cp1251", "№;Операция;Время, с;Предшественники", "Закрепить корпус;Запрессовать подшипник;Вставить вал"),
    ("cp874", "ลำดับ;ชื่องาน;เวลา;งานก่อนหน้า", "ยึดเสื้อปั๊ม;อัดลูกปืน;ใส่เพลา"),
    ("cp932", "番号;作業名;時間(秒);先行作業", "ケースを固定する;軸受を圧入する;シールを付ける"),
    ("gbk", "序号;工序名称;时间(秒);紧前工序", "固定泵体;压入轴承;安装密封圈"),
    ("big5", "編號;作業名稱;時間(秒);前置作業", "固定泵體;壓入軸承;安裝密封圈"),
    ("cp949", "번호;작업명;시간(초);선행 작업", "하우징 고정;베어링 압입;씰 조립"),
]


@pytest.mark.parametrize(("encoding", "header", "names"), LEGACY, ids=[case[0] for case in LEGACY])
@pytest.mark.parametrize("english", [False, True])
def test_legacy_code_pages(tmp_path, encoding, header, names, english):
    cells = table() if english else [header.split(";"), *rows()]
    for row, name in zip(cells[1:], names.split(";"), strict=False):
        row[1] = name
    imported = check(text_file(tmp_path, as_text(cells, ";"), encoding))
    assert [task.name for task in imported.tasks[:3]] == names.split(";")


def test_one_stray_byte_does_not_change_the_encoding_of_the_rest(tmp_path):
    path = text_file(tmp_path, changed(table(), B2="Gehäuse prüfen, ölen"))
    path.write_bytes(path.read_bytes().replace(b"Fit", b"F\xeft"))
    assert check(path).tasks[0].name == "Gehäuse prüfen, ölen"


def test_a_given_encoding_is_used(tmp_path):
    path = text_file(tmp_path, changed(table(), B2="Ø"), "cp850")
    assert check(path, encoding="cp850").tasks[0].name == "Ø"
    assert "not an encoding" in refusal(path, encoding="runes")


def test_a_stray_quote_does_not_swallow_the_rows_after_it(tmp_path):
    assert "C3: the time is missing" in refusal(text_file(tmp_path, 'Task,Name,Time\n1,Cut,4\n2,"Bend,5\n3,Weld,6\n'))


@pytest.mark.parametrize("text", ["Task,Time\nA,4\nB,7,5\n", "Task,Time,Predecessors\n1,4,\n2,7,5,1\n5,3,\n"])
def test_an_unquoted_decimal_comma_is_not_misread(tmp_path, text):
    assert "3: the row has more cells than the header" in refusal(text_file(tmp_path, text))


def test_a_file_is_read_as_what_it_is_whatever_its_name(tmp_path):
    check(workbook(tmp_path, table(), name="workbook.csv"))
    check(workbook(tmp_path, table(), name="macros.xlsm"))
    check(text_file(tmp_path, table(), name="text.xlsx"))
    page = "".join("<tr>" + "".join(f"<td>{cell or '&nbsp;'}</td>" for cell in row) for row in table())
    check(text_file(tmp_path, f"<html><table><tr><th colspan=4>Pump</th>{page}</table>", name="page.xls"))


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub('<dimension ref="[^"]*"', '<dimension ref="A1"', xml),
        lambda xml: re.sub(r' r="[A-Z]*\d+"', "", xml),
        lambda xml: re.sub("<(/?)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: re.sub(r'<c (r="\w+") (t="\w+")', r"<c \2 \1", xml),
    ],
    ids=["wrong dimension", "no addresses", "prefixes", "address last"],
)
def test_workbooks_written_by_other_programs(tmp_path, change):
    assert [task.name for task in check(repack(workbook(tmp_path, table()), change)).tasks] == NAMES


@pytest.mark.parametrize("address", ["A5", "B5", "C5", "D5"])
@pytest.mark.parametrize(("cell", "words"), [("=C2*2", "the formula has no stored value"), ("#N/A", "the error #N/A")])
def test_a_lost_value_is_reported_in_any_column(tmp_path, address, cell, words):
    message = refusal(workbook(tmp_path, changed(table(), **{address: cell})))
    assert any(line.startswith(f"Line!{address}: ") and words in line for line in message.splitlines())


def test_a_formula_with_a_stored_value_is_read_but_a_placeholder_zero_is_not(tmp_path):
    def stored(value):
        path = workbook(tmp_path, changed(table(), C2="=9*2"))
        return repack(path, lambda xml: re.sub(r"</f><v ?/>|</f><v></v>", f"</f><v>{value}</v>", xml))

    check(stored(18))
    assert "C2: the formula has no stored value" in refusal(stored(0))


def test_files_that_cannot_be_read_say_why(tmp_path):
    def saved(data):
        (tmp_path / "pump.xlsx").write_bytes(data)
        return tmp_path / "pump.xlsx"

    assert "does not exist" in refusal(tmp_path / "gone.xlsx")
    assert "is a folder" in refusal(tmp_path)
    assert "is empty" in refusal(saved(b""))
    assert "damaged" in refusal(saved(workbook(tmp_path, table()).read_bytes()[:-200]))
    assert "damaged" in refusal(repack(workbook(tmp_path, table()), lambda xml: xml[: xml.index('<row r="9"')]))
    assert "damaged" in refusal(saved(random.Random(1).randbytes(5000)))
    assert "password" in refusal(saved(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le")))
    with zipfile.ZipFile(tmp_path / "letter.docx", "w") as archive:
        archive.writestr("word/document.xml", "<document/>")
    assert "not a spreadsheet" in refusal(tmp_path / "letter.docx")


def test_in2_stops_at_its_end_mark(tmp_path):
    lines = [11, *SECONDS, *(f"{first},{second}" for first, second in ARCS), "-1,-1", "Removed:", "1,11"]
    check(text_file(tmp_path, "\r\n".join(map(str, lines)), name="PUMP.IN2"))
    lines[13] = "1,12"
    assert "line 14: " in refusal(text_file(tmp_path, "\n".join(map(str, lines)), name="PUMP.IN2"))
    assert "3 tasks are announced, but 2" in refusal(text_file(tmp_path, "3\n4\n5\n1,2\n", name="short.in2"))


def test_alb_gives_its_cycle_time_as_the_takt(tmp_path):
    def alb(pairs):
        times = "\n".join(f"{number} {seconds}" for number, seconds in enumerate(SECONDS, 1))
        links = "\n".join(f"{first},{second}" for first, second in pairs)
        text = f"<number of tasks>\n11\n\n<cycle time>\n80\n\n<task times>\n{times}\n\n<precedence relations>\n{links}"
        return text_file(tmp_path, text + "\n<end>", name="pump.alb")

    assert check(alb(ARCS)).takt == 80
    check(alb([]), [])


def test_any_jumble_of_cells_gives_tasks_or_a_message(tmp_path):
    """Whatever a sheet holds, the user never sees a traceback."""
    chance = random.Random(8)
    odd = [
        None,
        None,
        "",
        "-",
        0,
        1,
        2.3,
        -4,
        "Total",
        "Time",
        "From",
        "To",
        "Task",
        "1:05",
        "²",
        "x",
        "1-3",
        "min",
        "\x07",
    ]
    outcomes = set()
    for _ in range(400):
        cells = columns(table()[chance.randrange(2) : chance.randrange(2, 13)], *chance.choices(range(4), k=4))
        for _ in range(chance.randrange(8)):
            chance.choice(cells)[chance.randrange(4)] = chance.choice(odd)
        try:
            outcomes.add(bool(read_tasks(text_file(tmp_path, cells)).tasks))
        except InputError as error:
            outcomes.add("message" if str(error) else "silence")
    assert outcomes == {True, "message"}
