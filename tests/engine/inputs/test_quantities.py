import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc import measures as m
from designs.engine.calc.measures import System
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.quantities import read_quantity, read_steel_strength
from designs.engine.members import find_kind

LBF = 4.4482216152605


@pytest.mark.parametrize(
    ("typed", "measure", "pounds_and_inches"),
    [
        ("1 1/2 in", m.LENGTH, 1.5),
        ('1 - 1/2"', m.LENGTH, 1.5),
        ("¾″", m.LENGTH, 0.75),
        (".5", m.LENGTH, 0.5),
        ("2,5 m", m.LENGTH, 2500 / 25.4),
        ("0,500 m", m.LENGTH, 500 / 25.4),
        ("1,500 mm", m.LENGTH, 1500 / 25.4),
        ("1\u202f500 mm", m.LENGTH, 1500 / 25.4),
        ("1.500,5 mm", m.LENGTH, 1500.5 / 25.4),
        ("1,00,000 lb", m.FORCE, 100_000),
        ("١٢٫٥", m.LENGTH, 12.5),
        ("\ufeff１２ in", m.LENGTH, 12),
        ("18′ 6½″", m.SPAN, 222.5),
        ("18'6", m.SPAN, 222),
        ("18 ft. 6 in.", m.SPAN, 222),
        ("18", m.SPAN, 216),
        ("18 ft.", m.SPAN, 216),
        ("18ft2in", m.SPAN, 218),
        ("2 ft2", m.AREA, 288),
        ("1.5E3 lbs", m.FORCE, 1500),
        ("−25 k", m.FORCE, -25_000),
        ("2 t", m.FORCE, 2000 * 9.80665 / LBF),
        ("1 MN", m.FORCE, 1e6 / LBF),
        ("10 k'", m.MOMENT, 120_000),
        ("10 in-lb", m.MOMENT, 10),
        ("10 kip ft", m.MOMENT, 120_000),
        ("1 N·mm", m.MOMENT, 1 / LBF / 25.4),
        ("1.2 k/ft", m.LINE_LOAD, 100),
        ("120 #/ft", m.LINE_LOAD, 10),
        ("120 lb per ft", m.LINE_LOAD, 10),
        ("1 tsf", m.PRESSURE, 2000 / 144),
        ("144 lb/sq ft", m.PRESSURE, 1),
        ("1 kg/cm²", m.STRESS, 14.223343),
        ("2400 kg/m^3", m.UNIT_WEIGHT, 149.8271 / 1728),
        ("3 sq. in.", m.AREA, 3),
        ("3 in.²", m.AREA, 3),
        ("4000 lb/in.2", m.STRESS, 4000),
        ("6.4516 cm2", m.AREA, 1),
        ("0.24 in²/ft", m.AREA_PER_WIDTH, 0.02),
        ("2.5 %", m.NUMBER, 0.025),
    ],
)
def test_a_typed_quantity(typed, measure, pounds_and_inches):
    assert read_quantity(typed, measure, System.US) == pytest.approx(pounds_and_inches, rel=1e-6)


@pytest.mark.parametrize(
    "typed",
    [
        *("10² in", "12 14", "12-14", "12x14", "20, 24", "1.2.3", "1,2,3", "12 in in", "12 in 6"),
        *("1/0", "121/2", "12 3/2", "5'-13\"", "1e999", "inf", "--5", "12 kip", "12 in2/ft", "5%"),
        *("12 furlongs", "1_000", "0x10", "9" * 300, True, [12], math.nan, math.inf, 10**400),
    ],
)
def test_what_is_not_one_length_is_refused(typed):
    with pytest.raises(ReadError):
        read_quantity(typed, m.LENGTH, System.US)


def test_a_ton_is_refused_with_both_readings():
    with pytest.raises(ReadError, match=r"2000 lb.*1000 kg"):
        read_quantity("60 tons", m.FORCE, System.SI)


@pytest.mark.parametrize(
    ("typed", "MPa"), [("Gr. 60", 413.685), ("grade 420", 420), ("Fe500", 500)]
)
def test_a_grade_names_its_own_unit(typed, MPa):
    assert read_steel_strength(typed, System.SI) == pytest.approx(MPa, rel=1e-5)


def test_a_slip_suggests_the_unit_that_was_meant():
    with pytest.raises(ReadError, match="Did you mean 4 ksi"):
        find_kind("beam_section").fields["fc"].read("4", EDITIONS["ACI 318-19"])


@pytest.mark.parametrize("typed", ["12", 12, 12.0, "11 3/4", "1.2e1", "11,75"])
def test_a_pinned_bare_number_means_the_same_under_another_code(typed):
    b, inch, metric = (
        find_kind("beam_section").fields["b"],
        *map(EDITIONS.get, ("ACI 318-19", "ACI 318M-19")),
    )
    assert b.read(b.pin(typed, inch), metric).value == pytest.approx(
        25.4 * b.read(typed, inch).value
    )


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.text("0123456789 .,/-+e'\"ftinkmNp^*²½%()", max_size=14) | st.text(max_size=8))
def test_any_text_is_a_finite_number_or_a_refusal(text):
    for measure in (m.LENGTH, m.MOMENT, m.NUMBER):
        with contextlib.suppress(ReadError):
            assert math.isfinite(read_quantity(text, measure, System.SI))
