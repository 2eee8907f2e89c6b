from django.db import models
from django.utils import timezone

from designs.models.members import Member
from designs.models.projects import Project
from designs.models.users import User


class Activity(models.Model):
    """A line of a project's log: who, then what they did, as in "renamed B1 to B2"."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="activity")
    member = models.ForeignKey(Member, models.SET_NULL, null=True, blank=True, related_name="+")
    actor = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    actor_name = models.CharField(max_length=100)
    text = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.actor_name} {self.text}"


def record(project: Project, actor: User, text: str, member: Member | None = None) -> None:
    entry = Activity.objects.create(
        project=project, member=member, actor=actor, actor_name=actor.display_name, text=text
    )
    Project.objects.filter(pk=project.pk).update(active_at=entry.created_at)
