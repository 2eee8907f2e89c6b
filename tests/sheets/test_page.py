import html
import re
import subprocess
import sys

import pytest

from designs.engine.calculation import calculate
from designs.engine.drawing import Drawing
from designs.sheets import TitleBlock, anchors, document_html, sheet_html
from tests.support.sheets import calculation, check, step, var

HOSTILE = '"><img src=x onerror=alert(1)>'


def words(markup):
    spaced = re.sub(r"</?(td|th|p|div|h\d|li|small)\b[^>]*>", " ", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", spaced)).split())


def figure(text="$b$"):
    drawing = Drawing()
    drawing.label((0, 0), text)
    return drawing.figure(text)


def test_a_line_reads_symbol_formula_numbers_result_reason_and_clause():
    tree = ["-", var("h", "16", "in"), var("c_o", "2.5", "in")]
    sheet = sheet_html(calculation(step("d", tree, because="one layer", clause="2.2")))
    assert "Depth d = h − co = 16 in − 2.5 in = 13.5 in one layer 2.2" in words(sheet)


def test_nothing_is_said_twice_on_a_line():
    sheet = sheet_html(calculation(step("d_t", var("d", "13.5", "in"))))
    assert "Depth dt = d = 13.5 in Design Summary" in words(sheet)


def test_a_default_is_marked():
    assert "13.5 in default" in words(sheet_html(calculation(step(role="default"))))
    assert "default" not in words(sheet_html(calculation(step(role="input"))))


def test_a_check_shows_demand_capacity_ratio_and_verdict():
    text = words(sheet_html(calculation(check(8, 10))))
    assert "Shear Vu = 8 kip ≤ ϕVn = 10 kip 0.80 PASS 9.5.1.1" in text
    assert "PASS Governing: Shear, ratio 0.80" in text


def test_a_narrow_failure_does_not_look_like_a_tie():
    text = words(sheet_html(calculation(check(10.001, 10, advice="Add stirrups."))))
    assert "Vu = 10.001 kip > ϕVn = 10 kip Add stirrups. 1.001 FAIL" in text
    assert "PASS" not in text


@pytest.mark.parametrize("blocks", [[step()], [check(detailing=True)]])
def test_without_a_strength_check_the_member_is_not_said_to_pass(blocks):
    opening = words(sheet_html(calculation(*blocks))).partition("System")[0]
    assert "NO STRENGTH CHECK" in opening
    assert "PASS" not in opening


def test_the_summary_says_what_was_assumed_and_left_out():
    notes = {"assumptions": ["Braced."], "defaults": ["Cover"], "not_checked": ["No torsion."]}
    sheet = sheet_html(calculation(check(), summary=[["Bars", "2-#10"]], **notes))
    summary = words(sheet).partition("Design Summary")[2]
    assert summary.startswith(" Bars 2-#10 Check")
    assert summary.endswith("Not checked No torsion. Assumptions Braced. Defaults used Cover")


def test_an_invalid_member_lists_its_errors_and_no_summary():
    member = {"kind": "load_combination", "code": "ACI 318-19", "inputs": {"D": "5 in"}}
    invalid = calculate(member)
    text = words(sheet_html(invalid))
    assert "NOT WORKED" in text
    assert invalid["errors"]["D"][0] in text
    assert "Design Summary" not in text


def test_a_summary_sheet_keeps_inputs_the_first_drawing_and_the_checks():
    blocks = step("b", role="input", description="Width"), step(), figure("one"), figure("two")
    text = words(sheet_html(calculation(*blocks, check()), summary_only=True))
    assert all(kept in text for kept in ("Width", "one", "Shear", "working is not shown"))
    assert not any(dropped in text for dropped in ("Depth", "two"))


def test_anchors_are_unique_on_the_page_and_outlive_other_lines():
    lines = [step("d"), step("d'"), step("d"), check()]
    named = anchors(calculation(*lines))
    assert list(named) == ["system--d", "system--dp", "system--d--2", "system--check-shear"]
    assert named["system--check-shear"] == "Shear"
    assert re.findall(r' id="([^"]+)" data-line', sheet_html(calculation(*lines))) == list(named)
    assert list(anchors(calculation(step("h"), *lines)))[1:] == list(named)


def test_all_stored_and_typed_text_stays_text():
    texts = dict.fromkeys(("description", "clause", "because"), HOSTILE)
    stored = calculation(
        step(HOSTILE, ["+", var(HOSTILE, "1", HOSTILE), var("a", "2")], unit=HOSTILE, **texts),
        check(11, 10, id=HOSTILE, advice=HOSTILE, **texts),
        {"type": "statement", "text": HOSTILE, "role": "worked", **texts},
        {"type": "heading", "text": HOSTILE},
        {"type": "table", "caption": HOSTILE, "columns": [HOSTILE], "rows": [[HOSTILE]]}
        | {"marked": []},
        figure(HOSTILE),
        **dict.fromkeys(("name", "title", "basis", "engine"), HOSTILE),
        summary=[[HOSTILE, HOSTILE]],
        assumptions=[HOSTILE],
    )
    names = ("firm", "project", "job_number", "by", "checked", "date", "revision", "stamp")
    page = document_html(stored, TitleBlock(**dict.fromkeys(names, HOSTILE)))
    assert "<img" not in page
    assert HOSTILE in words(page)


def test_a_document_needs_no_other_file_and_no_script_or_style_attribute():
    page = document_html([calculation(step(), figure()), calculation(check(), name="B2")])
    assert page.count("<article") == 2
    assert page.count('url("data:font/ttf;base64,') == page.count("url(") == 3
    assert not re.search(r"<script|<link| style=| id=", page)


def test_an_unknown_paper_is_refused():
    with pytest.raises(ValueError, match="Letter or A4"):
        sheet_html(calculation(), TitleBlock(paper="A3"))


def test_a_sheet_needs_no_settings_and_no_pdf_library():
    program = (
        "import sys; from designs.sheets import document_html;"
        f"assert '0.80' in document_html({calculation(check())!r});"
        "from django.conf import settings;"
        "assert not settings.configured and 'weasyprint' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_checks_made_in_several_places_stand_under_their_places():
    spans = [{"type": "heading", "text": f"Span {number}"} for number in (1, 2)]
    summary = sheet_html(calculation(spans[0], check(), spans[1], check())).partition("Summary<")[2]
    assert re.findall(r"Span \d|Shear", summary) == ["Span 1", "Shear", "Span 2", "Shear"]
    assert "Span 1" not in sheet_html(calculation(spans[0], check())).partition("Summary<")[2]
