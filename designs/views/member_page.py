"""The member page: the form, and beside it the sheet, which follows the typing."""

import json
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.stored import Calculation
from designs.engine.identity import ENGINE
from designs.engine.members import find_kind, kind_names
from designs.engine.saved_designs import saved_design
from designs.models import Member
from designs.models.links import Link
from designs.services import rechecks
from designs.services.access import Right, member_for, project_for, require, user_of
from designs.services.differences import input_differences, labelled_inputs
from designs.services.drafts import Draft
from designs.services.example_loads import example_loads, listed
from designs.services.link_places import doubt_about
from designs.services.members import free_name
from designs.services.refusal import Refused
from designs.services.revisions import StaleRevision, save_revision
from designs.services.title_blocks import title_block, unsaved_title_block
from designs.sheets import TitleBlock, sheet_html
from designs.views.asking import page_and_post, revision_number
from designs.views.member_form.column_above import column_above, starting_inputs
from designs.views.member_form.form import MemberForm
from designs.views.verdict_bar import verdict_context

_Context = dict[str, Any]
_SAVED = "saved"  # tags a message, so that the page's script can drop its copy of the form


@page_and_post
def add(request: HttpRequest, project_id: UUID, kind: str) -> HttpResponse:
    member = _new_member(request, project_id, kind)
    if request.method == "POST":
        return _submit(request, MemberForm.posted(member, request.POST))
    column = column_above(member, request.GET.get("under", ""))
    form = MemberForm.showing(member, _example(member, column))
    form.column = column
    return _unsaved_page(request, form, untouched=True)


@require_POST
def add_preview(request: HttpRequest, project_id: UUID, kind: str) -> HttpResponse:
    return _preview(request, _new_member(request, project_id, kind))


@page_and_post
def member(request: HttpRequest, member_id: UUID) -> HttpResponse:
    member = member_for(user_of(request), member_id, include_deleted=True)
    if request.method == "POST":
        require(member.project, Right.EDIT)
        return _submit(request, MemberForm.posted(member, request.POST))
    if member.deleted_at:
        messages.warning(request, f"{member.name} has been deleted.")
        return redirect("members_deleted", member.project_id)
    return _saved_page(request, member)


@require_POST
def preview(request: HttpRequest, member_id: UUID) -> HttpResponse:
    member = member_for(user_of(request), member_id, Right.EDIT, include_deleted=True)
    return _preview(request, member)


def _new_member(request: HttpRequest, project_id: UUID, kind: str) -> Member:
    project = project_for(user_of(request), project_id, Right.EDIT)
    if kind not in kind_names():
        raise Http404
    return Member(project=project, kind=kind)


def _example(member: Member, column: Member | None) -> Draft:
    project, kind = member.project, find_kind(member.kind)
    example = kind.example(EDITIONS[project.code])
    inputs = {name: raw for name, raw in example.items() if name not in project.materials}
    if column:
        inputs = starting_inputs(kind.name, inputs, column)
    return Draft(free_name(project, f"{kind.name[0].upper()}1"), kind.name, "", inputs)


def _submit(request: HttpRequest, form: MemberForm) -> HttpResponse:
    verb, _, number = request.POST.get("action", "save").partition(":")
    if verb == "combine":
        return _unsaved_page(request, _combined(form, number))
    if verb != "save":
        return _unsaved_page(request, form)
    if form.errors or form.worked.calculation["errors"] or form.member.deleted_at:
        return _unsaved_page(request, form, refused=True)
    current = form.based_on == form.member.revision_number  # or else the conflict comes first
    if current and form.link_warnings and request.POST.get("told") != form.warnings_key:
        return _unsaved_page(request, form, untold=True)
    return _save(request, form)


def _save(request: HttpRequest, form: MemberForm) -> HttpResponse:
    member, user = form.member, user_of(request)
    number = member.revision_number
    based_on = form.based_on if number else None
    keeps_example = request.POST.get("action") == "save:keep_example"
    if not number:
        member.example_loads = list(form.example_loads)
    try:
        with transaction.atomic():
            Link.objects.bulk_create(form.new_links)
            reason = form.reason.strip()
            revision = save_revision(member, form.worked, user, reason, based_on=based_on)
            if keeps_example:
                Member.objects.filter(pk=member.pk).update(example_loads=[])
    except StaleRevision:
        return _conflict_page(request, form)
    except Refused as refusal:
        form.errors["name"] = str(refusal)
        return _unsaved_page(request, form, refused=True)
    if revision.number == number and keeps_example:
        messages.success(request, f"The loads are kept, as they are in revision {number}.", _SAVED)
    elif revision.number == number:
        messages.info(request, f"Nothing has changed since revision {number}.", _SAVED)
    else:
        messages.success(request, f"Saved as revision {revision.number}.", _SAVED)
    return redirect(member)


