"""The summary of a plan and the settings behind it."""

from itertools import zip_longest

from coin_desktop.exchange.writing.facts import Facts
from coin_desktop.exchange.writing.table import Cell, Figure, Table
from coin_desktop.version import __version__
from solver.balancing.model.geometry import path_length

Entries = list[tuple[str, Cell]]


def summary(facts: Facts) -> Table:
    """Two lists side by side, each entry a label and its value."""
    lists = ([entry for entry in entries if entry[1] is not None] for entries in (_results(facts), _settings(facts)))
    rows = [(*result, *setting) for result, setting in zip_longest(*lists, fillvalue=("", ""))]
    return Table("Summary", ("Results", "", "Settings", ""), rows)


def _results(facts: Facts) -> Entries:
    report, score = facts.report, facts.report.score
    rows: Entries = [
        ("Workers", report.plan.workers),
        ("Lower bound on workers", report.result.lower_bound if report.result else None),
        ("Takt (s)", facts.seconds(facts.takt)),
        ("Cycle (s)", facts.seconds(score.cycle)),
        ("Units a shift at this cycle", report.study.settings.units_per_shift(score.cycle)),
        ("Efficiency", Figure(score.efficiency, percent=True)),
        ("Deviation of loads (s)", facts.seconds(score.deviation, 1)),
        ("Walking in a cycle (s)", facts.seconds(score.walking)),
        ("Number of tasks", len(report.study.tasks)),
        ("Work content (s)", facts.seconds(sum(score.work))),
    ]
    if any(task.value for task in report.study.tasks):
        for value in ("value-adding", "necessary", "waste"):
            total = sum(step.manual for _, step in facts.steps if step.task.value == value)
            rows.append((f"Of that, {value} (s)", facts.seconds(total)))
    rows += [("Extra fixtures needed", sum(step.fixtures - 1 for _, step in facts.steps) or None)]
    exact = report.result is not None and report.result.exact
    return [*rows, ("Plan", _origin(facts)), ("The front", "proven complete" if exact else None)]


def _settings(facts: Facts) -> Entries:
    given, problem, result = facts.report.study.settings, facts.report.problem, facts.report.result
    walks = problem.speed is not None
    rows: Entries = [
        ("Demand (units a shift)", _as_typed(given.demand) if given.goal == "demand" else None),
        ("Given crew", given.crew if given.goal == "crew" else None),
        ("Task times", "means of the models, by demand" if facts.report.study.mix else None),
        ("Shift time (min)", _as_typed(given.shift_minutes)),
        ("Path corners (m)", "  ".join(f"({round(x, 2):zg}, {round(y, 2):zg})" for x, y in problem.path)),
        ("Path length (m)", Figure(path_length(problem.path), 2)),
        ("Walking speed (m/s)", _as_typed(problem.speed) if walks else "walking is not counted"),
        ("Distance", problem.distance if walks else None),
        ("Deviation is measured from", "takt" if problem.deviation == "takt" else "the mean load"),
        ("Workers may cross over the U", "yes" if problem.crossover else "no"),
        ("Layout", "kept as it is" if problem.layout else "free to change"),
        ("Cap on moves", problem.max_moves),
    ]
    if result is not None and result.exact:
        rows.append(("Search", f"exact, {result.status.seconds:.1f} s"))
    elif result is not None:
        coin = given.parameters
        tuning = f"population {coin.population}, step {coin.step:g}, selection {coin.selection}"
        rows += [
            ("Algorithm", f"{coin.algorithm} ({tuning}, learning {coin.learning})"),
            ("Search", f"seed {given.seed}, {result.status.generations:,} generations, {result.status.seconds:.1f} s"),
        ]
    return [*rows, ("Made with", f"COIN Desktop {__version__}")]


def _origin(facts: Facts) -> str | None:
    plan, result = facts.report.plan, facts.report.result
    if result is not None and plan in result.plans:
        number = result.plans.index(plan) + 1
        return f"{number} of {len(result.plans)} on the front{', recommended' * (number == 1)}"
    if plan == facts.report.problem.today:
        return "today's assignment"
    return "edited by hand or kept from earlier" if result else "as saved or edited"


def _as_typed(value: float | None) -> Figure | None:
    return None if value is None else Figure(value, len(f"{value:.3f}".rstrip("0").partition(".")[2]))
