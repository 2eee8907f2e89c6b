from django.db import transaction

from designs.models import Collaborator, Project, Role, User
from designs.models.activity import record


@transaction.atomic
def start_project(project: Project, owner: User, activity: str = "created the project") -> Project:
    """Store a new project with its first owner."""
    project.save()
    Collaborator.objects.create(project=project, user=owner, role=Role.OWNER)
    project.role = Role.OWNER
    record(project, owner, activity)
    return project
