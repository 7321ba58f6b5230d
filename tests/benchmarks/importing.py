"""How long importing takes, and how quickly and cheaply files beyond the limits are refused.

Run `python -m tests.benchmarks.importing`. Each file is read in a process of its own; memory is measured on Linux.
With `--cases FOLDER` it checks the samples there instead, as `import_cases` describes.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from tests.benchmarks.import_cases import check_cases

SECONDS_FOR_5000, SECONDS_FOR_150_SHEETS, SECONDS_TO_REFUSE, MEGABYTES = 2.0, 3.0, 10.0, 800
HEADER = ["Task", "Name", "Time (s)", "Predecessors"]
LAST_ROW = 1_048_576


def task_rows(count: int, links: int = 3) -> list[list[object]]:
    chance = random.Random(1)
    rows: list[list[object]] = [list(HEADER)]
    for task in range(1, count + 1):
        before = chance.sample(range(max(1, task - 100), task), min(links, task - 1))
        rows.append([task, f"Fit part {task}", chance.randint(10, 600) / 10, ", ".join(map(str, before))])
    return rows


def saved(path: Path, rows: list[list[object]], more_rows: Iterable[str] = ()) -> Path:
    """`more_rows` is XML to put after the rows of a workbook, which is quicker than making it with openpyxl."""
    from tests.exchange.reading.pump import text_file, workbook

    if path.suffix == ".csv":
        return text_file(path.parent, rows, name=path.name)
    small = workbook(path.parent, rows, name="plain.xlsx")
    with zipfile.ZipFile(small) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            start, end, rest = source.read(name).partition(b"</sheetData>")
            with target.open(name, "w") as member:
                member.write(start)
                for xml in more_rows if end else ():
                    member.write(xml.encode())
                member.write(end + rest)
    return path


def product_sheets(path: Path, count: int = 150) -> Path:
    """About 10 kB for each product: a banner, 82 tasks with ten readings and side calculations, and a summary."""
    from tests.exchange.reading.pump import workbook

    chance = random.Random(2)
    sheets = {}
    for product in range(count):
        header, *tasks = task_rows(82, 2)
        rows: list[list[object]] = [[f"Time study, product {product}"], ["Takt", 90], []]
        rows.append([*header, *(f"Obs {number}" for number in range(1, 11)), "Capacity", "Cost"])
        for task in tasks:
            readings = [chance.randint(100, 6000) / 100 for _ in range(10)]
            rows.append([*task, *readings, 3600 / sum(readings), chance.random()])
        sheets[f"P-{product}"] = [*rows, [None, "Total", 2100], [], ["Workers", 24], ["Efficiency", 0.87]]
    return workbook(path.parent, name=path.name, **sheets)


def filler(cell: str, last: int = LAST_ROW) -> Iterator[str]:
    for start in range(22, last + 1, 10_000):
        rows = range(start, min(start + 10_000, last + 1))
        yield "".join(f'<row r="{n}"><c r="A{n}"{cell}<c r="B{n}"{cell}<c r="C{n}"{cell}</row>' for n in rows)


def cases(folder: Path) -> Iterator[tuple[str, Path, float]]:
    """A name, the file, and the seconds that it may take."""
    for suffix in ("xlsx", "csv"):
        for count in (500, 1000, 2500, 5000):
            yield f"{count:,} tasks, .{suffix}", saved(folder / f"a.{suffix}", task_rows(count)), SECONDS_FOR_5000
    products = product_sheets(folder / "a.xlsx")
    yield f"150 sheets, {products.stat().st_size / 1e6:.1f} MB", products, SECONDS_FOR_150_SHEETS
    few, number = task_rows(20), "><v>7</v></c>"
    for name, file, rows, more in (
        ("5,000 tasks, 199,180 arcs", "a.xlsx", task_rows(5000, 40), ()),
        ("formatting to the last row", "a.xlsx", few, filler(' s="0"/>')),
        ("a value in the last cell", "a.xlsx", few, [f'<row r="{LAST_ROW}"><c r="XFD{LAST_ROW}"{number}</row>']),
        ("250,000 arcs", "a.csv", task_rows(5000, 50), ()),
        ("200,000 rows", "a.xlsx", few, filler(number, 200_000)),
        ("1,048,576 rows", "a.xlsx", few, filler(number)),
        ("600 MB unpacked", "a.xlsx", few, (" " * 2**20 for _ in range(600))),
    ):
        yield name, saved(folder / file, rows, more), SECONDS_TO_REFUSE
    for name, text in (("49 MB of rows", "1,2,3\n" * 8_500_000), ("49 MB in one row", "12," * 17_000_000)):
        (folder / "a.csv").write_text(text, newline="")
        yield name, folder / "a.csv", SECONDS_TO_REFUSE


def measure(path: str) -> None:
    """Processor time from before the reader is loaded, and the peak memory of the process."""
    start = time.process_time()
    from coin_desktop.exchange.reading import read_tasks
    from coin_desktop.faults import InputError

    try:
        outcome = f"{len(read_tasks(path).tasks)} tasks"
    except InputError as error:
        outcome = f"refused: {error}"[:70]
    status = Path("/proc/self/status")
    peak = int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024 if status.exists() else 0
    print(json.dumps([time.process_time() - start, peak, outcome]))


def measure_all() -> int:
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        for name, path, allowed in cases(Path(folder)):
            command = [sys.executable, "-m", "tests.benchmarks.importing", "--measure", str(path)]
            seconds, peak, outcome = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
            met = seconds < allowed and peak < MEGABYTES
            missed += not met
            print(f"{name:28} {seconds:5.2f} s {peak:4.0f} MB  {'met' if met else 'MISSED':6} {outcome}", flush=True)
    return 1 if missed else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=Path, metavar="FOLDER", help="check the samples in this folder and below")
    parser.add_argument("--measure", metavar="FILE", help="measure only this file")
    args = parser.parse_args()
    if args.measure:
        measure(args.measure)
        return 0
    return min(check_cases(args.cases), 1) if args.cases else measure_all()


if __name__ == "__main__":
    sys.exit(main())
