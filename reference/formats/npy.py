"""One array in numpy's .npy format. Pickles are never loaded, since they can run code."""

import io
import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.lib import format as npy_format

from reference import limits
from reference.coercion import normalised
from reference.errors import InputError
from reference.formats.context import Context, counted
from reference.formats.draft import Draft
from reference.formats.sources.grid import Stored
from reference.formats.tables.amounts import Block, read_amounts
from reference.formats.tables.values import read_values
from reference.limits import check_size
from reference.rationals import quote


def read_npy(content: bytes, context: Context) -> Draft:
    array, transpose = _array(content), bool(context.options.transpose)
    if array.ndim != 2:
        raise InputError(f"the array has the shape {array.shape}; save one with a row for each agent, of shape (n, m)")
    agent_count, item_count = (array := array.T if transpose else array).shape
    check_size(agent_count, item_count, "the array")
    block = Block(
        [_cells(row) for row in array], lambda i, j: f"entry [{j}, {i}]" if transpose else f"entry [{i}, {j}]"
    )
    down, across = ("columns", "rows") if transpose else ("rows", "columns")
    return Draft(
        f"a numpy array: {counted(agent_count, 'agent')} in {down}, {counted(item_count, 'item')} in {across}",
        read_values(block, item_count, None, context),
        lambda agent: f"agent {agent}",
    )


def npy_weights(content: bytes, count: int, context: Context) -> Sequence[Fraction]:
    if (array := _array(content)).size not in array.shape or array.size != count:
        raise InputError(f"the array has the shape {array.shape}; expected {counted(count, 'weight')}")
    (weights,) = read_amounts(Block([_cells(array.ravel())], lambda _, at: f"entry {at}"), None, context)
    return normalised(weights, count, "the array")


def _array(content: bytes) -> np.ndarray:
    """The header is read first, since numpy would make room for whatever shape it states."""
    try:
        major, _ = npy_format.read_magic(stream := io.BytesIO(content))
        shape, _, dtype = (npy_format.read_array_header_2_0 if major > 1 else npy_format.read_array_header_1_0)(stream)
        if dtype.kind not in "biuf":
            raise InputError(f"the array holds {quote(str(dtype))}, not real numbers; save array.astype(float)")
        if math.prod(shape) > limits.CELLS:
            raise InputError(f"the array has more than {limits.CELLS} values, the limit")
        array: np.ndarray = np.load(io.BytesIO(content), allow_pickle=False)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged header makes numpy and Python's tokenizer raise errors of many classes
        raise InputError(f"not a usable npy file: {quote(str(error))}") from None
    return array.astype(np.uint8) if dtype.kind == "b" else array


def _cells(row: np.ndarray) -> list[str]:
    """numpy prints the shortest text that a float's own type reads back, so a float32 of 0.1 is 1/10."""
    return list(map(Stored, row.tolist() if row.dtype.kind != "f" or row.dtype.itemsize == 8 else map(str, row)))
