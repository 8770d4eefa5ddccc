from dataclasses import replace

import pytest

from proofs_checks import check
from proofs_checks.cli.pages.notebook import show
from proofs_checks.cli.pages.run import run_page
from proofs_checks.cli.verified import Confirmation
from reference import InputError, Instance, optimum, solve
from tests.proofs_checks.cli.html_cases import text_of
from tests.samples import WORKED, WORKED_Y


def test_the_page_has_the_verdict_of_both_checkers_and_is_saved(tmp_path):
    page = show(solve(WORKED), "estate")
    assert text_of(page.html, "verdict").startswith("PROVED: all 11")
    assert "Confirmed by the verified checker" in text_of(page.html, "verdict")
    page.save(tmp_path / "run.html")
    assert (tmp_path / "run.html").read_text("utf-8") == page.html


def test_a_run_that_was_tampered_with_is_shown_as_refuted():
    run = solve(WORKED, from_y=WORKED_Y)
    forged = replace(run, derandomisation=replace(run.derandomisation, allocation=((1,), (0, 2))))
    banner = text_of(show(forged).html, "verdict")
    assert banner.startswith("REFUTED: derandomised")
    assert "Confirmed" not in banner


def test_a_required_confirmation_that_is_missing_is_no_green_banner():
    run = solve(WORKED)
    page = run_page(run, check(run.certificate()), "test", (), Confirmation("undecided", "Stopped.", missing=True))
    assert text_of(page, "verdict").startswith("UNDECIDED")
    assert 'class="banner good"' not in page


def test_long_values_are_rounded_and_marked():
    values = [[0.1234567890123456, 0, 0], [0, "1250000.55", 0], [0, 0, 10**15]]
    table = text_of(show(solve(Instance(values, [0.3141592653589793, 0.6858407346410207, 1]))).html, "allocation")
    assert "agent 0 ≈0.1570796 ≈0.1234568 #0 agent 1 ≈0.3429204 1250000.55 #1 agent 2 1/2 1e+15 #2" in table


def test_what_is_no_run():
    for attempt in (lambda: show(optimum(WORKED)), lambda: show(solve(WORKED), height='"><script>')):
        with pytest.raises(InputError):
            attempt()
