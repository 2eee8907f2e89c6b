import pytest

from designs.models import Project, Revision
from designs.services import comments, reviews, sharing
from designs.services.members import delete_members
from designs.services.waiting import to_answer, to_check, to_correct


@pytest.fixture
def who(owner, editor, checker, viewer, outsider):
    """The names of those for whom something is in a list."""
    people = (owner, editor, checker, viewer, outsider)
    return lambda listing: {person.name for person in people if listing(person)}


@pytest.fixture
def send(project, member, owner):
    return lambda assignee=None: reviews.send_for_checking(project, [member], owner, assignee)


def test_a_request_waits_for_the_one_asked_until_signed(who, send, member, checker):
    assert who(to_check) == set()
    send(checker)
    assert who(to_check) == {"Checker"}
    reviews.sign(member, 1, checker)
    assert who(to_check) == set()


@pytest.mark.parametrize("imported", [False, True])
def test_or_for_everyone_else_who_may_sign(who, send, imported):
    if imported:
        Revision.objects.update(author=None)
    send()
    assert who(to_check) == {"Editor", "Checker"}


def test_it_passes_to_the_others_when_its_checker_leaves(who, send, project, checker):
    send(checker)
    sharing.remove(project.collaborators.get(user=checker), checker)
    assert who(to_check) == {"Editor"}


def test_or_edits_the_member(who, send, member, edit, editor):
    send(editor)
    edit(member, editor, b="14 in")
    assert who(to_check) == {"Owner", "Checker"}


def test_nothing_waits_in_an_archived_project_or_on_a_deleted_member(who, send, member, owner):
    send()
    Project.objects.update(archived=True)
    assert who(to_check) == set()
    Project.objects.update(archived=False)
    delete_members(member.project, [member], owner)
    assert who(to_check) == set()


def test_a_returned_member_waits_for_its_author(who, send, member, checker):
    send(checker)
    reviews.send_back(member, 1, checker, "Wrong load")
    assert (who(to_check), who(to_correct)) == (set(), {"Owner"})


def test_a_comment_waits_for_whoever_did_not_speak_last(who, member, owner, checker):
    thread = comments.start_thread(member.current, "", "Why?", checker)
    assert who(to_answer) == {"Owner"}
    comments.reply(thread, "Because", owner)
    assert who(to_answer) == {"Checker"}
    comments.set_resolved(thread, checker, resolved=True)
    assert who(to_answer) == set()


def test_the_first_page_lists_some_and_leads_to_all(
    client_for, project, make_member, owner, checker
):
    members = [make_member(f"B{number}") for number in range(10)]
    reviews.send_for_checking(project, members, owner, checker)
    some, every = (client_for(checker).get(url).text for url in ("/", "/?waiting=all"))
    assert '<a href="?waiting=all">and 2 more to check' in some
    assert [page.count('href="/members/') for page in (some, every)] == [8, 10]
