"""A calculation from an archive is marked until this server has made it again."""

from copy import deepcopy
from importlib import import_module
from io import BytesIO
from pathlib import Path

import pytest
from django.apps import apps
from django.urls import reverse

from designs.models import Member, Project, Revision
from designs.models.links import Link
from designs.models.packages import Package
from designs.services import drafting, proposals, reviews
from designs.services.archives.reading import import_archive
from designs.services.copying import copy_project
from designs.services.history import restore_revision
from designs.services.linking import save_link
from designs.services.members import duplicate_member, rename_member
from designs.services.packages.issuing import NeedsConfirming, Pick, issue
from designs.services.packages.records import create_link, issued_pdf
from designs.services.refusal import Refused
from designs.services.title_blocks import title_block
from designs.services.tokens import issue_token
from designs.services.verification import verify
from tests.support.archives import exported, rows_of, unzipped, with_rows, zipped
from tests.support.sheets import page_texts
from tests.views.posting import fields_of

UNVERIFIED, DIFFERS, LOADS = "IMPORTED, UNVERIFIED", "IMPORTED, DIFFERS", "IMPORTED LOADS"
EARLIER = "IMPORTED, EARLIER RELEASE"


@pytest.fixture
def imported(project, outsider):
    """The project by way of an archive, in which a member's last revision may be edited."""

    def through_archive(name="B1", change=lambda row: None):
        files = unzipped(exported(project))
        rows = rows_of(files, "revisions")
        change([row for row in rows if row["name"] == name][-1])
        return import_archive(zipped(with_rows(files, "revisions", rows)), outsider)

    return through_archive


def heavier(row):
    row["inputs"]["M_L"] = row["effective_inputs"]["M_L"] = "350 kip*ft"


def lighter_reaction(row):
    row["calculation"]["reactions"][0]["cases"]["D"] = 1.0


def mark(project, name="B1"):
    stamps = title_block(project.members.get(name=name).current).stamps
    return next((stamp for stamp in stamps if "IMPORTED" in stamp), "")


def test_an_honest_archive_is_marked_until_it_has_been_recalculated(
    member, linked, edit, imported, run_jobs
):
    edit(linked[0], P_L="120 kip")  # so that the footing cites an earlier revision
    twin = imported()
    assert mark(twin) == mark(twin, "F1") == UNVERIFIED
    run_jobs()
    for revision in Revision.objects.filter(member__project=twin):
        assert "IMPORTED" not in str(title_block(revision).stamps)


def test_an_edited_load_is_marked_wherever_it_shows(
    member, imported, outsider, client_for, run_jobs
):
    twin, client = imported(change=heavier), client_for(outsider)
    beam = twin.members.get()
    token = {"Authorization": f"Bearer {issue_token(outsider, 'Script')}"}
    pages = [beam.get_absolute_url(), twin.get_absolute_url()]
    pages += [reverse("member_history", args=[beam.pk]), reverse("package_new", args=[twin.pk])]
    pages += [reverse(name, args=[beam.pk, 1]) for name in ("revision", "revision_print")]
    for stamp, state in ((UNVERIFIED, "unverified"), (DIFFERS, "differs")):
        for url in pages:
            assert stamp in client.get(url).text.upper(), url
        assert drafting.project_entries(twin)[0].warning == stamp
        shown = client.get(f"/api/v1/members/{beam.pk}", headers=token).json()
        assert shown["imported"] == shown["current"]["imported"] == state
        assert shown["current"]["calculation"]["notes"][0].startswith("Imported")
        run_jobs()
    page = client.get(pages[0]).text
    assert "Verdict: pass in the archive, fail here" in page
    assert 'value="recalculate"' in page
    assert not client.get(pages[1], {"verdict": "pass"}).context["rows"]


def test_any_edit_is_found(member, linked, imported):
    def with_(*path, to):
        def change(row):
            for key in path[:-1]:
                row = row[key]
            row[path[-1]] = deepcopy(to)

        return change

    def from_the_future(row):
        row["engine"] = row["calculation"]["engine"] = "9.0.0"

    def heavier_in_an_old_engine(row):
        heavier(row)
        row["engine"] = row["calculation"]["engine"] = "0.1.0"

    edits = [
        ("B1", with_("inputs", "M_L", to="350 kip*ft")),
        ("B1", with_("effective_inputs", "M_L", to="3 kip*ft")),
        ("B1", with_("effective_inputs", "fc", to="3000 psi")),
        ("B1", with_("code", to="ACI 318-19")),
        ("B1", with_("calculation", "steel", to="2-#4")),
        ("B1", with_("calculation", "not_checked", to=[])),
        ("B1", with_("calculation", "schedule", "Cover", to="0 in")),
        ("B1", with_("calculation", "design", to={"bars": "2-#4"})),
        ("B1", from_the_future),
        ("B1", heavier_in_an_old_engine),
        ("F1", with_("sources", 0, "cases", "D", to=1.0)),
        ("F1", with_("sources", 0, "multiplier", to=1e308)),
        ("F1", with_("sources", 0, "name", to="F1")),
        ("F1", with_("sources", to=[])),
    ]
    twin = imported()
    for name, change in edits:  # as an edited archive would have left it
        stored = Revision.objects.filter(pk=twin.members.get(name=name).current_id)
        honest = stored.values().get()
        edited = deepcopy(honest)
        change(edited)
        stored.update(**edited)
        verify(honest["id"])
        assert mark(twin, name) == DIFFERS, edited
        stored.update(**honest)


