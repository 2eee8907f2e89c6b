"""A beam of one span or several, designed along its length."""

from designs.engine.kind import Kind
from designs.engine.members.beam.inputs import BeamInputs
from designs.engine.members.beam.work import work

KIND = Kind(
    name="beam",
    title="Beam",
    description="From spans and loads: moments, bars, stirrups, deflection and reactions.",
    position=20,
    inputs=BeamInputs,
    work=work,
    examples=(
        {
            "spans": ["20 ft"],
            "b": "12 in",
            "h": "22 in",
            "w_D": "1 kip/ft",
            "w_L": "1.2 kip/ft",
            "fc": "4000 psi",
            "fy": "60 ksi",
        },
        {
            "spans": ["6 m"],
            "b": "300 mm",
            "h": "550 mm",
            "w_D": "15 kN/m",
            "w_L": "18 kN/m",
            "fc": "28 MPa",
            "fy": "420 MPa",
        },
    ),
)
