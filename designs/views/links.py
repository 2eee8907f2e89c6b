"""A member's linked loads, and the project's load path."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from designs.models import Member
from designs.models.links import Link
from designs.services import linking
from designs.services.access import Right, member_for, project_for, require, user_of
from designs.services.citations import cite, place_label, reactions_of
from designs.services.link_places import doubt_about
from designs.services.linked_loads import INTAKES, SOURCE_KINDS, check_link
from designs.services.links import LoadPath
from designs.services.refusal import Refused
from designs.views.asking import page_and_post, posted
from designs.views.link_form import LinkForm, reaction_text
from designs.views.load_diagram import draw

_DIAGRAMS_ON_A_PAGE = 20


@page_and_post
def member_links(request: HttpRequest, member_id: UUID) -> HttpResponse:
    """The source is chosen first, in the address, since its reactions make the rest of the form."""
    member = member_for(user_of(request), member_id)
    if request.method == "POST":
        require(member.project, Right.EDIT)
    if not (member.project.can_edit and member.kind in INTAKES):
        return _page(request, member)
    candidates = member.project.members.live().filter(kind__in=INTAKES[member.kind].sources)
    candidates = candidates.exclude(pk=member.pk)
    try:
        source = forms.ModelChoiceField(candidates).clean(request.GET.get("source"))
    except forms.ValidationError:
        if request.GET.get("source"):
            messages.warning(request, "That member has been deleted, or cannot load this one.")
        return _page(request, member, candidates=candidates)
    return _edit(request, Link(source=source, target=member), candidates=candidates)


@page_and_post
def change(request: HttpRequest, member_id: UUID, link_id: UUID) -> HttpResponse:
    return _edit(request, _link(request, member_id, link_id), changing=True)


@require_POST
def remove(request: HttpRequest, member_id: UUID, link_id: UUID) -> HttpResponse:
    link = _link(request, member_id, link_id)
    try:
        faults = linking.remove_link(link, user_of(request))
    except Refused as fault:
        raise Http404 from fault
    return _done(request, link.target, "The link is removed", faults)


def _link(request: HttpRequest, member_id: UUID, link_id: UUID) -> Link:
    member = member_for(user_of(request), member_id, Right.EDIT)
    return get_object_or_404(member.links_in, pk=link_id)


def _edit(request: HttpRequest, link: Link, **context: Any) -> HttpResponse:
    context["link"] = link
    try:
        form = LinkForm(posted(request), link)
    except Refused as fault:
        return _page(request, link.target, refusal=fault, **context)
    if form.is_valid():
        replace_own = form.cleaned_data.get("own") == "replace"
        try:
            faults = linking.save_link(form.filled(), user_of(request), replace_own=replace_own)
        except Refused as fault:
            form.add_error(fault.field if fault.field in form.fields else None, str(fault))
        else:
            return _done(request, link.target, "The link is saved", faults)
    return _page(request, link.target, form=form, **context)


def _done(request: HttpRequest, member: Member, what: str, faults: list[str]) -> HttpResponse:
    if faults:
        why = " ".join(faults)
        messages.warning(request, f"{what}, but {member.name} cannot be worked as it stands. {why}")
    else:
        messages.success(request, f"{what}. {member.name} is at revision {member.revision_number}.")
    return redirect("member_links", member.pk)


def _page(request: HttpRequest, member: Member, **context: Any) -> HttpResponse:
    path = LoadPath(member.project, live_targets=True)
    related = path.upstream([member.pk]) | path.downstream([member.pk])
    context |= {
        "member": member,
        "project": member.project,
        "takes_loads": member.kind in INTAKES,
        "taken": [_taken(link, member) for link in member.links_in.select_related("source")],
        "diagram": len(related) > 1 and draw(path, member.project.members.in_bulk(related)),
    }
    if member.kind in SOURCE_KINDS:
        context |= _handed(member)
    return render(request, "links/member.html", context)


def _taken(link: Link, member: Member) -> dict[str, object]:
    row: dict[str, object] = {"link": link, "place": place_label(link)}
    revision = member.current
    if doubt := doubt_about(link):
        return row | {"fault": doubt, "unconfirmed": True}
    try:
        check_link(link, member.kind, revision.code or member.project.code, revision.inputs)
    except Refused as fault:
        return row | {"fault": fault}
    reaction = reactions_of(link.source.current.calculation)[link.support]
    return row | {"load": reaction_text(reaction), "applied": cite(link) in revision.sources}


def _handed(member: Member) -> dict[str, object]:
    """Each reaction with the members that take it, so that one which goes nowhere is seen."""
    try:
        reactions = reactions_of(member.current.calculation)
    except Refused as fault:
        return {"no_reactions": fault}
    links = member.links_out.filter(target__deleted_at=None).select_related("target")
    return {
        "handed": [
            (support, reaction_text(reaction), [link for link in links if link.support == support])
            for support, reaction in reactions.items()
        ]
    }


@require_safe
def load_path(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_for(user_of(request), project_id)
    path = LoadPath(project, live_targets=True)
    everyone = project.members.in_bulk()
    groups = path.groups(everyone)
    page = Paginator(groups, _DIAGRAMS_ON_A_PAGE).get_page(request.GET.get("page"))
    linked = {pk for group in groups for pk in group}
    loose = [
        member
        for member in everyone.values()
        if member.kind in (*SOURCE_KINDS, *INTAKES)
        and not (member.deleted_at or member.pk in linked)
    ]
    context = {
        "project": project,
        "page": page,
        "diagrams": [draw(path, {pk: everyone[pk] for pk in group}) for group in page],
        "loose": loose,
        "stale": any(each.out_of_date and not each.deleted_at for each in everyone.values()),
    }
    return render(request, "links/load_path.html", context)
