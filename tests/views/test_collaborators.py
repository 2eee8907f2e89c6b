import threading

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.urls import reverse

from designs.services import comments, reviews, sharing
from designs.services.refusal import Refused
from tests.support.projects import roles


@pytest.fixture
def change(client_for, project, owner):
    def post(person, by=owner, **fields):
        url = reverse("collaborator", args=[project.pk, project.collaborators.get(user=person).pk])
        return client_for(by).post(url, fields, follow=True)

    return post


def test_a_new_role_holds_from_the_next_request(change, client_for, editor, member):
    client, rename = client_for(editor), reverse("member_rename", args=[member.pk])
    assert client.get(rename).status_code == 200
    change(editor, role="viewer")
    assert client.post(rename, {"name": "B9"}).status_code == 403
    assert change(editor, role="king").status_code == 400


def test_so_does_removal_but_the_signature_stays(change, client_for, checker, member):
    client = client_for(checker)
    reviews.sign(member, 1, checker)
    change(checker, remove=1)
    assert client.get(member.get_absolute_url()).status_code == 404
    assert "Warehouse" not in client.get("/").text
    assert reviews.signature_of(member.current).author_name == "Checker"


def test_handing_over(change, project, editor):
    change(editor, hand_over=1)
    assert roles(project) == {"Owner": "editor", "Editor": "owner"}


def test_the_last_owner_cannot_go(change, client_for, project, owner, editor):
    leave = reverse("project_leave", args=[project.pk])
    assert "needs an owner" in client_for(owner).post(leave, follow=True).text
    assert "needs an owner" in change(owner, role="editor").text
    assert "needs an owner" in change(owner, remove=1).text
    assert "someone else" in change(owner, hand_over=1).text
    assert roles(project)["Owner"] == "owner"
    change(editor, role="owner")
    client_for(owner).post(leave)
    assert roles(project) == {"Editor": "owner"}


def test_a_former_owners_links_stop_working(change, project, owner, editor):
    sharing.invite(project, owner, "owner")
    change(editor, hand_over=1)
    assert not project.invitations.exists()


def test_two_owners_who_step_down_at_once_leave_one(transactional_db, change, project, editor):
    change(editor, role="owner")
    together, refusals = threading.Barrier(2), []

    def step_down(collaborator):
        together.wait()
        try:
            sharing.change_role(collaborator, "editor", collaborator.user)
        except (Refused, PermissionDenied) as refusal:
            refusals.append(refusal)
        finally:
            connection.close()

    both = [threading.Thread(target=step_down, args=[one]) for one in project.collaborators.all()]
    for thread in both:
        thread.start()
    for thread in both:
        thread.join()
    assert (sorted(roles(project).values()), len(refusals)) == (["editor", "owner"], 1)


def test_the_log_tells_who_did_what_newest_first(
    change, client_for, project, member, edit, owner, checker, outsider
):
    sharing.accept(sharing.invite(project, owner, "editor"), outsider)
    edit(member, reason="Wider", b="14 in")
    reviews.send_for_checking(project, [member], owner, checker)
    comments.start_thread(member.current, "", "Why?", checker)
    reviews.sign(member, 2, checker, despite=["1 comment is open"])
    change(outsider, role="viewer")
    change(outsider, remove=1)

    def log(search=""):
        page = client_for(checker).get(reverse("activity", args=[project.pk]), {"q": search})
        return [str(entry) for entry in page.context["page"]]

    assert log() == [
        "Owner removed Outsider",
        "Owner changed the role of Outsider from editor to viewer",
        "Checker signed B1, revision 2, although 1 comment is open",
        "Checker commented on B1",
        "Owner sent B1, revision 2 for checking to Checker",
        "Owner saved B1, revision 2: Wider",
        "Outsider joined as editor, invited by Owner",
        "Owner invited someone as editor",
        "Owner added B1",
        "Owner created the project",
    ]
    assert log("owner WIDER") == ["Owner saved B1, revision 2: Wider"]
