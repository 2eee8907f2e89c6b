"""Every URL, as every kind of person. Each test lists all that it finds wrong."""

from html.parser import HTMLParser

import pytest

from designs.models import Project
from tests.every_url.expectations import EXPECTED, IN, PEOPLE, READERS
from tests.every_url.walking import Walker, routes
from tests.every_url.world import SECRET, TAG, build_world

PAGE_METHODS = ("GET", "POST")
API_METHODS = (*PAGE_METHODS, "PUT", "PATCH", "DELETE")
STRANGERS = ("removed", "outsider", "anonymous")


@pytest.fixture
def walker(db):
    return Walker(build_world())


def expectations():
    for name, expect in EXPECTED.items():
        for method in API_METHODS if name.startswith("api:") else PAGE_METHODS:
            yield name, method, getattr(expect, method.lower())


def test_every_url_has_an_expectation():
    assert {name for name, _ in routes()} == set(EXPECTED)


def test_each_person_gets_what_their_role_allows(walker):
    faults = []
    for name, method, outcomes in expectations():
        for person, expected in (
            zip(PEOPLE, outcomes, strict=True) if outcomes else [("owner", None)]
        ):
            answer = walker.ask(person, method, name)
            found = [*_access_faults(answer, name, method, person, expected), *_text_faults(answer)]
            faults += [f"{method} {name} as {person}: {fault}" for fault in found]
    assert not faults, "\n".join(faults)


def _access_faults(answer, name, method, person, expected):
    if expected is None and answer.outcome not in (404, 405) and not EXPECTED[name].inert:
        yield f"{answer.outcome}, by a method without an expectation"
    if expected and answer.outcome != expected:
        yield f"{answer.outcome}, not {expected}"
    if answer.written and (expected != IN or method == "GET"):
        yield f"wrote to {sorted(answer.written)}"
    told = answer.text + str(answer.response.headers)
    if person in STRANGERS and SECRET in told and not EXPECTED[name].by_link:
        yield "told something of the project"


def _text_faults(answer):
    headers = answer.response.headers
    if "script-src 'self';" not in headers.get("Content-Security-Policy", ""):
        yield "no content security policy"
    if any(TAG in value or "../" in value or not value.isascii() for value in headers.values()):
        yield f"a user's text stands raw in a header: {headers}"
    if any(markup in headers.get("Content-Type", "") for markup in ("html", "svg")):
        if TAG in answer.text or f"&amp;lt;{SECRET}" in answer.text:
            yield "a user's text is escaped not at all, or twice"
        if answer.outcome == IN:
            yield from _Scripts(answer.text).found


class _Scripts(HTMLParser):
    """What the content security policy would block."""

    def __init__(self, page):
        super().__init__()
        self.found = []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        named = dict(attributes)
        fetched = named.get("href" if tag == "link" else "src") or ""
        inline = tag == "script" and not fetched and named.get("type") != "application/json"
        handler = any(name.startswith(("on", "hx-on")) for name in named)
        if inline or handler or fetched.startswith(("http", "//")):
            self.found.append(f"inline script or a file from elsewhere: {self.get_starttag_text()}")


def test_there_is_no_way_round(walker):
    faults = []

    def refuse(way, person, method, name, **more):
        answer = walker.ask(person, method, name, **more)
        status = answer.response.status_code
        # Through one's own project, the thing may be said to be gone.
        if status not in (401, 403, 404, 302 if person == "outsider" else 0) or answer.written:
            faults.append(f"{method} {name}, {way}: {status} {sorted(answer.written)}")

    allowed = [(name, method, who) for name, method, who in expectations() if who and who[0] == IN]
    for name, method, _ in allowed:
        if method != "GET":
            refuse("from another site", "owner", method, name, from_our_page=False)
        first, *others = walker.routes[name] or [""]
        if first in walker.world.outsiders and any(other.endswith("_id") for other in others):
            own = {first: walker.world.outsiders[first]}
            refuse("through a project of one's own", "outsider", method, name, **own)

    Project.objects.update(archived=True)
    for name, method, who in allowed:
        if method != "GET" and who[-2] != IN and not EXPECTED[name].when_archived:
            refuse("when archived", "owner", method, name)
        elif (
            method == "GET" and who == READERS and walker.ask("viewer", method, name).outcome != IN
        ):
            faults.append(f"GET {name}, when archived: refused")
    assert not faults, "\n".join(faults)
