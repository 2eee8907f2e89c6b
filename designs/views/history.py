"""A member's History tab."""

from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from designs.engine.calc.stored import governing_check
from designs.models import Member, Revision
from designs.services.access import Right, member_for, revision_for, user_of
from designs.services.differences import result_differences
from designs.services.history import restore_revision, sheet_differences, used_input_differences
from designs.services.link_places import link_warnings
from designs.services.rechecks import recheck_of
from designs.services.reviews import require_shown
from designs.services.title_blocks import title_block
from designs.sheets import sheet_html
from designs.views.asking import revision_number, shown_revisions
from designs.views.reviews import member_action

_PAGE_SIZE = 30


@require_safe
def history(request: HttpRequest, member_id: UUID) -> HttpResponse:
    member = member_for(user_of(request), member_id, include_deleted=True)
    revisions = member.revisions.order_by("-number").prefetch_related("reviews")
    page = Paginator(revisions, _PAGE_SIZE).get_page(request.GET.get("page"))
    listed = list(page)
    earlier = [*listed[1:], revisions.filter(number__lt=listed[-1].number).first()]
    entries = [
        {
            "revision": revision,
            "governing": governing_check(revision.calculation),
            "before": before,
            "changes": used_input_differences(before, revision) if before else [],
        }
        for revision, before in zip(listed, earlier, strict=True)
    ]
    return _page(request, "history", member, page=page, entries=entries, numbers=_numbers(member))


@require_safe
def compare(request: HttpRequest, member_id: UUID) -> HttpResponse:
    member = member_for(user_of(request), member_id, include_deleted=True)
    latest = member.revision_number
    wanted = _number(request.GET, "from", max(latest - 1, 1)), _number(request.GET, "to", latest)
    old, new = (get_object_or_404(member.revisions, number=number) for number in wanted)
    return _page(
        request,
        "compare",
        member,
        pair=[old, new],
        numbers=_numbers(member),
        inputs=used_input_differences(old, new),
        parts=sheet_differences(old, new).items(),
    )


@require_safe
def revision(request: HttpRequest, member_id: UUID, number: int) -> HttpResponse:
    shown = revision_for(user_of(request), member_id, number)
    sheet = sheet_html(shown.calculation, title_block(shown))
    recheck = recheck_of(shown)
    return _page(request, "revision", shown.member, revision=shown, sheet=sheet, recheck=recheck)


@member_action(Right.EDIT)
def restore(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    old: Revision = get_object_or_404(member.revisions, number=number)
    based_on = _number(request.POST, "based_on", member.revision_number)
    if based_on == member.revision_number:
        for revision_id in (old.pk, member.current_id):
            require_shown(member.name, revision_id, shown_revisions(request))
    warnings = link_warnings(member, old.inputs, old.calculation)
    if warnings and "told" not in request.POST:
        asked = {"old": old, "based_on": based_on, "warnings": warnings}
        context = asked | {"member": member, "project": member.project}
        return render(request, "links/restore.html", context)
    new = restore_revision(old, user_of(request), based_on)
    if new.number == based_on:
        messages.info(request, f"Revision {new.number} already has those inputs.")
        return redirect(member)
    restored = f"Revision {number} is restored as revision {new.number}"
    if result_differences(old.calculation, new.calculation):
        cause = "the project’s code or materials, a linked load or rcweb itself has changed"
        messages.warning(request, f"{restored}, but its results differ: {cause} since.")
        comparison = reverse("member_compare", args=[member.pk])
        return redirect(f"{comparison}?from={number}&to={new.number}")
    messages.success(request, f"{restored}.")
    return redirect(member)


def _number(query: QueryDict, name: str, default: int) -> int:
    return revision_number(query.get(name, str(default)))


def _numbers(member: Member) -> list[int]:
    return list(member.revisions.order_by("-number").values_list("number", flat=True))


def _page(request: HttpRequest, name: str, member: Member, **context: object) -> HttpResponse:
    context |= {"member": member, "project": member.project}
    return render(request, f"reviews/{name}.html", context)
