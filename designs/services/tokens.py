"""Making personal tokens, and finding whose one is."""

import hashlib
import secrets

from django.utils import timezone

from designs.models import User
from designs.models.tokens import Token


def issue_token(user: User, name: str) -> str:
    """The secret, which cannot be had again."""
    secret = f"rcweb_{secrets.token_urlsafe(32)}"
    Token.objects.create(user=user, name=name, digest=_digest(secret))
    return secret


def user_with_token(secret: str) -> User | None:
    found = Token.objects.filter(digest=_digest(secret), user__is_active=True)
    token = found.select_related("user").first()
    if token is None:
        return None
    today = timezone.localdate()
    if token.used_on != today:  # by the day, so that reading seldom writes
        Token.objects.filter(pk=token.pk).update(used_on=today)
    return token.user


def _digest(secret: str) -> str:
    """256 random bits need no slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
