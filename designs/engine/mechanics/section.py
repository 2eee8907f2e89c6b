"""Equilibrium of a rectangular or flanged section under a rectangular stress block.

Depths are from the compression face. Compression is positive.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from designs.engine.mechanics.roots import find_root


@dataclass(slots=True)
class UltimateSection:
    b: float
    h: float
    overhang: float  # the width of a compression flange beyond the web
    hf: float
    steel: Sequence[tuple[float, float]]  # area and depth
    block_stress: float
    beta1: float
    eps_cu: float
    fy: float
    Es: float
    displaced_concrete: bool

    def steel_stress(self, c: float, depth: float) -> float:
        stress, fy = self.Es * self.eps_cu * (c - depth) / c, self.fy
        return -fy if stress <= -fy else min(fy, stress)

    def displaces(self, c: float, depth: float) -> bool:
        return self.displaced_concrete and depth < self.beta1 * c

    def forces(self, c: float) -> tuple[float, float]:
        """The net compression, and the moment of all forces about the compression face."""
        a = self.beta1 * c
        a = min(a, self.h)  # a root is sought here, and `min` is slow
        in_flange = min(a, self.hf)
        web = self.block_stress * self.b * a
        flange = self.block_stress * self.overhang * in_flange
        force, moment = web + flange, -(web * a + flange * in_flange) / 2
        for area, depth in self.steel:
            stress = self.steel_stress(c, depth)
            if self.displaces(c, depth):
                stress -= self.block_stress
            force += area * stress
            moment -= area * stress * depth
        return force, moment

    def neutral_axis(self, axial: Callable[[float], float]) -> float | None:
        """The depth c at which the section carries `axial(c)`, or None if there is none.

        The net force drops as the block swallows a bar, so there can be two: the weaker counts.
        """

        def excess(c: float) -> float:
            return self.forces(c)[0] - axial(c)

        drops = {depth / self.beta1 for _, depth in self.steel if depth > 0}
        edges = sorted({1e-9 * self.h, *drops, 10 * self.h})
        stretches = [(low * (1 + 1e-12), high * (1 - 1e-12)) for low, high in pairwise(edges)]
        roots = [
            find_root(excess, low, high)
            for low, high in stretches
            if low < high and excess(low) <= 0 <= excess(high)
        ]
        if len(roots) == 1:
            return roots[0]
        return min(roots, key=lambda c: self.forces(c)[1], default=None)
