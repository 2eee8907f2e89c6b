from playwright.sync_api import expect

SCHEDULE = (
    "Level 2 beams\r\n"
    "name;kind;Ancho (in);h (in);Mu (kip-ft)\r\n"
    "B1;beam_section;12;20;123,2\r\n"
    "B2;beam_section;14;24,5;-210,5\r\n"
)


def test_a_schedule_with_a_header_to_map_is_imported_and_drawn_up(page, project):
    page.goto(project.get_absolute_url())
    page.get_by_role("link", name="Schedules", exact=True).click()
    page.get_by_role("link", name="Import a schedule").click()
    file = {"name": "level 2.csv", "mimeType": "text/csv", "buffer": SCHEDULE.encode("utf-16")}
    page.get_by_label("A CSV or xlsx file").set_input_files(file)
    page.get_by_role("button", name="Preview").click()

    expect(page.get_by_role("alert")).to_contain_text("2 of 2 rows have errors")
    expect(page.locator("#rows")).to_contain_text("Column C, Ancho")
    page.get_by_label("Read Ancho (in) as").select_option("b")
    page.get_by_role("button", name="Read again").click()
    expect(page.locator("#rows")).to_contain_text("b 14 in h 24.5 in Mu -210.5 kip·ft")

    confirm = page.get_by_role("button", name="Import 2 members")
    page.get_by_label("Unit of h (in)").fill("mm")
    expect(confirm).to_be_disabled()  # the rows shown are not those now asked for
    page.goto(page.url)
    assert not project.members.exists()
    confirm.click()
    expect(page.get_by_text("Imported: 2 new")).to_be_visible()

    page.get_by_role("link", name="Schedules", exact=True).click()
    expect(page.get_by_role("row", name="B2")).to_contain_text("14 × 24.5 in")
