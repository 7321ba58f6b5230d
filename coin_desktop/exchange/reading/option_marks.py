"""The mark, such as `(--sheet)`, with which a message points to the option that answers it.

A mark is the command's flag and is never translated. It is the only part of a message that logic may read.
"""

import re

_MARK = re.compile(r" \((--[a-z-]+)(?: [^()]*)?\)")


def options_marked(message: str) -> list[str]:
    """The flags that a message points to, in order."""
    return _MARK.findall(message)


def without_marks(message: str) -> str:
    """The message for the window, where drop-downs stand for the flags."""
    return _MARK.sub("", message)
