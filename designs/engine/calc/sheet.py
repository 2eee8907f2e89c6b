"""The sheet, which records a calculation line by line as it is worked."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Literal

from designs.engine.calc import stored
from designs.engine.calc.measures import Measure, System, unit_label, usual_measure
from designs.engine.calc.numbers import at_most
from designs.engine.calc.terms import DimensionError, Term, Value, shared_dimension
from designs.engine.calc.trees import printed_tree

Role = Literal["input", "default", "worked"]


class Sheet:
    """Descriptions, reasons and advice are prose; see `stored` for it and for symbols."""

    def __init__(self, system: System, *, recording: bool = True) -> None:
        self.system = system
        self._us = system is System.US
        self.recording = recording
        self.title = ""
        self.basis = ""
        self.size = ""
        self.steel = ""
        self.results: dict[str, Value | str] = {}
        self.failures: list[str] = []
        self.ratios: dict[str, float] = {}  # the highest under each check's id
        self.sections: dict[str, list[stored.Block]] = {}
        self.summary: dict[str, str] = {}
        self.schedule: dict[str, str] = {}
        self.assumptions: list[str] = []
        self.defaults: list[str] = []
        self.omissions: list[str] = []
        self.reactions: list[stored.Reaction] = []
        self.design: dict[str, str | list[str]] = {}
        self.takeoff: stored.Takeoff | None = None
        self._blocks: list[stored.Block] = []

    def scratch(self) -> "Sheet":
        """A sheet that prints nothing, for trying a design by the code that will check it.

        Its `results`, `failures` and `ratios` are kept.
        """
        return Sheet(self.system, recording=False)

    @contextmanager
    def unreported(self) -> Iterator[None]:
        """Work a further section or combination without changing the member's results."""
        results = dict(self.results)
        yield
        self.results = results

    def section(self, title: str) -> None:
        """Write under this title from now on. Sections stand in the order first opened."""
        self._blocks = self.sections.setdefault(title, [])

    def value(self, symbol: str, value: float, measure: Measure) -> Value:
        """A number in base units as a term, with no line of its own; a literal if unnamed."""
        return Value(symbol, value, measure.us if self._us else measure.si)

    def number(self, value: float, measure: Measure) -> str:
        """The bare number printed for a value in base units, for a table cell."""
        return self.value("", value, measure).number()

    def label(self, measure: Measure) -> str:
        """The printed unit, for a table heading."""
        return unit_label(measure.unit(self.system).text)

    def let(
        self,
        symbol: str,
        description: str,
        formula: Term,
        measure: Measure | None = None,
        *,
        clause: str = "",
        because: str = "",
        result: str = "",
    ) -> Value:
        """Work a line: symbol = formula = numbers = value."""
        measure = measure or usual_measure(formula.dimension)
        value = Value(symbol, formula.value, measure.us if self._us else measure.si)
        if value.dimension != formula.dimension:
            raise DimensionError(f"{symbol} is not in {value.unit.text}")
        if result:
            self.results[result] = value
        if self.recording:
            self._step(value, description, formula, clause, because, "worked")
        return value

    def state(
        self,
        value: Value,
        description: str,
        *,
        clause: str = "",
        because: str = "",
        result: str = "",
        role: Role = "worked",
    ) -> Value:
        """A line without a formula: an input, a look-up, a choice or a solved root."""
        if role == "default":
            _add(self.defaults, f"{description}, {value}")
        if result:
            self.results[result] = value
        if self.recording:
            self._step(value, description, None, clause, because, role)
        return value

    def _step(
        self,
        value: Value,
        description: str,
        formula: Term | None,
        clause: str,
        because: str,
        role: Role,
    ) -> None:
        self._blocks.append(
            {
                "type": "step",
                **_amount(value),
                "description": description,
                "clause": clause,
                "tree": None if formula is None else printed_tree(formula, value.unit.size),
                "because": because,
                "role": role,
            }
        )

    def say(
        self,
        description: str,
        text: str,
        *,
        clause: str = "",
        because: str = "",
        result: str = "",
        role: Role = "worked",
    ) -> None:
        """A line whose answer is words."""
        if result:
            self.results[result] = text
        if role == "default":
            _add(self.defaults, f"{description}: {text}")
        self._blocks.append(
            {
                "type": "statement",
                "description": description,
                "clause": clause,
                "text": text,
                "because": because,
                "role": role,
            }
        )

    def check(
        self,
        check_id: str,
        description: str,
        demand: Value,
        capacity: Value,
        *,
        clause: str = "",
        because: str = "",
        advice: str,
        detailing: bool = False,
    ) -> bool:
        """Pass if demand ≤ capacity. For a minimum, the least allowed is the demand.

        A `detailing` check is a limit on proportions: it governs the member only by failing.
        """
        shared_dimension(demand, capacity)
        passed = at_most(demand.value, capacity.value)
        ratio = demand.value / capacity.value if capacity.value > 0 else None
        rank = (0.0 if passed else math.inf) if ratio is None else ratio
        if not self.ratios.get(check_id, rank) > rank:
            self.ratios[check_id] = rank
        if not passed:
            self.failures.append(check_id)
        if self.recording:
            check = self._verdict(check_id, description, passed, clause, because, advice)
            check["demand"], check["capacity"] = _amount(demand), _amount(capacity)
            check["ratio"] = ratio
            check["detailing"] = detailing
        return passed

    def verdict(
        self,
        check_id: str,
        description: str,
        *,
        passed: bool,
        because: str,
        clause: str = "",
        advice: str,
    ) -> bool:
        """A check that has no ratio."""
        if not passed:
            self.failures.append(check_id)
        self._verdict(check_id, description, passed, clause, because, advice)
        return passed

    def _verdict(
        self, check_id: str, description: str, passed: bool, clause: str, because: str, advice: str
    ) -> stored.Check:
        check: stored.Check = {
            "type": "check",
            "id": check_id,
            "description": description,
            "clause": clause,
            "status": "pass" if passed else "fail",
            "demand": None,
            "capacity": None,
            "ratio": None,
            "because": because,
            "advice": "" if passed else advice,
            "detailing": False,
        }
        self._blocks.append(check)
        return check

    def heading(self, text: str) -> None:
        self._blocks.append({"type": "heading", "text": text})

    def text(self, text: str) -> None:
        self._blocks.append({"type": "text", "text": text})

    def table(
        self,
        caption: str,
        columns: Sequence[str],
        rows: Iterable[Sequence[str]],
        marked: Iterable[int] = (),
    ) -> None:
        """Rows may be a generator, which a scratch sheet never runs."""
        if self.recording:
            self._blocks.append(
                {
                    "type": "table",
                    "caption": caption,
                    "columns": list(columns),
                    "rows": [list(row) for row in rows],
                    "marked": list(marked),
                }
            )

    def figure(self, figure: stored.Figure) -> None:
        self._blocks.append(figure)

    def keep(self, **inputs: str | list[str]) -> None:
        """Record what was designed as the inputs that would give it. "" clears an input."""
        self.design |= inputs

    def assume(self, text: str) -> None:
        _add(self.assumptions, text)

    def not_checked(self, text: str) -> None:
        """Name a check that was not made, and why. It never counts as passed."""
        _add(self.omissions, text)


def _add(notes: list[str], text: str) -> None:
    if text not in notes:
        notes.append(text)


def _amount(value: Value) -> stored.Amount:
    if not math.isfinite(value.value):
        raise ArithmeticError(f"{value.symbol} is {value.value}")
    return {
        "symbol": value.symbol,
        "value": value.value / value.unit.size,
        "number": value.number(),
        "unit": value.unit.text,
    }
