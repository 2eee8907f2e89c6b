from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from designs.models import Member
from designs.services.drafts import Worked
from designs.services.members import delete_members
from designs.services.revisions import save_revisions
from tests.conftest import REFERENCE_BEAM


@pytest.fixture
def members(make_member):
    return {
        "B10": make_member("B10"),
        "B2": make_member("B2", inputs=REFERENCE_BEAM | {"bars": "2-#5", "bar": ""}),
        "Lintel": make_member("Lintel", inputs=REFERENCE_BEAM | {"h": "24 in", "d": "21 in"}),
        "Sum": make_member("Sum", "load_combination", {"D": "10", "L": "5"}),
    }


@pytest.fixture
def listed(as_owner, project):
    def names(**query):
        response = as_owner.get(project.get_absolute_url(), query)
        return [member.name for _, member in response.context["rows"]]

    return names


@pytest.fixture
def act(as_owner, project):
    def post(action, *members, query="", **fields):
        data = {"action": action, "members": [member.pk for member in members], **fields}
        return as_owner.post(reverse("members_act", args=[project.pk]) + query, data, follow=True)

    return post


def add_copies(member, count, owner):
    worked, project = Worked.of(member.current), member.project
    first = project.members.count()
    copies = [
        (Member(project=project), replace(worked, draft=replace(worked.draft, name=f"M{number}")))
        for number in range(first, first + count)
    ]
    save_revisions(project, copies, owner)


def test_a_row_has_the_size_steel_ratio_and_verdict(as_owner, project, member):
    text = as_owner.get(project.get_absolute_url()).text
    for expected in ("12 × 16 in", "2-#10", "0.93", "✓ Pass", "Not checked"):
        assert expected in text


def test_a_member_with_no_demand_or_out_of_date_is_not_shown_as_passing(as_owner, project, members):
    Member.objects.exclude(name="Sum").update(out_of_date=True)
    text = as_owner.get(project.get_absolute_url()).text
    assert "✓ Pass" not in text
    assert "3 members</a> are out of date" in text


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ({}, "B10 B2 Lintel Sum"),
        ({"sort": "name"}, "B2 B10 Lintel Sum"),
        ({"sort": "-position"}, "Sum Lintel B2 B10"),
        ({"q": "LINT"}, "Lintel"),
        ({"q": "b 2-#5"}, "B2"),
        ({"q": "%"}, ""),
        ({"kind": "load_combination"}, "Sum"),
        ({"verdict": "fail"}, "B2"),
        ({"verdict": "pass", "sort": "-name"}, "Lintel B10"),
        ({"verdict": "unrated"}, "Sum"),
        ({"checking": "checked"}, ""),
        ({"sort": "id", "kind": "wall", "q": "\0", "page": "x"}, "B10 B2 Lintel Sum"),
    ],
)
def test_it_filters_and_sorts(listed, members, query, names):
    assert listed(**query) == names.split()


def test_every_heading_sorts_and_the_ratio_puts_the_worst_first(as_owner, project, members, listed):
    headings = as_owner.get(project.get_absolute_url()).context["form"].headings()
    orders = {heading["label"]: listed(sort=heading["sort"]) for heading in headings}
    assert all(sorted(order) == sorted(members) for order in orders.values())
    assert (orders["Ratio"][0], orders["Ratio"][-1]) == ("B2", "Sum")


def test_pages_take_as_many_queries_for_many_members_as_for_few(
    as_owner, project, member, owner, listed
):
    counts = []
    for more in (19, 100):
        add_copies(member, more, owner)
        with CaptureQueriesContext(connection) as queries:
            as_owner.get(project.get_absolute_url())
        counts.append(len(queries))
    assert counts[0] == counts[1]
    assert listed(page=3) == [f"M{number}" for number in range(100, 120)]


def test_only_editors_are_offered_changes(client_for, project, viewer, owner, make_member):
    url = project.get_absolute_url()
    assert "Add member" in client_for(owner).get(url).text
    assert "Add member" not in client_for(viewer).get(url).text
    make_member("B1")
    assert "Delete…" in client_for(owner).get(url).text
    assert "Delete…" not in client_for(viewer).get(url).text


def test_deleting_asks_first(act, members, listed):
    assert "Delete 2 members?" in act("delete", members["B2"], members["Sum"]).text
    assert len(listed()) == 4
    act("delete", members["B2"], members["Sum"], confirmed="1")
    assert listed() == ["B10", "Lintel"]


def test_all_means_those_that_match_when_asked(act, members):
    page = act("delete", query="?q=B", all="on")
    assert [member.name for member in page.context["asked"].members] == ["B10", "B2"]
    assert 'name="all"' not in page.text


def test_members_move_together_in_the_order_of_the_table(act, members, listed):
    act("move", members["Sum"], members["Lintel"], place="2", confirmed="1")
    assert listed() == ["B10", "Lintel", "Sum", "B2"]
    act("move", *members.values(), query="?sort=name", place="1", confirmed="1")
    assert listed() == ["B2", "B10", "Lintel", "Sum"]


def test_ticks_that_name_no_live_member_of_the_project_do_nothing(act, member, project, owner):
    delete_members(project, [member], owner)
    assert "Tick at least one" in act("delete", member, confirmed="1").text
    assert "Tick at least one" in act("delete", members="nonsense").text
    assert act("explode").status_code == 400


@pytest.mark.parametrize(
    ("action", "route"), [("send", "project_send"), ("package", "package_new")]
)
def test_the_ticks_are_handed_to_checking_and_packages(act, members, project, action, route):
    text = act(action, members["B2"]).text
    assert f'action="{reverse(route, args=[project.pk])}"' in text
    assert f'name="members" value="{members["B2"].pk}"' in text
    assert str(members["B10"].pk) not in text


def test_a_page_reached_from_the_table_keeps_its_tab(client_for, owner, project):
    page = client_for(owner).get(reverse("members_deleted", args=[project.pk])).text
    assert page.count('aria-current="page"') == 1
    assert 'aria-current="page">Members<' in page
