"""Submission packages, and the rendered sheets and logo that go into them."""

import secrets
import uuid
from typing import Any, Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from designs.models.fields import DocumentField
from designs.models.members import Revision
from designs.models.projects import Project
from designs.models.users import User


class Logo(models.Model):
    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="+")
    png = models.BinaryField()

    def __str__(self) -> str:
        return f"Logo of {self.project}"


class RenderedSheet(models.Model):
    """A revision's PDF without page numbers. It can always be rendered again."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="+")
    form = models.CharField(max_length=60)  # its paper, length and stamp
    fingerprint = models.CharField(max_length=64, db_index=True)  # of all that it shows
    pdf = models.BinaryField()
    pages = models.PositiveIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["revision", "form"], name="one_rendering_of_a_form")
        ]

    def __str__(self) -> str:
        return f"{self.revision} ({self.form})"


class PackageState(models.TextChoices):
    BUILDING = "building"
    ISSUED = "issued"
    FAILED = "failed"


class PackageQuerySet(models.QuerySet["Package"]):
    def issued(self) -> Self:
        return self.filter(state=PackageState.ISSUED)

    def building(self) -> Self:
        return self.filter(state=PackageState.BUILDING)


class Package(models.Model):
    """What it will show is fixed when it is asked for, and its bytes once it is issued."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="packages")
    title = models.CharField(max_length=120, default="Structural calculations")
    purpose = models.CharField(max_length=120)
    revision = models.CharField(max_length=12)
    notes = models.TextField(max_length=4000, blank=True)
    with_schedules = models.BooleanField(default=False)
    with_quantities = models.BooleanField(default=False)
    previous = models.ForeignKey(
        "self", models.SET_NULL, null=True, blank=True, related_name="successors"
    )
    created_at = models.DateTimeField(default=timezone.now)
    issuer = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    issuer_name = models.CharField(max_length=100)
    details = DocumentField(default=dict)  # the project's, as they then stood
    changes = DocumentField(default=list)  # since the previous issue

    state = models.CharField(max_length=10, choices=PackageState, default=PackageState.BUILDING)
    failure = models.TextField(blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    pages = models.PositiveIntegerField(default=0)
    size = models.PositiveIntegerField(default=0)  # bytes
    imported = models.BooleanField(default=False)  # another server issued it

    objects = PackageQuerySet.as_manager()

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"{self.title}, revision {self.revision}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A package is never edited: issue another.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("package", args=[self.pk])


class PackageEntry(models.Model):
    """One sheet of a package."""

    package = models.ForeignKey(Package, models.CASCADE, related_name="entries")
    revision = models.ForeignKey(Revision, models.RESTRICT, related_name="+")
    position = models.PositiveIntegerField()
    summary_only = models.BooleanField(default=False)
    status = models.CharField(max_length=10)
    out_of_date = models.BooleanField(default=False)
    title_block = DocumentField()  # with the signature as it then stood
    rendered = models.BooleanField(default=False)

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return str(self.revision)


class PackageFile(models.Model):
    """Apart from its package, so that no list loads it."""

    package = models.OneToOneField(Package, models.CASCADE, primary_key=True, related_name="file")
    pdf = models.BinaryField()

    def __str__(self) -> str:
        return str(self.package)


def _token() -> str:
    return secrets.token_urlsafe(24)


class PackageLink(models.Model):
    """Gives one package to whoever has the address. It is deleted when revoked."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    package = models.ForeignKey(Package, models.CASCADE, related_name="links")
    token = models.CharField(max_length=32, unique=True, default=_token)
    recipient = models.CharField(max_length=120, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return f"link to {self.package}" + (f", for {self.recipient}" if self.recipient else "")

    def get_absolute_url(self) -> str:
        return reverse("shared_package", args=[self.token])
