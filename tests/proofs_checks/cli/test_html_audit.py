"""What the page of `nsw audit --html` says. Its looks are tested in test_html_browser.py."""

import re
from decimal import Decimal, localcontext

import pytest

from proofs_checks.cli.pages.audit import audit_page
from tests.proofs_checks.cli.html_cases import HOSTILE, failed_audit, quick_audit, text_of


def test_the_ledger_and_the_findings_are_whole():
    audit = quick_audit()
    page = audit_page(audit)
    assert text_of(page, "verdict").startswith(str(audit))
    assert "Coq was not run" in text_of(page, "verdict")
    assert "proved in Coq" not in text_of(page)
    ledger, findings = text_of(page, "ledger"), text_of(page, "findings")
    for entry in audit.ledger:
        evidence = " ".join(map(str, entry.evidence))
        assert re.search(f"{re.escape(f'{entry.name} {entry.place}')} . {entry.verdict} ", ledger)
        assert f"{entry.verdict} {entry.statement} {evidence}" in ledger
    for finding in audit.findings:
        assert f"{finding.name} ✓ confirmed {finding.title}. {finding.statement}" in findings
        assert all(str(part) in findings for part in (*finding.figures, *finding.witness.commands))


def test_the_closest_approaches_are_shown_with_their_cases():
    shown = text_of(audit_page(quick_audit()), "closest")
    margins = [entry.closest for entry in quick_audit().ledger if entry.closest]
    assert len(margins) >= 8
    for margin in margins:
        assert f"{margin.loss} reaches {margin.closest}" in shown
        assert str(margin.case) in shown


def test_the_tight_family_is_rounded_in_the_safe_direction():
    rows = re.findall(r"p = (\d+)/(\d+), M = (\d+) ([\d.]+) ([\d.]+)", text_of(audit_page(quick_audit()), "tight"))
    assert len(rows) == len(quick_audit().tight_family) > 3
    with localcontext(prec=50):
        for r, k, large, loss_at_least, gap_at_most in (map(Decimal, row) for row in rows):
            loss = r / k * (k / r).ln() - (1 - r / k) * (1 + r / large).ln()
            assert 0 <= loss - loss_at_least < Decimal("1e-12")
            assert 0 <= gap_at_most - (Decimal(-1).exp() - loss) < Decimal("1e-12")


def test_a_failed_audit_says_so_and_shows_the_counterexample():
    page = audit_page(failed_audit(HOSTILE[0]))
    assert text_of(page, "verdict").startswith("REFUTED: false")
    assert f"Coq 8.16 failed: {HOSTILE[0]}" in text_of(page, "verdict")
    assert "✗ 1 refuted false ? 1 undecided open" in text_of(page, "summary")
    assert f"✗ refuted {HOSTILE[0]}; instance Instance([[1]]" in text_of(page, "ledger")
    assert "– not checked" in text_of(page, "ledger")
    assert "? not confirmed" in text_of(page, "findings")
    assert "✓" not in text_of(page)
    assert "<script" not in page


@pytest.mark.parametrize(("make", "status"), [(quick_audit, 0), (lambda: failed_audit("text"), 1)])
def test_the_command_writes_the_page_and_keeps_its_output(nsw, tmp_path, monkeypatch, make, status):
    monkeypatch.setattr("proofs_checks.cli.audit.run_audit", lambda **options: make())
    finished = nsw("audit", "--json", "--html", tmp_path / "page.html", "--witnesses", tmp_path / "witnesses")
    assert (finished.status, finished.out) == (status, nsw("audit", "--json").out)
    assert (tmp_path / "page.html").read_text("utf-8") == audit_page(make())
    assert any((tmp_path / "witnesses").iterdir())


@pytest.mark.parametrize(
    ("words", "cause"),
    [(["--html", "no/page.html"], "does not exist"), (["--html", "out", "--witnesses", "out"], "would be replaced")],
)
def test_a_bad_destination_is_refused_before_the_audit(nsw, tmp_path, monkeypatch, words, cause):
    monkeypatch.setattr("proofs_checks.cli.audit.run_audit", None)
    monkeypatch.chdir(tmp_path)
    finished = nsw("audit", *words)
    assert (finished.status, finished.out) == (2, "")
    assert cause in finished.err
