"""Both sides of the limits on materials. Expected values are worked by hand."""

import pytest

from tests.support.engine import calc, value

SECTION = {"b": "12 in", "h": "20 in", "d": "17 in", "fc": "4000 psi", "fy": "60 ksi"}


@pytest.mark.parametrize(
    ("code", "weight", "refused"),
    [
        ("318-19", 135, []),
        ("318-19", 134, ["lambda"]),
        ("318M-19", 21, []),
        ("318M-19", 20.9, ["lambda"]),
    ],
)
def test_lightweight_concrete_needs_its_factor(code, weight, refused):
    output = calc("beam_section", code, **SECTION, unit_weight=weight)
    assert list(output.get("errors", [])) == refused


@pytest.mark.parametrize(
    ("code", "fy", "eps_tc"),
    [
        ("318-14", 80, 0.005),
        ("318-19", 40, 40 / 29000 + 0.003),
        ("318-19", 60, 0.005),
        ("318-19", 80, 80 / 29000 + 0.003),
    ],
)
def test_the_tension_controlled_strain_follows_the_grade_from_318_19(code, fy, eps_tc):
    output = calc("beam_section", code, **SECTION | {"fy": f"{fy} ksi"})
    assert value(output, "rho_t") == pytest.approx(0.85**2 * 4 / fy * 0.003 / (0.003 + eps_tc))


@pytest.mark.parametrize(
    ("c", "phi"), [(6.375, 0.9), (8.5, 0.65 + 0.25 / 3), (10, 0.65 + 0.025 / 3), (11, 0.65)]
)
def test_phi_falls_through_the_transition(c, phi):
    stress = min(60, 87 * (17 - c) / c)
    output = calc("beam_section", "318-14", **SECTION, As=34.68 * c / stress)
    assert value(output, "phi") == pytest.approx(phi)
