import random

import pytest

from tests.support.engine import assert_same_results, calc, retyped, run, value, verdict
from tests.support.members.bar_substitution import random_member


def substitute(**inputs):
    slab = {"bars": "#4 @ 8 in", "fy": "60 ksi", "h": "6 in"}
    return calc("bar_substitution", "318-19", **slab | inputs)


@pytest.mark.parametrize(
    ("inputs", "spacing"),
    [
        ({"new_bar": "#3"}, 4),  # 8 × 0.11/0.20 = 4.4
        ({"new_bar": "#6"}, 12),  # 17.6 for area; crack control allows 12
        ({"new_fy": "80 ksi"}, 9),  # 10.7 for area; crack control allows 12 × 40/53.3
        ({"new_bar": "#6", "h": "3.5 in"}, 10.5),  # 3h
        ({"h": "16 in"}, 6.5),  # the minimum: 0.20/(0.0018 × 16) = 6.9
    ],
)
def test_the_spacing_keeps_every_limit(inputs, spacing):
    output = substitute(**inputs)
    assert (value(output, "new_spacing"), output["status"]) == (spacing, "pass")


def test_a_given_spacing_is_checked():
    verdicts = [verdict(substitute(new_spacing=s), "equal_force") for s in (8, 8.1)]
    assert verdicts == ["pass", "fail"]


def test_without_a_thickness_the_minimum_is_named_as_not_checked():
    output = substitute(h="")
    assert verdict(output, "min_steel") is None
    assert any("Minimum steel" in note for note in output["notes"])


def test_bars_too_close_to_place_fail():
    assert verdict(substitute(bars="#9 @ 4 in", new_bar="#3"), "bar_spacing") == "fail"


def test_designs_pass_as_checks_in_either_system_of_units():
    passed = 0
    for seed in range(60):
        member = random_member(random.Random(seed), designed=True)
        design = run(member)
        assert_same_results(design, run(member | {"inputs": retyped(member["inputs"])}))
        if design["status"] == "pass":
            inputs = member["inputs"] | {"new_spacing": value(design, "new_spacing")}
            assert run(member | {"inputs": inputs})["status"] == "pass"
            passed += 1
    assert passed > 15
