"""Finding every route, and asking it one thing as one person without leaving a trace."""

import json
import re
from dataclasses import dataclass
from urllib.parse import urlencode

from django.conf import settings
from django.db import connection, transaction
from django.http import HttpResponseBase, SimpleCookie
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.conftest import PASSWORD
from tests.every_url.expectations import EXPECTED, IN, SIGN_IN

_WRITE = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(\w+)"')
_SCRATCH = {"cache", "django_session", "designs_renderedsheet"}
_NOTING_USE = re.compile(r'UPDATE "(mfa_authenticator"|designs_token" SET "used_on")')
_CSRF_TOKEN = "t" * 32


def routes(patterns=None, namespace="", parameters=()):
    """The name and parameters of each URL. One without a name goes by its pattern."""
    for each in get_resolver().url_patterns if patterns is None else patterns:
        own = (*parameters, *each.pattern.regex.groupindex)
        if isinstance(each, URLResolver):
            inner = f"{namespace}{each.namespace}:" if each.namespace else namespace
            yield from routes(each.url_patterns, inner, own)
        else:
            yield namespace + (each.name or str(each.pattern)), own


@dataclass(frozen=True)
class Answer:
    response: HttpResponseBase
    text: str
    written: set[str]  # tables

    @property
    def outcome(self):
        status, place = self.response.status_code, self.response.get("Location", "")
        if status == 401 or place.startswith(reverse("account_login")):
            return SIGN_IN
        return IN if status < 400 else status


class Walker:
    def __init__(self, world):
        self.world, self.sessions = world, {}
        self.routes = {name: parameters for name, parameters in routes() if name in EXPECTED}
        self.client = Client(raise_request_exception=False)
        for person, user in world.users.items():
            self.client.cookies = SimpleCookie()
            self.client.force_login(user)
            self.client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
            self.sessions[person] = self.client.session.session_key
        self.client.handler.enforce_csrf_checks = True

    def ask(self, person, method, name, *, from_our_page=True, **arguments):
        """Pages are asked with a cookie, and the API with a token."""
        expect, is_api = EXPECTED[name], name.startswith("api:")
        for parameter in self.routes[name]:
            known_as = expect.using.get(parameter, parameter)
            arguments.setdefault(parameter, getattr(self.world, known_as))
        body = expect.body(self.world) if callable(expect.body) else expect.body
        if is_api:
            data, content_type = json.dumps(body), "application/json"
        else:
            body = {key: value for key, value in body.items() if key != "csrfmiddlewaretoken"}
            data, content_type = urlencode(body, doseq=True), "application/x-www-form-urlencoded"
        self.client.cookies = SimpleCookie({settings.CSRF_COOKIE_NAME: _CSRF_TOKEN})
        headers = {"X-CSRFToken": _CSRF_TOKEN} if from_our_page else {}
        if person in self.sessions:
            self.client.cookies[settings.SESSION_COOKIE_NAME] = self.sessions[person]
            if is_api and from_our_page:
                headers["Authorization"] = f"Bearer {self.world.secrets[person]}"
        url, data = reverse(name, kwargs=arguments), "" if method == "GET" else data
        return self._undone(method, url, data, content_type, headers=headers)

    def _undone(self, *request, **options):
        written = set()

        def watch(execute, sql, *more):
            if (write := _WRITE.match(sql)) and not _NOTING_USE.match(sql):
                written.add(write[1])
            return execute(sql, *more)

        with transaction.atomic(), connection.execute_wrapper(watch):
            response = self.client.generic(*request, **options)
            text = response.getvalue().decode(errors="replace")
            transaction.set_rollback(True)
        return Answer(response, text, written - _SCRATCH)
