import pytest
from django.urls import reverse
from django.utils import timezone

from designs.models import Member, Project, Revision
from designs.models.reviews import TEXT_LENGTH, Comment, Review
from designs.services import reviews
from designs.services.members import duplicate_member, rename_member
from designs.services.refusal import Refused
from designs.services.title_blocks import title_block
from designs.sheets import anchors


@pytest.fixture
def act(client_for, member):
    """Post to one of the member's addresses, and give the page that comes of it."""

    def post(user, name, *arguments, **fields):
        url = reverse(name, args=[member.pk, *arguments])
        page = client_for(user).post(url, fields, follow=True)
        member.refresh_from_db()
        return page

    return post


def block(number):
    return title_block(Revision.objects.get(number=number))


class TestSigning:
    def test_the_title_block_names_the_checker_and_loses_its_draft(self, act, member, checker):
        assert (block(1).checked, block(1).draft) == ("", True)
        page = act(checker, "revision_sign", 1, text="Agreed")
        assert (block(1).checked, block(1).draft) == (f"CH {timezone.localdate()}", False)
        assert member.review_state == "checked"
        assert "Agreed" in page.text
        assert "DRAFT" not in page.text

    def test_an_arabic_name_does_not_turn_the_date_round(self, act, checker):
        checker.name, checker.initials = "مدقق", ""
        checker.save()
        act(checker, "revision_sign", 1)
        assert block(1).checked == f"مدقق \N{LEFT-TO-RIGHT MARK}{timezone.localdate()}"

    def test_only_the_revision_that_was_read_is_signed(self, act, member, edit, checker):
        edit(member, b="14 in")
        page = act(checker, "revision_sign", 1, text="A long remark")
        assert page.status_code == 409
        assert "has since saved revision 2" in page.text
        assert "A long remark" in page.text
        assert not Review.objects.exists()

    def test_a_later_edit_clears_it(self, act, client_for, member, edit, checker):
        act(checker, "revision_sign", 1)
        edit(member)
        assert Member.objects.get().review_state == "checked"
        edit(member, b="14 in")
        page = client_for(checker).get(member.get_absolute_url())
        for expected in ("Edited since check", "does not cover revision 2", "DRAFT"):
            assert expected in page.text
        assert (block(1).draft, block(2).draft) == (False, True)

    def test_a_copy_is_not_signed(self, act, member, owner, checker):
        act(checker, "revision_sign", 1)
        copy = duplicate_member(member, owner)
        assert (copy.review_state, title_block(copy.current).draft) == ("unchecked", True)

    def test_nobody_signs_their_own_work(self, act, owner):
        assert "your own work" in act(owner, "revision_sign", 1).text
        assert block(1).draft

    def test_not_even_once_another_has_renamed_it(self, act, member, owner, editor):
        rename_member(member, "B2", editor)
        assert [act(each, "revision_sign", 2).status_code for each in (owner, editor)] == [409, 409]

    def test_but_they_may_sign_anothers_change_to_it(self, act, member, edit, owner, editor):
        edit(member, editor, b="14 in")
        act(owner, "revision_sign", 2)
        assert block(2).checked == f"OW {timezone.localdate()}"

    def test_where_the_owner_allows_it_the_title_block_says_so_for_good(self, act, owner):
        Project.objects.update(allow_self_check=True)
        assert "(self-checked)" in act(owner, "revision_sign", 1).text
        Project.objects.update(allow_self_check=False)
        assert block(1).checked.endswith("(self-checked)")

    def test_a_failure_or_an_open_comment_must_be_acknowledged(self, act, member, edit, checker):
        edit(member, M_L="500 kip*ft")
        Member.objects.update(out_of_date=True)
        act(checker, "revision_comment", 2, text="Too heavy")
        despite = ["it fails a check", "it is out of date", "1 comment is open"]
        for forgotten in despite:
            page = act(checker, "revision_sign", 2, despite=list(set(despite) - {forgotten}))
            assert f"Not signed: {forgotten}." in page.text
        act(checker, "revision_sign", 2, despite=despite)
        assert member.review_state == "checked"

    def test_so_must_what_arises_as_the_signature_is_on_its_way(self, member, checker):
        Member.objects.update(out_of_date=True)
        with pytest.raises(Refused, match="Not signed: it is out of date"):
            reviews.sign(member, 1, checker)

    def test_a_signature_is_not_replaced_by_another(self, act, checker, editor):
        act(checker, "revision_sign", 1)
        assert "already signed" in act(editor, "revision_sign", 1).text

    def test_its_signer_can_withdraw_it_and_the_history_keeps_it(
        self, act, client_for, member, checker, editor
    ):
        act(checker, "revision_sign", 1)
        assert "Only Checker or an owner" in act(editor, "revision_return", 1, text="No").text
        act(checker, "revision_return", 1, text="Wrong load")
        assert block(1).draft
        history = client_for(editor).get(reverse("member_history", args=[member.pk])).text
        assert "checker@example.com" in history
        assert "Withdrawn" in history

    def test_an_imported_one_says_so_and_can_be_signed_afresh(self, act, member, checker):
        member.current.reviews.create(action="signed", author_name="Elsewhere", imported=True)
        reviews.refresh_states(member.project)
        assert Member.objects.get().review_state == "checked"
        assert block(1).checked == f"Elsewhere {timezone.localdate()} (imported)"
        act(checker, "revision_sign", 1)
        assert block(1).checked == f"CH {timezone.localdate()}"


