"""The Python for each constant and constructor of Coq that is not translated from its definition.

`Z`, `positive` and `nat` are `int`, and a list is a tuple. {0} is the first argument. {0:2} is the first argument as
a Python function of two arguments.
"""

IMPORTS = """\
from bisect import bisect_right
from functools import lru_cache, reduce
from itertools import accumulate, chain
from math import gcd, isqrt, lcm

from proofs_checks.verified.budget import give_up
from proofs_checks.verified.runtime import buckets, loop, recursive, reduced, spend"""

_NUMBERS = {
    "add": "({0} + {1})",
    "mul": "({0} * {1})",
    "div": "({0} // {1} if {1} else 0)",
    "modulo": "({0} % {1} if {1} else {0})",
    "min": "({0} if {0} < {1} else {1})",
    "max": "({1} if {0} < {1} else {0})",
    "eqb": "({0} == {1})",
    "ltb": "({0} < {1})",
    "leb": "({0} <= {1})",
}
_NAT = _NUMBERS | {"sub": "max({0} - {1}, 0)"}
_Z = _NUMBERS | {
    "sub": "({0} - {1})",
    "opp": "(-{0})",
    "abs": "abs({0})",
    "gcd": "gcd({0}, {1})",
    "lcm": "lcm({0}, {1})",
    "shiftl": "({0} << {1} if {1} >= 0 else {0} >> -{1})",
    "shiftr": "({0} >> {1} if {1} >= 0 else {0} << -{1})",
    "log2": "(({0}).bit_length() - 1 if {0} > 0 else 0)",
    "sqrt": "isqrt(max({0}, 0))",
    "of_nat": "{0}",
    "to_nat": "max({0}, 0)",
    "to_pos": "max({0}, 1)",
}
PRIMITIVES = {
    **{f"{module}.{name}": text for module in ("Nat", "PeanoNat.Nat") for name, text in _NAT.items()},
    **{f"BinInt.Z.{name}": text for name, text in _Z.items()},
    "BinPos.Pos.mul": "({0} * {1})",
    "BinPos.Pos.eqb": "({0} == {1})",
    "Zbool.coq_Zeq_bool": "({0} == {1})",
    "QArith_base.coq_Qinv": "(({0}[1], {0}[0]) if {0}[0] > 0 else (-{0}[1], -{0}[0]) if {0}[0] else (0, 1))",
    "Qreduction.coq_Qred": "reduced(*{0})",
    "Datatypes.negb": "(not {0})",
    "Datatypes.fst": "{0}[0]",
    "Datatypes.snd": "{0}[1]",
    "Datatypes.length": "len({0})",
    "Datatypes.app": "({0} + {1})",
    "List.nth": "({1}[{0}] if {0} < len({1}) else {2})",
    "List.firstn": "{1}[:{0}]",
    "List.skipn": "{1}[{0}:]",
    "List.seq": "tuple(range({0}, {0} + {1}))",
    "List.repeat": "(({0},) * {1})",
    "List.combine": "tuple(zip({0}, {1}))",
    "List.concat": "tuple(chain.from_iterable({0}))",
    "List.map": "tuple(map({0:1}, {1}))",
    "List.flat_map": "tuple(chain.from_iterable(map({0:1}, {1})))",
    "List.filter": "tuple(filter({0:1}, {1}))",
    "List.forallb": "all(map({0:1}, {1}))",
    "List.existsb": "any(map({0:1}, {1}))",
    "List.find": "next((('Some', x) for x in {1} if {0:1}(x)), ('None',))",
    "List.fold_left": "reduce({0:2}, {1}, {2})",
    "List.fold_right": "reduce(lambda a, b: {0:2}(b, a), reversed({2}), {1})",
    "Primitives.loop": "loop({0}, {1:1}, {2:1}, {3})",
    "Primitives.scan": "tuple(accumulate(chain(({2},), {1}), {0:2}))",
    "Primitives.zsum": "sum({0})",
    "Primitives.sort_by": "tuple(sorted({1}, key={0:1}))",
    "Primitives.buckets": "buckets({0}, {1:1}, {2})",
    "Primitives.bisect": "bisect_right({0}, {1})",
    "Primitives.memo": "lru_cache(1 << 16)({0:1})",
    "Primitives.spend": "spend({0}, {1})",
    "Primitives.undecided": "give_up({0})",
}

NUMERALS = {
    "Datatypes.O": (0, 0),
    "Datatypes.S": (1, 1),
    "BinNums.Z0": (0, 0),
    "BinNums.Zpos": (1, 0),
    "BinNums.Zneg": (-1, 0),
    "BinNums.Coq_xH": (0, 1),
    "BinNums.Coq_xO": (2, 0),
    "BinNums.Coq_xI": (2, 1),
}
"""(a, b) for a constructor that makes a·x + b of its argument x."""

CONSTRUCTORS: dict[str, tuple[str, str, list[str]]] = {
    "Datatypes.Coq_true": ("True", "{0}", []),
    "Datatypes.Coq_false": ("False", "not {0}", []),
    "Datatypes.Coq_nil": ("()", "not {0}", []),
    "Datatypes.Coq_cons": ("(({0},) + {1})", "{0}", ["{0}[0]", "{0}[1:]"]),
    "Datatypes.O": ("", "not {0}", []),
    "Datatypes.S": ("", "{0}", ["({0} - 1)"]),
}
"""How to build a value, unless it is a numeral; how to tell that {0} was so built; and the fields of {0}."""
