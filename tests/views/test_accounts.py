import re
import time
from urllib.parse import urlsplit

import pytest
from allauth.mfa.models import Authenticator
from allauth.mfa.totp.internal.auth import TOTP, format_hotp_value, hotp_value
from django.test import Client
from django.urls import reverse

from designs.models import User
from designs.services.accounts import first_account_path, password_reset_path
from designs.services.tokens import issue_token, user_with_token
from rcweb.cli import main
from rcweb.commands import reset_password
from tests.conftest import PASSWORD
from tests.views.posting import fields_of

pytestmark = pytest.mark.django_db

NEWCOMER = {"name": "Newcomer", "initials": "NC", "email": "New@Example.com", "password1": PASSWORD}
NEW_PASSWORD = "another long password"


def sign_in(client, email="owner@example.com", password=PASSWORD, **more):
    return client.post(reverse("account_login"), {"login": email, "password": password}, **more)


def is_signed_in(client):
    return client.get("/").status_code == 200


def choose_password(link):
    client = Client()
    page = client.get(urlsplit(link).path, follow=True)
    both = {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD}
    return client.post(page.request["PATH_INFO"], both, follow=True)


class TestSigningUp:
    def test_it_is_by_invitation(self, client):
        assert "by invitation" in client.post(reverse("account_signup"), NEWCOMER).text
        assert not User.objects.exists()

    def test_unless_the_operator_opens_it(self, client, settings):
        settings.OPEN_SIGNUP = True
        assert reverse("account_signup") in client.get(reverse("account_login")).text
        client.post(reverse("account_signup"), NEWCOMER)
        user = User.objects.get()
        assert (user.name, user.initials, user.email) == ("Newcomer", "NC", "new@example.com")
        assert is_signed_in(client)

    def test_the_first_account_has_a_link_that_works_once(self, client):
        link = first_account_path()
        assert client.post(reverse("first_account", args=["wrong"]), NEWCOMER).status_code == 404
        client.post(link, NEWCOMER)
        assert Client().post(link, NEWCOMER | {"email": "next@example.com"}).status_code == 404
        assert (User.objects.count(), first_account_path()) == (1, None)

    @pytest.mark.parametrize(
        ("field", "typed"),
        [
            ("password1", "password"),
            ("email", "OWNER@example.com"),
            ("name", ""),
            ("name", "Two\nlines"),
            ("initials", "\N{RIGHT-TO-LEFT OVERRIDE}AB"),
        ],
    )
    def test_a_slip_is_shown_at_its_field(self, client, settings, owner, field, typed):
        settings.OPEN_SIGNUP = True
        page = client.post(reverse("account_signup"), NEWCOMER | {field: typed})
        assert list(page.context["form"].errors) == [field]
        assert User.objects.get() == owner


class TestSigningIn:
    def test_the_case_of_an_address_does_not_matter(self, client, owner):
        sign_in(client, "Owner@Example.com")
        assert is_signed_in(client)

    @pytest.mark.parametrize("host", ["testserver", "localhost:8000"])
    def test_five_wrong_passwords_pause_that_account(self, client, owner, outsider, host):
        for _ in range(5):
            assert "not correct" in sign_in(client, password="wrong").text
        assert "Too many failed" in sign_in(client, headers={"Host": host}).text
        assert not is_signed_in(client)
        sign_in(client, outsider.email)
        assert is_signed_in(client)

    def test_ten_failures_pause_that_machine(self, client, owner):
        for number in range(10):
            sign_in(client, f"nobody{number}@example.com")
        assert "Too many failed" in sign_in(client).text

    def test_it_leads_only_to_this_site(self, client, owner):
        assert sign_in(client, query_params={"next": "https://example.com/"}).url == "/"


