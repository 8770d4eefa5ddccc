"""Runs that strain a page, and a page's text without a browser."""

import html
import random
import re
from fractions import Fraction
from functools import cache

from benchmarks.families import points
from proofs_checks import check
from proofs_checks.audit import Audit, Counterexample, Entry, Evidence, Fact, Figure, Finding, Witness, run_audit
from proofs_checks.audit.coq import CoqResult, CoqStatus
from proofs_checks.cli.pages.run import run_page
from reference import Instance, solve

HOSTILE = [
    "<script>document.title='ran'</script>",
    '"><img src=x onerror=alert(1)>',
    "</style></title><!--",
    "{{ 7 * 7 }} &amp;",
    "\u202eright\x1b[31m\ud800",
]


def page_of(run, source="test"):
    return run_page(run, check(run.certificate()), source)


def text_of(page, part=None):
    """The words of a page, or of the section or the banner with this id."""
    if part:
        page = re.search(rf'(?s)<(\w+) id="{part}".*?</\1>', page)[0]
    page = re.sub(r'(?s)<style>.*?</style>|<div class="bar.*?</div>|</?(bdi|b|var|sub|sup)>', "", page)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split()).replace(" ,", ",")


def blended(instance, parts, digits, seed=0):
    """The run on a y that mixes so many random allocations, with masses of so many digits."""
    source = random.Random(seed)
    shares = [source.randrange(10 ** (digits - 1), 10**digits) for _ in range(parts)]
    y = []
    for share in shares:
        items = source.sample(range(instance.item_count), instance.item_count)
        for agent in range(instance.agent_count):
            y.append((agent, items[agent :: instance.agent_count], Fraction(share, sum(shares))))
    return solve(instance, from_y=y)


@cache
def crowded():
    """50 × 250, with hundreds of outcomes and a Δ of dozens of digits."""
    instance = points(50, 250, 1)
    return blended(Instance([[value + 1 for value in row] for row in instance.values], instance.weights), 5, 40)


def extreme():
    """Values from 1e-150 to 1e150, names that are long, blank or hostile, and a weight of 0."""
    source = random.Random(1)
    values = [[f"1.23456789e{source.randint(-150, 150)}" for _ in range(14)] for _ in range(7)]
    items = [*HOSTILE, " ", "שלום", *(f"{'W' * 490}{item}{'W' * 490}" for item in range(7))]
    return blended(Instance(values, [1, 2, 3, "1e-30", 0, 1, 1], [*HOSTILE, "M" * 1000, ""], items), 8, 2)


@cache
def quick_audit():
    return run_audit(effort="quick")


def failed_audit(text):
    """An audit in which all goes wrong, with this text wherever a tool or an instance could put its own."""
    case = Counterexample(text, Instance([[1]], agents=[text]))
    ledger = (
        Entry("false", "2.3", text, (Evidence("searched", "refuted", text, False, 3, "cases", case),)),
        Entry("open", "2.3", text, (Evidence("proved in Coq", "not checked", text, complete=True),)),
    )
    finding = Finding("doubt", text, text, (Figure(text, "1"),), Witness("doubt", "pass"), (Fact(text, False),))
    return Audit(ledger, (finding,), (), CoqResult(CoqStatus.FAILED, "8.16", failure=text), "quick", 0)
