"""Seeded members of every kind, pushed to the ends of their fields, through engine, HTML and PDF.

RCWEB_SEEDS=2000 makes a long run of it.
"""

import os
import random
import re
import time
from importlib import import_module

import pytest

from designs.engine import as_member_format
from designs.engine.aci.edition import EDITIONS
from designs.engine.calculation import work
from designs.engine.inputs.bar_fields import BarsAtSpacing, BarSize, CountedBars
from designs.engine.inputs.list_fields import ListOf, Rows
from designs.engine.inputs.quantity_fields import Count, Quantity
from designs.engine.members import find_kind, kind_names
from designs.sheets import TitleBlock, sheet_html
from designs.sheets.pdf import sheet_pdf
from tests.support.rework import assert_lines_rework
from tests.support.sheets import page_texts

SEEDS = int(os.environ.get("RCWEB_SEEDS", "15"))
LONGEST_SECONDS = 5
NOT_A_NUMBER = re.compile(r"\b(nan|inf|infinity)\b|\$")
JUNK = [None, "", [], {}, [[]], {"a": 1}, True, float("nan"), 10**400, "\0", "\ud800", "9" * 5000]
BARS = {
    BarSize: ["#3", "#18", "Ø6", "Ø50"],
    CountedBars: ["1-#18", "2-#3", "150-#3", "4-Ø50", "2-#4 / 2-#4 / 2-#18", "3-#3 + 1-#14"],
    BarsAtSpacing: ["#3 @ 0.5 in", "#3 @ 8 ft", "#18 @ 3 in"],
}


def extreme(rng, field):
    if rng.random() < 0.04:
        return rng.choice(JUNK)
    if isinstance(field, ListOf):
        return [extreme(rng, field.item) for _ in range(rng.randint(1, 3))]
    if isinstance(field, Rows):
        name, row = rng.choice(list(field.types.items()))
        return [{key: extreme(rng, cell) for key, cell in row.fields.items()} | {"type": name}]
    if isinstance(field, Count):
        return rng.choice([field.least, field.least + 1, field.most])
    if isinstance(field, Quantity):
        signs = ["0", "-1e-9", "-50", "-1e8"] if field.signed else []
        middle = f"{10 ** rng.uniform(-1, 3):.3g}"
        return rng.choice(["", field.low or "1e-9", field.high or "1e8", middle, middle, *signs])
    return rng.choice(["", *BARS.get(type(field), getattr(field, "choices", ["1", "-1e8"]))])


def random_member(kind, seed):
    rng = random.Random(seed)
    member = import_module(f"tests.support.members.{kind}").random_member(rng)
    fields = find_kind(kind).fields
    # Load cases are most of the fields, and would crowd out the rest.
    weights = [0.15 if getattr(field, "case", "") else 1 for field in fields.values()]
    for name in rng.choices(list(fields), weights, k=rng.randint(0, 3)):
        member["inputs"][name] = extreme(rng, fields[name])
    return member


def assert_sound(member):
    start = time.process_time()
    calculation = work(member)
    assert time.process_time() - start < LONGEST_SECONDS
    output = as_member_format(calculation)
    if calculation["errors"]:
        assert set(calculation["errors"]) <= set(find_kind(member["kind"]).fields)
        return calculation
    assert_lines_rework(output)
    for check in output["checks"]:
        assert check["status"] == "fail" or 0 <= (check["ratio"] or 0) <= 1 + 1e-6, check
        assert check["status"] == "pass" or (check["advice"] and output["status"] == "fail")
    assert not NOT_A_NUMBER.search(sheet_html(calculation, TitleBlock()))
    return calculation


@pytest.mark.parametrize("kind", kind_names())
def test_any_member_is_worked_or_refused_at_a_field(kind):
    worked, faults = [], {}
    for seed in range(SEEDS):
        member = random_member(kind, seed)
        try:
            calculation = assert_sound(member)
        except Exception as fault:  # noqa: BLE001 (so that one run reports every seed)
            faults[seed] = f"{fault!r:.200} from {member!r:.900}"
        else:
            worked += [] if calculation["errors"] else [calculation]
    assert not faults, "\n".join(f"{seed}: {fault}" for seed, fault in faults.items())
    assert len(worked) > SEEDS / 4
    for calculation in worked[::200]:
        text = " ".join(page_texts(sheet_pdf(calculation, TitleBlock())))
        assert "Design Summary" in text
        assert not NOT_A_NUMBER.search(text)


@pytest.mark.parametrize("kind", kind_names())
def test_junk_in_any_field_is_refused_there(kind):
    code = EDITIONS["ACI 318-19"]
    junk = {name: JUNK[index % 7 + 5] for index, name in enumerate(find_kind(kind).fields)}
    junk = {name: "junk" if raw is True else raw for name, raw in junk.items()}
    assert set(work({"kind": kind, "code": code.name, "inputs": junk})["errors"]) == set(junk)
