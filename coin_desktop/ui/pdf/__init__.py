"""Paper for the floor: a plan as a PDF that reads in black and white."""

from pathlib import Path

from coin_desktop.atomic import write_atomically
from coin_desktop.report.plan_report import Report
from coin_desktop.ui.pdf.application import ensure_application
from coin_desktop.ui.pdf.document import pdf_bytes

__all__ = ["export_pdf"]


def export_pdf(report: Report, path: Path | str) -> None:
    """Raises InputError, with any old file left intact. Needs no window; beside one, it may run in any thread."""
    ensure_application()
    write_atomically(path, pdf_bytes(report))
