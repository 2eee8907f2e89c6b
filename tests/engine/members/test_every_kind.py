"""Seeded properties that hold for every kind. RCWEB_SEEDS=400 makes a long run of them."""

import json
import os
import random
import re
from importlib import import_module

import pytest

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.stored import checks_of
from designs.engine.calculation import work
from designs.engine.inputs.fields import Group
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.members import find_kind, kind_names
from tests.support.engine import changed

SEEDS = int(os.environ.get("RCWEB_SEEDS", "12"))
DESIGNING = [kind for kind in kind_names() if "target_ratio" in find_kind(kind).fields]
NOISE = re.compile(r"\de-\d|(?<![\d.'])[-−]0(?![.\d'])")
OFFICE = {"spacing_step": "1 in", "target_ratio": 0.95}


def members(kind, **options):
    """Each seeded member that can be calculated, with its calculation and its generator."""
    make = import_module(f"tests.support.members.{kind}").random_member
    for seed in range(SEEDS):
        rng = random.Random(seed)
        member = make(rng, **options)
        calculation = work(member)
        if not calculation["errors"]:
            yield member, calculation, rng


def failures(calculation):
    return {check["id"] for check in checks_of(calculation) if check["status"] == "fail"}


def blanks(member):
    """What could be typed in each blank field without saying anything new."""
    code, typed = EDITIONS[member["code"]], {}
    for name, field in find_kind(member["kind"]).fields.items():
        if name in member["inputs"] or "_other" in name:  # no moment at an end is a pinned end
            continue
        if field.default:
            typed[name] = field.default_text(code)
        elif isinstance(field, Quantity) and field.signed and field.group is Group.LOADS:
            typed[name] = "0"
    if member["inputs"].get("lambda", 1) != 1:  # a blank weight is then light for stiffness
        typed.pop("unit_weight", None)
    return typed


@pytest.mark.parametrize("kind", kind_names())
def test_a_zero_or_a_default_in_a_blank_changes_no_verdict(kind):
    compared = 0
    for member, before, rng in members(kind):
        typed = blanks(member)
        cases = [name for name in typed if getattr(find_kind(kind).fields[name], "case", "")]
        others = [name for name in typed if name not in cases]
        for name in rng.sample(cases, min(2, len(cases))) + rng.sample(others, min(4, len(others))):
            after = work(changed(member, **{name: typed[name]}))
            if not after["errors"]:  # such as a factored load beside service loads
                compared += 1
                assert failures(after) == failures(before), (name, member)
    assert compared > SEEDS / 3


@pytest.mark.parametrize("office", [{}, OFFICE], ids=["plain", "office"])
@pytest.mark.parametrize("kind", DESIGNING)
def test_a_design_typed_back_passes_with_the_same_bars(kind, office):
    kept = 0
    for member, _, _ in members(kind, designed=True):
        designed = work(changed(member, **office))
        if designed["status"] != "pass" or not designed["design"]:
            continue
        kept += 1
        checked = work(changed(member, **office, **designed["design"]))
        assert (checked["status"], checked["errors"]) == ("pass", {}), (member, failures(checked))
        assert checked["design"] == {}, member
        for part in ("size", "steel", "schedule"):
            assert checked[part] == designed[part], member
    assert kept > SEEDS / 5


@pytest.mark.parametrize("kind", kind_names())
def test_zero_prints_as_zero(kind):
    for member, calculation, _ in members(kind):
        printed = re.findall(r'"([^"]*)"', json.dumps(calculation, ensure_ascii=False))
        assert [text for text in printed if NOISE.search(text)] == [], member
