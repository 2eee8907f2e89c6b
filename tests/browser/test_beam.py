"""A continuous beam, from a new member to its PDF."""

import io
import re

from playwright.sync_api import expect
from pypdf import PdfReader


def test_a_two_span_beam_with_an_overhang(page, project):
    def field(name):
        return page.locator(f'[name="input-{name}"]')

    page.goto(project.get_absolute_url())
    page.get_by_text("Add member").first.click()
    page.get_by_role("link", name=re.compile(r"^Beam(?! section)")).first.click()
    drawing = page.locator("#sheet figure").first
    expect(drawing).to_contain_text("20 ft")

    for count, length in enumerate(("24", "6"), start=2):
        page.get_by_role("button", name="Add span").click()
        expect(field("spans")).to_have_count(count)
        field("spans").last.fill(length)
        expect(drawing).to_contain_text(f"{length} ft")

    for count, support in enumerate(("pin", "pin", "pin", "free"), start=1):
        if field("supports").count() < count:
            page.get_by_role("button", name="Add support").click()
        expect(field("supports")).to_have_count(count)
        field("supports").last.select_option(support)

    page.get_by_role("button", name="Add load").click()
    field("loads-case").select_option("L")
    field("loads-type").select_option("point")
    for name, typed in {"span": "3", "at": "6", "value": "5"}.items():
        field(f"loads-{name}").fill(typed)
    expect(drawing).to_contain_text("L: 5 kip")
    expect(page.locator("#verdict")).to_contain_text("Pass")

    page.get_by_role("button", name="Save", exact=True).click()
    link = page.get_by_role("link", name="PDF of revision 1")
    pdf = page.request.get(link.evaluate("link => link.href"), timeout=90_000)
    pages = PdfReader(io.BytesIO(pdf.body())).pages
    text = " ".join(" ".join(each.extract_text() for each in pages).split())
    # Over the last support: (1.2 × 1.275 + 1.6 × 1.2) × 6²/2 + 1.6 × 5 × 6 = 110.1 kip·ft.
    for expected in ("Continuous beam", "20 + 24 + 6 ft", "Support 3, top", "110.1"):
        assert expected in text
