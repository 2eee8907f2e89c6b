"""Seeded working-stress columns."""

from tests.support.engine import CODES
from tests.support.members.column import random_section


def random_member(rng, *, designed=None):
    code = rng.choice(CODES)
    inputs, b, h = random_section(rng, code, designed)
    inputs["P"] = f"{b * h * rng.uniform(0.2, 1.8):.1f} kip"
    if rng.random() < 0.7:
        inputs["effective_length"] = f"{rng.choice([8, 14, 22, 35])} ft"
    if rng.random() < 0.3:
        inputs["tied_factor"] = 1
    return {"kind": "wsd_column", "code": code, "inputs": inputs}
