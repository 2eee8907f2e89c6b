"""Invitations to a project."""

import uuid
from datetime import datetime, timedelta
from typing import Self

from django.core.signing import BadSignature, Signer
from django.db import models
from django.urls import reverse
from django.utils import timezone

from designs.models.projects import Project, Role
from designs.models.users import User

LIFETIME = timedelta(days=7)


def _expiry() -> datetime:
    return timezone.now() + LIFETIME


def _signer() -> Signer:
    return Signer(salt="invitation", sep=".")


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def unexpired(self) -> Self:
        return self.filter(expires_at__gt=timezone.now())

    def for_token(self, token: str) -> Self:
        try:
            return self.unexpired().filter(pk=_signer().unsign(token))
        except BadSignature:
            return self.none()


class Invitation(models.Model):
    """It is deleted when used or revoked. The database alone does not give away its link."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="invitations")
    inviter = models.ForeignKey(User, models.CASCADE, related_name="+")
    email = models.EmailField(blank=True)  # blank admits whoever has the link
    role = models.CharField(max_length=10, choices=Role)
    expires_at = models.DateTimeField(default=_expiry)

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["-expires_at"]

    def __str__(self) -> str:
        return f"{self.email or 'someone'} as {self.role}"

    def get_absolute_url(self) -> str:
        return reverse("invitation", args=[_signer().sign(self.pk.hex)])

    @property
    def expired(self) -> bool:
        return self.expires_at <= timezone.now()
