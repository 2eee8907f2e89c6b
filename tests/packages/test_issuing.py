import hashlib
import re
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from designs.models import Member, Project
from designs.models.packages import Package, PackageFile
from designs.services.members import delete_members, rename_member
from designs.services.packages.issuing import next_label
from designs.services.packages.records import create_link, issued_pdf
from designs.services.reviews import sign
from designs.sheets.pdf import PdfUnavailable

pytestmark = pytest.mark.usefixtures("blank_pages")


@pytest.fixture
def send(client_for, editor, project):
    def post(*members, **fields):
        form = {"title": "Calculations", "purpose": "For permit", "revision": "A"} | fields
        sheets = [f"{member.pk}:{member.revision_number}" for member in members]
        url = reverse("package_new", args=[project.pk])
        return client_for(editor).post(url, form | {"sheet": sheets})

    return post


def ticked(response):
    return re.findall(r'aria-label="Include ([^"]+)" checked', response.text)


def confirmation(response):
    return unescape(re.search(r'name="confirmed" value="([^"]+)"', response.text)[1])


def test_members_go_in_the_order_and_form_picked(send, make_member):
    one, _, three = map(make_member, ("B1", "B2", "B3"))
    response = send(three, one, summary=[str(one.pk)])
    package = Package.objects.get()
    assert response.url == package.get_absolute_url()
    entries = [(entry.revision.name, entry.summary_only) for entry in package.entries.all()]
    assert entries == [("B3", False), ("B1", True)]


def test_a_confirmation_covers_only_what_was_shown(send, make_member, edit):
    one, two = make_member("B1"), make_member("B2")
    edit(one, M_L="300 kip*ft")
    asked = send(two, one, notes="Kept")
    assert "B1 fails." in asked.text
    assert ticked(asked) == ["B2", "B1"]
    assert "Kept" in asked.text

    Member.objects.filter(pk=two.pk).update(out_of_date=True)
    again = send(two, one, confirmed=confirmation(asked))
    assert "B2 is out of date." in again.text
    assert not Package.objects.exists()
    assert send(two, one, confirmed=confirmation(again)).status_code == 302


def test_what_is_refused(send, make_member, edit, project, owner, monkeypatch):
    one, two, gone = map(make_member, ("B1", "B2", "B3"))
    edit(Member.objects.get(pk=two.pk), b="14 in")
    delete_members(project, [gone], owner)
    assert "Choose from 1 to" in send().text
    assert "only once" in send(one, one).text
    assert "Saved again since you opened this page: B2" in send(one, two).text
    assert "has been deleted" in send(one, gone).text
    assert "required" in send(one, purpose="").text
    assert not Package.objects.exists()
    assert send(one).status_code == 302
    assert "already a revision a" in send(one, revision="a").text

    def missing():
        raise PdfUnavailable

    monkeypatch.setattr("designs.views.packages.compose.require_pdf", missing)
    assert "apt install libpango" in send(one, revision="B").text
    assert Package.objects.count() == 1


def test_the_form_carries_on_from_the_last_issue(issued, make_member, client_for, owner, project):
    one, two, three = map(make_member, ("B1", "B2", "B3"))
    client, url = client_for(owner), reverse("package_new", args=[project.pk])
    assert ticked(client.get(url)) == ["B1", "B2", "B3"]
    first = issued(three, one)
    make_member("B4")
    response = client.get(url)
    assert ticked(response) == ["B3", "B1", "B4"]
    assert response.context["form"]["revision"].value() == "B"
    assert response.context["form"]["previous"].value() == first.pk
    assert ticked(client.post(url, {"members": [two.pk]})) == ["B2"]


@pytest.mark.parametrize(
    ("label", "following"), [("A", "B"), ("P09", "P10"), ("Z", ""), ("x1y", "")]
)
def test_the_next_revision_label(label, following):
    assert next_label(label) == following


def test_what_is_built_is_what_stood_when_it_was_asked_for(
    ask_for, run_jobs, member, checker, owner, blank_pages
):
    package = ask_for(member)
    sign(member, 1, checker)
    rename_member(member, "B9", owner)
    run_jobs()
    assert blank_pages == ["B1"]
    assert package.entries.get().title_block["draft"]


