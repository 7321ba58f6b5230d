"""The picture of the plant's floor, for the window and the printed page."""

import base64
from functools import lru_cache

from PySide6.QtGui import QImage


@lru_cache(maxsize=1)
def decoded(data: str) -> QImage:
    """Null if it cannot be read. A PDF stores it only once if every page is given the same image."""
    try:
        return QImage.fromData(base64.b64decode(data))
    except ValueError:
        return QImage()
