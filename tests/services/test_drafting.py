from designs.services.drafting import Entry, project_entries, quantity_tables, schedule_tables
from designs.services.members import delete_members

# ASTM A615: #8 weighs 2.670 lb/ft and #3 0.376 lb/ft.
FOOT, POUND, CUBIC_FOOT = 0.3048, 0.45359237, 0.028316846592


def measured(name, cubic_feet, bars, kind="beam_section", basis="member", warning=""):
    weights = {"#8": 2.670, "#3": 0.376}
    lengths = [
        {"size": size, "length_m": feet * FOOT, "mass_kg": feet * weights[size] * POUND}
        for size, feet in bars.items()
    ]
    takeoff = {"basis": basis, "concrete_m3": cubic_feet * CUBIC_FOOT, "bars": lengths}
    return Entry(name, kind, 1, warning, {"Size": "any"}, takeoff | {"omits": ["laps"]})


def text(table):
    return [[str(cell) for cell in row] for row in (*table.rows, table.total) if row]


TWO = [measured("B1", 54, {"#8": 100, "#3": 250}), measured("B2", 13.5, {"#8": 400})]


def test_quantities_add_up_by_kind_by_bar_and_by_member():
    by_kind, by_bar, by_member = quantity_tables(TWO, "ACI 318-19")
    assert text(by_kind)[-1] == ["Total", "2", "2.50", "1,429"]
    assert text(by_bar) == [["#3", "250", "94"], ["#8", "500", "1,335"], ["Total", "", "1,429"]]
    assert by_member.columns == ["Mark", "Concrete (yd³)", "Steel (lb)", "#3 (lb)", "#8 (lb)"]
    assert text(by_member)[:2] == [
        ["B1", "2.00", "361", "94", "267"],
        ["B2", "0.50", "1,068", "", "1,068"],
    ]
    assert "Beam section, left out: laps." in by_kind.notes


def test_quantities_follow_the_projects_units():
    by_kind = quantity_tables(TWO, "ACI 318M-19")[0]
    assert by_kind.columns[2:] == ["Concrete (m³)", "Steel (kg)"]
    assert text(by_kind)[-1] == ["Total", "2", "1.91", "648"]


def test_what_is_not_in_the_total_is_named():
    strip = measured("S1", 27, {"#3": 1000}, basis="per foot of width")
    section = Entry("X1", "beam_section", 1, "", {"Size": "any"}, None)
    by_kind, *_, strips = quantity_tables([*TWO, strip, section], "ACI 318-19")
    assert text(by_kind)[-1] == ["Total", "2", "2.50", "1,429"]
    assert [note[-3:] for note in by_kind.notes if note.startswith("Not counted")] == ["X1.", "S1."]
    assert strips.title == "Quantities per foot of width"
    assert text(strips) == [["S1", "1.0000", "376.00", "376.00"]]


def test_a_schedule_has_each_heading_that_any_member_fills():
    rows = [{"Size": "a", "Top": "", "Ties": "t"}, {"Size": "b", "Side": "s", "Ties": "u"}]
    entries = [Entry(f"B{n}", "beam_section", 2, "", row, None) for n, row in enumerate(rows)]
    [table] = schedule_tables(entries)
    assert table.columns == ["Mark", "Size", "Side", "Ties", "Rev."]
    assert text(table) == [["B0", "a", "", "t", "2"], ["B1", "b", "s", "u", "2"]]


def test_a_failing_or_out_of_date_member_is_never_listed_as_sound(
    project, owner, make_member, edit
):
    _, failing, stale, deleted = (make_member(f"B{n}") for n in range(4))
    edit(failing, bars="2-#4")
    delete_members(project, [deleted], owner)
    project.members.filter(pk=stale.pk).update(out_of_date=True)
    [table] = schedule_tables(project_entries(project))
    assert [row[-1] for row in table.rows] == ["", "FAILS", "OUT OF DATE"]
    assert table.marked == {1, 2}
    by_kind = quantity_tables([measured("B1", 1, {}, warning="FAILS")], project.code)[0]
    assert "Counted, although failing or out of date: B1." in by_kind.notes
