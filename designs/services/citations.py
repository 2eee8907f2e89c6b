"""What a revision records of each load that it takes from another member."""

from typing import NotRequired, TypedDict

from designs.engine.aci.spans import PATTERNED
from designs.engine.calc.stored import Calculation, Reaction
from designs.models.links import Link
from designs.services.link_places import moved_support
from designs.services.refusal import Refused

_NOISE = 1e-9  # kip or kN


class Citation(TypedDict):
    """An entry of `Revision.sources`. It has no ids, so it reads the same in a copied project."""

    name: str
    revision: int
    support: str
    multiplier: float
    span: int | None
    at: str
    start: str
    end: str
    unit: str
    cases: dict[str, float]  # before the multiplier
    uplift: dict[str, float]  # the most that each patterned case can pull, as a magnitude
    holds_moment: bool
    unconfirmed: NotRequired[bool]  # its span is in doubt, which keeps the revision out of date


def cite(link: Link, unsaved: Calculation | None = None) -> Citation:
    """The link's load by the source's current revision, or by the one that will follow it."""
    source = link.source
    if source.deleted_at:
        raise Refused(f"{source.name} has been deleted. Restore it, or remove its link.")
    calculation = unsaved or source.current.calculation
    reactions = reactions_of(calculation)
    if link.support not in reactions:
        raise Refused(
            f"{source.name} has no reaction at {support_label(link.support)}. "
            "Change or remove its link.",
            "support",
        )
    if moved := moved_support(link, calculation):
        raise Refused(f"{moved} Confirm or change its link, under Linked loads.", "support")
    reaction = reactions[link.support]
    cases, uplift = forces_of(reaction)
    return {
        "name": source.name,
        "revision": source.revision_number + bool(unsaved),
        "support": link.support,
        "multiplier": float(link.multiplier),
        "span": link.span,
        "at": link.at,
        "start": link.start,
        "end": link.end,
        "unit": reaction["unit"],
        "cases": cases,
        "uplift": uplift,
        "holds_moment": reaction.get("holds_moment", False),
    }


def reactions_of(calculation: Calculation) -> dict[str, Reaction]:
    """By support. Raises Refused where there are none."""
    name = calculation["name"]
    if calculation["errors"]:
        raise Refused(f"{name} has inputs to correct, so it has no reactions.")
    if not calculation["reactions"]:
        raise Refused(
            f"{name} has no reactions by load case. Give it service loads: "
            "a factored load cannot be handed on."
        )
    return {reaction["support"]: reaction for reaction in calculation["reactions"]}


def forces_of(reaction: Reaction) -> tuple[dict[str, float], dict[str, float]]:
    """The forces handed on, and the uplift that is not.

    Live load may be absent, so its pull must never be set against another source's push.
    """
    cases = {
        case: force
        for case, force in (reaction["cases"] | reaction.get("greatest", {})).items()
        if (force if case in PATTERNED else abs(force)) > _NOISE
    }
    least = reaction["cases"] | reaction.get("least", {})
    return cases, {case: -least[case] for case in PATTERNED if least.get(case, 0) < -_NOISE}


def support_label(support: str) -> str:
    return f"support {support}" if support.isdecimal() else f"its {support}"


def place_label(link: Link) -> str:
    """Where a link acts on a beam; empty for one that acts on the whole member."""
    if link.span is None:
        return ""
    places = (("at", link.at), ("from", link.start), ("to", link.end))
    return " ".join([f"span {link.span}", *(f"{word} {text}" for word, text in places if text)])
