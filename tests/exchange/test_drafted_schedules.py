"""The drafters' schedules read back as the sizes and bars that they print."""

import pytest

from designs.engine import calculate
from designs.engine.aci.edition import EDITIONS
from designs.engine.members import find_kind
from designs.exchange.schedules.choices import Choices
from designs.exchange.schedules.reading import read_schedule
from designs.exchange.spreadsheets import xlsx_bytes
from designs.services.drafting import Entry, schedule_tables

KINDS = ("beam_section", "beam", "slab", "column", "footing", "wsd_beam", "wsd_column")
CHANGES = [
    *((kind, {}) for kind in KINDS),
    ("beam_section", {"M_D": None, "M_L": None, "Mu": -90, "Vu": 60, "Tu": 12}),
    ("beam", {"spans": "24 ft | 28 ft", "h": "28 in", "w_L": "2 kip/ft"}),
    ("beam", {"w_L": "3.5 kip/ft"}),
    ("beam", {"spans": "20 ft | 6 ft", "supports": "pin | pin | free"}),
    ("beam", {"shape": "T", "hf": "5 in", "bf": "48 in", "support_width": "16 in"}),
    ("slab", {"spans": "10 ft | 14 ft | 12 ft"}),
    ("column", {"b": "24 in", "h": "36 in", "bars": "14-#9", "bar": None}),
    ("footing", {"B": "7 ft", "L": "12 ft"}),
]


@pytest.mark.parametrize(("kind", "changes"), CHANGES, ids=str)
def test_a_printed_schedule_reads_back_as_its_member(kind, changes):
    code, fields = EDITIONS["ACI 318-19"], find_kind(kind).fields
    inputs = find_kind(kind).example(code) | changes
    member = {"name": "M1", "kind": kind, "code": code.name, "inputs": inputs}
    designed = calculate(member)
    printed = xlsx_bytes(schedule_tables([Entry.of(designed, revision=1)]))

    [row] = read_schedule(printed, Choices(code)).rows
    assert (row.name, row.kind, row.errors) == ("M1", kind, {})
    unprinted = ("Loads", "Soil", "Slenderness")
    kept = {n: raw for n, raw in inputs.items() if fields[n].group in unprinted or "column" in n}
    kept |= {name: inputs[name] for name in inputs.keys() & {"span", "effective_length"}}
    checked = calculate(member | {"inputs": kept | row.inputs})
    assert (checked["status"], checked["schedule"]) == ("pass", designed["schedule"])
    assert checked["design"].keys() <= {"tie_legs", "tie_legs_y", "cross_ties"}


def test_bars_through_several_places_belong_to_each():
    top = "Support 2 to Support 4: 2-#8, 9 to 90 ft; Support 2 to Support 4: 1-#8, 12 to 87 ft"
    schedule = read_schedule(f"Mark\tTop bars\nB1\t{top}", Choices(EDITIONS["ACI 318-19"], "beam"))
    places = [f"Support {number}, top: 3-#8" for number in (2, 3, 4)]
    assert schedule.rows[0].inputs == {"bars_by_place": places}
    assert "where bars through several places end" in schedule.notices[0]
