"""A search's result as text and as JSON."""

from collections.abc import Iterator
from typing import Any

from proofs_checks import figures, layout
from proofs_checks.conformance.result import Conformance, Counterexample
from proofs_checks.conformance.sampling import FALSE_ALARMS
from proofs_checks.validation.answers.forms import Form
from proofs_checks.validation.notes import keys_text
from proofs_checks.validation.report import ratio_json, validation_json, validation_lines
from proofs_checks.validation.spelling import option
from reference import Instance, serve
from reference.certificate import allocation_json, y_json

FORMAT = "nsw-conformance/1"
_MOST_LINES = 20


def conformance_lines(result: Conformance) -> Iterator[str]:
    """The report, without its last line, which is `repr(result)`."""
    claim = result.claim + (f", with the ratio {result.ratio}" if result.ratio else "")
    rows = [
        ("claim", claim + ", for the rounding of a given y" * result.gave_y),
        ("search", f"seed {result.seed}, examples {result.examples}, runs {result.runs}"),
        *_scope(result),
    ]
    if result.sampled:
        rows.append(("false alarms", f"at most 1 in {1 / FALSE_ALARMS} over the whole search, for independent draws"))
    if result.moved:
        rows.append(
            ("repair", f"float masses were made exact; the largest move was {figures.number_text(result.moved)}")
        )
    if not result.counterexample:
        rows += _coverage(result)
    yield from layout.table(rows)
    if result.counterexample:
        yield from ["", *_counterexample_lines(result.counterexample, first_run=result.runs == 1)]


def _scope(result: Conformance) -> Iterator[tuple[str, str]]:
    """What was looked at, whatever the verdict."""
    most = max((runs for _, runs in result.judged), default=0)
    stages = [stage if runs == most else f"{stage} (in {runs} runs)" for stage, runs in result.judged]
    yield "judged", ", ".join(stages) or "nothing"
    if result.not_judged:
        yield "not judged", keys_text(result.not_judged)
    if result.equal_weights:
        yield "weights", "only equal ones were tried"
    if result.sizes:
        yield "sizes", f"up to {' and '.join(f'{agents} × {items}' for agents, items in result.sizes)} (agents × items)"
    yield from (("" if position else "growth ended", note) for position, note in enumerate(result.growth))
    if result.form or result.one_based:
        yield "read as", str(Form(result.form, result.one_based))
    yield from (("" if position else "skipped output", line) for position, line in enumerate(result.skipped))


def _coverage(result: Conformance) -> Iterator[tuple[str, str]]:
    if result.timed_out:
        left = f", with {result.hard_cases_left} fixed hard cases not yet tried" if result.hard_cases_left else ""
        yield "ended by", f"the time limit{left}; {option('examples', 'N')} lifts it"
    if result.worst:
        yield "worst ratio", str(result.worst)
    if result.with_masses:
        yield "fractional", f"{result.fractional} answers; only these put the rounding to the test"
    if result.undecided:
        yield "undecided", f"{result.undecided} examples"


def _counterexample_lines(found: Counterexample, *, first_run: bool) -> Iterator[str]:
    def size(instance: Instance) -> str:
        return f"{instance.agent_count} × {instance.item_count}"

    shrunk = f", shrunk from {size(found.original)}" if size(found.original) != size(found.instance) else ""
    yield from _block(f"Input (agents × items: {size(found.instance)}{shrunk}):", found.request)
    yield from _block("Output:", found.output)
    yield from _block("Standard error:", found.stderr)
    if found.validation is not None:
        yield from ["", *validation_lines(found.validation)]
    if remarks := list(_remarks(found, first_run=first_run)):
        yield from ["", *remarks]


def _remarks(found: Counterexample, *, first_run: bool) -> Iterator[str]:
    if found.better_allocation is not None:
        yield f"A best allocation is {layout.allocation_text(allocation_json(found.better_allocation))}."
    if serve(found.instance).hall_violator:
        yield f"The optimum is zero here. To leave such instances out, give {option('positive_optimum')}."
    if found.kind == "hang" and first_run:
        yield f"That was the first run. A stream must flush each line, and a slow start needs {option('timeout', 'S')}."
    if found.depends_on_seed:
        yield "With another seed the program passes. For a randomised program the claim to test is expected."
    if found.repeats is False:
        yield "A second run did not fail like this, so the program depends on more than its input and the seed."


def _block(title: str, text: str) -> Iterator[str]:
    if lines := text.rstrip().splitlines():
        yield title
        if len(lines) > _MOST_LINES:
            lines = ["…", *lines[-_MOST_LINES:]]
        yield from (f"  {line.expandtabs(4)}" for line in lines)


def conformance_json(result: Conformance) -> dict[str, Any]:
    found = result.counterexample
    return {
        "format": FORMAT,
        "verdict": result.status,
        **vars(result),
        "worst": ratio_json(result.worst),
        "moved": str(result.moved),
        "judged": dict(result.judged),
        "false_alarms": str(FALSE_ALARMS if result.sampled else 0),
        "counterexample": found
        and {
            **vars(found),
            "instance": found.instance.to_json(),
            "original": found.original.to_json(),
            "y": found.y and y_json(found.y),
            "validation": None if found.validation is None else validation_json(found.validation),
            "mean_share": None if found.mean_share is None else str(found.mean_share),
            "better_allocation": found.better_allocation and allocation_json(found.better_allocation),
        },
    }
