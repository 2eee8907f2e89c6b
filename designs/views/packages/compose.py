"""The page on which members are picked and ordered, and a package is issued."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django import forms
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render

from designs.models import Member, Project
from designs.models.packages import Package
from designs.services import rechecks
from designs.services.access import Right, project_for, user_of
from designs.services.example_loads import still_as_example
from designs.services.packages.issuing import (
    NeedsConfirming,
    Pick,
    following_issue,
    issue,
    last_attempt,
)
from designs.services.refusal import Refused
from designs.sheets.pdf import PdfUnavailable, require_pdf
from designs.views.asking import page_and_post, shown_revisions


class PackageForm(forms.ModelForm[Package]):
    class Meta:
        model = Package
        fields = [
            *("title", "purpose", "revision", "previous"),
            *("notes", "with_schedules", "with_quantities"),
        ]
        labels = {
            "previous": "List the changes since",
            "notes": "Notes for the design basis (optional)",
            "with_schedules": "Add the drafters’ schedules",
            "with_quantities": "Add the quantities",
        }
        help_texts = {
            "purpose": "Such as “For permit”. It is printed on the cover.",
            "notes": "Such as the building code, the loads and the soil report.",
        }
        widgets = {
            "purpose": forms.TextInput({"list": "purposes"}),
            "notes": forms.Textarea({"rows": 4}),
        }

    def __init__(self, data: QueryDict | None, package: Package) -> None:
        super().__init__(data, instance=package)
        previous: Any = self.fields["previous"]
        previous.queryset = package.project.packages.issued()
        previous.empty_label = "Nothing: this is a first issue"
        if not previous.queryset.exists():
            del self.fields["previous"]


@dataclass(frozen=True)
class _Row:
    member: Member
    picked: bool
    summary_only: bool = False


@page_and_post
def compose(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """Given `members` and no title, as from the project table, it opens with those ticked."""
    user = user_of(request)
    project = project_for(user, project_id, Right.EDIT)
    sent = request.POST or request.GET
    submitted = "title" in request.POST
    last = last_attempt(project)
    package = following_issue(last) if last else Package(project=project, revision="A")
    form = PackageForm(request.POST if submitted else None, package)
    context: dict[str, Any] = {"project": project, "form": form}
    picks = _picks(sent) if submitted else []
    rechecks.advance(project)
    if form.is_valid():
        try:
            require_pdf()
            confirmed = sent.get("confirmed", "").split(",")
            shown = shown_revisions(request)
            return redirect(issue(form.save(commit=False), picks, user, confirmed, shown))
        except NeedsConfirming as needed:
            context |= {"doubts": needed.doubts.values(), "confirming": ",".join(needed.doubts)}
        except (Refused, PdfUnavailable) as refusal:
            context["refusal"] = str(refusal)
    if submitted:
        rows = _rows(project, {pick.member_id: pick.summary_only for pick in picks})
    else:
        rows = _first_rows(project, last, set(sent.getlist("members")))
    left = still_as_example(row.member for row in rows)
    context["examples"] = [
        (row.member, left[row.member.pk]) for row in rows if row.member.pk in left
    ]
    return render(request, "packages/compose.html", context | {"rows": rows})


def _picks(sent: QueryDict) -> list[Pick]:
    """A browser sends ticks in the order of the page."""
    summaries = set(sent.getlist("summary"))
    try:
        return [
            Pick(UUID(member_id), int(number), member_id in summaries)
            for member_id, number in (each.split(":") for each in sent.getlist("sheet"))
        ]
    except ValueError as error:
        raise BadRequest("The list of members cannot be read.") from error


def _first_rows(project: Project, last: Package | None, ticked: set[str]) -> list[_Row]:
    """Those asked for; or else the last issue's members in its order, and those added since."""
    members = project.members.live()
    if ticked or last is None:
        return [_Row(member, not ticked or str(member.pk) in ticked) for member in members]
    chosen = dict(last.entries.values_list("revision__member", "summary_only"))
    added = members.filter(revisions__number=1, revisions__created_at__gt=last.created_at)
    return _rows(project, chosen | dict.fromkeys(added.values_list("pk", flat=True), False))


def _rows(project: Project, chosen: dict[UUID, bool]) -> list[_Row]:
    members = {member.pk: member for member in project.members.live()}
    first = [_Row(members.pop(pk), True, short) for pk, short in chosen.items() if pk in members]
    return first + [_Row(member, False) for member in members.values()]
