"""A section's inputs, with the forces on it and the steel at its faces."""

from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import AREA, FORCE, MOMENT, Measure
from designs.engine.calc.terms import Value
from designs.engine.inputs.bar_fields import CountedBars
from designs.engine.inputs.declared import ServiceLoads
from designs.engine.inputs.errors import InputError
from designs.engine.inputs.fields import Choice, Field, Flag, Group
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.members.common.section.inputs import FLANGED, SectionInputs

SAGGING = "Sagging is positive."
COMPRESSION = "Compression is positive."


def _factored(
    label: str, symbol: str, measure: Measure, hint: str = "", *, primary: bool = False
) -> Field[Value | None]:
    return Quantity(
        label, measure, symbol=symbol, group=Group.LOADS, signed=True, primary=primary, help=hint
    ).optional("from service loads, or none")


class BeamSectionInputs(SectionInputs):
    M = ServiceLoads("moment", MOMENT, primary="D L", hint=SAGGING)
    Mu = _factored("Factored moment", "M_u", MOMENT, SAGGING, primary=True)
    V = ServiceLoads("shear", FORCE)
    Vu = _factored("Factored shear", "V_u", FORCE, primary=True)
    T = ServiceLoads("torsion", MOMENT)
    Tu = _factored("Factored torsion", "T_u", MOMENT)
    N = ServiceLoads("axial force", FORCE, hint=COMPRESSION)
    Nu = _factored("Factored axial force", "N_u", FORCE, COMPRESSION)
    tension_face = Choice(
        "Tension face", {"bottom": "Bottom", "top": "Top"}, group=Group.LOADS
    ).optional("from the moment's sign")
    determinate = Flag(
        "Statically determinate",
        group=Group.LOADS,
        default="false",
        shown_when=FLANGED,
        help="As a cantilever is. It raises the minimum steel of a flange in tension.",
    )

    bars = CountedBars(
        "Tension bars",
        group=Group.REINFORCEMENT,
        primary=True,
        help="As in 3-#8, 2-#9 + 1-#8, or for two layers 4-Ø28 / 2-Ø25.",
    ).optional("designed")
    As = Quantity(
        "Area of tension steel", AREA, symbol="A_s", group=Group.REINFORCEMENT, low="10 mm2"
    ).optional("from the bars")
    As_prime = Quantity(
        "Area of compression steel", AREA, symbol="A'_s", group=Group.REINFORCEMENT, low="0"
    ).optional("from the bars")
    torsion_bars = CountedBars(
        "Torsion bars",
        group=Group.REINFORCEMENT,
        help="Round the perimeter, in addition to the flexural steel.",
    ).optional("designed, or none if tension steel is given")

    def validate(self, code: Edition) -> None:
        super().validate(code)
        self.refuse_both("bars", "As")
        self.refuse_both("compression_bars", "As_prime")
        for effect in "MVTN":
            for case in getattr(self, effect):
                self.refuse_both(f"{effect}_{case}", f"{effect}u")
        if self.needs_sizing and not any(
            each and each.value for each in (self.Mu, *self.M.values())
        ):
            raise InputError(Mu="Sizing the section needs a moment.")
