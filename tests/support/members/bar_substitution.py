"""Seeded substitutions of slab bars."""

from tests.support.engine import CODES

SIZES = ["#3", "#4", "#6", "#9", "Ø10", "Ø16"]


def random_member(rng, *, designed=None):
    inputs = {
        "bars": f"{rng.choice(SIZES)} @ {rng.choice([3, 6, 9, 14])} in",
        "fy": f"{rng.choice([40000, 60000])} psi",
        "new_fy": f"{rng.choice([40000, 60000, 75000, 100000])} psi",
        "new_bar": rng.choice(SIZES),
        "h": rng.choice(["", "4 in", "7 in", "16 in"]),
        "exposure": rng.choice(["interior", "interior", "weather", "earth"]),
    }
    if designed is False or (designed is None and rng.random() < 0.5):
        inputs["new_spacing"] = f"{rng.choice([2, 5, 10, 20])} in"
    return {"kind": "bar_substitution", "code": rng.choice(CODES), "inputs": inputs}
