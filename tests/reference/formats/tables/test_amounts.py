from fractions import Fraction

import pytest

from tests.reference.formats.samples import noted


def numbers(*written):
    return tuple(map(Fraction, written))


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("0.1,1e-3,3/7,+2,.5,5.", numbers("1/10", "1/1000", "3/7", 2, "1/2", 5)),
        ("0.125,1.500,2", numbers("1/8", "3/2", 2)),
        ("1.500,2.250,800", numbers("3/2", "9/4", 800)),
        ("1.500 2.250 800", numbers("3/2", "9/4", 800)),
        ("1.500\t2.250", numbers("3/2", "9/4")),
        ("1.125\t3", numbers("9/8", 3)),
        ("0,5;1,25;3", numbers("1/2", "5/4", 3)),
        ("0,5 1,25 3", numbers("1/2", "5/4", 3)),
        ("0,5\t1,25\t3", numbers("1/2", "5/4", 3)),
        ('"0,5","1,25",3', numbers("1/2", "5/4", 3)),
        ("0.5;1.500", numbers("1/2", "3/2")),
        ("0,5;1.500", numbers("1/2", 1500)),
        ("0,125;1,500", numbers("1/8", "3/2")),
        ("1.234,5;1,5E+03", numbers("2469/2", 1500)),
        ("1.000.000;1.000", numbers(10**6, 1000)),
        ('"1,000,000","1,000"', numbers(10**6, 1000)),
        ('"$1,234.50",$5,"$1,000",$ -', numbers("2469/2", 5, 1000, 0)),
        ("1\xa0234,5 €;2\u202f000 €;3 000 €", numbers("2469/2", 2000, 3000)),
        ("CHF 1'000.50;CHF 2’000", numbers("2001/2", 2000)),
        ('"₹1,00,000",₹5', numbers(100000, 5)),
        ("50%,12.5 %,0.25,0", numbers("1/2", "1/8", "1/4", 0)),
        ("１２,０．５,٣", numbers(12, "1/2", 3)),
    ],
)
def test_numbers_as_people_write_them(read, row, expected):
    assert read(row).instance.values == (expected,)


@pytest.mark.parametrize(
    ("row", "point", "comma"),
    [
        ('"1,000",2', 1000, 1),
        ("1,000;2", 1000, 1),
        ("1.000;2", 1, 1000),
        ("1.500\t800", Fraction(3, 2), 1500),
        ("€1.500,€2", Fraction(3, 2), 1500),
    ],
)
def test_thousands_with_nothing_to_tell_by(read, refusal, row, point, comma):
    message = refusal(row)
    assert "line 1, column 1" in message
    assert "--decimal point or --decimal comma" in message
    assert read(row, decimal="point").instance.values[0][0] == point
    assert read(row, decimal="comma").instance.values[0][0] == comma


def test_the_weights_can_show_the_decimal_mark(read):
    reading = read("agent;weight;a\nA;0,5;1.000\nB;0,25;2\n")
    assert reading.instance.values == ((1000,), (2,))
    assert noted(reading, "as '0,5' shows, so '1.000' is 1000")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1;0,5\n0.5;1", "line 2, column 1: '0.5' has a decimal point, but '0,5' at line 1, column 2"),
        ("1,50%,30", "different units"),
        ("1,$5,€5", "line 1, column 3: '€5' and '$5' are in different units"),
        ("1;2;1,23,4", "'1,23,4' is not a number"),
        ("1;2;12 34", "'12 34' is not a number"),
        ("1,2,10²", "'10²' is not a number"),
        ("1,2,1½", "'1½' is not a number"),
        ("1,2,(5)", "'(5)' is not a number"),
        ("1,2,-$5", "is negative"),
        ("1,2,−5", "is negative"),
        ("1,2,1/0", "divides by zero"),
    ],
)
def test_what_is_no_amount(refusal, text, message):
    assert message in refusal(text)


def test_the_option_is_not_overruled(refusal):
    assert "not a number with a decimal point" in refusal("0,5;1", decimal="point")