def _conflict_page(request: HttpRequest, form: MemberForm) -> HttpResponse:
    """Both versions side by side. The form is now based on theirs, so saving it again succeeds."""
    member = form.member = member_for(user_of(request), form.member.pk, include_deleted=True)
    if member.deleted_at:
        return _unsaved_page(request, form, refused=True)
    base, theirs = get_object_or_404(member.revisions, number=form.based_on), member.current
    form.based_on = theirs.number
    differences = input_differences(Draft.of(base), Draft.of(theirs), form.worked.draft)
    conflict = {"base": base, "theirs": theirs, "differences": differences}
    response = _unsaved_page(request, form, conflict=conflict)
    response.status_code = 409
    return response


def _combined(form: MemberForm, base_number: str) -> MemberForm:
    if not form.member.revision_number:
        raise Http404
    base, theirs = (
        Draft.of(get_object_or_404(form.member.revisions, number=number))
        for number in (revision_number(base_number), form.based_on)
    )
    return form.combined(base, theirs)


def _saved_page(request: HttpRequest, member: Member) -> HttpResponse:
    """The sheet is drawn from the stored revision, whichever engine made it."""
    revision = member.current
    context = _sheet(member, revision.calculation, title_block(revision))
    context |= {"revision": revision, "other_engine": revision.engine != ENGINE}
    if member.out_of_date:
        context["doubts"] = list(filter(None, map(doubt_about, member.links_in.all())))
    if context["other_engine"]:
        rechecks.advance(member.project, only=member)
        context["recheck"] = rechecks.recheck_of(revision)
    if member.project.can_edit:
        context["designed"] = bool(saved_design(revision.calculation, revision.effective_inputs))
        context |= _form(MemberForm.showing(member, Draft.of(revision)), revision.calculation)
    else:
        context["inputs"] = labelled_inputs(revision.kind, revision.effective_inputs)
        context["example_loads"] = listed(member, example_loads(member, revision.inputs))
    return _page(request, member, context)


def _unsaved_page(request: HttpRequest, form: MemberForm, **extra: object) -> HttpResponse:
    context = _unsaved_sheet(request, form) | _form(form, form.worked.calculation) | extra
    return _page(request, form.member, context)


def _page(request: HttpRequest, member: Member, context: _Context) -> HttpResponse:
    if member.revision_number:
        others = member.project.members.live().only("name", "project")
        context["previous"] = others.filter(position__lt=member.position).last()
        context["following"] = others.filter(position__gt=member.position).first()
    return render(request, "members/member.html", context)


def _preview(request: HttpRequest, member: Member) -> HttpResponse:
    form = MemberForm.posted(member, request.POST)
    state = form.controls(form.worked.calculation).state() | {"code": form.code.name}
    context = _unsaved_sheet(request, form) | {"state": json.dumps(state)}
    return render(request, "members/preview.html", context)


def _form(form: MemberForm, calculation: Calculation) -> _Context:
    member = form.member
    if member.revision_number:
        preview_url = reverse("member_preview", args=[member.pk])
    else:
        preview_url = reverse("member_add_preview", args=[member.project_id, member.kind])
    return {"form": form, "groups": form.controls(calculation).groups(), "preview_url": preview_url}


def _unsaved_sheet(request: HttpRequest, form: MemberForm) -> _Context:
    block = unsaved_title_block(form.member.project, form.worked, user_of(request))
    return _sheet(form.member, form.worked.calculation, block) | {"form": form}


def _sheet(member: Member, calculation: Calculation, block: TitleBlock) -> _Context:
    return {
        "member": member,
        "project": member.project,
        "sheet": "" if calculation["errors"] else sheet_html(calculation, block),
        **verdict_context(calculation),
    }
