"""Importing an archive. All is read and checked first, so that storing it is one short step."""

import hashlib
import json
import tempfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from graphlib import CycleError
from typing import IO, Any, TypedDict
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from django.db import models, transaction

from designs.models import Member, Project, Revision, User
from designs.models.fields import Packed, pack
from designs.models.members import Author, Imported
from designs.models.packages import Logo, Package, PackageEntry, PackageFile, PackageState
from designs.models.reviews import Review
from designs.services import logos
from designs.services.archives.checking import check_row, field_value, require
from designs.services.archives.layout import FORMAT, LOGO, MANIFEST, TABLES, Table, package_file
from designs.services.archives.shapes import has_shape
from designs.services.authorship import make_current
from designs.services.links import LoadPath, refresh_out_of_date
from designs.services.projects import start_project
from designs.services.refusal import Refused
from designs.services.reviews import refresh_states
from designs.services.verification import verify_project

MAX_BYTES = 250 * 2**20
MAX_UNPACKED_BYTES = 2048 * 2**20
MAX_ROWS = 300_000
_MAX_ROW_BYTES = 8 * 2**20
_MAX_HELD_BYTES = 2 * MAX_BYTES  # in memory or set aside, until it is stored
_DOCUMENTS = ("inputs", "effective_inputs", "sources", "calculation")
_TOO_LARGE = "Move a project of this size with rcweb backup and rcweb restore."
_NOT_AN_ARCHIVE = "This is not an rcweb project archive, or it was not copied whole."
_ZIP_FAULTS = (BadZipFile, EOFError, OSError, RuntimeError, zlib.error)

_SET_ON_IMPORT: dict[type[models.Model], dict[str, object]] = {
    Revision: {"imported": Imported.UNVERIFIED},
    Review: {"imported": True},
    Package: {"imported": True, "state": PackageState.ISSUED},
    PackageEntry: {"rendered": True},
}


class _Manifest(TypedDict):
    rows: dict[str, int]
    logo: bool


def import_archive(file: IO[bytes], owner: User) -> Project:
    """A new project with one owner, stored whole or not at all. Raises Refused."""
    with _opened(file) as archive, tempfile.TemporaryFile() as spool:
        return _store(_Reader(archive, spool).read(), owner)


def _store(rows: dict[type[models.Model], list[Any]], owner: User) -> Project:
    pdfs = rows.pop(PackageFile, [])
    (project,) = rows.pop(Project)
    with transaction.atomic():
        project.save()
        for model, instances in rows.items():
            model._default_manager.bulk_create(instances, batch_size=100)
        for package, pdf in pdfs:
            PackageFile.objects.create(package_id=package.pk, pdf=pdf.whole)
        refresh_states(project)
        try:
            LoadPath(project).in_order(member.pk for member in rows.get(Member, []))
        except CycleError as error:
            raise _damaged("links.jsonl", "the loads go round in a circle") from error
        refresh_out_of_date(project)
        verify_project.enqueue(str(project.pk))
        activity = "imported the project. Everything before this is as its archive tells it"
        return start_project(project, owner, activity)


def _opened(file: IO[bytes]) -> ZipFile:
    if file.seek(0, 2) > MAX_BYTES:
        raise Refused(f"An archive can be at most {MAX_BYTES // 2**20} MB. {_TOO_LARGE}")
    try:
        archive = ZipFile(file)
    except (*_ZIP_FAULTS, ValueError) as error:
        raise Refused(_NOT_AN_ARCHIVE) from error
    parts = archive.infolist()
    packings = {part.compress_type for part in parts}
    if MANIFEST not in archive.namelist() or not packings <= {ZIP_STORED, ZIP_DEFLATED}:
        raise Refused(_NOT_AN_ARCHIVE)
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // 2**30
        raise Refused(f"This archive unpacks to more than {limit} GB. {_TOO_LARGE}")
    return archive


def _damaged(where: str, fault: str) -> Refused:
    return Refused(f"This archive is damaged, so nothing was imported. In {where}: {fault}.")


@contextmanager
def _reading(where: str) -> Iterator[None]:
    try:
        yield
    except (UnicodeError, json.JSONDecodeError, RecursionError) as error:
        raise _damaged(where, "the text cannot be read") from error
    except _ZIP_FAULTS as error:
        raise _damaged(where, "the data cannot be unpacked") from error
    except (ValueError, OverflowError) as error:
        raise _damaged(where, str(error).rstrip(".")) from error


class _SetAside(Packed):
    """Bytes that wait in a file until they are stored, so that memory holds only a few."""

    def __init__(self, part: dict[str, Any], whole: bytes, spool: IO[bytes]) -> None:
        dict.__init__(self, part)
        self.spool, self.start, self.size = spool, spool.seek(0, 2), spool.write(whole)

    @property
    def whole(self) -> bytes:  # type: ignore[override]
        self.spool.seek(self.start)
        return self.spool.read(self.size)


