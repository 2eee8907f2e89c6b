import pytest
from django.test import Client
from django.urls import reverse

from designs.models import Member
from tests.conftest import PASSWORD
from tests.views.posting import fields_of


@pytest.fixture
def client(owner):
    client = Client(enforce_csrf_checks=True, headers={"Origin": "http://testserver"})
    client.force_login(owner)
    return client


@pytest.fixture
def typed(client, member):
    return fields_of(client.get(member.get_absolute_url()), {"M_L": "40 k-ft"})


def sign_in(client, page, user):
    credentials = fields_of(page, login=user.email, password=PASSWORD)
    return client.post(reverse("account_login"), credentials, follow=True)


def send_again(client, page):
    client.post(page.context["action"], fields_of(page))
    return Member.objects.get().current.inputs["M_L"]


def test_a_form_sent_after_the_sign_in_expired_is_kept(client, typed, member, owner):
    client.session.flush()
    sign_in_page = client.post(member.get_absolute_url(), typed, follow=True)
    assert send_again(client, sign_in(client, sign_in_page, owner)) == "40 k-ft"


def test_each_tab_keeps_its_own_form_through_a_reload(client, typed, member, owner):
    client.session.flush()
    tabs = [
        client.post(member.get_absolute_url(), typed | {"input-M_L": moment}, follow=True)
        for moment in ("41 k-ft", "42 k-ft")
    ]
    assert "What you typed is kept" in tabs[0].text
    sign_in(client, tabs[0], owner)
    offers = [client.get(fields_of(tab)["next"]) for tab in tabs]
    assert [fields_of(offer)["input-M_L"] for offer in offers] == ["41 k-ft", "42 k-ft"]


def test_a_form_outdated_by_a_sign_in_elsewhere_is_kept(client, typed, member, owner):
    client.session.flush()
    sign_in(client, client.get(reverse("account_login")), owner)
    assert send_again(client, client.post(member.get_absolute_url(), typed)) == "40 k-ft"


def test_another_sites_form_is_not_offered(client, typed, member):
    page = client.post(member.get_absolute_url(), typed, headers={"Origin": "https://example.com"})
    assert page.status_code == 403
    assert "40 k-ft" not in page.text


def test_a_password_is_never_kept(client, typed, member):
    client.session.flush()
    client.post(member.get_absolute_url(), typed | {"oldpassword": "secret"})
    assert not client.session.keys()


def test_a_preview_is_not_sent_to_the_sign_in_page(client, typed, member):
    client.session.flush()
    url = reverse("member_preview", args=[member.pk])
    assert client.post(url, typed, headers={"HX-Request": "true"}).status_code == 401