def test_it_is_signed_only_once_it_is_found_the_same(member, imported, outsider):
    honest, edited = (imported(change=each).members.get() for each in (len, heavier))
    with pytest.raises(Refused, match="Recalculate it"):
        reviews.sign(edited, 1, outsider)
    assert mark(edited.project) == DIFFERS
    reviews.sign(honest, 1, outsider)
    assert title_block(honest.current).stamps == []


@pytest.mark.parametrize("found", [False, True], ids=["at once", "once found to differ"])
def test_nothing_washes_the_mark_off(member, imported, outsider, run_jobs, found):
    twin = imported(change=heavier)
    if found:
        run_jobs()
    rename_member(twin.members.get(), "B7", outsider)
    copy = copy_project(twin, Project(name="Copy"), outsider)
    again = import_archive(BytesIO(exported(copy)), outsider)
    assert all(mark(each, "B7") for each in (twin, copy, again))
    run_jobs()
    assert [mark(each, "B7") for each in (twin, copy, again)] == [DIFFERS] * 3
    # These calculate afresh, and so show what the edit hid.
    beam = twin.members.get()
    assert duplicate_member(beam, outsider).status == "fail"
    restore_revision(beam.revisions.first(), outsider, 2)
    assert (twin.members.get(name="B7").status, mark(twin, "B7")) == ("fail", "")


def test_the_mark_follows_a_load_down_its_path(linked, imported, outsider, client_for, run_jobs):
    def recalculate(name):
        members = twin.members.filter(name=name)
        proposals.accept(proposals.propose_recalculation(twin, outsider, members), outsider)

    twin = imported("C1", lighter_reaction)
    recalculate("F1")
    duplicate_member(twin.members.get(name="F1"), outsider)
    copy = copy_project(twin, Project(name="Copy"), outsider)
    for _ in range(2):
        assert {mark(each, name) for each in (twin, copy) for name in ("F1", "F2")} == {LOADS}
        run_jobs()
    with pytest.raises(Refused, match="Recalculate it"):
        reviews.sign(twin.members.get(name="F1"), 3, outsider)
    client, url = client_for(outsider), twin.members.get(name="F1").get_absolute_url()
    assert LOADS in client.post(url, fields_of(client.get(url), action="update")).text
    recalculate("C1")
    assert [mark(twin, name) for name in ("C1", "F1", "F2")] == [""] * 3


def test_an_honest_load_is_cleared_with_its_source(linked, imported, outsider, run_jobs):
    twin = imported("C1")
    duplicate_member(twin.members.get(name="F1"), outsider)
    copy = copy_project(twin, Project(name="Copy"), outsider)
    assert mark(twin, "F2") == LOADS
    run_jobs()
    assert {mark(each, name) for each in (twin, copy) for name in ("C1", "F1", "F2")} == {""}


def test_an_honest_load_on_a_span_is_verified(make_member, owner, edit, imported, run_jobs):
    inputs = {"b": "12 in", "h": "20 in", "spans": "12 ft", "w_D": "1 kip/ft"}
    beam, girder = (make_member(name, "beam", inputs) for name in ("B1", "G1"))
    save_link(Link(source=beam, target=girder, support="1", span=1, at="5 ft"), owner)
    assert edit(girder, spans=["10 ft", "20 ft"]).sources[0]["unconfirmed"]
    revisions = Revision.objects.filter(member__project=imported())
    run_jobs()
    assert list(revisions.values_list("imported", flat=True)) == ["verified"] * 4


def test_a_package_says_so(member, imported, outsider, client, run_jobs):
    twin = imported(change=heavier)
    run_jobs()
    package = Package(project=twin, purpose="For permit", revision="A")
    picks = [Pick(twin.members.get().pk, 1, summary_only=True)]
    with pytest.raises(NeedsConfirming, match="B1 is marked IMPORTED, DIFFERS") as asked:
        issue(package, picks, outsider)
    issue(package, picks, outsider, asked.value.doubts)
    run_jobs()
    package.refresh_from_db()
    cover, _, summary, _, sheet, *_ = page_texts(issued_pdf(package))
    assert "Imported, and not verified: 1 of 1" in cover
    assert all("DIFFERS" in page for page in (summary, sheet))
    shared = client.get(create_link(package, "", outsider).get_absolute_url())
    assert "1 of its sheets" in shared.text


def test_an_imported_package_is_not_vouched_for(
    member, checker, issued, blank_pages, imported, outsider, client_for, run_jobs
):
    reviews.sign(member, 1, checker)
    issued(member)
    package, client = imported(change=heavier).packages.get(), client_for(outsider)
    run_jobs()
    page = client.get(package.get_absolute_url()).text
    assert all(text in page for text in ("Imported, differs", "(imported)"))
    link = create_link(package, "", outsider)
    assert "1 of its sheets" in client.get(link.get_absolute_url()).text
    pdf = client.get(reverse("shared_package_pdf", args=[link.token]))
    assert "imported" in pdf["Content-Disposition"]


