"""What differs between one issue and the next."""

from collections.abc import Iterator, Sequence
from typing import Any, TypedDict

from designs.engine.calc.stored import Calculation, governing_check
from designs.models import Revision
from designs.models.packages import Package, PackageEntry
from designs.services.history import used_input_differences
from designs.sheets.markup import ratio_text
from designs.sheets.names import one_line

DETAILS = {
    "name": "Name",
    "job_number": "Job number",
    "client": "Client",
    "firm": "Firm",
    "code": "Code",
    "paper": "Paper",
}


class Change(TypedDict):
    name: str
    what: str
    details: list[str]


def changes_since(package: Package, entries: Sequence[PackageEntry]) -> list[Change]:
    previous = package.previous
    if previous is None:
        return []
    changes = []
    moves = [(label, previous.details[key], package.details[key]) for key, label in DETAILS.items()]
    if details := [*_moved(*moves)]:
        changes.append(Change(name="The project", what="Changed", details=details))
    stored = previous.entries.select_related("revision").defer("revision__calculation")
    earlier = {entry.revision.member_id: entry for entry in stored}
    for entry in entries:
        revision = entry.revision
        old = earlier.pop(revision.member_id, None)
        if old is None:
            changes.append(Change(name=revision.name, what="Added", details=[]))
        elif old.revision_id != revision.pk:
            what = f"Revision {old.revision.number} → {revision.number}"
            details = [*_revised(old.revision, revision), *_presented(old, entry)]
            changes.append(Change(name=revision.name, what=what, details=details))
        elif details := [*_presented(old, entry)]:
            changes.append(Change(name=revision.name, what="Same revision", details=details))
    left_out = (entry.revision.name for entry in earlier.values())
    return changes + [Change(name=name, what="Left out", details=[]) for name in left_out]


def entry_signature(title_block: dict[str, Any], imported: bool) -> str:
    """In an imported package, a signature is only the archive's word."""
    checked = one_line(title_block["checked"])
    return (
        f"{checked} (imported)"
        if checked and imported and not checked.endswith("imported)")
        else checked
    )


def _revised(old: Revision, new: Revision) -> Iterator[str]:
    for difference in used_input_differences(old, new):
        before, after = difference.values
        yield from _moved((difference.label, before, after))
    was, now = _outcome(old.calculation), _outcome(new.calculation)
    yield from _moved(*((label, was[label], now[label]) for label in now))
    if new.reason:
        yield f"Reason: {new.reason}"


def _outcome(calculation: Calculation) -> dict[str, str]:
    check = governing_check(calculation)
    return {
        "Size": calculation["size"],
        "Steel": calculation["steel"],
        "Governing ratio": ratio_text(check["ratio"], check["status"]) if check else "",
        "Verdict": calculation["status"].upper(),
        "rcweb": calculation["engine"],
    }


def _presented(old: PackageEntry, new: PackageEntry) -> Iterator[str]:
    return _moved(
        (
            "Checked",
            *(
                entry_signature(each.title_block, each.package.imported) or "no"
                for each in (old, new)
            ),
        ),
        ("Out of date", "yes" if old.out_of_date else "no", "yes" if new.out_of_date else "no"),
        ("Marked", *(each.title_block.get("imported", "") for each in (old, new))),
        ("Sheet", *("summary" if each.summary_only else "full" for each in (old, new))),
    )


def _moved(*rows: tuple[str, ...]) -> Iterator[str]:
    for label, before, after in rows:
        if before != after:
            yield f"{label}: {before or 'blank'} → {after or 'blank'}"
