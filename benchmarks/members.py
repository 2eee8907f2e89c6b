"""The members that are timed, and projects of them."""

import uuid
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import cycle
from typing import Any

from benchmarks.timing import BenchmarkFailed, load_factor
from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.stored import Calculation
from designs.engine.calculation import work as work_member
from designs.engine.inputs.fields import Group
from designs.engine.members import all_kinds, find_kind
from designs.models import Member, Project, User
from designs.services.drafts import Draft, work
from designs.services.projects import start_project
from designs.services.revisions import save_revisions

CODE = "ACI 318-19"

REFERENCE_BEAM = Draft(
    "Reference beam",
    "beam_section",
    "ACI 318-11",
    {"b": "12 in", "h": "16 in", "d": "13.5 in", "fc": "4000 psi", "fy": "60 ksi", "bar": "#10"}
    | {"M_D": "56 kip*ft", "M_L": "35 kip*ft"},
)


def example(kind_name: str, name: str = "", **changes: object) -> Draft:
    """What a new member of this kind starts as."""
    kind = find_kind(kind_name)
    return Draft(name or kind.title, kind.name, CODE, kind.example(EDITIONS[CODE]) | changes)


def continuous_beam(spans: int) -> Draft:
    lengths = [f"{20 + 2 * (span % 3)} ft" for span in range(spans)]
    return example("beam", f"Beam of {spans} spans", spans=lengths)


def examples() -> list[Draft]:
    return [example(kind.name) for kind in all_kinds()]


def heavy_examples() -> list[Draft]:
    biaxial = example("column", "Biaxial column", My_D="30 kip*ft", My_L="25 kip*ft")
    return [continuous_beam(3), biaxial]


def building(count: int) -> list[Draft]:
    """Equal numbers of sections, beams, continuous beams, slabs, columns and footings."""
    kinds = ("beam_section", "beam", "slab", "column", "footing")
    return numbered([*map(example, kinds), continuous_beam(3)], count)


def numbered(drafts: Iterable[Draft], count: int) -> list[Draft]:
    """So many, taken in turn, each with its own name and varied loads."""
    return [
        replace(varied(draft, number % 101), name=f"M{number + 1}")
        for number, draft in zip(range(count), cycle(drafts))
    ]


def varied(draft: Draft, run: float) -> Draft:
    return replace(draft, inputs=draft.inputs | varied_inputs(draft.kind, draft.inputs, run))


def varied_inputs(kind: str, inputs: Mapping[str, Any], run: float) -> dict[str, str]:
    """Every load scaled; or the steel's strength, where no load is typed."""
    fields = find_kind(kind).fields
    loads = [name for name in inputs if fields[name].group is Group.LOADS and " " in inputs[name]]
    amounts = {name: inputs[name].split() for name in loads or ["fy"]}
    return {
        name: f"{float(number) * load_factor(run):.5g} {unit}"
        for name, (number, unit) in amounts.items()
    }


def calculated(draft: Draft) -> Calculation:
    calculation = work_member(vars(draft))
    if calculation["errors"]:
        raise BenchmarkFailed(f"{draft.name} is not valid: {calculation['errors']}")
    return calculation


def new_user() -> User:
    return User.objects.create_user(f"{uuid.uuid4().hex}@example.com", name="Engineer")


def new_project(owner: User, drafts: Iterable[Draft] = ()) -> Project:
    project = start_project(Project(name="Benchmark", code=CODE), owner)
    members = ((Member(project=project), draft) for draft in drafts)
    save_revisions(project, [(member, work(member, draft)) for member, draft in members], owner)
    return project
