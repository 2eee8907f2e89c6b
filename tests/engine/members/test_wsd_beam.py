import random

import pytest

from designs.engine.calculation import work
from tests.support.engine import assert_same_results, calc, ratio, retyped, run, value, verdict
from tests.support.members.wsd_beam import random_member

BEAM = {"b": "12 in", "d": "20 in", "fc": "3000 psi", "fy": "60 ksi"}


def beam(code="318-19", **inputs):
    return calc("wsd_beam", code, **BEAM | inputs)


@pytest.mark.parametrize(
    ("code", "fy", "fs"),
    [
        ("318-19", "50 ksi", 20_000),
        ("318-19", "75 ksi", 24_000),
        ("318M-19", "420 MPa", 168),
        ("318M-19", "500 MPa", 170),
    ],
)
def test_the_allowable_steel_stress_is_capped(code, fy, fs):
    assert value(beam(code, fy=fy), "fs_allowable") == pytest.approx(fs)


@pytest.mark.parametrize(("fc", "n"), [(3000, 9), (2800, 10), (8000, 6), (12000, 6)])
def test_n_is_the_nearest_whole_number_and_at_least_6(fc, n):
    # 29,000,000 / (57,000 √f'c) = 9.29, 9.61, 5.69 and 4.64
    assert value(beam(fc=fc), "n") == n


def test_bars_are_added_until_the_concrete_is_allowable():
    # With n = 9, Mc = 1350 k j (12)(20²)/2: 3-#8 gives k = 0.3422, 81.9 kip·ft; 4-#8 gives 90.0.
    output = beam(M=83, bar="#8")
    assert (value(output, "bars"), output["status"]) == ("4-#8", "pass")


def test_where_no_bars_save_the_concrete_the_steel_is_still_designed():
    output = beam(M=170, bar="#11")
    assert (verdict(output, "steel_stress"), verdict(output, "concrete_stress")) == ("pass", "fail")


def test_a_hogging_moment_is_checked_by_its_size():
    assert ratio(beam(M=-90, As=2), "steel_stress") == ratio(beam(M=90, As=2), "steel_stress") > 1


def test_a_deep_span_fails_scope():
    scopes = [verdict(beam(h=24, span=span, w_L=1), "scope") for span in (8, 8.1)]
    assert scopes == ["fail", None]


def test_reactions_carry_the_loads_and_the_weight():
    inputs = BEAM | {"h": 24, "span": 20, "w_D": 1, "w_L": 0.5}
    reactions = work({"kind": "wsd_beam", "code": "ACI 318-19", "inputs": inputs})["reactions"]
    assert [each["cases"] for each in reactions] == [pytest.approx({"D": 13, "L": 5})] * 2


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"M": 50, "span": 20}, "M"),
        ({"w_L": 1}, "span"),
        ({"fs_allowable": "60 ksi"}, "fs_allowable"),
        ({"As": 400}, "As"),
        ({"shape": "T"}, "shape"),
    ],
)
def test_a_slip_is_refused_at_its_field(inputs, field):
    assert list(beam(**inputs)["errors"]) == [field]


def test_designs_pass_as_checks_and_more_load_raises_the_stresses():
    passed = 0
    for seed in range(40):
        member = random_member(random.Random(seed), designed=True)
        design = run(member)
        assert_same_results(design, run(member | {"inputs": retyped(member["inputs"])}))
        if design["status"] == "pass":
            inputs = member["inputs"] | {"bars": value(design, "bars")}
            assert run(member | {"inputs": inputs})["status"] == "pass"
            name = "M" if "M" in inputs else "w_L"
            number, unit = inputs[name].split()
            more = run(member | {"inputs": inputs | {name: f"{1.2 * float(number)} {unit}"}})
            assert ratio(more, "steel_stress") >= ratio(design, "steel_stress")
            passed += 1
    assert passed > 10
