"""The unit in which a message states a time. All figures in and out of the solver are seconds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TimeScale:
    """`seconds` is the length of one unit."""

    symbol: str
    seconds: float

    def value(self, seconds: float) -> float:
        return seconds / self.seconds

    def brief(self, seconds: float) -> str:
        """With no trailing zeros: "60 s" or "1 min"."""
        return f"{self.value(seconds):g} {self.symbol}"


IN_SECONDS = TimeScale("s", 1.0)
