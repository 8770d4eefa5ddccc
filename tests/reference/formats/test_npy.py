import contextlib
import io
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reference import InputError, Instance
from tests.reference.formats.samples import BARE, VALUES


def saved(array, save=np.save):
    save(content := io.BytesIO(), array)
    return content.getvalue()


@pytest.mark.parametrize("dtype", ["int8", ">u8", "float16", "float32", ">f8", "longdouble"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_every_type_of_number(read, dtype, order):
    assert read(saved(np.array(VALUES, dtype, order=order))).instance == BARE


def test_floats_are_read_as_they_print_and_integers_in_full(read):
    for dtype in ("float32", "float64"):
        assert read(saved(np.array([[0.1, 1e-7]], dtype))).instance == Instance([["1/10", "1e-7"]])
    assert read(saved(np.array([[2**63 + 1]], "uint64"))).instance.values == ((2**63 + 1,),)
    assert read(saved(np.array([[True, False]]))).instance.values == ((1, 0),)


def test_items_in_rows_and_a_file_of_weights(read, refusal, save):
    reading = read(saved(np.array(VALUES).T), transpose=True, weights_file=save(saved([2.0, 1.0]), "w.npy"))
    assert reading.instance == Instance(VALUES, [2, 1])
    assert "expected 2 weights" in refusal(saved(VALUES), weights_file=save(saved([2, 1, 1]), "w.npy"))


class Runs:
    def __reduce__(self):
        return pytest.fail, ("a pickle was loaded",)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (saved(np.array([[Runs()]])), "holds 'object', not real numbers"),
        (pickle.dumps(Runs()), "a Python pickle"),
        (saved([[1j]]), "not real numbers"),
        (saved([4, 1, 1]), "the shape (3,)"),
        (saved(np.zeros((0, 3))), "no agents"),
        (saved([[1, np.nan]]), "entry [0, 1]: 'nan' is not a number"),
        (saved([[1], [-1]]), "entry [1, 0]: '-1' is negative"),
        (saved(VALUES)[:-1], "not a usable npy file"),
        (saved(VALUES).replace(b"(2, 3), }" + b" " * 12, b"(2000000, 3000000), }"), "the limit"),
        (saved(VALUES, np.savez), "numpy.save"),
    ],
    ids=range(10),
)
def test_refusals(refusal, content, message):
    assert message in refusal(content)


@given(st.integers(6, 140), st.binary(min_size=1, max_size=2))
def test_any_damage(read, at, noise):
    content = saved(VALUES)
    with contextlib.suppress(InputError):
        assert read(content[:at] + noise + content[at + len(noise) :]).instance.agent_count
