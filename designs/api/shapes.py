"""What the API takes and gives."""

from datetime import datetime
from typing import Annotated, Any, Literal
from uuid import UUID

from ninja import Field, Schema
from pydantic import BaseModel, ConfigDict

from designs.engine import as_member_format
from designs.engine.member_format import plain
from designs.models import Member, Project, Revision
from designs.models.members import REASON_LENGTH
from designs.services.basis import PREFERENCES
from designs.services.link_places import doubt_about
from designs.services.reviews import checked_by
from designs.services.title_blocks import IMPORT_CAUTIONS

Status = Literal["pass", "fail", "invalid"]
Typed = dict[str, Any]
_IMPORTED = (
    "Blank if it was calculated here. Of one from an archive: `unverified` until this server has "
    "recalculated it, then `verified` or `differs`. `earlier` is an earlier release's sheet, with "
    "the verdict that this one gives. `loads` takes a load from one not verified."
)


class ResultOut(BaseModel):
    value: float | str
    unit: str = ""


class CheckOut(BaseModel):
    id: str
    description: str
    status: Literal["pass", "fail"]
    ratio: float | None
    clause: str
    advice: str


class StepOut(BaseModel):
    symbol: str
    description: str
    clause: str
    formula: str
    substituted: str
    value: float
    unit: str


class CalculationOut(BaseModel):
    name: str
    kind: str
    code: str
    status: Status
    results: dict[str, ResultOut]
    checks: list[CheckOut]
    steps: list[StepOut]
    notes: list[str]
    errors: dict[str, list[str]] = {}


class _Strict(BaseModel):
    """A misspelt name is refused, never dropped."""

    # Only under some limit does pydantic refuse half a character, which no database can store.
    model_config = ConfigDict(extra="forbid", str_min_length=0)


class ProjectIn(_Strict):
    name: str
    job_number: str = ""
    client: str = ""
    firm: str = ""
    paper: Literal["Letter", "A4"] = "Letter"
    code: str = "ACI 318-19"
    materials: dict[str, str | int | float] = Field(
        {}, examples=[{"fc": "4000 psi", "fy": "60 ksi"}]
    )
    preferences: dict[str, str | int | float] = Field(
        {},
        description="Any that is left out takes a new project's starting value.",
        examples=[{"bar_sizes": "#5 to #9", "spacing_step": "1 in", "target_ratio": 0.95}],
    )


class ProjectOut(Schema):
    id: UUID
    name: str
    job_number: str
    client: str
    firm: str
    paper: str
    code: str
    materials: dict[str, str]
    preferences: dict[str, str]
    archived: bool
    role: str = Field(description="Yours.")

    @staticmethod
    def resolve_materials(project: Project) -> dict[str, str]:
        return {name: raw for name, raw in project.materials.items() if name not in PREFERENCES}

    @staticmethod
    def resolve_preferences(project: Project) -> dict[str, str]:
        return {name: raw for name, raw in project.materials.items() if name in PREFERENCES}


class MemberIn(_Strict):
    name: str
    kind: str
    code: str = Field("", description="Blank follows the project's.")
    inputs: Typed = Field(description="As for /calculate. Blank materials follow the project's.")
    reason: Annotated[str, Field(max_length=REASON_LENGTH, pattern=r"^[^\x00-\x1f]*$")] = ""


class MemberChange(MemberIn):
    based_on: int = Field(description="The revision that you read. A newer one gives 409.")


class MemberRow(Schema):
    id: UUID
    name: str
    kind: str
    code: str
    revision: int = Field(validation_alias="revision_number")
    status: Status
    out_of_date: bool = Field(description="A linked load, or the project's basis, has changed.")
    imported: str = Field(description=_IMPORTED)
    review_state: str
    signature_imported: bool = Field(
        description="It is `checked` only on an archive's word: this server did not see it signed."
    )
    size: str
    steel: str
    governing: str
    ratio: float | None

    @staticmethod
    def resolve_governing(member: Member) -> str:
        return plain(member.governing)


class RevisionRow(Schema):
    number: int
    created_at: datetime
    author: str = Field(validation_alias="author_name")
    reason: str
    engine: str
    imported: str = Field(description=_IMPORTED)


class RevisionOut(RevisionRow):
    checked_by: str = Field(description="As in the title block; blank if it is not signed.")
    member: Typed = Field(description="Its own name, kind, code and inputs, as PUT takes them.")
    effective_inputs: Typed = Field(description="With the project's materials and linked loads.")
    calculation: CalculationOut

    @staticmethod
    def resolve_checked_by(revision: Revision) -> str:
        return checked_by(revision)

    @staticmethod
    def resolve_member(revision: Revision) -> Typed:
        return {key: getattr(revision, key) for key in ("name", "kind", "code", "inputs")}

    @staticmethod
    def resolve_calculation(revision: Revision) -> Typed:
        calculation = as_member_format(revision.calculation)
        if revision.unverified:
            calculation["notes"].insert(0, IMPORT_CAUTIONS[revision.imported])
        return calculation


class MemberOut(MemberRow):
    project_id: UUID
    current: RevisionOut
    unconfirmed_links: list[str] = Field(
        description="Its links, in or out, whose support or span is in doubt since the spans "
        "changed. The member that takes the load is out of date until each is saved on its page."
    )

    @staticmethod
    def resolve_unconfirmed_links(member: Member) -> list[str]:
        links = [*member.links_in.all(), *member.links_out.filter(target__deleted_at=None)]
        return [f"{link}: {doubt}" for link in links if (doubt := doubt_about(link))]
