"""Seeded spans and loads for beams and slabs, and ways to vary them."""

from tests.support.engine import CODES

ENDS = ["pin", "pin", "pin", "fixed", "free"]
BEAM_UNITS = {"uniform": "kip/ft", "point": "kip", "moment": "kip*ft"}
SLAB_UNITS = {"uniform": "psf", "point": "kip/ft", "moment": "kip*ft/ft"}


def random_spans(rng, typical):
    """Lengths in feet, and stable supports."""
    count = rng.choice([1, 1, 2, 2, 3, 4])
    while True:
        inner = [rng.choice(["pin"] * 8 + ["fixed", "free"]) for _ in range(count - 1)]
        supports = [rng.choice(ENDS), *inner, rng.choice(ENDS)]
        if "fixed" in supports or supports.count("pin") > 1:
            break
    short = ["free" in supports[i : i + 2] for i in range(count)]
    return [round(typical * rng.uniform(0.7, 1.3) * (0.4 if s else 1), 1) for s in short], supports


def random_load(rng, spans, sizes, units):
    span, kind = rng.randrange(len(spans)), rng.choice([*units, "point", "linear"])
    unit = "uniform" if kind == "linear" else kind

    def amount():
        return f"{sizes[unit] * rng.uniform(-0.3, 1):.3f} {units[unit]}"

    start, end = (f"{spans[span] * each / 8:.4f} ft" for each in sorted(rng.sample(range(9), 2)))
    load = {"case": rng.choice(["D", "D", "L", "L", "Lr", "S", "W"]), "type": kind}
    load |= {"span": span + 1, "value": amount()}
    if unit != "uniform":
        return load | {"at": rng.choice([start, end])}
    return load | {"start": start, "end": end} | ({"end_value": amount()} if kind != unit else {})


def random_layout(rng, typical, prefix, sizes, units):
    """A code, and the inputs that beams and slabs share."""
    spans, supports = random_spans(rng, typical)
    code, by_coefficients = rng.choice(CODES), rng.random() < 0.1
    if by_coefficients:
        spans = [round(typical * rng.uniform(0.92, 1.08), 1) for _ in range(rng.randint(2, 4))]
    inputs = {
        "spans": [f"{span} ft" for span in spans],
        "fc": f"{rng.choice([3000, 4000, 6000, 11000])} psi",
        "fy": rng.choice(
            ["40000 psi", "60000 psi", "420 MPa", "550 MPa" if "M" in code else "80 ksi"]
        ),
    }
    for case, chance in (("D", 0.9), ("L", 0.8), ("S", 0.1), ("W", 0.1)):
        if rng.random() < chance:
            inputs[f"{prefix}_{case}"] = f"{sizes['uniform'] * rng.random():.3f} {units['uniform']}"
    if by_coefficients:
        outer = rng.choice(["unrestrained", "spandrel", "column"])
        inputs |= {"analysis": "coefficients", "end_support": outer}
    else:
        count = rng.choice([0, 0, 1, 2, 4])
        inputs["supports"] = supports
        inputs["loads"] = [random_load(rng, spans, sizes, units) for _ in range(count)]
    options = {
        "support_width": f"{rng.choice([8, 16, 24])} in",
        "self_weight": False,
        "deflection_limit": rng.choice(["L/180", "L/240", "L/480"]),
        "sustained_live": 0.3,
        "station": f"{spans[0] * rng.random():.2f} ft",
        "hooked_ends": True,
        "exposure": "weather",
    }
    inputs |= {name: typed for name, typed in options.items() if rng.random() < 0.25}
    return code, inputs


def number(typed):
    return float(typed.split()[0])


def mirrored(member):
    """The same member seen from behind."""
    inputs = dict(member["inputs"])
    spans = [number(span) for span in inputs["spans"]]

    def turned(load):
        length, load = spans[load["span"] - 1], dict(load)
        places = {"at": "at", "start": "end", "end": "start"}
        load |= {
            to: f"{length - number(load[of]):.4f} ft" for of, to in places.items() if of in load
        }
        if load["type"] == "linear":
            load["value"], load["end_value"] = load["end_value"], load["value"]
        if load["type"] == "moment":
            load["value"] = f"{-number(load['value'])} {load['value'].split()[1]}"
        return load | {"span": len(spans) + 1 - load["span"]}

    inputs |= {name: inputs[name][::-1] for name in ("spans", "supports") if name in inputs}
    inputs["loads"] = [turned(load) for load in inputs.get("loads", [])]
    if "station" in inputs:
        inputs["station"] = f"{sum(spans) - number(inputs['station']):.4f} ft"
    return {**member, "inputs": inputs}


def table(calculation, caption):
    """The rows, by heading, of the tables whose captions hold these words."""
    blocks = (block for section in calculation["sections"] for block in section["blocks"])
    found = [each for each in blocks if each["type"] == "table" and caption in each["caption"]]
    return [dict(zip(each["columns"], row, strict=True)) for each in found for row in each["rows"]]
