"""Finding fonts where there is no display. Qt is imported on first use."""

import os
import sys
from pathlib import Path


def name_font_folder() -> None:
    """On Windows the offscreen platform knows no fonts but those in this folder. Call it before Qt starts."""
    if sys.platform == "win32":
        os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ.get("WINDIR", r"C:\Windows"), "Fonts")))


def has_fonts() -> bool:
    """Whether a letter can be drawn. Linux lists families such as "Sans Serif" even when it has no font."""
    from PySide6.QtGui import QFont, QFontDatabase, QFontMetrics

    return bool(QFontDatabase.families()) and QFontMetrics(QFont()).inFontUcs4(ord("A"))
