"""Where the steel lies: the depths that follow from the cover and the bars, or were given."""

from dataclasses import dataclass

from designs.engine.aci.bent_section import BentSection, SteelLayer
from designs.engine.aci.detailing import LEAST_GAP
from designs.engine.aci.edition import Edition
from designs.engine.calc.measures import AREA, LENGTH
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, per, total
from designs.engine.inputs.errors import InputError
from designs.engine.members.common.section.frame import Frame
from designs.engine.rebar import Bar, Bars, Layer

FaceSteel = Bars | Value | None  # bars, an area, or nothing


@dataclass(frozen=True, slots=True)
class Steel:
    tension: FaceSteel
    compression: FaceSteel
    bar: Bar  # the size from which depths are taken where there are no bars
    compression_bar: Bar
    spread: bool = False  # designed top bars that would crowd the web lie in the flange

    @property
    def largest(self) -> Bar:
        """At either face: the size that settles the cover."""
        sizes = [self.tension.largest if isinstance(self.tension, Bars) else self.bar]
        sizes += [self.compression.largest] if isinstance(self.compression, Bars) else []
        return max(sizes, key=lambda bar: bar.db)


@dataclass(frozen=True, slots=True)
class Placed:
    """A section with its steel, bent one way."""

    frame: Frame
    steel: Steel
    hogging: bool
    section: BentSection
    diameters: dict[Bar, Value]  # as printed
    As_prime: Value | None


def place(
    sheet: Sheet, code: Edition, frame: Frame, steel: Steel, *, hogging: bool = False
) -> Placed:
    """Print the bars' sizes, areas and depths. Raises InputError if they cannot be inside."""
    placer = _Placer(sheet, code, frame)
    areas, As = placer.areas(steel.tension, "")
    h, d, dt, depths = placer.tension_depths(steel, areas)
    areas_prime, As_prime = placer.areas(steel.compression, "'")
    d_prime, depths_prime = placer.compression_depths(steel, areas_prime)
    flange = frame.flange
    if flange and flange.hf.value >= h.value:
        raise InputError(hf=f"This must be less than h, which is {h.text}.")
    if min(depth.value for depth in (d, *depths)) <= 0:
        name = "d" if frame.given.d else "h"
        raise InputError(**{name: "This depth leaves no room for the bars inside the cover."})
    if As_prime and max(depth.value for depth in depths_prime) >= d.value:
        name = "d_prime" if frame.given.d_prime else "h"
        raise InputError(**{name: "The compression steel would lie beyond the tension steel."})
    section = BentSection(
        frame.b,
        h,
        d,
        dt,
        As,
        tuple(map(SteelLayer, areas, depths)),
        tuple(map(SteelLayer, areas_prime, depths_prime)),
        d_prime,
        None if hogging else flange,
    )
    sheet.results |= {"b": frame.b, "h": h, "d": d, "dt": dt}
    return Placed(frame, steel, hogging, section, placer.diameters, As_prime)


def turn_over(sheet: Sheet, placed: Placed) -> Placed:
    """The same steel under a moment of the other sign. It needs compression steel."""
    section, steel, h = placed.section, placed.steel, placed.section.h

    def mirrored(layers: tuple[SteelLayer, ...], mark: str, which: str) -> tuple[SteelLayer, ...]:
        return tuple(
            SteelLayer(
                layer.area,
                sheet.let(
                    f"d{mark}_r{number if len(layers) > 1 else ''}",
                    f"Depth to ${layer.area.symbol}$, now in {which}",
                    h - layer.depth,
                ),
            )
            for number, layer in enumerate(layers, start=1)
        )

    tension = mirrored(section.compression, "", "tension")
    compression = mirrored(section.tension, "'", "compression")
    d = dt = tension[0].depth
    if len(tension) > 1:
        assert section.d_prime is not None
        d = sheet.let("d_r", "Effective depth", h - section.d_prime)
    d_prime = compression[0].depth if len(compression) == 1 else h - section.d
    flange = placed.frame.flange if placed.hogging else None
    turned = BentSection(
        section.b, h, d, dt, placed.As_prime, tension, compression, d_prime, flange
    )
    swapped = Steel(steel.compression, steel.tension, steel.compression_bar, steel.bar)
    return Placed(placed.frame, swapped, not placed.hogging, turned, placed.diameters, section.As)


