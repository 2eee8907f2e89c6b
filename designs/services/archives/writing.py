import json
from datetime import datetime
from typing import IO
from uuid import UUID
from zipfile import ZIP_DEFLATED, ZipFile

from designs import __version__
from designs.models import Project
from designs.services.archives.layout import FORMAT, LOGO, MANIFEST, TABLES, Table, package_file
from designs.services.logos import logo_of
from designs.services.packages.records import issued_pdf
from designs.services.snapshots import snapshot


def write_archive(project: Project, file: IO[bytes]) -> None:
    with snapshot(), ZipFile(file, "w", ZIP_DEFLATED) as archive:
        counts = {table.name: _write_table(archive, table, project) for table in TABLES}
        for package in project.packages.issued():
            archive.writestr(package_file(package.pk), issued_pdf(package))
        if logo := logo_of(project.pk):
            archive.writestr(LOGO, logo)
        manifest = {"format": FORMAT, "rcweb": __version__, "rows": counts, "logo": bool(logo)}
        archive.writestr(MANIFEST, json.dumps(manifest, indent=2))


def _write_table(archive: ZipFile, table: Table, project: Project) -> int:
    rows = table.model._default_manager.filter(**{table.project: project.pk}, **table.only)
    names = "id", *table.references, *table.fields.split(), *table.added
    values = rows.order_by(table.order).values(*names)
    count = 0
    with archive.open(table.file, "w", force_zip64=True) as file:
        for row in values.iterator(chunk_size=50):
            file.write(json.dumps(row, separators=(",", ":"), default=_text).encode() + b"\n")
            count += 1
    return count


def _text(value: datetime | UUID) -> str:
    return value.isoformat() if isinstance(value, datetime) else str(value)
