import pytest
from django.urls import reverse

from designs.models import Member, Project
from designs.services.members import free_name


@pytest.fixture
def act(client_for, owner):
    client = client_for(owner)
    return lambda verb, member, **data: client.post(
        reverse(f"member_{verb}", args=[member.pk]), data
    )


def order(project):
    return " ".join(member.name for member in project.members.live())


def test_a_copy_follows_its_original_under_the_next_name(act, member, make_member, project):
    make_member("B2")
    response = act("duplicate", member)
    copy = Member.objects.get(name="B3")
    assert response.url == copy.get_absolute_url()
    assert order(project) == "B1 B3 B2"
    assert copy.current.inputs == member.current.inputs


@pytest.mark.parametrize(
    ("taken", "free"), [("B-09", "B-10"), ("Lintel", "Lintel 2"), ("x" * 80, "x" * 73 + "2")]
)
def test_free_names(make_member, project, taken, free):
    make_member(taken)
    assert free_name(project, taken) == free


def test_a_new_name_changes_nothing_else(act, member):
    Project.objects.update(materials={"fc": "3000 psi", "fy": "60 ksi"})
    Member.objects.update(out_of_date=True)
    act("rename", member, name="Lintel")
    renamed = Member.objects.get()
    assert renamed.current.calculation == member.current.calculation | {"name": "Lintel"}
    assert (renamed.name, renamed.revision_number, renamed.out_of_date) == ("Lintel", 2, True)


def test_a_name_in_use_is_refused_at_its_field(act, member, make_member):
    make_member("B2")
    form = act("rename", member, name="B2").context["form"]
    assert form.errors == {"name": ["This project already has a member named B2."]}


def test_reordering(act, make_member, project):
    a, b, c, d = map(make_member, "ABCD")
    act("delete", b)
    for member, data, expected in [
        (c, {"direction": "up"}, "C A D"),
        (c, {"direction": "up"}, "C A D"),
        (a, {"direction": "down"}, "C D A"),
        (a, {"direction": "down"}, "C D A"),
        (a, {"place": 1}, "A C D"),
        (d, {"place": 2}, "A D C"),
        (a, {"place": 99}, "D C A"),
    ]:
        act("move", member, **data)
        assert order(project) == expected


def test_deleting_and_restoring(act, member, make_member, project, client_for, viewer):
    make_member("B2")
    act("delete", member)
    assert order(project) == "B2"
    page = client_for(viewer).get(member.get_absolute_url(), follow=True)
    assert "B1 has been deleted" in page.text
    act("restore", member)
    assert order(project) == "B1 B2"
    assert not Member.objects.get(pk=member.pk).out_of_date


def test_a_restored_member_gives_way_to_a_newer_one_of_its_name(act, member, make_member, project):
    act("delete", member)
    make_member("B1")
    act("restore", member)
    assert order(project) == "B2 B1"
    assert Member.objects.get(pk=member.pk).current.name == "B2"


def test_a_restored_member_that_missed_a_change_is_out_of_date(act, member):
    act("delete", member)
    Project.objects.update(code="ACI 318-19")
    act("restore", member)
    assert Member.objects.get().out_of_date


def test_one_returns_only_to_a_page_of_this_site(act, member, project):
    table = project.get_absolute_url()
    assert act("move", member, place=1, next=f"{table}?page=2").url == f"{table}?page=2"
    assert act("move", member, place=1, next="//example.com/").url == table
