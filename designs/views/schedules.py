"""Schedules and quantities, as pages and as spreadsheets."""

from collections.abc import Callable
from dataclasses import replace
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from designs.engine.aci.edition import EDITIONS
from designs.engine.members import find_kind, kind_names
from designs.exchange.schedules.writing import input_table, template_table
from designs.exchange.spreadsheets import csv_bytes, xlsx_bytes
from designs.exchange.tables import PlainTable
from designs.models import Project
from designs.services.access import project_for, user_of
from designs.services.drafting import project_entries, quantity_tables, schedule_tables
from designs.services.drafts import Draft, inherited_inputs
from designs.views.downloads import download

ROWS_ON_A_PAGE = 500


def _schedules(project: Project) -> list[PlainTable]:
    return schedule_tables(project_entries(project))


def _quantities(project: Project) -> list[PlainTable]:
    return quantity_tables(project_entries(project), project.code)


_TABLES: dict[str, Callable[[Project], list[PlainTable]]] = {
    "schedules": _schedules,
    "quantities": _quantities,
}


@require_safe
def tables_page(request: HttpRequest, project_id: UUID, subject: str) -> HttpResponse:
    project = project_for(user_of(request), project_id)
    tables = [_shortened(table) for table in _TABLES[subject](project)]
    context = {"project": project, "tables": tables, "download_url": f"{subject}_file"}
    return render(request, f"schedules/{subject}.html", context)


def _shortened(table: PlainTable) -> PlainTable:
    if len(table.rows) <= ROWS_ON_A_PAGE:
        return table
    note = f"These are the first {ROWS_ON_A_PAGE} of {len(table.rows):,} rows. The files have all."
    return replace(table, rows=table.rows[:ROWS_ON_A_PAGE], notes=[note, *table.notes])


@require_safe
def tables_file(request: HttpRequest, project_id: UUID, subject: str) -> HttpResponseBase:
    """Every table as a workbook, or the one that `table` names as CSV."""
    project = project_for(user_of(request), project_id)
    tables = _TABLES[subject](project)
    if wanted := request.GET.get("table"):
        table = next((each for each in tables if slugify(each.title) == wanted), None)
        if table is None:
            raise Http404
        return download(csv_bytes(table), project.name, table.title, extension="csv")
    nothing = PlainTable(subject.capitalize(), [f"This project has no {subject} yet."], [])
    return download(xlsx_bytes(tables or [nothing]), project.name, subject, extension="xlsx")


@require_safe
def inputs_file(request: HttpRequest, project_id: UUID) -> HttpResponseBase:
    """As typed, or with `whole`, as worked: with inherited values and linked loads filled in."""
    project = project_for(user_of(request), project_id)
    whole = "whole" in request.GET
    code, inputs = ("code", "effective_inputs") if whole else ("current__code", "inputs")
    members = project.members.live().values_list("name", "kind", code, f"current__{inputs}")
    table = input_table([Draft(*member) for member in members])
    return _spreadsheet(request, table, project.name, "inputs as worked" if whole else "inputs")


@require_safe
def template_file(request: HttpRequest, project_id: UUID, kind: str) -> HttpResponseBase:
    project = project_for(user_of(request), project_id)
    if kind not in kind_names():
        raise Http404
    inherited = inherited_inputs(project, find_kind(kind))
    table = template_table(find_kind(kind), EDITIONS[project.code], inherited)
    return _spreadsheet(request, table, kind, "template")


def _spreadsheet(request: HttpRequest, table: PlainTable, *name: str) -> HttpResponseBase:
    if request.GET.get("format") == "csv":
        return download(csv_bytes(table), *name, extension="csv")
    return download(xlsx_bytes([table]), *name, extension="xlsx")
