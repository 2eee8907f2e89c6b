from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from django.db import connection

from designs.models import Member, Revision
from designs.services.drafts import Draft, work
from designs.services.members import delete_members
from designs.services.refusal import Refused
from designs.services.revisions import StaleRevision, save_revision, save_revisions


def change(member, **inputs):
    draft = Draft.of(member.current)
    return member, work(member, replace(draft, inputs=draft.inputs | inputs))


def new(project, name):
    member = Member(project=project)
    return member, work(member, Draft(name, "load_combination", "", {"D": "1 kip"}))


def test_a_member_carries_what_a_table_shows(member):
    stored = Member.objects.get()
    assert (stored.size, stored.steel, stored.status) == ("12 × 16 in", "2-#10", "pass")
    assert stored.ratio == pytest.approx(0.927, abs=0.001)


def test_an_earlier_revision_stays_as_it_was(member, edit, editor):
    second = edit(member, editor, "More live load", M_L="40")
    first = member.revisions.first()
    assert (second.number, second.author_name, second.reason) == (2, "Editor", "More live load")
    assert first.calculation["results"]["Mu"]["value"] == pytest.approx(1.2 * 56 + 1.6 * 35)
    assert second.calculation["results"]["Mu"]["value"] == pytest.approx(1.2 * 56 + 1.6 * 40)
    assert str(member.project.activity.first()) == "Editor saved B1, revision 2: More live load"
    with pytest.raises(TypeError):
        first.save()


def test_an_authors_name_outlives_the_account(member, edit, editor):
    edit(member, editor, M_L="40")
    editor.delete()
    assert member.revisions.last().author_name == "Editor"


def test_saving_the_same_again_makes_no_revision_but_is_up_to_date(member, edit):
    Member.objects.update(out_of_date=True)
    assert edit(member, b="12").number == 1
    assert not Member.objects.get().out_of_date


def test_a_save_over_someone_elses_is_refused(member, edit, owner):
    mine = change(Member.objects.get(), M_L="20")
    edit(member, M_L="40")
    with pytest.raises(StaleRevision):
        save_revision(*mine, owner)
    with pytest.raises(StaleRevision):
        save_revision(*change(member, M_L="20"), owner, based_on=1)
    assert Revision.objects.count() == 2


def test_a_save_does_not_bring_a_deleted_member_back(member, project, owner):
    mine = change(Member.objects.get(), M_L="20")
    delete_members(project, [member], owner)
    with pytest.raises(StaleRevision):
        save_revision(*mine, owner)


@pytest.mark.parametrize("name", ["B1", "L1", " ", "x" * 81, "two\nlines", "\0"])
def test_one_bad_name_stores_nothing(member, project, owner, name):
    with pytest.raises(Refused, match="name"):
        save_revisions(project, [new(project, "L1"), new(project, name)], owner)
    assert Member.objects.count() == 1


def test_many_are_saved_in_order_in_few_queries(project, owner, django_assert_max_num_queries):
    names = [f"L{number}" for number in range(100)]
    changes = [new(project, name) for name in names]
    with django_assert_max_num_queries(20):
        save_revisions(project, changes, owner)
    assert [member.name for member in project.members.all()] == names


def test_of_twenty_saves_at_once_one_wins(transactional_db, member, owner):
    changes = [change(Member.objects.get(), M_L=str(load)) for load in range(1, 21)]

    def wins(mine):
        try:
            return bool(save_revision(*mine, owner))
        except StaleRevision:
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(len(changes)) as pool:
        assert sum(pool.map(wins, changes)) == 1
    assert Revision.objects.count() == 2
