"""Comparing a member's revisions, and going back to one."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from designs.engine.calc.stored import Block, Calculation
from designs.engine.members import kind_names
from designs.models import Revision, User
from designs.services.differences import Difference, input_differences
from designs.services.drafts import Draft, work
from designs.services.refusal import Refused
from designs.services.revisions import StaleRevision, save_revision
from designs.sheets.markup import amount_text, ratio_text

_SUMMARY = "Results"
_CHECKS = "Checks, with demand over capacity"


@dataclass(frozen=True)
class Reading:
    """What a line of a sheet comes to."""

    text: str = ""  # prose
    status: str = ""  # of a check
    rows: tuple[tuple[str, ...], ...] = ()  # of a table, headings first


@dataclass(frozen=True)
class MovedLine:
    label: str  # prose
    readings: list[Reading | None]  # one for each revision; None where it has no such line


def used_input_differences(*revisions: Revision) -> list[Difference]:
    """Of the inputs as calculated with: the project's materials and linked loads count too."""
    return input_differences(
        *(
            Draft(each.name, each.kind, each.calculation["code"], each.effective_inputs)
            for each in revisions
        )
    )


def sheet_differences(*revisions: Revision) -> dict[str, list[MovedLine]]:
    """The lines that read differently, by heading: the summary, the checks, then each section."""
    versions = [_readings(revision.calculation) for revision in revisions]
    moved: dict[str, list[MovedLine]] = {_SUMMARY: [], _CHECKS: []}
    for key in dict.fromkeys(key for version in versions for key in version):
        heading, label, _ = key
        readings = [version.get(key) for version in versions]
        if len(set(readings)) > 1:
            moved.setdefault(heading, []).append(MovedLine(label, readings))
    return {heading: lines for heading, lines in moved.items() if lines}


def _readings(calculation: Calculation) -> dict[tuple[str, str, int], Reading]:
    """By heading, label and turn, since a sheet may say the same words twice."""
    lines = [(_SUMMARY, label, Reading(text)) for label, text in calculation["summary"]]
    lines += [
        (_SUMMARY, "Assumed", Reading(" ".join(calculation["assumptions"]))),
        (_SUMMARY, "Not checked", Reading("; ".join(calculation["not_checked"]))),
    ]
    for section in calculation["sections"]:
        for block in section["blocks"]:
            lines += _lines(section["title"], block)
    turns: Counter[tuple[str, str]] = Counter()
    found = {}
    for heading, label, reading in lines:
        turns[heading, label] += 1
        found[heading, label, turns[heading, label]] = reading
    return found


def _lines(title: str, block: Block) -> Iterator[tuple[str, str, Reading]]:
    if block["type"] == "step":
        label = block["description"] + (f", ${block['symbol']}$" if block["symbol"] else "")
        yield title, label, Reading(amount_text(block["number"], block["unit"]))
    elif block["type"] == "statement":
        yield title, block["description"], Reading(block["text"])
    elif block["type"] == "check":
        ratio = "" if block["ratio"] is None else ratio_text(block["ratio"], block["status"])
        yield _CHECKS, f"{title}: {block['description']}", Reading(ratio, block["status"])
    elif block["type"] == "table":
        rows = tuple(map(tuple, [block["columns"], *block["rows"]]))
        yield title, block["caption"] or "Table", Reading(rows=rows)


def restore_revision(old: Revision, author: User, based_on: int) -> Revision:
    """Work an old revision's own inputs afresh and save them, under the member's present name."""
    member = old.member
    if old.kind not in kind_names():
        raise Refused(f"This version of rcweb cannot calculate a {old.kind}.")
    worked = work(member, replace(Draft.of(old), name=member.name))
    if errors := worked.calculation["errors"]:
        faults = " ".join(f"{name}: {' '.join(messages)}" for name, messages in errors.items())
        raise Refused(f"Revision {old.number} cannot be calculated as things now stand. {faults}")
    reason = f"Restored revision {old.number}"
    try:
        return save_revision(member, worked, author, reason, based_on=based_on)
    except StaleRevision as stale:
        raise Refused(f"{stale} Look at the history again.") from stale
