from django.urls import reverse
from playwright.sync_api import expect

TABS = ("load_path", "schedules", "quantities", "package_new", "collaborators", "project_settings")


def test_pages_fit_a_phone_and_the_verdicts_are_in_view(open_page, owner, project, member):
    page = open_page(owner, viewport={"width": 375, "height": 740})
    urls = [reverse(name, args=[project.pk]) for name in TABS]
    for url in ("/", member.get_absolute_url(), *urls, project.get_absolute_url()):
        page.goto(url)
        assert page.evaluate("document.documentElement.scrollWidth") == 375, url
    expect(page.get_by_text("✓ Pass")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("link", name="Settings")).to_be_in_viewport(ratio=1)
    page.get_by_text("Add member").click()
    expect(page.get_by_role("link", name="Beam section")).to_be_in_viewport(ratio=1)
