"""How an operator lets someone in, or shuts them out."""

from collections.abc import Sequence
from datetime import timedelta

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import transaction
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac

from designs.models import Project, Role, User
from designs.models.activity import record
from designs.models.invitations import Invitation
from designs.models.reviews import Review
from designs.services.refusal import Refused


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


def account_at(email: str) -> User:
    user = User.objects.filter(email=email.strip().lower()).first()
    if user is None:
        raise Refused(f"no account has the address {email}")
    return user


@transaction.atomic
def close_account(user: User, successor: User | None = None) -> list[Project]:
    """Gives the projects that went to the successor, because nobody else could manage them."""
    if successor and (successor == user or not successor.is_active):
        raise Refused("hand the projects to someone else, whose account is open")
    owned = Project.objects.filter(collaborators__user=user, collaborators__role=Role.OWNER)
    stranded = []
    for project in owned.order_by("pk"):
        project.lock()
        if not project.has_owner_besides(user):
            stranded.append(project)
    for project in stranded:
        if successor is None:
            names = ", ".join(sorted(each.name for each in stranded))
            raise Refused(f"{user.email} is the only owner of {names}. Add --hand-to EMAIL")
        project.collaborators.update_or_create(user=successor, defaults={"role": Role.OWNER})
        record(project, successor, f"became an owner when the account of {user} was closed")
    _shut(user)
    return stranded


def keep_closed(closed: Sequence[User]) -> list[User]:
    """After a restore, close again those that were closed before it. Gives those it had opened."""
    reopened: dict[int, User] = {}
    for former in closed:
        same = Q(email=former.email) | Q(pk=former.pk, date_joined=former.date_joined)
        reopened |= User.objects.filter(same, is_active=True).in_bulk()
    for user in reopened.values():
        _shut(user)
    return list(reopened.values())


def left_without_owner(user: User) -> list[Project]:
    """The projects that nobody else can manage."""
    owned = Project.objects.filter(collaborators__user=user, collaborators__role=Role.OWNER)
    return [project for project in owned.order_by("name") if not project.has_owner_besides(user)]


def _shut(user: User) -> None:
    Review.objects.filter(assignee=user).update(assignee=None)  # so that anyone may check those
    _set_open(user, is_open=False)


@transaction.atomic
def reopen_account(user: User) -> None:
    if user.is_active:
        raise Refused(f"the account of {user.email} is not closed")
    _set_open(user, is_open=True)


def _set_open(user: User, *, is_open: bool) -> None:
    """Either way, nothing from before lets anyone in."""
    user.is_active = is_open
    # A reset link works only while this stays the same, to the second.
    user.last_login = (user.last_login or user.date_joined) + timedelta(seconds=1)
    user.save(update_fields=["is_active", "last_login"])
    user.tokens.all().delete()
    Invitation.objects.filter(Q(inviter=user) | Q(email=user.email)).delete()
    for session in Session.objects.filter(expire_date__gt=timezone.now()):
        if session.get_decoded().get(SESSION_KEY) == str(user.pk):
            session.delete()
