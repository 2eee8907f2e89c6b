import gc

from django.urls import reverse

from designs.models import Member, Project, Revision
from designs.services import copying
from designs.services.copying import copy_project
from designs.services.drafts import Draft, work
from designs.services.members import delete_members
from designs.services.reviews import sign
from designs.services.revisions import save_revision


def test_a_copy_has_the_members_as_they_stand_and_none_of_the_record(
    project, member, edit, checker, viewer, client_for
):
    edit(member, b="14 in")
    sign(member, 2, checker)
    url = reverse("project_copy", args=[project.pk])
    client_for(viewer).post(url, {"name": "Annex", "job_number": "J-101", "paper": "A4"})
    copy = Project.objects.shared_with(viewer).get(name="Annex")
    assert (copy.role, copy.collaborators.count()) == ("owner", 1)
    assert (copy.code, copy.materials) == (project.code, project.materials)
    twin = copy.members.get()
    assert (twin.revision_number, twin.review_state, twin.out_of_date) == (1, "unchecked", False)
    assert twin.current.calculation == member.current.calculation
    assert twin.current.author == viewer


def test_linked_members_take_their_loads_from_the_copies(project, owner, linked, edit):
    column, footing = linked
    edit(column, P_L="120 kip")
    footing.refresh_from_db()
    save_revision(footing, work(footing, Draft.of(footing.current)), owner)
    copy = copy_project(project, Project(name="Annex"), owner)
    twin = copy.members.get(name="F1")
    assert twin.links_in.get().source == copy.members.get(name="C1")
    assert [source["revision"] for source in twin.current.sources] == [1]
    assert twin.current.calculation["results"] == footing.current.calculation["results"]
    assert (twin.revision_number, twin.out_of_date) == (1, False)
    assert twin.current.calculation == work(twin, Draft.of(twin.current)).calculation


def test_an_earlier_engines_members_are_not_designed_again(project, owner, linked, edit):
    edit(linked[0], P_L="120 kip")
    saved = edit(linked[1])
    old = saved.calculation | {"engine": "0.1.0", "steel": "9-#4 each way"}
    Revision.objects.filter(pk=saved.pk).update(engine="0.1.0", calculation=old)
    Member.objects.filter(current=saved).update(engine="0.1.0")
    twin = copy_project(project, Project(name="Annex"), owner).members.get(name="F1")
    assert (twin.current.calculation, twin.out_of_date) == (old, True)


def test_the_load_of_a_deleted_source_is_not_dropped(project, owner, linked, make_member):
    delete_members(project, [linked[0], make_member("Unwanted")], owner)
    make_member("C1")
    copy = copy_project(project, Project(name="Annex"), owner)
    assert [each.name for each in copy.members.deleted()] == ["C1"]
    assert copy.members.get(name="F1").out_of_date


def test_only_a_few_calculations_are_in_memory_at_once(project, owner, make_member, monkeypatch):
    for number in range(8):
        make_member(f"Held {number}")
    held = []

    def count_calculations(*_):
        found = (each for each in gc.get_objects() if type(each) is dict and each.get("sections"))
        held.append(sum(str(each.get("name")).startswith("Held") for each in found))
        return set()

    monkeypatch.setattr(copying, "_BATCH", 2, raising=False)
    monkeypatch.setattr(copying, "refresh_out_of_date", count_calculations)
    copy_project(project, Project(name="Annex"), owner)
    assert held[0] <= 2
