"""Schedules on their way in. They are scratch: nothing here is part of a project's record."""

import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone

from designs.models.fields import DocumentField
from designs.models.projects import Project
from designs.models.users import User

FILE_NAME_LENGTH = 120


class Outcome(models.TextChoices):
    WAITING = "waiting", "Not worked yet"
    ERROR = "error", "Error"
    NEW = "new", "New"
    CHANGED = "changed", "Changed"
    UNCHANGED = "unchanged", "Unchanged"


class ScheduleImport(models.Model):
    """One reading of a file. Another reading is another import, so what is confirmed was seen."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="schedule_imports")
    author = models.ForeignKey(User, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    file_name = models.CharField(max_length=FILE_NAME_LENGTH, blank=True)  # blank if pasted
    source = models.BinaryField()

    # How the user asked for it to be read.
    encoding = models.CharField(max_length=20, blank=True)
    default_kind = models.CharField(max_length=40, blank=True)
    sheet_kinds = DocumentField(default=dict)
    mapping = DocumentField(default=dict)
    clear_others = models.BooleanField(default=False)  # inputs for which it has no column

    columns = DocumentField(default=list)
    kinds = DocumentField(default=list)
    notices = DocumentField(default=list)
    basis = DocumentField(default=dict)  # the project's code and materials, and the engine

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.file_name or "pasted cells"

    def get_absolute_url(self) -> str:
        return reverse("schedule_preview", args=[self.project_id, self.pk])


class ImportRow(models.Model):
    schedule = models.ForeignKey(ScheduleImport, models.CASCADE, related_name="rows")
    name = models.TextField()
    member_id = models.UUIDField(null=True, blank=True)  # the member of that name
    seen = models.TextField(blank=True)  # which member and revision that was
    read = DocumentField()

    outcome = models.CharField(max_length=10, choices=Outcome, default=Outcome.WAITING)
    status = models.CharField(max_length=10, blank=True)
    shown = DocumentField(default=dict)  # for the preview
    worked = DocumentField(default=dict)  # for the revision, with its calculation in outline
    calculation = models.BinaryField(default=b"")  # whole, and packed

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["schedule", "outcome"])]

    def __str__(self) -> str:
        return self.name
