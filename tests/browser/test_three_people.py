"""An owner, an editor and a checker take one member from an invitation to an issued package."""

from io import BytesIO

from playwright.sync_api import expect
from pypdf import PdfReader

from designs.services.jobs import run_waiting
from tests.conftest import PASSWORD


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def join(owner, newcomer, role):
    owner.get_by_label("Role", exact=True).select_option(role.lower())
    with owner.expect_navigation():
        press(owner, "Create invitation")
    link = owner.get_by_label("Invitation link").input_value()
    newcomer.goto(link)
    newcomer.get_by_label("Full name").fill(role)
    newcomer.get_by_label("Email").fill(f"{role}@example.com")
    newcomer.get_by_label("Password").fill(PASSWORD)
    press(newcomer, "Create account and join")
    expect(newcomer.get_by_role("heading", name="Warehouse")).to_be_visible()
    assert newcomer.request.get(link).status == 404


def save(page, revision):
    press(page, "Save")
    expect(page.get_by_text(f"Saved as revision {revision}.")).to_be_visible()


def download(page):
    with page.expect_download() as started:
        page.get_by_role("link", name="Download PDF").click()
    return started.value.path()


def edit_at_the_same_time(owner, editor):
    owner.locator("#input-b").fill("14 in")
    editor.locator("#input-M_L").fill("38 k-ft")
    save(owner, 2)
    press(editor, "Save")
    expect(editor.locator("#conflict tbody tr")).to_contain_text(["14 in", "38 k-ft"])
    press(editor, "Combine both")
    expect(editor.locator("#input-b")).to_have_value("14 in")
    expect(editor.locator("#input-M_L")).to_have_value("38 k-ft")
    save(editor, 3)


def comment_and_sign(editor, checker):
    editor.locator("summary", has_text="Send for checking").click()
    editor.get_by_label("Checker").select_option(label="Checker")
    press(editor, "Send")
    expect(editor.locator("#review")).to_contain_text("your own work")

    checker.goto("/")
    checker.locator(".waiting").get_by_role("link", name="B1").click()
    line = checker.locator("#sheet [data-line]", has_text="Factored moment").first
    line.hover()
    press(checker, "Comment on this line")
    checker.keyboard.type("Is <b>storage</b> included?")
    checker.get_by_role("button", name="Comment", exact=True).dblclick()
    pinned = f"[id='{line.get_attribute('id')}'] + .pinned article"
    expect(checker.locator(pinned)).to_contain_text("Is <b>storage</b> included?")

    editor.goto("/")
    editor.locator(".waiting").get_by_role("link", name="B1").click()
    expect(editor.locator(pinned)).to_be_in_viewport()
    editor.get_by_placeholder("Reply").fill("It is.")
    press(editor, "Resolve")
    expect(editor.get_by_text("1 resolved comment")).to_be_attached()

    checker.reload()
    checker.locator("summary", has_text="Sign").click()
    press(checker, "Sign revision 3")
    expect(checker.locator("#review")).to_contain_text("Checker signed revision 3")
    expect(checker.locator("#sheet")).not_to_contain_text("DRAFT")


def issue(owner, project):
    """Gives the package's read-only link."""
    owner.goto(project.get_absolute_url())
    owner.get_by_role("link", name="Packages").click()
    owner.get_by_role("link", name="New package").click()
    owner.get_by_label("Purpose").fill("For permit")
    press(owner, "Issue package")
    expect(owner.get_by_role("progressbar")).to_be_visible()
    run_waiting()
    press(owner, "Create link")
    return owner.get_by_label("Read-only link").input_value()


def test_three_people_issue_a_package_that_nobody_can_change(page, open_page, project, member):
    owner, editor, checker, public = page, open_page(), open_page(), open_page()
    owner.goto(project.get_absolute_url())
    owner.get_by_role("link", name="People").click()
    join(owner, editor, "Editor")
    join(owner, checker, "Checker")

    for person in (owner, editor):
        person.goto(member.get_absolute_url())
    edit_at_the_same_time(owner, editor)
    comment_and_sign(editor, checker)

    public.goto(issue(owner, project))
    held = download(public)
    text = " ".join(each.extract_text() for each in PdfReader(BytesIO(held.read_bytes())).pages)
    assert "128" in text  # 1.2 × 56 + 1.6 × 38
    assert "Checker 20" in text  # and the rest of the date

    editor.locator("#input-M_L").fill("30 k-ft")
    save(editor, 4)
    expect(editor.locator("#review")).to_contain_text("Edited since check")
    expect(editor.locator("#sheet")).to_contain_text("DRAFT")

    assert download(public).read_bytes() == download(owner).read_bytes() == held.read_bytes()
    public.get_by_label("The PDF that you hold").set_input_files(held)
    press(public, "Compare")
    expect(public.get_by_role("status")).to_contain_text("is this package, byte for byte")
    public.goto(member.get_absolute_url())
    expect(public.get_by_role("heading", name="Sign in")).to_be_visible()
