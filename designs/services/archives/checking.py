"""What a row of an archive must satisfy. Each check raises ValueError, saying what is wrong."""

import math
from datetime import datetime
from typing import Any, NotRequired, TypedDict, get_type_hints

from django.core.exceptions import ValidationError
from django.db import models

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc import stored
from designs.engine.members import kind_names
from designs.models import Project, Revision
from designs.models.links import Link
from designs.models.members import Author
from designs.models.packages import Package, PackageEntry
from designs.models.reviews import Comment
from designs.services.archives.shapes import has_shape
from designs.services.basis import SETTINGS
from designs.services.citations import Citation
from designs.services.packages.changes import DETAILS, Change
from designs.services.refusal import Refused
from designs.services.revisions import check_name
from designs.sheets import TitleBlock, sheet_html

_BLOCK_FIELDS = get_type_hints(TitleBlock) | dict.fromkeys(
    ("imported", "caution"), NotRequired[str]
)
_TitleBlock = TypedDict("_TitleBlock", _BLOCK_FIELDS)  # type: ignore[misc]
_DOCUMENTS = {
    "materials": dict[str, str],
    "inputs": dict[str, Any],
    "effective_inputs": dict[str, Any],
    "example_loads": list[str],
    "sources": list[Citation],
    "calculation": stored.Calculation,
    "earlier_authors": list[Author],
    "details": dict[str, str],
    "changes": list[Change],
    "title_block": _TitleBlock,
}
_PLAIN = (
    (models.BooleanField, bool),
    (models.IntegerField, int),
    (models.FloatField, float),
    (models.Field, str),
)


def require(condition: object, fault: str) -> None:
    if not condition:
        raise ValueError(fault)


def field_value(field: models.Field[Any, Any], raw: Any) -> Any:
    if raw is None and field.null:
        return None
    plain = next(shape for kind, shape in _PLAIN if isinstance(field, kind))
    require(has_shape(raw, _DOCUMENTS.get(field.name, plain)), f"{field.name} has the wrong form")
    if field.name in _DOCUMENTS:
        return raw
    require(not (isinstance(raw, str) and "\0" in raw), f"{field.name} is not text")
    require(plain is not int or raw < 2**31, f"{field.name} is out of range")
    try:
        value = field.clean(raw, None)
    except ValidationError as error:
        raise ValueError(f"{field.name}: {error.messages[0]}") from error
    if isinstance(value, datetime):
        require(value.tzinfo and 1970 <= value.year < 9000, f"{field.name} is not a time")
    return value


def check_row(row: models.Model) -> None:
    match row:
        case Project():
            require(row.code in EDITIONS, "the code is not one that this rcweb knows")
            require(row.materials.keys() <= SETTINGS.keys(), "a material is unknown")
        case Revision():
            _check_revision(row)
        case Link():
            require(0 < row.multiplier < math.inf, "the multiplier is out of range")
        case Comment():
            require(not (row.parent and row.parent.parent), "it answers a reply")
        case Package():
            require(row.details.keys() >= DETAILS.keys(), "the project's details are missing")
        case PackageEntry():
            revision = row.revision
            listed = row.title_block["member"], row.status
            require(
                listed == (revision.name, revision.calculation["status"]),
                "it is not as its revision says",
            )


def _check_revision(revision: Revision) -> None:
    calculation = revision.calculation
    require(revision.number == revision.member.revision_number + 1, "a revision is missing")
    require(calculation["format"] == stored.FORMAT, "its calculation needs a newer rcweb")
    require(revision.kind in kind_names(), "its kind of member needs a newer rcweb")
    require({revision.code, calculation["code"]} <= {"", *EDITIONS}, "its code is unknown")
    try:
        check_name(revision.name)
    except Refused as refusal:
        raise ValueError(str(refusal)) from refusal
    described = calculation["name"], calculation["kind"], calculation["engine"]
    require(
        described == (revision.name, revision.kind, revision.engine),
        "its calculation is another member's",
    )
    failed = any(check["status"] == "fail" for check in stored.checks_of(calculation))
    verdict = "invalid" if calculation["errors"] else "fail" if failed else "pass"
    require(calculation["status"] == verdict, "its verdict is not that of its checks")
    try:
        html = sheet_html(calculation)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise ValueError("its sheet cannot be drawn") from error
    require("\0" not in html + calculation["size"] + calculation["steel"], "it is not text")
