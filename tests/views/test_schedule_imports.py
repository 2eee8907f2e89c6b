from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from designs.engine import calculate
from designs.models import Revision
from designs.models.schedules import ImportRow, ScheduleImport
from designs.services import revisions, schedule_imports, schedule_rows
from designs.services.members import delete_members
from tests.support.schedules import workbook

HEADER = "name,kind,b (in),h (in),Mu (kip-ft),Vu\n"
TWO = HEADER + "A1,beam_section,12,20,100,20\nA2,beam_section,14,24,150,\n"


@pytest.fixture
def upload(as_owner, project):
    """Send a file's bytes or pasted text, and follow to the preview."""

    def send(source, **options):
        given = {"cells": source}
        if isinstance(source, bytes):
            given = {"file": SimpleUploadedFile("beams.csv", source)}
        return as_owner.post(
            reverse("schedule_upload", args=[project.pk]), given | options, follow=True
        )

    return send


@pytest.fixture
def confirm(as_owner):
    def send(preview):
        return as_owner.post(
            preview.context["schedule"].get_absolute_url() + "confirm/", follow=True
        )

    return send


@pytest.fixture
def read_again(as_owner):
    """Send the preview's form as it stands, with some choices changed."""

    def send(preview, **changes):
        data = {field.name: field.value() or "" for field in preview.context["form"]}
        data |= {
            name.replace("_", "-") if name[-1].isdigit() else name: value
            for name, value in changes.items()
        }
        return as_owner.post(preview.context["schedule"].get_absolute_url(), data, follow=True)

    return send


def inputs_of(project, name):
    return project.members.live().get(name=name).current.inputs


def numbers(project):
    return dict(project.members.live().values_list("name", "revision_number"))


def test_nothing_is_stored_until_it_is_confirmed(project, upload, confirm):
    preview = upload(TWO.encode())
    assert "2 new, 0 changed" in preview.text
    assert "100 kip·ft" in preview.text
    assert not Revision.objects.exists()

    assert "Imported: 2 new" in confirm(preview).text
    first, second = project.members.all()
    typed = {"b": "12 in", "h": "20 in", "Mu": "100 kip-ft", "Vu": "20 kip"}
    assert (first.name, second.name, first.current.code) == ("A1", "A2", "")
    assert (first.current.inputs, first.current.reason) == (typed, "Imported from beams.csv")
    alone = {"name": "A1", "kind": "beam_section", "code": project.code}
    assert first.current.calculation == calculate(alone | {"inputs": project.materials | typed})
    assert not ImportRow.objects.exists()


def test_an_imported_member_is_listed_as_a_typed_one_is(project, upload, confirm, make_member):
    confirm(upload(TWO))
    imported = project.members.get(name="A1")
    typed = make_member("T", inputs=imported.current.inputs)
    for name in set(typed.ADOPTED_FIELDS) - {"current", "name", "saved_at"}:
        assert getattr(imported, name) == getattr(typed, name)


def test_confirming_twice_stores_once(project, upload, confirm):
    preview = upload(TWO)
    confirm(preview)
    assert "has been stored" in confirm(preview).text
    assert numbers(project) == {"A1": 1, "A2": 1}


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("A3,beam_section,12 kip,20,100,", "Column C, b: "),
        ("A3,truss,12,20,100,", "Column B, kind: Choose one of"),
        (",beam_section,12,20,100,", "A member needs a name"),
        ("A1,beam_section,12,20,100,", "Row 2 has this name too"),
        ("A3,beam_section,12,20,100,5,20", "may have shifted"),
        ("B1,load_combination,,,,", "a member keeps its kind"),
    ],
)
def test_one_bad_row_is_named_and_stops_them_all(project, member, upload, confirm, row, message):
    preview = upload(TWO + row)
    assert message in preview.text
    assert [each.read["place"] for each in preview.context["page"]] == ["4"]
    assert "Nothing was imported" in confirm(preview).text
    assert numbers(project) == {"B1": 1}


