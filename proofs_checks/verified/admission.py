"""The rules of the format that the theorem does not need: names, and limits on size. They can only refuse."""

import math
from collections.abc import Iterable
from typing import Any

from .budget import charge
from .feeder import Certificate, MalformedError, PriceList, Q, Reader, gap_of, load

MAX_BYTES = 2**28
MAX_DIGITS = 4000
_TOO_LARGE = 10**MAX_DIGITS


def admitted(certificate: object) -> Certificate:
    """The certificate as the feeder reads it. Sums of its long numbers are paid for here."""
    if isinstance(certificate, str | bytes) and len(certificate) > MAX_BYTES:
        raise MalformedError(f"the certificate has more than {MAX_BYTES} bytes, the limit")
    reader = Reader()
    data: Any = load(certificate)
    read = reader.certificate(data)
    if any(abs(top) >= _TOO_LARGE or bottom >= _TOO_LARGE for top, bottom in reader.numbers.values()):
        raise MalformedError(f"a number has more than {MAX_DIGITS} digits, the limit")
    for key, count in (("agents", len(read.weights)), ("items", read.item_count)):
        if key in data["instance"] and not _are_names(data["instance"][key], count):
            raise MalformedError(f"instance.{key}: expected {count} distinct strings")
    _pay_for_sums(read)
    return read


def _are_names(names: object, count: int) -> bool:
    return isinstance(names, list) and all(isinstance(n, str) for n in names) and len(set(names)) == len(names) == count


def _pay_for_sums(read: Certificate) -> None:
    bits = _length(read.weights, len(read.weights), 0) + max(
        (_length(row, len(row), 0) for row in read.values), default=0
    )
    if read.made_by[0] == "Optimum":
        for kind, first, *rest in read.made_by[2]:
            if kind == "Priced":
                _pay_for_prices(first, bits)
            elif kind == "Branch":
                charge(len(rest[0]) * read.item_count * (bits // 768) ** 2)
        return
    columns, groups, outcomes, _, _ = read.made_by[1]
    shares = [mass for own in groups for group in own for _, mass in group]
    uses = sum(1 + len(items) for _, items, _ in columns) + len(shares)
    uses += len(outcomes) * (len(read.weights) + read.item_count)
    _length([*(mass for _, _, mass in columns), *shares, *(chance for chance, _ in outcomes)], uses, bits)
    if gap := gap_of(read):
        _pay_for_prices(gap[2], bits)


def _pay_for_prices(given: PriceList, bits: int) -> None:
    sums = given[0] + given[1]
    numbers = [rational for rational, _ in sums] + [q for _, terms in sums for q, _ in terms]
    _length(numbers, len(numbers), bits)


def _length(numbers: Iterable[Q], uses: int, more_bits: int) -> int:
    """The bits in a sum of these numbers, after paying for so many additions."""
    distinct, common = set(numbers), 1
    for bottom in {bottom for _, bottom in distinct}:
        if (common := math.lcm(common, bottom)) >= _TOO_LARGE:
            raise MalformedError(f"a common denominator has more than {MAX_DIGITS} digits, the limit")
    bits = common.bit_length() + max((top.bit_length() - bottom.bit_length() for top, bottom in distinct), default=0)
    charge(uses // 4 + uses * ((max(bits, common.bit_length()) + more_bits) // 768) ** 2)
    return max(bits, common.bit_length())
