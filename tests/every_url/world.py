"""A project with one of everything that a URL can name, and markup in all that a user can type."""

from dataclasses import replace
from hashlib import sha256
from types import SimpleNamespace

from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP
from django.test import Client

from designs.engine.aci.edition import EDITIONS
from designs.engine.members import find_kind
from designs.models import Project, User
from designs.models.links import Link
from designs.models.packages import Package, PackageFile
from designs.models.schedules import ScheduleImport
from designs.services import accounts, comments, reviews, sharing
from designs.services.drafts import Draft, work
from designs.services.linking import save_link
from designs.services.members import add_member, delete_members
from designs.services.packages.issuing import Pick, issue
from designs.services.packages.records import create_link
from designs.services.projects import start_project
from designs.services.proposals import propose_input
from designs.services.revisions import save_revision
from designs.services.schedule_imports import start_import
from designs.services.sheet_pdfs import revision_pdf
from designs.services.tokens import issue_token
from designs.sheets import anchors
from tests.conftest import PASSWORD, REFERENCE_BEAM
from tests.every_url.expectations import PEOPLE
from tests.views.posting import fields_of

# In every text of the project, and in nothing else: the hyphen keeps it out of random CSRF tokens.
SECRET = "z-qx"
TAG = f"<{SECRET}>"
MARKUP = f"\"'>{TAG} onx=1 ../বিম"


def build_world():
    """Its attributes are named after URL parameters."""
    world = SimpleNamespace(users={role: _user(role) for role in PEOPLE if role != "anonymous"})
    world.secrets = {role: issue_token(user, "Script") for role, user in world.users.items()}
    owner, outsider = world.users["owner"], world.users["outsider"]
    owner.tokens.update(name=MARKUP)
    world.token_id = owner.tokens.get().pk
    world.uidb36, world.key = accounts.password_reset_path(owner).split("/")[-2].split("-", 1)
    world.first_account_token = "spent"

    project = _project(world)
    member = _members(world, project)
    _checking(world, project, member)
    _package(world, project, member)
    _load_path(world, project)
    _changes_under_way(world, project, member)
    sharing.remove(project.collaborators.get(user=world.users["removed"]), owner)

    own = start_project(Project(name="Own", materials=project.materials), outsider)
    own_member = add_member(own, Draft("B1", "beam_section", "", REFERENCE_BEAM), outsider)
    own_package = own.packages.create(revision="A", state="issued")
    world.outsiders = {
        "project_id": own.pk,
        "member_id": own_member.pk,
        "package_id": own_package.pk,
    }
    return world


def _user(role):
    name, initials = (role, "") if role in ("removed", "outsider") else (role + MARKUP, TAG)
    user = User.objects.create_user(f"{role}@example.com", PASSWORD, name=name, initials=initials)
    TOTP.activate(user, "A" * 32)
    RecoveryCodes.activate(user)
    return user


def _project(world):
    owner = world.users["owner"]
    texts = dict.fromkeys(("name", "job_number", "client", "firm"), MARKUP)
    materials = {"fc": "4000 psi", "fy": "60 ksi"}
    project = start_project(Project(**texts, materials=materials, allow_self_check=True), owner)
    for role in ("editor", "checker", "viewer"):
        world.collaborator_id = project.collaborators.create(user=world.users[role], role=role).pk
    project.collaborators.create(user=world.users["removed"], role="owner")
    invitation = sharing.invite(project, owner, "viewer")
    world.project_id, world.invitation_id = project.pk, invitation.pk
    world.invitation_token = invitation.get_absolute_url().split("/")[-2]
    return project


def _members(world, project):
    """The removed collaborator's work, so that authorship is seen to open nothing."""
    owner, author = world.users["owner"], world.users["removed"]
    draft = Draft(f"B1{MARKUP}", "beam_section", "", REFERENCE_BEAM)
    member, unsent, deleted = (
        add_member(project, replace(draft, name=f"B{number}{MARKUP}"), author, MARKUP)
        for number in (1, 2, 3)
    )
    delete_members(project, [deleted], owner)
    reviews.sign(member, 1, world.users["checker"], MARKUP)
    wider = replace(draft, inputs=draft.inputs | {"b": "14 in"})
    save_revision(member, work(member, wider), owner, MARKUP)
    client = Client()
    client.force_login(owner)
    world.member_form = fields_of(client.get(member.get_absolute_url()), {"b": "16 in"})
    world.member_id, world.unsent_id, world.deleted_member_id = member.pk, unsent.pk, deleted.pk
    world.kind, world.number, world.old_number = member.kind, 2, 1
    world.page = "using.md"
    return member


def _checking(world, project, member):
    owner, checker = world.users["owner"], world.users["checker"]
    line = next(iter(anchors(member.current.calculation)))
    thread, settled = (
        comments.start_thread(member.current, anchor, MARKUP, world.users["removed"])
        for anchor in (line, "")
    )
    comments.reply(thread, MARKUP, checker)
    comments.set_resolved(settled, owner, resolved=True)
    reviews.send_for_checking(project, [member], owner, checker, MARKUP)
    world.comment_id = thread.pk


def _package(world, project, member):
    owner = world.users["owner"]
    package = Package(project=project, title=MARKUP, purpose=MARKUP, revision=TAG, notes=MARKUP)
    issue(package, [Pick(member.pk, 2, summary_only=True)], owner)
    pdf = revision_pdf(member.current)  # rendered once for all who ask, and quicker than a package
    project.packages.update(state="issued", sha256=sha256(pdf).hexdigest())
    PackageFile.objects.create(package=package, pdf=pdf)
    create_link(package, MARKUP, owner)
    link = package.links.get()
    world.package_id, world.package_link_id, world.package_token = package.pk, link.pk, link.token


def _load_path(world, project):
    owner = world.users["owner"]
    examples = {
        kind: find_kind(kind).example(EDITIONS[project.code]) for kind in ("column", "footing")
    }
    column, footing = (
        add_member(project, Draft(kind + MARKUP, kind, "", inputs), owner)
        for kind, inputs in examples.items()
    )
    link = Link(source=column, target=footing, support="base")
    save_link(link, owner, replace_own=True)
    world.link_id, world.footing_id = link.pk, footing.pk


def _changes_under_way(world, project, member):
    owner = world.users["owner"]
    world.proposal_id = propose_input(project, owner, [member], "b", MARKUP).pk
    cells = f"name\tkind\tb\t{TAG}\nB4{MARKUP}\tbeam_section\t{TAG}\t1"
    schedule = ScheduleImport(
        project=project, author=owner, file_name=MARKUP, source=cells.encode()
    )
    start_import(schedule)
    world.import_id = schedule.pk