def test_a_fault_while_storing_leaves_nothing(project, upload, confirm, monkeypatch):
    preview = upload(TWO)
    monkeypatch.setattr(revisions, "_log", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        confirm(preview)
    assert not project.members.exists()
    monkeypatch.undo()
    assert "Imported: 2 new" in confirm(preview).text


def test_importing_again_touches_only_what_changed(project, upload, confirm):
    confirm(upload(TWO))
    again = HEADER + "A1,beam_section,304.8 mm,20.0,100,20 k\nA2,beam_section,14,24,160,\n"
    preview = upload(again + "A3,beam_section,12,20,50,")
    assert "1 new, 1 changed, 1 unchanged" in preview.text
    assert "<del>150 kip·ft</del> → 160 kip·ft" in preview.text
    confirm(preview)
    assert numbers(project) == {"A1": 1, "A2": 2, "A3": 1}
    assert inputs_of(project, "A2")["Mu"] == "160 kip-ft"


def test_an_empty_cell_clears_but_a_missing_column_keeps(project, upload, confirm, read_again):
    confirm(upload(TWO))
    fewer = "name,kind,b,h,Vu\nA1,beam_section,12,22,"
    confirm(upload(fewer))
    assert inputs_of(project, "A1") == {"b": "12 in", "h": "22 in", "Mu": "100 kip-ft"}
    confirm(read_again(upload(fewer), clear_others="on"))
    assert inputs_of(project, "A1") == {"b": "12 in", "h": "22 in"}


def test_a_name_that_looks_the_same_is_the_same_member(project, make_member, upload, confirm):
    make_member("Träger 1")
    confirm(upload("name,kind,b\nTra\u0308ger\xa0 1,beam_section,14"))
    assert numbers(project) == {"Träger 1": 2}


def test_headers_in_the_users_own_words_are_mapped(project, upload, confirm, read_again):
    preview = upload("Level 2\nViga;Ancho;Peralte (cm);Mu;Nota\nA1;300;50;100;as before")
    preview = read_again(preview, default_kind="beam_section")
    assert preview.context["tally"].error == 1
    preview = read_again(preview, name_0="name", name_1="b", unit_1="mm", name_2="h", name_4="-")
    confirm(read_again(preview))  # the choices are still in the form
    assert inputs_of(project, "A1") == {"b": "300 mm", "h": "50 cm", "Mu": "100 kip·ft"}
    assert not ScheduleImport.objects.exists()


def test_each_sheet_has_its_own_kind_and_columns(project, upload, confirm, read_again):
    sheets = {
        "A": [["Mark", "Size", "Depth (in)", "Pu", "Pier"], ["F1", "8x8", 20, 200, "16x16"]],
        "B": [["Mark", "Width", "Depth (in)", "Pu"], ["C1", 16, 18, 200]],
        "C": [["Item", "Coste", "Unidad"], ["M1", 3, 4]],
    }
    preview = upload(workbook(sheets=sheets))
    assert preview.context["tally"].error == 3
    preview = read_again(preview, kind_0="footing", kind_1="column", kind_2="skip")
    assert "could be h (thickness) or depth (depth to the underside)" in preview.text
    preview = read_again(preview, name_2="h", unit_6="cm", unit_8="kN")
    preview = read_again(read_again(preview, unit_6="in"))
    confirm(preview)
    assert inputs_of(project, "F1")["h"] == "20 in"
    assert inputs_of(project, "C1") == {"b": "16 in", "h": "18 in", "Pu": "200 kN"}


def test_one_mark_on_several_levels_is_several_members(project, upload, confirm):
    confirm(upload("Column,Level,Size\nC1,2,16x16\nC1,Roof,14x14\nC2,2,16x16"))
    assert set(numbers(project)) == {"C1 (level 2)", "C1 (Roof)", "C2"}


def test_the_encoding_can_be_chosen(project, upload, confirm, read_again):
    cyrillic = TWO.replace("A1", "Балка").encode("cp1251")
    assert "code page" in upload(cyrillic).context["form"].errors["file"][0]
    confirm(upload(cyrillic, encoding="cp1251"))
    guessed = upload(TWO.replace("A1", "Słup").encode("cp1250"))
    assert "read as Western European" in guessed.text
    confirm(read_again(guessed, encoding="cp1250"))
    assert set(numbers(project)) == {"Балка", "Słup", "A2"}


@pytest.mark.parametrize(
    ("source", "field", "message"),
    [
        ("", "file", "Choose a file"),
        (b"x" * (10 * 2**20 + 1), "file", "10 MB"),
        (HEADER + "A,beam_section\n" * 10_001, "cells", "10,000 rows"),
        ("name,kind", "cells", "no rows"),
    ],
    ids=["nothing", "large", "long", "empty"],
)
def test_what_cannot_be_read_is_refused_at_its_field(upload, source, field, message):
    form = upload(source).context["form"]
    assert message in form.errors[field][0]
    assert isinstance(source, bytes) or form["cells"].value() == source
    assert not ScheduleImport.objects.exists()


@pytest.mark.parametrize("change", ["edited", "deleted", "name taken", "materials"])
def test_a_preview_that_the_project_has_outrun_is_made_again(
    project, owner, member, upload, confirm, edit, make_member, change
):
    preview = upload("name,kind,b,h\nB1,beam_section,12,16\nA1,beam_section,12,20")
    if change == "edited":
        edit(member, b="14 in")
    elif change == "deleted":
        delete_members(project, [member], owner)
    elif change == "name taken":
        make_member("A1")
    else:
        project.materials["fc"] = "5000 psi"
        project.save()
    before = numbers(project)
    again = confirm(preview)
    assert "the project changed after the preview" in again.text
    assert numbers(project) == before
    assert "Imported: " in confirm(again).text


def test_a_long_import_goes_on_in_the_background(project, as_owner, upload, confirm, monkeypatch):
    for name, value in {"BATCH": 2, "SECONDS_IN_A_REQUEST": 0, "SECONDS_IN_A_TASK": 0}.items():
        monkeypatch.setattr(schedule_imports, name, value)
    preview = upload(HEADER + "".join(f"A{n},beam_section,12,20,{n}0,\n" for n in range(1, 6)))
    progress = preview.context["schedule"].get_absolute_url() + "progress/"
    assert "Worked 2 of 5 rows" in preview.text
    assert "still being worked" in confirm(preview).text

    # Each part is another worker's, and they may finish in any order.
    first, job = (each.task_result for each in DBTaskResult.objects.order_by("enqueued_at"))
    for _ in range(2):  # once more than is needed, as after a worker's death
        job.task.call(*job.args)
    assert "Worked 3 of 5 rows" in as_owner.get(progress).text
    first.task.call(*first.args)
    assert as_owner.get(progress).headers["HX-Refresh"] == "true"
    confirm(preview)
    assert numbers(project) == {f"A{n}": 1 for n in range(1, 6)}
    job.task.call(*job.args)
    assert not ImportRow.objects.exists()


def test_a_task_queued_by_an_earlier_release_is_spread_too(upload, monkeypatch):
    for name, value in {"BATCH": 1, "SECONDS_IN_A_REQUEST": 0, "SECONDS_IN_A_TASK": 0}.items():
        monkeypatch.setattr(schedule_imports, name, value)
    monkeypatch.setattr(schedule_imports, "MOST_PARTS", 2)
    preview = upload(HEADER + "".join(f"A{n},beam_section,12,20,{n}0,\n" for n in range(1, 7)))
    DBTaskResult.objects.all().delete()
    schedule_imports.work_import.call(str(preview.context["schedule"].pk))
    assert DBTaskResult.objects.count() == 2
    while job := DBTaskResult.objects.first():
        job.task.call(*job.task_result.args)
        job.delete()
    assert set(ImportRow.objects.values_list("outcome", flat=True)) == {"new"}


def test_a_task_that_fails_is_reported(as_owner, upload, monkeypatch):
    monkeypatch.setattr(schedule_imports, "BATCH", 1)
    monkeypatch.setattr(schedule_imports, "SECONDS_IN_A_REQUEST", 0)
    preview = upload(TWO).context["schedule"].get_absolute_url()
    DBTaskResult.objects.get().set_failed(ZeroDivisionError())
    assert as_owner.get(preview + "progress/").headers["HX-Refresh"] == "true"
    assert "The work stopped after 1 of 2 rows" in as_owner.get(preview).text


def test_the_engine_never_runs_inside_a_transaction(upload, confirm, monkeypatch):
    depths, work = [], schedule_rows.work

    def watched(*given):
        depths.append(len(connection.atomic_blocks))
        return work(*given)

    monkeypatch.setattr(schedule_rows, "work", watched)
    confirm(upload(TWO))
    assert depths == [len(connection.atomic_blocks)] * 2


def test_an_import_is_dropped_when_discarded_or_forgotten(as_owner, upload):
    upload(TWO)
    ScheduleImport.objects.update(created_at=timezone.now() - timedelta(days=3))
    as_owner.post(upload(TWO).context["schedule"].get_absolute_url() + "discard/")
    assert not ScheduleImport.objects.exists()
    assert not ImportRow.objects.exists()


def test_users_text_stays_text_in_the_preview(upload):
    preview = upload("name,kind,<i>x</i>\n<i>A</i>,beam_section,<i>1</i>\nB,<i>k</i>,")
    assert "&lt;i&gt;A" in preview.text
    assert "<i>" not in preview.text
