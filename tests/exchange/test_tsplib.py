import json

import numpy as np
import pytest

from coin_desktop.cli.main import main
from coin_desktop.exchange.tsplib import read_tsplib
from coin_desktop.faults import InputError

MATRIX = [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
LAYOUTS = {
    "FULL_MATRIX": "9999 1 2 3\n1 9999 4 5 2 4\n9999 6 3 5 6 9999",
    "UPPER_ROW": "1 2 3 4 5 6",
    "LOWER_ROW": "1 2 4 3 5 6",
    "UPPER_COL": "1 2 4 3 5 6",
    "LOWER_COL": "1 2 3 4 5 6",
    "UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0",
    "LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0",
    "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
    "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
}


def explicit(layout, numbers, size=4, kind="TSP"):
    head = f"TYPE: {kind}\nDIMENSION : {size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout} \n"
    return f"{head}EDGE_WEIGHT_SECTION\n{numbers}\nDISPLAY_DATA_SECTION\n1 0 0\nEOF\n"


def two_cities(metric, rows):
    return f"NAME: x\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n{rows}"


@pytest.fixture
def file_of(tmp_path):
    def write(text, name="cities.tsp", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return str(tmp_path / name)

    return write


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_matrix(file_of, layout):
    assert read_tsplib(file_of(explicit(layout, LAYOUTS[layout]))).tolist() == MATRIX


@pytest.mark.parametrize(
    ("metric", "rows", "distance"),
    [
        ("EUC_2D", "1 0 0\n2 1.5 2e0", 3),
        ("CEIL_2D", "2 1 1\n1 0 0", 2),
        ("ATT", "1 0 0\n2 10 0", 4),
        ("ATT", "1 0 0\n2 30 10", 10),
        ("MAN_2D", "1 0 0\n2 3 -4", 7),
        ("MAX_2D", "1 0 0\n2 3 -4", 4),
        ("EUC_3D", "1 0 0 0\n2 2 3 6", 7),
        ("GEO", "1 0 -0.50\n2 0 0.40", 167),
    ],
)
def test_each_metric_rounds_in_its_own_way(file_of, metric, rows, distance):
    """A half rounds up. The GEO cities lie 90 minutes apart on the equator, at 111.32 km a degree."""
    assert read_tsplib(file_of(two_cities(metric, rows))).tolist() == [[0, distance], [distance, 0]]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_a_file_saved_on_windows_is_read(file_of, encoding):
    text = f"COMMENT: Grötschel: EOF\n{explicit('UPPER_ROW', LAYOUTS['UPPER_ROW'])}".replace("\n", "\r\n")
    assert read_tsplib(file_of(text, encoding=encoding)).tolist() == MATRIX


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Task,Time\n1,5", "no TSPLIB file"),
        (explicit("UPPER_ROW", "1 2 3\n4 five 6"), 'line 7: "five" is no usable number'),
        (explicit("UPPER_ROW", "1 2 3 4 nan 6"), '"nan"'),
        (explicit("UPPER_ROW", "1 2 3"), "has 3 numbers, but .* needs 6"),
        (explicit("SPIRAL", "1"), "line 4: EDGE_WEIGHT_FORMAT SPIRAL"),
        (explicit("UPPER_ROW", "1", size=10**9), "the limit is 3,000"),
        (explicit("UPPER_ROW", "1", size=0), "DIMENSION"),
        (explicit("UPPER_ROW", "1", kind="CVRP"), "TYPE CVRP"),
        (two_cities("XRAY1", ""), "XRAY1 is not supported"),
        (two_cities("GEO", "1 0 0\n1 2 2"), "city 2 is missing"),
    ],
)
def test_a_faulty_file_is_refused_with_the_place(file_of, text, message):
    with pytest.raises(InputError, match=f"cities.tsp.*{message}"):
        read_tsplib(file_of(text))


def test_the_command_follows_one_way_roads(file_of, capsys):
    file = file_of(explicit("FULL_MATRIX", "0 9 1  1 0 9  9 1 0", size=3, kind="ATSP"))
    assert main(["tsp", file, "--json", "--generations", "2"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (printed["tours"], printed["generation"]) == ([{"order": [1, 3, 2], "lengths": [3]}], 1)


def test_a_second_file_is_a_second_objective(file_of, capsys):
    first, second = (file_of(explicit("UPPER_ROW", text), f"{text}.tsp") for text in ("1 9 1 1 9 1", "9 1 1 1 1 9"))
    assert main(["tsp", first, second, "--json", "--algorithm", "coin-plain", "--generations", "2"]) == 0
    assert np.array_equal(
        [tour["lengths"] for tour in json.loads(capsys.readouterr().out)["tours"]], [[4, 20], [20, 4]]
    )
    assert main(["tsp", first, file_of(two_cities("ATT", "1 0 0 2 1 1"))]) == 2
    assert "has 4 cities" in capsys.readouterr().err
