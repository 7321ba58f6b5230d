"""What each experiment works with: its data, its processes and the place for its results."""

import json
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure


@dataclass(frozen=True)
class Harness:
    data: Path
    out: Path
    quick: bool
    pool: Executor
    part: str

    def __post_init__(self):
        for suffix in ("md", "jsonl"):
            (self.out / f"{self.part}.{suffix}").write_text("")

    def seeds(self, count=5):
        return range(1, 3 if self.quick else count + 1)

    def generations(self, count):
        return count // 20 if self.quick else count

    def record(self, **facts):
        """Keep raw results as they come, so that a run that is cut short still leaves something."""
        self._append("jsonl", json.dumps(facts, default=lambda array: array.tolist()))

    def table(self, title, headers, rows):
        lines = [f"| {' | '.join(map(str, row))} |" for row in (headers, ["---"] * len(headers), *rows)]
        print(text := "\n".join([f"### {title}\n", *lines, ""]), flush=True)
        self._append("md", text)

    def plots(self, count, height=4.0):
        figure = Figure((10, height), layout="constrained")
        return figure, figure.subplots(1, count)

    def save(self, figure, name):
        for axes in figure.axes:
            axes.spines[["top", "right"]].set_visible(False)
        figure.savefig(self.out / f"paper-{name}.png", dpi=90)

    def _append(self, suffix, text):
        with (self.out / f"{self.part}.{suffix}").open("a", encoding="utf-8") as file:
            print(text, file=file)
