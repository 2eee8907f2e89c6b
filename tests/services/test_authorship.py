"""Work stays its author's, whatever a colleague does with it short of changing it."""

from dataclasses import replace
from io import BytesIO

import pytest

from designs.models import Member, Project
from designs.models.links import Link
from designs.services import proposals, reviews
from designs.services.archives.reading import import_archive
from designs.services.copying import copy_project
from designs.services.drafts import Draft, work
from designs.services.history import restore_revision
from designs.services.linking import remove_link, save_link
from designs.services.members import add_member, delete_members, duplicate_member, rename_member
from designs.services.refusal import Refused
from designs.services.revisions import save_revision
from tests.support.archives import exported
from tests.support.projects import COLUMN


def is_work_of(member, person):
    return bool(reviews.own_work(Member.objects.get(pk=member.pk), [person]))


def test_a_duplicate_is_refused_or_marked(project, member, owner, editor):
    copy = duplicate_member(duplicate_member(member, editor), editor)
    with pytest.raises(Refused, match="your own work"):
        reviews.sign(copy, 1, owner)
    Project.objects.update(allow_self_check=True)
    reviews.sign(copy, 1, owner)
    assert reviews.checked_by(copy.current).endswith("(self-checked)")


@pytest.mark.parametrize(
    "typed",
    [
        {"b": "12.0 in"},
        {"b": "1 ft", "M_D": "672 kip*in"},
        {"b": "12.1 in"},
        {"fc": "4000 psi"},  # the project's
        {"bars": "2-#10", "bar": ""},  # as designed
    ],
    ids=str,
)
def test_an_edit_that_changes_next_to_nothing(member, edit, owner, editor, checker, typed):
    assert edit(member, editor, **typed).number == 2
    assert [is_work_of(member, each) for each in (owner, editor, checker)] == [True, True, False]
    assert is_work_of(duplicate_member(member, editor), owner)


def test_going_away_and_coming_back(member, edit, owner, editor):
    edit(member, editor, b="14 in")
    assert not is_work_of(member, owner)
    assert not is_work_of(duplicate_member(member, editor), owner)
    edit(member, editor, b="304.8 mm")
    assert is_work_of(member, owner)
    edit(member, editor, b="16 in")
    restore_revision(member.revisions.first(), editor, 4)
    assert is_work_of(member, owner)


def test_recalculating_or_renaming_earns_no_lasting_share(project, member, owner, editor, checker):
    proposals.accept(
        proposals.propose_basis(project, editor, "ACI 318-14", {"fc": "5 ksi"}), editor
    )
    member.refresh_from_db()
    rename_member(member, "B2", checker)
    assert [is_work_of(member, each) for each in (owner, editor, checker)] == [True, False, True]


def test_the_same_inputs_brought_in_again(project, member, owner, editor):
    """As from a schedule, or through the API."""
    delete_members(project, [member], editor)
    same = [{"b": "12.0in"}, {"b": "1 ft"}, {"b": "304.8 mm", "fc": "4 ksi"}]
    for number, typed in enumerate([*same, {"fc": "6 ksi"}]):
        inputs = dict(reversed(member.current.inputs.items())) | typed
        again = add_member(project, Draft(f"N{number}", member.kind, "", inputs), editor)
        assert is_work_of(again, owner) == (typed in same), typed


def test_changing_its_code_earns_a_lasting_share(member, owner, editor):
    save_revision(
        member, work(member, replace(Draft.of(member.current), code="ACI 318-19")), editor
    )
    rename_member(member, "B2", owner)
    assert is_work_of(member, editor)


def test_so_does_changing_its_links(project, make_member, owner, editor, checker):
    above, beside, below = (make_member(name, "column", COLUMN | {"P_D": "9"}) for name in "ABC")
    save_link(Link(source=above, target=below, support="base"), owner)
    save_link(Link(source=beside, target=below, support="base"), editor)
    rename_member(below, "C1", owner)
    assert is_work_of(duplicate_member(below, owner), editor)
    delete_members(project, [above], owner)
    assert remove_link(below.links_in.get(source=beside), checker)  # which makes no revision
    remove_link(below.links_in.get(), owner)
    assert is_work_of(below, checker)


def test_ones_own_archive_under_another_name(project, member, owner):
    imported = import_archive(BytesIO(exported(project)), owner).members.get()
    owner.name = "Owner, PE"
    owner.save()
    assert is_work_of(imported, owner)


def test_a_copy_of_the_project_and_its_archive(project, member, owner, editor, checker):
    copy = copy_project(project, Project(name="Copy"), editor)
    again = copy_project(import_archive(BytesIO(exported(copy)), editor), Project(name="2"), editor)
    for each in (copy, again):
        assert is_work_of(each.members.get(), owner)
        assert not is_work_of(each.members.get(), checker)
