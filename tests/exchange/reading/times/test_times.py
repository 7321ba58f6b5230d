"""Units, clocks, decimal marks and stopwatch readings."""

import datetime
import random

import pytest

from coin_desktop.exchange.reading import ReadOptions, parse_time, read_tasks
from coin_desktop.faults import InputError
from tests.exchange.reading.pump import (
    HEADER,
    as_text,
    changed,
    check,
    noted,
    refusal,
    rows,
    table,
    text_file,
    workbook,
)


def headed(label, time):
    return changed(table(time=time), C1=label)


def clock(seconds):
    return f"{seconds // 60:.0f}:{seconds % 60:04.1f}"


@pytest.mark.parametrize(
    ("label", "size"),
    [
        ("Time", 1),
        ("t [s]", 1),
        ("Sec/pc", 1),
        ("Operator's time", 1),
        ("SMV (sec)", 1),
        ("Minutes", 60),
        ("Time (min/pc)", 60),
        ("S.M.V.", 60),
        ("Time/min", 60),
        ("Χρόνος (λεπτά)", 60),
        ("Work", 1),
        ("Std. hours", 3600),
        ("Zeit (Std.)", 3600),
        ("TMU", 0.036),
        ("Time (1/100 min)", 0.6),
        ("duration_ms", 0.001),
    ],
)
def test_the_unit_in_the_header(save, label, size):
    check(save(headed(label, lambda seconds: seconds / size)))


@pytest.mark.parametrize(
    "time",
    [
        "{} s".format,
        "{}秒".format,
        lambda seconds: f"{seconds / 60:g} min".replace(".", ","),
        lambda seconds: f"{seconds // 60:.0f}m {seconds % 60:g}s",
        lambda seconds: f"{seconds // 60:.0f}'{seconds % 60:g}\"",
        lambda seconds: f"{seconds - 1} s; {seconds + 1} s",
        clock,
        lambda seconds: f"00:0{clock(seconds)}",
    ],
)
def test_the_unit_in_the_cell_wins_over_the_header(save, time):
    check(save(headed("Time (min)", time)))


def test_the_unit_elsewhere(save):
    minutes = headed("Time", lambda seconds: seconds / 60)
    check(save([minutes[0], [None, None, "(min)"], *minutes[1:]]))
    check(save([["All times in minutes"], [], *minutes]))
    check(save([*minutes, [], ["Times are in minutes"]]))
    check(save([["Unit:", "min"], [], *minutes]))
    check(save([[*row, "min" if number else "Unit"] for number, row in enumerate(minutes)]))
    assert noted(check(save(minutes), time_unit="minutes"), "minutes, as chosen")
    assert "not a unit" in refusal(save(minutes), time_unit="furlongs")


@pytest.mark.parametrize("line", [["Shift time (min)", 450], ["Working time: 8 h"], ["Time per day (h)", 8]])
def test_other_times_in_the_title_give_no_unit(save, line):
    assert noted(check(save([line, [], *headed("Time", float)])), "No unit")


def formatted(code):
    def dress(sheet):
        for cell in sheet["C"]:
            cell.number_format = code

    return dress


def test_the_unit_in_the_number_format(tmp_path):
    check(workbook(tmp_path, headed("Time", lambda seconds: seconds / 60), formatted('0.00 "min"')))


@pytest.mark.parametrize("code", ["mm:ss", "mm:ss.0", "[h]:mm:ss", "h:mm:ss", "[ss]"])
def test_clock_cells_are_durations_whatever_the_header_says(tmp_path, code):
    check(workbook(tmp_path, headed("Time (min)", lambda seconds: seconds / 86400), formatted(code)))


def test_minutes_and_seconds_that_excel_took_for_hours_and_minutes(tmp_path):
    """Typing 1:12 gives an hour and twelve minutes, sixty times what was meant."""

    def saved(label):
        cells = [["Task", label], ["A", datetime.time(0, 18)], ["B", datetime.time(1, 12)], ["C", 1.0625]]

        def dress(sheet):
            sheet["B2"].number_format = sheet["B3"].number_format = "h:mm"
            sheet["B4"].number_format = "[h]:mm:ss"

        return workbook(tmp_path, cells, dress)

    def times(path, **options):
        return [task.time for task in read_tasks(path, ReadOptions(**options)).tasks]

    assert times(saved("Time (mm:ss)")) == times(saved("Time"), time_unit="mm:ss") == [18, 72, 1530]
    assert times(saved("Time (h:mm)")) == [1080, 4320, 91800]
    assert "B2: Excel stored 0:18 as hours and minutes" in refusal(saved("Time"))


