"""The column section against a sum over small squares, which shares nothing with it."""

import math

import pytest

from designs.engine.mechanics.column_section import ColumnSection, Outline, Spot, Stresses
from designs.engine.mechanics.interaction import Surface, capped

STRESSES = Stresses(block=3.4, beta1=0.85, eps_cu=0.003, fy=60, Es=29000, displaced=3.4)
SPOTS = tuple(Spot(x, y, 1.0) for x in (-5.5, 5.5) for y in (-9.5, 0, 9.5))


def surface(outline):
    return Surface(ColumnSection(outline, SPOTS, False, STRESSES), lambda _: 1.0, (0.002, 0.005))


def summed(outline, theta, c, cells=160):
    nx, ny = math.sin(theta), math.cos(theta)
    top = (outline.b * nx + outline.h * ny) / 2
    steps = [(i + 0.5) / cells - 0.5 for i in range(cells)]
    forces = [
        (3.4 * outline.b * outline.h / cells**2, x, y)
        for x in (outline.b * step for step in steps)
        for y in (outline.h * step for step in steps)
        if top - x * nx - y * ny < 0.85 * c
        and (abs(x) > outline.void_b / 2 or abs(y) > outline.void_h / 2)
    ]
    for x, y, area in SPOTS:
        depth = top - x * nx - y * ny
        stress = max(-60, min(87 * (c - depth) / c, 60)) - 3.4 * (depth < 0.85 * c)
        forces.append((area * stress, x, y))
    return [sum(each) for each in zip(*((F, F * y, F * x) for F, x, y in forces), strict=True)]


@pytest.mark.parametrize("outline", [Outline(16, 24), Outline(16, 24, False, 8, 12)])
@pytest.mark.parametrize(("P", "direction"), [(-200, 0.3), (150, 0.8), (500, 0.1), (1100, 1.2)])
def test_the_strength_lies_along_the_moment_and_is_in_equilibrium(outline, P, direction):
    state = surface(outline).at_load(P, direction)
    force, Mx, My = summed(outline, state.theta, state.c)
    assert force == pytest.approx(P, abs=2)
    assert math.atan2(My, Mx) == pytest.approx(direction, abs=0.005)
    assert math.hypot(state.Mx, state.My) == pytest.approx(math.hypot(Mx, My), rel=0.005)


@pytest.mark.parametrize("P", [-361, 1700])
def test_there_is_no_state_beyond_pure_tension_or_compression(P):
    assert surface(Outline(16, 24)).at_load(P, 0.5) is None


def test_of_two_roots_at_a_row_of_bars_the_weaker_is_taken():
    # With a = 12 in the middle row is at the block's edge, and entering it costs 2 × 3.4 kip.
    whole = surface(Outline(16, 24))
    outside = whole.section.state(0, 11.9999 / 0.85 / 21.5)
    P = outside.P - 3.4
    found = whole.at_load(P, 0)
    depths = (c / 1000 for c in range(13900, 14400))
    states = (whole.section.state(0, c / 21.5) for c in depths)
    roots = [state.Mx for state in states if abs(state.P - P) < 0.05]
    assert max(roots) - min(roots) > 10
    assert found.Mx == pytest.approx(min(roots), abs=1)


def test_a_ring_of_concrete_has_the_centroid_of_half_an_annulus():
    block = Outline(20, 20, True, 10, 10).block(0, 1, 0)
    assert block.area == pytest.approx(math.pi * 75 / 2)
    assert block.y_moment == pytest.approx(2 / 3 * (1000 - 125))


def test_a_curve_is_cut_level_at_the_cap():
    assert capped([(0, -5), (10, 0), (6, 8)], 4) == [(0, -5), (10, 0), (8, 4), (0, 4)]
