import pytest
from django.urls import reverse

from designs.models import Project, Revision
from designs.services import reviews
from designs.services.history import Reading
from designs.services.members import rename_member
from designs.sheets.markup import prose_text


@pytest.fixture
def client(client_for, editor):
    return client_for(editor)


@pytest.fixture
def member(member, edit, editor):
    edit(member, editor, "Heavier storage", M_L="50 kip*ft")
    edit(member, b="14 in")
    return member


@pytest.fixture
def compare(client, member):
    url = reverse("member_compare", args=[member.pk])
    return lambda old, new: client.get(url, {"from": old, "to": new})


@pytest.fixture
def restore(client, member):
    def post(number, based_on=3):
        url = reverse("revision_restore", args=[member.pk, number])
        page = client.post(url, {"based_on": based_on}, follow=True)
        member.refresh_from_db()
        return page

    return post


def moved(page, words):
    lines = (line for _, lines in page.context["parts"] for line in lines)
    return next(line.readings for line in lines if words in prose_text(line.label))


def test_it_tells_who_when_and_why(client, member):
    page = client.get(reverse("member_history", args=[member.pk]))
    entry = page.text.split(">Revision 2<")[1].split(">Revision 1<")[0]
    when = f"{member.revisions.get(number=2).created_at:%Y-%m-%d %H:%M} UTC"
    for expected in ("Editor", when, "Heavier storage", "35 kip*ft → <b>50 kip*ft"):
        assert expected in entry


def test_any_two_revisions_are_compared_in_inputs_and_results(compare):
    page = compare(1, 3)
    assert [row.values for row in page.context["inputs"]] == [
        ["12 in", "14 in"],
        ["35 kip*ft", "50 kip*ft"],
    ]
    # 1.2 × 56 + 1.6 × 35, and 1.2 × 56 + 1.6 × 50
    moments = [reading.text.split()[0] for reading in moved(page, "Factored moment")]
    assert moments == ["123.2", "147.2"]
    assert moved(page, ": Flexural strength")[0] == Reading("0.93", "pass")
    assert "Overall depth" not in page.text


def test_a_check_that_one_revision_lacks_is_shown_as_such(compare, member, edit):
    edit(member, Vu="20 kip")
    before, after = moved(compare(3, 4), ": Shear strength")
    assert (before, after.status) == (None, "pass")


def test_a_revision_beside_itself_and_one_that_is_not_there(compare):
    assert "Every line comes to the same" in compare(2, 2).text
    assert [compare(1, new).status_code for new in (4, "x", "9" * 30)] == [404, 400, 400]


def test_an_old_sheet_is_shown_as_it_was(client, member):
    page = client.get(reverse("revision", args=[member.pk, 1]))
    assert "123.2" in page.text
    assert "Superseded by revision 3" in page.text


def test_restoring_makes_a_new_revision_under_the_present_name(restore, member, owner):
    rename_member(member, "B7", owner)
    assert "Revision 1 is restored as revision 5." in restore(1, based_on=4).text
    first, *_, last = member.revisions.all()
    assert (last.inputs, last.name, last.author_name) == (first.inputs, "B7", "Editor")
    assert last.reason == "Restored revision 1"


def test_it_does_not_bring_back_a_signature(restore, member, edit, checker):
    reviews.sign(member, 3, checker)
    edit(member, b="16 in")
    restore(3, based_on=4)
    assert (member.revision_number, member.review_state) == (5, "edited")
    assert reviews.signature_of(member.current) is None


def test_it_is_refused_if_someone_saved_meanwhile(restore):
    assert restore(1, based_on=2).status_code == 409
    assert Revision.objects.count() == 3


def test_it_warns_when_the_same_inputs_now_give_other_results(restore):
    Project.objects.update(materials={"fc": "5000 psi", "fy": "60 ksi"})
    page = restore(1)
    assert "its results differ" in page.text
    assert [row.values for row in page.context["inputs"]] == [["4000 psi", "5000 psi"]]


def test_it_is_refused_when_they_can_no_longer_be_calculated(restore):
    Project.objects.update(materials={"fc": "-1 psi"})
    assert "cannot be calculated" in restore(1).text
    assert Revision.objects.count() == 3