def test_an_issued_package_never_changes(issued, member, edit, project, owner, client_for):
    package, client = issued(member), client_for(owner)
    url = reverse("package_pdf", args=[package.pk])
    before = client.get(url)
    assert "J-100-Structural-calculations-rev-A.pdf" in before["Content-Disposition"]
    pdf = before.getvalue()
    assert hashlib.sha256(pdf).hexdigest() == package.sha256

    edit(member, b="14 in")
    delete_members(project, [member], owner)
    Project.objects.update(name="Other", firm="Other")
    client.post(reverse("package_discard", args=[package.pk]))
    assert client.get(url).getvalue() == pdf
    assert "Deleted" in client.get(package.get_absolute_url()).text
    with pytest.raises(TypeError):
        package.save()
    PackageFile.objects.update(pdf=pdf + b" ")
    with pytest.raises(RuntimeError, match="damaged"):
        issued_pdf(package)


def test_the_next_issue_lists_changes_and_renders_only_them(
    issued, make_member, edit, checker, blank_pages
):
    same, revised, signed, dropped, added = map(make_member, ("B1", "B2", "B3", "B4", "B5"))
    first = issued(same, revised, signed, dropped)
    edit(revised, b="14 in")
    sign(signed, 1, checker)
    blank_pages.clear()
    second = issued(same, revised, signed, added, revision="B", previous=first)
    assert sorted(blank_pages) == ["B2", "B3", "B5"]
    assert [(change["name"], change["what"]) for change in second.changes] == [
        ("B2", "Revision 1 → 2"),
        ("B3", "Same revision"),
        ("B5", "Added"),
        ("B4", "Left out"),
    ]
    assert second.changes[0]["details"][0].endswith("(b): 12 in → 14 in")
    assert second.changes[1]["details"][0].startswith("Checked: no → CH 20")


def test_progress_is_shown_and_building_can_be_cancelled(
    ask_for, run_jobs, make_member, client_for, owner, blank_pages
):
    package, client = ask_for(make_member("B1"), make_member("B2")), client_for(owner)
    run_jobs(at_most=1)
    assert "1 of 2" in client.get(reverse("package_progress", args=[package.pk])).text
    assert client.get(reverse("package_pdf", args=[package.pk])).status_code == 404
    client.post(reverse("package_discard", args=[package.pk]))
    run_jobs()
    assert blank_pages == ["B1"]
    assert not Package.objects.exists()


def test_a_link_gives_the_package_until_it_is_revoked(issued, member, edit, owner, client_for):
    first = issued(member)
    edit(member, b="14 in")
    second = issued(member, revision="B", previous=first, purpose="For record")
    client, stranger = client_for(owner), Client()
    client.post(reverse("package_share", args=[first.pk]), {"recipient": "Building department"})
    link = first.links.get()
    url, pdf_url = link.get_absolute_url(), reverse("shared_package_pdf", args=[link.token])
    page = stranger.get(url).text
    assert first.sha256 in page
    assert "A later issue follows" in page
    pdf = stranger.get(pdf_url).getvalue()
    assert pdf == issued_pdf(first)

    def answer(held):
        return stranger.post(url, {"file": SimpleUploadedFile("held.pdf", held)}).text

    assert "is this package, byte for byte" in answer(pdf)
    assert "is not the file that was issued" in answer(pdf + b"\n")
    assert "is another issue of this project" in answer(issued_pdf(second))
    assert "file is empty" in answer(b"")

    Project.objects.update(archived=True)
    client.post(reverse("package_link_revoke", args=[first.pk, link.pk]))
    assert stranger.get(url).status_code == stranger.get(pdf_url).status_code == 404


def test_a_viewer_is_not_shown_the_links(issued, member, owner, viewer, client_for):
    package = issued(member)
    token = create_link(package, "", owner).token
    assert token in client_for(owner).get(package.get_absolute_url()).text
    assert token not in client_for(viewer).get(package.get_absolute_url()).text
