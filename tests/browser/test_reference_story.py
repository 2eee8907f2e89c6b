"""From nothing to the reference sheet's PDF, on `rcweb serve` from a wheel outside the checkout."""

import io
import json
import os
import re
import subprocess
import sys
import threading
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.conftest import PASSWORD

CHECKOUT = Path(__file__).parents[2]
TYPED = {"b": "12", "h": "16", "d": "13 1/2", "M_D": "56 k-ft", "M_L": "35", "bar": "#10"}


@pytest.fixture
def installed(tmp_path):
    """Arguments for a process that imports rcweb from the unpacked wheel."""
    (wheel,) = WheelBuilder(str(CHECKOUT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    ours = ("RCWEB_", "DATABASE_URL", "DJANGO_")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return {"cwd": tmp_path / "site", "env": environment, "text": True}


@pytest.fixture
def first_account_link(installed, tmp_path):
    command = [sys.executable, "-m", "rcweb", "serve", "--port", "0", "--data", tmp_path / "data"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, **installed) as server:
        watchdog = threading.Timer(120, server.terminate)
        watchdog.start()
        try:
            yield next(line.strip() for line in server.stdout if line.strip().startswith("http"))
        finally:
            watchdog.cancel()
            server.terminate()
    assert server.returncode == 0


def test_the_wheel_calculates_with_its_own_templates_and_fonts(installed, tmp_path):
    member = {"kind": "load_combination", "code": "ACI 318-19", "inputs": {"D": 10, "L": 5}}
    (tmp_path / "member.json").write_text(json.dumps(member))
    script = "import designs.assets as a, rcweb.cli as c; print(a.STATIC_DIR); c.main()"
    calc = ["calc", tmp_path / "member.json", "--html", tmp_path / "sheet.html"]
    printed = subprocess.check_output([sys.executable, "-c", script, *calc], **installed)
    assert Path(printed.splitlines()[0]).is_relative_to(tmp_path.resolve())
    assert "data:font/ttf" in (tmp_path / "sheet.html").read_text(encoding="utf-8")


def test_the_reference_story(browser, first_account_link):
    with browser.new_context() as context:
        page, missing = context.new_page(), []
        page.on("response", lambda response: response.status >= 400 and missing.append(response))

        page.goto(first_account_link)
        page.locator("[name=name]").fill("Engineer")
        page.locator("[name=email]").fill("engineer@example.com")
        for password in page.locator("[type=password]").all():
            password.fill(PASSWORD)
        page.keyboard.press("Enter")

        page.get_by_role("link", name="New project").click()
        page.get_by_label("Project name").fill("Warehouse")
        page.get_by_label("Code", exact=True).select_option("ACI 318-11")
        page.get_by_label("Concrete strength").fill("4000")
        page.get_by_label("Yield strength", exact=True).fill("Grade 60")
        page.get_by_role("button", name="Create project").click()

        page.get_by_text("Add member").first.click()
        page.get_by_role("link", name="Beam section").first.click()
        expect(page.locator("#verdict")).to_contain_text("Pass")
        for name, typed in TYPED.items():
            page.locator(f"#input-{name}").select_text()
            page.locator(f"#input-{name}").press_sequentially(typed)
        expect(page.locator("#verdict")).to_contain_text("Pass 0.93")
        expect(page.locator("#sheet")).to_contain_text("123.2")

        page.get_by_role("button", name="Save", exact=True).click()
        with context.expect_event("response", lambda each: each.url.endswith(".pdf")) as opened:
            page.get_by_role("link", name="PDF of revision 1").click()
        # The browser's viewer keeps the bytes to itself.
        pdf = PdfReader(io.BytesIO(page.request.get(opened.value.url).body()))
        assert page.request.get(re.sub(r"/members/.*", "/healthz", page.url)).status == 200

    text = " ".join(" ".join(each.extract_text() for each in pdf.pages).split())
    for expected in ("Warehouse", "ACI 318-11", "123.2", "2.32", "2-#10", "0.326"):
        assert expected in text
    assert "tension-controlled" in text.lower()
    assert missing == []
