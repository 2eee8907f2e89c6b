"""Expected loads are by statics: wℓ/2 on a simple span, and the three-moment equation on two."""

import pytest

from designs.models.links import Link
from designs.services import proposals
from designs.services.drafts import Draft, work
from designs.services.example import start_example
from designs.services.linking import remove_link, save_link
from designs.services.members import delete_members, duplicate_member, rename_member, restore_member
from designs.services.refusal import Refused
from designs.sheets import sheet_html
from tests.support.projects import BEAM, COLUMN, FOOTING, LOADED_BEAM, SLAB, stale


@pytest.fixture
def link(owner):
    def make(source, target, support="1", replace_own=False, **more):
        made = Link(source=source, target=target, support=support, **more)
        save_link(made, owner, replace_own=replace_own)
        return made

    return make


@pytest.fixture
def slab(make_member):
    return make_member("S1", "slab", SLAB)


@pytest.fixture
def beam(make_member):
    return make_member("B1", "beam", LOADED_BEAM)


@pytest.fixture
def column(make_member):
    return make_member("C1", "column", COLUMN)


@pytest.fixture
def footing(make_member):
    return make_member("F1", "footing", FOOTING)


@pytest.fixture
def chain(link, slab, beam, column, footing):
    link(slab, beam, multiplier=2, replace_own=True)
    link(beam, column, multiplier=4)
    link(column, footing, "base", replace_own=True)


@pytest.fixture
def recalculate(project, owner):
    def run(*members):
        chosen = members or project.members.live().filter(out_of_date=True)
        proposal = proposals.propose_recalculation(project, owner, chosen)
        return proposals.accept(proposal, owner)

    return run


def loads(member):
    member.refresh_from_db()
    inputs = member.current.effective_inputs
    return {name: raw for name, raw in inputs.items() if name[:2] in ("w_", "P_")}


def rows(member):
    blocks = (
        each for section in member.current.calculation["sections"] for each in section["blocks"]
    )
    (table,) = (each for each in blocks if each.get("caption", "").startswith("Linked loads"))
    return [" ; ".join(row).replace("\xa0", " ") for row in table["rows"]]


def faults(member):
    member.refresh_from_db()
    return " ".join(proposals.faults_of(work(member, Draft.of(member.current)).calculation))


def notes(member):
    return " ".join(member.current.calculation["not_checked"])


def test_loads_go_down_the_chain_by_case(chain, beam, column, footing):
    assert loads(beam) == {"w_D": "1 kip/ft", "w_L": "0.6 kip/ft"}
    assert loads(column) == {"P_D": "40 kip", "P_L": "24 kip"}
    assert loads(footing) == {"P_D": "41.5 kip", "P_L": "24 kip"}
    assert stale() == set()


def test_the_sheet_shows_the_sum_with_typed_loads_and_each_sources_revision(
    link, slab, beam, make_member, edit
):
    roof = make_member("S2", "slab", {"spans": "8 ft", "h": "6 in", "q_S": "50 psf"})
    edit(roof, q_S="25 psf")
    link(slab, beam, multiplier=2)
    link(roof, beam, "2")
    assert rows(beam) == [
        "D ; S1, support 1, revision 1 ; 2 × 0.5 kip/ft ; 1 kip/ft ; in $w_D$",
        "D ; S2, support 2, revision 2 ; 0.3 kip/ft ; 0.3 kip/ft ; in $w_D$",
        "D ; Typed on this member ;  ; 1 kip/ft ; in $w_D$",
        "D ; Sum ;  ; 2.3 kip/ft ; = $w_D$",
        "L ; S1, support 1, revision 1 ; 2 × 0.3 kip/ft ; 0.6 kip/ft ; in $w_L$",
        "L ; Typed on this member ;  ; 0.5 kip/ft ; in $w_L$",
        "L ; Sum ;  ; 1.1 kip/ft ; = $w_L$",
        "S ; S2, support 2, revision 2 ; 0.1 kip/ft ; 0.1 kip/ft ; in $w_S$",
    ]
    assert beam.current.inputs["w_D"] == "1 kip/ft"
    assert "S2, support 2" in sheet_html(beam.current.calculation, summary_only=True)


def test_working_again_adds_nothing_twice(link, slab, beam, edit):
    link(slab, beam)
    assert edit(beam).number == 2
    edit(beam, b="14 in")
    assert loads(beam)["w_D"] == "1.5 kip/ft"


def test_placed_loads_join_the_typed_rows(link, slab, beam, make_member):
    own = {"case": "D", "type": "point", "value": "4 kip", "at": "10 ft"}
    girder = make_member("G1", "beam", BEAM | {"loads": [own]})
    link(beam, girder, span=1, at="5 ft", multiplier=2)
    link(slab, girder, span=1, start="12 ft")
    left, right = girder.current.calculation["reactions"]
    assert left["cases"] == pytest.approx({"D": 2 + 20 * 0.75 + 4 * 0.2, "L": 7.5 + 2.4 * 0.2})
    assert right["cases"]["D"] == pytest.approx(2 + 20 * 0.25 + 4 * 0.8)
    assert rows(girder)[0].endswith("20 kip ; as load 2, span 1 at 5 ft")
    assert girder.current.inputs["loads"] == [own]


