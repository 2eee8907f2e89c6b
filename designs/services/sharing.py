"""Who is on a project: invitations, roles, removal and handing over."""

from django.conf import settings
from django.core.mail import send_mail
from django.db import transaction
from django.template.loader import render_to_string

from designs.models import Collaborator, Project, Role, User
from designs.models.activity import record
from designs.models.invitations import Invitation
from designs.models.reviews import Review
from designs.services.access import Right, project_for
from designs.services.refusal import Refused


@transaction.atomic
def invite(project: Project, inviter: User, role: str, email: str = "") -> Invitation:
    """A new invitation to an address replaces the earlier one."""
    _lock_as_owner(project, inviter)
    email = email.lower()
    if email:
        if project.collaborators.filter(user__email=email).exists():
            raise Refused(f"{email} is already on this project.")
        if User.objects.filter(email=email, is_active=False).exists():
            raise Refused(f"The account of {email} is closed.")
        project.invitations.filter(email=email).delete()
    invitation = project.invitations.create(inviter=inviter, role=role, email=email)
    record(project, inviter, f"invited {invitation}")
    return invitation


def mail_invitation(invitation: Invitation) -> None:
    """Raises OSError if the mail server does not take it."""
    subject = f"{invitation.inviter} invited you to {invitation.project} on rcweb"
    link = settings.PUBLIC_URL + invitation.get_absolute_url()
    body = render_to_string("sharing/invitation.txt", {"invitation": invitation, "link": link})
    send_mail(" ".join(subject.split()), body, None, [invitation.email])


@transaction.atomic
def revoke(invitation: Invitation, user: User) -> None:
    _lock_as_owner(invitation.project, user)
    _use_up(invitation)
    record(invitation.project, user, f"revoked the invitation of {invitation}")


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    project = invitation.project
    project.lock()
    if obstacle := obstacle_to_accepting(invitation, user):
        raise Refused(obstacle)
    _use_up(invitation)
    project.collaborators.create(user=user, role=invitation.role)
    record(project, user, f"joined as {invitation.role}, invited by {invitation.inviter}")


def obstacle_to_accepting(invitation: Invitation, user: User) -> str:
    if invitation.project.collaborators.filter(user=user).exists():
        return "You are already on this project, so the link stays unused."
    if invitation.email and invitation.email != user.email.lower():
        return f"This invitation is for {invitation.email}, and you are signed in as {user.email}."
    return ""


def _use_up(invitation: Invitation) -> None:
    deleted, _ = Invitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise Refused("This invitation has just been used or revoked.")


@transaction.atomic
def change_role(collaborator: Collaborator, role: str, user: User) -> None:
    project = collaborator.project
    _lock_as_owner(project, user)
    old_role = _stored_role(collaborator)
    if role != old_role:
        _set_role(collaborator, role)
        record(project, user, f"changed the role of {collaborator.user} from {old_role} to {role}")


@transaction.atomic
def hand_over(successor: Collaborator, user: User) -> None:
    """The successor becomes an owner, and the user an editor."""
    project = successor.project
    _lock_as_owner(project, user)
    _stored_role(successor)
    if successor.user_id == user.pk:
        raise Refused("Choose someone else to hand the project over to.")
    if not successor.user.is_active:
        raise Refused(f"The account of {successor.user} is closed.")
    _set_role(successor, Role.OWNER)
    _set_role(project.collaborators.get(user=user), Role.EDITOR)
    record(project, user, f"handed the project over to {successor.user}")


@transaction.atomic
def remove(collaborator: Collaborator, user: User) -> None:
    """An owner may remove anyone, and anyone may leave."""
    project, leaving = collaborator.project, collaborator.user_id == user.pk
    if leaving:
        project.lock()
    else:
        _lock_as_owner(project, user)
    _stored_role(collaborator)
    _set_role(collaborator, Role.VIEWER)  # which gives up all that went with the role
    record(project, user, "left the project" if leaving else f"removed {collaborator.user}")
    collaborator.delete()


def _set_role(collaborator: Collaborator, role: str) -> None:
    project, person = collaborator.project, collaborator.user
    if role != Role.OWNER:
        if not project.has_owner_besides(person):
            raise Refused("A project needs an owner. Make someone else an owner first.")
        # Otherwise a former owner could come back by a link of their own.
        project.invitations.filter(inviter=person).delete()
    if role == Role.VIEWER:
        asked = Review.objects.filter(revision__member__project=project, assignee=person)
        asked.update(assignee=None)
    collaborator.role = role
    collaborator.save(update_fields=["role"])


def _lock_as_owner(project: Project, user: User) -> None:
    """Ask again under the lock: another owner may just have taken the role away."""
    project.lock()
    project_for(user, project.pk, Right.MANAGE)


def _stored_role(collaborator: Collaborator) -> str:
    role = Collaborator.objects.filter(pk=collaborator.pk).values_list("role", flat=True).first()
    if role is None:
        raise Refused(f"{collaborator.user} is no longer on this project.")
    return role
