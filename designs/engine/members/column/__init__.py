"""A column under axial load and bending about either axis or both."""

from designs.engine.kind import Kind
from designs.engine.members.column.inputs import ColumnInputs
from designs.engine.members.column.work import work

KIND = Kind(
    name="column",
    title="Column",
    description="Tied or spiral, under axial load and bending about one axis or both.",
    position=40,
    inputs=ColumnInputs,
    work=work,
    examples=(
        {
            "b": "16 in",
            "h": "16 in",
            "P_D": "180 kip",
            "P_L": "120 kip",
            "Mx_D": "40 kip·ft",
            "Mx_L": "45 kip·ft",
            "fc": "4000 psi",
            "fy": "60 ksi",
        },
        {
            "b": "400 mm",
            "h": "400 mm",
            "P_D": "800 kN",
            "P_L": "500 kN",
            "Mx_D": "55 kN·m",
            "Mx_L": "60 kN·m",
            "fc": "28 MPa",
            "fy": "420 MPa",
        },
    ),
)
