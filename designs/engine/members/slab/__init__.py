"""A solid one-way slab, worked on a strip one foot or one metre wide."""

from designs.engine.kind import Kind
from designs.engine.members.slab.inputs import SlabInputs
from designs.engine.members.slab.work import work

KIND = Kind(
    name="slab",
    title="One-way slab",
    description="From spans and pressures: thickness, bars, shear, deflection and reactions.",
    position=30,
    inputs=SlabInputs,
    work=work,
    examples=(
        {"spans": ["12 ft"], "q_D": "20 psf", "q_L": "100 psf", "fc": "4000 psi", "fy": "60 ksi"},
        {"spans": ["3.6 m"], "q_D": "1 kPa", "q_L": "4.8 kPa", "fc": "28 MPa", "fy": "420 MPa"},
    ),
)
