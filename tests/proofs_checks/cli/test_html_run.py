"""What the page of `nsw solve --html` says. Its looks are tested in test_html_browser.py."""

import io
import json
import os
import re
import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given, settings

from proofs_checks import strategies
from proofs_checks.cli.pages.bars import Segment, segments
from proofs_checks.cli.pages.copies import sides
from proofs_checks.cli.pages.run import run_page
from proofs_checks.kernel import Claim, Verdict
from reference import Instance, solve
from tests.oracles import ROOT
from tests.proofs_checks.cli.html_cases import blended, crowded, extreme, page_of, text_of

ESTATE, WORKED, WORKED_Y = (ROOT / "examples" / name for name in ("estate.csv", "worked.json", "worked-y.json"))


@pytest.fixture
def written(nsw, tmp_path):
    """The exit status and the page."""

    def write(*words):
        status = nsw("solve", *words, "--html", tmp_path / "page.html").status
        return status, (tmp_path / "page.html").read_text("utf-8")

    return write


def test_the_worked_example_step_by_step(written):
    status, page = written(WORKED, "--from-y", WORKED_Y)
    assert status == 0
    assert "A 2/3 2 car, boat B 1/3 8 house Nash social welfare ≥ 3.174802" in text_of(page, "allocation")
    assert "A g1 1/2 of house (4), 1/2 of car (1) g2 1/2 of boat (1)" in text_of(page, "groups")
    assert "probability 1/2 welfare ≥ 2.080083 A car B house, boat" in text_of(page, "distribution")  # 9^(1/3)
    assert (
        "A Δ = 2 𝒮, from y ln welfare ≥ 1.039720 1 copy, worth 4: house (4) 1 copy, worth 2: car (1), boat (1) "
        "EF1: largest rest 1 ≤ poorest bundle 2 𝒮′, rounded ln welfare ≥ 0.804718 "  # (ln 5)/2 = 0.8047189…
        "1 copy, worth 5: house (4), boat (1) 1 copy, worth 1: car (1) EF1: largest rest 1 ≤ poorest bundle 1"
    ) in text_of(page, "copies")
    # ln(4/3) = 0.28768207245…, (ln 8 − ln 5)/2 = 0.23500181462…, and 1/e = 0.36787944117…
    assert "the result = 0 B ≤ 0.287682073 A ≤ 0.235001815" in text_of(page, "losses")
    assert "1/e ≥ 0.367879441 " in text_of(page, "losses")


@pytest.mark.parametrize(
    ("words", "status", "start", "caveat"),
    [
        ([ESTATE], 0, "PROVED: all 11", "for an ε of 0.000001."),
        ([ESTATE, "--exact"], 0, "PROVED: all 11", "a gap of exactly zero"),
        ([WORKED, "--from-y", WORKED_Y], 0, "PROVED: all 10", "No ε is claimed"),
        ([ESTATE, "--time-limit", 0], 3, "UNDECIDED: the time limit", "the search did not finish"),
        ([ESTATE, "--work", 30], 3, "UNDECIDED:", "only the solver's own account"),
        ([ESTATE, "--work", 30, "--time-limit", 0], 3, "UNDECIDED:", "stopped early: the time limit"),
    ],
)
def test_the_banner_agrees_with_the_exit_status(written, words, status, start, caveat):
    finished, page = written(*words)
    assert finished == status
    assert text_of(page, "verdict").startswith(start)
    assert caveat in text_of(page, "verdict")
    assert ('class="banner good"' in page) == (status == 0)


def test_each_section_repeats_what_the_kernel_said_and_no_more():
    verdict = Verdict((Claim("y", "proved", ""), Claim("EF1", "refuted", "envy"), Claim("Lemma 4", "undecided", "")))
    page = run_page(solve(Instance([[4, 1, 1], [8, 1, 1]])), verdict, "test")
    assert text_of(page, "verdict").startswith("REFUTED: EF1: envy")
    assert "✓ y proved – groups not reached" in text_of(page, "groups")
    assert "✗ EF1 refuted" in text_of(page, "copies")
    assert "? Lemma 4 undecided – Theorem 1 not reached" in text_of(page, "losses")
    assert "– prices not reached" in text_of(page, "allocation")


def test_an_optimum_of_zero_and_a_weight_of_zero():
    page = page_of(solve(Instance([[500, 500], [1000, 0], [0, 1000], [1, 1]], [1, 1, 1, 0], list("ABCD"))))
    assert "The optimum is zero. The guarantees cover only the 2 served agents." in text_of(page, "verdict")
    assert "3 agents A, B, C 2 items #0, #1" in text_of(page, "allocation")
    assert re.search("A not served .* D not counted", text_of(page, "allocation"))
    assert "leaves out 2 agents" in text_of(page, "losses")


@pytest.mark.parametrize("values", [[[0, 0], [0, 0]], [[], []]])
def test_nobody_can_be_served(values):
    page = page_of(solve(Instance(values)))
    assert "nothing is guaranteed" in text_of(page, "verdict")
    assert "Nash social welfare ≥" not in text_of(page)


def test_the_draw_is_shown_apart_from_the_result(written):
    _, page = written(WORKED, "--from-y", WORKED_Y, "--seed", 2)
    assert "not for one draw. agent weight value items A 2/3 1 car B 1/3 9 house, boat" in text_of(page, "draw")
    assert "drawn welfare ≥ 2.080083" in text_of(page, "distribution")


