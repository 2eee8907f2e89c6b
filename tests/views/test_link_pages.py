from itertools import combinations

import pytest
from django.urls import reverse

from designs.models import Project
from designs.models.links import Link
from designs.services.members import delete_members
from tests.support.projects import BEAM, COLUMN, LOADED_BEAM, SLAB


@pytest.fixture
def beam(make_member):
    return make_member("B1", "beam", LOADED_BEAM)


@pytest.fixture
def girder(make_member):
    return make_member("G1", "beam", BEAM)


@pytest.fixture
def take(as_owner):
    def post(source, target, **fields):
        url = f"{reverse('member_links', args=[target.pk])}?source={source.pk}"
        return as_owner.post(url, {"support": "1", "multiplier": "1"} | fields, follow=True)

    return post


def test_a_link_is_made_changed_and_removed(as_owner, take, beam, girder):
    page = take(beam, girder, span="1", at="7 1/2", multiplier="1,5")
    assert "G1 is at revision 2" in page.text
    assert "D 10 kip, L 5 kip" in page.text
    link = Link.objects.get()
    assert (link.at, link.multiplier) == ("7 1/2 ft", 1.5)

    changed = {"support": "2", "multiplier": "2", "span": "1", "at": "3 m"}
    page = as_owner.post(reverse("link", args=[girder.pk, link.pk]), changed, follow=True)
    assert "Span 1 at 3 m" in page.text
    as_owner.post(reverse("link_remove", args=[girder.pk, link.pk]))
    assert list(girder.revisions.values_list("reason", flat=True))[1:] == [
        "Linked the load from B1 at support 1",
        "Changed the link from B1 at support 2",
        "Removed the link from B1 at support 2",
    ]


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        *(("at", each) for each in ("", "21", "5 kip", "-1", "0" * 59)),
        *(("multiplier", each) for each in ("0", "-2", "nan", "1e9", "2 ft")),
        ("support", "3"),
        ("span", "2"),
    ],
)
def test_a_slip_is_shown_at_its_field(take, beam, girder, field, typed):
    page = take(beam, girder, **{"span": "1", "at": "5"} | {field: typed})
    assert list(page.context["form"].errors) == [field]
    assert not Link.objects.exists()


def test_a_part_of_a_beam_needs_its_span(take, make_member, girder):
    page = take(make_member("S1", "slab", SLAB), girder, span="", start="5")
    assert list(page.context["form"].errors) == ["span"]


@pytest.mark.parametrize(("answer", "dead"), [("keep", "15 kip"), ("replace", "10 kip")])
def test_it_asks_what_becomes_of_typed_loads(take, make_member, beam, answer, dead):
    column = make_member("C1", "column", COLUMN | {"P_D": "5"})
    assert "C1 has loads typed on it: dead load axial force 5 kip" in take(beam, column).text
    assert not Link.objects.exists()
    take(beam, column, own=answer)
    column.refresh_from_db()
    assert column.current.effective_inputs["P_D"] == dead


def test_a_source_in_another_project_is_not_offered(take, as_owner, girder):
    as_owner.post(reverse("project_example"))
    foreign = Project.objects.get(job_number="EX-1").members.get(name="Roof beam")
    assert "cannot load this one" in take(foreign, girder, span="1", at="5").text
    assert not girder.links_in.exists()


def test_deleting_a_source_warns_and_its_link_shows_why_it_is_broken(
    as_owner, take, project, owner, beam, girder
):
    take(beam, girder, span="1", at="5")
    assert "G1" in as_owner.get(reverse("member_delete", args=[beam.pk])).text
    many = as_owner.post(
        reverse("members_act", args=[project.pk]), {"action": "delete", "members": beam.pk}
    )
    assert "to G1, which will be out of date" in many.text
    delete_members(project, [beam], owner)
    assert "B1 has been deleted" in as_owner.get(reverse("member_links", args=[girder.pk])).text
    assert "Beam · deleted" in as_owner.get(reverse("load_path", args=[project.pk])).text


def test_the_load_path_runs_left_to_right_and_names_what_is_not_linked(as_owner):
    project = as_owner.post(reverse("project_example"), follow=True).context["project"]
    Link.objects.filter(target__kind="footing").delete()
    page = as_owner.get(reverse("load_path", args=[project.pk]))
    (diagram,) = page.context["diagrams"]
    boxes = {box.member.pk: box for box in diagram.boxes}
    assert all(boxes[link.source_id].x < boxes[link.target_id].x for link in Link.objects.all())
    assert all(
        a.x != b.x or abs(a.y - b.y) > diagram.box_height for a, b in combinations(diagram.boxes, 2)
    )
    assert [member.name for member in page.context["loose"]] == ["Footing"]
