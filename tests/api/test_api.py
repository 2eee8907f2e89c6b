import io
import re

import pytest
from django.test import Client
from pypdf import PdfReader

from designs.engine.members import kind_names
from designs.models.links import Link
from designs.models.tokens import Token
from designs.services.linking import save_link
from designs.services.tokens import issue_token
from tests.conftest import REFERENCE_BEAM
from tests.support.projects import COLUMN, LOADED_BEAM

BEAM = {"name": "B2", "kind": "beam_section", "inputs": REFERENCE_BEAM}
ALONE = BEAM | {"code": "ACI 318-11", "inputs": REFERENCE_BEAM | {"fc": 4000, "fy": "60 ksi"}}


def caller(secret):
    client = Client(headers={"Authorization": f"Bearer {secret}"}, enforce_csrf_checks=True)

    def call(method, path, body=""):
        send = getattr(client, method)
        if method == "get":
            return send(f"/api/v1/{path}")
        return send(f"/api/v1/{path}", body, content_type="application/json")

    return call


@pytest.fixture
def call(owner):
    return caller(issue_token(owner, "Script"))


def test_a_token_is_shown_once_stored_hashed_and_dies_when_revoked(owner, client_for):
    client = client_for(owner)
    secret = re.search(r"rcweb_[\w-]+", client.post("/accounts/tokens/", {"name": "Script"}).text)[
        0
    ]
    assert secret not in client.get("/accounts/tokens/").text
    assert secret not in str(list(Token.objects.values()))
    assert caller(secret)("get", "projects").status_code == 200
    client.post(f"/accounts/tokens/{Token.objects.get().pk}/revoke/")
    assert caller(secret)("get", "projects").status_code == 401


def test_a_closed_account_and_a_session_are_refused(call, owner, client_for):
    assert client_for(owner).get("/api/v1/projects").status_code == 401
    owner.is_active = False
    owner.save()
    assert call("get", "projects").status_code == 401


def test_a_change_of_spans_names_the_links_that_wait(call, make_member, owner):
    beam, column = make_member("B1", "beam", LOADED_BEAM), make_member("C1", "column", COLUMN)
    save_link(Link(source=beam, target=column, support="2"), owner)
    inputs = LOADED_BEAM | {"spans": "2 @ 10 ft"}
    change = {"name": "B1", "kind": "beam", "inputs": inputs, "based_on": 1}
    (waiting,) = call("put", f"members/{beam.pk}", change).json()["unconfirmed_links"]
    assert waiting.startswith("B1 to C1: Support 2 of B1 was an end support of 1 span")
    change = {"name": "C1", "kind": "column", "inputs": COLUMN, "based_on": 2}
    assert call("put", f"members/{column.pk}", change).status_code == 422


def test_calculate_takes_and_gives_the_member_format(call):
    one = call("post", "calculate", ALONE).json()
    assert one["results"]["Mu"] == {"value": pytest.approx(123.2), "unit": "kip*ft"}
    assert one["results"]["bars"] == {"value": "2-#10"}
    assert "errors" not in one
    slip, same = call("post", "calculate", [BEAM | {"code": "ACI 318-11"}, ALONE]).json()
    assert (slip["status"], list(slip["errors"]), same) == ("invalid", ["fc", "fy"], one)


@pytest.mark.parametrize("path", ["calculate", "projects"])
@pytest.mark.parametrize(("body", "cause"), [("{", "JSON"), ('{"name": 1, "name": 2}', "twice")])
def test_an_unreadable_body_names_its_cause(call, path, body, cause):
    answer = call("post", path, body)
    assert (answer.status_code, cause in answer.json()["detail"]) == (400, True)


def test_too_many_members_are_refused(call):
    assert call("post", "calculate", [{}] * 201).status_code == 413


