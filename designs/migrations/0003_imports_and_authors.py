"""Revisions learn where they came from. Those already stored are traced by the project's log."""

import hashlib
import json
from collections import defaultdict
from functools import cache
from typing import Any

from django.db import migrations, models

import designs.models.fields
from designs.services.input_digests import digest_of


def look_back(apps: Any, schema_editor: Any) -> None:
    using = schema_editor.connection.alias if schema_editor else "default"
    revisions = apps.get_model("designs", "Revision").objects.using(using)
    activity = apps.get_model("designs", "Activity").objects.using(using)

    def projects_that(text: str) -> set[Any]:
        return set(activity.filter(text__startswith=text).values_list("project", flat=True))

    @cache
    def sheet_of(pk: Any) -> bytes:
        whole = revisions.values_list("code", "inputs", "effective_inputs", "calculation").get(
            pk=pk
        )
        return hashlib.sha256(json.dumps(whole).encode()).digest()

    projects = apps.get_model("designs", "Project").objects.using(using).in_bulk()
    people = apps.get_model("designs", "Collaborator").objects.using(using)
    joined = set(people.values_list("project", "user"))
    imports = projects_that("imported the project")
    copies = projects_that("created the project as a copy")
    marks: dict[tuple[Any, int], str] = {}  # by member and number
    doubted: set[tuple[Any, str, int]] = set()  # as a linked load cites them
    # By name and inputs: the projects, marks and ids of what a copy may have been taken from.
    alike: dict[tuple[str, str], list[tuple[Any, str, Any]]] = defaultdict(list)
    first_authors: dict[tuple[Any, str], list[Any]] = {}  # by project and inputs
    order = revisions.order_by("created_at", "number").values_list("pk", flat=True)
    # An archive's dates are its own word, so its revisions come first whatever they say.
    for pk in [*order.filter(author=None), *order.exclude(author=None)]:
        stored = revisions.filter(pk=pk)
        row = stored.values(
            *("member", "number", "name", "kind", "inputs", "sources", "reason"),
            *("author", "author_name"),
            project=models.F("member__project"),
        ).get()
        project = row["project"]
        basis = projects[project].code, projects[project].materials
        digest = digest_of(row["kind"], row["inputs"], *basis)
        mark, earlier = "", []
        if row["author"] is None and project in imports:
            mark = "unverified"
        elif row["reason"].startswith("Renamed from"):
            mark = marks.get((row["member"], row["number"] - 1), "")
        elif row["reason"].startswith("Copied from") and project in copies:
            originals = [
                (source, found)
                for source, found, other in alike[row["name"], digest]
                if source != project and sheet_of(other) == sheet_of(pk)
            ]
            # A sheet that this server has itself made is sound, whichever of them was copied.
            mark = min((found for _, found in originals), default="")
            sources = [source for source, _ in originals]
            sources = [one for one in sources if (one, row["author"]) in joined] or sources
            named = [one for one in sources if row["reason"] == f"Copied from {projects[one].name}"]
            earlier = [one for source in named or sources for one in first_authors[source, digest]]
        cited = {(project, each["name"], each["revision"]) for each in row["sources"]}
        if not mark and cited & doubted:
            mark = "loads"
        if mark:
            marks[row["member"], row["number"]] = mark
            doubted.add((project, row["name"], row["number"]))
        earlier = list({(one["id"], one["name"]): one for one in earlier}.values())
        saver = {"id": row["author"], "name": row["author_name"]}
        first_authors.setdefault((project, digest), [saver, *earlier])
        alike[row["name"], digest].append((project, mark, pk))
        stored.update(imported=mark, inputs_digest=digest, earlier_authors=earlier)
    members = apps.get_model("designs", "Member").objects.using(using)
    for (member, number), mark in marks.items():
        members.filter(pk=member, revision_number=number).update(imported=mark)
    steps = apps.get_model("designs", "Review").objects.using(using)
    last = steps.filter(revision__member=models.OuterRef("pk")).order_by("-revision__number", "-id")
    told = members.annotate(told=models.Subquery(last.values("imported")[:1])).filter(told=True)
    told.update(review_imported=True)
    if schema_editor and schema_editor.connection.vendor == "postgresql":
        schema_editor.connection.check_constraints()  # or no index can be made after this


class Migration(migrations.Migration):
    dependencies = [
        ("designs", "0002_rechecks_and_kept_designs"),
    ]

    operations = [
        migrations.AddField(
            model_name="member",
            name="imported",
            field=models.CharField(
                blank=True,
                choices=[
                    ("unverified", "Imported, unverified"),
                    ("differs", "Imported, differs"),
                    ("earlier", "Imported, earlier release"),
                    ("loads", "Imported loads"),
                    ("verified", "Imported, verified"),
                ],
                db_index=True,
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="revision",
            name="earlier_authors",
            field=designs.models.fields.DocumentField(default=list),
        ),
        migrations.AddField(
            model_name="revision",
            name="findings",
            field=designs.models.fields.DocumentField(default=list),
        ),
        migrations.AddField(
            model_name="revision",
            name="imported",
            field=models.CharField(
                blank=True,
                choices=[
                    ("unverified", "Imported, unverified"),
                    ("differs", "Imported, differs"),
                    ("earlier", "Imported, earlier release"),
                    ("loads", "Imported loads"),
                    ("verified", "Imported, verified"),
                ],
                db_index=True,
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="revision",
            name="inputs_digest",
            field=models.CharField(blank=True, db_index=True, max_length=32),
        ),
        migrations.AddField(
            model_name="revision",
            name="minor",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="revision",
            name="verified_by",
            field=models.CharField(blank=True, max_length=40),
        ),
        migrations.AddField(
            model_name="scheduleimport",
            name="sheet_kinds",
            field=designs.models.fields.DocumentField(default=dict),
        ),
        migrations.AddField(
            model_name="link",
            name="source_end",
            field=models.BooleanField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="link",
            name="source_spans",
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="link",
            name="target_spans",
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="member",
            name="example_loads",
            field=models.JSONField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="member",
            name="review_imported",
            field=models.BooleanField(default=False),
        ),
        migrations.RunPython(look_back, migrations.RunPython.noop),
    ]
