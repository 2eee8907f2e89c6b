import random
import re

import pytest

from tests.support.engine import (
    assert_same_results,
    changed,
    ratio,
    retyped,
    run,
    value,
    verdict,
    wild_member,
)
from tests.support.members.beam_section import random_member

SEEDS = range(80)


def as_checked(member, output):
    chosen = ("bars", "compression_bars", "torsion_bars", "legs")
    inputs = {name: value(output, name) for name in chosen if name in output["results"]}
    if "stirrup_spacing" in output["results"]:
        inputs["stirrup_spacing"] = f"{value(output, 'stirrup_spacing', 'mm')} mm"
    return changed(member, bar="", **inputs)


def test_a_design_fed_back_as_a_check_passes():
    passed = 0
    for seed in SEEDS:
        member = random_member(random.Random(seed), designed=True)
        design = run(member)
        if design["status"] == "pass":
            check = run(as_checked(member, design))
            assert check["status"] == "pass", seed
            assert ratio(check, "flexure") == pytest.approx(ratio(design, "flexure")), seed
            passed += 1
    assert passed > len(SEEDS) / 4


def test_more_load_never_lowers_a_ratio():
    compared = 0
    for seed in SEEDS:
        member = random_member(random.Random(seed), designed=False)
        more = {
            name: f"{1.3 * float(typed.split()[0])} {typed.split()[1]}"
            for name, typed in member["inputs"].items()
            if re.fullmatch(r"[MV](u|_\w)", name)
        }
        before, after = run(member), run(changed(member, **more))
        if before["status"] == "invalid" or any(name[0] == "N" for name in member["inputs"]):
            continue
        for check_id in ("flexure", "shear", "shear_section", "torsion_section"):
            if verdict(before, check_id):
                assert ratio(after, check_id) >= ratio(before, check_id) - 1e-9, (seed, check_id)
                compared += 1
    assert compared > len(SEEDS)


@pytest.mark.parametrize("seed", range(40))
def test_the_other_unit_system_gives_the_same_result(seed):
    member = random_member(random.Random(seed))
    assert_same_results(run(member), run({**member, "inputs": retyped(member["inputs"])}))


WILD = {
    **dict.fromkeys(
        ["b", "h", "d", "dt", "d_prime", "hf", "bf", "cover", "stirrup_spacing"],
        ("", "1 in", "2 in", "3 in", "7 in", "11.5 in", "20 in", "19 ft"),
    ),
    **dict.fromkeys(["Mu", "Vu", "Tu", "Nu"], ("0", "1e-12", "-5", "300", "1e8", "-1e8")),
    **dict.fromkeys(["As", "As_prime"], ("0", "0.02 in2", "30 in2", "5000 in2")),
    **dict.fromkeys(["bars", "compression_bars"], ("", "1-#18", "150-#3", "2-#4/2-#4/2-#18")),
    "fc": ("1000 psi", "30000 psi"),
    "fy": ("20 ksi", "145 ksi", "200 ksi"),
    "bar": ("#3", "#18"),
    "stirrup": ("Ø6", "#18"),
    "rho": ("0.1%", "2%"),
    "rho_over_rho_b": ("0.05", "1"),
    "d_over_b": ("0.1", "10"),
    "tension_face": ("top", "bottom"),
    "legs": (0, 1, 40),
}


def test_no_input_raises():
    statuses = {
        run(wild_member(random.Random(seed), random_member, WILD))["status"] for seed in range(200)
    }
    assert statuses == {"pass", "fail", "invalid"}
