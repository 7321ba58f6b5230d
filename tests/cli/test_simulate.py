import pytest

from coin_desktop.examples import examples
from tests.cli.terminal import run, run_json, write_sheet

QUICK = ("--takt", 40, "--generations", 2, "--shifts", 30)


def test_with_no_variation_the_line_runs_at_its_cycle(capsys, tmp_path):
    found = run_json(capsys, "simulate", write_sheet(tmp_path), *QUICK)
    plan = found["plan"]
    assert found["seconds_a_unit"] == pytest.approx(plan["cycle"])
    assert found["units_per_shift"] == pytest.approx(450 * 60 / plan["cycle"])
    busy = [shares["working"] + shares["walking"] for shares in found["workers"]]
    assert busy == pytest.approx([load / plan["cycle"] for load in plan["loads"]])
    assert (found["shifts"], found["demand"], found["chance"]) == (30, 675, 1)


def test_variation_costs_output_and_a_buffer_wins_some_back(capsys, tmp_path):
    words = ("simulate", write_sheet(tmp_path), *QUICK, "--variation", 40)
    paced, tight, roomy = (run_json(capsys, *words, *more) for more in (["--paced"], [], ["--buffer", 4]))
    assert paced["seconds_a_unit"] > tight["seconds_a_unit"] > roomy["seconds_a_unit"] > tight["plan"]["cycle"]
    assert tight["shift_range"][0] < tight["units_per_shift"] < tight["shift_range"][1]
    assert tight["buffers"][3] == {"buffer": 4, "units_per_shift": pytest.approx(roomy["units_per_shift"], rel=0.005)}
    assert run_json(capsys, *words) == tight
    assert run_json(capsys, *words, "--uptime", 50)["units_per_shift"] == pytest.approx(
        tight["units_per_shift"] / 2, 0.005
    )
    code, out, _ = run(capsys, *words)
    assert code == 0 and "fewer than the" in out.splitlines()[1] and "Starved" in out


def test_a_chosen_plan_is_simulated_as_it_is(capsys, tmp_path):
    study = tmp_path / "line.coin"
    today = run_json(capsys, "score", write_sheet(tmp_path), "--takt", 40, "--out", study)["plans"][0]
    assert run_json(capsys, "simulate", study, *QUICK)["plan"]["worker"] == today["worker"]
    assert run_json(capsys, "simulate", study, *QUICK, "--plan", 1)["plan"]["cycle"] < today["cycle"]


def test_models_run_in_the_recommended_sequence_or_else_the_study_s(capsys, tmp_path):
    example = next(path for path in examples().values() if "mixed" in path.name)
    study, search = tmp_path / "chairs.coin", ("--generations", 2)
    sequences = run_json(capsys, "sequence", example, *search, "--no-joint", "--sequence", 2, "--out", study)[
        "sequences"
    ]
    found = run_json(capsys, "simulate", example, *search, "--shifts", 5, "--plan", 1)
    assert found["sequence"] == sequences[0]["models"]
    assert found["seconds_a_unit"] > found["plan"]["cycle"]
    assert run_json(capsys, "simulate", study, "--shifts", 5)["sequence"] == sequences[1]["models"]


@pytest.mark.parametrize(
    ("words", "message"),
    [(["--buffer", 0], "from 1 to 1,000"), (["--shift-minutes", 1e9], "Shorten the shift time")],
)
def test_refusals(capsys, tmp_path, words, message):
    code, out, err = run(capsys, "simulate", write_sheet(tmp_path), *QUICK, *words)
    assert (code, out) == (2, "") and message in err