@pytest.mark.parametrize(
    ("texts", "seconds"),
    [
        (["1,250.5", "2,000", "7"], [1250.5, 2000, 7]),
        (["1.250,5", "2.000", "7"], [1250.5, 2000, 7]),
        (["1\xa0250,5", "2'000", ",5"], [1250.5, 2000, 0.5]),
        (["1,250", "0,5", "7"], [1.25, 0.5, 7]),
        (["1,250", "12,000", "7,500"], [1.25, 12, 7.5]),
    ],
)
def test_the_column_settles_its_decimal_mark(tmp_path, texts, seconds):
    path = text_file(tmp_path, as_text([["Task", "Time"], *zip("ABC", texts, strict=True)], ";"))
    assert [task.time for task in read_tasks(path).tasks] == seconds


def test_a_mark_that_the_column_cannot_settle_is_asked_about(tmp_path):
    path = text_file(tmp_path, "Task;Time\nA;1,250\nB;800\n")
    assert 'B2: "1,250" could be 1250 or 1.25' in refusal(path)
    assert read_tasks(path, ReadOptions(decimal=".")).tasks[0].time == 1250


def with_readings(*header):
    body = [[*row[:2], row[2] - 1, row[2] + 2, row[2] - 1, row[3]] for row in rows()]
    body[2][2:5] = [13, None, 14]
    return [*header, *body]


@pytest.mark.parametrize(
    "labels",
    [
        ["Obs 1", "Obs 2", "Obs 3"],
        ["T1", "T2", "T3"],
        ["Time 1 (s)", "Time 2 (s)", "Time 3 (s)"],
        ["1st", "2nd", "3rd"],
        [1, 2, 3],
        ["1回目", "2回目", "3回目"],
        ["Time (s)", None, None],
    ],
)
def test_stopwatch_readings_are_averaged(save, labels):
    assert noted(check(save(with_readings([*HEADER[:2], *labels, HEADER[3]]))), "mean of the readings")


@pytest.mark.parametrize(
    "header",
    [
        [["Task", "Name", "Observed time (s)", None, None, "Predecessors"], [None, None, 1, 2, 3]],
        [[None, None, "Observed time (s)"], ["Task", "Name", 1, 2, 3, "Predecessors"]],
        [["Task", "Name", "Readings (s)", None, None, "Predecessors"], [None, None, "#1", "#2", "#3"]],
    ],
)
def test_readings_under_a_header_of_two_rows(save, header):
    assert noted(check(save(with_readings(*header))), "seconds, as the header says")


@pytest.mark.parametrize(
    "labels",
    [
        ["Obs 1", "Obs 2", "Average"],
        ["Average time", "Normal time", "Standard time"],
        ["Min", "Max", "Mean"],
        ["Min time", "Max time", "Time"],
        ["Walk time", "Total time", "Manual time"],
    ],
)
def test_a_worked_out_time_wins_over_its_inputs(save, labels):
    check(save([[*HEADER[:2], *labels, HEADER[3]], *([*row[:2], row[2] - 2, row[2] - 1, *row[2:]] for row in rows())]))


def test_two_time_columns_must_agree_or_be_chosen_from(save):
    check(save([[*HEADER, "Time (min)"], *([*row, round(row[2] / 60, 3)] for row in rows())]))
    path = save([["Task", "Name", "Time before", "Predecessors", "Time after"], *([*row, 5.5] for row in rows())])
    assert "C1: the times could be in" in refusal(path)
    check(path, time_column="Time before")


@pytest.mark.parametrize("text", ["soon", "10-12", "1.2.3", "nan", "inf", "1e999", "5 kg", "2 days", "1:75", "12%"])
def test_what_is_no_time_is_refused_at_its_cell(save, text):
    assert "!C5: " in refusal(save(changed(table(), C5=text)))
    with pytest.raises(InputError):
        parse_time(text)


def test_any_time_written_in_any_way_parses_back():
    chance = random.Random(4)
    for _ in range(500):
        seconds = chance.randrange(400_000) / 100
        minutes, rest = divmod(seconds, 60)
        forms = [
            f"{seconds:.2f}",
            f"{seconds:,.2f} sec",
            f"{seconds / 60:.9f} MIN",
            f"{seconds / 0.036:.6f}tmu",
            f"{minutes:.0f}:{rest:05.2f}",
            f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{rest:05.2f}",
            f"{minutes:.0f} min {rest:.2f}",
        ]
        text = chance.choice(forms)
        text = text.translate(str.maketrans(",.", ".,")) if chance.random() < 0.5 else text
        assert parse_time(f" {text}\xa0") == pytest.approx(seconds, abs=1e-6), text


def test_any_text_gives_a_sound_time_or_a_message():
    chance = random.Random(5)
    parsed = 0
    for _ in range(3000):
        text = "".join(chance.choices("0011223399.,:-+e 'smh²٣１", k=chance.randrange(9)))
        try:
            assert 0 <= parse_time(text) < float("inf"), text
            parsed += 1
        except InputError as error:
            assert str(error)
    assert parsed > 300
