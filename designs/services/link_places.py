"""Whether a link's support and span still mean what they did when it was made.

Both are numbered from the left, so with another number of spans the same number is another place.
"""

from collections.abc import Mapping, Sequence
from copy import copy
from typing import Any, NamedTuple

from django.db.models import Q

from designs.engine.calc.stored import Calculation
from designs.engine.inputs.list_fields import ListOf
from designs.models import Member, Project, Revision
from designs.models.links import Link

_SPANNING = ("beam", "slab")
_REMEMBERED = ("source_spans", "source_end", "target_spans")


class Support(NamedTuple):
    spans: int  # of its member
    end: bool

    def __str__(self) -> str:
        return f"an {'end' if self.end else 'interior'} support of {_spans(self.spans)}"


_UNKNOWN = Support(0, False)


def _spans(count: int) -> str:
    return f"{count} span{'s' * (count != 1)}"


def support_in(calculation: Calculation, name: str) -> Support | None:
    """None where it has no such reaction, or no numbered supports."""
    names = [reaction["support"] for reaction in calculation["reactions"]]
    if name not in names or not name.isdecimal():
        return None
    spans = calculation["schedule"].get("Spans", "").count("+") + 1
    return Support(spans, name in (names[0], names[-1]))


def span_count(inputs: Mapping[str, Any]) -> int:
    """Of inputs as they are stored."""
    return len(ListOf.items(inputs.get("spans", [])))


def _meant_support(link: Link) -> Support | None:
    if link.source_spans is not None:
        return Support(link.source_spans, bool(link.source_end))
    if not link.support.isdecimal():
        return None
    return _cited_support(link) or support_in(link.source.current.calculation, link.support)


def _cited_support(link: Link) -> Support | None:
    """As it was when the target last took its load. None if it never has."""
    if link.source.kind not in _SPANNING or link.target_id is None:
        return None
    sources = Revision.objects.filter(member=link.source_id)
    names = set(sources.values_list("name", flat=True))
    history = Revision.objects.filter(member=link.target_id).order_by("-number")
    for citations in history.values_list("sources", flat=True):
        cited = [
            one for one in citations if one["name"] in names and one["support"] == link.support
        ]
        for citation in cited:
            # In a copied project, revision 1 is what the original had under another number.
            found = sources.filter(name=citation["name"], number__in=(citation["revision"], 1))
            for calculation in found.order_by("-number").values_list("calculation", flat=True):
                if _gives(calculation, citation):
                    return support_in(calculation, link.support)
        if cited:
            return _UNKNOWN
    return None


def _gives(calculation: Calculation, citation: Mapping[str, Any]) -> bool:
    return any(
        citation["cases"].items() <= (each["cases"] | each.get("greatest", {})).items()
        for each in calculation["reactions"]
        if each["support"] == citation["support"]
    )


def _meant_spans(link: Link) -> int | None:
    if link.span is None or not link.target.revision_number:
        return None
    return link.target_spans or span_count(link.target.current.inputs)


def moved_support(link: Link, source: Calculation) -> str:
    """How its support differs, in this calculation of its source, from the one that was meant."""
    now = support_in(source, link.support)
    if now is None or (meant := _meant_support(link)) in (None, now):
        return ""
    if meant == _UNKNOWN:
        return (
            f"Support {link.support} of {link.source.name} is {now}, and may have been another: "
            "the revision that the load was taken from is not in this project."
        )
    return f"Support {link.support} of {link.source.name} was {meant} and is now {now}."


def moved_span(link: Link, inputs: Mapping[str, Any]) -> str:
    """How its span is in doubt, on a target with these inputs."""
    meant, now = _meant_spans(link), span_count(inputs)
    if meant in (None, now):
        return ""
    return (
        f"The load from {link.source.name} was put on span {link.span} of {meant}, "
        f"and the beam now has {_spans(now)}."
    )


def doubt_about(link: Link) -> str:
    """Why the link waits to be confirmed, as its members are saved. Empty if it does not."""
    if link.source.deleted_at:
        return ""
    support = moved_support(link, link.source.current.calculation)
    return " ".join(filter(None, [support, moved_span(link, link.target.current.inputs)]))


def confirm_places(link: Link) -> None:
    """Take the link to mean what it names in its members as they are saved. Nothing is stored."""
    support = support_in(link.source.current.calculation, link.support)
    link.source_spans, link.source_end = support or (None, None)
    link.target_spans = None
    link.target_spans = _meant_spans(link)


def recall_places(link: Link) -> None:
    """Fill in what the link has not recorded, from its members' history. Nothing is stored."""
    reader = copy(link)  # or the link would keep their calculations in memory
    link.source_spans, link.source_end = _meant_support(reader) or (None, None)
    link.target_spans = _meant_spans(reader)


def remember_places(project: Project, members: Sequence[Member]) -> None:
    """Call before these members change, for links that have not recorded what they mean."""
    changing = {each.pk for each in members if each.revision_number and each.kind in _SPANNING}
    if not changing:
        return
    unknown = Q(source_spans=None, source__kind__in=_SPANNING) | Q(span__gt=0, target_spans=None)
    for link in Link.objects.filter(unknown, target__project=project):
        if changing & {link.source_id, link.target_id}:
            recall_places(link)
            link.save(update_fields=_REMEMBERED)


def link_warnings(member: Member, inputs: Mapping[str, Any], calculation: Calculation) -> list[str]:
    """What saving these inputs, with their calculation, would do to the member's links."""
    if member.kind not in _SPANNING or not member.revision_number or calculation["errors"]:
        return []
    saved = member.current.inputs
    if all(inputs.get(name) == saved.get(name) for name in ("spans", "supports")):
        return []
    warnings = []
    for link in member.links_out.filter(target__deleted_at=None).select_related("target"):
        before = support_in(member.current.calculation, link.support)
        after = support_in(calculation, link.support)
        if before and not after:
            gone = f"{member.name} no longer has a reaction at support {link.support}."
            warnings.append(f"{gone} {_waits(link.target, 'changed or removed')}")
        elif before != after and (moved := moved_support(link, calculation)):
            warnings.append(f"{moved} {_waits(link.target)}")
    if span_count(inputs) != span_count(saved):
        doubts = (moved_span(link, inputs) for link in member.links_in.select_related("source"))
        warnings += [f"{doubt} {_waits(member)}" for doubt in doubts if doubt]
    return list(dict.fromkeys(warnings))


def _waits(target: Member, until: str = "confirmed or changed") -> str:
    return f"{target.name} will be out of date until that link is {until}."
