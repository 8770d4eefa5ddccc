"""Each break of the checker's code still compiles, and makes a proof fail."""

import shutil

import pytest

from proofs_checks.coq import CoqError
from proofs_checks.coq.workspace import SHIPPED

# The file of code, its text and what replaces it, and the file of proofs that must fail.
BREAKS = {
    "the series has no remainder": ("Logs", "2 * total + 3 * (odd + power + 2)", "2 * total", "SeriesFacts"),
    "an upper bound is rounded down": ("Logs", "- (- top * snd ends / bottom)", "top * snd ends / bottom", "LogFacts"),
    "the digits of a key may carry": ("Keys", "all)) + 2 in", "all)) in", "KeyFacts"),
    "the bound by size takes the least terms": ("Tangents", "- gain s x) offers", "gain s x) offers", "TangentFacts"),
    "a price is rounded up": ("Bundles", "(fst (snd entry) / snd o)", "(fst (snd entry) / snd o + 1)", "BundleFacts"),
    "dominance ignores rounding": ("Bundles", "most a <=? least b", "least a <=? least b", "BundleFacts"),
    "an item may be listed twice": ("Tallies", "fst p <? snd p", "fst p <=? snd p", "TallyFacts"),
    "prices may be negative": ("Duals", "ls_nonneg (at_index alpha j)", "true", "DualFacts"),
    "agents starve with as many items": ("Tree", "<? length agents", "<=? length agents", "TreeFacts"),
}


def changed(coq_workspace, folder, file, *replacements):
    shutil.copytree(SHIPPED, folder, dirs_exist_ok=True)
    path = folder / "checker" / f"{file}.v"
    text = path.read_text("utf-8")
    for old, new in replacements:
        assert text.count(old) == 1
        text = text.replace(old, new)
    path.write_text(text, "utf-8")
    return coq_workspace(folder)


@pytest.mark.parametrize("name", BREAKS)
def test_a_break_makes_a_proof_fail(coq_workspace, tmp_path, name):
    file, old, new, proofs = BREAKS[name]
    with pytest.raises(CoqError, match=f"^coqc checker/{proofs}.v ended with status 1"):
        changed(coq_workspace, tmp_path, file, (old, new)).build(f"checker/{proofs}.v")


def test_a_change_that_only_affects_speed_keeps_the_proofs(coq_workspace, tmp_path):
    workspace = changed(coq_workspace, tmp_path, "Bundles", ("256 <?", "100 <?"), ("32 * (3 +", "16 * (7 +"))
    workspace.build("checker/BundleFacts.v")
    assert (workspace.folder / "checker/BundleFacts.vo").exists()