class TestSending:
    def test_sent_returned_corrected_and_sent_again(self, act, member, edit, owner, checker):
        assert "See the plan" in act(owner, "member_send", text="See the plan").text
        assert member.review_state == "waiting"
        assert "Say why" in act(checker, "revision_return", 1, text=" ").text
        assert "Use 50 k-ft" in act(checker, "revision_return", 1, text="Use 50 k-ft").text
        assert member.review_state == "returned"
        edit(member, M_L="50 kip*ft")
        act(owner, "member_send", assignee=checker.pk)
        assert member.review_state == "waiting"
        act(owner, "revision_withdraw", 2)
        assert member.review_state == "unchecked"

    def test_not_to_its_author_or_to_someone_who_cannot_sign(self, act, owner, viewer, outsider):
        for person in (owner, viewer, outsider):
            assert act(owner, "member_send", assignee=person.pk).status_code == 409
        assert not Review.objects.exists()

    def test_many_go_at_once_or_not_at_all(self, client_for, make_member, edit, owner, editor):
        first, second, _ = (make_member(name) for name in ("B1", "B2", "B3"))
        edit(second, editor, b="14 in")
        url = reverse("project_send", args=[first.project_id])
        ticked = {"members": [first.pk, second.pk], "text": "Level 2"}
        page = client_for(owner).post(url, ticked | {"assignee": editor.pk})
        assert "B2 is the work of Editor" in page.text
        assert page.text.count('" checked>') == 2
        assert not Review.objects.exists()
        client_for(owner).post(url, ticked)
        states = Member.objects.values_list("review_state", flat=True)
        assert list(states) == ["waiting", "waiting", "unchecked"]


class TestComments:
    @pytest.fixture
    def line(self, member):
        lines = anchors(member.current.calculation)
        return next(anchor for anchor, text in lines.items() if text == "Factored moment")

    @pytest.fixture
    def thread(self, act, checker, line):
        act(checker, "revision_comment", 1, anchor=line, text="Which combination?")
        return Comment.objects.get()

    def test_one_stays_on_its_line_through_an_edit(
        self, thread, line, client_for, member, edit, viewer
    ):
        edit(member, b="14 in", Vu="20 kip")
        page = client_for(viewer).get(member.get_absolute_url())
        assert f'data-anchor="{line}"' in page.text
        assert f'id="{line}"' in page.text

    def test_one_whose_line_has_gone_is_still_shown(self, act, member, edit, checker):
        before = anchors(member.current.calculation)
        added = anchors(edit(member, Vu="20 kip").calculation).keys() - before.keys()
        edit(member, Vu="")
        page = act(checker, "revision_comment", 2, anchor=min(added), text="About the shear")
        assert "no longer on the sheet" in page.text
        assert "About the shear" in page.text

    def test_it_is_answered_resolved_and_reopened(self, thread, act, owner, checker):
        page = act(owner, "comment_answer", thread.pk, action="resolve", text="The second")
        assert "resolved by <bdi>Owner" in page.text
        assert "The second" in page.text
        assert "resolved by" not in act(checker, "comment_answer", thread.pk, action="reopen").text

    def test_a_reply_that_crosses_with_resolving_reopens_it(self, thread, act, owner, checker):
        act(owner, "comment_answer", thread.pk, action="resolve")
        assert "resolved by" not in act(checker, "comment_answer", thread.pk, text="Wait").text

    @pytest.mark.parametrize(
        "fields", [{"text": " "}, {"text": "x" * (TEXT_LENGTH + 1)}, {"text": "?", "anchor": "no"}]
    )
    def test_a_refused_one_is_handed_back(self, act, checker, fields):
        page = act(checker, "revision_comment", 1, **fields)
        assert (page.status_code, page.context["typed"]) == (409, fields["text"])
        assert not Comment.objects.exists()

    def test_one_cannot_be_reached_through_another_member(
        self, thread, client_for, make_member, owner
    ):
        url = reverse("comment_answer", args=[make_member("B2").pk, thread.pk])
        assert client_for(owner).post(url, {"action": "resolve"}).status_code == 404
