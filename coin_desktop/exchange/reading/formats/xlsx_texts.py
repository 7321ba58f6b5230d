"""The texts of an .xlsx file. calamine decodes them, with their escapes, runs of styles and phonetic guides."""

import io
import re
import zipfile
from collections.abc import Sequence

from python_calamine import CalamineWorkbook

_WIDTH = 256
_RELATIONS = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>'
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = {
    "_rels/.rels": _RELATIONS.format(
        f'<Relationship Id="w" Type="{_OFFICE}/officeDocument" Target="xl/workbook.xml"/>'
    ),
    "xl/_rels/workbook.xml.rels": _RELATIONS.format(
        f'<Relationship Id="s" Type="{_OFFICE}/worksheet" Target="worksheets/sheet1.xml"/>'
    ),
    "xl/workbook.xml": f'<workbook xmlns:r="{_OFFICE}"><sheets><sheet name="s" r:id="s"/></sheets></workbook>',
}


def shared_texts(part: bytes) -> list[str]:
    """The texts that all sheets of a workbook refer to by number."""
    count = len(re.findall(rb"<(?:\w+:)?si[\s/>]", part))
    return cell_texts([b'<c t="s"><v>%d</v></c>' % number for number in range(count)], part)


def cell_texts(cells: Sequence[bytes], shared: bytes = b"") -> list[str]:
    """The text of each <c> element. calamine reads only workbooks, so it gets one with the cells side by side."""
    if not cells:
        return []
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as copy:
        for member, text in _PACKAGE.items():
            copy.writestr(member, text)
        if shared:
            copy.writestr("xl/sharedStrings.xml", shared)
        rows = (b"<row>%b</row>" % b"".join(cells[start : start + _WIDTH]) for start in range(0, len(cells), _WIDTH))
        copy.writestr("xl/worksheets/sheet1.xml", b"<worksheet><sheetData>%b</sheetData></worksheet>" % b"".join(rows))
    packed.seek(0)
    texts: list[str] = []
    for values in CalamineWorkbook.from_filelike(packed).get_sheet_by_index(0).to_python(skip_empty_area=False):
        texts += [*map(str, values), *[""] * (_WIDTH - len(values))]
    return (texts + [""] * len(cells))[: len(cells)]
