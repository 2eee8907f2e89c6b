"""One-way slabs, against hand calculations."""

import math

import pytest

from designs.engine.calculation import work
from tests.support.engine import calc, ratio, value, verdict

# qu = 1.2 × 100 + 1.6 × 100 = 280 psf; with #4 bars, d = 7 in.
SLAB = {"h": 8, "fc": 4000, "fy": 60000, "spans": [12], "q_L": 100, "bar": "#4"}


def slab(code="318-19", **inputs):
    return calc("slab", code, **SLAB | inputs)


def test_results_are_per_unit_width():
    output = slab()
    assert value(output, "Mu_positive", "kip*ft/ft") == pytest.approx(0.28 * 144 / 8)
    assert value(output, "Vu", "kip/ft") == pytest.approx(0.28 * (6 - 7 / 12))
    assert value(output, "Ig", "in**4/ft") == pytest.approx(512)


@pytest.mark.parametrize("code", ["318-19", "318M-19"])
def test_a_line_across_the_slab_reaches_its_supports(code):
    line = {"case": "D", "type": "point", "at": "1 m", "value": "8 kN/m"}
    inputs = {"h": "200 mm", "fc": "28 MPa", "fy": "420 MPa", "spans": "4 m", "loads": [line]}
    output = calc("slab", code, **inputs, q_L="3 kPa", self_weight=False)
    assert value(output, "R1_D", "kN/m") == pytest.approx(6)
    assert value(output, "R2_L", "kN/m") == pytest.approx(6)


def test_reactions_and_quantities_are_per_foot():
    calculation = work({"kind": "slab", "code": "318-19", "inputs": SLAB})
    assert calculation["reactions"][0]["unit"] == "kip/ft"
    assert calculation["reactions"][0]["cases"] == pytest.approx({"D": 0.6, "L": 0.6})
    assert calculation["takeoff"]["concrete_m3"] == pytest.approx(8 * 0.3048**3)


@pytest.mark.parametrize(
    ("code", "factor"), [("318-14", 2), ("318-19", 8 * (0.2 / 12 / 7) ** (1 / 3))]
)
def test_the_concrete_carries_the_shear(code, factor):
    output = slab(code, bottom_bars="#4 @ 12 in")
    assert value(output, "Vc", "lbf/ft") == pytest.approx(factor * math.sqrt(4000) * 84)


@pytest.mark.parametrize(
    ("inputs", "check_id"),
    [
        ({"q_L": 1000, "bar": "#6"}, "shear"),
        ({"deflection_limit": "L/480", "q_D": 150}, "deflection"),
    ],
)
def test_a_blank_thickness_is_the_least_that_passes(inputs, check_id):
    output = slab(h="", **inputs)
    assert output["status"] == "pass"
    assert value(output, "h") > 7.5
    assert verdict(slab(h=value(output, "h") - 0.5, **inputs), check_id) == "fail"


def test_a_blank_size_is_not_crowded():
    assert value(slab(bar=""), "bars") == "#4 @ 12 in"
    assert value(slab(bar="", q_L=400), "bars").startswith("#5")


def test_the_minimum_has_no_exception():
    output = slab(q_L=0, bottom_bars="#3 @ 8 in")
    assert value(output, "As_provided") > 4 / 3 * value(output, "As_required")
    assert ratio(output, "min_steel") == pytest.approx(0.1728 / 0.165)


@pytest.mark.parametrize(("spacing", "expected"), [(13.5, "pass"), (14, "fail")])
def test_given_temperature_bars_are_checked(spacing, expected):
    assert verdict(slab(temperature_spacing=spacing), "temperature_steel") == expected


@pytest.mark.parametrize(("span", "divisor"), [(10, 12), (10.5, 10)])
def test_short_spans_take_a_twelfth(span, divisor):
    output = slab(spans=[span] * 3, analysis="coefficients")
    assert value(output, "Mu_negative") == pytest.approx(0.28 * span**2 / divisor)


@pytest.mark.parametrize(("span", "divisor"), [(3, 12), (3.04, 10)])
def test_a_short_span_in_si_is_three_metres(span, divisor):
    inputs = {"h": 125, "fc": 28, "fy": 420, "q_L": 4, "spans": [span] * 3}
    output = calc("slab", "318M-19", **inputs, analysis="coefficients")
    assert value(output, "Mu_negative") == pytest.approx(10 * span**2 / divisor)


@pytest.mark.parametrize(("supports", "expected"), [("pin | pin", "pass"), ("pin | fixed", "fail")])
def test_bars_need_only_enter_a_simple_support(supports, expected):
    output = slab(support_width=6, supports=supports)
    assert verdict(output, "development") == expected


@pytest.mark.parametrize(("d", "expected"), [(7.125, "pass"), (7.2, "fail")])
def test_a_given_depth_must_keep_the_cover(d, expected):
    assert verdict(slab(d=d), "cover") == expected


def test_the_largest_live_load_uses_all_the_strength():
    inputs = {"spans": [12, 14], "bottom_bars": "#4 @ 10 in", "top_bars": "#5 @ 10 in"}
    most = value(slab(**inputs), "q_L_max")
    assert ratio(slab(**inputs, q_L=most), "flexure") == pytest.approx(1)
