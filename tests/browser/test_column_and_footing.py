"""A biaxial column and its footing, from empty forms to their PDFs."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

COLUMN = {
    "b": "18",
    "h": "24",
    "P_D": "300",
    "P_L": "200",
    "Mx_D": "120",
    "Mx_L": "100 k-ft",
    "My_D": "40",
    "My_L": "50",
    "bar": "#9",
}
FOOTING = {"column_b": "18", "column_h": "24", "P_D": "300", "P_L": "200", "q_allowable": "5 ksf"}


def design(page, project, kind, typed, shown):
    """Add a member, wait until its sheet shows something, save it, and read its PDF."""
    page.goto(project.get_absolute_url())
    page.get_by_text("Add member").first.click()
    page.locator(f'a[href*="{kind}"]:not([href*="wsd"]):visible').first.click()
    for name, text in typed.items():
        page.locator(f"#input-{name}").fill(text)
    expect(page.locator("#sheet")).to_contain_text(shown)
    expect(page.locator("#verdict")).to_contain_text("Pass")
    page.get_by_role("button", name="Save", exact=True).click()
    link = page.get_by_role("link", name="PDF of revision 1").evaluate("link => link.href")
    pages = PdfReader(io.BytesIO(page.request.get(link).body())).pages
    return " ".join(" ".join(each.extract_text() for each in pages).split())


def test_a_biaxial_column_and_its_footing(page, project):
    # 1.2D + 1.6L gives 680 kip, with 304 and 128 kip·ft, whose resultant is 329.8.
    column = design(page, project, "column", COLUMN, "329.8")
    for expected in ("1.2D + 1.6L", "680", "329.8", "-#9", "Interaction diagram", "neutral axis"):
        assert expected in column

    # 500 kip on 5 ksf needs 10 ft square, which puts 680 kip at 6800 psf.
    footing = design(page, project, "footing", FOOTING, "6800")
    for expected in ("10 ft", "680", "Punching"):
        assert expected in footing
