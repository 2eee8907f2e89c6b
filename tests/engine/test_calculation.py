import pytest

from designs.engine import calculate
from designs.engine.members import load_combination

BEAM = {"b": "12 in", "h": "20 in", "fc": "4000 psi", "fy": "60 ksi", "Mu": "100 kip*ft"}


def errors_of(**changes):
    member = {"kind": "beam_section", "code": "ACI 318-19", "inputs": BEAM | changes}
    return calculate(member)["errors"]


def test_every_slip_is_reported_at_once_under_its_own_name():
    errors = errors_of(b="12 kip", fc=None, Mu_="5")
    assert errors.keys() == {"b", "fc", "Mu_"}
    assert "Did you mean Mu?" in errors["Mu_"][0]


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"hf": "4 in"}, "hf"),
        ({"shape": "T", "bf": "30 in"}, "hf"),
        ({"shape": "T", "hf": "4 in", "bf": "10 in"}, "bf"),
        ({"M_D": "5"}, "Mu"),
        ({"bars": "3-#8", "As": "2 in2"}, "As"),
        ({"As": "240 in2"}, "As"),
        ({"unit_weight": "110 pcf"}, "lambda"),
        ({"b": ""}, "b"),
        ({"d": "17 in", "dt": "16 in"}, "dt"),
        ({"Mu": "-50", "tension_face": "bottom"}, "tension_face"),
    ],
)
def test_inputs_that_contradict_each_other_are_refused(changes, name):
    assert list(errors_of(**changes)) == [name]


@pytest.mark.parametrize(
    ("member", "name"),
    [
        ([], "member"),
        ({"kind": "wall", "code": "ACI 318-19"}, "kind"),
        ({"kind": "common", "code": "ACI 318-19"}, "kind"),
        ({"kind": "beam_section", "code": "ACI 318-25"}, "code"),
        ({"kind": "beam_section", "code": "ACI 318-19", "inputs": 3}, "inputs"),
        ({"kind": "beam_section", "code": "ACI 318-19", "b": 12}, "b"),
    ],
)
def test_a_malformed_member_is_invalid(member, name):
    calculation = calculate(member)
    assert (calculation["status"], list(calculation["errors"])) == ("invalid", [name])


def test_a_fault_in_the_engine_is_logged_and_never_passes(monkeypatch, caplog):
    monkeypatch.setattr(load_combination, "combinations", lambda *_: 1 / 0)
    calculation = calculate({"kind": "load_combination", "code": "ACI 318-19", "inputs": {"D": 1}})
    assert (calculation["status"], calculation["results"]) == ("invalid", {})
    assert "ZeroDivisionError" in caplog.text


@pytest.mark.parametrize(
    ("code", "b", "meant"),
    [("ACI 318M-19", "0.3", "0.3 m"), ("ACI 318M-19", "30", "30 cm"), ("ACI 318-19", "1", "1 ft")],
)
def test_a_number_out_of_range_is_guessed_in_the_codes_own_units(code, b, meant):
    errors = calculate({"kind": "beam_section", "code": code, "inputs": {"b": b}})["errors"]
    assert errors["b"][0].endswith(f"Did you mean {meant}?")
