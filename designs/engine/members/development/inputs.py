"""One bar and what surrounds it."""

from designs.engine.calc.measures import LENGTH
from designs.engine.calc.terms import Value
from designs.engine.inputs.bar_fields import BarSize
from designs.engine.inputs.fields import Choice, Field, Flag, Group
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.members.common.materials import MaterialInputs

MEMBERS = {"beam": "Beam", "slab": "Slab, wall or joist", "column": "Column"}
ANCHORAGES = {
    "straight": "Straight, in tension",
    "hook": "Hooked, in tension",
    "compression": "Straight, in compression",
}


def _flag(label: str, group: Group, hint: str, *, primary: bool = False) -> Flag:
    return Flag(label, group=group, default="false", help=hint, primary=primary)


def _hook_cover(label: str, symbol: str, hint: str) -> Field[Value | None]:
    return Quantity(label, LENGTH, symbol=symbol, low="6 mm", high="20 ft", help=hint).optional(
        "no reduction"
    )


class DevelopmentInputs(MaterialInputs):
    member = Choice("Member", MEMBERS, default="beam", primary=True)
    cover = Quantity(
        "Clear cover to this bar",
        LENGTH,
        symbol="c_c",
        low="6 mm",
        high="20 ft",
        primary=True,
        help="The least, at the side or the face: to the bar itself, and not to a stirrup.",
    ).optional("the least allowed")
    clear_spacing = Quantity(
        "Clear spacing",
        LENGTH,
        symbol="s_c",
        low="0",
        high="20 ft",
        primary=True,
        help="Between the bars being developed or lapped.",
    ).optional("the least allowed")
    embedment = Quantity(
        "Length available",
        LENGTH,
        symbol="ell_avail",
        low="1 in",
        high="100 ft",
        primary=True,
        help="From the critical section to the end of the bar, or the outside of its hook.",
    ).optional("not checked")
    anchorage = Choice("End of the bar", ANCHORAGES, default="straight")
    hook_side_cover = _hook_cover("Side cover to a hook", "c_side", "Normal to the hook's plane.")
    hook_tail_cover = _hook_cover("Cover to a hook's tail", "c_tail", "Beyond a 90° hook.")
    hook_in_column_core = _flag(
        "Hook ends in a column core", Group.GEOMETRY, "It counts from ACI 318-19."
    )
    hook_at_free_end = _flag(
        "Hook is at a discontinuous end",
        Group.GEOMETRY,
        "As at a cantilever's tip or a simple support, where little cover calls for ties.",
    )

    bar = BarSize("Bar", group=Group.REINFORCEMENT, primary=True)
    top_bar = _flag(
        "Top bar",
        Group.REINFORCEMENT,
        "Horizontal, with more than 12 in or 300 mm of fresh concrete below it.",
        primary=True,
    )
    epoxy = _flag("Epoxy-coated", Group.REINFORCEMENT, "Zinc alone is no coating.", primary=True)

    min_stirrups = _flag(
        "Minimum stirrups or ties", Group.STIRRUPS, "Present along the whole development length."
    )
    Ktr = Quantity(
        "Transverse reinforcement index",
        LENGTH,
        symbol="K_tr",
        group=Group.STIRRUPS,
        default="0",
        low="0",
        high="20 in",
        help="40 Atr / (s n), for n bars crossed by legs of area Atr at a spacing s.",
    )
    hook_confined = _flag(
        "Hook is enclosed in ties",
        Group.STIRRUPS,
        "At 3 bar diameters or closer; under ACI 318-19, with 0.4 of the hooked bars' area.",
    )
