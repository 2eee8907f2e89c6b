"""No load of the example that a member starts from outlives the user's own unnoticed."""

import pytest
from django.urls import reverse

from designs.engine.aci.edition import EDITIONS
from designs.engine.members import all_kinds, find_kind
from designs.models import Member, Project
from designs.services.copying import copy_project
from designs.services.example_loads import loads_in
from designs.services.members import duplicate_member
from tests.support.projects import LOADED_BEAM
from tests.views.posting import fields_of

STILL = "Still as in the example"
US = EDITIONS["ACI 318-19"]
COLUMN = find_kind("column").example(US)
MOMENTS = {"Mx_D": "40 kip·ft", "Mx_L": "45 kip·ft"}


@pytest.fixture
def add(as_owner, project):
    def post(kind="column", inputs=None, **others):
        url = reverse("member_add", args=[project.pk, kind])
        return as_owner.post(url, fields_of(as_owner.get(url), inputs, **others), follow=True)

    return post


def loads(name="C1"):
    member = Member.objects.get(name=name)
    return loads_in(find_kind(member.kind), member.current.inputs)


@pytest.mark.parametrize(
    "kind", [each.name for each in all_kinds() if len(loads_in(each, each.example(US))) > 1]
)
def test_they_are_named_before_and_after_saving_beside_a_load_of_ones_own(add, kind):
    first, *others = loads_in(find_kind(kind), find_kind(kind).example(US))
    for page in (add(kind, {first: "1.5"}, action="update"), add(kind, {first: "1.5"})):
        assert STILL in page.text
        assert list(page.context["form"].example_loads) == others


def test_they_are_cleared_or_kept_on_purpose(add, as_owner, client_for, checker, owner):
    own = {"P_D": "", "P_L": "", "Pu": "300"}
    assert STILL in add(inputs=own, code="ACI 318M-19").text
    column = Member.objects.get()
    url = column.get_absolute_url()
    assert STILL in client_for(checker).get(url).text
    assert STILL in as_owner.get(duplicate_member(column, owner).get_absolute_url()).text
    cleared = as_owner.post(url, fields_of(as_owner.get(url), action="clear_example"))
    assert cleared.context["form"].worked.draft.inputs.keys() == {"b", "h", "Pu"}
    kept = as_owner.post(url, fields_of(as_owner.get(url), action="save:keep_example"), follow=True)
    assert STILL not in kept.text
    assert loads() == MOMENTS | {"Pu": "300 kip"}


def test_choosing_a_column_above_names_them(add, make_member):
    above = make_member("C9", "column", {"b": "12", "h": "12", "P_D": "10"})
    assert STILL in add("footing", under=above.pk, action="update").text


@pytest.mark.parametrize("by_form", [True, False])
def test_a_links_clear_them_clears_the_examples_moments_and_not_ones_own(
    add, as_owner, make_member, edit, by_form
):
    add() if by_form else make_member("C1", "column", COLUMN)
    column, beam = Member.objects.get(), make_member("B1", "beam", LOADED_BEAM)
    edit(column, Mx_L="12")
    url = f"{reverse('member_links', args=[column.pk])}?source={beam.pk}"
    assert "40 kip·ft" in as_owner.get(url).context["form"].fields["own"].label
    as_owner.post(url, {"support": "1", "multiplier": "1", "own": "replace"})
    assert loads() == {"Mx_L": "12 kip·ft"}


def test_a_change_to_many_and_an_import_name_them(add, as_owner, project):
    add()
    asked = {"action": "set_input", "all": "1", "name": "P_D", "value": "50", "confirmed": "1"}
    cells = {"cells": "name,kind,P_D\nC1,column,50"}
    for name, data in (("members_act", asked), ("schedule_upload", cells)):
        assert STILL in as_owner.post(reverse(name, args=[project.pk]), data, follow=True).text


def test_a_load_that_only_happens_to_equal_the_examples_is_not_named(as_owner, make_member):
    slab = make_member("S1", "slab", {"spans": "10", "q_D": "35 psf", "q_L": "100 psf"})
    assert "the example" not in as_owner.get(slab.get_absolute_url()).text


def test_those_saved_by_0_1_0_are_named_in_a_copy_and_on_the_forms(
    project, make_member, owner, checker, client_for
):
    column = make_member("C1", "column", COLUMN | {"P_D": "90 kip", "P_L": "30 kip"})
    Member.objects.update(example_loads=None)
    copy = copy_project(project, Project(name="Copy"), owner)
    assert copy.members.get().example_loads == list(MOMENTS)
    page = client_for(checker).get(column.get_absolute_url()).text
    signing = page.partition(reverse("revision_sign", args=[column.pk, 1]))[2].partition("</form")[
        0
    ]
    packaging = client_for(owner).get(reverse("package_new", args=[copy.pk])).text
    assert all(raw in form for raw in MOMENTS.values() for form in (signing, packaging))
