"""A backup is restored while a page is open, and its revision's number is used again."""

import re

import pytest
from django.urls import reverse

from designs.models import Member
from designs.models.packages import Package
from designs.models.reviews import Comment, Review
from designs.services import reviews


@pytest.fixture
def replace_revision_2(member, edit):
    edit(member, M_L="36 kip*ft")

    def restore_and_edit():
        lost = member.current
        member.adopt(member.revisions.get(number=1))
        member.save(update_fields=Member.ADOPTED_FIELDS)
        lost.delete()
        assert edit(member, M_L="20 kip*ft").number == 2

    return restore_and_edit


def hidden_fields(page, url):
    """Of the form that posts to this address, or else of the whole page."""
    form = re.search(rf'action="{url}".*?</form>', page.text, re.DOTALL)
    return dict(re.findall(r'"hidden" name="(\w+)" value="(.*?)"', form[0] if form else page.text))


@pytest.mark.parametrize(
    "step", ["revision_sign", "revision_return", "revision_comment", "revision_withdraw", "send"]
)
def test_a_step_on_one_member(project, member, replace_revision_2, client_for, owner, editor, step):
    client = client_for(editor)
    sending = step == "send"
    url = (
        reverse("member_send", args=[member.pk]) if sending else reverse(step, args=[member.pk, 2])
    )
    if not sending:
        reviews.send_for_checking(project, [member], owner, None)

    def form():
        return hidden_fields(client.get(member.get_absolute_url()), url) | {"text": "My remark"}

    stale = form()
    replace_revision_2()
    page = client.post(url, stale)
    assert (page.status_code, Review.objects.count(), Comment.objects.count()) == (409, 0, 0)
    assert "My remark" in page.text
    assert client.post(url, form()).status_code == 302


@pytest.mark.parametrize("from_the_table", [False, True])
def test_sending_many(project, member, replace_revision_2, as_owner, from_the_table):
    url, ticked = reverse("project_send", args=[project.pk]), {"members": member.pk}
    page = as_owner.get(url)
    if from_the_table:
        page = as_owner.post(reverse("members_act", args=[project.pk]), ticked | {"action": "send"})
    replace_revision_2()
    page = as_owner.post(url, hidden_fields(page, url) | ticked)
    assert not Review.objects.exists()
    assert as_owner.post(url, hidden_fields(page, url) | ticked).status_code == 302


def test_issuing(project, member, replace_revision_2, as_owner):
    url = reverse("package_new", args=[project.pk])
    sheet = re.search(r'name="sheet" value="(.*?)"', as_owner.get(url).text)[1]
    form = hidden_fields(as_owner.get(url), url) | {"sheet": sheet}
    replace_revision_2()
    page = as_owner.post(
        url, form | {"title": "Calculations", "purpose": "Permit", "revision": "A"}
    )
    assert "Saved again since you opened this page" in page.text
    assert not Package.objects.exists()
