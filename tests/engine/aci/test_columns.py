"""Each cap and threshold of the rules for columns, from both sides."""

import math

import pytest

from designs.engine.aci.edition import EDITIONS
from designs.engine.aci.ties import held_bars
from tests.support.engine import calc, value, verdict

US = {"b": 16, "h": 16, "fc": 4000, "fy": 60000, "bars": "8-#8"}
SI = {"b": 400, "h": 400, "fc": 28, "fy": 420, "bars": "8-Ø25"}
SPIRAL = {"shape": "circular", "transverse": "spiral", "b": "", "h": "", "diameter": 18}


def column(code, **inputs):
    return calc("column", code, **(SI if "M" in code else US) | inputs)


@pytest.mark.parametrize(
    ("code", "fy", "counted"), [("318-19", 80, 80), ("318-19", 100, 80), ("318-14", 75, 75)]
)
def test_yield_strength_counts_up_to_its_cap_in_axial_strength(code, fy, counted):
    Po = 3.4 * (256 - 6.32) + counted * 6.32
    assert value(column(code, fy=1000 * fy), "Po") == pytest.approx(Po)


@pytest.mark.parametrize(
    ("rho", "status"), [(0.0099, "fail"), (0.01, "pass"), (0.08, "pass"), (0.0801, "fail")]
)
def test_steel_ratio(rho, status):
    assert verdict(column("318-19", bars="", rho=rho), "steel_ratio") == status


@pytest.mark.parametrize(
    ("code", "curvature", "size", "limit", "Cm"),
    [
        *((code, "single", 0.5, 28, 0.8) for code in ("318-11", "318-14")),
        *((code, "double", 0.25, 37, 0.5) for code in ("318-11", "318-14")),
        ("318-19", "double", 1, 40, 0.2),
        ("318-08", "double", 1, 40, 0.4),
    ],
)
def test_curvature_means_the_same_under_either_sign(code, curvature, size, limit, Cm):
    output = column(code, lu=10, curvature=curvature, M1_over_M2=size)
    assert (value(output, "slenderness_limit"), value(output, "Cm")) == pytest.approx((limit, Cm))


def test_a_column_at_the_limit_is_short():
    assert value(column("318-19", Pu=400, Mux=10, lu=8.8), "Mc") == 10
    assert value(column("318-19", Pu=400, Mux=10, lu=8.9), "Mc") > 400 * 1.08 / 12


@pytest.mark.parametrize(
    ("loads", "beta"),
    [
        ({"Pu": 300}, 1),
        ({"P_D": 200, "P_L": 50}, 0.75),
        ({"P_D": 50, "P_L": 150}, 0.6),
        ({"Pu": 300, "beta_dns": 0.3}, 0.3),
    ],
)
def test_sustained_share(loads, beta):
    EI = 0.4 * 57 * math.sqrt(4000) * 16**4 / 12 / (1 + beta)
    output = column("318-19", lu=12, **loads)
    assert value(output, "Pc") == pytest.approx(math.pi**2 * EI / 144**2)


@pytest.mark.parametrize(("share", "status"), [(0.285, "pass"), (0.287, "fail"), (1.01, "fail")])
def test_the_magnifier_is_limited_and_never_clamped(share, status):
    Pc = math.pi**2 * 0.2 * 57 * math.sqrt(4000) * 16**4 / 12 / 240**2
    output = column("318-19", lu=20, Pu=share * 0.75 * Pc)
    assert verdict(output, "slenderness") == status
    assert ("delta" in output["results"]) == (share < 1)


def test_the_least_moment_in_si():
    assert value(column("318M-19", Pu=1000, lu=4), "M2_min") == pytest.approx(27)


@pytest.mark.parametrize(
    ("code", "inputs", "tie", "spacing"),
    [
        ("318-19", {"bars": "8-#6"}, "#3", 12),
        ("318-19", {"bars": "8-#10", "b": 24, "h": 24}, "#3", 18),
        ("318-19", {"bars": "8-#11"}, "#4", 16),
        ("318M-19", {"bars": "8-Ø32"}, "Ø10", 400),
        ("318M-19", {"bars": "8-Ø36"}, "Ø12", 400),
    ],
)
def test_ties(code, inputs, tie, spacing):
    output = column(code, **inputs)
    assert (value(output, "tie"), value(output, "tie_spacing_max")) == (tie, spacing)


