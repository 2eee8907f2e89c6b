"""The columns of one table, as the user has mapped them, and which give its name, kind and code."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from designs.engine.members import find_kind, kind_names
from designs.exchange.schedules.headers import DOUBTFUL_SIGN, Header, read_header
from designs.exchange.schedules.kinds import kind_named
from designs.exchange.schedules.matching import Column
from designs.exchange.schedules.sections import Section
from designs.exchange.schedules.table import cell_text, column_letter, first_values
from designs.exchange.schedules.vocabulary import LEVELS, could_be_name, own_column
from designs.exchange.schedules.words import loosely, words


class TableColumns:
    def __init__(self, section: Section, mapping: Mapping[str, str]) -> None:
        self.section, self.sheet = section, section.table.sheet
        self.mapped: set[str] = set()  # the mapping's names that are in this table
        self.all = self._columns(mapping)
        self.own = self._own_columns()
        self.others = {
            index: column
            for index, column in self.all.items()
            if not column.ignored and index not in self.own
        }
        self.levels = [i for i, each in self.others.items() if words(each.header.name) in LEVELS]
        self.names_kinds = any(loosely(self.all[i].header.name) == "kind" for i in self.own)

    @cached_property
    def is_member_format(self) -> bool:
        """There, a bare number is in its field's unit, whatever stands near it."""
        fields = [find_kind(kind).fields for kind in kind_names()]
        headers = [column.header for column in self.others.values()]
        return self.names_kinds and all(
            not header.group and any(header.name in each for each in fields) for header in headers
        )

    def _columns(self, mapping: Mapping[str, str]) -> dict[int, Column]:
        headers, samples, columns = self.section.headers, first_values(self.section.body), {}
        repeats = Counter(header.text for header in headers.values())
        for index in sorted(headers.keys() | samples.keys()):
            header, letter = headers.get(index, Header("", "")), column_letter(index)
            label = header.text or f"column {letter}"
            label += f", column {letter}" * (repeats[header.text] > 1 and bool(header.text))
            column = Column(self.sheet, index, letter, label, header, samples.get(index, ""))
            names = (f"{self.sheet}!{label}", label, f"{self.sheet}!{header.name}", header.name)
            self.mapped.update(said := [name for name in names if name and name in mapping])
            wanted = mapping[said[0]] if said else None
            columns[index] = column if wanted is None else _mapped(column, wanted)
        return columns

    def _own_columns(self) -> dict[int, str]:
        """Which give the name, the kind and the code."""
        free = {i: each for i, each in self.all.items() if not each.ignored}
        own = {i: role for i, each in free.items() if (role := own_column(each.header.name))}
        for index in [i for i, role in own.items() if role == "kind"]:
            # On a footing schedule, Type may be the mark itself.
            cells = {cell_text(line.cells.get(index, "")) for line in self.section.body}
            is_type = loosely(free[index].header.name) != "kind"
            if is_type and "name" not in own.values() and not any(map(kind_named, cells)):
                del own[index]
        named = [i for i, role in own.items() if role == "name"]
        for index in named:  # beside a Mark, an ID is the office's own, and Member is a kind
            if len(named) > 1 and index != min(named, key=lambda i: _rank(free[i].header.name)):
                del own[index]
                if kind_named(free[index].sample) and "kind" not in own.values():
                    own[index] = "kind"
                elif "id" in words(free[index].header.name):
                    self.all[index] = replace(free[index], header=Header(free[index].label, "ref"))
        first = [i for i in list(free)[:2] if i not in own and could_be_name(free[i].header.name)]
        if first and not named:
            own[first[-1]] = "name"
        return own


def _rank(name: str) -> int:
    return next((i for i, each in enumerate(("name", "mark")) if each in words(name)), 2)


def _mapped(column: Column, wanted: str) -> Column:
    """Its sign is kept, and its unit unless another is given, or "()" for none."""
    old, meant = column.header, read_header(wanted)
    units = meant.units or ((meant.aside,) if meant.aside else ())
    if not wanted.endswith(")"):
        units = old.units or (old.group.units if old.group else ())
    if wanted and not meant.name:  # only its unit is given
        group = replace(old.group, units=()) if old.group else None
        return replace(column, header=replace(old, units=units, group=group))
    above = old.group.sign if old.group and not old.group.inferred else ""
    header = Header(
        old.text, meant.name, units, meant.sign or (old.sign or above).strip(DOUBTFUL_SIGN)
    )
    return replace(column, header=header, mapped=True, ignored=not wanted)
