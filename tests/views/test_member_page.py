import json

import pytest
from django.urls import reverse

from designs.engine import calculate
from designs.engine.aci.edition import EDITIONS
from designs.engine.members import find_kind, kind_names
from designs.models import Member, Project, Revision
from designs.services import drafts
from designs.services.members import delete_members
from tests.views.posting import fields_of


@pytest.fixture
def send(as_owner, member):
    """Open the member's page, type, and press a button."""

    def send(inputs=None, page=None, **others):
        url = member.get_absolute_url()
        return as_owner.post(url, fields_of(page or as_owner.get(url), inputs, **others))

    return send


def saved():
    return Member.objects.get().current


@pytest.mark.parametrize("code", ["ACI 318-19", "ACI 318M-19"])
@pytest.mark.parametrize("kind", kind_names())
def test_a_new_member_is_the_kinds_example_and_survives_the_form(as_owner, project, kind, code):
    Project.objects.update(code=code, materials={})
    url = reverse("member_add", args=[project.pk, kind])
    page = as_owner.post(url, fields_of(as_owner.get(url)), follow=True)
    example = find_kind(kind).example(EDITIONS[code])
    direct = calculate({"kind": kind, "code": code, "inputs": example})
    assert (saved().calculation["status"], saved().calculation["results"]) == (
        "pass",
        direct["results"],
    )
    as_owner.post(Member.objects.get().get_absolute_url(), fields_of(page))
    assert saved().number == 1


def test_a_new_member_follows_the_projects_materials(as_owner, project, member):
    fields = fields_of(page := as_owner.get(reverse("member_add", args=[project.pk, member.kind])))
    assert (fields["name"], fields["input-fc"]) == ("B2", "")
    assert 'placeholder="project’s 4000 psi"' in page.text


def test_saving(send):
    assert send({"M_L": " 40 "}, reason="More load").status_code == 302
    assert (saved().number, saved().reason) == (2, "More load")
    assert saved().inputs["M_L"] == "40 kip·ft"


@pytest.mark.parametrize(
    ("inputs", "others", "at"),
    [
        ({"b": "12 psi"}, {}, "input-b"),
        ({"b": '"><b>\0'}, {}, "input-b"),
        ({"hf": "20", "bf": "40", "shape": "T"}, {}, "input-hf"),
        ({}, {"name": " "}, "name"),
        ({}, {"name": "B2"}, "name"),
    ],
)
def test_a_slip_is_shown_at_its_field_and_loses_nothing(send, make_member, inputs, others, at):
    make_member("B2")
    page = send(inputs | {"M_L": "41"}, reason="Why", **others)
    fields = fields_of(page)
    assert fields == fields_of(page, inputs | {"M_L": "41"}, reason="Why", **others)
    assert f'id="{at}-error" class="error"></div>' not in page.text
    assert f'id="{at}-error"' in page.text
    assert Revision.objects.count() == 2


def test_updating_the_sheet_saves_nothing(send):
    page = send({"M_L": "40"}, action="update")
    assert "131.2" in page.text
    assert saved().number == 1


def test_a_field_that_the_choices_hide_keeps_its_text_but_is_not_used(send):
    page = send({"shape": "", "hf": "4"}, action="update")
    assert fields_of(page)["input-hf"] == "4"
    send({"M_L": "40"}, page)
    assert saved().number == 2
    assert "hf" not in saved().inputs


def test_a_change_of_code_keeps_the_meaning_of_bare_numbers(send):
    page = send({"b": "14", "bar": "#9"}, code="ACI 318M-19", action="update")
    assert fields_of(page)["input-b"] == "14 in"
    send({"h": "500"}, page)
    assert (saved().inputs["b"], saved().inputs["h"]) == ("14 in", "500 mm")
    assert saved().calculation["code"] == "ACI 318M-19"


def test_so_does_a_change_of_the_projects_code_under_an_open_form(send, as_owner, member):
    page = as_owner.get(member.get_absolute_url())
    Project.objects.update(code="ACI 318M-19")
    send({"b": "14", "bar": "#9"}, page)
    assert saved().inputs["b"] == "14 in"


def test_the_preview_answers_with_the_sheet_and_each_fields_echo(as_owner, member):
    fields = fields_of(as_owner.get(member.get_absolute_url()), {"b": "300 mm", "M_L": "40"})
    preview = as_owner.post(reverse("member_preview", args=[member.pk]), fields)
    assert json.loads(preview.context["state"])["controls"]["input-b"][0]["echo"] == "= 11.811 in"
    assert "131.2" in preview.text
    assert "<input" not in preview.text


def test_a_blank_field_shows_what_it_came_to(as_owner, member):
    page = as_owner.get(member.get_absolute_url()).text
    assert 'id="input-bars-echo" class="echo">→ 2-#10<' in page
    assert 'id="input-Mu-echo" class="echo">→ 123.2 kip·ft<' in page