def test_y_is_not_called_ef1_where_it_is_not():
    y = [(agent, bundle, "1/2") for agent in (0, 1) for bundle in ([0], [1, 2, 3])]
    copies = text_of(page_of(solve(Instance([[1] * 4] * 2), from_y=y)), "copies")
    assert copies.count("Not EF1, which y need not be: largest rest 2 > poorest bundle 1") == 2


def test_a_crowded_run_has_every_agent_and_counts_what_it_leaves_out():
    run = crowded()
    page = page_of(run)
    assert len(run.distribution) > 200
    assert len(page.encode()) < 1_200_000
    for part in ("allocation", "groups", "copies", "losses"):
        assert len(set(re.findall(r"agent \d+", text_of(page, part)))) == 50
    assert f"Left out for size: {len(run.distribution) - 12} more outcomes" in text_of(page, "distribution")
    copies = text_of(page, "copies")
    assert re.search(r"Δ ≈ \d\.\d+e\+40", copies)
    bundles = sum(len(own.copies.from_lp + own.copies.from_rounding) for own in run.analysis.agents)
    assert copies.count(" worth ") + sum(map(int, re.findall(r"(\d+) more bundle", copies))) == bundles


def test_many_agents_and_many_groups_are_cut_with_a_word():
    many_agents = page_of(blended(Instance([[1] * 60] * 60), 2, 1))
    for part in ("groups", "copies"):
        assert "Left out for size: 10 more agents." in text_of(many_agents, part)
    many_items = page_of(solve(Instance([[1] * 100])))
    assert "Left out for size: 64 more groups." in text_of(many_items, "groups")
    assert "and 96 more" in text_of(many_items, "copies")
    assert "#98, #99" in text_of(many_items, "allocation")


def test_the_bundles_that_decide_ef1_are_always_drawn():
    for own in crowded().analysis.agents:
        worths = [sorted(own.copies.values[item] for item in bundle) for _, bundle in own.copies.from_rounding]
        side = sides(own.copies)[1]
        drawn = [sorted(own.copies.values[item] for item in bar.items) for bar in side.bars]
        assert side.left_out > 0
        assert min(map(sum, drawn)) == min(map(sum, worths)) == side.poorest
        assert max(sum(bar[:-1]) for bar in drawn) == max(sum(bar[:-1]) for bar in worths) == side.largest_rest


def test_thin_items_merge_but_the_marked_one_never_does():
    lengths = [(item, Fraction(length)) for item, length in enumerate([0, 1, 1, 1, 50, 10**400, 5])]
    assert segments(lengths, Fraction(100), marked=3) == [
        Segment(None, 0, 2, False),
        Segment(3, 2, 3, True),
        Segment(4, 3, 53, False),
        Segment(5, 53, 100, False),
    ]


def test_names_are_text_and_long_ones_are_cut():
    page = page_of(extreme(), "</title><script>")
    assert not re.search("<script|<img|<!--|[\u202e\x1b\ud800]", page)
    assert "{{ 7 * 7 }} &amp;" in text_of(page)
    assert "W" * 21 not in page
    assert len(set(re.findall(r"W #\d+", text_of(page, "allocation")))) == 7
    assert "Long names are cut short" in text_of(page, "input")


@settings(max_examples=10)
@given(strategies.fractional_solutions())
def test_every_drawing_stays_on_its_track(case):
    page = page_of(solve(case[0], from_y=case[1]))
    spans = [(float(left), float(width)) for left, width in re.findall(r'"left:([^%]*)%;width:([^%]*)%', page)]
    assert spans
    assert all(left >= 0 and 0 <= width <= 100.01 - left for left, width in spans)


def test_the_page_changes_no_other_output_and_names_no_folder(nsw, tmp_path):
    page = tmp_path / "page.html"
    assert nsw("solve", ESTATE, "--json", "--html", page).out == nsw("solve", ESTATE, "--json").out
    assert os.listdir(tmp_path) == [page.name]
    assert "nsw solve: estate.csv" in text_of(page.read_text("utf-8"))
    assert "The weights are in column 2" in text_of(page.read_text("utf-8"), "input")


def test_standard_input_is_named(written, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(WORKED.read_bytes())))
    assert "nsw solve: standard input" in text_of(written("-")[1])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--html", "in.json"], "would be replaced"),
        (["--html", "weights.csv"], "would be replaced"),
        (["-o", "weights.csv"], "would be replaced"),
        (["--html", "out", "-o", "out"], "would be replaced"),
        (["--html", "no/page.html"], "its folder does not exist"),
        (["--html", "-"], "needs a file name"),
    ],
)
def test_a_bad_destination_is_refused_before_any_work(nsw, tmp_path, monkeypatch, words, cause):
    files = {"in.json": json.dumps({"values": [[1, 2], [2, 1]], "agents": ["A", "B"]}), "weights.csv": "A,1\nB,2\n"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    finished = nsw("solve", "in.json", "--weights-file", "weights.csv", *words)
    assert (finished.status, finished.out) == (2, "")
    assert cause in finished.err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_one_output_that_fails_does_not_cost_the_others(nsw, written):
    finished = nsw("solve", WORKED, "--html", "/dev/full")
    assert (finished.status, finished.out.splitlines()[-1][:7]) == (2, "PROVED:")
    assert "/dev/full: cannot be written" in finished.err
    status, page = written(WORKED, "-o", "/dev/full")
    assert (status, text_of(page, "verdict")[:7]) == (2, "PROVED:")


def test_nothing_of_the_page_is_loaded_without_the_option():
    script = (
        "import sys; from proofs_checks.cli import main; import proofs_checks.cli.audit; "
        f"sys.exit(main(['solve', {str(WORKED)!r}]) or 'jinja2' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=ROOT).returncode == 0
