"""Times in the unit that the user works in. The study, the solver and JSON always hold seconds."""

import math
from dataclasses import dataclass

from coin_desktop.report.table import Figure
from coin_desktop.study.model import Settings, TimeUnit


@dataclass(frozen=True)
class Unit:
    """`seconds` is the length of one. Every method takes seconds, and the decimals that seconds would be shown to."""

    symbol: str
    name: str
    seconds: float

    def value(self, seconds: float) -> float:
        return seconds / self.seconds

    def figure(self, seconds: float, decimals: int = 1) -> Figure:
        """About as fine in every unit: a tenth of a second becomes a thousandth of a minute."""
        return Figure(self.value(seconds), max(0, decimals + round(math.log10(self.seconds))))

    def text(self, seconds: float, decimals: int = 1) -> str:
        """Such as "57.4 s" or "0.957 min"."""
        return f"{self.figure(seconds, decimals)} {self.symbol}"

    def brief(self, seconds: float) -> str:
        """With no trailing zeros, for a time that was typed: "60 s" or "1 min"."""
        return f"{self.value(seconds):g} {self.symbol}"

    def heading(self, label: str) -> str:
        """Such as "Load (min)", for a column or an axis."""
        return f"{label} ({self.symbol})"


UNITS: dict[TimeUnit, Unit] = {
    "s": Unit("s", "Seconds", 1.0),
    "min": Unit("min", "Minutes", 60.0),
    "h": Unit("h", "Hours", 3600.0),
    "tmu": Unit("TMU", "TMU", 0.036),
    "cmin": Unit("cmin", "Hundredths of a minute", 0.6),
    "ch": Unit("ch", "Hundredths of an hour", 36.0),
    "dmh": Unit("dmh", "Ten-thousandths of an hour", 0.36),
    "ms": Unit("ms", "Milliseconds", 0.001),
}
SECONDS = UNITS["s"]


def unit_of(settings: Settings) -> Unit:
    return UNITS[settings.time_unit]
