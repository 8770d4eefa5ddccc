"""Sizes past which input is refused. The kernel keeps its own, which admit all of these."""

from reference.errors import InputError

FILE_BYTES = 64 * 2**20
AGENTS = 5_000
ITEMS = 20_000
CELLS = 4_000_000
"""Agents times items."""
COPIES = 10_000
"""Of one item, in a file that gives copies. All the copies together count towards `ITEMS`."""
NAME_CHARACTERS = 1_000
TABLE_LINES = 2**20
"""Of a text table, empty ones included. A worksheet has as many rows."""
TABLE_CELLS = 5_000_000
"""Of a table as it is saved, with its names and its empty cells."""
TITLE_ROWS = 50
"""Rows above a header that are searched for it."""
UNPACKED_BYTES = 64 * 2**20
"""Of all the parts of an xlsx file."""
JSON_COMMAS = 8_000_000
NESTING = 100
"""Of lists and objects in JSON."""
DIGITS = 1_000
"""Of a number as it is written, and of one agent's values, or the weights, on their common denominator."""
EXPONENT = 400
"""The largest k in 1e±k. Every double fits."""
PROOF_DIGITS = 4_000
"""Of a mass or a price, and of the common denominator of y."""
EPSILON_DIGITS = 300
"""The smallest ε is 10 to the minus this."""
LITERAL_COPIES = 1_000_000
"""Agents times items in the literal expansion of a Δ-copy instance."""
TREE_NUMBERS = 2_000_000
"""Prices and bounds in all the leaves of a tree, which keeps its certificate within the kernel's limit."""
PRECISION_BITS = 2**15
"""Bounds on logarithms narrow up to this, and then the answer is "undecided"."""


def check_size(agent_count: int, item_count: int, place: str = "values") -> None:
    """Refuse a table that is empty or past the limits, before any work is spent on it."""
    if agent_count == 0:
        raise InputError(f"{place}: there are no agents")
    for count, limit, what in (
        (agent_count, AGENTS, "agents"),
        (item_count, ITEMS, "items"),
        (agent_count * item_count, CELLS, "values"),
    ):
        if count > limit:
            raise InputError(f"{place}: {count} {what} are more than {limit}, the limit")
