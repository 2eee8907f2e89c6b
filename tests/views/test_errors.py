from django.db import OperationalError
from django.urls import reverse

from designs.models import User
from designs.views import projects


def test_healthz_needs_no_account_and_tells_of_the_database(client, db, monkeypatch):
    def unreachable():
        raise OperationalError

    assert client.get("/healthz").status_code == 200
    monkeypatch.setattr(User.objects, "exists", unreachable)
    assert client.get("/healthz").status_code == 503


def test_a_refusal_says_why(client_for, viewer, member):
    page = client_for(viewer).post(reverse("member_delete", args=[member.pk]))
    assert page.status_code == 403
    assert "Your role in this project is viewer. Only its owners and editors" in page.text


def test_each_error_has_a_page(client_for, owner, member, monkeypatch):
    client = client_for(owner)
    client.raise_request_exception = False
    monkeypatch.delattr(projects, "Paginator")
    assert "Something went wrong" in client.get("/").text
    assert "Nothing is here" in client.get("/nowhere/").text
    assert "not understood" in client.post(member.get_absolute_url(), {"code": "BS 8110"}).text


def test_no_inline_script_is_allowed(client_for, owner):
    assert "script-src 'self';" in client_for(owner).get("/")["Content-Security-Policy"]
