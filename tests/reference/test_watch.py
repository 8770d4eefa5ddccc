from reference.watch import Watch
from tests.reference.shapes import ticking


def test_time_set_aside_comes_out_of_the_grace_first_and_then_out_of_the_search():
    with ticking():
        watch = Watch(1000)
        watch.owe(200)
        assert (round(watch.remaining, -1), round(watch.spare, -1)) == (1000, 1050)
        watch.owe(300)
        assert (round(watch.remaining, -1), round(watch.spare, -1)) == (750, 750)
        watch.owe(-500)
        assert round(watch.remaining, -1) == 1000


def test_without_a_limit_nothing_that_is_owed_ends_the_search():
    watch = Watch()
    watch.owe(1e30)
    assert watch.remaining == watch.spare == float("inf")
