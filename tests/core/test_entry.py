import pytest
from hypothesis import given
from hypothesis import strategies as st
from shouting import shouting

from statics_core.base.entry import parse_number, parse_point, parse_quantity, parse_spot
from statics_core.base.errors import InputError
from statics_core.base.language import ENGLISH, speaking
from statics_core.base.numerals import brief, coordinates, fixed, general, signed, whole
from statics_core.base.units import Units
from statics_core.drawing.paper import parse_scale, scale_text

METRES, FEET = Units("m", "kN"), Units("ft", "kip")


@pytest.mark.parametrize(
    ("text", "metres"),
    {
        '2400mm': 2.4, '12/5': 2.4, '2,4': 2.4, '0,125': 0.125, '−1.5e1': -15, '1 + 2*3': 7,
        '(1+2) × 3': 9, '2m + 40 cm': 2.4, '2400mm/2': 1.2, '3*800mm': 2.4, '1/2 m': 0.5, '.5': 0.5,
        '8\'6"': 2.5908, '8\' 6"': 2.5908, '8\'-6"': 2.5908, "8'6": 2.5908, '8ft 6in': 2.5908,
        '-8\'6"': -2.5908, "8'": 2.4384, '6 1/2"': 0.1651, '8\'6 1/2"': 2.6035, '1/2in': 0.0127,
        "8'/2": 1.2192, "10'-2'": 2.4384, '8′6″': 2.5908, '1-1/2"': 0.0381,
    }.items(),
)  # fmt: skip
def test_lengths(text, metres):
    assert parse_quantity(text, "length", METRES) == pytest.approx(metres, rel=1e-12)
    if any(unit in text for unit in "'\"′i"):
        assert parse_quantity(text, "length", FEET) == pytest.approx(metres / 0.3048)


@pytest.mark.parametrize(
    ("text", "quantity", "value"),
    [
        ("500 N", "force", 0.5),
        ("1 kip", "force", 4.4482216152605),
        ("210 GPa", "stress", 2.1e8),
        ("235", "stress", 235_000),
        ("12", "area", 12e-4),
        ("1200 mm²", "area", 12e-4),
        ("750 N/m2", "pressure", 0.75),
        ("20 psf", "pressure", 0.9576052),
        ("10kN/2", "force", 5),
        ("100 gon", "angle", 90),
    ],
)
def test_other_quantities_take_their_customary_or_a_named_unit(text, quantity, value):
    assert parse_quantity(text, quantity, METRES) == pytest.approx(value, rel=1e-7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,500", "could be 1500 or 1.500"),
        ("5 kN", "does not fit"),
        ("3 yards", "not a unit"),
        ("2m*3m", "only one factor"),
        ("1/0", "by zero"),
        ("1e99", "too large"),
        ("(1", "not a number"),
        ("9**9**9", "not a number"),
        ("", "missing"),
    ],
)
def test_what_is_no_length_says_why(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_quantity(text, "length", METRES)


@pytest.mark.parametrize(
    ("text", "point"),
    {
        '3,2': 3+2j, '3.5,-2': 3.5-2j, '1,500': 1+500j, '2,5;1,5': 2.5+1.5j, '2,5 1,5': 2.5+1.5j,
        '2,5, 1': 2.5+1j, '2,5,1,5': 2.5+1.5j, '@2400mm,12/5': 3.4+3.4j, '@2,5<90': 1+3.5j, '2<180°': -2,
        '8\'6",0': 2.5908, '3 -2': 3-2j, '1 + 2,4': 3+4j, '8\' 6",1': 2.5908+1j, '5': None, '8\' 6"': None,
    }.items(),
)  # fmt: skip
def test_points(text, point):
    assert parse_point(text, 1 + 1j, METRES) == point


def test_a_point_that_reads_two_ways_is_refused():
    with pytest.raises(InputError, match="two ways"):
        parse_point("1,5,2", 0j, METRES)


@given(st.text("0123456789.,;+-*/()'\"<@ emftin", max_size=14))
def test_any_text_is_a_point_or_is_refused(text):
    try:
        point = parse_point(text, 0j, METRES)
    except InputError as refusal:
        assert str(refusal).endswith(".")
    else:
        assert point is None or abs(point) < 2e15


def test_equal_values_round_alike_whatever_their_dust():
    assert fixed(-106.25 - 1e-13, 1) == fixed(-106.25 + 1e-13, 1)
    assert signed(0.1 + 0.2 + 0.05, 1) == signed(0.35, 1)


@pytest.mark.parametrize("language", [ENGLISH, shouting()], ids=["point", "comma"])
@given(st.integers(-(10**8), 10**8), st.integers(-(10**4), 10**4))
def test_what_is_written_is_read_back(language, thousandths, other):
    x, y = thousandths / 1000, other / 1000
    with speaking(language):
        for text in (fixed(x, 3), signed(x, 3), brief(x, 12), general(x, 12)):
            assert parse_number(text) == x
        assert parse_number(general(x / 1e9, 12)) == pytest.approx(x / 1e9, rel=1e-12, abs=0)
        assert parse_quantity(METRES.stated(y, "length"), "length", METRES) == pytest.approx(y, rel=1e-3)
        first, second = fixed(x, 3), fixed(y, 3)
        for text in (coordinates(first, second), f"{first} {second}"):
            assert parse_point(text, 0j, METRES) == complex(x, y)
        assert parse_spot(coordinates(first, second, first), (0, 0, 0), METRES) == (x, y, x)


def test_with_a_decimal_comma_three_decimals_are_in_no_doubt():
    with speaking(shouting()):
        assert parse_number("1,500") == parse_number("1.5") == 1.5
        assert parse_number(whole(1_234_567)) == 1_234_567
        assert parse_scale(scale_text(33.125)) == 33.125
