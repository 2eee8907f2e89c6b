from designs.models import Member
from designs.services.drafts import Draft, work

SECTION = {"b": "12", "h": "16", "Mu": "100"}


def worked(project, inputs, kind="beam_section", code=""):
    return work(Member(project=project), Draft("B1", kind, code, inputs))


def test_a_member_follows_the_project_except_where_it_has_its_own(project):
    result = worked(project, SECTION | {"fc": "5 ksi", "fy": " "})
    assert result.calculation["code"] == "ACI 318-11"
    assert (result.effective_inputs["fc"], result.effective_inputs["fy"]) == ("5 ksi", "60 ksi")
    assert "fy" not in result.draft.inputs


def test_a_kind_without_materials_inherits_none(project):
    result = worked(project, {"D": "10 kip"}, kind="load_combination")
    assert result.effective_inputs == {"D": "10 kip"}


def test_a_bare_number_is_kept_with_the_unit_of_the_members_code(project):
    assert worked(project, SECTION).draft.inputs["b"] == "12 in"
    assert worked(project, {"b": "300"}, code="ACI 318M-19").draft.inputs["b"] == "300 mm"
