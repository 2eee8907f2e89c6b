"""The declaration of a kind of member."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from designs.engine.aci.edition import Edition
from designs.engine.calc.sheet import Sheet
from designs.engine.inputs.declared import Inputs
from designs.engine.inputs.fields import Field, Group

Given = TypeVar("Given", bound=Inputs)


@dataclass(frozen=True)
class Kind(Generic[Given]):
    name: str
    title: str
    description: str  # one line, for choosing among kinds
    position: int  # in lists of kinds
    inputs: type[Given]
    work: Callable[[Sheet, Edition, Given], None]  # may raise InputError
    examples: tuple[Mapping[str, Any], Mapping[str, Any]]  # that pass: inch-pound, then SI

    @cached_property
    def fields(self) -> dict[str, Field[Any]]:
        """By name, in the order of the form."""
        groups = list(Group)
        fields = sorted(self.inputs.fields.values(), key=lambda field: groups.index(field.group))
        return {field.name: field for field in fields}

    def example(self, code: Edition) -> dict[str, Any]:
        return dict(code.pick(*self.examples))

    def pin(self, typed: Mapping[str, Any], code: Edition) -> dict[str, Any]:
        """Inputs typed under this code, made to mean the same under any other."""
        return {
            name: self.fields[name].pin(raw, code) if name in self.fields else raw
            for name, raw in typed.items()
        }
