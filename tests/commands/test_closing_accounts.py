import pytest
from django.test import Client
from django.urls import reverse

from designs.models.invitations import Invitation
from designs.models.reviews import Review
from designs.services import reviews, sharing
from designs.services.accounts import password_reset_path
from designs.services.refusal import Refused
from designs.services.tokens import issue_token, user_with_token
from rcweb.cli import main
from rcweb.commands import close_account, reopen_account, reset_password
from tests.conftest import PASSWORD


@pytest.fixture
def rcweb(monkeypatch, capsys):
    for command in (close_account, reopen_account, reset_password):
        monkeypatch.setattr(command, "start_django", lambda data: None)
        monkeypatch.setattr(command, "migrate", lambda: None)
    return lambda *arguments: (main(arguments), "".join(capsys.readouterr()))


def signing_in(user):
    form = {"login": user.email, "password": PASSWORD}
    return Client().post(reverse("account_login"), form, follow=True).text


def test_nothing_lets_them_in_and_reopening_revives_only_the_password(
    rcweb, project, owner, editor, client_for
):
    project.collaborators.update(role="owner")
    browser, colleague, token = client_for(editor), client_for(owner), issue_token(editor, "Tool")
    editor.refresh_from_db()
    reset = password_reset_path(editor)
    sharing.invite(project, editor, "owner")
    Invitation.objects.create(project=project, inviter=owner, role="viewer", email=editor.email)
    kept = sharing.invite(project, owner, "viewer")

    def assert_shut_out():
        assert browser.get("/").status_code == 302
        assert user_with_token(token) is None
        assert "password1" not in Client().get(reset, follow=True).text
        assert list(Invitation.objects.all()) == [kept]
        assert colleague.get("/").status_code == 200

    assert "password1" in Client().get(reset, follow=True).text
    assert rcweb("close-account", " Editor@example.com")[0] == 0
    assert_shut_out()
    assert "This account is closed" in signing_in(editor)
    assert "reopen-account" in rcweb("reset-password", editor.email)[1]

    assert rcweb("reopen-account", editor.email)[0] == 0
    assert_shut_out()
    assert "Warehouse" in signing_in(editor)
    assert "is not closed" in rcweb("reopen-account", editor.email)[1]


def test_their_signature_stays_and_they_are_asked_for_no_more(
    rcweb, project, owner, checker, member, make_member, as_owner
):
    reviews.sign(member, 1, checker)
    reviews.send_for_checking(project, [make_member("B2")], owner, checker)
    assert rcweb("close-account", checker.email)[0] == 0
    member.refresh_from_db()
    assert member.review_state == "checked"
    assert Review.objects.filter(author=checker).exists()
    assert not Review.objects.filter(assignee=checker).exists()
    assert list(reviews.possible_checkers(project)) == [owner]
    assert "Account closed" in as_owner.get(reverse("collaborators", args=[project.pk])).text


def test_no_project_is_left_without_an_owner(rcweb, project, owner, outsider, client_for):
    status, said = rcweb("close-account", owner.email)
    assert status == 2
    assert "only owner of Warehouse" in said
    assert "someone else" in rcweb("close-account", owner.email, "--hand-to", owner.email)[1]
    assert "no account" in rcweb("close-account", owner.email, "--hand-to", "no@example.com")[1]
    assert "Warehouse" in signing_in(owner)

    said = rcweb("close-account", owner.email, "--hand-to", outsider.email)[1]
    assert "Outsider is now an owner of Warehouse" in said
    assert client_for(outsider).get(project.get_absolute_url()).status_code == 200
    assert "only owner" in rcweb("close-account", outsider.email)[1]
    with pytest.raises(Refused, match="needs an owner"):
        sharing.remove(project.collaborators.get(user=outsider), outsider)
    with pytest.raises(Refused, match="is closed"):
        sharing.hand_over(project.collaborators.get(user=owner), outsider)
    sharing.remove(project.collaborators.get(user=owner), outsider)
    with pytest.raises(Refused, match="is closed"):
        sharing.invite(project, outsider, "editor", owner.email)
