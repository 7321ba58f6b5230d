"""What an Excel number format makes of a stored number: a plain number, a clock time or a date."""

import datetime
import re
from functools import lru_cache

from coin_desktop.exchange.reading.cells import Cell, Clock, Damaged, with_format

# A file names these formats only by number (ECMA-376 part 1, 18.8.30). Those from 27 to 36 and from 50 to 58 are
# East Asian, and those from 59 on are Thai. Any date format will do for a date, since its value is lost anyway.
_DATES = (*range(14, 18), 22, *range(27, 32), *range(34, 37), *range(50, 59), *range(71, 75), 77, 81)
BUILT_IN = dict.fromkeys(_DATES, "yyyy-mm-dd") | {
    2: "0.00", 3: "#,##0", 4: "#,##0.00", 60: "0.00", 61: "#,##0", 62: "#,##0.00",
    9: "0%", 10: "0.00%", 67: "0%", 68: "0.00%",
    18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 32: "h:mm", 33: "h:mm:ss",
    45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0",
    75: "h:mm", 76: "h:mm:ss", 78: "mm:ss", 79: "[h]:mm:ss", 80: "mm:ss.0",
}  # fmt: skip
_THAI_LETTERS = str.maketrans("วดปชนท", "dmyhms")
# Quoted text, an escaped or padding character, and a colour, condition or locale in brackets.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|am/pm|a/p')
_DAY = 86400
_LAST_DAY = 2_957_000
_FIRST_DAY = datetime.datetime(1899, 12, 30)
_DURATION = re.compile(r"P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def formatted(number: float, code: str, first_day: int = 0) -> Cell:
    """`first_day` is how many days later than usual the workbook's calendar starts."""
    signs = _clock_signs(code)
    if not signs or not abs(number) < _LAST_DAY:
        return with_format(number, code)
    dated = bool(re.search("[dy]", signs)) or not signs.strip("m")
    # 24 hours or more in a format without a date are still a duration, but a whole date is a time stamp.
    if 0 <= number < 1 or "[" in signs or (not dated and abs(number) < 100):
        return Clock(round(number * _DAY, 3), signs if not dated else "h:mm:ss" if "s" in signs else "h:mm")
    # Excel counts a 29 February 1900 that never was.
    days = max(number, 0) + (first_day or number < 60)
    return Damaged("date", str(_FIRST_DAY + datetime.timedelta(seconds=round(days * _DAY))).removesuffix(" 00:00:00"))


def is_plain(code: str) -> bool:
    """Whether the format adds nothing to a number."""
    return type(formatted(1.0, code)) is float


def from_iso(text: str, code: str) -> Cell:
    """A date, a time or a duration that is stored as text, such as `1899-12-31T00:01:06` or `PT1M6S`."""
    if (seconds := iso_seconds(text)) is not None:
        return Clock(seconds, _clock_signs(code) or "h:mm:ss")
    day, _, time = text.partition("T") if "-" in text[:5] else ("", "", text.removeprefix("T"))
    if day and not day.startswith(("1899-12-3", "1900-01")):
        return Damaged("date", day)
    # Excel counts durations from the last day of 1899, and LibreOffice from the day before.
    since = (
        datetime.datetime.fromisoformat(f"{day or '1899-12-30'}T{time or '00:00'}").replace(tzinfo=None) - _FIRST_DAY
    )
    days = since.total_seconds() / _DAY - (since.days > 0)
    return formatted(days, code if _clock_signs(code) else "h:mm")


def iso_seconds(text: str) -> float | None:
    if not (parts := _DURATION.fullmatch(text.removeprefix("-"))):
        return None
    days, hours, minutes, seconds = (float(part or 0) for part in parts.groups())
    total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
    return -total if text.startswith("-") else total


@lru_cache(maxsize=1024)
def _clock_signs(code: str) -> str:
    """The format without its literal text if it shows a date or a time, and otherwise nothing."""
    signs = _LITERAL.sub("", code.lower()).partition(";")[0].translate(_THAI_LETTERS).strip()
    # Some programs leave a unit unquoted, as in `0.0 s`; only fractions of a second follow a clock's letters.
    return signs if re.search("[dyhms]", signs) and not re.match(r"[^dyhms]*[0#?]|general|standard", signs) else ""
