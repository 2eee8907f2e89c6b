"""Checking every section of a member while printing only those that govern."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from designs.engine.calc.measures import System
from designs.engine.calc.numbers import at_least, at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value


class Trial(Sheet):
    """A scratch sheet that can repeat its worst check of each kind on another sheet."""

    def __init__(self, system: System) -> None:
        super().__init__(system, recording=False)
        self._worst: dict[str, tuple[str, Value, Value, dict[str, Any]]] = {}

    def check(
        self, check_id: str, description: str, demand: Value, capacity: Value, **options: Any
    ) -> bool:
        before = self.ratios.get(check_id)
        passed = super().check(check_id, description, demand, capacity, **options)
        if self.ratios[check_id] != before:
            self._worst[check_id] = (description, demand, capacity, options)
        return passed

    def repeat(self, sheet: Sheet, check_id: str) -> None:
        description, demand, capacity, options = self._worst[check_id]
        sheet.check(check_id, description, demand, capacity, **options)

    def result(self, name: str) -> Value:
        value = self.results[name]
        assert isinstance(value, Value)
        return value

    def cell(self, name: str) -> str:
        """A result's number, for a table."""
        return self.result(name).number() if name in self.results else "–"

    def ratio_cell(self, check_id: str) -> str:
        return f"{self.ratios[check_id]:.2f}" if check_id in self.ratios else "–"

    @property
    def outcome(self) -> str:
        failed = ", ".join(dict.fromkeys(self.failures)).replace("_", " ")
        return f"FAIL: {failed}" if failed else "pass" if self.ratios else "–"


class Checked:
    """One of many like things, any of which could be worked on the sheet."""

    title: str
    trial: Trial

    def work(self, sheet: Sheet) -> None:
        raise NotImplementedError

    def try_out(self, system: System) -> None:
        self.trial = Trial(system)
        self.work(self.trial)


Item = TypeVar("Item")
Tried = TypeVar("Tried", bound=Checked)


def highest(scored: Iterable[tuple[Item, float]]) -> Item:
    """Of equals, as in a symmetrical beam, the first."""
    pairs = list(scored)
    most = max(score for _, score in pairs)
    return next(item for item, score in pairs if score == most or at_least(score, most))


def to_show(every: Sequence[Tried], leading: Sequence[Tried]) -> list[Tried]:
    """The leading ones, and any that fails a check which those before it pass."""
    shown = list(leading)
    for each in sorted(every, key=lambda each: -max(each.trial.ratios.values(), default=0)):
        failed = {check_id for other in shown for check_id in other.trial.failures}
        if set(each.trial.failures) - failed:
            shown.append(each)
    return shown


def check_the_rest(sheet: Sheet, every: Sequence[Checked], shown: Sequence[Checked]) -> None:
    """Print each check that is nearer its limit somewhere that was not worked in full."""
    governed: dict[Checked, list[str]] = {}
    for check_id in dict.fromkeys(key for each in every for key in each.trial.ratios):
        worst = highest((each, each.trial.ratios.get(check_id, -1)) for each in every)
        printed = max(each.trial.ratios.get(check_id, -1) for each in shown)
        if not at_most(worst.trial.ratios[check_id], printed):
            governed.setdefault(worst, []).append(check_id)
    for each, check_ids in governed.items():
        sheet.heading(each.title)
        for check_id in check_ids:
            each.trial.repeat(sheet, check_id)
    for each in every:
        for note in each.trial.omissions:
            sheet.not_checked(note)
