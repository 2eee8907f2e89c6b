import json
import random
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from designs.engine.aci.edition import EDITIONS
from designs.engine.members import all_kinds
from designs.models import Project, Revision
from designs.models.links import Link
from designs.models.reviews import Comment
from designs.services import comments, logos
from designs.services.archives import reading
from designs.services.archives.layout import MANIFEST, TABLES
from designs.services.archives.reading import import_archive
from designs.services.members import delete_members
from designs.services.packages.records import create_link, issued_pdf
from designs.services.refusal import Refused
from designs.services.reviews import checked_by, sign
from designs.services.verification import verify_project
from tests.support.archives import exported, rows_of, unzipped, with_rows, zipped
from tests.views.posting import fields_of


@pytest.fixture
def busy(project, owner, checker, make_member, edit, issued, ask_for, linked, blank_pages):
    """A project with some of everything."""
    beam, gone = make_member("বিম 1"), make_member("B2")
    first = issued(beam, gone)
    create_link(first, "", owner)
    revision = edit(beam, b="14 in", reason="Wider")
    thread = comments.start_thread(revision, "", "Why?", checker)
    comments.reply(thread, "A duct.", owner)
    comments.set_resolved(thread, checker, resolved=True)
    sign(beam, 2, checker)
    delete_members(project, [gone], owner)
    issued(beam, revision="B", previous=first)
    ask_for(beam, revision="C")  # and never built
    png = BytesIO()
    Image.new("RGB", (6, 2)).save(png, "PNG")
    logos.set_logo(project, logos.reencoded(png.getvalue()), owner)
    return project


def test_a_project_comes_back_whole(busy, client_for, viewer, outsider, linked, edit):
    edit(linked[0], P_L="120 kip")
    response = client_for(viewer).get(reverse("project_export", args=[busy.pk]))
    archive = SimpleUploadedFile("a.rcweb", response.getvalue())
    response = client_for(outsider).post(reverse("project_import"), {"archive": archive})
    twin = Project.objects.exclude(pk=busy.pk).get()
    assert response.url == twin.get_absolute_url()
    assert list(twin.collaborators.values_list("user", "role")) == [(outsider.pk, "owner")]

    def members(project):
        columns = "name revision_number status ratio size out_of_date review_state deleted_at"
        return list(project.members.values_list(*columns.split(), "current__calculation"))

    def history(project):
        revisions = Revision.objects.filter(member__project=project).order_by("name", "number")
        columns = "name number created_at author_name reason inputs effective_inputs sources"
        return list(revisions.values_list(*columns.split(), "calculation"))

    def talk(project):
        said = Comment.objects.filter(revision__member__project=project)
        return list(said.values_list("text", "author_name", "parent__text", "resolved_at"))

    def packages(project):
        return [
            (
                str(each),
                str(each.previous),
                each.changes,
                issued_pdf(each),
                each.size,
                *each.entries.values_list("revision__name", "revision__number", "title_block"),
            )
            for each in project.packages.issued()
        ]

    for account in (members, history, talk, packages):
        assert account(twin) == account(busy) != []
    assert twin.members.get(name="F1").out_of_date
    assert twin.members.get(name="F1").links_in.get().source == twin.members.get(name="C1")
    assert checked_by(twin.members.get(name="বিম 1").current).endswith("(imported)")
    assert list(twin.packages.values_list("imported", "links")) == [(True, None)] * 2
    assert logos.logo_of(twin.pk) == logos.logo_of(busy.pk)
    assert twin.activity.count() == busy.activity.count() + 1
    page = client_for(outsider).get(twin.packages.first().get_absolute_url())
    assert "This server did not see it issued" in page.text
    assert import_archive(BytesIO(exported(twin)), outsider).members.count() == 4


def test_every_kind_of_member_imports(project, make_member, owner, run_jobs):
    for kind in all_kinds():
        for code in ("ACI 318-19", "ACI 318M-19"):
            make_member(f"{kind.name} {code}", kind.name, kind.example(EDITIONS[code]), code)
    make_member("Not worked", inputs={"b": "wide"})
    twin = import_archive(BytesIO(exported(project)), owner)
    assert twin.members.count() == 2 * len(all_kinds()) + 1
    run_jobs()
    assert set(twin.members.values_list("imported", flat=True)) == {"verified"}


def test_saving_exposes_a_calculation_that_was_edited(project, member, owner, client_for):
    files, client = unzipped(exported(project)), client_for(owner)
    edited = files["revisions.jsonl"].replace(b"2-#10", b"2-#4")
    for revisions, number in ((files["revisions.jsonl"], 1), (edited, 2)):
        twin = import_archive(zipped(files | {"revisions.jsonl": revisions}), owner)
        url = twin.members.get().get_absolute_url()
        client.post(url, fields_of(client.get(url)))
        assert twin.members.get().revision_number == number


