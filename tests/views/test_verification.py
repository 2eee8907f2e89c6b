from designs.verification import worked_examples
from designs.verification.comparison import compare

EXAMPLE = worked_examples("wsd_beam")[0]


def test_the_page_sets_figures_side_by_side_and_says_who_is_responsible(client):
    page = client.get("/verification/wsd_beam/").text
    assert "The engineer of record remains responsible" in page
    assert "552.75 kip·in" in page
    assert "Differs" not in page


def test_a_figure_that_differs_or_is_missing_is_shown_as_such():
    expect = {"M_steel": "62.45 kN*m", "M_concrete": "600 kip*in", "no_such": 1}
    figures = compare(EXAMPLE | {"expect": expect, "checks": {"steel_stress": "pass"}}).figures
    assert [each.agrees for each in figures] == [True, False, False, False]
    assert figures[1].difference.startswith("-1.")  # the source has 589.4
