import pytest

from designs.engine.aci import slabs
from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.measures import LENGTH, STRESS
from designs.engine.calc.sheet import Sheet


def apply(rule, edition, number, measure):
    code = EDITIONS[f"ACI {edition}"]
    sheet = Sheet(code.system)
    return rule(sheet, code, sheet.value("x", number, measure)).value


@pytest.mark.parametrize(
    ("edition", "fy", "expected"),
    [
        ("318-11", 50_000, 0.002),
        ("318-14", 60_000, 0.0018),
        ("318-14", 75_000, 0.00144),
        ("318-14", 80_000, 0.0014),
        ("318M-14", 415, 0.002),
        ("318M-14", 420, 0.0018),
        ("318-19", 40_000, 0.0018),
        ("318-19", 80_000, 0.0018),
    ],
)
def test_least_steel_ratio(edition, fy, expected):
    assert apply(slabs.minimum_ratio, edition, fy, STRESS) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("rule", "edition", "h", "expected"),
    [
        (slabs.main_spacing_limit, "318-19", 5, 15),
        (slabs.main_spacing_limit, "318M-19", 160, 450),
        (slabs.temperature_spacing_limit, "318-19", 3.5, 17.5),
        (slabs.temperature_spacing_limit, "318-19", 4, 18),
        (slabs.footing_spacing_limit, "318-11", 8, 18),
        (slabs.footing_spacing_limit, "318-14", 8, 16),
    ],
)
def test_greatest_spacing(rule, edition, h, expected):
    assert apply(rule, edition, h, LENGTH) == pytest.approx(expected)
