"""The greatest effect of a set of load combinations, by superposition.

The permanent case always acts. Every other effect acts just where it makes matters worse.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

from designs.engine.mechanics.piecewise import Piecewise

Factors = Mapping[str, float]
PERMANENT = "D"


def outermost(combinations: Sequence[Factors]) -> list[int]:
    """The indices of the combinations that no other reaches by leaving out or easing a load."""

    def covers(wide: Factors, narrow: Factors) -> bool:
        return wide.get(PERMANENT) == narrow.get(PERMANENT) and all(
            wide.get(case, 0.0) / factor >= 1 for case, factor in narrow.items()
        )

    kept: list[int] = []
    by_reach = sorted(enumerate(combinations), key=lambda pair: -sum(map(abs, pair[1].values())))
    for index, factors in by_reach:
        if not any(covers(combinations[other], factors) for other in kept):
            kept.append(index)
    return sorted(kept)


def envelope(
    length: float, effects: Iterable[tuple[str, Piecewise]], combinations: Sequence[Factors]
) -> tuple[Piecewise, Piecewise]:
    """The greatest value at every point, and the greatest of the opposite sign."""
    zero = Piecewise.line(length)
    up: dict[str, Piecewise] = {}
    whole: dict[str, Piecewise] = {}
    for case, diagram in effects:
        part = diagram if case == PERMANENT else diagram.positive()
        up[case] = up[case].plus(part) if case in up else part
        whole[case] = whole[case].plus(diagram) if case in whole else diagram
    down = {
        case: whole[case].scaled(-1.0) if case == PERMANENT else up[case].plus(whole[case], -1.0)
        for case in whole
    }

    def side(along: Mapping[str, Piecewise], against: Mapping[str, Piecewise]) -> Piecewise:
        sums = []
        for factors in combinations:
            total = zero
            for case, factor in factors.items():
                if case in along:
                    total = total.plus((along if factor > 0 else against)[case], abs(factor))
            sums.append(total)
        return reduce(Piecewise.greater, sums)

    return side(up, down), side(down, up)


@dataclass(frozen=True, slots=True)
class Worst:
    value: float
    combination: int  # its index
    acting: list[int]  # the indices of the effects


def worst(effects: Sequence[tuple[str, float]], combinations: Sequence[Factors]) -> Worst:
    """The envelope at one point, and what makes it."""
    noise = 1e-9 * max((abs(value) for _, value in effects), default=0.0)
    found = []
    for index, factors in enumerate(combinations):
        acting = [
            number
            for number, (case, value) in enumerate(effects)
            if case == PERMANENT or factors.get(case, 0.0) * value > noise
        ]
        total = sum(factors[effects[number][0]] * effects[number][1] for number in acting)
        found.append(Worst(total, index, acting))
    return max(found, key=lambda each: each.value)
