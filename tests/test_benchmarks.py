"""The benchmark's parts work. Nothing here is timed."""

import shutil

import pytest

from benchmarks import peers
from benchmarks.families import FAMILIES, copies, points
from benchmarks.measure import apart, measure, peer_table
from benchmarks.suites import Case, Suites
from reference import log_welfare, optimum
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


@pytest.mark.parametrize("peer", peers.installed())
def test_each_installed_peer_finds_the_optimum_of_a_table_with_copies(peer):
    table = peer_table(instance := copies(3, 12, 2))
    assert list(map(len, table.kinds)) == [4, 4, 4]
    counts = apart(peers.timed, peer, table, 1000).counts
    assert log_welfare(instance, table.allocation(counts)) == optimum(instance).log_welfare


def test_a_race_has_a_row_for_each_chosen_family_and_one_for_all():
    header, row, total = Suites(1, 1000, ["binary"]).race([Case("optimum", name, 2, 9) for name in ("binary", "money")])
    assert len(header) == len(row) == len(total)
    assert (row[:2], row[header.index("peer below the optimum")]) == (["binary", "2 × 9"], "0 of 1")