def upgrade():
    Member.objects.update(imported="", review_imported=False)
    Revision.objects.update(imported="", inputs_digest="", earlier_authors=[])
    import_module("designs.migrations.0003_imports_and_authors").look_back(apps, None)


def test_the_upgrade_marks_what_was_imported_before(project, member, linked, imported, outsider):
    twin = imported(change=heavier)
    rename_member(twin.members.get(name="B1"), "B7", outsider)
    duplicate_member(twin.members.get(name="F1"), outsider)
    copy = copy_project(twin, Project(name="Copy"), outsider)
    upgrade()
    assert [mark(each, "B7") for each in (twin, copy)] == [UNVERIFIED] * 2
    assert [mark(each, "F2") for each in (twin, copy)] == [LOADS] * 2
    assert mark(project) == mark(project, "F1") == ""
    author = project.collaborators.get().user
    assert reviews.own_work(copy.members.get(name="C1"), [author])


def test_the_upgrade_tells_a_copy_of_the_original_from_one_of_its_import(
    project, member, imported, owner, outsider
):
    imported()
    forged = imported(change=lambda row: row["calculation"].update(steel="2-#4"))
    copies = [copy_project(each, Project(name="Copy"), owner) for each in (project, forged)]
    upgrade()
    assert [mark(each) for each in copies] == ["", UNVERIFIED]


def test_an_imported_signature_says_so_until_it_is_replaced(
    member, checker, imported, outsider, client_for
):
    reviews.sign(member, 1, checker)
    twin, client = imported(), client_for(outsider)
    token = {"Authorization": f"Bearer {issue_token(outsider, 'Script')}"}
    beam = twin.members.get()
    urls = twin.get_absolute_url(), beam.get_absolute_url(), reverse("package_new", args=[twin.pk])

    def marked():
        (row,) = client.get(f"/api/v1/projects/{twin.pk}/members", headers=token).json()["items"]
        assert row["review_state"] == "checked"
        pages = ("Checked (imported)" in client.get(url).text for url in urls)
        return {row["signature_imported"], *pages}

    assert marked() == {True}
    assert ">Imported<" in client.get(reverse("activity", args=[twin.pk])).text
    upgrade()
    assert marked() == {True}
    reviews.sign(beam, 1, outsider)
    assert marked() == {False}


def test_an_earlier_releases_archive_does_not_read_as_forged(outsider, client_for):
    with (Path(__file__).parents[1] / "releases/0.1.0/project.rcweb").open("rb") as archive:
        project = import_archive(archive, outsider)
    beam, linked = (project.members.get(name="Träger 1"), Link.objects.get().target)
    for each in (beam, linked):
        with pytest.raises(Refused, match="Recalculate it"):
            reviews.sign(each, each.revision_number, outsider)
        assert mark(project, each.name) == EARLIER
    page = client_for(outsider).get(beam.get_absolute_url()).text
    assert all(text in page for text in ("prints it differently", "rcweb 0.1.0", "The verdict"))


def test_naming_an_earlier_engine_softens_nothing_that_matters(member, linked, imported):
    def more_moment(row):  # a new design would pass, and the bars shown do not
        row["inputs"]["M_L"] = row["effective_inputs"]["M_L"] = "70 kip*ft"

    def hiding_its_design(row):
        more_moment(row)
        row["calculation"]["design"] = {}

    def reworded(row):
        row["calculation"]["not_checked"] = []

    twin = imported()
    cases = [("B1", each, DIFFERS) for each in (heavier, more_moment, hiding_its_design)]
    for name, change, stamp in [
        *cases,
        ("C1", lighter_reaction, DIFFERS),
        ("B1", reworded, EARLIER),
    ]:
        stored = Revision.objects.filter(pk=twin.members.get(name=name).current_id)
        honest = stored.values().get()
        edited = deepcopy(honest)
        change(edited)
        edited["engine"] = edited["calculation"]["engine"] = "0.1.0"
        stored.update(**edited)
        verify(honest["id"])
        assert mark(twin, name) == stamp, change
        stored.update(**honest)


def test_a_copy_that_cites_a_revision_left_behind_says_so(project, linked, edit, owner, run_jobs):
    edit(linked[0], P_L="120 kip")
    copy = copy_project(project, Project(name="Copy"), owner)
    rename_member(copy.members.get(name="F1"), "F9", owner)
    files = unzipped(exported(copy))
    rows = rows_of(files, "revisions")
    rows[-1]["calculation"]["steel"] = "2-#4 each way"
    honest, edited = (
        import_archive(zipped(each), owner) for each in (files, with_rows(files, "revisions", rows))
    )
    run_jobs()
    assert [mark(each, "F9") for each in (honest, edited)] == [LOADS, DIFFERS]
    assert "revision is not in the archive" in honest.members.get(name="F9").current.findings[0]
