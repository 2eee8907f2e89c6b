"""Every kind against its published examples, and its own starting example in every code."""

import json
from pathlib import Path

import pytest

from designs.engine.aci.edition import EDITIONS
from designs.engine.members import find_kind, kind_names
from tests.support.engine import assert_example_agrees, examples_of, run

TYPED = json.loads((Path(__file__).parents[1] / "typed_inputs.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("example", [each for kind in kind_names() for each in examples_of(kind)])
def test_worked_example(example):
    assert_example_agrees(example)


@pytest.mark.parametrize("example", TYPED, ids=lambda example: example["id"])
def test_typed_input(example):
    assert_example_agrees(example)


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize("kind", kind_names())
def test_starting_example_passes(kind, code):
    inputs = find_kind(kind).example(EDITIONS[code])
    assert run({"kind": kind, "code": code, "inputs": inputs})["status"] == "pass"
