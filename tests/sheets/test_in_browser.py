import pytest

from designs.sheets import TitleBlock, document_html
from tests.support.sheets import calculation, examples, page_texts, step

OVERFLOWING = """() => [...document.querySelectorAll('.lines td, .lines th, figure, .leaf')]
    .filter(cell => cell.scrollWidth > cell.clientWidth + 2).map(cell => cell.textContent)"""
TOUCHING_LABELS = """() => [...document.querySelectorAll('figure > svg')].flatMap(svg => {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll('g')]
        .map(g => [g.textContent, g.getBoundingClientRect()]);
    const shared = (a, b, low, high) => Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
    const touch = (a, b) => shared(a, b, 'left', 'right') > 3 && shared(a, b, 'top', 'bottom') > 4;
    const cut = box => box.left < frame.left - 2 || box.right > frame.right + 2;
    return labels
        .filter(([, box], i) => cut(box) || labels.slice(0, i).some(([, b]) => touch(box, b)))
        .map(([text]) => text);
})"""


@pytest.fixture
def blank_page(browser):
    page = browser.new_page()
    yield page
    page.close()


def test_every_example_fits_a_narrow_pane_with_its_labels_apart(blank_page):
    blank_page.set_viewport_size({"width": 616, "height": 800})
    blank_page.set_content(document_html(examples()))
    blank_page.evaluate("document.fonts.ready")
    assert blank_page.evaluate(OVERFLOWING) == []
    assert blank_page.evaluate(TOUCHING_LABELS) == []


def test_a_browser_prints_the_title_block_on_every_page(blank_page):
    block = TitleBlock(project="Garage", stamp="OUT OF DATE")
    blank_page.set_content(document_html(calculation(*[step()] * 100), block))
    pages = page_texts(blank_page.pdf(prefer_css_page_size=True))
    assert len(pages) > 1
    assert sum(page.count("Depth") for page in pages) == 100
    for number, page in enumerate(pages, 1):
        assert "Garage" in page
        assert f"Page {number} of {len(pages)}" in page
