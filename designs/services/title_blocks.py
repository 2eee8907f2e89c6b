"""What stands at the top of each page of a sheet."""

from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from designs.models import Project, Revision, User
from designs.models.members import UNVERIFIED, Imported
from designs.services.drafts import Worked
from designs.services.reviews import checked_by
from designs.services.verification import takes_imported_loads
from designs.sheets import TitleBlock

_OUT_OF_DATE = "OUT OF DATE"
_VERDICTS = {"fail": "FAILS", "invalid": "NOT WORKED"}
IMPORT_CAUTIONS: dict[str, str] = {
    Imported.UNVERIFIED: "Imported from an archive, and not yet recalculated by this server.",
    Imported.DIFFERS: "Imported from an archive. This server has recalculated it and gets a "
    "different sheet: do not rely on this one.",
    Imported.EARLIER: "Imported from an archive, which says that another release of rcweb made "
    "this sheet. This release prints it differently, with the same verdict: recalculate it.",
    Imported.LOADS: "Imported loads: a linked load comes from an archive’s calculation that this "
    "server has not verified.",
}


def import_stamp(imported: str) -> str:
    return Imported(imported).label.upper() if imported in UNVERIFIED else ""


def warning_stamp(status: str, out_of_date: bool, imported: str = "") -> str:
    """Why a member must not be built as it stands; empty if nothing is against it."""
    stamps = _VERDICTS.get(status), _OUT_OF_DATE if out_of_date else "", imported
    return ", ".join(filter(None, stamps))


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
    return _marked(replace(block, stamp=_OUT_OF_DATE if out_of_date else ""), revision.imported)


def unsaved_title_block(project: Project, worked: Worked, author: User) -> TitleBlock:
    name, by = worked.draft.name, author.initials or author.display_name
    block = _block(project, member=name, by=by, checked="", when=timezone.now(), revision="Unsaved")
    return _marked(block, Imported.LOADS if takes_imported_loads(project, worked.sources) else "")


def _marked(block: TitleBlock, imported: str) -> TitleBlock:
    return replace(
        block, imported=import_stamp(imported), caution=IMPORT_CAUTIONS.get(imported, "")
    )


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
