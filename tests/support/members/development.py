"""Seeded bars to develop."""

from tests.support.engine import CODES

US_BARS = ["#3", "#5", "#6", "#7", "#9", "#11", "#14", "#18"]
SI_BARS = ["Ø10", "Ø16", "Ø20", "Ø28", "Ø40", "No. 19", "No. 36"]
FLAGS = ("top_bar", "epoxy", "min_stirrups", "hook_confined", "hook_in_column_core")


def random_member(rng):
    code = rng.choice(CODES)
    inputs = {
        "bar": rng.choice(SI_BARS if "M" in code else US_BARS),
        "fc": f"{rng.choice([2500, 3000, 4500, 6000, 12000])} psi",
        "fy": f"{rng.choice([40000, 60000, 75000, 80000, 100000])} psi",
        "lambda": rng.choice([1, 1, 0.85, 0.75]),
        "member": rng.choice(["beam", "slab", "column"]),
        "exposure": rng.choice(["interior", "weather", "earth"]),
    }
    inputs |= {flag: rng.random() < 0.3 for flag in (*FLAGS, "hook_at_free_end")}
    for name in ("cover", "clear_spacing", "hook_side_cover", "hook_tail_cover"):
        if rng.random() < 0.7:
            inputs[name] = f"{rng.choice([0.75, 1.5, 2, 2.5, 3, 8])} in"
    if rng.random() < 0.3:
        inputs["Ktr"] = f"{rng.choice([0.3, 1.2])} in"
    if rng.random() < 0.5:
        inputs["embedment"] = f"{rng.choice([10, 25, 70])} in"
        inputs["anchorage"] = rng.choice(["straight", "hook", "compression"])
    return {"kind": "development", "code": code, "inputs": inputs}
