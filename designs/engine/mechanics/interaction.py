"""The interaction surface of a column section: a point on it, and curves through it.

A `direction` is that of the moment, atan(My/Mx), from 0 to π/2. It is not the neutral axis's
angle, which is solved for.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from designs.engine.calc.numbers import at_most
from designs.engine.mechanics.column_section import ColumnSection, State

ROUGH, FINE = 5e-4, 1e-9
CLOSE = 0.1
# The neutral axis is sought as c/(c + dt), which runs from pure tension to uniform compression.
SHALLOWEST, DEEPEST = 1e-7, 0.999
CURVE_DEPTHS = (0.02, 0.06, 0.1, 0.15, 0.2, 0.26, 0.32, 0.44, 0.52, 0.68, 0.77, 0.86, 0.95, 1.05)
CURVE_DEPTHS_BEYOND = (1.15, 1.25, 1.4, 1.6, 2.0, 3.0, 8.0)
CONTOUR_STEPS = 12


def rise_to_zero(
    function: Callable[[float], float],
    x: float,
    slope: float,
    limits: tuple[float, float],
    tolerance: float,
) -> tuple[float, float]:
    """Where a rising function crosses zero, and its slope there, by secants from a guess of both.

    Without a crossing it ends at a limit or a step. The last call is always at the point returned.
    """
    low, high = limits
    below = above = False
    y = function(x)
    for attempt in range(200):
        if y < 0:
            low, below = x, True
        else:
            high, above = x, True
        if abs(y) <= tolerance or high - low <= tolerance**2:
            break
        step = x - y / slope
        if below and above and (not low < step < high or (attempt > 5 and attempt % 2)):
            step = (low + high) / 2
        step = min(max(step, low), high)
        if step == x:
            break
        y, last = function(step), y
        secant = (y - last) / (step - x)
        x, slope = step, secant if secant > 0 else slope / 4
    return x, slope


class Surface:
    """Design strength, where `phi` of the net tensile strain changes between two `strains`."""

    def __init__(
        self, section: ColumnSection, phi: Callable[[float], float], strains: tuple[float, float]
    ) -> None:
        self.section, self._phi = section, phi
        stresses = section.stresses
        self.bends = [stresses.eps_cu / (stresses.eps_cu + strain) for strain in sorted(strains)]
        self.scale = stresses.block * section.outline.area + stresses.fy * section.steel_area
        self._found: dict[tuple[float, float], State | None] = {}
        self._starts: dict[tuple[float, float], tuple[State, _Meridian]] = {}

    def eps_t(self, state: State) -> float:
        return self.section.stresses.eps_cu * (state.dt - state.c) / state.c

    def phi(self, state: State) -> float:
        return self._phi(self.eps_t(state))

    def design_moment(self, state: State | None) -> float:
        return self.phi(state) * math.hypot(state.Mx, state.My) if state else 0.0

    def at_load(self, Pu: float, direction: float) -> State | None:
        """The weakest state with φPn = Pu and its moment in this direction, if there is any."""
        if (Pu, direction) not in self._found:
            self._found[Pu, direction] = self._weakest(Pu, *self._start(Pu, direction))
        return self._found[Pu, direction]

    def carries(self, Pu: float, direction: float, moment: float) -> bool:
        """For searches: it solves exactly only where the answer is close."""
        rough = self._start(Pu, direction)[0]
        settled = abs(self._excess(rough, Pu)) <= ROUGH
        if settled and abs(self.design_moment(rough) - moment) > CLOSE * moment:
            return self.design_moment(rough) > moment
        return at_most(moment, self.design_moment(self.at_load(Pu, direction)))

    def curve(self, direction: float) -> list[State]:
        """From near pure tension to near uniform compression, for drawing."""
        meridian = _Meridian(self.section, direction)
        depths = sorted((*CURVE_DEPTHS, *CURVE_DEPTHS_BEYOND, *self.bends))
        return [meridian.state(depth, None, 10 * ROUGH) for depth in depths]

    def contour(self, Pu: float) -> list[State]:
        """States at φPn = Pu, from bending across h to bending across b, for drawing."""
        outline = self.section.outline
        turns = (math.pi / 2 * step / CONTOUR_STEPS for step in range(CONTOUR_STEPS + 1))
        angles = (math.atan2(outline.h * math.sin(t), outline.b * math.cos(t)) for t in turns)
        return [self._rough(Pu, _Meridian(self.section, theta, fixed=True)) for theta in angles]

    def _excess(self, state: State, Pu: float) -> float:
        return (self.phi(state) * state.P - Pu) / self.scale

    def _solve(
        self,
        Pu: float,
        meridian: "_Meridian",
        start: State,
        inside: frozenset[int] | None,
        limits: tuple[float, float] = (SHALLOWEST, DEEPEST),
    ) -> State:
        tolerance = ROUGH if inside is None else FINE
        guess, state = start.c / (start.c + start.dt), start

        def excess(share: float) -> float:
            nonlocal state
            if inside is not None or share != guess:
                state = meridian.state(share / (1 - share), inside, tolerance)
            return self._excess(state, Pu)

        meridian.rise = rise_to_zero(excess, guess, meridian.rise, limits, tolerance)[1]
        return state

    def _rough(self, Pu: float, meridian: "_Meridian") -> State:
        """Where φ falls faster than Pn rises there are several roots: the deepest is weakest."""
        high = DEEPEST
        for depth in (self.bends[0], sum(self.bends) / 2, self.bends[1]):
            state, share = meridian.state(depth, None, ROUGH), depth / (1 + depth)
            if self._excess(state, Pu) <= 0:
                return self._solve(Pu, meridian, state, None, (share, high))
            high = share
        return self._solve(Pu, meridian, state, None, (SHALLOWEST, high))

    def _start(self, Pu: float, direction: float) -> tuple[State, "_Meridian"]:
        if (Pu, direction) not in self._starts:
            meridian = _Meridian(self.section, direction)
            self._starts[Pu, direction] = self._rough(Pu, meridian), meridian
        return self._starts[Pu, direction]

    def _weakest(self, Pu: float, start: State, meridian: "_Meridian") -> State | None:
        """A bar at the block's edge gives a root on each side of it, so both are tried.

        Under a slanting axis it may instead give none, and then the nearest state serves.
        """
        waiting = [start.inside]
        tried: set[frozenset[int]] = set()
        exact: list[State] = []
        near: list[State] = []
        while waiting and len(tried) < 6:
            inside = waiting.pop()
            if inside in tried:
                continue
            tried.add(inside)
            state = self._solve(Pu, meridian, start, inside)
            within, others = self._displacing(state)
            waiting += [*others, within]
            if abs(self._excess(state, Pu)) < 1e-7 and meridian.holds(state):
                if within == inside:
                    exact.append(state)
                elif self._at_edge(state, within ^ inside):
                    near.append(state)
        return min(exact or near, key=self.design_moment, default=None)

    def _at_edge(self, state: State, bars: frozenset[int]) -> bool:
        a, depths = self.section.stresses.beta1 * state.c, self.section.depths(state.theta)
        return all(abs(depths[i] - a) < CLOSE * a for i in bars)

    def _displacing(self, state: State) -> tuple[frozenset[int], list[frozenset[int]]]:
        """The bars inside the block, and the same with a row at its edge taken the other way."""
        section = self.section
        if not section.stresses.displaced:
            return state.inside, []
        a, depths = section.stresses.beta1 * state.c, section.depths(state.theta)
        within = frozenset(i for i, depth in enumerate(depths) if depth < a)
        nearest = min(depths, key=lambda depth: abs(depth - a))
        row = {i for i, depth in enumerate(depths) if abs(depth - nearest) < 1e-6 * state.dt}
        row_area = sum(section.spots[i].area for i in row)
        # The block's edge moves by about the depth of concrete that the row displaces.
        if abs(nearest - a) * section.block(state).area > 3 * row_area * a:
            return within, []
        return within, [within ^ row]


class _Meridian:
    """The states whose moment lies in one direction. Each search starts where the last ended."""

    def __init__(self, section: ColumnSection, direction: float, *, fixed: bool = False) -> None:
        self.section, self.direction = section, direction
        outline = section.outline
        self.fixed = fixed or direction in (0, math.pi / 2)
        self.theta = direction
        if not self.fixed:
            self.theta = math.atan(math.tan(direction) * (outline.h / outline.b) ** 2)
        self.turn, self.rise = 1.0, 1.5  # slopes: direction on θ, and force on depth

    def _miss(self, state: State) -> float:
        return math.atan2(state.My, state.Mx) - self.direction

    def holds(self, state: State) -> bool:
        return abs(self._miss(state)) < 1e-5

    def state(self, c_over_dt: float, inside: frozenset[int] | None, tolerance: float) -> State:
        if self.fixed:
            return self.section.state(self.theta, c_over_dt, inside)
        states = []

        def miss(theta: float) -> float:
            states.append(self.section.state(theta, c_over_dt, inside))
            return self._miss(states[-1])

        # Bars fixed as inside may be lopsided, which can carry the axis just past a face.
        slack = 0.0 if inside is None else 0.3
        limits = -slack, math.pi / 2 + slack
        start = min(max(self.theta, limits[0]), limits[1])
        self.theta, self.turn = rise_to_zero(miss, start, self.turn, limits, tolerance)
        return states[-1]


def capped(points: Sequence[tuple[float, float]], cap: float) -> list[tuple[float, float]]:
    """A rising curve of (M, P), cut off level at P = cap."""
    kept = [points[0]]
    for (M0, P0), (M1, P1) in pairwise(points):
        if cap <= P1:
            return [*kept, (M0 + (M1 - M0) * (cap - P0) / (P1 - P0), cap), (0.0, cap)]
        kept.append((M1, P1))
    return kept