@pytest.mark.parametrize(
    ("count", "clear", "held"), [(3, 6, []), (3, 6.1, [1]), (4, 3, [2]), (7, 3, [2, 4])]
)
def test_cross_ties(count, clear, held):
    assert list(held_bars(EDITIONS["ACI 318-19"], count, clear)) == held


@pytest.mark.parametrize(("fyt", "counted"), [(100, 100), (120, 100)])
def test_a_spirals_strength_is_capped(fyt, counted):
    output = column("318-19", **SPIRAL, fyt=1000 * fyt)
    assert value(output, "spiral_ratio_min") == pytest.approx(0.45 * 0.44 * 4 / counted)


@pytest.mark.parametrize(
    ("tie", "pitch", "status"),
    [
        ("#3", 2.16, "pass"),
        ("#3", 2.18, "fail"),
        ("#3", 1.375, "pass"),
        ("#3", 1.3, "fail"),
        ("#4", 3.5, "pass"),
        ("#4", 3.6, "fail"),
        ("Ø8", 1.4, "fail"),
    ],
)
def test_spiral_pitch(tie, pitch, status):
    assert verdict(column("318-19", **SPIRAL, tie=tie, tie_spacing=pitch), "ties") == status


@pytest.mark.parametrize(("fy", "counted"), [(550, 550), (690, 550)])
def test_the_cap_on_yield_strength_in_si(fy, counted):
    Ast = 8 * math.pi * 25**2 / 4
    Po = (0.85 * 28 * (160_000 - Ast) + counted * Ast) / 1000
    assert value(column("318M-19", fy=fy), "Po") == pytest.approx(Po)


@pytest.mark.parametrize(
    ("code", "fyt", "counted"),
    [("318M-14", 695, 695), ("318M-14", 710, 700), ("318M-19", 695, 690)],
)
def test_a_spirals_strength_in_si(code, fyt, counted):
    output = column(code, **SPIRAL | {"diameter": 480}, fyt=fyt)
    assert value(output, "spiral_ratio_min") == pytest.approx(0.45 * 0.44 * 28 / counted)


@pytest.mark.parametrize(
    ("pitch", "status"), [(40.9, "fail"), (41, "pass"), (91, "pass"), (91.1, "fail")]
)
def test_the_gap_between_turns_in_si(pitch, status):
    spiral = SPIRAL | {"diameter": 480, "tie": "Ø16", "aggregate": 10, "tie_spacing": pitch}
    assert verdict(column("318M-19", **spiral), "ties") == status


@pytest.mark.parametrize(
    ("code", "bar", "aggregate", "least_b"),
    [
        ("318-19", "#6", 0.75, 2 * (1.875 + 0.75) + 1.5),
        ("318-19", "#10", 0.75, 2 * (1.875 + 1.27) + 1.5 * 1.27),
        ("318-19", "#6", 1.5, 2 * (1.875 + 0.75) + 2),
        ("318M-19", "Ø20", 20, 2 * (50 + 20) + 40),
    ],
)
def test_clear_spacing(code, bar, aggregate, least_b):
    outputs = [
        column(code, b=share * least_b, bars=f"4-{bar}", aggregate=aggregate)
        for share in (0.999, 1)
    ]
    assert [verdict(output, "bar_spacing") for output in outputs] == ["fail", "pass"]


@pytest.mark.parametrize(("clear", "held"), [(150, []), (151, [1])])
def test_cross_ties_in_si(clear, held):
    assert list(held_bars(EDITIONS["ACI 318M-19"], 3, clear)) == held


@pytest.mark.parametrize(("k", "limit"), [(1, 34), (1.01, 22)])
def test_a_length_factor_above_one_means_sway(k, limit):
    assert value(column("318-19", lu=8, M1_over_M2=0, k=k), "slenderness_limit") == limit
