"""Drafters' schedules and quantities, as plain tables drawn from stored calculations."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.measures import System
from designs.engine.calc.stored import Calculation, Takeoff
from designs.engine.members import all_kinds
from designs.exchange.tables import Cell, Figure, PlainTable, some
from designs.models import Project
from designs.services.title_blocks import import_stamp, warning_stamp

WHOLE_MEMBER = "member"


@dataclass(frozen=True)
class Entry:
    """As much of one revision as these tables need."""

    name: str
    kind: str
    revision: int
    warning: str  # why it must not be drawn as it stands
    schedule: dict[str, str]
    takeoff: Takeoff | None

    @classmethod
    def of(
        cls, calculation: Calculation, revision: int, out_of_date: bool = False, imported: str = ""
    ) -> Self:
        return cls(
            calculation["name"],
            calculation["kind"],
            revision,
            warning_stamp(calculation["status"], out_of_date, imported),
            calculation["schedule"],
            calculation["takeoff"],
        )


def project_entries(project: Project) -> list[Entry]:
    members = project.members.live().values_list(
        "name", "kind", "revision_number", "status", "out_of_date", "imported", "drafting"
    )
    return [
        Entry(
            name,
            kind,
            revision,
            warning_stamp(status, out_of_date, import_stamp(imported)),
            **drafting,
        )
        for name, kind, revision, status, out_of_date, imported, drafting in members
    ]


def schedule_tables(entries: Sequence[Entry]) -> list[PlainTable]:
    """One for each kind of member that is drawn."""
    by_kind = defaultdict(list)
    for entry in entries:
        by_kind[entry.kind].append(entry)
    return [
        _schedule(f"{kind.title} schedule", by_kind[kind.name])
        for kind in all_kinds()
        if any(entry.schedule for entry in by_kind[kind.name])
    ]


def _schedule(title: str, entries: list[Entry]) -> PlainTable:
    headings = [
        heading for heading in _headings(entries) if any(e.schedule.get(heading) for e in entries)
    ]
    rows: list[list[Cell]] = [
        [entry.name, *(entry.schedule.get(each, "") for each in headings), Figure(entry.revision)]
        for entry in entries
    ]
    return _with_warnings(title, ["Mark", *headings, "Rev."], rows, entries)


def _headings(entries: list[Entry]) -> list[str]:
    """Every member's headings. One that only some have follows its neighbour in theirs."""
    merged: list[str] = []
    for headings in dict.fromkeys(tuple(entry.schedule) for entry in entries):
        place = 0
        for heading in headings:
            if heading not in merged:
                merged.insert(place, heading)
            place = merged.index(heading) + 1
    return merged


def _with_warnings(
    title: str,
    columns: list[str],
    rows: list[list[Cell]],
    entries: Sequence[Entry],
    notes: Iterable[str] = (),
    total: Sequence[Cell] = (),
) -> PlainTable:
    marked = frozenset(index for index, entry in enumerate(entries) if entry.warning)
    if not marked:
        return PlainTable(title, columns, rows, [*notes], total)
    return PlainTable(
        title,
        [*columns, "Warning"],
        [[*row, entry.warning] for row, entry in zip(rows, entries, strict=True)],
        ["A member with a warning is not fit to build as shown.", *notes],
        [*total, ""] if total else (),
        marked,
    )


@dataclass(frozen=True)
class _Unit:
    label: str
    in_si: float
    decimals: int

    def figure(self, si_value: float) -> Figure:
        return Figure(si_value / self.in_si, self.decimals)


@dataclass(frozen=True)
class _Units:
    volume: _Unit
    length: _Unit
    mass: _Unit

    def finer(self) -> "_Units":
        """For amounts that will be multiplied."""
        return _Units(replace(self.volume, decimals=4), self.length, replace(self.mass, decimals=2))


_UNITS = {
    System.US: _Units(
        _Unit("yd³", 0.9144**3, 2), _Unit("ft", 0.3048, 0), _Unit("lb", 0.45359237, 0)
    ),
    System.SI: _Units(_Unit("m³", 1, 2), _Unit("m", 1, 1), _Unit("kg", 1, 0)),
}

_Measured = list[tuple[Entry, Takeoff]]


