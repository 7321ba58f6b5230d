"""How long the user waits, and how the search uses threads and memory."""

import os
import random
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import median

from solver import Problem, Stop, solve
from tests.benchmarks.lines import table_cases, walking_cases
from tests.benchmarks.search.harness import THREADS, peak_megabytes, row, watched


def _of_size(harness, low, high):
    """With walking and without; of the latter, one takt for each graph."""
    graphs = {case.row["file"]: case for case in table_cases(harness.data, "no_walking.csv")}
    cases = [
        case for case in (*walking_cases(harness.data), *graphs.values()) if low <= len(case.problem.times) <= high
    ]
    return cases[:1] if harness.quick else cases


def waiting(harness):
    first = max(watched(case.problem, 0.2)[0].status.seconds for case in _of_size(harness, 297, 297))
    row("first plan, 297 tasks", f"at most {first:.3f} s")
    for low, high in ((28, 30), (297, 297)):
        seconds = [solve(case.problem, threads=THREADS).status.seconds for case in _of_size(harness, low, high)]
        row(
            f"default stop, {high} tasks, {len(seconds)} cases",
            f"median {median(seconds):.1f} s, at most {max(seconds):.1f} s",
        )


def threads(harness):
    for size in (45, 111, 297):
        problem = _of_size(harness, size, size)[0].problem
        runs = [[solve(problem, Stop(generations=25), threads=count).status for count in (1, 2)] for _ in range(3)]
        one, two = (median(run[index].evaluations / run[index].seconds for run in runs) for index in (0, 1))
        row(f"two threads against one, {size} tasks", f"{two / one:.2f} times: {two / 1e6:.1f} million plans a second")


def generated_line(count):
    """Each task has up to three predecessors among the 30 before it; about five tasks make a worker."""
    chance = random.Random(count)
    arcs = [
        (max(0, task - chance.randint(1, 30)), task) for task in range(1, count) for _ in range(chance.randint(0, 3))
    ]
    return Problem([chance.randint(20, 200) / 10 for _ in range(count)], arcs, 60, speed=2.0)


def _in_a_fresh_process(count):
    status = solve(generated_line(count), Stop(seconds=10), threads=THREADS).status
    return status.seconds / status.generations, peak_megabytes()


def scaling(harness):
    for count in (100, 1000, 5000):
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            seconds, megabytes = pool.submit(_in_a_fresh_process, count).result()
        row(f"{count:,} tasks, 10 s", f"{seconds * 1000:.0f} ms a generation, {megabytes:.0f} MB at the peak")


def start_up(harness):
    command = [sys.executable, "-m", "coin_desktop.cli", "solve", str(harness.data / "scholl" / "KILBRID.IN2")]
    command += ["--takt", "110", "--seconds", "0.1", "--json"]
    with tempfile.TemporaryDirectory() as cache:
        seconds = []
        for _ in range(6):
            started = time.perf_counter()
            subprocess.run(command, env=os.environ | {"NUMBA_CACHE_DIR": cache}, check=True, capture_output=True)
            seconds.append(time.perf_counter() - started - 0.1)
    row("`coin solve` beyond its search", f"{median(seconds[1:]):.2f} s; the first time, compiling, {seconds[0]:.0f} s")
