"""Anchorage, laps, hooks and cover for one bar."""

from designs.engine.kind import Kind
from designs.engine.members.development.inputs import DevelopmentInputs
from designs.engine.members.development.work import work

KIND = Kind(
    name="development",
    title="Development and laps",
    description="Straight, hooked and lap lengths of one bar, with its bends and cover.",
    position=60,
    inputs=DevelopmentInputs,
    work=work,
    examples=(
        {"bar": "#6", "cover": "2 in", "clear_spacing": "3 in", "fc": "4000 psi", "fy": "60 ksi"},
        {"bar": "Ø20", "cover": "50 mm", "clear_spacing": "75 mm", "fc": "28 MPa", "fy": "420 MPa"},
    ),
)
