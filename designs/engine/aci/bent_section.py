"""A section as the rules of flexure see it: every depth is from its compression face."""

from dataclasses import dataclass

from designs.engine.calc.terms import Term, Value


@dataclass(frozen=True, slots=True)
class SteelLayer:
    area: Value
    depth: Value


@dataclass(frozen=True, slots=True)
class Flange:
    bf: Value
    hf: Value


@dataclass(frozen=True, slots=True)
class BentSection:
    b: Value  # of the web
    h: Value
    d: Value
    dt: Value  # the same object as d where they are one
    As: Value | None = None  # None until the tension steel is known
    tension: tuple[SteelLayer, ...] = ()  # the outermost first
    compression: tuple[SteelLayer, ...] = ()
    d_prime: Term | None = None  # a formula, if not yet printed; None where no such steel can go
    flange: Flange | None = None  # only one that is in compression

    @classmethod
    def rectangle(cls, b: Value, h: Value, d: Value, As: Value | None = None) -> "BentSection":
        """One layer of tension steel, as in a slab or footing."""
        return cls(b, h, d, d, As, (SteelLayer(As, d),) if As else ())


@dataclass(frozen=True, slots=True)
class Axial:
    """A factored axial force, compression positive, and the depth of the centroid it acts at."""

    Nu: Value
    y_g: Value
