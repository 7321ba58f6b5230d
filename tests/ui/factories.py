"""Three made-up workbooks, as untidy as those that factories keep."""

from datetime import time

from openpyxl import Workbook
from openpyxl.styles import Font


def _put(sheet, corner, rows):
    start = sheet[corner]
    for down, row in enumerate(rows):
        for across, value in enumerate(row):
            sheet.cell(start.row + down, start.column + across, value)


def _banner(sheet, cells, text):
    sheet.merge_cells(cells)
    sheet[cells.partition(":")[0]] = text
    sheet[cells.partition(":")[0]].font = Font(bold=True, size=14)


def _book(first):
    book = Workbook()
    book.active.title = first
    return book


GEARBOX = [
    [10, "Gehäuse einlegen", 12.5, None],
    [20, "Lager einpressen", 18, 10],
    [30, "Welle einsetzen", 22.4, 20],
    [40, "Zahnrad fügen", 15, 30],
    [50, "Dichtring montieren", 9.6, 20],
    [60, "Nacharbeit Grat (entfällt)", 30, None],
    [70, "Deckel verschrauben", 31, "40; 50"],
    [80, "Öl einfüllen", 14, 70],
    [90, "Dichtheit prüfen", 26, 80],
    [100, "Typenschild kleben", 7.5, 70],
]


def gearboxes(folder):
    """German. A cover, a sheet for each gearbox with a hidden step, a calculation beside it and a summary under it."""
    book = _book("Deckblatt")
    _banner(book.active, "B2:F2", "Austaktung Getriebemontage, Halle 3")
    _put(book.active, "B4", [["Stand", "KW 14"], ["Schichten", 2], ["Pause (min)", 30], ["Freigabe", "offen"]])
    for name, count in (("GT 40", 7), ("GT 63", 10), ("GT 80", 9)):
        sheet, steps = book.create_sheet(name), GEARBOX[:count]
        work = sum(step[2] for step in steps)
        _banner(sheet, "B1:I1", f"Arbeitsplan Getriebe {name}")
        _put(sheet, "B3", [["Linie", "M3", "Taktzeit (s)", 60]])
        _put(sheet, "B5", [["AVO", "Arbeitsgang", "Zeit [s]", "Vorgänger"], *steps])
        _put(sheet, "H5", [["Kapazität"], ["Schichtzeit (min)", 450], ["Bedarf", 450], ["Nutzungsgrad", 0.85]])
        _put(sheet, f"C{6 + count}", [["Summe", work], [], ["Mitarbeiter", work / 60], ["Auslastung", 0.82]])
        sheet.row_dimensions[11].hidden = True
    book.save(path := folder / "Getriebe.xlsx")
    return path


SHIRT = [
    ("Preparación", "Fusionar cuello", "Plancha", 0.35),
    (None, "Armar cuello", "Plana", 0.55),
    (None, "Dobladillar bolsillo", "Plana", 0.25),
    ("Ensamble", "Pegar bolsillo", "Plana", 0.6),
    (None, "Unir hombros", "Overlock", 0.4),
    (None, "Pegar mangas", "Overlock", 0.75),
    (None, "Cerrar costados", "Overlock", 0.7),
    ("Acabado", "Hacer ojales", "Ojaladora", 0.5),
    (None, "Pegar botones", "Botonera", 0.45),
]


def shirts(folder):
    """Spanish. Operation bulletins in minutes, in sections, with a count of machines under each and no precedence."""
    book = _book("Resumen")
    _put(book.active, "A1", [["Estilo", "SAM total", "Meta diaria"], ["Camisa", 4.55, 520], ["Blusa", 3.6, 610]])
    for name, count in (("Camisa", 9), ("Blusa", 7)):
        sheet, rows = book.create_sheet(name), []
        _banner(sheet, "A1:G1", "BOLETÍN DE OPERACIONES")
        _put(sheet, "A2", [["Estilo:", name, None, "Operarios:", 6], ["Jornada:", 480, None, "Eficiencia:", 0.8]])
        for number, (section, operation, machine, minutes) in enumerate(SHIRT[:count], 1):
            rows += [[None, section.upper()]] if section else []
            rows.append([number, operation, machine, minutes, round(60 / minutes), round(minutes / 0.9, 2)])
        total = [None, "TOTAL", None, round(sum(step[3] for step in SHIRT[:count]), 2)]
        machines = [[None, "Máquina", "Cantidad"], [None, "Plana", 3], [None, "Overlock", 2], [None, "Plancha", 1]]
        header = ["N°", "Operación", "Máquina", "SAM (min)", "Pzas/hora", "Operarios req."]
        _put(sheet, "A5", [header, *rows, total, [], *machines])
    book.save(path := folder / "Boletín.xlsx")
    return path


FAN_BEFORE = [35, 50, 28, 65, 44, 30, 22]
FAN_AFTER = [30, 42, 28, 55, 40, 24]
_FAN_STEPS = ["วางฐาน", "ติดตั้งมอเตอร์", "ต่อสายไฟ", "ประกอบใบพัด", "ใส่ตะแกรง", "ทดสอบ", "ติดฉลาก"]


def fans(folder):
    """Thai. The list before and after an improvement side by side, in clock times, under a header of local words."""
    book = _book("พัดลม 16 นิ้ว")
    for sheet in (book.active, book.create_sheet("พัดลม 18 นิ้ว")):
        _banner(sheet, "A1:J1", f"ตารางจับเวลา สายประกอบ{sheet.title}")
        for left, title, seconds in (("A", "ก่อนปรับปรุง", FAN_BEFORE), ("G", "หลังปรับปรุง", FAN_AFTER)):
            steps = [
                [chr(65 + at), _FAN_STEPS[at], time(0, *divmod(each, 60)), chr(64 + at) if at else "-"]
                for at, each in enumerate(seconds)
            ]
            total = [None, "รวม", time(0, *divmod(sum(seconds), 60))]
            _put(sheet, f"{left}3", [[title], ["งาน", "รายละเอียด", "ที่จับได้", "ต้องรอ"], *steps, total])
        _put(sheet, "B15", [["เป้าหมายต่อวัน", 300], ["จำนวนคน", 4]])
    book.save(path := folder / "พัดลม.xlsx")
    return path
