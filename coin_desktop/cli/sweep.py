"""`coin sweep`: the shortest cycle for each crew size."""

from argparse import Namespace
from typing import Any

from coin_desktop.cli import options, values
from coin_desktop.cli.console import note, print_json, print_table
from coin_desktop.cli.loading import load_study
from coin_desktop.cli.output import check_out, chosen, writing_out
from coin_desktop.cli.plans import plan_json
from coin_desktop.cli.progress import searching
from coin_desktop.faults import InputError
from coin_desktop.report.crew_advice import crew_advice
from coin_desktop.report.plan_report import Report
from coin_desktop.report.table import Cell, Figure, Table
from coin_desktop.study.checks import study_faults
from coin_desktop.study.model import Study
from coin_desktop.study.settings_edits import with_settings
from coin_desktop.study.solving import stop_of, sweep_study
from solver import Result


def register(subparsers: Any) -> None:
    parser = options.add_command(subparsers, "sweep", "find the shortest cycle and the output for each crew size")
    parser.add_argument(
        "--workers", dest="crews", type=values.crews, required=True, metavar="FROM-TO", help="such as 3-9 or 4,6,8"
    )
    options.add_line_options(parser)
    options.add_search_options(parser)
    options.add_output_options(parser, "the step to write, counted from the smallest crew (1)")
    options.add_file_options(parser)
    parser.set_defaults(run=_sweep)


def _sweep(args: Namespace) -> None:
    check_out(args)
    loaded = load_study(args)
    study = _for_crew(loaded.study, chosen(args.crews, args.plan))
    done: set[int] = set()
    with loaded.naming_cells():
        if faults := study_faults(study):
            raise InputError(faults)
        with searching(args, stop_of(study), len(args.crews)) as watch:

            def progress(crew: int, result: Result) -> None:
                done.add(crew)
                watch.say(f"workers {crew}, cycle {result.scores[0].cycle:.1f} s", len(done))

            results = sweep_study(study, args.crews, progress, watch.when)
    if not results:
        raise InputError("No plan was found for any of these crews. Allow more workers or more time.")
    if missing := [str(crew) for crew in args.crews if crew not in results]:
        note(f"Note: no plan was found for a crew of {', '.join(missing)}.")
    steps = {
        crew: Report(_for_crew(study, crew), result.problem, result.plans[0], result)
        for crew, result in sorted(results.items())
    }
    with writing_out(args, chosen(list(steps.values()), args.plan)):
        if args.json:
            listed = [
                {"workers": crew, "takt": report.takt, **plan_json(report), "cycle_proven": results[crew].cycle_proven}
                for crew, report in steps.items()
            ]
            print_json({"steps": listed, "notes": loaded.notes})
        else:
            headers = ("Step", "Workers", "Cycle (s)", "Units a shift", "Efficiency", "Walking (s)", "Remark")
            rows = [(number, *_row(*step)) for number, step in enumerate(steps.items(), 1)]
            title = f"Output in a shift of {study.settings.shift_minutes:g} min"
            print_table(Table(title, headers, rows, crew_advice(steps[max(steps)])))


def _for_crew(study: Study, crew: int) -> Study:
    return with_settings(study, goal="crew", crew=crew)


def _row(crew: int, report: Report) -> tuple[Cell, ...]:
    score, seconds = report.score, report.seconds
    remarks = [report.verdict, f"{report.plan.crew} are enough" if report.plan.crew < crew else ""]
    return (
        crew,
        seconds(score.cycle),
        report.units_per_shift,
        Figure(score.efficiency, percent=True),
        seconds(score.walking),
        "; ".join(filter(None, remarks)),
    )
