"""A column's inputs: its section and cage, its loads and its bracing."""

from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import FORCE, MOMENT, NUMBER, SPAN
from designs.engine.inputs.declared import ServiceLoads
from designs.engine.inputs.errors import InputError
from designs.engine.inputs.fields import Choice, Flag, Group
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.members.common.cage.inputs import RECTANGULAR, CageInputs
from designs.engine.members.common.fields import factored_field

COMPRESSION = "Compression is positive."
ACROSS_H = "Bending across the depth h, at the end where it is larger."
ACROSS_B = "Bending across the width b, at the end where it is larger."
CURVATURES = {"single": "Single", "double": "Double"}
SAME = "as about x"
BRACING_Y = ("lu_y", "k_y", "M1_over_M2_y", "curvature_y")


class ColumnInputs(CageInputs):
    height = Quantity(
        "Height, floor to floor",
        SPAN,
        symbol="H",
        primary=True,
        low="1 ft",
        high="300 ft",
        help="For the column's own weight and its quantities.",
    ).optional("own weight not added")

    P = ServiceLoads("axial force", FORCE, primary="D L", hint=COMPRESSION)
    Pu = factored_field("Factored axial force", "P_u", FORCE, COMPRESSION, primary=True)
    Mx = ServiceLoads("moment about x", MOMENT, symbol="M_x,{}", primary="D L", hint=ACROSS_H)
    Mux = factored_field("Factored moment about x", "M_ux", MOMENT, ACROSS_H, primary=True)
    My = ServiceLoads("moment about y", MOMENT, symbol="M_y,{}", primary="D L", hint=ACROSS_B)
    Muy = factored_field("Factored moment about y", "M_uy", MOMENT, ACROSS_B, primary=True)
    self_weight = Flag(
        "Add own weight",
        group=Group.LOADS,
        default="true",
        help="To the dead load, where the height and service loads are given.",
    )

    lu = Quantity(
        "Unsupported length",
        SPAN,
        symbol="ell_u",
        group=Group.SLENDERNESS,
        primary=True,
        low="1 ft",
        high="300 ft",
    ).optional("taken as short")
    k = Quantity(
        "Effective length factor",
        NUMBER,
        symbol="k",
        group=Group.SLENDERNESS,
        default="1",
        low="0.5",
        high="20",
    )
    M1_over_M2 = Quantity(
        "Smaller end moment over larger",
        NUMBER,
        symbol="M_1/M_2",
        group=Group.SLENDERNESS,
        default="1",
        low="0",
        high="1",
        help="Without a sign: the curvature gives that. Use 1 if loaded between the ends.",
    )
    curvature = Choice("Curvature", CURVATURES, group=Group.SLENDERNESS, default="single")
    beta_dns = Quantity(
        "Sustained share of the load",
        NUMBER,
        symbol="beta_dns",
        group=Group.SLENDERNESS,
        low="0",
        high="1",
    ).optional("the dead share, at least 0.6")
    stiffness = Choice(
        "Stiffness",
        {"0.4EcIg": "0.4 Ec Ig", "0.2EcIg+EsIse": "0.2 Ec Ig + Es Ise"},
        group=Group.SLENDERNESS,
        default="0.4EcIg",
    )
    sway = Flag(
        "In a sway frame",
        group=Group.SLENDERNESS,
        default="false",
        help="A slender column in a sway frame is outside this calculation.",
    )
    lu_y = Quantity(
        "Unsupported length about y",
        SPAN,
        symbol="ell_u,y",
        group=Group.SLENDERNESS,
        shown_when=RECTANGULAR,
        low="1 ft",
        high="300 ft",
    ).optional(SAME)
    k_y = Quantity(
        "Effective length factor about y",
        NUMBER,
        symbol="k_y",
        group=Group.SLENDERNESS,
        shown_when=RECTANGULAR,
        low="0.5",
        high="20",
    ).optional(SAME)
    M1_over_M2_y = Quantity(
        "Smaller end moment over larger, about y",
        NUMBER,
        symbol="M_1y/M_2y",
        group=Group.SLENDERNESS,
        shown_when=RECTANGULAR,
        low="0",
        high="1",
    ).optional(SAME)
    curvature_y = Choice(
        "Curvature about y", CURVATURES, group=Group.SLENDERNESS, shown_when=RECTANGULAR
    ).optional(SAME)

    def validate(self, code: Edition) -> None:
        super().validate(code)
        for effect, factored in (("P", "Pu"), ("Mx", "Mux"), ("My", "Muy")):
            for case in getattr(self, effect):
                self.refuse_both(f"{effect}_{case}", factored)
        if self.lu_y and not self.lu:
            raise InputError(lu="Give the length about x as well.")
