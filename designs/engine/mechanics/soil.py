"""Pressure under a rigid rectangular base, from soil that takes no tension."""

from dataclasses import dataclass

from designs.engine.calc.numbers import at_least, at_most


def is_supported(P: float, M: float, L: float) -> bool:
    """Whether the load presses down, with its resultant inside the base."""
    return P > 0 and not at_least(abs(M) / P, L / 2)


@dataclass(frozen=True, slots=True)
class SoilPressure:
    """It falls in a straight line along L. Distances are from the edge where it is greatest."""

    q_max: float
    q_min: float
    contact: float  # the length that bears

    @classmethod
    def under(cls, P: float, M: float, B: float, L: float) -> "SoilPressure":
        """For a load that is supported."""
        e = abs(M) / P
        if at_most(e, L / 6):
            mean = P / (B * L)
            return cls(mean * (1 + 6 * e / L), max(mean * (1 - 6 * e / L), 0.0), L)
        contact = 3 * (L / 2 - e)
        return cls(2 * P / (B * contact), 0.0, contact)

    def at(self, x: float) -> float:
        return max(self.q_max - (self.q_max - self.q_min) * x / self.contact, 0.0)

    def force(self, x: float) -> float:
        """On a unit width, between the edge and x."""
        loaded = min(x, self.contact)
        return (self.q_max + self.at(loaded)) / 2 * loaded

    def moment(self, x: float) -> float:
        """Of that force, about x."""
        loaded = min(x, self.contact)
        return (2 * self.q_max + self.at(loaded)) * loaded**2 / 6 + self.force(x) * (x - loaded)
