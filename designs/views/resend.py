"""A form that arrives after its sign-in has expired is kept, and offered for sending again."""

import secrets
from typing import TypedDict

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

_SESSION_KEY = "unsent_forms"
_MAX_FORMS = 10  # each open tab may send one
_MAX_CHARACTERS = 500_000


class _UnsentForm(TypedDict):
    action: str
    fields: list[tuple[str, str]]


def keep_for_later(request: HttpRequest) -> str | None:
    """The address at which the form will be offered, if it can be kept."""
    form = _unsent_form(request)
    if form is None:
        return None
    key = secrets.token_hex(8)
    kept = request.session.get(_SESSION_KEY, {}) | {key: form}
    request.session[_SESSION_KEY] = dict(list(kept.items())[-_MAX_FORMS:])
    return f"{reverse('resend')}?form={key}"


@require_safe
def resend(request: HttpRequest) -> HttpResponse:
    form = request.session.get(_SESSION_KEY, {}).get(request.GET.get("form"))
    if form is None:
        return redirect("project_list")
    return render(request, "resend.html", form)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in again in another tab outdates the token of every form that was open.

    Only a form from this site's own pages is offered again: another site's would be a forgery.
    """
    ours = request.headers.get("Origin") == f"{request.scheme}://{request.get_host()}"
    if ours and (form := _unsent_form(request)):
        return render(request, "resend.html", dict(form), status=403)
    advice = "This form could not be verified. Go back, reload the page and send it again."
    return render(request, "403.html", {"exception": advice}, status=403)


def _unsent_form(request: HttpRequest) -> _UnsentForm | None:
    """What was typed, unless it has a password or a file in it or is beyond all reason."""
    fields = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name != "csrfmiddlewaretoken"
    ]
    if (
        not fields
        or request.FILES
        or any("password" in name for name, _ in fields)
        or sum(len(name) + len(value) for name, value in fields) > _MAX_CHARACTERS
    ):
        return None
    return {"action": request.get_full_path(), "fields": fields}
