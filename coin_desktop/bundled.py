"""Where the icons and examples are."""

from pathlib import Path

# Not resolved, since that raises on some mounted drives (WinError 1005).
_PACKAGE = Path(__file__).absolute().parent
# A wheel carries the folder inside the package; a checkout has it beside.
RESOURCES = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"
