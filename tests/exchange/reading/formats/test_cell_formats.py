"""What a workbook stores beside its values: hidden rows, number formats, errors and drawings."""

import re
import zipfile
from pathlib import Path

import pytest

from coin_desktop.exchange.reading.cells import Clock, Damaged
from coin_desktop.exchange.reading.formats.number_formats import formatted
from coin_desktop.exchange.reading.formats.opening import open_book
from coin_desktop.exchange.reading.options import Correction
from tests.exchange.reading.pump import HEADER, check, refusal, repack, rows, table, text_file, workbook


def first_sheet(path):
    book = open_book(path)
    return book.sheet(book.names[0])


def ods(folder, *lines):
    content = f"<office:document-content><table:table>{''.join(lines)}</table:table></office:document-content>"
    with zipfile.ZipFile(folder / "pump.ods", "w") as archive:
        archive.writestr("content.xml", content)
    return folder / "pump.ods"


def ods_row(content="<text:p>x</text:p>", cell='office:value-type="string"', row=""):
    return f"<table:table-row {row}><table:table-cell {cell}>{content}</table:table-cell></table:table-row>"


def xml_2003(folder, code="Short Time", row=lambda number: "", columns="", style='ss:StyleID="t"'):
    """The pump's times were typed as 1:12, which Excel took for hours and minutes."""

    def cell(value):
        if isinstance(value, tuple):
            return f'<Cell {style}><Data ss:Type="DateTime">1899-12-31T{value[0]}.000</Data></Cell>'
        return f'<Cell><Data ss:Type="String">{value or ""}</Data></Cell>'

    cells = [
        [*HEADER[:2], "Time", HEADER[3]],
        *rows(time=lambda time: (f"{time // 60:02.0f}:{time % 60:02.0f}:00",) if time % 1 == 0 else f"{time} s"),
    ]
    body = "".join(f"<Row {row(number)}>{''.join(map(cell, line))}</Row>" for number, line in enumerate(cells))
    styles = f'<Styles><Style ss:ID="t"><NumberFormat ss:Format="{code}"/></Style></Styles>'
    sheet = f'<Worksheet ss:Name="Line"><Table>{columns}{body}</Table></Worksheet>'
    return text_file(folder, f"<Workbook>{styles}{sheet}</Workbook>", name="pump.xml")


def hide(sheet):
    for row in (3, 5, 40):
        sheet.row_dimensions[row].hidden = True


@pytest.mark.parametrize("addressed", [True, False])
def test_hidden_rows_of_xlsx_outlast_a_correction(tmp_path, addressed):
    path = workbook(tmp_path, table(none="-"), hide)
    if not addressed:
        repack(path, lambda xml: re.sub(r' r="\w+"', "", xml))
    assert first_sheet(path).corrected([Correction("Line", 2, 2, "28")]).hidden_rows == {2, 4}


def test_hidden_rows_of_xls():
    assert first_sheet(Path(__file__).parent / "fixtures" / "hidden.xls").hidden_rows == {2, 4}


def test_hidden_and_filtered_rows_of_ods(tmp_path):
    filtered = ods_row(row='table:visibility="filter" table:number-rows-repeated="2"')
    path = ods(tmp_path, ods_row(), filtered, ods_row(), ods_row(row='table:visibility="collapse"'))
    assert first_sheet(path).hidden_rows == {1, 2, 4}


def test_hidden_rows_of_excel_2003_xml(tmp_path):
    path = xml_2003(tmp_path, row=lambda number: f'ss:Hidden="{int(number in (2, 4))}"')
    assert first_sheet(path).hidden_rows == {2, 4}


@pytest.mark.parametrize(
    "form",
    [{}, {"code": "h:mm;@"}, {"code": "General"}, {"style": "", "columns": '<Column ss:Index="3" ss:StyleID="t"/>'}],
)
def test_excel_2003_xml_asks_about_hours_and_minutes(tmp_path, form):
    assert "hours and minutes" in refusal(xml_2003(tmp_path, **form))
    check(xml_2003(tmp_path, **form), time_unit="mm:ss")


