"""The search for sequences. It is imported on first use, so that scoring one does not wait for numba."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from solver.coin.parameters import Parameters
from solver.coin.stop import Status, Stop
from solver.sequencing.problem import MixedLine

if TYPE_CHECKING:
    from solver.sequencing.search import PlainSearch


@dataclass(frozen=True, kw_only=True)
class SequenceResult:
    """The front: the recommended sequence first, then the others by rising setup. `points` has each (setup, adw).

    `exact` says that no other sequence belongs on the front.
    """

    line: MixedLine
    sequences: tuple[tuple[int, ...], ...]
    points: tuple[tuple[float, float], ...]
    status: Status
    exact: bool = False


def find_sequences(
    line: MixedLine,
    stop: Stop = Stop(),
    seed: int = 0,
    progress: Callable[[SequenceResult], None] | None = None,
    *,
    parameters: Parameters = Parameters(),
    threads: int | None = None,
) -> SequenceResult:
    """The front of setup and adw. `progress` gets the best so far, on the calling thread, up to ten times a second."""
    return front_from(line, (), stop, seed, progress, parameters, threads)


def front_from(
    line: MixedLine,
    known: tuple[int, ...],
    stop: Stop,
    seed: int,
    progress: Callable[[SequenceResult], None] | None,
    parameters: Parameters,
    threads: int | None,
) -> SequenceResult:
    """As `find_sequences`, with a front that is at least as good as the `known` sequence, if one is given."""
    from solver.coin.run import Run
    from solver.sequencing.pairs import pairs_of
    from solver.sequencing.search import sequence_search
    from solver.sequencing.warm_up import load_sequencing

    pairs = pairs_of(line)
    load_sequencing()
    with Run(stop, seed, threads) as run:
        search = sequence_search(pairs, parameters, run)
        if known:
            search.start_from(known)
        status = run.evolve(search, None if progress is None else lambda: progress(_result(line, search, run.status)))
        return _result(line, search, status)


def _result(line: MixedLine, search: "PlainSearch", status: Status) -> SequenceResult:
    objectives = search.archive.objectives.clip(0)
    # Recommended: the least sum of the two figures, each as a share of its range on the front; then of seconds.
    shares = (objectives - objectives.min(axis=0)) / (objectives.max(axis=0) - objectives.min(axis=0) + 1e-300)
    best = min(range(len(shares)), key=lambda row: (round(shares[row].sum(), 9), objectives[row].sum()))
    rows = sorted(range(len(shares)), key=lambda row: (row != best, objectives[row, 0]))
    models = search.pairs.models[search.model_of_unit]
    return SequenceResult(
        line=line,
        sequences=tuple(_from_first_model(models[search.archive.items[row]].tolist()) for row in rows),
        points=tuple((round(setup, 9), round(adw, 9)) for setup, adw in objectives[rows].tolist()),
        status=status,
        exact=search.finished,
    )


def _from_first_model(sequence: list[int]) -> tuple[int, ...]:
    """A sequence repeats, so it may start anywhere: start it with the longest batch of the first model."""
    text, size = "".join(map(chr, sequence)) * 2, len(sequence)
    return tuple(map(ord, min(text[start : start + size] for start in range(size))))
