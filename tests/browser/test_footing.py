"""A footing, from the form to its PDF."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

TYPED = {"B": "7", "P_D": "185", "P_L": "150", "M_D": "40", "q_allowable": "4 ksf", "depth": "5"}


def test_a_footing_is_designed_and_printed(page, project):
    page.goto(project.get_absolute_url())
    page.get_by_text("Add member").first.click()
    page.get_by_role("link", name="Footing").first.click()
    expect(page.locator("#verdict")).to_contain_text("Pass")
    for name, typed in TYPED.items():
        page.locator(f"#input-{name}").fill(typed)
    expect(page.locator("#sheet")).to_contain_text("Net allowable pressure")
    expect(page.locator("#sheet")).to_contain_text("Rectangular spread footing")
    expect(page.locator("#verdict")).to_contain_text("Pass")

    page.get_by_role("button", name="Save", exact=True).click()
    link = page.get_by_role("link", name="PDF of revision 1").evaluate("link => link.href")
    pdf = PdfReader(io.BytesIO(page.request.get(link).body()))
    text = " ".join(" ".join(each.extract_text() for each in pdf.pages).split())
    for expected in ("335 kip", "central band", "Punching shear", "Safety against overturning"):
        assert expected in text
