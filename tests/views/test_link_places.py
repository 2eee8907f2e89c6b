"""A link keeps its meaning when a member's number of spans changes, by whatever route."""

import pytest
from django.urls import reverse

from designs.models import Project
from designs.models.links import Link
from designs.services import proposals
from designs.services.archives.reading import import_archive
from designs.services.archives.writing import write_archive
from designs.services.copying import copy_project
from designs.services.linking import save_link
from designs.services.members import duplicate_member
from tests.support.projects import BEAM, COLUMN, FOOTING, LOADED_BEAM, stale
from tests.views.posting import fields_of

# Given steel and sizes spare the time of a design.
THREE = LOADED_BEAM | {"spans": "3 @ 12 ft", "bars": "3-#6", "stirrup_spacing": "8 in"}
PAD = FOOTING | {"B": "5 ft", "L": "5 ft", "h": "16 in", "bars_L": "6-#5", "bars_B": "6-#5"}
MOVED = "was an interior support of 3 spans and is now an end support of 1 span"


@pytest.fixture
def beam(make_member):
    return make_member("B1", "beam", THREE)


@pytest.fixture
def column(make_member, beam, owner):
    column, footing = make_member("C1", "column", COLUMN), make_member("F1", "footing", PAD)
    save_link(Link(source=beam, target=column, support="2"), owner)
    save_link(Link(source=column, target=footing, support="base"), owner)
    return column


@pytest.fixture
def set_spans(as_owner, project):
    def post(member, value):
        asked = {"action": "set_input", "members": member.pk, "name": "spans", "value": value}
        url = reverse("members_act", args=[project.pk])
        return as_owner.post(url, asked | {"confirmed": "1"}, follow=True)

    return post


def recalculate(project, user):
    proposals.accept(proposals.propose_recalculation(project, user, project.members.live()), user)
    return set(project.members.filter(out_of_date=True).values_list("name", flat=True))


def link_url(member):
    return reverse("link", args=[member.pk, member.links_in.get().pk])


def test_a_change_to_many_that_shortens_a_list_is_told_and_confirmed(
    as_owner, set_spans, project, owner, beam, column
):
    preview = set_spans(beam, "12")
    assert "Spans will have 1 item in place of 3" in preview.text
    assert MOVED in preview.text
    url = preview.context["proposal"].get_absolute_url()
    as_owner.post(url, {"action": "save"})
    assert beam.revisions.count() == 1
    as_owner.post(url, {"action": "save", "lengths": "on"})
    assert (beam.revisions.count(), recalculate(project, owner)) == (2, {"C1", "F1"})

    page = as_owner.get(link_url(column))
    assert MOVED in page.text
    assert not page.context["form"]["support"].value()
    as_owner.post(link_url(column), fields_of(page, support="2"))
    assert recalculate(project, owner) == set()


def test_a_change_that_keeps_the_number_of_spans_asks_nothing(as_owner, set_spans, beam, column):
    url = set_spans(beam, "14 + 14 + 14 ft").context["proposal"].get_absolute_url()
    as_owner.post(url, {"action": "save"})
    assert (beam.revisions.count(), stale()) == (2, set())


@pytest.mark.parametrize(
    ("inputs", "made_by_0_1_0"),
    [({"spans": "4 @ 12"}, True), ({"supports": "free | pin | pin | pin"}, False)],
)
def test_any_save_holds_the_link_until_the_source_is_as_it_was(
    project, owner, beam, column, edit, inputs, made_by_0_1_0
):
    if made_by_0_1_0:
        Link.objects.update(source_spans=None, source_end=None)
    edit(beam, **inputs)
    assert edit(beam, w_L="0.6").calculation["reactions"]
    assert recalculate(project, owner) == {"C1", "F1"}
    edit(beam, spans="3 @ 13", supports="")
    assert recalculate(project, owner) == set()


@pytest.mark.parametrize("recorded", [True, False], ids=["now", "cut under 0.1.0"])
def test_a_copy_and_an_archive_hold_it_too(project, owner, beam, column, edit, tmp_path, recorded):
    edit(beam, spans="12")
    if not recorded:
        Link.objects.update(source_spans=None, source_end=None)
    with (tmp_path / "archive").open("w+b") as file:
        write_archive(project, file)
        imported = import_archive(file, owner)
    for other in (imported, copy_project(project, Project(name="Copy"), owner), project):
        assert recalculate(other, owner) == {"C1", "F1"}
    duplicate_member(project.members.get(name="C1"), owner)
    assert recalculate(project, owner) == {"C1", "C2", "F1"}


def test_a_link_waits_if_the_revision_that_it_cites_was_left_behind(
    as_owner, project, owner, beam, column, edit
):
    edit(beam, spans="12")
    copy = copy_project(project, Project(name="Copy"), owner)
    Link.objects.update(source_spans=None, source_end=None)  # as 0.1.0 copied
    assert recalculate(copy, owner) == {"C1", "F1"}
    url = link_url(copy.members.get(name="C1"))
    page = as_owner.get(url)
    assert "is not in this project" in page.text
    as_owner.post(url, fields_of(page, support="2"))
    assert recalculate(copy, owner) == set()


def test_the_form_tells_before_it_saves(as_owner, beam, column):
    url = beam.get_absolute_url()
    fields = fields_of(as_owner.get(url), {"spans": "12"})
    assert MOVED in as_owner.post(reverse("member_preview", args=[beam.pk]), fields).text
    told = as_owner.post(url, fields)
    assert (MOVED in told.text, beam.revisions.count()) == (True, 1)
    assert as_owner.post(url, fields_of(told)).status_code == 302
    assert "Confirm or change" in as_owner.get(column.get_absolute_url()).text


def test_restoring_tells_before_it_saves(as_owner, make_member, edit, owner):
    beam, column = make_member("B1", "beam", LOADED_BEAM), make_member("C1", "column", COLUMN)
    edit(beam, spans="3 @ 12")
    save_link(Link(source=beam, target=column, support="2"), owner)
    url = reverse("revision_restore", args=[beam.pk, 1])
    told = as_owner.post(url, {"based_on": 2})
    assert (MOVED in told.text, beam.revisions.count()) == (True, 2)
    as_owner.post(url, fields_of(told))
    assert (beam.revisions.count(), stale()) == (3, {"C1"})


def test_an_import_tells_before_it_saves(as_owner, project, column):
    url = reverse("schedule_upload", args=[project.pk])
    assert MOVED in as_owner.post(url, {"cells": "name,kind,spans\nB1,beam,12"}, follow=True).text


def test_a_link_is_not_confirmed_for_spans_that_were_not_shown(as_owner, beam, column, edit):
    fields = fields_of(as_owner.get(link_url(column)), support="2")
    edit(beam, spans="12")
    page = as_owner.post(link_url(column), fields)
    assert "while this form was open" in page.text
    assert as_owner.post(link_url(column), fields_of(page, support="2")).status_code == 302


def test_a_load_on_a_numbered_span_waits_when_the_takers_spans_change(
    as_owner, project, owner, beam, make_member, edit
):
    girder = make_member("G1", "beam", BEAM)
    save_link(Link(source=beam, target=girder, support="1", span=1, at="5 ft"), owner)
    edit(girder, spans="10, 20")
    assert "not been confirmed" in " ".join(girder.current.calculation["not_checked"])
    assert recalculate(project, owner) == {"G1"}
    fields = fields_of(as_owner.get(link_url(girder)), support="1", span="2")
    as_owner.post(link_url(girder), fields)
    assert (stale(), girder.links_in.get().span) == (set(), 2)
