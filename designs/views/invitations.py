"""The page behind an invitation's link: join with an account, or make one."""

from functools import cached_property
from typing import Any

from allauth.account import views as account_views
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from designs.models import User
from designs.models.invitations import Invitation
from designs.services import sharing
from designs.services.refusal import Refused
from designs.views.accounts import SignupForm
from designs.views.asking import page_and_post
from designs.views.collaborators import ROLE_MEANINGS


@login_not_required
@never_cache
@page_and_post
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    found = Invitation.objects.for_token(token).first()
    if found is None:
        return _spent(request)
    context = {"invitation": found, "meaning": ROLE_MEANINGS[found.role]}
    try:
        if isinstance(request.user, User):
            return _join(request, found, request.user, context)
        response: HttpResponse = _InvitedSignup.as_view(extra_context=context)(request)
    except Refused:
        return _spent(request)
    return response


def _join(
    request: HttpRequest, found: Invitation, user: User, context: dict[str, Any]
) -> HttpResponse:
    obstacle = sharing.obstacle_to_accepting(found, user)
    if request.method == "POST" and not obstacle:
        sharing.accept(found, user)
        return redirect(found.project)
    return render(request, "sharing/invitation.html", context | {"obstacle": obstacle})


def _spent(request: HttpRequest) -> HttpResponse:
    return render(request, "account/link_spent.html", status=404)


class _InvitedSignup(account_views.SignupView):  # type: ignore[misc]
    template_name = "sharing/invitation.html"

    @cached_property
    def invitation(self) -> Invitation:
        found: Invitation = self.extra_context["invitation"]
        return found

    def is_open(self) -> bool:
        return True

    def get_form(self, form_class: type[SignupForm] | None = None) -> SignupForm:
        form: SignupForm = super().get_form(form_class)
        if self.invitation.email:
            form.initial["email"] = self.invitation.email
            form.fields["email"].disabled = True
        return form

    def get_success_url(self) -> str:
        return self.invitation.project.get_absolute_url()

    @transaction.atomic  # of two people racing for one link, the loser gets no account
    def form_valid(self, form: SignupForm) -> HttpResponse:
        response: HttpResponse = super().form_valid(form)
        sharing.accept(self.invitation, self.user)
        return response
