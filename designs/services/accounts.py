"""The links by which an operator lets someone in."""

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from designs.models import User


def first_account_path() -> str | None:
    """While there is no account, the path of a one-time link that creates the first."""
    return None if User.objects.exists() else reverse("first_account", args=[_first_token()])


def opens_first_account(token: str) -> bool:
    return constant_time_compare(token, _first_token()) and not User.objects.exists()


def _first_token() -> str:
    """Made from the secret key, so that every server of one database prints the same."""
    return salted_hmac("first account", "", algorithm="sha256").hexdigest()[:32]


def password_reset_path(user: User) -> str:
    key = default_token_generator.make_token(user)
    return reverse("account_reset_password_from_key", args=[user_pk_to_url_str(user), key])
