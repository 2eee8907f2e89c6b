import pytest

from designs.engine import calculate
from designs.engine.aci.edition import EDITIONS
from designs.engine.inputs.errors import ReadError
from designs.engine.members import find_kind

US, SI = EDITIONS["ACI 318-19"], EDITIONS["ACI 318M-19"]
BEAM = find_kind("beam")
SPANS = BEAM.fields["spans"]
THREE = "26 ft | 26 ft | 26 ft"


@pytest.mark.parametrize(
    ("code", "typed", "meant"),
    [
        *(
            (US, typed, THREE)
            for typed in (
                *("26, 26, 26", "26,26,26", "26; 26; 26", "26 + 26 + 26 ft", "26+26+26", THREE),
                *("3 @ 26 ft", "3@26'", "3 spans at 26′-0″", "26 + 2 @ 26 ft", "26',26',26'"),
            )
        ),
        (US, "20'-6\", 24'-0\"", "20.5 ft | 24 ft"),
        (US, "20'-6\"", "20.5 ft"),
        (US, "20, 24'-6\"", "20 ft | 24.5 ft"),
        (US, "20 1/2 + 2.4e+1", "20.5 ft | 24 ft"),
        (US, "26.5,26.5", "26.5 ft | 26.5 ft"),
        (US, "26,5 | 24", "26.5 ft | 24 ft"),
        (US, "240, 288 in", "20 ft | 24 ft"),
        (US, "20 ft | 60 in", "20 ft | 5 ft"),
        (US, ["26,5 ft"], "26.5 ft"),
        (SI, "6,5", "6.5 m"),
        (SI, "6,5, 7,2 m", "6.5 m | 7.2 m"),
        (SI, "6,6 + 6,6", "6.6 m | 6.6 m"),
        (SI, "6,500 mm", "6.5 m"),
        (SI, "2 @ 6,5 m", "6.5 m | 6.5 m"),
        (SI, "6000 | 7500 mm", "6 m | 7.5 m"),
        (SI, "10 + 20 ft", "3.048 m | 6.096 m"),
    ],
)
def test_spans_are_read_and_keep_their_meaning_under_another_code(code, typed, meant):
    assert SPANS.echo(typed, code) == meant
    other = SI if code is US else US
    assert SPANS.echo(SPANS.pin(typed, code), other) == SPANS.echo(meant, other)


@pytest.mark.parametrize(
    ("code", "typed"),
    [
        *(
            (US, typed)
            for typed in (
                *("26,26", "26,5", "26,26 ft", "26,26, 26", "2 @ 26,5", "1,200", "20/24", "26/26"),
                *("20-6", "26 26", "26-26-26", "20 ft + 6 in", "20', 6\"", "3 x 26", "3 * 26"),
                *("=20 + 6", "(20 + 6)", "8 m, 8, 8", "8 | 8 m", "26, 26,", "26 + + 26", "0 @ 26"),
                *("21 @ 26", "999999 @ 26", "26 kip, 26", "26 - 6", "2 @ 3 @ 26"),
            )
        ),
        pytest.param(US, "26, " * 100_000, id="long"),
        (SI, "6,6"),
        (SI, "6 m + 500 mm"),
        (SI, "6,000,6,000 mm"),
    ],
)
def test_what_could_mean_two_things_is_refused_with_what_is_wanted(code, typed):
    for raw in (typed, SPANS.pin(typed, code)):
        with pytest.raises(ReadError, match=r"Write a list as in .* or 3 @ "):
            SPANS.read(raw, code)


def test_a_columns_unit_serves_bare_numbers_unless_the_cell_has_its_own():
    assert SPANS.pin("6, 2 @ 7", US, "m") == ["6 m", "7 m", "7 m"]
    assert SPANS.pin("20, 24 ft", US, "m") == ["20 ft", "24 ft"]


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        ("supports", "Fixed, pin, free", "Fixed | Pin | Free"),
        ("supports", "pin-pin", "Pin | Pin"),
        ("bottom_bars_by_span", "2-#9 + 1-#8, 3-#8", "2-#9 + 1-#8 | 3-#8"),
        ("stirrup_zones", "5 @ 6, rest @ 10; @ 8", "5 @ 6 in, rest @ 10 in | rest @ 8 in"),
        ("bars_by_place", "Span 1, top: 2-#6", "Span 1, top: 2-#6"),
    ],
)
def test_other_lists(name, typed, meant):
    assert BEAM.fields[name].echo(typed, US) == meant


@pytest.mark.parametrize("code", [US, SI])
@pytest.mark.parametrize("supports", ["", "fixed | pin | pin"])
def test_the_sheets_own_words_give_the_same_member(code, supports):
    def worked(**inputs):
        given = BEAM.example(code) | inputs
        return calculate({"kind": "beam", "code": code.name, "inputs": given})

    first = worked(spans=["18 ft", "20.5 ft"], supports=supports)
    blocks = (block for section in first["sections"] for block in section["blocks"])
    said = {each["description"]: each["text"] for each in blocks if each["type"] == "statement"}
    again = worked(spans=said["Spans"], supports=said["Supports"])
    assert again["schedule"] == first["schedule"] != {}