def test_the_page_leads_to_the_members_on_either_side(as_owner, member, make_member, owner):
    gone, middle, last = map(make_member, ("B2", "B3", "B4"))
    delete_members(member.project, [gone], owner)
    page = as_owner.get(middle.get_absolute_url()).text
    assert f'rel="prev" href="{member.get_absolute_url()}"' in page
    assert f'rel="next" href="{last.get_absolute_url()}"' in page


def test_a_saved_member_is_shown_without_the_engine(client_for, member, owner, viewer, monkeypatch):
    monkeypatch.delattr(drafts, "calculate_linked")
    assert "123.2" in client_for(owner).get(member.get_absolute_url()).text
    page = client_for(viewer).get(member.get_absolute_url())
    assert "123.2" in page.text
    assert "member-form" not in page.text.partition("<body")[2]
    assert page.context["inputs"]["Concrete strength (fc)"] == "4000 psi"


def test_a_newer_engine_offers_a_revision_and_shows_what_moved(as_owner, member):
    old = member.current.calculation | {"engine": "0.0.1", "steel": "3-#10"}
    Revision.objects.update(engine="0.0.1", calculation=old)
    assert "Recalculate…" in as_owner.get(member.get_absolute_url()).text
    asked = {"action": "recalculate", "members": member.pk}
    page = as_owner.post(reverse("members_act", args=[member.project_id]), asked, follow=True)
    assert "3-#10 →</span> <strong>2-#10" in page.text
    as_owner.post(page.request["PATH_INFO"], {"action": "save"})
    assert saved().number == 2
    assert "Recalculate…" not in as_owner.get(member.get_absolute_url()).text


class TestTwoPeopleEditing:
    @pytest.fixture
    def conflict(self, as_owner, send, member, edit, editor):
        page = as_owner.get(member.get_absolute_url())
        edit(member, editor, b="14 in", M_L="38 kip*ft")
        return send({"M_L": "40", "M_D": "50"}, page)

    def test_the_second_to_save_sees_both(self, conflict):
        assert conflict.status_code == 409
        assert [row.values for row in conflict.context["conflict"]["differences"]] == [
            ["12 in", "14 in", "12 in"],
            ["56 kip*ft", "56 kip*ft", "50 kip·ft"],
            ["35 kip*ft", "38 kip*ft", "40 kip·ft"],
        ]
        assert saved().author_name == "Editor"

    def test_they_may_save_their_own(self, conflict, send):
        send(page=conflict)
        assert (saved().number, saved().inputs["b"]) == (3, "12 in")

    def test_or_combine_the_two(self, conflict, send):
        combined = send(page=conflict, action="combine:1")
        assert saved().number == 2
        send(page=combined)
        typed = [saved().inputs[name] for name in ("b", "M_D", "M_L")]
        assert typed == ["14 in", "50 kip·ft", "40 kip·ft"]

    def test_a_member_deleted_meanwhile_can_be_saved_as_new(self, as_owner, send, member, editor):
        page = as_owner.get(member.get_absolute_url())
        delete_members(member.project, [member], editor)
        page = send({"M_L": "40"}, page)
        add = reverse("member_add", args=[member.project_id, member.kind])
        assert f'formaction="{add}"' in page.text
        as_owner.post(add, fields_of(page))
        assert Member.objects.live().get().current.inputs["M_L"] == "40 kip·ft"


class TestRows:
    @pytest.fixture
    def member(self, make_member):
        point = {"case": "L", "type": "point", "span": 1, "value": "5 kip", "at": "8 ft"}
        inputs = {"b": 14, "h": 24, "spans": "20 | 24", "w_D": 1, "loads": [point]}
        return make_member("B1", "beam", inputs | {"self_weight": False})

    def test_inputs_from_a_schedule_fill_the_form(self, as_owner, member):
        fields = fields_of(as_owner.get(member.get_absolute_url()))
        assert fields["input-spans"] == ["20 ft", "24 ft"]
        assert (fields["input-loads-at"], fields["input-self_weight"]) == ("8 ft", "false")

    def test_rows_are_added_and_removed_without_javascript(self, send):
        page = send(action="add:spans")
        assert fields_of(page)["input-spans"] == ["20 ft", "24 ft", ""]
        assert not page.context["faults"]
        page = send({"spans": ["20 ft", "24 ft", "18"]}, page, action="remove:spans:1")
        send(page=send(page=page, action="remove:loads:0"))
        assert saved().inputs["spans"] == ["20 ft", "18 ft"]
        assert "loads" not in saved().inputs

    def test_a_cell_takes_the_unit_of_its_rows_type(self, send):
        send({"loads-type": "moment", "loads-value": "12"})
        assert saved().inputs["loads"][0]["value"] == "12 kip·ft"

    def test_a_missing_cell_is_marked_itself(self, send):
        page = send({"loads-at": ""}).text
        assert 'id="input-loads-at-1-error" class="error">This is needed.' in page
        assert 'id="input-loads-value-1-error" class="error"><' in page

    def test_a_gap_in_a_list_is_refused(self, send):
        assert "Span 1 is empty" in send({"spans": ["", "24 ft"]}).text
