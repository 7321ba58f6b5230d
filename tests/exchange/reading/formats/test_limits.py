"""Files at and beyond the limits. Their time and memory are measured in tests/benchmarks/importing.py."""

import shutil
import zipfile

from coin_desktop.exchange.reading import read_tasks
from coin_desktop.exchange.reading.formats import opening
from coin_desktop.limits import MAX_FILE_BYTES, MAX_TASKS
from tests.exchange.reading.formats.test_formats import FIXTURES
from tests.exchange.reading.pump import HEADER, check, refusal, repack, table, text_file, workbook


def test_the_number_of_tasks(tmp_path):
    def saved(count):
        return text_file(tmp_path, [HEADER, *([n, "Fit", 5, n - 1] for n in range(1, count + 1))])

    assert len(read_tasks(saved(MAX_TASKS)).tasks) == MAX_TASKS
    assert "5,001 tasks; the limit is 5,000" in refusal(saved(MAX_TASKS + 1))


def test_the_number_of_arcs_even_if_ranges_hide_it(tmp_path):
    cells = [HEADER, *([n, "Fit", 5, f"1..{n - 1}" if n > 2 else None] for n in range(1, 1001))]
    assert "more than 200,000 predecessors" in refusal(text_file(tmp_path, cells))


def test_the_size_on_disk(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    assert "limit of 50 MB" in refusal(tmp_path / "large.csv")


def test_the_unpacked_size_is_judged_before_unpacking(tmp_path, monkeypatch):
    path = workbook(tmp_path, table())
    monkeypatch.setattr(opening, "MAX_UNPACKED_BYTES", 1000)
    monkeypatch.delattr(zipfile.ZipFile, "open")
    assert "would unpack to" in refusal(path)


def test_stray_formatting_and_a_stray_value_in_the_last_cell(tmp_path):
    """The rectangle that they span has 17 billion cells."""

    def stray(sheet):
        sheet["A1048575"].number_format = "0.00"
        sheet["XFD1048576"] = "x"
        sheet["XFD1"] = "y"

    check(workbook(tmp_path, table(), stray))


def test_repeated_rows_of_an_ods_file_are_counted_before_they_are_written_out(tmp_path):
    def ending_with(cell):
        row = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row></table:table>'
        path = shutil.copyfile(FIXTURES / "pump.ods", tmp_path / "pump.ods")
        return repack(path, lambda xml: xml.replace("</table:table>", row, 1), "content.xml")

    wide = '<table:table-cell table:number-columns-repeated="16384"'
    check(ending_with(f"{wide}/>"))
    assert "too large" in refusal(ending_with(f'{wide} office:value-type="float" office:value="1"/>'))


def test_a_long_text_that_many_cells_share_is_counted_for_each(tmp_path):
    path = shutil.copyfile(FIXTURES / "pump.xlsx", tmp_path / "pump.xlsx")
    repack(path, lambda xml: xml.replace(">Task<", f">{'x' * 1_000_000}<"), "xl/sharedStrings.xml")
    more = "".join(f'<row r="{row}"><c r="A{row}" t="s"><v>0</v></c></row>' for row in range(20, 220))
    repack(path, lambda xml: xml.replace("</sheetData>", f"{more}</sheetData>"))
    assert "too large" in refusal(path, sheet="Line")
