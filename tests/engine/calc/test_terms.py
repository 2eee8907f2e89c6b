import pytest

from designs.engine.calc import stored
from designs.engine.calc.measures import FORCE, LENGTH, MOMENT, NUMBER, STRESS, System
from designs.engine.calc.numbers import at_most, number_text, round_down, round_up
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import DimensionError, ceil, root_stress
from designs.engine.calc.trees import printed_tree, tree_texts
from tests.support.rework import rework

SHEET = Sheet(System.US)
a, b, c = (
    SHEET.value(name, number, NUMBER) for name, number in zip("abc", (8, -3, 2), strict=True)
)


def with_numbers(term):
    return tree_texts(printed_tree(term))[1]


@pytest.mark.parametrize(
    ("term", "formula", "substituted", "result"),
    [
        (a - (b - c), "a - (b - c)", "8 - (-3 - 2)", 13),
        (a - b - c, "a - b - c", "8 - (-3) - 2", 9),
        (a / (b * c), "a / (b * c)", "8 / ((-3) * 2)", -4 / 3),
        ((a + c) ** 2, "(a + c)**2", "(8 + 2)**2", 100),
        (b**2, "b**2", "(-3)**2", 9),
        (-(a + c), "-(a + c)", "-(8 + 2)", -10),
    ],
)
def test_brackets_come_from_precedence(term, formula, substituted, result):
    tree = printed_tree(term)
    assert tree_texts(tree) == (formula, substituted)
    assert term.value == pytest.approx(result)


def test_an_empirical_root_keeps_its_unit_in_a_denominator():
    fc, fy = SHEET.value("f'_c", 4900, STRESS), SHEET.value("f_y", 35000, STRESS)
    line = with_numbers(fy / root_stress(fc))
    assert line == "[35000 psi] / (sqrt(4900) * [1 psi])"
    assert rework(line, "") == pytest.approx(500)


def test_more_digits_are_shown_where_a_difference_nearly_cancels():
    first, second = SHEET.value("x", 13.50049, LENGTH), SHEET.value("y", 13.5, LENGTH)
    assert with_numbers(first + second) == "[13.5 in] + [13.5 in]"
    assert with_numbers(first - second) == "[13.50049 in] - [13.5 in]"


def test_more_digits_are_shown_where_rounding_would_change_a_count():
    assert with_numbers(ceil(SHEET.value("n", 3.00002, NUMBER))) == "ceil(3.00002)"


def test_unlike_quantities_cannot_be_added_checked_or_mislabelled():
    force, length = SHEET.value("P", 1, FORCE), SHEET.value("x", 1, LENGTH)
    with pytest.raises(DimensionError):
        force + length
    with pytest.raises(DimensionError):
        SHEET.check("x", "", force, length, advice="")
    with pytest.raises(DimensionError):
        SHEET.let("M", "", force / length, MOMENT)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (0.0143328, "0.01433"),
        (123.2, "123.2"),
        (3604996.5001, "3604997"),
        (9.99996, "10"),
        (0, "0"),
    ],
)
def test_numbers_print_without_trailing_zeros(number, text):
    assert number_text(number) == text


def test_limits_and_rounding_ignore_floating_point_noise():
    twelve = 304.8 / 25.4
    assert twelve > 12
    assert at_most(twelve, 12)
    assert not at_most(12.0001, 12)
    assert round_up(twelve, 1) == 12
    assert round_down(0.3 / 0.1, 0.5) == 3


def governing(*checks):
    sheet = Sheet(System.US)
    sheet.section("Checks")
    for check_id, demand, capacity, detailing in checks:
        amounts = sheet.value("", demand, NUMBER), sheet.value("", capacity, NUMBER)
        sheet.check(check_id, "", *amounts, advice="", detailing=detailing)
    return stored.governing_check({"sections": [{"blocks": sheet.sections["Checks"]}]})


def test_a_detailing_limit_governs_only_by_failing():
    assert governing(("flexure", 8, 10, False), ("cover", 1, 1, True))["id"] == "flexure"
    assert governing(("flexure", 8, 10, False), ("cover", 2, 1, True))["id"] == "cover"


def test_no_capacity_fails_and_governs():
    check = governing(("shear", 3, 1, False), ("flexure", 1, 0, False))
    assert (check["id"], check["status"], check["ratio"]) == ("flexure", "fail", None)


def test_what_arithmetic_leaves_of_zero_prints_as_zero():
    left = SHEET.value("a", 5.181e-13, LENGTH)
    assert (left.text, SHEET.number(-3e-10, LENGTH)) == ("0 in", "0")
    assert with_numbers(left * 2) == "[0 in] * 2"
    assert with_numbers(SHEET.value("b", 1, LENGTH) / left).endswith("e-13 in]")