def test_units_are_converted_between_systems(link, beam, make_member):
    metric = make_member("C1", "column", {"b": "300", "h": "300", "P_D": "100"}, "ACI 318M-19")
    link(beam, metric)
    assert loads(metric) == {"P_D": "144.482 kN", "P_L": "22.2411 kN"}
    assert rows(metric)[0].startswith("D ; B1, support 1, revision 1 ; 10 kip ; 44.48 kN")


def test_live_load_is_taken_in_its_worst_pattern(link, make_member, column):
    link(make_member("B1", "beam", LOADED_BEAM | {"spans": "20 ft | 20 ft"}), column)
    assert loads(column) == {"P_D": "7.5 kip", "P_L": "4.375 kip"}  # 3/8 and 7/16 of wℓ
    assert "Uplift" not in notes(column)


def test_uplift_keeps_its_sign_but_live_load_never_relieves(link, make_member, beam, column):
    tip = {"type": "point", "span": 2, "at": "5 ft"}
    overhang = {
        "spans": "20 ft | 5 ft",
        "supports": "pin | pin | free",
        "loads": [tip | {"case": "D", "value": "4 kip"}, tip | {"case": "L", "value": "8 kip"}],
    }
    link(beam, column)
    link(make_member("B2", "beam", BEAM | overhang), column)
    assert loads(column) == {"P_D": "9 kip", "P_L": "5 kip"}
    assert "Uplift from B2, support 1" in notes(column)
    assert "L = -2\xa0kip" in notes(column)


def test_what_a_link_does_not_bring_is_noted(link, make_member, footing):
    column = make_member("C1", "column", {"b": "12 in", "h": "12 in", "Mx_D": "5 kip*ft"})
    link(make_member("B1", "beam", LOADED_BEAM | {"supports": "fixed | pin"}), column)
    link(column, footing, "base")
    assert "The moment from B1, support 1" in notes(column)
    assert "own weight" in notes(column)
    assert "The moment from C1, base" in notes(footing)


@pytest.mark.parametrize(
    ("kind", "inputs", "support"),
    [
        ("beam", BEAM | {"wu": "2 kip/ft", "self_weight": "true"}, "1"),
        ("column", COLUMN | {"Pu": "100 kip"}, "base"),
    ],
)
def test_a_factored_load_is_not_handed_on(link, make_member, footing, kind, inputs, support):
    with pytest.raises(Refused, match="factored load cannot be handed on"):
        link(make_member("X", kind, inputs), footing, support)


def test_wind_at_service_level_is_not_taken_for_strength_level(link, make_member, column):
    link(make_member("B1", "beam", LOADED_BEAM, "ACI 318-08"), column)
    windy = LOADED_BEAM | {"w_W": "-0.2 kip/ft"}
    link(make_member("B2", "beam", windy, "ACI 318-19"), column)
    assert loads(column)["P_W"] == "-2 kip"
    with pytest.raises(Refused, match="another level"):
        link(make_member("B3", "beam", windy, "ACI 318-08"), column)


def test_a_factored_load_is_not_added_to(link, make_member, beam):
    column = make_member("C1", "column", COLUMN | {"Pu": "100 kip"})
    with pytest.raises(Refused, match="cannot be added to a factored load"):
        link(beam, column)
    link(beam, column, replace_own=True)
    assert "Pu" not in column.current.inputs


def test_links_that_cannot_be_are_refused_and_leave_nothing(link, slab, beam, column, make_member):
    other = make_member("B2", "beam", BEAM)
    link(beam, column)
    link(column, other, "base", span=1, at="5 ft")
    refused = {
        "round in a circle": lambda: link(other, beam, span=1, at="5 ft"),
        "load of B1 already reaches B1": lambda: link(beam, beam, span=1, at="5 ft"),
        "already takes this load": lambda: link(beam, column, multiplier=2),
        "cannot take the load of S1": lambda: link(slab, column),
        "no reaction at support 3": lambda: link(beam, column, "3"),
        "beyond the end": lambda: link(beam, other, span=1, at="21 ft"),
        "no span 2": lambda: link(slab, other, span=2),
        "where it acts": lambda: link(beam, other),
    }
    for message, attempt in refused.items():
        with pytest.raises(Refused, match=message):
            attempt()
    assert Link.objects.count() == 2


