"""That a load was not given is said whatever else was."""

import pytest

from designs.engine import calculate
from designs.sheets import sheet_html

COLUMN = {"b": 16, "h": 16, "P_D": 100, "P_L": 50}
SWAY = {"k": 1.2, "story_Pc": 9000, "story_P_D": 1000, "story_P_L": 500}
SECTION = {"b": 12, "h": 20, "bars": "3-#8"}
NO_MOMENT, NO_LOAD = "no moment was given", "no load was given"


@pytest.mark.parametrize(
    ("kind", "inputs", "load", "caveat"),
    [
        *(
            ("column", COLUMN | more, "My_D", NO_MOMENT)
            for more in (
                *({}, {"lu": 5}, {"lu": 16}, {"height": 16}, {"lu": 60}, {"lu": 16} | SWAY),
                {"Mx_D": 0},
            )
        ),
        ("beam_section", SECTION | {"Nu": 10}, "Mu", NO_MOMENT),
        ("wsd_beam", SECTION | {"span": 20}, "w_L", NO_LOAD),
        ("beam", {"b": 12, "h": 20, "spans": 20}, "w_L", NO_LOAD),
        ("slab", {"h": 6, "spans": 10}, "q_L", NO_LOAD),
    ],
)
def test_the_summary_says_so_until_one_is(kind, inputs, load, caveat):
    def summary(**more):
        given = {"fc": 4000, "fy": 60000} | inputs | more
        calculation = calculate({"kind": kind, "code": "ACI 318-19", "inputs": given})
        assert not calculation["errors"]
        return sheet_html(calculation, summary_only=True)

    assert caveat in summary()
    assert caveat not in summary(**{load: 1})
