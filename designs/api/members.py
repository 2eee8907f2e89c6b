"""Members, their revisions and their sheets."""

from typing import Literal
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from ninja import Router, Status
from ninja.pagination import paginate

from designs.api.paging import Paging
from designs.api.refusals import ApiRefusal
from designs.api.shapes import (
    MemberChange,
    MemberIn,
    MemberOut,
    MemberRow,
    RevisionOut,
    RevisionRow,
)
from designs.engine.calculation import read_code, read_kind
from designs.engine.inputs.errors import ReadError
from designs.models import Member, Revision, User
from designs.services.access import Right, member_for, project_for, revision_for, user_of
from designs.services.drafts import Draft, work
from designs.services.members import delete_members
from designs.services.refusal import Refused
from designs.services.revisions import StaleRevision, save_revision
from designs.services.sheet_pdfs import revision_pdf
from designs.sheets.pdf import PdfUnavailable
from designs.views.downloads import download

_MEMBERS = "/projects/{uuid:project_id}/members"
_MEMBER = "/members/{uuid:member_id}"
_REVISION = _MEMBER + "/revisions/{int:number}"
_NOT_VALID = "The member is not valid, and was not saved."
_PDF = {"responses": {200: {"description": "The sheet", "content": {"application/pdf": {}}}}}

router = Router(exclude_unset=True)


@router.get(_MEMBERS, url_name="members", response=list[MemberRow])
@paginate(Paging)
def list_members(request: HttpRequest, project_id: UUID) -> QuerySet[Member]:
    return project_for(user_of(request), project_id).members.live()


@router.post(_MEMBERS, url_name="members", response={201: MemberOut})
def add_member(request: HttpRequest, project_id: UUID, body: MemberIn) -> Status[Member]:
    """A failing member is saved. An invalid one is not, and gives 422."""
    user = user_of(request)
    member = Member(project=project_for(user, project_id, Right.EDIT))
    return Status(201, _save(member, body, user))


@router.get(_MEMBER, url_name="member", response=MemberOut)
def get_member(request: HttpRequest, member_id: UUID) -> Member:
    return member_for(user_of(request), member_id)


@router.put(_MEMBER, url_name="member", response=MemberOut)
def save_member(request: HttpRequest, member_id: UUID, body: MemberChange) -> Member:
    """Replace all of its inputs, as a new revision. If nothing changes, none is made."""
    user = user_of(request)
    return _save(member_for(user, member_id, Right.EDIT), body, user, body.based_on)


@router.delete(_MEMBER, url_name="member", response={204: None})
def delete_member(request: HttpRequest, member_id: UUID) -> Status[None]:
    """It can be restored on the project's page. Members that it feeds become out of date."""
    user = user_of(request)
    member = member_for(user, member_id, Right.EDIT)
    delete_members(member.project, [member], user)
    return Status(204, None)


@router.get(_MEMBER + "/revisions", url_name="revisions", response=list[RevisionRow])
@paginate(Paging)
def list_revisions(request: HttpRequest, member_id: UUID) -> QuerySet[Revision]:
    member = member_for(user_of(request), member_id, include_deleted=True)
    return member.revisions.defer("calculation")


@router.get(_REVISION, url_name="revision", response=RevisionOut)
def get_revision(request: HttpRequest, member_id: UUID, number: int) -> Revision:
    return revision_for(user_of(request), member_id, number)


@router.get(_REVISION + "/sheet.pdf", url_name="revision_pdf", openapi_extra=_PDF)
def get_sheet(
    request: HttpRequest, member_id: UUID, number: int, paper: Literal["Letter", "A4"] | None = None
) -> HttpResponseBase:
    revision = revision_for(user_of(request), member_id, number)
    try:
        pdf = revision_pdf(revision, paper or "")
    except PdfUnavailable as missing:
        raise ApiRefusal(503, str(missing)) from missing
    return download(pdf, revision.name, f"rev {number}", extension="pdf")


def _draft(member: Member, body: MemberIn) -> Draft:
    names, errors = {"code": ""}, {}
    for key, read in (("kind", read_kind), ("code", read_code)):
        try:
            if key == "kind" or body.code:
                names[key] = read(getattr(body, key)).name
        except ReadError as error:
            errors[key] = [str(error)]
    if member.kind and names.get("kind") != member.kind:
        errors["kind"] = [f"This member is a {member.kind}, and cannot change its kind."]
    if errors:
        raise ApiRefusal(422, _NOT_VALID, errors)
    return Draft(body.name.strip(), names["kind"], names["code"], body.inputs)


def _save(member: Member, body: MemberIn, user: User, based_on: int | None = None) -> Member:
    worked = work(member, _draft(member, body))
    if worked.calculation["errors"]:
        raise ApiRefusal(422, _NOT_VALID, worked.calculation["errors"])
    try:
        save_revision(member, worked, user, body.reason, based_on=based_on)
    except StaleRevision as stale:
        raise ApiRefusal(409, f"{stale} Read it again.") from stale
    except Refused as refusal:
        raise ApiRefusal(422, _NOT_VALID, {"name": [str(refusal)]}) from refusal
    member.refresh_from_db(fields=["review_state", "out_of_date"])
    return member
