from django.urls import reverse
from playwright.sync_api import expect


def test_a_refused_form_puts_the_cursor_at_the_fault(page):
    page.goto(reverse("project_create"))
    page.get_by_label("Project name").fill("Shed")
    page.get_by_label("Concrete strength").fill("4")
    page.get_by_role("button", name="Create project").click()
    expect(page.get_by_text("Did you mean 4 ksi?")).to_be_visible()
    expect(page.get_by_label("Concrete strength")).to_be_focused()


def test_a_slow_button_is_sent_and_cannot_be_pressed_twice(page, project, member):
    page.goto(project.get_absolute_url())
    page.route("**/act/", lambda route: route.fulfill(status=204))  # which leaves the page as it is
    page.get_by_label("Tick B1").check()
    with page.expect_request("**/act/") as sent:
        page.get_by_role("button", name="Recalculate…").click()
    assert "action=recalculate" in sent.value.post_data
    expect(page.get_by_role("button", name="Working…")).to_be_disabled()
