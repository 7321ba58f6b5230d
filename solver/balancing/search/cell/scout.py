"""The beam in a cell whose people differ."""

from collections.abc import Generator
from dataclasses import replace

import numpy as np

from solver.balancing.bounds.cell import CellBounds
from solver.balancing.bounds.packing import Bounds
from solver.balancing.model.scope import PLAIN
from solver.balancing.search.beam.passes import Style, Verdict, beam_pass, partials
from solver.balancing.search.beam.scout import Challenge, Scout
from solver.balancing.search.beam.squad import LEAST_EASE, OUTLOOK, Squad
from solver.balancing.search.cell.encoding import CellEncoding
from solver.balancing.search.cell.rows import parts
from solver.kernel import Floats, Ints, scratch

# The beam knows no stations, teams or margins, and numbers its jobs without regard to pins.
SOUND_FOR = PLAIN.plus("people", "rules", "together", "apart")
MOST_PEOPLE = 64

# A task's softness, as a share of its mean time: the middle of the range that passes draw from, and its factor.
_SOFTNESS = (0.15, 2.0)
_USOFT, _URATE, _RATE = (0.1, 2.0), (1, 1), (0, 0.7)
_THRIFT = (2.5, 1.7)
_QUOTA, _TRIES = 15, 200
_FIRST_BOLDNESS, _LEAST_BOLDNESS = 0.2, 0.004


class PeopleScout(Scout):
    """For a shorter cycle it aims below its challenge, by a share that halves each time that it fails."""

    def __init__(
        self, encoding: CellEncoding, bounds: CellBounds, number: int, for_cycle: bool, random: np.random.Generator
    ) -> None:
        easier = bounds.easier_line(np.inf)
        assert easier is not None
        super().__init__(easier[1], Bounds(*easier), number, random)
        self._encoding = encoding
        self._boldness = _FIRST_BOLDNESS if for_cycle else 0.0
        skills = encoding.cell.skills[:-1]
        self._times = np.where(skills["unable"], np.inf, skills["time"])
        self._usual = np.average(skills["time"], axis=0, weights=1 - skills["unable"])
        alike = np.unique(self._times, axis=0, return_inverse=True)[1].ravel()
        self._people_keys = self._random.integers(1 << 64, size=len(alike), dtype=np.uint64)[alike]
        self._chosen = np.arange(len(alike))

    def _begin(self, challenge: Challenge) -> Generator[int, None, Verdict]:
        bold = self._boldness > _LEAST_BOLDNESS
        aim = Challenge(challenge.workers, challenge.takt * (1 - self._boldness)) if bold else challenge
        style = self._next_style(aim)
        if style.proving:
            style = replace(style, quota=style.quota // len(self._times))
        else:
            # A job of many tasks can be filled in many more ways.
            choice = max(1.0, len(self._line.times) / challenge.workers / 5) ** 3
            quota, tries = self._about(_QUOTA, 2), self._about(_TRIES, 2) * choice ** self._random.uniform(0, 2)
            style = replace(style, quota=min(style.width, int(quota)), tries=int(min(tries, 100 * _TRIES)))
        self._chosen = self._choose(challenge, style)
        squad = self._squad(self._times[self._chosen], aim, style.proving)
        verdict = yield from beam_pass(self._line, self._bounds, aim.workers, aim.takt, style, self._keys, squad)
        self._boldness /= 2 if verdict.seats is None else 1
        return replace(verdict, refuted=verdict.refuted and not bold and len(self._chosen) == len(self._times))

    def _choose(self, challenge: Challenge, style: Style) -> Ints:
        """Prices mislead while they count on people who will get no job, so most passes leave the slowest out."""
        people = len(self._times)
        if style.proving or people <= challenge.workers:
            return np.arange(people)
        speed = (self._line.times / np.maximum(self._times, 1e-9)).clip(0, 1)
        merit = (speed**2) @ self._line.times * self._random.uniform(0.75, 1, people)
        return np.argsort(-merit)[: challenge.workers + self._random.integers(2)]

    def _squad(self, times: Floats, aim: Challenge, proving: bool) -> Squad:
        people, count = times.shape
        times = np.where(times <= aim.takt, times, np.inf)
        sharpness = _SOFTNESS if not self._line.crossover else _USOFT
        softness = self._about(*sharpness) * self._usual + 1e-9 * aim.takt
        rates = (
            _even_rates(times, softness) ** self._random.uniform(*(_URATE if self._line.crossover else _RATE))
            if people <= aim.workers
            else np.ones(people)
        )
        ease = np.exp(-rates[:, None] * times / softness) + LEAST_EASE
        suits = -softness * np.log(ease.mean(axis=0)) / np.maximum(times, 1e-9 * aim.takt)
        return Squad(
            times=np.ascontiguousarray(times),
            ease=ease,
            orders=np.argsort(-suits, axis=1, kind="stable").astype(np.int32),
            keys=self._people_keys[self._chosen],
            rates=rates,
            softness=softness,
            floor=np.array([-np.inf]),
            thrift=float(people) if proving else self._about(*_THRIFT),
            stride=self._bounds.stride,
            outlook=scratch(count, OUTLOOK),
            origin=partials(1, 2 * count + people),
        )

    def _rows(self, verdict: Verdict) -> Ints:
        rows = np.full((int(verdict.seats is not None), self._encoding.width), -1, np.int32)
        for row in rows:
            seats, stations, teams, jobs = parts(row, self._encoding.count)
            seats[:], stations[:], teams[:] = verdict.seats, 0, 1
            jobs[self._chosen[list(verdict.people)]] = range(len(verdict.people))
        return rows


def _even_rates(times: Floats, softness: Floats) -> Floats:
    """Rates at which the people get about equal loads, if each task goes mostly to those for whom it costs least."""
    rates, finite = np.ones(len(times)), np.where(np.isfinite(times), times, 0.0)
    for _ in range(20):
        ease = np.exp(-rates[:, None] * times / softness) + LEAST_EASE
        loads = (finite * ease / ease.sum(axis=0)).sum(axis=1) + 1e-9
        rates *= (loads / loads.mean()).clip(0.5, 2) ** 0.25
        rates /= rates.mean()
    return rates
