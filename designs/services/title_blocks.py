"""What stands at the top of each page of a sheet."""

from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from designs.models import Project, Revision, User
from designs.services.reviews import checked_by
from designs.sheets import TitleBlock

_OUT_OF_DATE = "OUT OF DATE"
_VERDICTS = {"fail": "FAILS", "invalid": "NOT WORKED"}


def warning_stamp(status: str, out_of_date: bool) -> str:
    """Why a member must not be built as it stands; empty if nothing is against it."""
    return ", ".join(filter(None, [_VERDICTS.get(status), _OUT_OF_DATE if out_of_date else ""]))


def title_block(revision: Revision) -> TitleBlock:
    member = revision.member
    block = _block(
        member.project,
        member=revision.name,
        by=revision.author_initials or revision.author_name,
        checked=checked_by(revision),
        when=revision.created_at,
        revision=str(revision.number),
    )
    out_of_date = member.out_of_date and member.current_id == revision.pk
    return replace(block, stamp=_OUT_OF_DATE) if out_of_date else block


def unsaved_title_block(project: Project, name: str, author: User) -> TitleBlock:
    by = author.initials or author.display_name
    return _block(project, member=name, by=by, checked="", when=timezone.now(), revision="Unsaved")


def _block(
    project: Project, *, member: str, by: str, checked: str, when: datetime, revision: str
) -> TitleBlock:
    return TitleBlock(
        firm=project.firm,
        project=project.name,
        job_number=project.job_number,
        member=member,
        by=by,
        checked=checked,
        date=timezone.localdate(when).isoformat(),
        revision=revision,
        draft=not checked,
        paper=project.paper,
    )
