import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from designs.engine.aci.edition import EDITIONS
from designs.engine.members import all_kinds
from designs.exchange.schedules.choices import Choices
from designs.exchange.schedules.reading import read_schedule
from designs.services.drafts import inherited_inputs


@pytest.fixture
def get(client_for, owner, project):
    client = client_for(owner)
    return lambda name, *more, **query: client.get(reverse(name, args=[project.pk, *more]), query)


@pytest.fixture
def one_of_each(project, make_member):
    members = []
    for kind in all_kinds():
        example = kind.example(EDITIONS[project.code])
        own = {
            name: example[name] for name in example if name not in inherited_inputs(project, kind)
        }
        members.append(make_member(kind.title, kind.name, own))
    return members


@pytest.mark.parametrize("form", ["xlsx", "csv"])
def test_exported_inputs_import_again_unchanged(project, client_for, owner, one_of_each, get, form):
    exported = SimpleUploadedFile("inputs", get("schedule_inputs", format=form).getvalue())
    url = reverse("schedule_upload", args=[project.pk])
    tally = client_for(owner).post(url, {"file": exported}, follow=True).context["tally"]
    assert tally.unchanged == tally.total == len(one_of_each)


def test_what_is_inherited_is_blank_unless_inputs_are_wanted_as_worked(member, get):
    [typed] = read_schedule(get("schedule_inputs").getvalue()).rows
    assert (typed.code, "fc" in typed.inputs) == ("", False)
    [whole] = read_schedule(get("schedule_inputs", whole="").getvalue()).rows
    assert whole.calculate()["results"] == member.current.calculation["results"]


def test_a_template_leaves_the_projects_materials_blank(project, get):
    template = get("schedule_template", "beam_section", format="csv")
    assert "beam-section-template.csv" in template.headers["Content-Disposition"]
    [row] = read_schedule(template.getvalue(), Choices(EDITIONS[project.code])).rows
    assert "fc" in row.headed - row.inputs.keys()
    assert get("schedule_template", "girder").status_code == 404


def test_a_schedule_is_the_same_as_a_page_a_workbook_and_csv(make_member, get):
    make_member("=B1<i>")
    page = get("schedules").text
    assert "<th>=B1&lt;i&gt;</th><td>12 × 16 in</td><td>2-#10</td>" in page
    sheet = load_workbook(io.BytesIO(get("schedules_file").getvalue()))["Beam section schedule"]
    assert [cell.value for cell in sheet[2]][:3] == ["=B1<i>", "12 × 16 in", "2-#10"]
    lines = get("schedules_file", table="beam-section-schedule").getvalue().decode().splitlines()
    assert lines[1].startswith("'=B1<i>,12 × 16 in,2-#10")
    assert get("schedules_file", table="other").status_code == 404


@pytest.mark.parametrize("subject", ["schedules", "quantities"])
def test_an_empty_project_says_so(get, subject):
    assert f"No {subject} yet" in get(subject).text
    assert load_workbook(io.BytesIO(get(f"{subject}_file").getvalue())).sheetnames
    assert load_workbook(io.BytesIO(get("schedule_inputs").getvalue())).active["A1"].value == "name"
