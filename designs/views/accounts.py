"""Creating and keeping an account. Signing in, passwords and two-factor are allauth's."""

import logging
import unicodedata
from typing import Any

from allauth.account import forms as account_forms
from allauth.account import views as account_views
from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.models import EmailAddress
from allauth.decorators import rate_limit
from allauth.mfa.models import Authenticator
from django import forms
from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from designs.models import User
from designs.services.access import user_of
from designs.services.accounts import opens_first_account
from designs.views.asking import page_and_post, posted

logger = logging.getLogger(__name__)
_UNSAID = ("account/messages/logged_in.txt", "account/messages/logged_out.txt")
_REORDERING = ("LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI")


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return bool(settings.OPEN_SIGNUP)

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: str) -> str:
        """Failures count by account alone. allauth counts afresh for each name of the server."""
        return credentials.get("email", "").lower()

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("profile")

    def get_reset_password_from_key_url(self, key: str) -> str:
        """A mailed link never takes its host from the request."""
        path = reverse("account_reset_password_from_key", args=key.split("-", 1))
        return f"{settings.PUBLIC_URL}{path}"

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        try:
            super().send_mail(template_prefix, email, context)
        except OSError:
            logger.exception("The mail server did not take a message.")
            messages.error(self.request, "The mail was not sent. Tell whoever runs this server.")

    def add_message(
        self, request: HttpRequest, level: int, message_template: str = "", *args: Any, **more: Any
    ) -> None:
        if message_template not in _UNSAID:
            super().add_message(request, level, message_template, *args, **more)


def _one_line(text: str) -> None:
    """A name stands in title blocks and logs, where it must not move the words around it."""
    if any(
        unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp")
        or unicodedata.bidirectional(character) in _REORDERING
        for character in text
    ):
        raise forms.ValidationError("Use one line of plain text.")


class NameForm(forms.Form):
    name = forms.CharField(
        label="Full name",
        max_length=100,
        validators=[_one_line],
        widget=forms.TextInput({"autocomplete": "name"}),
    )
    initials = forms.CharField(
        required=False,
        max_length=6,
        validators=[_one_line],
        help_text="For title blocks. If blank, your name is printed.",
    )


class SignupForm(NameForm, account_forms.SignupForm):  # type: ignore[misc]
    field_order = ["name", "initials", "email", "password1"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["name"].widget.attrs["autofocus"] = True

    def signup(self, request: HttpRequest, user: User) -> None:
        user.name, user.initials = self.cleaned_data["name"], self.cleaned_data["initials"]
        user.save(update_fields=["name", "initials"])


class ResetPasswordForm(account_forms.ResetPasswordKeyForm):  # type: ignore[misc]
    @transaction.atomic
    def save(self) -> None:
        """Whoever knew the old password may have made a token with it."""
        super().save()
        self.user.tokens.all().delete()


class FirstAccountView(account_views.SignupView):  # type: ignore[misc]
    template_name = "account/first_account.html"

    def is_open(self) -> bool:
        return opens_first_account(self.kwargs["token"])

    def closed(self) -> HttpResponse:
        return render(self.request, "account/link_spent.html", {"first": True}, status=404)


class EmailForm(forms.Form):
    email = forms.EmailField(max_length=254)
    password = forms.CharField(
        label="Current password",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data, initial={"email": user.email})
        self.user = user

    def clean_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"].lower()
        if User.objects.filter(email=email).exclude(pk=self.user.pk).exists():
            raise forms.ValidationError("Another account has this address.")
        return email


@page_and_post
@rate_limit(action="manage_email")  # type: ignore[untyped-decorator]
def profile(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    data, about_email = posted(request), "email" in request.POST
    email_form = EmailForm(data if about_email else None, user)
    name_form = NameForm(
        None if about_email else data, initial={"name": user.name, "initials": user.initials}
    )
    if name_form.is_valid():
        User.objects.filter(pk=user.pk).update(**name_form.cleaned_data)
        messages.success(request, "Saved. Revisions and signatures keep the name that they have.")
        return redirect("profile")
    if email_form.is_valid():
        email = email_form.cleaned_data["email"]
        with transaction.atomic():
            User.objects.filter(pk=user.pk).update(email=email)
            EmailAddress.objects.filter(user=user).delete()  # allauth's copy, made again as needed
        messages.success(request, f"From now on, sign in as {email}.")
        return redirect("profile")
    context = {
        "name_form": name_form,
        "email_form": email_form,
        "factors": {each.type: each.wrap() for each in Authenticator.objects.filter(user=user)},
    }
    return render(request, "account/profile.html", context)
