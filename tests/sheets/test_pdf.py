import io
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import reduce

import pytest
from PIL import Image, ImageOps
from pypdf import PdfReader

from designs.engine.calculation import work
from designs.sheets import TitleBlock
from designs.sheets.names import one_line
from designs.sheets.pdf import Part, PdfUnavailable, html_pdf, merge_pdfs, page_count, sheet_pdf
from tests.support.sheets import (
    REFERENCE,
    calculation,
    check,
    page_image,
    page_texts,
    poppler,
    step,
    var,
)

BLOCK = TitleBlock("Firm Ltd", "Garage", "2417", "B1", "Designer", "Checker", "2026-01-05", "3")


def words_with_boxes(pdf):
    """Each word of the first page, with its left, top, right and bottom."""
    found = poppler("pdftotext", "-bbox", "-l", "1", "-", "-", pdf=pdf).decode()
    pattern = r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>'
    return [(word, *map(float, box)) for *box, word in re.findall(pattern, found)]


def test_the_reference_sheet():
    pages = page_texts(sheet_pdf(work(REFERENCE), BLOCK))
    text = " ".join(pages)
    headings = [text.index(h) for h in ("System", "Load", "Material Properties", "Design Summary")]
    assert headings == sorted(headings)
    for printed in ("ACI 318-11", "123.2 kip·ft", "751.1 psi", "2-#10", "2.54 in²", "PASS"):
        assert printed in text
    assert re.search(r"= 2\.32\d? in²", text)
    assert re.search(r"0\.32(6|55)", text)
    assert "tension-controlled" in text.lower()
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        for field in ("Firm Ltd", "Garage", "2417", "B1", "Designer", "Checker", "2026-01-05"):
            assert field in page


@pytest.mark.parametrize(("paper", "size"), [("Letter", (612, 792)), ("A4", (595, 842))])
def test_long_formulas_stay_within_their_column(paper, size):
    terms = [["*", var(f"A_s{i}", "2.541", "in**2"), var("f_y", "60000", "psi")] for i in range(7)]
    total, product = (reduce(lambda a, b, sign=sign: [sign, a, b], terms) for sign in "+*")
    trees = (
        ["/", total, terms[0]],
        ["/", terms[0], total],
        ["sqrt", total],
        ["min", *terms],
        product,
    )
    steps = (step("x", tree, clause="22.2.2.4") for tree in trees)
    pdf = sheet_pdf(calculation(*steps), TitleBlock(paper=paper))
    box = PdfReader(io.BytesIO(pdf)).pages[0].mediabox
    assert (round(box.width), round(box.height)) == size
    numbers = [right for word, _, _, right, _ in words_with_boxes(pdf) if "psi" in word]
    assert len(numbers) >= 37
    assert max(numbers) < size[0] - 40 - 45  # the margin and the clause


def test_long_names_are_whole_and_clear_of_the_sheet():
    name = "Warehouse and offices " * 8 + "END"
    block = TitleBlock(firm=name, project=name, member="W" * 80, checked=name, stamp="OUT OF DATE")
    found = words_with_boxes(sheet_pdf(calculation(step(), name=""), block))
    ends = [bottom for word, *_, bottom in found if word == "END"]
    title_top = min(top for _, _, top, _, bottom in found if bottom - top > 14)
    assert len(ends) == 3
    assert max(ends) < title_top < max(ends) + 110


@pytest.mark.parametrize(
    "padding", ["\u2029\u2028\x85\u2800\u3164\u202e", "\ufdfd\u2e3b"], ids=["unseen", "wide"]
)
def test_no_name_pushes_a_mark_out_of_the_title_block(padding):
    name = f"X{padding * 99}"[:99] + "."
    names = dict.fromkeys(("firm", "project", "job_number", "by"), name)
    block = TitleBlock(**names, checked=f"{name} 2026-01-05 (imported)", stamp="FAILS")
    found = words_with_boxes(sheet_pdf(calculation(step(), name="B1"), block))
    tops = {word: top for word, _, top, *_ in found}
    assert max(tops["2026-01-05"], tops["(imported)"], tops["FAILS"]) < tops["B1:"] - 12


