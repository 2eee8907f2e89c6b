import json

import pytest

from designs.engine.drawing import PAGE_WIDTH, Axis, Chart, Drawing, View, row, stack, text_width
from designs.sheets.markup import prose_ems


def box(width, height):
    drawing = Drawing()
    drawing.rectangle("concrete", (0, 0), (width, height))
    return drawing


def texts(drawing):
    return {shape[5]: shape[2:4] for shape in drawing.figure("")["shapes"] if shape[0] == "text"}


def test_a_figure_is_plain_json_cropped_to_its_shapes():
    drawing = Drawing()
    drawing.line("outline", [(-10, -20), (30.04, 5)])
    drawing.circle("bar", (30, 5), 3)
    assert json.loads(json.dumps(drawing.figure("Bar"))) == {
        "type": "figure",
        "caption": "Bar",
        "width": 47,
        "height": 32,
        "shapes": [["line", "outline", 2, 2, 42, 27], ["circle", "bar", 42, 27, 3]],
    }


def test_a_view_keeps_proportions_and_turns_y_up():
    view = View.fit(12, 24, width=100, height=96)
    assert view(12, 24) == (48, -96)
    assert view.length(3) == 12


@pytest.mark.parametrize(("side", "direction"), [("above", -1), ("below", 1), ("right", 1)])
def test_a_label_moves_clear_of_earlier_ones(side, direction):
    drawing = Drawing()
    for text in ("one", "two", "six"):
        drawing.label((0, 0), text, side)
    one, two, six = (y * direction for _, y in texts(drawing).values())
    assert one + 8 < two < six - 8


@pytest.mark.parametrize(
    "label", ["$phi M_n$ = 132.9 kip·ft", "2-#10 + 1-#8", "Ø10 @ 150 mm", "$eps'_s$ = 0.0012", "W"]
)
def test_the_estimated_width_of_a_label_is_enough_and_not_much_more(label):
    printed = 8 * prose_ems(label)
    assert printed <= text_width(label) <= 1.25 * printed


def test_a_row_wraps_at_the_page_and_a_stack_keeps_origins_plumb():
    assert row([box(200, 50)] * 2).bounds() == (0, 0, 420, 50)
    left, top, right, bottom = row([box(200, 50)] * 3).bounds()
    assert right - left <= PAGE_WIDTH
    assert bottom - top == 112
    assert stack([box(200, 50), box(100, 30)], gap=10).bounds() == (0, 0, 200, 90)


def test_a_chart_takes_in_zero_and_ends_at_round_ticks():
    chart = Chart(Axis("M", [12, 230]), Axis("P", [-0.31, 0.55]), 200, 100)
    assert chart.view(0, 0.6) == pytest.approx((0, 0))
    assert chart.view(250, -0.4) == pytest.approx((200, 100))
    assert {"50", "250", "−0.4", "0.2", "0.6"} < set(texts(chart))


def test_an_axis_can_be_exact_flipped_or_empty():
    chart = Chart(Axis("x", [23], exact=True), Axis("M", [100], flipped=True), 230, 100)
    assert chart.view(23, 100) == pytest.approx((230, 100))
    assert Chart(Axis("x", []), Axis("y", [0.0]), 100, 100).view(0, 0) == (0, 100)
