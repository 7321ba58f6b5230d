"""What is written on each bench of a printed floor, as far as the bench has room. Sizes are millimetres."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from coin_desktop.report.bench_shapes import DEPTH, BenchShape
from coin_desktop.report.captions import units_taken
from coin_desktop.report.floor_map import FloorMap
from coin_desktop.report.plan_report import Report
from coin_desktop.report.table import shown, wrapped
from solver.balancing.model.geometry import Point

POINTS, LINE = 7, 3.0
_LETTER, _FEWEST_LETTERS = 1.3, 6
_MOVABLE = "+"


@dataclass(frozen=True)
class BenchText:
    """Lines centred on a point of the floor."""

    point: Point
    lines: tuple[str, ...]


def bench_texts(report: Report, floor: FloorMap) -> list[BenchText]:
    """On each copy of a bench: who works there, its equipment and which units it takes."""
    texts = []
    for bench in floor.benches:
        letters, rows = _room(bench, floor.scale)
        for copy in range(bench.copies if letters >= _FEWEST_LETTERS and rows else 0):
            corners = bench.corners(copy)
            lines = _fitted([shown(entry) for entry in _entries(report, bench, copy)], letters, rows)
            if lines and all(map(floor.shows, corners)):
                (x0, y0), (x1, y1) = corners[0], corners[2]
                texts.append(BenchText(((x0 + x1) / 2, (y0 + y1) / 2), lines))
    return texts


def floor_caption(report: Report, floor: FloorMap) -> str:
    """The map's own caption, with the key to its benches."""
    sentences = [floor.caption]
    if any(bench.worker is None for bench in floor.benches):
        sentences.append("A dashed bench is free.")
    if any(line.startswith(_MOVABLE) for text in bench_texts(report, floor) for line in text.lines):
        sentences.append(f"{_MOVABLE} marks a movable machine.")
    return " ".join(sentences)


def _room(bench: BenchShape, scale: float) -> tuple[int, int]:
    """The letters across and the lines down. On a slanting bench they keep to a square in its middle."""
    dx, dy = map(abs, bench.along)
    width, height = (bench.width, DEPTH) if dx > dy else (DEPTH, bench.width)
    if min(dx, dy) > 0.1:
        width = height = min(width, height) * 0.8
    return int((width * scale - 0.8) / _LETTER), int(height * scale / LINE)


def _entries(report: Report, bench: BenchShape, copy: int) -> Iterator[str]:
    team = report.timeline.teams[bench.worker - 1] if bench.worker else ()
    job = team[copy] if copy < len(team) else None
    if job and job.name:
        yield job.name
    yield from bench.has
    yield from (f"{_MOVABLE}{label}" for label, _ in bench.machines)
    if job and job.team > 1:
        yield f"Units {units_taken(job)}"


def _fitted(entries: Sequence[str], letters: int, rows: int) -> tuple[str, ...]:
    """Each entry gets a line before any gets a second. An ellipsis says that some got none."""
    spare, lines = rows - len(entries), list[str]()
    for entry in entries[:rows]:
        own = wrapped(entry, letters, 1 + max(0, spare) * (" " in entry))
        spare -= len(own) - 1
        lines += own
    if spare < 0 and lines and not lines[-1].endswith("…"):
        lines[-1] = f"{lines[-1][: letters - 1]}…"
    return tuple(lines)
