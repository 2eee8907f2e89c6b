"""What an archive holds. docs/packages.md describes the format.

Archives are kept for years: a field may be added with a default, and anything else needs a new
FORMAT and a reader for the old one.
"""

from dataclasses import dataclass, field

from django.db.models import Model

from designs.models import Activity, Member, Project, Revision
from designs.models.links import Link
from designs.models.packages import Package, PackageEntry, PackageState
from designs.models.reviews import Comment, Review

FORMAT = 1
EXTENSION = "rcweb"
MANIFEST = "rcweb-archive.json"
LOGO = "logo.png"


@dataclass(frozen=True)
class Table:
    """A file of JSON lines. A row refers, by `id`, only to rows before it."""

    name: str
    model: type[Model]
    project: str  # the way from a row to its project
    order: str
    fields: str
    references: tuple[str, ...] = ()
    only: dict[str, object] = field(default_factory=dict)
    added: tuple[str, ...] = ()  # fields that earlier archives lack

    @property
    def file(self) -> str:
        return f"{self.name}.jsonl"


TABLES = (
    Table(
        "project",
        Project,
        "pk",
        "pk",
        "name job_number client firm paper code materials allow_self_check created_at",
    ),
    Table("members", Member, "project", "position", "deleted_at", added=("example_loads",)),
    Table(
        "revisions",
        Revision,
        "member__project",
        "number",
        "number created_at author_name author_initials reason name kind code"
        " inputs effective_inputs sources calculation engine",
        ("member",),
        added=("earlier_authors",),
    ),
    Table(
        "links",
        Link,
        "target__project",
        "created_at",
        "support multiplier span at start end created_at",
        ("source", "target"),
        added=("source_spans", "source_end", "target_spans"),
    ),
    Table(
        "reviews",
        Review,
        "revision__member__project",
        "pk",
        "action created_at author_name author_initials author_email note assignee_name"
        " self_checked",
        ("revision",),
    ),
    Table(
        "comments",
        Comment,
        "revision__member__project",
        "created_at",
        "anchor line text created_at author_name resolved_at resolver_name",
        ("revision", "parent"),
    ),
    Table(
        "packages",
        Package,
        "project",
        "created_at",
        "title purpose revision notes with_schedules with_quantities created_at issuer_name"
        " details changes sha256 pages",
        ("previous",),
        {"state": PackageState.ISSUED},
    ),
    Table(
        "package_entries",
        PackageEntry,
        "package__project",
        "pk",
        "position summary_only status out_of_date title_block",
        ("package", "revision"),
        {"package__state": PackageState.ISSUED},
    ),
    Table("activity", Activity, "project", "pk", "actor_name text created_at", ("member",)),
)


def package_file(package_id: object) -> str:
    return f"packages/{package_id}.pdf"
