import uuid
from collections.abc import Sequence
from typing import Any, Self, TypedDict

from django.db import models
from django.urls import reverse
from django.utils import timezone

from designs.engine.calc.stored import governing_check
from designs.models.fields import DocumentField
from designs.models.projects import Project
from designs.models.users import User

NAME_LENGTH = 80
REASON_LENGTH = 200


class ReviewState(models.TextChoices):
    UNCHECKED = "unchecked", "Not checked"
    WAITING = "waiting", "Waiting for check"
    RETURNED = "returned", "Returned"
    CHECKED = "checked", "Checked"
    EDITED = "edited", "Edited since check"


class Imported(models.TextChoices):
    """What this server knows of a calculation that came from an archive, or rests on one."""

    UNVERIFIED = "unverified", "Imported, unverified"
    DIFFERS = "differs", "Imported, differs"
    EARLIER = "earlier", "Imported, earlier release"
    LOADS = "loads", "Imported loads"
    VERIFIED = "verified", "Imported, verified"


UNVERIFIED = (Imported.UNVERIFIED, Imported.DIFFERS, Imported.EARLIER, Imported.LOADS)


class _MaybeImported(models.Model):
    imported = models.CharField(max_length=10, choices=Imported, blank=True, db_index=True)

    class Meta:
        abstract = True

    @property
    def unverified(self) -> bool:
        return self.imported in UNVERIFIED


class Author(TypedDict):
    id: int | None  # of an account on this server
    name: str


class MemberQuerySet(models.QuerySet["Member"]):
    def live(self) -> Self:
        return self.filter(deleted_at=None)

    def deleted(self) -> Self:
        return self.exclude(deleted_at=None)


class Member(_MaybeImported):
    """A beam, column or the like. What it is at any time is in its revisions."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="members")
    # A member and its first revision are inserted in one transaction, which defers the keys.
    current = models.OneToOneField("Revision", models.DO_NOTHING, related_name="+")
    position = models.PositiveIntegerField(default=0)
    deleted_at = models.DateTimeField(null=True, blank=True)
    out_of_date = models.BooleanField(default=False)
    review_state = models.CharField(
        max_length=10, choices=ReviewState, default=ReviewState.UNCHECKED
    )
    review_imported = models.BooleanField(default=False)  # an archive tells of its last step
    # The names of loads that its example gave it and nobody has chosen to keep; null if unknown.
    example_loads = models.JSONField(null=True, blank=True)

    # Copied from the current revision by `adopt`, so that a list loads no calculation.
    revision_number = models.PositiveIntegerField(default=0)
    name = models.CharField(max_length=NAME_LENGTH)
    kind = models.CharField(max_length=40)
    code = models.CharField(max_length=20)
    engine = models.CharField(max_length=40)
    status = models.CharField(max_length=10)
    size = models.TextField(blank=True)
    steel = models.TextField(blank=True)
    governing = models.TextField(blank=True)  # prose
    ratio = models.FloatField(null=True, blank=True)
    saved_at = models.DateTimeField(default=timezone.now)
    drafting = DocumentField(default=dict)  # the calculation's `schedule` and `takeoff`

    objects = MemberQuerySet.as_manager()

    ADOPTED_FIELDS = (
        *("current", "revision_number", "name", "kind", "code", "engine", "status"),
        *("size", "steel", "governing", "ratio", "saved_at", "drafting", "imported"),
    )

    class Meta:
        ordering = ["position"]
        indexes = [models.Index(fields=["project", "position"])]
        constraints = [
            models.UniqueConstraint(
                fields=["project", "name"],
                condition=models.Q(deleted_at=None),
                name="one_live_member_of_a_name",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("member", args=[self.pk])

    @property
    def signature_imported(self) -> bool:
        return self.review_imported and self.review_state == ReviewState.CHECKED

    def adopt(self, revision: "Revision") -> None:
        """Make the revision current, in memory."""
        calculation = revision.calculation
        check = governing_check(calculation)
        self.current = revision
        self.revision_number = revision.number
        self.name = revision.name
        self.kind = revision.kind
        self.engine = revision.engine
        self.saved_at = revision.created_at
        self.imported = revision.imported
        self.code = calculation["code"]
        self.status = calculation["status"]
        self.size = calculation["size"]
        self.steel = calculation["steel"]
        self.governing = check["description"] if check else ""
        self.ratio = check["ratio"] if check else None
        self.drafting = {"schedule": calculation["schedule"], "takeoff": calculation["takeoff"]}


def name_or_count(members: Sequence[Member]) -> str:
    return members[0].name if len(members) == 1 else f"{len(members):,} members"


class Revision(_MaybeImported):
    """One save of a member, with all that is needed to draw its sheet.

    It never changes, but for what `services/verification.py` finds of an imported one, and for
    whose work it is.
    """

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    member = models.ForeignKey(Member, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    created_at = models.DateTimeField(default=timezone.now)
    # The name outlives the account, which an imported project never had.
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    author_name = models.CharField(max_length=100)
    author_initials = models.CharField(max_length=6, blank=True)
    reason = models.CharField(max_length=REASON_LENGTH, blank=True)

    name = models.CharField(max_length=NAME_LENGTH)
    kind = models.CharField(max_length=40)
    code = models.CharField(max_length=20, blank=True)  # blank follows the project
    inputs = DocumentField()  # the member's own, as typed
    effective_inputs = DocumentField()  # with the project's materials and the linked loads
    sources = DocumentField(default=list)  # of the linked loads
    calculation = DocumentField()
    engine = models.CharField(max_length=40)

    verified_by = models.CharField(max_length=40, blank=True)  # the engine that settled `imported`
    findings = DocumentField(default=list)  # sentences: why it is not verified

    # Whose work it is: see `services/authorship.py`.
    inputs_digest = models.CharField(max_length=32, blank=True, db_index=True)
    minor = models.BooleanField(default=False)  # it left the design and its verdict as they were
    earlier_authors = DocumentField(default=list)  # of its original, or of links it does not show

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["member", "number"], name="one_revision_of_a_number")
        ]

    def __str__(self) -> str:
        return f"{self.name}, revision {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A saved revision never changes: save a new one.")
        super().save(*args, **kwargs)
