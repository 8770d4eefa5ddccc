"""Small invented copies of files that were once misread, in `cases/`."""

from fractions import Fraction
from pathlib import Path

import pytest

from reference import InputError, Instance, ln, optimum
from reference.formats import read_instance
from tests.reference.formats.samples import BARE, noted

CASES = Path(__file__).parent / "cases"


def read(name, **options):
    return read_instance(CASES / name, **options)


@pytest.mark.parametrize(
    ("name", "options", "size", "log_welfare"),
    [
        ("student-numbers.csv", {}, (3, 3), ln(9)),
        ("french-form.csv", {}, (2, 2), ln(20) / 2),
        ("size-then-items-in-rows.txt", {"transpose": True}, (3, 4), ln(168) / 3),
    ],
)
def test_the_size_and_the_optimum(name, options, size, log_welfare):
    instance = read(name, **options).instance
    assert (instance.agent_count, instance.item_count) == size
    assert optimum(instance).log_welfare == log_welfare


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("rankings.soc", {"scores": "borda"}, Instance([[3, 2, 1]] * 2 + [[2, 1, 3]], items=["Lamp", "Vase", "Sofa"])),
        ("bids.cat", {"scores": "2,1"}, Instance([[2, 2, 1, 1], [1, 0, 2, 1]])),
        ("strict.xlsx", {}, Instance([[4, 1, 1], [8, 1, 1], [2, 3, 5]], None, [*"ABC"], ["house", "car", "boat"])),
        ("numpy.npy", {}, BARE),
    ],
)
def test_the_instance(name, options, expected):
    assert read(name, **options).instance == expected


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("choices-by-name.csv", "are names, not values"),
        ("rankings.soc", "--scores borda"),
        ("bids.cat", "--scores"),
        ("size-then-items-in-rows.txt", "give --transpose"),
        ("lists-in-cells.csv", "'1;2;3' is not a number"),
        ("merged-row.xlsx", "cell A2: '8' is merged"),
        ("matlab.mat", "a MATLAB .mat file; save the matrix with writematrix"),
    ],
)
def test_a_refusal(nsw, name, message):
    finished = nsw("solve", CASES / name)
    assert (finished.status, finished.out) == (2, "")
    assert message in finished.err


@pytest.mark.parametrize("name", ["choices-by-name.csv", "rankings.soc", "bids.cat"])
@pytest.mark.parametrize("options", [{"labels": True}, {"header": False}, {"separator": "comma"}, {"layout": "wide"}])
def test_no_other_option_reads_them_as_values(name, options):
    with pytest.raises(InputError):
        read(name, **options)


def test_ranks(nsw):
    as_values = read("ranks.csv")
    assert as_values.instance.values[0] == (1, 2, 3)
    assert noted(as_values, "--scores borda")
    certificate = nsw("solve", CASES / "ranks.csv", "--scores", "borda", "--json").json
    assert certificate["allocation"] == [[0], [1], [2]]
    assert Fraction(certificate["instance"]["values"][1][1]) == 3