def test_excel_2003_xml_keeps_a_format_with_seconds(tmp_path):
    assert first_sheet(xml_2003(tmp_path, "mm:ss")).cell(1, 2) == Clock(18 * 60, "mm:ss")


@pytest.mark.parametrize("shown", ["#DIV/0!", "#N/A", "#WERT!", "#ЗНАЧ!", "Err:502"])
def test_an_ods_error_stored_as_zero_is_an_error(tmp_path, shown):
    zero = 'office:value-type="float" office:value="0"'
    sheet = first_sheet(ods(tmp_path, *(ods_row(f"<text:p>{text}</text:p>", zero) for text in (shown, "###"))))
    assert [sheet.cell(0, 0), sheet.cell(1, 0)] == [Damaged("error", shown), 0]


@pytest.mark.parametrize("tag", ["draw:custom-shape", "draw:frame", "draw:rect", "office:annotation"])
def test_text_in_a_shape_is_not_the_cell_s(tmp_path, tag):
    shape = f"<{tag}><draw:g><text:p>9</text:p></draw:g><text:p>8</text:p></{tag}>"
    assert first_sheet(ods(tmp_path, ods_row(f"{shape}<text:p>1, 2</text:p>"))).rows == {0: {0: "1, 2"}}


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        *((number, Clock(66, code)) for number, code in ((76, "h:mm:ss"), (78, "mm:ss"), (79, "[h]:mm:ss"))),
        *((number, Clock(66, code)) for number, code in ((80, "mm:ss.0"), (75, "h:mm"), (33, "h:mm:ss"))),
        *((number, Damaged("date", "2026-03-02")) for number in (71, 72, 73, 74, 77, 81, 31, 57)),
    ],
)
def test_built_in_formats_of_thai_and_east_asian_excel(tmp_path, number, expected):
    def dress(sheet):
        sheet["A1"].number_format = "0.00"

    path = workbook(tmp_path, [[66 / 86400 if isinstance(expected, Clock) else 46083]], dress)
    repack(path, lambda xml: xml.replace('numFmtId="2"', f'numFmtId="{number}"'), "xl/styles.xml")
    assert first_sheet(path).cell(0, 0) == expected


@pytest.mark.parametrize(
    "code", ['0.0 "days"', "0.0 s", "[Red]0.00", "0.00E+00", "General", '_($* #,##0_);_($* "-"_)', "@", r"0\h"]
)
def test_letters_in_a_number_format_make_no_clock(code):
    assert formatted(0.5, code) == 0.5


def test_a_clock_format_in_thai_letters():
    assert formatted(66 / 86400, "[$-D00041E]ช:นน:ทท;@") == Clock(66, "h:mm:ss")


def test_cells_of_every_kind_with_the_address_last(tmp_path):
    cells = (
        "<c t='b' r='A1'><v>1</v></c>"
        '<c t="str" r="B1"><f>X1</f><v>a &amp; b</v></c>'
        '<c t="inlineStr" r="C1"><is><r><t>Fit</t></r><r><t>&lt;</t></r><rPh><t>x</t></rPh></is></c>'
        '<c t="d" r="D1"><v>2026-03-02T00:00:00</v></c><c t="d" r="E1"><v>PT1M6S</v></c>'
        '<c t="str" r="F1"><f>X1</f><v></v></c><c r="G1">\n<v>7</v>\n</c>'
    )
    path = repack(workbook(tmp_path, [[1]]), lambda xml: re.sub("<c .*</c>", cells, xml))
    expected = {0: "TRUE", 1: "a & b", 2: "Fit<", 3: Damaged("date", "2026-03-02"), 4: Clock(66), 6: 7}
    assert first_sheet(path).rows == {0: expected}
