import pytest
from django.urls import reverse
from playwright.sync_api import expect
from pypdf import PdfReader

from designs.services import jobs, proposals

SCHEDULE = (
    "name,kind,spans,b,h,height,q_D,q_L,column_b,column_h,q_allowable,P_D\n"
    "S1,slab,10 ft,,6 in,,25 psf,60 psf,,,,\n"
    "B1,beam,20 ft,12 in,24 in,,,,,,,\n"
    "C1,column,,12 in,12 in,10 ft,,,,,,\n"
    "F1,footing,,,,,,,12 in,12 in,2000 psf,1 kip\n"
)


def row(page, name):
    return page.get_by_role("row").filter(has=page.get_by_role("link", name=name, exact=True))


def link(page, project, source, target, reaction, times, *answers):
    page.goto(reverse("member_links", args=[project.members.get(name=target).pk]))
    page.get_by_label("From", exact=True).select_option(label=source)
    for choice in (reaction, *answers):
        page.get_by_label(choice).check()
    page.get_by_label("Multiplier").fill(times)
    page.get_by_role("button", name="Link the load").click()
    expect(page.get_by_text(f"{target} is at revision 2")).to_be_visible()


def test_a_heavier_slab_grows_the_footing_and_the_package_is_issued(page, project, monkeypatch):
    monkeypatch.setattr(proposals, "STEP_SECONDS", 0)  # as a large project goes, step by step
    page.goto(project.get_absolute_url())
    page.get_by_role("link", name="Import a schedule").click()
    file = {"name": "frame.csv", "mimeType": "text/csv", "buffer": SCHEDULE.encode()}
    page.get_by_label("A CSV or xlsx file").set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    jobs.run_waiting()
    page.get_by_role("button", name="Import 4 members").click()
    expect(page.get_by_text("Imported: 4 new")).to_be_visible()

    link(page, project, "S1 (slab)", "B1", "Support 1: D 0.5 kip/ft, L 0.3 kip/ft", "2")
    link(page, project, "B1 (beam)", "C1", "Support 1: D 13 kip, L 6 kip", "4")
    link(page, project, "C1 (column)", "F1", "Base: D 53.5 kip, L 24 kip", "1", "Clear them")

    page.goto(project.get_absolute_url())
    expect(row(page, "F1")).to_contain_text("6.25 × 6.25 ft")  # √(77.5 kip / 2 ksf) = 6.22 ft
    page.get_by_role("link", name="S1", exact=True).click()
    page.locator("#input-q_L").fill("125")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved as revision 2")).to_be_visible()

    page.get_by_role("link", name="Linked loads", exact=True).click()
    expect(page.get_by_label("Load path")).to_contain_text("Footing · out of date")
    page.goto(project.get_absolute_url())
    expect(row(page, "F1")).to_contain_text("Out of date")
    page.locator(".notice").get_by_role("button", name="Recalculate").click()
    expect(row(page, "F1")).to_contain_text("→ 7.25 × 7.25 ft")  # √(103.5 / 2) = 7.19
    page.get_by_role("button", name="Save 3 new revisions").click()
    expect(row(page, "F1")).to_contain_text("✓ Pass")

    page.get_by_label("Tick all on this page").check()
    page.get_by_role("button", name="Package…").click()
    page.get_by_role("button", name="Next").click()
    page.get_by_label("Purpose").fill("For permit")
    page.get_by_label("Every sheet as a summary").check()
    page.get_by_role("button", name="Issue package").click()
    page.wait_for_url("**/packages/*-*/")
    jobs.run_waiting()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").click()
    pages = PdfReader(download.value.path()).pages
    text = " ".join(" ".join(each.extract_text() for each in pages).split())
    for expected in ("7.25 × 7.25 ft", "S1, support 1, revision 2", "C1, base, revision 3 50 kip"):
        assert expected in text
    assert "out of date" not in text.lower()


@pytest.mark.parametrize("javascript", [True, False])
def test_the_table_is_searched_and_its_members_deleted(
    open_page, owner, project, make_member, javascript
):
    for name in ("B1", "B2", "B3", "Lintel"):
        make_member(name)
    page = open_page(owner, java_script_enabled=javascript)
    page.goto(project.get_absolute_url())
    page.get_by_label("Search members").fill("b")
    if not javascript:
        page.get_by_role("button", name="Filter").click()
    expect(page.get_by_text("3 of 4 members")).to_be_visible()
    if javascript:
        page.get_by_label("Tick B1").click()
        page.get_by_label("Tick B3").click(modifiers=["Shift"])
    else:
        page.get_by_label("All 3 that match").check()
    page.get_by_role("button", name="Delete…").click()
    expect(page.get_by_text("B1, B2, B3")).to_be_visible()
    page.get_by_role("button", name="Delete", exact=True).click()
    expect(page.get_by_text("0 of 1 member")).to_be_visible()
