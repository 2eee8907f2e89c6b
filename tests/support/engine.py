"""Running members through the engine, and comparing what comes out."""

import json
import re

import pytest

from designs.engine import as_member_format
from designs.engine.aci.edition import EDITIONS
from designs.engine.calculation import work
from designs.verification import worked_examples
from tests.support.rework import Amount, assert_lines_rework

CODES = list(EDITIONS)


def run(member):
    """The member format's output, once every printed line has been worked again."""
    calculation = work(member)
    json.dumps(calculation, allow_nan=False)
    output = as_member_format(calculation)
    assert_lines_rework(output)
    return output


def calc(kind, code, **inputs):
    """`run`, with the code as in "318-19"."""
    return run({"kind": kind, "code": f"ACI {code}", "inputs": inputs})


def changed(member, **inputs):
    return {**member, "inputs": {**member["inputs"], **inputs}}


def wild_member(rng, random_member, wild, most=4):
    """A random member, with a few inputs replaced by one of their values in `wild`."""
    names = rng.sample(sorted(wild), rng.randint(1, most))
    return changed(random_member(rng), **{name: rng.choice(wild[name]) for name in names})


def sometimes(rng, inputs, chance, **more):
    if rng.random() < chance:
        inputs.update(more)


def noted(output, words):
    return any(words in note for note in output["notes"])


def value(output, name, unit=None):
    """A result, in its own unit or in the one asked for."""
    assert output["status"] != "invalid", output["errors"]
    result = output["results"][name]
    if unit is None:
        return result["value"]
    one = Amount.of(1.0, unit)
    return one.like(Amount.of(result["value"], result["unit"])) / one.number


def verdict(output, check_id):
    """ "pass", "fail", or None for a check that was not made."""
    assert output["status"] != "invalid", output["errors"]
    seen = {check["status"] for check in output["checks"] if check["id"] == check_id}
    return "fail" if "fail" in seen else next(iter(seen), None)


def ratio(output, check_id):
    """The highest ratio under this id; infinite where there is no capacity."""
    found = [check["ratio"] for check in output["checks"] if check["id"] == check_id]
    return max(float("inf") if each is None else each for each in found)


def examples_of(kind):
    return [pytest.param(example, id=example["id"]) for example in worked_examples(kind)]


def assert_example_agrees(example):
    output = run(example["member"])
    assert output["status"] == example.get("status", output["status"]), output.get("errors")
    assert set(example.get("errors", ())) <= set(output.get("errors", ()))
    for name, expected in example.get("expect", {}).items():
        if isinstance(value(output, name), str):
            assert value(output, name) == expected
            continue
        number, _, unit = str(expected).partition(" ")
        wanted = pytest.approx(float(number), rel=example.get("tolerance", 0.01), abs=1e-9)
        assert value(output, name, unit) == wanted, name
    for check_id, expected in example.get("checks", {}).items():
        assert verdict(output, check_id) == expected, check_id


LBF = 4.4482216152605
OTHER_UNIT = {
    "in": ("mm", 25.4),
    "ft": ("m", 0.3048),
    "in**2": ("mm**2", 25.4**2),
    "kip": ("kN", LBF),
    "kip*ft": ("kN*m", LBF * 0.3048),
    "kip/ft": ("kN/m", LBF / 0.3048),
    "psi": ("MPa", LBF / 25.4**2),
    "psf": ("kPa", LBF / 0.3048**2 / 1000),
    "pcf": ("kN/m**3", LBF / 0.3048**3 / 1000),
}
OTHER_UNIT |= {other: (unit, 1 / factor) for unit, (other, factor) in OTHER_UNIT.items()}


def retyped(typed):
    """The same inputs, with each "number unit" written in the other system."""
    if isinstance(typed, dict):
        return {name: retyped(each) for name, each in typed.items()}
    if isinstance(typed, list):
        return [retyped(each) for each in typed]
    quantity = re.fullmatch(r"(-?[\d.]+) (\S+)", str(typed))
    if not quantity or quantity[2] not in OTHER_UNIT:
        return typed
    unit, factor = OTHER_UNIT[quantity[2]]
    return f"{float(quantity[1]) * factor!r} {unit}"


def assert_same_results(first, second, rel=1e-6):
    assert first["status"] == second["status"]
    assert first["results"].keys() == second["results"].keys()
    for name, result in first["results"].items():
        same = result["value"]
        if not isinstance(same, str):
            same = pytest.approx(same, rel=rel, abs=1e-6)
        assert value(second, name) == same, name