class _Reader:
    """Makes unsaved rows with ids of their own, so a project can be imported beside itself."""

    def __init__(self, archive: ZipFile, spool: IO[bytes]) -> None:
        self.archive, self.spool = archive, spool
        self.rows: dict[type[models.Model], dict[str, Any]] = defaultdict(dict)  # by archive's id
        self.held = 0

    def read(self) -> dict[type[models.Model], list[Any]]:
        manifest = self._manifest()
        for table in TABLES:
            with _reading(table.file):
                self._read_table(table, manifest["rows"][table.name])
        with _reading("members.jsonl"):
            self._check_members()
        for package_id, package in self.rows[Package].items():
            self._read_pdf(package_id, package)
        if manifest["logo"]:
            self._read_logo()
        return {model: list(rows.values()) for model, rows in self.rows.items()}

    @property
    def project(self) -> Any:
        return next(iter(self.rows[Project].values()))

    def _open(self, name: str) -> IO[bytes]:
        try:
            return self.archive.open(name)
        except KeyError:
            raise ValueError("the file is missing") from None

    def _bytes(self, name: str, limit: int) -> bytes:
        with self._open(name) as file:
            content = file.read(limit + 1)
        require(len(content) <= limit, "the file is too large")
        self._hold(len(content))
        return content

    def _hold(self, size: int) -> None:
        self.held += size
        if self.held > _MAX_HELD_BYTES:
            raise Refused(f"This archive holds too much to import at once. {_TOO_LARGE}")

    def _manifest(self) -> _Manifest:
        with _reading(MANIFEST):
            manifest = json.loads(self._bytes(MANIFEST, _MAX_ROW_BYTES))
            version = manifest.get("format") if isinstance(manifest, dict) else None
            if type(version) is int and version > FORMAT:
                raise Refused("A newer rcweb made this archive. Upgrade this server to import it.")
            require(version == FORMAT and has_shape(manifest, _Manifest), "it has the wrong form")
            counts = manifest["rows"]
            require(all(counts.get(table.name, -1) >= 0 for table in TABLES), "a count is missing")
            require(counts["project"] == 1, "an archive holds one project")
        if sum(counts[table.name] for table in TABLES) > MAX_ROWS:
            raise Refused(f"This archive has more than {MAX_ROWS:,} records. {_TOO_LARGE}")
        return _Manifest(rows=counts, logo=manifest["logo"])

    def _read_table(self, table: Table, count: int) -> None:
        with self._open(table.file) as file:
            for number in range(1, count + 1):
                with _reading(f"{table.file}, line {number}"):
                    line = file.readline(_MAX_ROW_BYTES)
                    require(line.endswith(b"\n"), "the line is missing or too long")
                    self._read_row(table, line)
            # Reading to the end also verifies the file's checksum.
            require(not file.read(1), "it has more lines than the archive counts")

    def _read_row(self, table: Table, line: bytes) -> None:
        raw, meta, known = json.loads(line), table.model._meta, self.rows[table.model]
        require(isinstance(raw, dict), "it is not a record")
        json.dumps(raw, ensure_ascii=False, allow_nan=False).encode()  # as the database will
        for name in ("id", *table.references, *table.fields.split()):
            require(name in raw, f"{name} is missing")
        require(str(raw["id"]) not in known, "its id is used twice")
        fields: dict[str, Any] = {field.name: field for field in meta.fields}
        names = *table.fields.split(), *(raw.keys() & table.added)
        values = {name: field_value(fields[name], raw[name]) for name in names}
        for name in table.references:
            values[name] = self.rows[fields[name].related_model].get(str(raw[name]))
            unset = raw[name] is None and fields[name].null
            require(values[name] is not None or unset, f"its {name} is not in the archive")
        if "project" in fields:
            values["project"] = self.project
        row = known[str(raw["id"])] = table.model(**values, **_SET_ON_IMPORT.get(table.model, {}))
        check_row(row)
        self._hold(self._settle(row) or len(line))

    def _settle(self, row: models.Model) -> int:
        """A revision becomes current, and is set aside. Returns the bytes that it takes."""
        if not isinstance(row, Revision):
            return 0
        make_current(row)
        # The accounts are another server's.
        row.earlier_authors = [Author(id=None, name=each["name"]) for each in row.earlier_authors]
        status = {"status": row.calculation["status"]}  # for checking a package's entries
        documents = [(row, name, status if name == "calculation" else {}) for name in _DOCUMENTS]
        size = 0
        for holder, name, part in [*documents, (row.member, "drafting", {})]:
            aside = _SetAside(part, pack(getattr(holder, name)), self.spool)
            setattr(holder, name, aside)
            size += aside.size
        return size

    def _check_members(self) -> None:
        members = list(self.rows[Member].values())
        for position, member in enumerate(members, start=1):
            require(member.revision_number, "a member has no revision")
            member.position = position
        names = [member.name for member in members if member.deleted_at is None]
        require(len(set(names)) == len(names), "two members have one name")

    def _read_pdf(self, package_id: str, package: Package) -> None:
        with _reading(f"the PDF of {package}"):
            pdf = self._bytes(package_file(package_id), MAX_BYTES)
            issued = pdf.startswith(b"%PDF-") and hashlib.sha256(pdf).hexdigest() == package.sha256
            require(issued, "it is not the file that was issued")
        package.size = len(pdf)
        self.rows[PackageFile][package_id] = package, _SetAside({}, pdf, self.spool)

    def _read_logo(self) -> None:
        with _reading(LOGO):
            sent = self._bytes(LOGO, logos.MAX_BYTES)
        try:
            self.rows[Logo][LOGO] = Logo(project=self.project, png=logos.reencoded(sent))
        except Refused as refusal:
            raise _damaged(LOGO, "it is not an image") from refusal
