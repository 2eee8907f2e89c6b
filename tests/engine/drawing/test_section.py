import itertools

import pytest

from designs.engine.drawing import PAGE_WIDTH, text_width
from designs.engine.drawing.section import (
    BarLayer,
    CrossSection,
    Flange,
    SectionState,
    SkinBars,
    SteelState,
    Stirrup,
    section_figure,
    sections_figure,
)


def section(b=12, h=16, layers=None, **others):
    layers = layers or [BarLayer(h - 2.5, [1.0, 1.0], "2-#8")]
    labels = f"$b$ = {b} in", f"$h$ = {h} in", h - 2.5, f"$d$ = {h - 2.5} in"
    return CrossSection(b, h, 1.5, layers, *labels, **others)


def shapes(figure, kind, style):
    return [shape[2:] for shape in figure["shapes"] if shape[:2] == [kind, style]]


def extent(points):
    return min(points[::2]), min(points[1::2]), max(points[::2]), max(points[1::2])


def label_box(kind, style, x, y, anchor, text):
    width = text_width(text, style)
    if kind == "upright":
        return x - 6, y - width / 2, x + 2, y + width / 2
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
    return left, y - 6, left + width, y + 2


@pytest.mark.parametrize(("face", "from_top"), [("bottom", 13.5), ("top", 2.5)])
def test_concrete_and_bars_are_to_scale(face, from_top):
    layers = [BarLayer(13.5, [0.75, 1.0, 1.0])]
    figure = section_figure(section(layers=layers, tension_face=face, stirrup=Stirrup(0.5)), "")
    left, top, right, bottom = extent(*shapes(figure, "polygon", "concrete"))
    scale = (bottom - top) / 16
    assert (right - left) / scale == pytest.approx(12, abs=0.03)
    bars = [
        ((x - left) / scale, (y - top) / scale, 2 * r / scale)
        for x, y, r in shapes(figure, "circle", "bar")
    ]
    expected = [(2.5, from_top, 1), (6, from_top, 0.75), (9.5, from_top, 1)]
    assert bars == [pytest.approx(bar, abs=0.03) for bar in expected]


@pytest.mark.parametrize(("face", "width"), [("bottom", 30), ("top", 12)])
def test_the_stress_block_is_at_the_compression_face(face, width):
    tee = section(tension_face=face, flange=Flange("T", 30, 4))
    figure = section_figure(tee, "", SectionState(4, 3, [SteelState(13.5)]))
    _, top, _, bottom = extent(*shapes(figure, "polygon", "concrete"))
    block = extent(shapes(figure, "polygon", "stress")[0])
    scale = (bottom - top) / 16
    assert (block[2] - block[0]) / scale == pytest.approx(width, abs=0.1)
    depths = (top, top + 3 * scale) if face == "bottom" else (bottom - 3 * scale, bottom)
    assert block[1::2] == pytest.approx(depths, abs=0.2)


def test_sections_side_by_side_share_a_scale():
    figure = sections_figure([section(12, 16), section(12, 32)], "")
    small, large = map(extent, shapes(figure, "polygon", "concrete"))
    assert large[3] - large[1] == pytest.approx(2 * (small[3] - small[1]), abs=0.3)


def test_inner_legs_are_drawn():
    two, five = (section_figure(section(30, stirrup=Stirrup(0.5, n)), "") for n in (2, 5))
    assert len(shapes(five, "line", "stirrup")) - len(shapes(two, "line", "stirrup")) == 3


@pytest.mark.parametrize(("b", "h"), [(6, 8), (6, 60), (12, 16), (60, 10), (60, 60)])
@pytest.mark.parametrize("face", ["bottom", "top"])
@pytest.mark.parametrize("shape", [None, "T", "L"])
@pytest.mark.parametrize("depth_ratio", [0.02, 0.3, 0.8])
def test_labels_are_whole_and_apart(b, h, face, shape, depth_ratio):
    layers = [
        BarLayer(h - 2.5, [1, 1, 1.27], "2-#8 + 1-#10"),
        BarLayer(h - 4.5, (), "$A_s$ = 2 in²"),
    ]
    crowded = section(
        b,
        h,
        [*layers, BarLayer(2.5, [0.5, 0.5], "2-#4")],
        tension_face=face,
        flange=shape and Flange(shape, b + 80, 3, "$b_f$ = 100 in", "$h_f$ = 3 in"),
        stirrup=Stirrup(0.375, 4, "#3 @ 5.5 in"),
        skin=SkinBars([0.5 * h, 0.6 * h], 0.5, "2-#4 each face"),
    )
    steel = [
        SteelState(depth, "$eps_s$ = 0.00512", "$T$ = 1234 kip")
        for depth in (2.5, h - 4.5, h - 2.5)
    ]
    c = depth_ratio * h
    figure = section_figure(
        crowded, "", SectionState(c, 0.85 * c, steel, "$c$ = 4.4 in", "$a$ = 3.74 in")
    )
    boxes = [label_box(*shape) for shape in figure["shapes"] if shape[0] in ("text", "upright")]
    assert len(boxes) >= 21
    assert figure["width"] < 1.2 * PAGE_WIDTH
    for left, top, right, bottom in boxes:
        assert 0 <= left < right <= figure["width"]
        assert 0 <= top < bottom <= figure["height"]
    for one, other in itertools.combinations(boxes, 2):
        assert one[2] <= other[0] or other[2] <= one[0] or one[3] <= other[1] or other[3] <= one[1]
