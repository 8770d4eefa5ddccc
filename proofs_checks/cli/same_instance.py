"""What a certificate is about, and under `nsw check --instance`, whether that is the user's table."""

import json
from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from proofs_checks import layout
from proofs_checks.kernel import Claim
from proofs_checks.verified.feeder import Reader, load

if TYPE_CHECKING:
    from reference import Instance

_SHOWN_CHARACTERS = 400


def subject_lines(certificate: bytes, *, is_compared: bool) -> Iterator[str]:
    """For a certificate that the kernel accepted: the size, and the allocation that the conclusion calls "this one"."""
    document: Any = load(certificate)
    values = document["instance"]["values"]
    size = f"{len(values)} × {len(values[0])} (agents × items)"
    if not is_compared:
        yield f"The certificate holds its own table, of {size}. To compare that with yours, give --instance FILE."
    if len(json.dumps(document["allocation"])) > _SHOWN_CHARACTERS:
        yield 'The allocation is under the key "allocation" in the certificate.'
    else:
        yield f"The allocation is {layout.allocation_text(document['allocation'])}."


def instance_claim(certificate: bytes, instance: "Instance", source: str) -> Claim:
    """For a well-formed certificate. It is read as the verified checker reads it."""
    for difference, place, ours, theirs in _differences(load(certificate), instance):
        witness = {**place, "certificate": ours, "file": theirs}
        return Claim("instance", "refuted", f"the certificate is not about {source}: {difference}", witness)
    return Claim("instance", "proved", f"the values and the weights are those of {source}")


def _differences(document: Any, instance: "Instance") -> Iterator[tuple[str, dict[str, int], object, object]]:
    """Agents and items go by position. Names count where both have them."""
    read = Reader().certificate(document)
    if len(read.weights) != len(instance.weights):
        yield "the number of agents differs", {}, len(read.weights), len(instance.weights)
    if read.item_count != instance.item_count:
        yield "the number of items differs", {}, read.item_count, instance.item_count
    for kind, names in (("agent", instance.agents), ("item", instance.items)):
        for index, (ours, theirs) in enumerate(
            zip(document["instance"].get(f"{kind}s", ()), names or (), strict=False)
        ):
            if ours != theirs:
                yield "a name differs", {kind: index}, ours, theirs
    for agent, (row, given) in enumerate(zip(read.values, instance.values, strict=True)):
        for item, (value, wanted) in enumerate(zip(row, given, strict=True)):
            if value != wanted.as_integer_ratio():
                yield "a value differs", {"agent": agent, "item": item}, str(Fraction(*value)), str(wanted)
    for agent, (weight, wanted) in enumerate(zip(read.weights, instance.weights, strict=True)):
        if weight != wanted.as_integer_ratio():
            yield "a normalised weight differs", {"agent": agent}, str(Fraction(*weight)), str(wanted)
