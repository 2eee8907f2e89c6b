"""Reinforcing bars and their arrangements. Lengths and areas are in the system's base units."""

import math
from dataclasses import dataclass
from functools import cache

from designs.engine.calc.measures import System
from designs.engine.calc.numbers import number_text

# ASTM A615 by size: diameter (in), area (in²), then the same bar in A615M: size, mm, mm², kg/m.
A615 = {
    3: (0.375, 0.11, 10, 9.5, 71, 0.560),
    4: (0.500, 0.20, 13, 12.7, 129, 0.994),
    5: (0.625, 0.31, 16, 15.9, 199, 1.552),
    6: (0.750, 0.44, 19, 19.1, 284, 2.235),
    7: (0.875, 0.60, 22, 22.2, 387, 3.042),
    8: (1.000, 0.79, 25, 25.4, 510, 3.973),
    9: (1.128, 1.00, 29, 28.7, 645, 5.060),
    10: (1.270, 1.27, 32, 32.3, 819, 6.404),
    11: (1.410, 1.56, 36, 35.8, 1006, 7.907),
    14: (1.693, 2.25, 43, 43.0, 1452, 11.38),
    18: (2.257, 4.00, 57, 57.3, 2581, 20.24),
}
SOFT_METRIC = {row[2]: size for size, row in A615.items()}
STOCKED_DIAMETERS = (10, 12, 16, 20, 25, 28, 32, 36)
STEEL_DENSITY = 7850  # kg/m³
MM_PER_INCH = 25.4


@dataclass(frozen=True, slots=True)
class Bar:
    name: str  # "#8", "Ø25" or "No. 25"
    db: float
    Ab: float
    group: int  # the inch-pound size whose rules it follows: the next larger, if between two
    kg_per_m: float

    def __str__(self) -> str:
        return self.name

    def __hash__(self) -> int:
        return hash(self.name)


@cache
def inch_bar(size: int, system: System) -> Bar:
    db, Ab, *_, kg_per_m = A615[size]
    scale = 1 if system is System.US else MM_PER_INCH
    return Bar(f"#{size}", db * scale, Ab * scale**2, size, kg_per_m)


@cache
def soft_metric_bar(size: int, system: System) -> Bar:
    group = SOFT_METRIC[size]
    *_, db, Ab, kg_per_m = A615[group]
    scale = MM_PER_INCH if system is System.US else 1
    return Bar(f"No. {size}", db / scale, Ab / scale**2, group, kg_per_m)


@cache
def metric_bar(diameter: float, system: System) -> Bar:
    group = next((size for soft, size in SOFT_METRIC.items() if soft >= diameter), max(A615))
    area = math.pi * diameter**2 / 4
    scale = MM_PER_INCH if system is System.US else 1
    kg_per_m = area * 1e-6 * STEEL_DENSITY
    return Bar(f"Ø{diameter:g}", diameter / scale, area / scale**2, group, kg_per_m)


def stocked_bars(system: System) -> list[Bar]:
    """The sizes from which a design chooses, smallest first."""
    if system is System.US:
        return [inch_bar(size, system) for size in range(3, 12)]
    return [metric_bar(diameter, system) for diameter in STOCKED_DIAMETERS]


def size_series(bar: Bar, system: System) -> list[Bar]:
    """The usual sizes that are named as this bar is, smallest first."""
    if bar.name.startswith("#"):
        return [inch_bar(size, system) for size in A615]
    if bar.name.startswith("No."):
        return [soft_metric_bar(size, system) for size in SOFT_METRIC]
    return [metric_bar(diameter, system) for diameter in (*STOCKED_DIAMETERS, 40)]


@dataclass(frozen=True, slots=True)
class Layer:
    """Bars side by side, as counts of each size."""

    groups: tuple[tuple[int, Bar], ...]

    @property
    def count(self) -> int:
        groups = self.groups  # nearly always one, and a search asks often
        return groups[0][0] if len(groups) == 1 else sum(count for count, _ in groups)

    @property
    def area(self) -> float:
        return sum(count * bar.Ab for count, bar in self.groups)

    @property
    def largest(self) -> Bar:
        if len(self.groups) == 1:
            return self.groups[0][1]
        return max((bar for _, bar in self.groups), key=lambda bar: bar.db)

    def __str__(self) -> str:
        return " + ".join(f"{count}-{bar}" for count, bar in self.groups)


@dataclass(frozen=True, slots=True)
class Bars:
    """Layers of bars, the one nearest the face first."""

    layers: tuple[Layer, ...]

    @classmethod
    def of(cls, bar: Bar, *counts: int) -> "Bars":
        """One size, with so many in each layer."""
        return cls(tuple(Layer(((count, bar),)) for count in counts))

    @property
    def groups(self) -> list[tuple[int, Bar]]:
        return [group for layer in self.layers for group in layer.groups]

    @property
    def count(self) -> int:
        return sum(layer.count for layer in self.layers)

    @property
    def area(self) -> float:
        return sum(layer.area for layer in self.layers)

    @property
    def largest(self) -> Bar:
        if len(self.layers) == 1:
            return self.layers[0].largest
        return max((bar for _, bar in self.groups), key=lambda bar: bar.db)

    @property
    def smallest(self) -> Bar:
        return min((bar for _, bar in self.groups), key=lambda bar: bar.db)

    def __str__(self) -> str:
        return " / ".join(map(str, self.layers))


@dataclass(frozen=True, slots=True)
class SpacedBars:
    bar: Bar
    spacing: float
    system: System

    def __str__(self) -> str:
        unit = "in" if self.system is System.US else "mm"
        return f"{self.bar} @ {number_text(self.spacing, 6)} {unit}"
