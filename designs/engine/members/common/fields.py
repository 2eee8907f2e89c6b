"""Fields that several kinds declare alike."""

from designs.engine.calc.measures import LENGTH, Measure
from designs.engine.calc.terms import Value
from designs.engine.inputs.fields import Field, Group
from designs.engine.inputs.quantity_fields import Quantity


def factored_field(
    label: str, symbol: str, measure: Measure, hint: str = "", *, primary: bool = False
) -> Field[Value | None]:
    return Quantity(
        label, measure, symbol=symbol, group=Group.LOADS, signed=True, primary=primary, help=hint
    ).optional("from service loads, or none")


def size_step_field(
    label: str = "Round sizes up to", default: tuple[str, str] = ("1 in", "50 mm")
) -> Quantity:
    return Quantity(
        label, LENGTH, symbol="Delta", group=Group.SIZING, default=default, low="1 mm", high="2 ft"
    )