def test_a_circle_through_a_deleted_member_is_refused(link, project, owner, column, make_member):
    middle, low = (make_member(name, "column", COLUMN | {"P_D": "5"}) for name in ("C2", "C3"))
    link(middle, low, "base")
    link(low, column, "base")
    delete_members(project, [low], owner)
    with pytest.raises(Refused, match="circle"):
        link(column, middle, "base")


def test_a_change_marks_all_below_and_one_action_mends_them(
    chain, slab, footing, edit, recalculate
):
    edit(slab, q_L="120 psf")
    assert stale() == {"B1", "C1", "F1"}
    assert loads(footing)["P_L"] == "24 kip"
    assert recalculate(footing) == 3
    assert (stale(), loads(footing)["P_L"]) == (set(), "48 kip")
    assert rows(footing)[0].startswith("D ; C1, base, revision 3 ;")


def test_no_save_clears_the_mark_while_a_source_is_out_of_date(chain, slab, column, edit, owner):
    edit(slab, q_L="120 psf")
    edit(column)
    edit(column, b="14 in")
    rename_member(column, "C9", owner)
    assert stale() == {"B1", "C9", "F1"}


def test_a_source_edited_during_the_preview_leaves_the_rest_out_of_date(
    chain, project, owner, slab, beam, edit
):
    edit(slab, q_L="120 psf")
    proposal = proposals.propose_recalculation(project, owner, [beam])
    edit(slab, q_L="150 psf")
    proposals.accept(proposal, owner)
    assert stale() == {"B1", "C1", "F1"}


def test_a_deleted_source_is_never_dropped(chain, project, owner, slab, beam, recalculate):
    delete_members(project, [slab], owner)
    assert "S1 has been deleted" in faults(beam)
    assert (recalculate(), stale()) == (0, {"B1", "C1", "F1"})
    restore_member(slab, owner)
    assert stale() == set()


def test_a_support_or_a_place_that_is_gone_is_never_dropped(link, beam, make_member, edit):
    girder = make_member("G1", "beam", BEAM)
    link(beam, girder, "2", span=1, at="15 ft")
    shorter = work(girder, Draft("G1", "beam", "", BEAM | {"spans": "12 ft"}))
    assert "The load from B1 cannot be placed" in shorter.calculation["errors"]["links"][0]
    edit(beam, supports="fixed | free", h="40 in")
    assert "B1 has no reaction at support 2" in faults(girder)
    edit(beam, b="1 kip")
    assert "B1 has inputs to correct" in faults(girder)


def test_removing_a_link_takes_its_load_off_or_leaves_the_member_out_of_date(
    link, beam, column, footing, owner
):
    made = link(beam, column)
    only_load = link(beam, footing, "2", replace_own=True)
    assert (remove_link(made, owner), loads(column)) == ([], {})
    assert "unfactored loads" in remove_link(only_load, owner)[0]
    assert stale() == {"F1"}


def test_a_copy_takes_the_same_loads_and_hands_on_none(chain, column, footing, owner):
    column.refresh_from_db()
    copy = duplicate_member(column, owner)
    assert loads(copy) == loads(column)
    assert (copy.links_in.count(), copy.links_out.count(), stale()) == (1, 0, set())


def test_a_heavier_concrete_reaches_a_member_with_its_own(chain, project, owner, footing, edit):
    edit(footing, unit_weight="150 pcf")
    materials = project.materials | {"unit_weight": "160 pcf"}
    proposal = proposals.propose_basis(project, owner, project.code, materials)
    proposals.accept(proposal, owner)
    assert (loads(footing)["P_D"], stale()) == ("43.6 kip", set())  # 105 psf on 400 ft², and 1.6


def test_a_sources_name_stays_text(link, make_member, column):
    link(make_member("<b>$x_1$", "beam", LOADED_BEAM), column)
    assert "&lt;b&gt;＄x_1＄, support 1" in sheet_html(column.current.calculation)


def test_the_example_passes_and_its_four_footings_carry_the_whole_building(owner):
    project = start_example(owner)
    assert set(project.members.values_list("status", "out_of_date")) == {("pass", False)}
    slabs = 30 * 24 * (2 * 62.5 + 15 + 25)
    beams = 8 * 24 * 22 / 12 * 150
    girders = 4 * 30 * 16 * 30 / 144 * 150
    walls = 2 * (30 + 24) * 400
    columns = 8 * 12 * 16 * 16 / 144 * 150
    carried = loads(project.members.get(kind="footing"))
    kips = {name: 4 * float(raw.removesuffix(" kip")) for name, raw in carried.items()}
    assert kips["P_D"] == pytest.approx((slabs + beams + girders + walls + columns) / 1000, 1e-4)
    assert kips["P_S"] == pytest.approx(30 * 24 * 0.025, 1e-4)
    # The worst patterns of three equal spans: 0.45wℓ at an end, and 1.2wℓ inside.
    assert kips["P_L"] == pytest.approx(2 * (0.45 + 1.2) * 10 * 24 * 0.065, 1e-4)
