import uuid
from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from designs.models.fields import DocumentField
from designs.models.users import User


class Role(models.TextChoices):
    OWNER = "owner"
    EDITOR = "editor"
    CHECKER = "checker"
    VIEWER = "viewer"


class Paper(models.TextChoices):
    LETTER = "Letter"
    A4 = "A4"


class ProjectQuerySet(models.QuerySet["Project"]):
    def shared_with(self, user: User) -> Self:
        """The user's projects, each with their role in it."""
        return self.filter(collaborators__user=user).annotate(role=models.F("collaborators__role"))

    def matching(self, search: str) -> Self:
        found = self
        for word in search.split():
            found = found.filter(
                models.Q(name__icontains=word)
                | models.Q(job_number__icontains=word)
                | models.Q(client__icontains=word)
            )
        return found


class Project(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=120)
    job_number = models.CharField(max_length=40, blank=True)
    client = models.CharField(max_length=120, blank=True)
    firm = models.CharField(max_length=120, blank=True)
    paper = models.CharField(max_length=10, choices=Paper, default=Paper.LETTER)
    code = models.CharField(max_length=20, default="ACI 318-19")
    materials = DocumentField(default=dict)  # and design preferences: typed values, by name
    archived = models.BooleanField(default=False)
    allow_self_check = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    active_at = models.DateTimeField(default=timezone.now)

    objects = ProjectQuerySet.as_manager()

    role = ""  # of the user for whom it was fetched

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def can_review(self) -> bool:
        return self.role in (Role.OWNER, Role.EDITOR, Role.CHECKER) and not self.archived

    @property
    def can_edit(self) -> bool:
        return self.role in (Role.OWNER, Role.EDITOR) and not self.archived

    @property
    def can_manage(self) -> bool:
        return self.role == Role.OWNER

    def has_owner_besides(self, user: User) -> bool:
        """One whose account is closed does not count."""
        owners = self.collaborators.filter(role=Role.OWNER, user__is_active=True)
        return owners.exclude(user=user).exists()

    def lock(self) -> None:
        """Keep this project's other writers waiting until the transaction ends, and reread it."""
        self.refresh_from_db(from_queryset=Project.objects.select_for_update(no_key=True))


class Collaborator(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="collaborators")
    user = models.ForeignKey(User, models.CASCADE, related_name="collaborations")
    role = models.CharField(max_length=10, choices=Role)
    joined_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "user"], name="one_role_in_a_project")
        ]

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"
