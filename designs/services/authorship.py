"""Whose work a member is, so that nobody signs their own.

Work changes hands when someone changes the design. It does not when they rename, duplicate, copy,
restore, recalculate or retype it, or make an edit that comes to next to nothing. Whoever changes
its links or its code shares it.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import F

from designs.models import Activity, Member, Revision, User
from designs.models.members import Author
from designs.services.input_digests import digest_of, reading_of
from designs.sheets.names import one_line

_SLIGHT = 0.02  # a change in a number that is smaller than this share of it
_BATCH = 200
# How the reason for a revision begins, when a link made it.
LINKED, RELINKED, UNLINKED = "Linked the load", "Changed the link", "Removed the link"


def make_current(revision: Revision) -> None:
    """In memory, with what is later needed to tell whose work it is."""
    member = revision.member
    outcome, ratio = (member.size, member.steel, member.status), member.ratio
    member.adopt(revision)
    basis = member.project.code, member.project.materials
    revision.inputs_digest = digest_of(revision.kind, revision.inputs, *basis)
    same = outcome == (member.size, member.steel, member.status)
    revision.minor = same and bool(ratio) and _close(ratio, member.ratio)


def add_author(revision: Revision, user: User) -> None:
    """For a change to its member that made no revision."""
    revision.earlier_authors.append(Author(id=user.pk, name=user.display_name))
    Revision.objects.filter(pk=revision.pk).update(earlier_authors=revision.earlier_authors)


@dataclass
class _Version:
    kind: str
    code: str
    inputs: dict[str, Any]
    digest: str
    minor: bool
    authors: list[Author]  # its saver first
    own_code: str
    reshaped: bool  # its links or its own code were changed

    @cached_property
    def reading(self) -> dict[str, object]:
        return reading_of(self.kind, self.code, self.inputs)

    def resembles(self, other: "_Version") -> bool:
        return self.digest == other.digest or (
            self.inputs.keys() == other.inputs.keys() and _close(self.reading, other.reading)
        )


def _close(first: Any, second: Any) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=_SLIGHT)
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(_close(first[k], second[k]) for k in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(_close, first, second))
    return bool(first == second)


def authors_of(members: Sequence[Member]) -> dict[UUID, list[Author]]:
    """For members of one project, each at the revision at which it was read."""
    found = {}
    for start in range(0, len(members), _BATCH):
        batch = members[start : start + _BATCH]
        histories = _histories(batch)
        alike = {pk: _alike(versions) for pk, versions in histories.items()}
        digests = {version.digest for versions in alike.values() for version in versions}
        first_typed = _first_typed(batch[0].project_id, digests)
        for pk, versions in alike.items():
            earliest = {version.digest: version for version in versions}
            authors = [*histories[pk][-1].authors]
            for digest, version in earliest.items():
                authors += [*version.authors, *first_typed[digest]]
            for version in versions:
                authors += version.authors if version.reshaped else version.authors[1:]
            found[pk] = list({(each["id"], each["name"]): each for each in authors}.values())
    return found


def _histories(members: Sequence[Member]) -> dict[UUID, list[_Version]]:
    latest = {member.pk: member.revision_number for member in members}
    rows = Revision.objects.filter(member__in=latest).values(
        *("member", "number", "kind", "inputs", "inputs_digest", "minor", "code", "reason"),
        *("author", "author_name", "earlier_authors"),
        project_code=F("member__project__code"),
    )
    histories: dict[UUID, list[_Version]] = defaultdict(list)
    for row in rows.order_by("number"):
        if row["number"] <= latest[row["member"]]:
            described = row["kind"], row["project_code"], row["inputs"], row["inputs_digest"]
            history = histories[row["member"]]
            recoded = bool(history) and history[-1].own_code != row["code"]
            reshaped = recoded or row["reason"].startswith((LINKED, RELINKED, UNLINKED))
            authors = [*_authors(row)]
            history.append(_Version(*described, row["minor"], authors, row["code"], reshaped))
    return histories


def _authors(row: Any) -> Iterator[Author]:
    yield Author(id=row["author"], name=row["author_name"])
    yield from row["earlier_authors"]


def _alike(versions: list[_Version]) -> list[_Version]:
    """The last version and the earlier ones that are the same work, latest first."""
    alike = [versions[-1]]
    for version, following in zip(versions[-2::-1], versions[:0:-1], strict=True):
        unchanged = following is alike[-1] and following.minor
        if unchanged or any(map(version.resembles, alike)):
            alike.append(version)
    return alike


def _first_typed(project_id: UUID, digests: set[str]) -> dict[str, list[Author]]:
    """Who first saved these very inputs in any member, as a schedule brings them in again."""
    same = Revision.objects.filter(member__project=project_id, inputs_digest__in=digests)
    earliest = dict(same.order_by("-created_at", "-number").values_list("inputs_digest", "pk"))
    rows = Revision.objects.filter(pk__in=earliest.values()).values(
        "inputs_digest", "author", "author_name", "earlier_authors"
    )
    return {row["inputs_digest"]: [*_authors(row)] for row in rows}


@dataclass
class Person:
    user: User

    @cached_property
    def _names(self) -> set[str]:
        """All that they have gone by on this server."""
        logged = Activity.objects.filter(actor=self.user).order_by()
        names = {self.user.display_name, *logged.values_list("actor_name", flat=True).distinct()}
        return {one_line(name).casefold() for name in names}

    def is_among(self, authors: Sequence[Author]) -> bool:
        """An imported revision has no account behind it, so there the name decides."""
        return any(
            one_line(author["name"]).casefold() in self._names
            if author["id"] is None
            else author["id"] == self.user.pk
            for author in authors
        )
