"""A project's People tab."""

import logging
from uuid import UUID

from allauth.decorators import rate_limit
from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from designs.models import Collaborator, Role
from designs.models.invitations import Invitation
from designs.services import sharing
from designs.services.access import Right, project_for, require, user_of
from designs.services.refusal import Refused
from designs.views.asking import page_and_post, posted, site_url

logger = logging.getLogger(__name__)

ROLE_MEANINGS: dict[str, str] = {
    Role.OWNER: "does all that an editor does, and manages the people and the settings",
    Role.EDITOR: "designs members, checks other people’s work and issues packages",
    Role.CHECKER: "reads, comments and signs, but changes no member",
    Role.VIEWER: "reads and downloads",
}


class InviteForm(forms.Form):
    role = forms.ChoiceField(choices=Role.choices, initial=Role.EDITOR)
    email = forms.EmailField(
        label="Email (optional)",
        required=False,
        max_length=254,
        help_text="With an address, only that person can use the link.",
    )


@page_and_post
@rate_limit(action="invite")  # type: ignore[untyped-decorator]
def collaborators(request: HttpRequest, project_id: UUID) -> HttpResponse:
    user = user_of(request)
    project = project_for(user, project_id)
    if request.method == "POST":
        require(project, Right.MANAGE)
    form = InviteForm(posted(request))
    if form.is_valid():
        try:
            _announce(request, sharing.invite(project, user, **form.cleaned_data))
        except Refused as refusal:
            form.add_error("email", str(refusal))
        else:
            return redirect("collaborators", project.pk)
    people = project.collaborators.select_related("user").order_by("user__name")
    context = {
        "project": project,
        "people": sorted(people, key=lambda person: Role.values.index(person.role)),
        "sole_owner": not project.has_owner_besides(user),
        "invitations": project.invitations.all() if project.can_manage else [],
        "site": site_url(request),
        "roles": ROLE_MEANINGS,
        "form": form,
    }
    return render(request, "sharing/people.html", context)


def _announce(request: HttpRequest, invitation: Invitation) -> None:
    if not (settings.EMAIL_HOST and invitation.email):
        messages.success(request, "The invitation is ready. Copy its link and send it yourself.")
        return
    try:
        sharing.mail_invitation(invitation)
    except OSError:
        logger.exception("The mail server did not take an invitation.")
        messages.warning(request, "The mail could not be sent. Copy the link and send it yourself.")
    else:
        messages.success(request, f"The invitation was mailed to {invitation.email}.")


@require_POST
def revoke(request: HttpRequest, project_id: UUID, invitation_id: UUID) -> HttpResponse:
    user = user_of(request)
    project = project_for(user, project_id, Right.MANAGE)
    try:
        sharing.revoke(project.invitations.get(pk=invitation_id), user)
    except (Invitation.DoesNotExist, Refused):
        messages.warning(request, "That invitation had already been used or revoked.")
    else:
        messages.success(request, "The invitation is revoked, and its link no longer works.")
    return redirect("collaborators", project.pk)


@require_POST
def change(request: HttpRequest, project_id: UUID, collaborator_id: UUID) -> HttpResponse:
    project = project_for(user_of(request), project_id, Right.MANAGE)
    collaborator = get_object_or_404(project.collaborators, pk=collaborator_id)
    try:
        messages.success(request, _change(request, collaborator))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("collaborators", project.pk)


def _change(request: HttpRequest, collaborator: Collaborator) -> str:
    user, person, role = user_of(request), collaborator.user, request.POST.get("role")
    if "hand_over" in request.POST:
        sharing.hand_over(collaborator, user)
        return f"{person} is now an owner, and you are an editor."
    if "remove" in request.POST:
        sharing.remove(collaborator, user)
        return f"{person} can no longer open this project."
    if role not in Role.values:
        raise BadRequest("There is no such role.")
    sharing.change_role(collaborator, str(role), user)
    return f"The role of {person} is now {role}."


@require_POST
def leave(request: HttpRequest, project_id: UUID) -> HttpResponse:
    user = user_of(request)
    project = project_for(user, project_id)
    try:
        sharing.remove(get_object_or_404(project.collaborators, user=user), user)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect("collaborators", project.pk)
    messages.success(request, f"You have left {project.name}.")
    return redirect("project_list")
