"""Making, changing and removing links. Each is a new revision of the member that is loaded."""

from dataclasses import replace

from django.db import transaction

from designs.models import Member, User
from designs.models.activity import record
from designs.models.links import Link
from designs.services.authorship import LINKED, RELINKED, UNLINKED, add_author
from designs.services.citations import support_label
from designs.services.drafts import Draft, Worked, faults_of, work
from designs.services.example_loads import example_loads
from designs.services.link_places import confirm_places
from designs.services.linked_loads import INTAKES, LINKS, check_link
from designs.services.links import LoadPath, mark_out_of_date
from designs.services.locking import lock_member
from designs.services.refusal import Refused
from designs.services.revisions import save_revision

_SAME_LOAD = ("source", "support", "span", "at", "start", "end")


@transaction.atomic
def save_link(link: Link, user: User, *, replace_own: bool = False) -> list[str]:
    """Store a link, new or changed, or raise Refused.

    `replace_own` clears the loads that `typed_loads` gives. Returns why the member could not be
    worked, as when another of its links is broken.
    """
    target = lock_member(link.target)
    link.source.refresh_from_db()
    _refuse_cycle(link)
    same = {name: getattr(link, name) for name in _SAME_LOAD}
    if target.links_in.exclude(pk=link.pk).filter(**same).exists():
        raise Refused(
            f"{target.name} already takes this load, in the same place. "
            "For several like members, raise the multiplier of that link."
        )
    draft = Draft.of(target.current)
    if replace_own:
        cleared = typed_loads(target)
        inputs = {name: raw for name, raw in draft.inputs.items() if name not in cleared}
        draft = replace(draft, inputs=inputs)
    confirm_places(link)
    check_link(link, target.kind, draft.code or target.project.code, draft.inputs)
    verb = LINKED if link._state.adding else RELINKED
    link.save()
    worked = work(target, draft)
    errors = worked.calculation["errors"]
    if errors and (replace_own or LINKS not in errors):
        raise Refused(" ".join(faults_of(worked.calculation)))
    return _revise(target, worked, user, f"{verb} from {_origin(link)}")


@transaction.atomic
def remove_link(link: Link, user: User) -> list[str]:
    """Returns why the member could not be worked without it."""
    target = lock_member(link.target)
    link.delete()
    worked = work(target, Draft.of(target.current))
    return _revise(target, worked, user, f"{UNLINKED} from {_origin(link)}")


def typed_loads(member: Member) -> dict[str, str]:
    """The member's own loads of the sort to which linked ones are added, and the example's."""
    own = member.current.inputs
    added_to = {name: own[name] for name in INTAKES[member.kind].own_loads if name in own}
    return added_to | example_loads(member, own)


def _origin(link: Link) -> str:
    return f"{link.source.name} at {support_label(link.support)}"


def _refuse_cycle(link: Link) -> None:
    source, target = link.source, link.target
    if source.project_id != target.project_id:
        raise Refused(f"{source.name} is in another project.", "source")
    if source.pk in LoadPath(target.project).downstream([target.pk]):
        raise Refused(
            f"The load of {target.name} already reaches {source.name}, "
            "so this link would lead it round in a circle.",
            "source",
        )


def _revise(target: Member, worked: Worked, user: User, reason: str) -> list[str]:
    """A member that cannot be worked keeps its revision, and is out of date."""
    faults = faults_of(worked.calculation)
    if faults:
        record(target.project, user, f"changed the loads of {target.name}: {reason}", target)
        add_author(target.current, user)
        mark_out_of_date(target.project, [target])
    else:
        save_revision(target, worked, user, reason)
    return faults
