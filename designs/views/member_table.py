"""The project's table of members."""

import re
from collections.abc import Callable
from typing import Any
from uuid import UUID

from django import forms
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.http import require_safe

from designs.engine.identity import ENGINE
from designs.engine.members import all_kinds
from designs.models import Project
from designs.models.members import UNVERIFIED, Imported, ReviewState
from designs.services import rechecks
from designs.services.access import project_for, user_of

PAGE_SIZE = 50
_IMPORTED = Q(imported__in=UNVERIFIED)
_VERDICTS = {
    "pass": ("Pass", Q(status="pass", out_of_date=False) & ~Q(governing="") & ~_IMPORTED),
    "fail": ("Fail or invalid", ~Q(status="pass")),
    "stale": ("Out of date", Q(out_of_date=True)),
    "imported": ("Imported, not verified", _IMPORTED),
    "unrated": ("No strength check", Q(status="pass", governing="")),
}
_WANTS_ROOM = {
    **dict.fromkeys(("kind", "governing", "saved"), "not-on-tablet"),
    **dict.fromkeys(("position", "size", "steel"), "not-on-phone"),
}


def _natural(text: str) -> list[Any]:
    """B2 before B10."""
    parts = re.split(r"([0-9]+(?:\.[0-9]+)?)", text.casefold())
    return [float(part) if index % 2 else part for index, part in enumerate(parts)]


def _severity(status: str, ratio: float | None) -> tuple[bool, float]:
    """A failure without a ratio is the worst of all."""
    failed = status != "pass"
    return failed, (float("inf") if failed else -1) if ratio is None else ratio


# By column: its heading, the fields that order it, and the key made of them.
_COLUMNS: dict[str, tuple[str, tuple[str, ...], Callable[..., Any]]] = {
    "position": ("#", ("position",), int),
    "name": ("Member", ("name",), _natural),
    "kind": ("Kind", ("kind",), str),
    "size": ("Size", ("size",), _natural),
    "steel": ("Steel", ("steel",), _natural),
    "governing": ("Governing check", ("governing",), str),
    "ratio": ("Ratio", ("status", "ratio"), _severity),
    "verdict": ("Verdict", ("status", "out_of_date"), lambda status, old: (status, not old)),
    "checking": ("Checking", ("review_state",), ReviewState.values.index),
    "saved": ("Revision", ("saved_at",), lambda when: when),
}


class TableForm(forms.Form):
    """Which members are listed, and in what order. A value that means nothing is ignored."""

    q = forms.CharField(required=False, max_length=200)
    kind = forms.ChoiceField(
        required=False,
        choices=lambda: [("", "Any kind"), *((kind.name, kind.title) for kind in all_kinds())],
        widget=forms.Select({"aria-label": "Kind"}),
    )
    verdict = forms.ChoiceField(
        required=False,
        choices=[("", "Any verdict"), *((name, label) for name, (label, _) in _VERDICTS.items())],
        widget=forms.Select({"aria-label": "Verdict"}),
    )
    checking = forms.ChoiceField(
        required=False,
        choices=[("", "Any checking"), *ReviewState.choices],
        widget=forms.Select({"aria-label": "Checking"}),
    )
    sort = forms.ChoiceField(
        required=False, choices=[(sign + name, name) for name in _COLUMNS for sign in ("", "-")]
    )

    def __init__(self, query: QueryDict) -> None:
        super().__init__(query, auto_id="table-%s")
        self.is_valid()
        self.wanted = {name: self.cleaned_data.get(name, "") for name in self.fields}
        self.order: str = self.wanted.pop("sort") or "position"
        self.filtered = any(self.wanted.values())

    def members(self, project: Project) -> list[UUID]:
        found = project.members.live()
        for word in self.wanted["q"].split():
            found = found.filter(
                Q(name__icontains=word) | Q(size__icontains=word) | Q(steel__icontains=word)
            )
        if kind := self.wanted["kind"]:
            found = found.filter(kind=kind)
        if verdict := self.wanted["verdict"]:
            found = found.filter(_VERDICTS[verdict][1])
        if state := self.wanted["checking"]:
            found = found.filter(review_state=state)
        _, fields, key = _COLUMNS[self.order.removeprefix("-")]
        rows = sorted(
            found.values_list("pk", *fields),
            key=lambda row: key(*row[1:]),
            reverse=self.order.startswith("-"),
        )
        return [row[0] for row in rows]

    def headings(self) -> list[dict[str, str]]:
        """Each column's heading, with the order that a click on it asks for."""
        headings = []
        for name, (label, _, _) in _COLUMNS.items():
            first, second = (f"-{name}", name) if name in ("ratio", "saved") else (name, f"-{name}")
            state = {name: "ascending", f"-{name}": "descending"}.get(self.order, "")
            sort = second if self.order == first else first
            heading = {"name": name, "label": label, "state": state, "sort": sort}
            headings.append(heading | {"room": _WANTS_ROOM.get(name, "")})
        return headings


@require_safe
def project(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_for(user_of(request), project_id)
    form = TableForm(request.GET)
    page = Paginator(form.members(project), PAGE_SIZE).get_page(request.GET.get("page"))
    members = project.members.live().in_bulk(page.object_list)
    order = project.members.live().values_list("pk", flat=True)
    places = {pk: place for place, pk in enumerate(order, start=1) if pk in members}
    live = Q(deleted_at=None)
    counts = project.members.aggregate(
        live=Count("pk", filter=live),
        deleted=Count("pk", filter=~live),
        failing=Count("pk", filter=live & _VERDICTS["fail"][1]),
        stale=Count("pk", filter=live & _VERDICTS["stale"][1]),
        unverified=Count("pk", filter=live & _IMPORTED),
        differing=Count("pk", filter=live & Q(imported=Imported.DIFFERS)),
        earlier=Count("pk", filter=live & Q(imported=Imported.EARLIER)),
        verifying=Count("pk", filter=live & Q(imported=Imported.UNVERIFIED)),
        checked=Count("pk", filter=live & Q(review_state=ReviewState.CHECKED)),
        checked_elsewhere=Count(
            "pk", filter=live & Q(review_state=ReviewState.CHECKED, review_imported=True)
        ),
        other_engine=Count("pk", filter=live & ~Q(engine=ENGINE)),
    )
    upgrade = _upgrade(project)
    context = {
        **upgrade,
        "changed": {each.member.pk for each in upgrade["verdicts"] if each.current},
        "form": form,
        "page": page,
        "rows": [(places[pk], members[pk]) for pk in page.object_list if pk in places],
        "counts": counts,
    }
    return render(request, "projects/members.html", context)


@require_safe
def changed_verdicts(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """The notice alone, which asks for itself again until every member has been rechecked."""
    project = project_for(user_of(request), project_id)
    return render(request, "projects/changed_verdicts.html", _upgrade(project))


def _upgrade(project: Project) -> dict[str, Any]:
    left = rechecks.advance(project)
    verdicts = rechecks.changed_verdicts(project)
    return {"project": project, "version": ENGINE, "left": left, "verdicts": verdicts}
