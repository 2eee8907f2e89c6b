"""A rectangular beam by working stress."""

from designs.engine.kind import Kind
from designs.engine.members.wsd_beam.inputs import WsdBeamInputs
from designs.engine.members.wsd_beam.work import work

KIND = Kind(
    name="wsd_beam",
    title="Working-stress beam",
    description="A rectangular beam by the older method, for existing structures and teaching.",
    position=90,
    inputs=WsdBeamInputs,
    work=work,
    examples=(
        {
            "b": "12 in",
            "h": "24 in",
            "span": "22 ft",
            "w_D": "0.4 kip/ft",
            "w_L": "0.7 kip/ft",
            "fc": "4000 psi",
            "fy": "60 ksi",
        },
        {
            "b": "300 mm",
            "h": "600 mm",
            "span": "6.5 m",
            "w_D": "6 kN/m",
            "w_L": "10 kN/m",
            "fc": "28 MPa",
            "fy": "420 MPa",
        },
    ),
)