def test_a_new_column_is_not_left_out_of_archives_unawares():
    accounts = {"author", "assignee", "issuer", "actor"}
    local = {"id", "project", "imported", "archived", "active_at", "state", "failure", "rendered"}
    derived = {"size", "position", "out_of_date", "review_state"}
    derived |= {"verified_by", "findings", "inputs_digest", "minor", "review_imported"}
    for table in TABLES:
        columns = {field.name for field in table.model._meta.fields}
        kept = {*table.fields.split(), *table.references, *table.added}
        assert columns - kept <= accounts | local | derived | {
            *getattr(table.model, "ADOPTED_FIELDS", ())
        }


def test_each_kind_of_damage_is_named_and_nothing_is_stored(busy, owner, monkeypatch):
    archive = exported(busy)
    files = unzipped(archive)
    manifest, pdf = json.loads(files[MANIFEST]), next(name for name in files if "pdf" in name)

    def changed(table, index=0, **values):
        rows = rows_of(files, table)
        rows[index] |= values
        return zipped(with_rows(files, table, rows))

    link, calculation = rows_of(files, "links")[0], rows_of(files, "revisions")[0]["calculation"]
    broken = {"title": "", "blocks": [{"type": "text"}]}
    damaged = {
        "not an rcweb project archive": BytesIO(archive[:-30]),
        "not an rcweb": zipped({"sheet.xml": b""}),
        "A newer rcweb": zipped(files | {MANIFEST: json.dumps(manifest | {"format": 2})}),
        "line 1: the line is missing": zipped(files | {"comments.jsonl": b""}),
        "the text cannot be read": zipped(files | {"reviews.jsonl": b"[" * 99_999 + b"\n"}),
        "more lines": zipped(files | {"links.jsonl": files["links.jsonl"] * 2}),
        "file is missing": zipped({name: files[name] for name in files if name != pdf}),
        "not the file that was issued": zipped(files | {pdf: files[pdf] + b" "}),
        "not an image": zipped(files | {"logo.png": b"<svg/>"}),
        "at most 120 characters": changed("project", name="x" * 121),
        "text is not text": changed("comments", text="\0"),
        "created_at is not a time": changed("reviews", created_at="2026-01-01T00:00:00"),
        "its member is not in the archive": changed("revisions", member="other"),
        "a revision is missing": changed("revisions", number=7),
        "wrong form": changed("revisions", calculation=calculation | {"sections": [broken]}),
        "not that of its checks": changed(
            "revisions", calculation=calculation | {"status": "fail"}
        ),
        "round in a circle": changed("links", source=link["target"]),
    }
    for message, file in damaged.items():
        with pytest.raises(Refused, match=message):
            import_archive(file, owner)
    for limit in ("MAX_BYTES", "MAX_UNPACKED_BYTES", "MAX_ROWS", "_MAX_HELD_BYTES"):
        with monkeypatch.context() as patch:
            patch.setattr(reading, limit, 10)
            with pytest.raises(Refused, match="rcweb backup"):
                import_archive(BytesIO(archive), owner)
    assert Project.objects.count() == 1


def test_a_circle_through_a_deleted_member_is_refused(project, owner, linked):
    column, footing = linked
    delete_members(project, [column], owner)
    Link.objects.create(source=footing, target=column, support="base")
    with pytest.raises(Refused, match="round in a circle"):
        import_archive(BytesIO(exported(project)), owner)


ODD = [None, True, -1, 0, 2**70, 1e308, "", "<i>", "\0", "\ud800", "9" * 300, [], [[]], {}]


def mutate(value, rng):
    """Replace or drop one thing, at some depth."""
    key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    if isinstance(value[key], dict | list) and value[key] and rng.random() < 0.85:
        mutate(value[key], rng)
    elif rng.random() < 0.15:
        del value[key]
    else:
        value[key] = json.loads(json.dumps(rng.choice(ODD)))


def test_a_mangled_archive_is_refused_or_gives_pages_that_open(busy, owner, client_for):
    archive, client, rng = exported(busy), client_for(owner), random.Random(318)
    files, outcomes = unzipped(archive), set()
    for turn in range(60):
        if turn % 3 == 0:
            mangled = bytearray(archive)
            mangled[rng.randrange(-1200 if turn % 2 else 0, len(archive) * (1 - turn % 2))] ^= 0x55
            file = BytesIO(mangled)
        else:
            table = rng.choice([*(table.name for table in TABLES), *["revisions"] * 4])
            rows = rows_of(files, table)
            mutate(rows, rng)
            file = zipped(with_rows(files, table, rows))
        try:
            twin = import_archive(file, owner)
        except Refused:
            outcomes.add("refused")
            continue
        outcomes.add("imported")
        if turn % 3 and table == "revisions":
            verify_project.call(str(twin.pk))
        for shown in (twin, twin.packages.first(), rng.choice(twin.members.live())):
            assert client.get(shown.get_absolute_url()).status_code == 200
    assert outcomes == {"refused", "imported"}
