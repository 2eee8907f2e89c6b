from datetime import timedelta
from email import message_from_bytes, policy

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from designs.models import Project, User
from designs.models.invitations import Invitation
from designs.services import sharing
from designs.services.refusal import Refused
from tests.conftest import PASSWORD
from tests.support.projects import roles

NEWCOMER = {"name": "Newcomer", "email": "newcomer@example.com", "password1": PASSWORD}


@pytest.fixture
def invite(client_for, owner, project):
    def post(role="checker", email=""):
        url = reverse("collaborators", args=[project.pk])
        return client_for(owner).post(url, {"role": role, "email": email}, follow=True)

    return post


@pytest.fixture
def link(invite):
    invite()
    return Invitation.objects.get().get_absolute_url()


@pytest.fixture
def smtp(settings):
    settings.EMAIL_HOST, settings.PUBLIC_URL = "localhost", "https://calcs.example.com"


def test_without_a_mail_server_the_link_is_there_to_copy(invite, mailoutbox):
    page = invite(email="newcomer@example.com")
    assert f'value="http://testserver{Invitation.objects.get().get_absolute_url()}"' in page.text
    assert mailoutbox == []


def test_only_owners_see_it(link, client_for, editor, project):
    assert link not in client_for(editor).get(reverse("collaborators", args=[project.pk])).text


def test_with_one_it_is_mailed(invite, smtp, mailoutbox):
    invite(email="Newcomer@example.com")
    (mail,) = mailoutbox
    assert mail.to == ["newcomer@example.com"]
    assert f"https://calcs.example.com{Invitation.objects.get().get_absolute_url()}\n" in mail.body


def test_names_stay_text_in_the_mail(invite, smtp, mailoutbox):
    name = "R&D <সেতু>\r\nBcc: other@example.com"
    Project.objects.update(name=name)
    invite(email="newcomer@example.com")
    mail = message_from_bytes(mailoutbox[0].message().as_bytes(), policy=policy.default)
    subject = mail["Subject"].strip()
    assert subject == "Owner invited you to R&D <সেতু> Bcc: other@example.com on rcweb"
    assert (mail["Bcc"], mail.get_content_type()) == (None, "text/plain")
    assert "R&D <সেতু>" in mail.get_content()


def test_a_mail_that_fails_is_owned_to_and_the_link_stands(invite, smtp, monkeypatch):
    def refuse(*arguments):
        raise ConnectionRefusedError

    monkeypatch.setattr(sharing, "send_mail", refuse)
    page = invite(email="newcomer@example.com")
    assert "could not be sent" in page.text
    assert Invitation.objects.get().get_absolute_url() in page.text


def test_a_newcomer_makes_an_account_and_joins_once(client, link, project):
    assert client.post(link, NEWCOMER).url == project.get_absolute_url()
    assert client.get(project.get_absolute_url()).status_code == 200
    assert Client().post(link, NEWCOMER | {"email": "next@example.com"}).status_code == 404
    assert roles(project) == {"Owner": "owner", "Newcomer": "checker"}
    assert User.objects.count() == 2


@pytest.mark.parametrize("slip", [{"password1": "short"}, {"email": "owner@example.com"}])
def test_a_slip_in_the_form_does_not_spend_the_link(client, link, project, slip):
    assert list(client.post(link, NEWCOMER | slip).context["form"].errors) == list(slip)
    client.post(link, NEWCOMER)
    assert roles(project)["Newcomer"] == "checker"


def test_someone_with_an_account_joins_by_a_button_not_by_looking(
    client_for, link, outsider, project
):
    client = client_for(outsider)
    assert "Join the project" in client.get(link).text
    assert "Outsider" not in roles(project)
    client.post(link)
    assert roles(project)["Outsider"] == "checker"


def test_a_collaborator_cannot_change_role_by_a_link(client_for, link, viewer, project):
    assert "already on this project" in client_for(viewer).post(link).text
    assert roles(project)["Viewer"] == "viewer"
    assert Invitation.objects.exists()


def test_an_invitation_to_an_address_admits_only_that(invite, client, client_for, outsider):
    invite(email="newcomer@example.com")
    link = Invitation.objects.get().get_absolute_url()
    assert "is for newcomer@example.com" in client_for(outsider).post(link).text
    client.post(link, NEWCOMER | {"email": "other@example.com"})
    assert User.objects.get(name="Newcomer").email == "newcomer@example.com"


def test_inviting_an_address_again_replaces_its_link(invite, editor):
    invite("owner", "newcomer@example.com")
    invite("viewer", "newcomer@example.com")
    assert "already on this project" in invite("viewer", editor.email).text
    assert Invitation.objects.get().role == "viewer"


@pytest.mark.parametrize(("hours", "status"), [(7 * 24 - 1, 200), (7 * 24 + 1, 404)])
def test_it_expires_in_a_week(client, link, monkeypatch, hours, status):
    later = timezone.now() + timedelta(hours=hours)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert client.get(link).status_code == status


def test_it_can_be_revoked(client, client_for, link, owner, project):
    revoke = reverse("invitation_revoke", args=[project.pk, Invitation.objects.get().pk])
    client_for(owner).post(revoke)
    assert client.get(link).status_code == 404
    assert "already been used or revoked" in client_for(owner).post(revoke, follow=True).text


def test_a_link_copied_in_part_says_so(client, link):
    assert "copied in part" in client.get(link[:-5], follow=True).text


def test_of_two_who_hold_one_link_the_second_is_refused(link, outsider, make_user):
    first, second = Invitation.objects.get(), Invitation.objects.get()
    sharing.accept(first, outsider)
    with pytest.raises(Refused, match="just been used"):
        sharing.accept(second, make_user("Second"))
