"""A beam or a strip of slab, with its steel."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from designs.engine.aci.bent_section import BentSection, Flange
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value
from designs.engine.members.common.spans.loading import Face, Loading, Span
from designs.engine.members.common.spans.places import Place
from designs.engine.members.common.spans.trials import Checked, highest
from designs.engine.rebar import Bar

FACES: tuple[Face, Face] = ("bottom", "top")


class Group(Checked):
    """The tension steel at one place, which a subclass works as its kind of section."""

    place: Place
    Mu: Value | None  # None without loads
    section: BentSection
    label: str
    designed: bool
    bar: Bar | None  # the largest; None for an area
    cover: float  # clear, to the bars
    clear_spacing: float | None  # None for a lone bar

    def work_required(self, sheet: Sheet, Mu: Value) -> None:
        """The steel that this section would need for another moment."""
        raise NotImplementedError

    @property
    def phi_Mn(self) -> float:
        return self.trial.result("phi_Mn").value


Steel = TypeVar("Steel", bound=Group, covariant=True)


@dataclass(frozen=True)
class Member(Generic[Steel]):
    loading: Loading
    b: Value
    h: Value
    flange: Flange | None
    cover: Value  # to the outermost steel, and so at the ends of bars
    groups: Sequence[Steel]  # left to right

    @cached_property
    def _by_span(self) -> dict[Span, list[Steel]]:
        found: dict[Span, list[Steel]] = {span: [] for span in self.loading.spans}
        for group in self.groups:
            for span in self.loading.spans_of(group.place.span, group.place.support):
                found[span].append(group)
        return found

    def in_span(self, span: Span) -> list[Steel]:
        """Its own groups, and those over its supports."""
        return self._by_span[span]

    def largest(self, face: Face | None = None, span: Span | None = None) -> Steel | None:
        """The group with the greatest moment, if that face has any."""
        groups = self.in_span(span) if span else self.groups
        scored = [(each, each.place.Mu) for each in groups if face in (None, each.place.face)]
        return highest(scored) if scored else None

    def main(self, span: Span | None = None, face: Face | None = None) -> Steel:
        """The largest at this face, or failing that at the other."""
        group = self.largest(face, span) or self.largest(None, span)
        assert group is not None
        return group

    def leading(self) -> list[Steel]:
        """The largest at each face."""
        return [group for face in FACES if (group := self.largest(face))]
