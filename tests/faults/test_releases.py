"""What every release stored must open whole. Never change the files in tests/releases."""

import hashlib
import json
import lzma
from pathlib import Path

import pytest
from django.urls import reverse
from django.utils.html import escape

from designs import __version__
from designs.models import Project, Revision, User
from designs.models.links import Link
from designs.services.archives.reading import import_archive
from designs.services.logos import logo_of
from tests.support.sheets import page_texts

RELEASES = Path(__file__).parents[1] / "releases"


@pytest.fixture(params=sorted(RELEASES.iterdir()), ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def facts(release):
    return json.loads((release / "facts.json").read_text(encoding="utf-8"))


def digest(content):
    return hashlib.sha256(content).hexdigest()


def assert_whole(project, client, facts):
    revisions = Revision.objects.filter(member__project=project)
    stored = {str(each): digest(json.dumps(each.calculation).encode()) for each in revisions}
    assert stored == facts["revisions"]
    for revision in revisions:
        page = client.get(
            reverse("revision_print", args=[revision.member_id, revision.number])
        ).text
        assert escape(revision.calculation["title"]) in page
        assert "Design Summary" in page
    for member in project.members.live():
        assert client.get(member.get_absolute_url()).status_code == 200
    signed = project.members.get(name="Träger 1")
    assert "A duct." in client.get(signed.get_absolute_url()).text
    sheet = client.get(reverse("revision_pdf", args=[signed.pk, 2])).getvalue()
    assert "CH" in page_texts(sheet)[0].replace("CHECKED", "")
    assert signed.review_state == "checked"
    assert Link.objects.get(target__project=project).source.kind == "column"
    assert project.members.deleted().count() == 1
    assert logo_of(project.pk)
    package = client.get(reverse("package_pdf", args=[project.packages.get().pk]))
    assert digest(package.getvalue()) == facts["package"]


def test_this_version_has_kept_its_files():
    assert (RELEASES / __version__).is_dir(), "Run: python scripts/keep_release.py"


def test_a_database_opens(release, facts, start, client_for, client, tmp_path):
    """Restoring migrates it as `rcweb serve` would, and brings it into the tests' database."""
    database = tmp_path / "rcweb.sqlite3"
    database.write_bytes(lzma.decompress((release / "rcweb.sqlite3.xz").read_bytes()))
    restore = start("restore", database)
    said = restore.stdout.read()
    assert restore.wait() == 0, said
    assert_whole(Project.objects.get(), client_for(User.objects.get(name="Owner")), facts)
    shared = client.get(reverse("shared_package_pdf", args=[facts["link"]]))
    assert digest(shared.getvalue()) == facts["package"]


def test_an_archive_opens(release, facts, owner, client_for):
    with (release / "project.rcweb").open("rb") as archive:
        assert_whole(import_archive(archive, owner), client_for(owner), facts)
