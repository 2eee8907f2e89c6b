from playwright.sync_api import expect


def test_a_row_a_table_and_a_drawing_each_take_a_comment(open_page, checker, member):
    page = open_page(checker)
    page.goto(member.get_absolute_url())
    for shape in ("tr", ".data", "figure"):
        line = page.locator(f"#sheet {shape}[data-line]").first
        line.hover()
        # By its place on the screen, which misses a button that is clipped or covered.
        pin = page.get_by_role("button", name="Comment on this line").bounding_box()
        page.mouse.click(pin["x"] + pin["width"] / 2, pin["y"] + pin["height"] / 2)
        expect(page.locator("[name=anchor]")).to_have_value(line.get_attribute("id"))
        page.get_by_role("button", name="Cancel").click()