def describe_size(placed: Placed) -> str:
    """Such as "12 × 20 in T"."""
    size, shape = f"{placed.section.b.number()} × {placed.section.h.text}", placed.frame.given.shape
    return size if shape == "rectangular" else f"{size} {shape}"


def describe_flange(placed: Placed) -> dict[str, str]:
    """For a drafter's schedule."""
    given = placed.frame.given
    sizes = {"Flange thickness": given.hf, "Effective flange width": given.bf}
    return {heading: size.text for heading, size in sizes.items() if size}


def face_text(steel: FaceSteel) -> str:
    if steel is None:
        return ""
    return str(steel) if isinstance(steel, Bars) else steel.text


class _Placer:
    def __init__(self, sheet: Sheet, code: Edition, frame: Frame) -> None:
        self.sheet, self.frame, self.given = sheet, frame, frame.given
        self.gap, self.inset = code[LEAST_GAP], frame.shell.inset
        self.diameters: dict[Bar, Value] = {}
        self.bar_areas: dict[Bar, Value] = {}

    def db(self, bar: Bar, *, assumed: bool = False) -> Value:
        """The diameter, printed the first time that it is used."""
        if bar not in self.diameters:
            index = len(self.diameters) + 1 if self.diameters else ""
            self.diameters[bar] = self.sheet.state(
                self.sheet.value(f"d_b{index}", bar.db, LENGTH),
                f"Diameter of {bar} bar",
                role="default" if assumed and not self.given.bar else "worked",
            )
        return self.diameters[bar]

    def Ab(self, bar: Bar) -> Value:
        if bar not in self.bar_areas:
            area = self.sheet.value(self.db(bar).symbol.replace("d", "A"), bar.Ab, AREA)
            self.bar_areas[bar] = self.sheet.state(area, f"Area of {bar} bar")
        return self.bar_areas[bar]

    def areas(self, steel: FaceSteel, prime: str) -> tuple[list[Value], Value | None]:
        """Of each layer, and in all."""
        description = f"Area of {'compression' if prime else 'tension'} steel"
        if steel is None:
            return [], None
        if isinstance(steel, Value):
            return [self.sheet.state(steel, description, role="input")], steel
        sums = [total(n * self.Ab(bar) for n, bar in layer.groups) for layer in steel.layers]
        if len(sums) == 1:
            area = self.sheet.let(f"A{prime}_s", description, sums[0])
            return [area], area
        areas = [
            self.sheet.let(f"A{prime}_s{number}", f"Area of layer {number}", each)
            for number, each in enumerate(sums, start=1)
        ]
        return areas, self.sheet.let(f"A{prime}_s", description, total(areas))

    def _rise(self, layer: Layer) -> Term:
        """From the seat on which a layer's bars rest to their centroid."""
        if len({bar for _, bar in layer.groups}) == 1:
            return per(self.db(layer.largest), 2)
        moment = total(n * self.Ab(bar) * self.db(bar) for n, bar in layer.groups)
        return moment / (2 * total(n * self.Ab(bar) for n, bar in layer.groups))

    def _outer_rise(self, steel: FaceSteel, bar: Bar) -> Term:
        if isinstance(steel, Bars):
            return self._rise(steel.layers[0])
        return per(self.db(bar, assumed=True), 2)

    def _offsets(self, bars: Bars, prime: str) -> list[Value]:
        """From the outermost layer's centroid to each inner one's."""
        offsets: list[Value] = []
        for number, (outer, inner) in enumerate(zip(bars.layers, bars.layers[1:], strict=False), 2):
            one_size = len({bar for _, bar in outer.groups}) == 1
            above = self._rise(outer) if one_size else self.db(outer.largest) - self._rise(outer)
            pitch = total([*offsets[-1:], above, self.gap, self._rise(inner)])
            description = f"Layer {number} from layer 1"
            offsets.append(self.sheet.let(f"z{prime}_{number}", description, pitch))
        return offsets

    def tension_depths(
        self, steel: Steel, areas: list[Value]
    ) -> tuple[Value, Value, Value, list[Value]]:
        """h, d, dt and the depth of each layer."""
        sheet, h, d, dt = self.sheet, self.frame.h, self.given.d, self.given.dt
        layered = len(areas) > 1
        if not (d or dt):
            assert h is not None
            outer = h - self.frame.shell.cover
            if self.frame.shell.ds:
                outer -= self.frame.shell.ds
            outer -= self._outer_rise(steel.tension, steel.bar)
            symbol, description = (
                ("d_t", "Depth to layer 1") if layered else ("d", "Effective depth")
            )
            dt = sheet.let(symbol, description, outer)
        if isinstance(steel.tension, Bars) and layered:
            d, dt, depths = self._layer_depths(self._offsets(steel.tension, ""), areas, d, dt)
        else:
            d, dt = d or dt, dt or d
            assert d is not None
            assert dt is not None
            depths = [d] * len(areas)
        if h is None:
            rise = self._outer_rise(steel.tension, steel.bar)
            h = sheet.let("h", "Overall depth", dt + rise + self.inset)
        return h, d, dt, depths

    def _layer_depths(
        self, offsets: list[Value], areas: list[Value], d: Value | None, dt: Value | None
    ) -> tuple[Value, Value, list[Value]]:
        sheet = self.sheet
        moment = total(area * z for area, z in zip(areas[1:], offsets, strict=True))
        z = sheet.let("z", "Centroid from layer 1", moment / total(areas))
        shifts: list[Term] = list(offsets)
        if d and dt:  # the layers are spread to honor both
            shifts = [(dt - d) * (offset / z) for offset in offsets]
        elif d:
            dt = sheet.let("d_t", "Depth to layer 1", d + z)
        assert dt is not None
        d = d or sheet.let("d", "Effective depth", dt - z)
        inner = [
            sheet.let(f"d_{number}", f"Depth to layer {number}", dt - shift)
            for number, shift in enumerate(shifts, start=2)
        ]
        return d, dt, [dt, *inner]

    def compression_depths(self, steel: Steel, areas: list[Value]) -> tuple[Term, list[Value]]:
        """d′, a formula yet to be printed if there is no such steel, and each layer's depth."""
        sheet, bars, d_prime = self.sheet, steel.compression, self.given.d_prime
        if bars is None:
            db = self.diameters.get(steel.compression_bar)
            db = db or sheet.value("d'_b", steel.compression_bar.db, LENGTH)
            return d_prime or self.inset + per(db, 2), []
        if not isinstance(bars, Bars) or len(areas) == 1:
            if d_prime is None:
                outer = self.inset + self._outer_rise(bars, steel.compression_bar)
                d_prime = sheet.let("d'", "Depth to compression steel", outer)
            return d_prime, [d_prime]
        offsets = self._offsets(bars, "'")
        moment = total(area * z for area, z in zip(areas[1:], offsets, strict=True))
        z = sheet.let("z'", "Centroid from layer 1", moment / total(areas))
        outer = d_prime - z if d_prime else self.inset + self._rise(bars.layers[0])
        first = sheet.let("d'_1", "Depth to compression layer 1", outer)
        if first.value <= 0:
            raise InputError(d_prime="These layers would stand outside the section.")
        inner = [
            sheet.let(f"d'_{number}", f"Depth to compression layer {number}", first + offset)
            for number, offset in enumerate(offsets, start=2)
        ]
        return d_prime or sheet.let("d'", "Depth to compression steel", first + z), [first, *inner]
