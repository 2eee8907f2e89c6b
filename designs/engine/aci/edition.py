"""The eight codes, and the data types through which a rule differs between them."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, overload

from designs.engine.calc.measures import LENGTH, NUMBER, Measure, System
from designs.engine.calc.terms import Value

T = TypeVar("T")
_US = System.US  # looking up a member is slow


@dataclass(frozen=True, slots=True)
class Clause:
    """A provision's number in 318-08 and -11, in -14, and in -19 where that differs again."""

    until_11: str
    in_14: str
    in_19: str = ""


@dataclass(frozen=True)
class Constant:
    """A figure as each system prints it, in its measure's unit. Neither is derived."""

    us: float
    si: float
    measure: Measure = NUMBER

    @cached_property
    def literals(self) -> tuple[Value, Value]:
        us, si = self.measure.us, self.measure.si
        return Value("", self.us * us.size, us, 6), Value("", self.si * si.size, si, 6)


SPACING_STEP = Constant(0.5, 10, LENGTH)


@dataclass(frozen=True, slots=True)
class Edition:
    """`code[clause]` is the clause's number, and `code[constant]` the figure as a literal."""

    year: int
    system: System

    @property
    def name(self) -> str:
        return f"ACI {self.pick('318', '318M')}-{self.year % 100:02}"

    def pick(self, us: T, si: T) -> T:
        return us if self.system is _US else si

    @overload
    def __getitem__(self, entry: Clause) -> str: ...
    @overload
    def __getitem__(self, entry: Constant) -> Value: ...
    def __getitem__(self, entry: Clause | Constant) -> str | Value:
        if isinstance(entry, Constant):
            return entry.literals[self.system is not _US]
        if self.year < 2014:
            return entry.until_11
        return entry.in_19 if self.year >= 2019 and entry.in_19 else entry.in_14


EDITIONS = {
    edition.name: edition
    for edition in (Edition(year, system) for system in System for year in (2008, 2011, 2014, 2019))
}
