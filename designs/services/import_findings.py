"""How an imported revision compares with what this server makes of its inputs."""

import logging
import math
import re
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from typing import Any

from designs.engine.calc.stored import Calculation
from designs.engine.identity import ENGINE
from designs.engine.members import find_kind
from designs.engine.saved_designs import saved_design
from designs.models import Member, Project, Revision
from designs.models.links import Link
from designs.models.members import Imported
from designs.services.basis import inheritable
from designs.services.citations import forces_of
from designs.services.differences import Difference, input_differences, result_differences
from designs.services.drafts import Draft, Worked, work
from designs.services.link_places import span_count

logger = logging.getLogger(__name__)

_DRAWN = ("Size:", "Steel:")
_SAME_REACTION = 0.01  # as a share of it


def compare(revision: Revision, links: list[Link]) -> tuple[Imported, list[str]]:
    """The mark that its own sheet earns with these loads, and why."""
    try:
        return _compare(revision, links)
    except Exception:  # an edited archive can hold what no form would let through
        logger.exception("Imported revision %s could not be recalculated", revision.pk)
        return Imported.DIFFERS, ["Its inputs cannot be calculated here."]


def _compare(revision: Revision, links: list[Link]) -> tuple[Imported, list[str]]:
    stored, fresh = Worked.of(revision), _recalculated(revision, links, {})
    findings = [*_differences(stored, fresh)]
    if not _is_released(revision.engine):
        unknown = f"It names an engine, {revision.engine}, that this server does not know."
        return Imported.DIFFERS, [*findings, unknown]
    if not findings:
        return Imported.VERIFIED, []
    theirs, ours = stored.calculation, fresh.calculation
    changed = theirs["status"] != ours["status"] or _used_differences(stored, fresh)
    if revision.engine == ENGINE or changed:
        return Imported.DIFFERS, findings
    # Anyone can name an earlier engine, so what is built from the sheet must still hold.
    if objection := _against_design(revision, links, ours) or _against_reactions(theirs, ours):
        return Imported.DIFFERS, [objection, *findings]
    if _drawn(theirs) == _drawn(ours):
        return Imported.EARLIER, ["The verdict, size and bars agree."]
    redrawn = "The verdict agrees, but this release would choose another size or other bars."
    return Imported.EARLIER, [redrawn, *(each for each in findings if each.startswith(_DRAWN))]


def _drawn(calculation: Calculation) -> tuple[str, str]:
    return calculation["size"], calculation["steel"]


def _against_design(revision: Revision, links: list[Link], ours: Calculation) -> str:
    """A new design may pass where the bars that the archive shows do not."""
    theirs = revision.calculation
    if theirs["status"] != "pass":
        return ""
    design = saved_design(theirs, revision.effective_inputs)
    as_drawn = _recalculated(revision, links, design).calculation if design else ours
    if as_drawn["status"] == "fail":
        return "Verdict: pass in the archive, but the size and bars that it shows fail here."
    if as_drawn["errors"]:
        return "The size and bars that it shows cannot be checked here."
    if _drawn(theirs) not in (_drawn(as_drawn), _drawn(ours)):
        return (
            f"The verdict agrees, but here its own design comes to {'; '.join(_drawn(as_drawn))}."
        )
    return ""


def _against_reactions(theirs: Calculation, ours: Calculation) -> str:
    before, now = (
        {
            (reaction["support"], reaction["unit"], case): force
            for reaction in each["reactions"]
            for case, force in forces_of(reaction)[0].items()
        }
        for each in (theirs, ours)
    )
    agree = before.keys() == now.keys() and all(
        math.isclose(before[key], now[key], rel_tol=_SAME_REACTION) for key in before
    )
    return "" if agree else "The reactions that it hands on are not those found here."


def _recalculated(revision: Revision, links: list[Link], design: dict[str, Any]) -> Worked:
    """From its own inputs, and the code and materials that it says its project then had.

    If those are not the project's now, the member is out of date.
    """
    used = revision.effective_inputs
    materials = {
        setting: used[name]
        for name, setting in inheritable(find_kind(revision.kind)).items()
        if name in used and name not in revision.inputs
    }
    project = Project(code=revision.code or revision.calculation["code"], materials=materials)
    member = Member(project=project, revision_number=revision.number, current=copy(revision))
    for link, citation in zip(links, revision.sources, strict=True):
        link.target = member
        if citation.get("unconfirmed"):  # it was placed on some other number of spans
            link.target_spans = span_count(revision.inputs) + 1
    draft = replace(Draft.of(revision), inputs=revision.inputs | design)
    return work(member, draft, new_links=links)


def _differences(stored: Worked, fresh: Worked) -> Iterator[str]:
    theirs, ours = stored.calculation, fresh.calculation
    same_inputs = (stored.draft, stored.effective_inputs) == (fresh.draft, fresh.effective_inputs)
    if same_inputs and same(stored.sources, fresh.sources) and _same_sheet(theirs, ours):
        return
    for row in result_differences(theirs, ours):
        before, after = (text or "nothing" for text in row.values)
        yield f"{row.label}: {before} in the archive, {after} here."
    for row in _used_differences(stored, fresh):
        before, after = (text or "blank" for text in row.values)
        yield f"{row.label}: calculated with {before}, but its inputs give {after}."
    yield "Lines, notes or drawings of its sheet differ."


def _used_differences(stored: Worked, fresh: Worked) -> list[Difference]:
    kind = stored.draft.kind
    return input_differences(
        *(Draft("", kind, "", each.effective_inputs) for each in (stored, fresh))
    )


def _same_sheet(theirs: Calculation, ours: Calculation) -> bool:
    """An earlier release may have made the same sheet, and did not record its design."""
    unrecorded = {"design": ours["design"]}
    return same(unrecorded | theirs | {"engine": ENGINE}, ours)


def same(first: Any, second: Any) -> bool:
    """Another machine's mathematics may differ in the last bits of a float."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(same(first[k], second[k]) for k in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(same, first, second))
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-9)
    return bool(first == second)


def _is_released(engine: str) -> bool:
    """A revision that named a later engine would escape its recheck when that engine came."""

    def numbers(identity: str) -> list[int]:
        return [int(part) for part in re.split(r"[.+]", identity)]

    formed = re.fullmatch(r"[0-9]+(\.[0-9]+){2}(\+[0-9]+)?", engine)
    return bool(formed) and numbers(engine) <= numbers(ENGINE)
