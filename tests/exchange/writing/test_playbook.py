from openpyxl import load_workbook

from coin_desktop.exchange.writing import export_playbook
from tests.exchange.writing.test_workbook import rows_under, text_of
from tests.reports import small_playbook


def test_each_crew_has_one_page_with_its_output_floor_and_duties(tmp_path):
    export_playbook(small_playbook(), tmp_path / "crews.xlsx")
    book = load_workbook(tmp_path / "crews.xlsx")
    assert [(row[0], row[2]) for row in rows_under(book["Overview"], "Workers")] == [(1, 428), (2, 741), (3, 1173)]
    sheet = book["Crew of 3"]
    assert "1,173 units a shift" in text_of(sheet)
    assert (len(sheet._charts), sheet.page_setup.fitToHeight) == (1, 1)
    assert rows_under(sheet, "Worker") == [
        (1, 23, "A Unpack · F Pack"),
        (2, 22, "B Glue · C Press"),
        (3, 18, "D Wire · E Test"),
    ]
