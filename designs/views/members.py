"""What is done to a member as a whole."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST, require_safe

from designs.models import Member, Project
from designs.models.members import NAME_LENGTH
from designs.services import members
from designs.services.access import Right, member_for, project_for, revision_for, user_of
from designs.services.links import members_fed_by
from designs.services.refusal import Refused
from designs.services.title_blocks import title_block
from designs.sheets import sheet_html
from designs.views.asking import page_and_post, posted


class RenameForm(forms.Form):
    name = forms.CharField(
        max_length=NAME_LENGTH,
        help_text="The name is printed on the sheet, so a new name makes a new revision.",
        widget=forms.TextInput({"autofocus": True}),
    )


class MoveForm(forms.Form):
    place = forms.IntegerField(
        min_value=1,
        max_value=1_000_000,
        label="Place in the project",
        help_text="1 is the first.",
        widget=forms.NumberInput({"autofocus": True}),
    )


@require_safe
def print_sheet(request: HttpRequest, member_id: UUID, number: int) -> HttpResponse:
    revision = revision_for(user_of(request), member_id, number)
    sheet = sheet_html(revision.calculation, title_block(revision))
    context = {"member": revision.member, "project": revision.member.project, "sheet": sheet}
    return render(request, "members/print.html", context)


@require_POST
def duplicate(request: HttpRequest, member_id: UUID) -> HttpResponse:
    user = user_of(request)
    original = member_for(user, member_id, Right.EDIT)
    copy = members.duplicate_member(original, user)
    messages.success(request, f"{copy.name} is a copy of {original.name}.")
    return redirect(copy)


@page_and_post
def rename(request: HttpRequest, member_id: UUID) -> HttpResponse:
    user = user_of(request)
    member = member_for(user, member_id, Right.EDIT)
    form = RenameForm(posted(request), initial={"name": member.name})
    if form.is_valid():
        try:
            members.rename_member(member, form.cleaned_data["name"], user)
        except Refused as refusal:
            form.add_error("name", str(refusal))
        else:
            return _back(request, member.project)
    return _ask(request, member, "Rename", form)


@page_and_post
def move(request: HttpRequest, member_id: UUID) -> HttpResponse:
    member = member_for(user_of(request), member_id, Right.EDIT)
    place = member.project.members.live().filter(position__lte=member.position).count()
    steps = {"up": max(place - 1, 1), "down": place + 1}
    direction = request.POST.get("direction", "")
    data = {"place": steps[direction]} if direction in steps else posted(request)
    form = MoveForm(data, initial={"place": place})
    if form.is_valid():
        members.move_members(member.project, [member], form.cleaned_data["place"])
        return _back(request, member.project)
    return _ask(request, member, "Move", form)


@page_and_post
def delete(request: HttpRequest, member_id: UUID) -> HttpResponse:
    user = user_of(request)
    member = member_for(user, member_id, Right.EDIT)
    if request.method == "POST":
        members.delete_members(member.project, [member], user)
        messages.success(request, f"{member.name} is deleted. Deleted members can be restored.")
        return _back(request, member.project)
    context = {"member": member, "project": member.project, "fed": members_fed_by(member)}
    return render(request, "members/delete.html", context)


@require_POST
def restore(request: HttpRequest, member_id: UUID) -> HttpResponse:
    user = user_of(request)
    member = member_for(user, member_id, Right.EDIT, include_deleted=True)
    name = member.name
    members.restore_member(member, user)
    renamed = f" as {member.name}, since its name was taken" if member.name != name else ""
    messages.success(request, f"{name} is restored{renamed}.")
    return _back(request, member.project)


@require_safe
def deleted(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_for(user_of(request), project_id)
    context = {"project": project, "members": project.members.deleted().order_by("-deleted_at")}
    return render(request, "members/deleted.html", context)


def _ask(request: HttpRequest, member: Member, verb: str, form: forms.Form) -> HttpResponse:
    context = {"member": member, "project": member.project, "verb": verb, "form": form}
    return render(request, "members/ask.html", context)


def _back(request: HttpRequest, project: Project) -> HttpResponse:
    """To the table of members, filtered and paged as it was."""
    wanted = request.POST.get("next") or request.GET.get("next") or ""
    ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, allowed_hosts=None)
    return redirect(wanted if ours else project)
