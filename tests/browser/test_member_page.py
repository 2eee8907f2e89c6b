"""The member page under an engineer's hands."""

import re

import pytest
from playwright.sync_api import expect

from designs.models import Member

SCROLLED_SIDEWAYS = """() => [...document.querySelectorAll('#sheet, #sheet :is(div, td)')]
    .filter(each => each.scrollWidth > each.clientWidth + 2).map(each => each.textContent)"""


@pytest.fixture
def page(page, member):
    page.goto(member.get_absolute_url())
    return page


def field(page, name):
    return page.locator(f'[name="input-{name}"]')


def save(page):
    with page.expect_navigation():
        page.keyboard.press("Control+s")
    return Member.objects.get().current.inputs


def test_typing_is_echoed_and_never_disturbed(page):
    width = field(page, "b")
    width.fill("30 psi")
    expect(page.locator("#input-b-error")).not_to_be_empty()
    expect(page.locator("#verdict")).to_contain_text("Check the inputs")
    expect(page.locator("#sheet > *").first).to_have_css("opacity", "0.25")

    width.fill("30 mm")
    width.evaluate("input => input.setSelectionRange(2, 2)")
    page.keyboard.type("0")
    expect(page.locator("#input-b-echo")).to_have_text("= 11.811 in")
    expect(page.locator("#input-b-error")).to_be_empty()
    page.keyboard.type(".5")
    expect(width).to_have_value("300.5 mm")

    page.keyboard.press("Enter")
    expect(field(page, "h")).to_be_focused()
    assert save(page)["b"] == "300.5 mm"
    expect(field(page, "h")).to_be_focused()


def test_an_answer_that_typing_has_overtaken_is_dropped(page):
    field(page, "M_L").fill("20")
    expect(page.locator("#sheet")).to_contain_text("99.2")
    field(page, "M_L").evaluate(
        """input => {
            const typeOn = () => {
                input.value = "40";
                input.dispatchEvent(new Event("input", { bubbles: true }));
            };
            document.addEventListener("htmx:beforeOnLoad", typeOn, { once: true, capture: true });
            window.echoes = [];
            const echo = input.nextElementSibling;
            new MutationObserver(() => echoes.push(echo.textContent))
                .observe(echo, { childList: true });
        }"""
    )
    field(page, "M_L").fill("4")
    expect(page.locator("#sheet")).to_contain_text("131.2")
    expect(field(page, "M_L")).to_have_value("40")
    assert page.evaluate("echoes") == ["= 40 kip·ft"]


def test_the_sheet_on_show_is_the_one_that_the_server_last_sent(page):
    for name, typed in [("M_L", "36"), ("M_L", "200"), ("Vu", "40"), ("M_L", "1")]:
        with page.expect_response("**/preview/") as answer:
            field(page, name).fill(typed)
        expect(page.locator("#sheet-pane")).not_to_have_class(re.compile("pending"))
        sent, shown = page.evaluate(
            """html => [new DOMParser().parseFromString(html, "text/html"), document]
                .map(each => each.querySelector(".calc-sheet").outerHTML)""",
            answer.value.text(),
        )
        assert shown == sent


def test_without_an_answer_the_sheet_is_seen_to_be_stale(page):
    page.route("**/preview/", lambda route: route.abort())
    field(page, "M_L").fill("400")
    expect(page.locator("#connection")).to_contain_text("cannot be reached")
    expect(page.locator("#verdict .badge").first).to_have_css("opacity", "0.35")


def test_choices_show_their_fields_and_a_new_code_keeps_bare_numbers(page):
    expect(field(page, "hf")).to_be_hidden()
    field(page, "shape").select_option("T")
    expect(field(page, "hf")).to_be_visible()
    field(page, "shape").press("Enter")
    expect(field(page, "b")).to_be_focused()
    field(page, "shape").select_option(index=0)
    field(page, "bar").fill("#9")
    field(page, "b").fill("14")
    page.get_by_label("Code", exact=True).select_option("ACI 318M-19")
    expect(field(page, "b")).to_have_value("14 in")
    expect(page.locator("#input-b-echo")).to_have_text("= 355.6 mm")
    field(page, "h").fill("500")
    assert save(page)["h"] == "500 mm"


def test_an_expired_sign_in_leaves_the_form_alone(page):
    page.context.clear_cookies(name="sessionid")
    field(page, "M_L").fill("40")
    expect(page.locator("#connection")).to_contain_text("sign-in has expired")
    expect(field(page, "M_L")).to_have_value("40")


def test_typing_outlives_a_save_that_never_arrives(page, member):
    field(page, "M_L").fill("40")
    page.route(page.url, lambda route: route.abort(), times=1)
    with page.expect_event("framenavigated"):
        page.keyboard.press("Control+s")
    page.wait_for_load_state()  # of the browser's error page, which would race the next
    page.goto(member.get_absolute_url())
    expect(field(page, "M_L")).to_have_value("35 kip*ft")
    page.get_by_role("button", name="Bring them back").click()
    expect(page.locator("#sheet")).to_contain_text("131.2")
    page.wait_for_load_state()
    assert save(page)["M_L"] == "40 kip·ft"
    expect(page.locator("#recovery")).to_be_hidden()


def test_it_works_without_javascript(open_page, owner, member):
    page = open_page(owner, java_script_enabled=False)
    page.goto(member.get_absolute_url())
    field(page, "M_L").fill("40")
    field(page, "M_L").press("Enter")
    expect(page.locator("#sheet")).to_contain_text("131.2")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved as revision 2.")).to_be_visible()


def test_on_a_tablet_the_verdict_and_save_stay_in_view(page):
    for width, height in [(1024, 768), (768, 1024), (600, 900)]:
        page.set_viewport_size({"width": width, "height": height})
        field(page, "bar").focus()
        expect(page.locator("#verdict")).to_be_in_viewport(ratio=1)
        expect(page.locator("#save")).to_be_in_viewport(ratio=1)
        assert page.evaluate("document.documentElement.scrollWidth") == width
        assert page.evaluate(SCROLLED_SIDEWAYS) == []


class TestRows:
    @pytest.fixture
    def member(self, make_member):
        return make_member("B1", "beam", {"b": 14, "h": 24, "spans": "20 | 24", "w_D": 1})

    def test_spans_and_loads_are_edited_as_rows(self, page):
        page.get_by_role("button", name="Add span").click()
        page.keyboard.type("18")
        page.get_by_role("button", name="Remove span 1").click()
        expect(page.get_by_role("textbox", name=re.compile("^Span 2"))).to_have_value("18")

        page.get_by_role("button", name="Add load").click()
        field(page, "loads-case").select_option("L")
        field(page, "loads-type").select_option("point")
        field(page, "loads-span").fill("2")
        field(page, "loads-at").fill("6")
        field(page, "loads-value").fill("5")
        expect(field(page, "loads-value").locator("+ .echo")).to_have_text("= 5 kip")
        expect(field(page, "loads-start")).to_be_hidden()

        inputs = save(page)
        assert inputs["spans"] == ["24 ft", "18 ft"]
        assert inputs["loads"] == [
            {"case": "L", "type": "point", "span": "2", "value": "5 kip", "at": "6 ft"}
        ]
