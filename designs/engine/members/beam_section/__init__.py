"""A beam's cross-section under given forces."""

from designs.engine.kind import Kind
from designs.engine.members.beam_section.inputs import BeamSectionInputs
from designs.engine.members.beam_section.work import work

KIND = Kind(
    name="beam_section",
    title="Beam section",
    description="One cross-section under given moment, shear, torsion and axial force.",
    position=10,
    inputs=BeamSectionInputs,
    work=work,
    examples=(
        {
            "b": "12 in",
            "h": "20 in",
            "M_D": "56 kip·ft",
            "M_L": "35 kip·ft",
            "fc": "4000 psi",
            "fy": "60 ksi",
        },
        {
            "b": "300 mm",
            "h": "500 mm",
            "M_D": "75 kN·m",
            "M_L": "50 kN·m",
            "fc": "28 MPa",
            "fy": "420 MPa",
        },
    ),
)
