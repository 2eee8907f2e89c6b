"""Taking a project archive apart, and putting it together again."""

import json
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from designs.services.archives.writing import write_archive


def exported(project):
    file = BytesIO()
    write_archive(project, file)
    return file.getvalue()


def unzipped(archive):
    with ZipFile(BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def zipped(files):
    file = BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file


def rows_of(files, table):
    return [json.loads(line) for line in files[f"{table}.jsonl"].splitlines()]


def with_rows(files, table, rows):
    return files | {f"{table}.jsonl": "".join(json.dumps(row) + "\n" for row in rows).encode()}
