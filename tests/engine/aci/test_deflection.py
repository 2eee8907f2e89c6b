"""Minimum depths, effective inertia and creep, on both sides of each threshold."""

import pytest

from designs.engine.aci import deflection
from designs.engine.aci.bent_section import BentSection, SteelLayer
from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.measures import AREA, INERTIA, LENGTH, MOMENT, NUMBER, STRESS, UNIT_WEIGHT
from designs.engine.calc.sheet import Sheet


def sheet_for(name):
    code = EDITIONS[f"ACI {name}"]
    return Sheet(code.system), code


@pytest.mark.parametrize(
    ("name", "fy", "weight", "factor"),
    [
        ("318-19", 60_000, 150 / 1728, 1),
        ("318-19", 40_000, 150 / 1728, 0.8),
        ("318-19", 80_000, 150 / 1728, 1.2),
        ("318-19", 60_000, 100 / 1728, 1.15),
        ("318-19", 60_000, 115 / 1728, 1.09),
        ("318-19", 60_000, 116 / 1728, 1),
        ("318M-19", 420, 24e-6, 1),
        ("318M-19", 280, 24e-6, 0.8),
        ("318M-19", 420, 1600 * 9.80665e-9, 1.17),
    ],
)
def test_minimum_depth(name, fy, weight, factor):
    sheet, code = sheet_for(name)
    materials = sheet.value("f_y", fy, STRESS), sheet.value("w_c", weight, UNIT_WEIGHT)
    span = sheet.value("ell", 200, LENGTH)
    depth = deflection.minimum_depth(code, span, "cantilever", *materials, slab=True)
    assert depth.value == pytest.approx(20 * factor)


@pytest.mark.parametrize(
    ("name", "Ma", "Icr", "Ie"),
    [
        ("318-14", 30, 400, 1000),
        ("318-14", 60, 400, 475),
        ("318-14", 60, 1200, 1000),
        ("318-19", 20, 400, 1000),
        ("318-19", 25, 400, 400 / (1 - 0.64 * 0.6)),
        ("318-19", 60, 1200, 1000),
    ],
)
def test_effective_inertia(name, Ma, Icr, Ie):
    sheet, code = sheet_for(name)
    moments = [sheet.value("M", each, MOMENT) for each in (Ma, 30)]
    inertias = [sheet.value("I", each, INERTIA) for each in (1000, Icr)]
    found = deflection.effective_inertia(sheet, code, "I_e", *moments, *inertias)
    assert found.value == pytest.approx(Ie)


def test_compression_steel_stiffens_and_slows_creep():
    sheet, code = sheet_for("318-14")
    b, h, d, d_prime = (sheet.value("x", each, LENGTH) for each in (10, 23, 20, 2))
    As, As_prime = (sheet.value("A", each, AREA) for each in (3.36, 2))
    section = BentSection(b, h, d, d, As, (SteelLayer(As, d),), (SteelLayer(As_prime, d_prime),))
    # With n = 11 the neutral axis is at 8 in: 10 × 8²/2 + 20 × 6 = 440, against 36.96 × 12.
    Icr = deflection.cracked_inertia(sheet, section, sheet.value("n", 11, NUMBER))
    assert Icr.value == pytest.approx(10 * 8**3 / 3 + 20 * 6**2 + 36.96 * 12**2, rel=1e-4)
    assert deflection.creep_factor(sheet, code, section).value == pytest.approx(2 / 1.5)
