"""What the user has said of a schedule."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from designs.engine.aci.edition import Edition

SKIP = "skip"  # in place of a sheet's kind


@dataclass(frozen=True)
class Choices:
    code: Edition | None = None  # gives the units of bare numbers in rows that name no code
    kind: str = ""  # of rows that name none
    kinds: Mapping[str, str] = field(default_factory=dict)  # the same by sheet, or SKIP
    # By a column's label, or "sheet!label": the header that it stands for, or "" to ignore it.
    mapping: Mapping[str, str] = field(default_factory=dict)