def test_a_name_keeps_the_joiners_that_spell_it():
    for name in ("می\u200cخواهم", "র\u200d্যাব", "Nguyễn"):
        assert one_line(f"\u200d {name}\u2029") == name


def test_a_heading_is_never_last_on_its_page():
    sections = [
        {"title": f"Part {i}", "blocks": [{"type": "heading", "text": "Detail"}, step()]}
        for i in range(40)
    ]
    pages = page_texts(sheet_pdf(calculation(sections=sections)))
    assert len(pages) > 2
    assert all(page.count("Part") == page.count("Detail") == page.count("Depth") for page in pages)


def test_names_in_other_scripts_and_markup_reach_the_page_and_its_properties():
    name = '</title>"); } 车库'
    pdf = sheet_pdf(calculation(step(), name=name), TitleBlock(by="Łukasz Дмитрий"))
    properties = PdfReader(io.BytesIO(pdf)).metadata
    assert (properties.title, properties.author) == (f"{name}: Beam", "Łukasz Дмитрий")
    assert '</title>"); }' in page_texts(pdf)[0]


def test_an_arabic_name_starts_at_the_right():
    words = words_with_boxes(sheet_pdf(calculation(step()), TitleBlock(project="برج X7")))
    left = {word: left for word, left, *_ in words}
    (arabic,) = (word for word in left if set(word) == set("برج"))
    assert left["X7"] < left[arabic]


def test_only_the_files_handed_over_get_into_a_pdf(tmp_path):
    Image.new("RGB", (7, 7)).save(tmp_path / "private.png")
    (tmp_path / "private.txt").write_text("private")
    logo = io.BytesIO()
    Image.new("RGB", (9, 9)).save(logo, "PNG")
    html = (
        f'<img src="logo.png"><img src="{(tmp_path / "private.png").as_uri()}">'
        f'<link rel="attachment" href="{(tmp_path / "private.txt").as_uri()}">'
    )
    reader = PdfReader(io.BytesIO(html_pdf(html, files={"logo.png": logo.getvalue()})))
    assert [image.image.size for image in reader.pages[0].images] == [(9, 9)]
    assert not reader.attachments


def test_merged_parts_are_numbered_as_one_document_where_a_sheet_numbers_itself():
    sheet = sheet_pdf(calculation(check()), BLOCK, page_numbers=False)
    parts = [Part(html_pdf("<p>Cover</p>"), numbered=False), Part(sheet, "B1"), Part(sheet, "B2")]
    merged = merge_pdfs(parts, title="Package A", page_numbers=True)
    numbers = [re.findall(r"Page \d+ of \d+", page) for page in page_texts(merged)]
    assert numbers == [[], ["Page 2 of 3"], ["Page 3 of 3"]]
    reader = PdfReader(io.BytesIO(merged))
    assert [item.title for item in reader.outline if not isinstance(item, list)] == ["B1", "B2"]
    assert reader.metadata.title == "Package A"
    assert b" no " not in re.sub(
        rb"(yes|no) +(yes|no) +\d+ +\d", b"", poppler("pdffonts", "-", pdf=merged)
    )

    def ink(pdf):
        return ImageOps.invert(page_image(pdf).crop((400, 750, 612, 792))).getbbox()

    stamped, own = merge_pdfs([sheet], page_numbers=True), sheet_pdf(calculation(check()), BLOCK)
    assert ink(stamped) == pytest.approx(ink(own), abs=1)


def test_threads_render_at_once():
    def render(number):
        return sheet_pdf(calculation(step(), check(), name=f"Member{number}"))

    with ThreadPoolExecutor(3) as threads:
        pdfs = list(threads.map(render, range(6)))
    for number, pdf in enumerate(pdfs):
        assert page_count(pdf) == 1
        assert f"Member{number}" in page_texts(pdf)[0]


def test_without_pango_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    with pytest.raises(PdfUnavailable) as refusal:
        sheet_pdf(calculation())
    for advice in ("apt install libpango", "dnf install", "brew install", "Windows", "browser"):
        assert advice in str(refusal.value)
