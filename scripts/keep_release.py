"""Keep this version's database and project archive in tests/releases, for later ones to open."""

import hashlib
import json
import lzma
import os
import sys
import tempfile
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from designs import __version__
from designs.engine.aci.edition import EDITIONS
from designs.engine.members import all_kinds
from rcweb.startup import migrate, start_django

if TYPE_CHECKING:
    from designs.models import Project, User

FOLDER = Path(__file__).resolve().parent.parent / "tests" / "releases" / __version__


def _project(owner: "User", checker: "User") -> "Project":
    """One member of each kind, with some of everything that can happen to a project."""
    from PIL import Image

    from designs.models import Project
    from designs.models.links import Link
    from designs.services import comments, linking, logos, reviews
    from designs.services.drafts import Draft
    from designs.services.members import add_member, delete_members, rename_member
    from designs.services.projects import start_project

    project = start_project(Project(name=f"Release {__version__}", job_number="R-1"), owner)
    project.collaborators.create(user=checker, role="checker")
    members = {}
    for index, kind in enumerate(all_kinds()):
        code = EDITIONS["ACI 318M-14" if index % 2 else "ACI 318-19"]
        draft = Draft(kind.title, kind.name, code.name, kind.example(code))
        members[kind.name] = add_member(project, draft, owner)
    link = Link(source=members["column"], target=members["footing"], support="base")
    linking.save_link(link, owner, replace_own=True)
    section = members["beam_section"]
    rename_member(section, "Träger 1", owner)
    comments.reply(comments.start_thread(section.current, "", "Why?", checker), "A duct.", owner)
    reviews.sign(section, 2, checker, despite=reviews.reservations(section))
    delete_members(project, [members["load_combination"]], owner)
    logo = BytesIO()
    Image.new("RGB", (6, 2)).save(logo, "PNG")
    logos.set_logo(project, logos.reencoded(logo.getvalue()), owner)
    return project


def _keep(scratch: Path) -> None:
    from django.db import connection

    from designs.models import Revision, User
    from designs.models.packages import Package
    from designs.services import jobs
    from designs.services.archives.writing import write_archive
    from designs.services.packages import issuing, records

    owner, checker = (
        User.objects.create_user(f"{name}@example.com", name=name, initials=name[:2].upper())
        for name in ("Owner", "Checker")
    )
    project = _project(owner, checker)
    pick = issuing.Pick(project.members.get(name="Träger 1").pk, 2, summary_only=True)
    package = issuing.issue(Package(project=project, purpose="Record", revision="A"), [pick], owner)
    jobs.run_waiting()
    package.refresh_from_db()
    facts = {
        "package": hashlib.sha256(records.issued_pdf(package)).hexdigest(),
        "link": records.create_link(package, "Official", owner).token,
        "revisions": {
            str(each): hashlib.sha256(json.dumps(each.calculation).encode()).hexdigest()
            for each in Revision.objects.order_by("member__position", "number")
        },
    }
    with connection.cursor() as cursor:
        cursor.execute("VACUUM INTO %s", [str(scratch / "kept")])
    FOLDER.mkdir(parents=True)
    (FOLDER / "rcweb.sqlite3.xz").write_bytes(lzma.compress((scratch / "kept").read_bytes()))
    (FOLDER / "facts.json").write_text(json.dumps(facts, indent=2) + "\n", encoding="utf-8")
    with (FOLDER / "project.rcweb").open("wb") as archive:
        write_archive(project, archive)


if __name__ == "__main__":
    if FOLDER.exists():
        sys.exit(f"{FOLDER} is there already, and a release's files never change.")
    os.environ.pop("DATABASE_URL", None)
    with tempfile.TemporaryDirectory() as data:
        start_django(Path(data))
        migrate()
        _keep(Path(data))