class TestResettingAPassword:
    @pytest.fixture
    def command(self, monkeypatch, capsys):
        monkeypatch.setattr(reset_password, "start_django", lambda data: None)
        monkeypatch.setattr(reset_password, "migrate", lambda: None)
        return lambda *arguments: (main(["reset-password", *arguments]), capsys.readouterr())

    def test_by_mail_once_and_every_browser_is_signed_out(
        self, client, client_for, owner, settings, mailoutbox
    ):
        settings.EMAIL_HOST, settings.PUBLIC_URL = "localhost", "https://calcs.example.com"
        elsewhere = client_for(owner)
        for email in ("nobody@example.com", owner.email):
            page = client.post(reverse("account_reset_password"), {"email": email}, follow=True)
            assert "If that address has an account" in page.text
        (mail,) = mailoutbox
        link = re.search(r"https://calcs\.example\.com/\S+", mail.body)[0]
        assert "Your password is set" in choose_password(link).text
        assert "no longer works" in choose_password(link).text
        assert not is_signed_in(elsewhere)
        sign_in(client, password=NEW_PASSWORD)
        assert is_signed_in(client)

    def test_without_mail_the_page_names_the_command(self, client):
        assert "rcweb reset-password" in client.get(reverse("account_reset_password")).text

    @pytest.mark.parametrize(("flags", "factors"), [([], 1), (["--no-two-factor"], 0)])
    def test_from_the_command_line(self, command, owner, flags, factors):
        TOTP.activate(owner, "A" * 32)
        status, printed = command("Owner@example.com", *flags)
        choose_password(re.search(r"http\S+/key/\S+", printed.out)[0])
        assert User.objects.get().check_password(NEW_PASSWORD)
        assert (status, Authenticator.objects.count()) == (0, factors)

    def test_a_reset_revokes_that_accounts_tokens(self, owner, outsider):
        own, other = issue_token(owner, "Script"), issue_token(outsider, "Script")
        choose_password(password_reset_path(owner))
        assert (user_with_token(own), user_with_token(other)) == (None, outsider)

    def test_the_command_says_when_there_is_no_such_account(self, command):
        status, printed = command("nobody@example.com")
        assert status == 2
        assert "no account has the address nobody@example.com" in printed.err


class TestTwoFactor:
    @pytest.fixture
    def code(self, owner, monkeypatch):
        """Turns it on through the pages, and gives the code of a later half-minute."""
        clock = [time.time()]
        monkeypatch.setattr(time, "time", lambda: clock[0])
        client = Client()
        sign_in(client)
        client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
        secret = client.get(reverse("mfa_activate_totp")).context["form"].secret

        def next_code():
            clock[0] += 30
            return format_hotp_value(hotp_value(secret, int(clock[0]) // 30))

        page = client.post(reverse("mfa_activate_totp"), {"code": next_code()}, follow=True)
        assert "Recovery codes" in page.text
        return next_code

    def test_a_password_alone_is_no_longer_enough(self, client, code):
        assert sign_in(client).url == reverse("mfa_authenticate")
        assert "Incorrect code" in client.post(reverse("mfa_authenticate"), {"code": "x"}).text
        assert not is_signed_in(client)
        client.post(reverse("mfa_authenticate"), {"code": code()})
        assert is_signed_in(client)

    def test_a_recovery_code_works_once(self, code):
        spare = Authenticator.objects.get(type="recovery_codes").wrap().get_unused_codes()[0]
        first, second = Client(), Client()
        for client in (first, second):
            sign_in(client)
            client.post(reverse("mfa_authenticate"), {"code": spare})
        assert (is_signed_in(first), is_signed_in(second)) == (True, False)

    def test_a_form_sent_too_late_outlasts_both_steps(self, client, code, member):
        page = client.post(member.get_absolute_url(), {"reason": "Typed at length"}, follow=True)
        sign_in(client, query_params={"next": fields_of(page)["next"]})
        offer = client.post(reverse("mfa_authenticate"), {"code": code()}, follow=True)
        assert fields_of(offer)["reason"] == "Typed at length"

    def test_it_can_be_turned_off(self, client, code):
        sign_in(client)
        client.post(reverse("mfa_authenticate"), {"code": code()})
        assert "reauthenticate" in client.get(reverse("mfa_deactivate_totp")).url
        client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
        client.post(reverse("mfa_deactivate_totp"))
        assert sign_in(Client()).url == "/"


class TestProfile:
    def test_a_new_name_leaves_old_revisions_alone(self, client_for, owner, member):
        client_for(owner).post(reverse("profile"), {"name": "Principal", "initials": "PR"})
        assert User.objects.get().name == "Principal"
        assert member.revisions.get().author_name == "Owner"

    def test_a_new_address_needs_the_password_and_must_be_free(self, client, owner, outsider):
        def change(email, password=PASSWORD):
            return client.post(reverse("profile"), {"email": email, "password": password})

        sign_in(client)
        assert "not your password" in change("new@example.com", "wrong").text
        assert "Another account" in change(outsider.email).text
        change("New@example.com")
        assert "not correct" in sign_in(Client()).text
        assert sign_in(Client(), "new@example.com").url == "/"
