"""A person's tokens for the HTTP API."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from designs.models.tokens import Token
from designs.services.access import user_of
from designs.services.tokens import issue_token
from designs.views.asking import page_and_post, posted


class TokenForm(forms.ModelForm[Token]):
    class Meta:
        model = Token
        fields = ["name"]


@never_cache
@page_and_post
def tokens(request: HttpRequest) -> HttpResponse:
    """A new secret is shown in the answer to the post: a redirect would have to store it."""
    user, secret = user_of(request), ""
    form = TokenForm(posted(request))
    if form.is_valid():
        secret, form = issue_token(user, form.cleaned_data["name"]), TokenForm()
    context = {"form": form, "secret": secret, "tokens": user.tokens.all()}
    return render(request, "account/tokens.html", context)


@require_POST
def revoke(request: HttpRequest, token_id: UUID) -> HttpResponse:
    token = get_object_or_404(user_of(request).tokens, pk=token_id)
    token.delete()
    messages.success(request, f"The token “{token.name}” is revoked.")
    return redirect("tokens")