def quantity_tables(entries: Sequence[Entry], code: str) -> list[PlainTable]:
    """Concrete and steel in the units of this code: totals by kind and bar size, then members.

    Amounts for less than a whole member, such as a strip of slab, stand apart from the totals.
    """
    units = _UNITS[EDITIONS[code].system]
    by_basis: dict[str, _Measured] = defaultdict(list)
    for entry in entries:
        if entry.takeoff:
            by_basis[entry.takeoff["basis"]].append((entry, entry.takeoff))
    whole = by_basis.pop(WHOLE_MEMBER, [])
    tables = []
    if whole:
        tables += [
            _by_kind(whole, units, _left_out(entries)),
            _by_bar_size(whole, units),
            _by_member("Quantities by member", whole, units, summed=True),
        ]
    for basis, measured in by_basis.items():
        tables.append(_by_member(f"Quantities {basis}", measured, units.finer(), summed=False))
    return tables


def _amounts(measured: _Measured, units: _Units) -> list[Cell]:
    concrete = sum(takeoff["concrete_m3"] for _, takeoff in measured)
    steel = sum(bar["mass_kg"] for _, takeoff in measured for bar in takeoff["bars"])
    return [units.volume.figure(concrete), units.mass.figure(steel)]


def _amount_headings(units: _Units) -> list[str]:
    return [f"Concrete ({units.volume.label})", f"Steel ({units.mass.label})"]


def _by_kind(measured: _Measured, units: _Units, notes: list[str]) -> PlainTable:
    def row(label: str, members: _Measured) -> list[Cell]:
        return [label, Figure(len(members), 0), *_amounts(members, units)]

    kinds = {
        kind.title: [each for each in measured if each[0].kind == kind.name] for kind in all_kinds()
    }
    if doubtful := [entry.name for entry, _ in measured if entry.warning]:
        notes = [*notes, f"Counted, although failing or out of date: {some(doubtful)}."]
    return PlainTable(
        "Quantities by kind",
        ["Kind", "Members", *_amount_headings(units)],
        [row(title, members) for title, members in kinds.items() if members],
        ["An estimate, with each member counted once.", *notes, *_omissions(measured)],
        row("Total", measured),
    )


def _bar_totals(measured: _Measured) -> dict[str, tuple[float, float]]:
    """Length and mass by size, the lightest bar first."""
    lengths: dict[str, float] = defaultdict(float)
    masses: dict[str, float] = defaultdict(float)
    for _, takeoff in measured:
        for bar in takeoff["bars"]:
            lengths[bar["size"]] += bar["length_m"]
            masses[bar["size"]] += bar["mass_kg"]
    sizes = sorted(filter(lengths.get, lengths), key=lambda size: masses[size] / lengths[size])
    return {size: (lengths[size], masses[size]) for size in sizes}


def _by_bar_size(measured: _Measured, units: _Units) -> PlainTable:
    return PlainTable(
        "Steel by bar size",
        ["Bar", f"Length ({units.length.label})", f"Steel ({units.mass.label})"],
        [
            [size, units.length.figure(length), units.mass.figure(mass)]
            for size, (length, mass) in _bar_totals(measured).items()
        ],
        total=["Total", "", _amounts(measured, units)[1]],
    )


def _by_member(title: str, measured: _Measured, units: _Units, *, summed: bool) -> PlainTable:
    sizes = list(_bar_totals(measured))

    def row(label: str, members: _Measured) -> list[Cell]:
        bars = _bar_totals(members)
        masses = (units.mass.figure(bars[size][1]) if size in bars else "" for size in sizes)
        return [label, *_amounts(members, units), *masses]

    apart = ["These are in no total: multiply each by its extent.", *_omissions(measured)]
    return _with_warnings(
        title,
        ["Mark", *_amount_headings(units), *(f"{size} ({units.mass.label})" for size in sizes)],
        [row(each[0].name, [each]) for each in measured],
        [entry for entry, _ in measured],
        notes=() if summed else apart,
        total=row("Total", measured) if summed else (),
    )


def _left_out(entries: Sequence[Entry]) -> list[str]:
    unmeasured = [e.name for e in entries if e.takeoff is None and (e.schedule or e.warning)]
    partial = [e.name for e in entries if e.takeoff and e.takeoff["basis"] != WHOLE_MEMBER]
    reasons = {
        "they have no quantities": unmeasured,
        "their extent is not known (they are tabled apart)": partial,
    }
    return [f"Not counted, as {why}: {some(names)}." for why, names in reasons.items() if names]


def _omissions(measured: _Measured) -> list[str]:
    notes = []
    for kind in all_kinds():
        takeoffs = [takeoff for entry, takeoff in measured if entry.kind == kind.name]
        if omitted := dict.fromkeys(each.rstrip(".") for one in takeoffs for each in one["omits"]):
            notes.append(f"{kind.title}, left out: {'; '.join(omitted)}.")
    return notes
