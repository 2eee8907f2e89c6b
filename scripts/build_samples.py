"""Make the README's screenshot and sample PDF, by using a fresh server as an engineer would.

Needs the test dependencies, and Chromium on the path or in RCWEB_CHROMIUM.
"""

import os
import secrets
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

DOCS = Path(__file__).resolve().parent.parent / "docs"
PROJECT = {
    "name": "Example project",
    "job_number": "EX-1",
    "firm": "Example firm",
    "fc": "4000 psi",
    "fy": "Grade 60",
}
BEAM = {"b": "12", "h": "1'-4\"", "d": "13 1/2", "M_D": "56 k-ft", "M_L": "35", "bar": "#10"}


@contextmanager
def _first_account_link() -> Iterator[str]:
    ours = ("RCWEB_", "DATABASE_URL")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    with tempfile.TemporaryDirectory() as data:
        serve = [sys.executable, "-m", "rcweb", "serve", "--port", "0", "--data", data]
        with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True, env=environment) as server:
            try:
                lines = map(str.strip, server.stdout or ())
                yield next(line for line in lines if line.startswith("http"))
            finally:
                server.terminate()


def _submit(page: Page, fields: dict[str, str], button: str) -> None:
    for name, value in fields.items():
        page.fill(f'[name="{name}"]', value)
    with page.expect_navigation():
        page.get_by_role("button", name=button).click()


def _sign_up(page: Page, link: str, name: str) -> None:
    page.goto(link)
    account = {"name": name, "email": f"{name}@example.com", "password1": secrets.token_hex()}
    _submit(page, account, "Create account")


def _design(page: Page) -> str:
    """Returns the link that invites a checker, and leaves the page at the saved beam."""
    page.get_by_role("link", name="New project").click()
    page.select_option('[name="code"]', "ACI 318-11")
    _submit(page, PROJECT, "Create project")
    project = page.url
    page.get_by_role("link", name="People").click()
    page.select_option("#id_role", "checker")
    _submit(page, {}, "Create invitation")
    invitation = page.locator("input[readonly]").input_value()
    page.goto(f"{project}new/beam_section/")
    _submit(page, {f"input-{name}": value for name, value in BEAM.items()}, "Save")
    return invitation


def main() -> None:
    names = (os.environ.get("RCWEB_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    chromium = next(filter(None, map(shutil.which, names)), None)
    with _first_account_link() as link, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        designer = browser.new_page(viewport={"width": 1440, "height": 900})
        checker = browser.new_page()
        _sign_up(designer, link, "Designer")
        _sign_up(checker, _design(designer), "Checker")
        checker.goto(designer.url)
        checker.locator("summary", has_text="Sign").click()
        _submit(checker, {}, "Sign revision 1")
        designer.reload()
        designer.mouse.move(0, 0)
        designer.evaluate("document.fonts.ready")
        designer.locator("#sheet figure").first.evaluate("drawing => drawing.scrollIntoView()")
        designer.locator("#sheet-scroller").evaluate("pane => pane.scrollBy(0, -8)")
        designer.screenshot(path=DOCS / "screenshot.png")
        pdf = designer.request.get(f"{designer.url}revisions/1/sheet.pdf")
        if not pdf.body().startswith(b"%PDF"):
            sys.exit("The server gave no PDF. Is Pango installed?")
        (DOCS / "sample.pdf").write_bytes(pdf.body())


if __name__ == "__main__":
    main()
