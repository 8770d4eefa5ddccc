"""The comparison of the two checkers works. Nothing here is timed."""

from benchmarks.verified import CASES, cost, rows
from proofs_checks.verified import verify
from tests.oracles import ROOT


def test_the_table_counts_the_certificates_that_were_confirmed():
    header, row, overall = rows([CASES[0]._replace(agents=2, items=4)], ["points"], 1, 1000)
    assert len(header) == len(row) == len(overall)
    assert (row[:3], row[-1], overall[-1]) == (["solve", "points", "2 × 4"], "1 of 1", "1 of 1")


def test_a_forgery_does_not_count_as_confirmed():
    assert not cost(verify, (ROOT / "examples/forged.json").read_text("utf-8")).confirmed
