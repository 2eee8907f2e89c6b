from playwright.sync_api import expect

from designs.models.packages import Package


def test_members_are_issued_in_the_order_set_on_the_page(page, project, make_member):
    for name in ("B1", "B2", "B3", "B4"):
        make_member(name)
    page.goto(f"{project.get_absolute_url()}packages/new/")
    page.get_by_label("Purpose").fill("For permit")
    page.get_by_label("Place of B4").fill("1")
    page.keyboard.press("Enter")
    page.get_by_label("Move B1 down").click()
    page.keyboard.press("Enter")
    expect(page.locator("#sheets tbody th")).to_have_text(["B4", "B2", "B3", "B1"])

    page.get_by_label("Include B2").uncheck()
    page.get_by_label("Every sheet as a summary").check()
    expect(page.get_by_text("3 of 4 members picked")).to_be_visible()
    page.get_by_role("button", name="Issue package").click()
    expect(page.get_by_text("Rendering the sheets: 0 of 3")).to_be_visible()
    entries = Package.objects.get().entries.values_list("revision__name", "summary_only")
    assert list(entries) == [("B4", True), ("B3", True), ("B1", True)]
