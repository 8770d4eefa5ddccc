"""The benchmark's parts work. Nothing here is timed."""

import shutil

from benchmarks.families import FAMILIES, points
from benchmarks.measure import measure
from benchmarks.suites import Suites
from tests.oracles import ROOT


def test_families_are_seeded():
    assert all(family(3, 9, 1) == family(3, 9, 1) != family(3, 9, 2) for family in FAMILIES.values())
    assert {sum(row) for row in points(5, 9, 1).values} == {1000}


def test_a_measurement_says_whether_it_finished():
    assert [measure("optimum", points(4, 12, 1), limit).finished for limit in (0, 1000)] == [False, True]


def test_a_folder_gives_a_row_for_each_file(tmp_path):
    shutil.copy(ROOT / "examples/estate.csv", tmp_path)
    (tmp_path / "notes.json").write_text("{}")
    header, row, other = Suites(1, 1000, []).folder(tmp_path)
    assert len(row) == len(header)
    assert (row[:3], other) == (["estate.csv", "3 × 5", "1.647390"], ["notes.json", "no instance"])