def test_a_project_is_made_and_its_members_inherit_from_it(call):
    materials = {"fc": 4000, "fy": "60 ksi"}
    made = call("post", "projects", {"name": "Shed", "code": "ACI 318-11", "materials": materials})
    project = made.json()
    assert (made.status_code, project["materials"]["fc"]) == (201, "4000 psi")
    assert call("get", "projects").json() == {"items": [project], "count": 1}
    member = call("post", f"projects/{project['id']}/members", BEAM).json()
    assert (member["steel"], member["revision"]) == ("2-#10", 1)
    assert member["current"]["effective_inputs"]["fc"] == "4000 psi"
    [row] = call("get", f"projects/{project['id']}/members").json()["items"]
    assert row.items() <= member.items()


def test_a_projects_preferences_stand_apart_from_its_materials(call):
    body = {"name": "Shed", "materials": {"fc": 4000}, "preferences": {"target_ratio": 1}}
    project = call("post", "projects", body).json()
    assert project["materials"] == {"fc": "4000 psi"}
    preferences = {"bar_sizes": "#5 to #10", "spacing_step": "1 in", "target_ratio": "1"}
    assert project["preferences"] == preferences


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"name": ""}, "name"),
        ({"materials": {"f_c": 4000}}, "f_c"),
        ({"cod": "x"}, "cod"),
        ({"preferences": {"target_ratio": 95}}, "target_ratio"),
        ({"preferences": {"fc": 4000}}, "fc"),
    ],
)
def test_a_bad_project_is_refused_by_field(call, change, field):
    assert list(call("post", "projects", {"name": "Shed"} | change).json()["errors"]) == [field]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"name": "B1"}, "name"),
        ({"name": "a\0"}, "name"),
        ({"reason": "a\0"}, "reason"),
        ({"kind": "truss"}, "kind"),
        ({"code": "EC2"}, "code"),
        ({"inputs": REFERENCE_BEAM | {"b": "12 kip"}}, "b"),
        ({"inputs": REFERENCE_BEAM | {"b": float("nan")}}, "b"),
    ],
)
def test_a_bad_member_is_refused_by_field_and_not_saved(call, member, change, field):
    answer = call("post", f"projects/{member.project_id}/members", BEAM | change)
    assert (answer.status_code, list(answer.json()["errors"])) == (422, [field])
    assert member.project.members.count() == 1


def test_saving_makes_a_revision_unless_another_came_first(call, member):
    path = f"members/{member.pk}"
    change = call("get", path).json()["current"]["member"] | {"based_on": 1, "reason": "Wider"}
    change["inputs"]["b"] = 14
    assert call("put", path, change).json()["size"] == "14 × 16 in"
    assert call("put", path, change).status_code == 409
    rows = call("get", f"{path}/revisions").json()["items"]
    assert [(row["author"], row["reason"]) for row in rows] == [("Owner", ""), ("Owner", "Wider")]
    assert call("get", f"{path}/revisions/1").json()["member"]["inputs"]["b"] == "12 in"


def test_a_deleted_member_keeps_its_sheets(call, member):
    path = f"members/{member.pk}"
    assert (call("delete", path).status_code, call("get", path).status_code) == (204, 404)
    pdf = PdfReader(io.BytesIO(call("get", f"{path}/revisions/1/sheet.pdf?paper=A4").getvalue()))
    assert "123.2" in pdf.pages[0].extract_text()
    assert round(pdf.pages[0].mediabox.height) == 842


def test_the_schema_lists_each_kinds_inputs(client):
    body = client.get("/api/v1/openapi.json").json()["paths"]["/api/v1/calculate"]["post"]
    *kinds, _ = body["requestBody"]["content"]["application/json"]["schema"]["oneOf"]
    assert {kind["title"] for kind in kinds} == set(kind_names())
    assert "(in, mm)" in kinds[0]["properties"]["inputs"]["properties"]["b"]["description"]


@pytest.mark.parametrize("name", ["limit", "offset"])
def test_a_page_beyond_any_database_is_refused(call, name):
    answer = call("get", f"projects?{name}={10**30}")
    assert (answer.status_code, list(answer.json()["errors"])) == (422, [name])


def test_half_a_character_is_refused(call):
    answer = call("post", "projects", {"name": "Hall \ud800"})
    assert (answer.status_code, list(answer.json()["errors"])) == (422, ["name"])
