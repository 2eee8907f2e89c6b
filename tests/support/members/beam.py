"""Seeded beams of every sort."""

from functools import partial

from tests.support.engine import sometimes
from tests.support.members.beam_section import SI_BARS, US_BARS
from tests.support.members.spans import BEAM_UNITS, random_layout


def random_member(rng, *, designed=None):
    b, h = rng.choice([10, 12, 14, 18, 26]), rng.choice([16, 20, 24, 30, 40])
    sizes = {"uniform": b / 7, "point": b * h / 20, "moment": b * h / 6}
    code, inputs = random_layout(rng, 0.9 * h, "w", sizes, BEAM_UNITS)
    bars = SI_BARS if "M" in code else US_BARS
    inputs |= {"b": f"{b} in", "h": f"{h} in"}

    maybe = partial(sometimes, rng, inputs)

    maybe(0.2, shape=rng.choice("TL"), hf="4 in", web_spacing="90 in")
    maybe(0.15, d=f"{h - 3.5} in")
    maybe(0.3, stirrup="#4")
    maybe(0.05, legs=rng.choice([0, 1, 4]))
    maybe(0.05, Tu=f"{b * b * h / 250:.1f} kip*ft")
    if designed or (designed is None and rng.random() < 0.6):
        maybe(0.7, bar=rng.choice(bars[1:]))
        return {"kind": "beam", "code": code, "inputs": inputs}

    def layer():
        return f"{rng.randint(2, b // 3)}-{rng.choice(bars[1:])}"

    for name in ("bottom_bars", "top_bars"):
        inputs[name] = rng.choice([layer(), layer(), f"{layer()} + 1-{bars[0]} / {layer()}"])
    maybe(0.2, compression_bars=layer())
    if inputs.get("legs") != 0:
        inputs["stirrup_spacing"] = f"{rng.choice([4, 6, 9])} in"
    return {"kind": "beam", "code": code, "inputs": inputs}
