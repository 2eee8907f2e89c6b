"""Comparing a member's revisions, and going back to one."""

from dataclasses import replace

from designs.engine.calc.stored import Check, checks_of
from designs.engine.members import kind_names
from designs.models import Revision, User
from designs.services.differences import Difference, input_differences
from designs.services.drafts import Draft, work
from designs.services.refusal import Refused
from designs.services.revisions import StaleRevision, save_revision


def used_input_differences(*revisions: Revision) -> list[Difference]:
    """Of the inputs as calculated with: the project's materials and linked loads count too."""
    return input_differences(
        *(
            Draft(each.name, each.kind, each.calculation["code"], each.effective_inputs)
            for each in revisions
        )
    )


def check_differences(*revisions: Revision) -> list[tuple[str, list[Check | None]]]:
    """Each check whose verdict or ratio moved, by description; None where it was not made."""
    versions = [_checks(revision) for revision in revisions]
    descriptions = {key: check["description"] for each in versions for key, check in each.items()}
    rows = [(text, [each.get(key) for each in versions]) for key, text in descriptions.items()]
    return [(text, checks) for text, checks in rows if len(set(map(_outcome, checks))) > 1]


def _checks(revision: Revision) -> dict[tuple[str, int], Check]:
    """By id and turn, since one rule may be checked at several places."""
    found: dict[tuple[str, int], Check] = {}
    for check in checks_of(revision.calculation):
        found[check["id"], sum(name == check["id"] for name, _ in found)] = check
    return found


def _outcome(check: Check | None) -> tuple[str, float] | None:
    return (check["status"], round(check["ratio"] or 0, 3)) if check else None


def restore_revision(old: Revision, author: User, based_on: int) -> Revision:
    """Work an old revision's own inputs afresh and save them, under the member's present name."""
    member = old.member
    if old.kind not in kind_names():
        raise Refused(f"This version of rcweb cannot calculate a {old.kind}.")
    worked = work(member, replace(Draft.of(old), name=member.name))
    if errors := worked.calculation["errors"]:
        faults = " ".join(f"{name}: {' '.join(messages)}" for name, messages in errors.items())
        raise Refused(f"Revision {old.number} cannot be calculated as things now stand. {faults}")
    reason = f"Restored revision {old.number}"
    try:
        return save_revision(member, worked, author, reason, based_on=based_on)
    except StaleRevision as stale:
        raise Refused(f"{stale} Look at the history again.") from stale
