"""Laying out a load path: members in columns, with their loads running from left to right."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from uuid import UUID

from designs.engine.calc.numbers import number_text
from designs.models import Member
from designs.models.links import Link
from designs.services.links import LoadPath

WIDTH, HEIGHT = 128, 44  # of a member's box, in pixels
_COLUMN, _ROW = WIDTH + 56, HEIGHT + 12

_Slot = tuple[UUID, int]  # a member in its own column, or its load passing through a later one


@dataclass(frozen=True)
class Box:
    member: Member
    x: int
    y: int


@dataclass(frozen=True)
class Arrow:
    path: str
    label: str
    x: int
    y: int


@dataclass(frozen=True)
class Diagram:
    width: int
    height: int
    boxes: list[Box]
    arrows: list[Arrow]
    box_width: int = WIDTH
    box_height: int = HEIGHT


def draw(path: LoadPath, members: Mapping[UUID, Member]) -> Diagram:
    """The members, and the links among them."""
    links: dict[tuple[UUID, UUID], list[Link]] = defaultdict(list)
    for link in path.links:
        if link.source_id in members and link.target_id in members:
            links[link.source_id, link.target_id].append(link)
    columns = _columns(path, members)
    routes = {
        (source, target): [
            *((source, column) for column in range(columns[source], columns[target])),
            (target, columns[target]),
        ]
        for source, target in links
    }
    tops = _tops([(pk, columns[pk]) for pk in members], list(routes.values()))
    return Diagram(
        width=max(columns.values()) * _COLUMN + WIDTH,
        height=max(tops.values()) + HEIGHT,
        boxes=[
            Box(members[pk], columns[pk] * _COLUMN, tops[pk, columns[pk]])
            for pk in sorted(members, key=columns.__getitem__)
        ],
        arrows=[_arrow(route, tops, links[ends]) for ends, route in routes.items()],
    )


def _columns(path: LoadPath, members: Mapping[UUID, Member]) -> dict[UUID, int]:
    """Each member as far to the right as it can be, so that footings stand together."""
    heights: dict[UUID, int] = {}
    for pk in reversed(path.in_order(members)):
        below = (heights[target] + 1 for target in path.targets[pk] if target in members)
        heights[pk] = max(below, default=0)
    tallest = max(heights.values())
    return {pk: tallest - height for pk, height in heights.items()}


def _tops(own: list[_Slot], routes: list[list[_Slot]]) -> dict[_Slot, int]:
    """Each column centred, and ordered by where its loads go so that few arrows cross."""
    onward: dict[_Slot, list[_Slot]] = {slot: [] for slot in own}
    for route in routes:
        for slot, following in pairwise(route):
            onward.setdefault(slot, []).append(following)
    by_column = defaultdict(list)
    for slot in onward:
        by_column[slot[1]].append(slot)
    most = max(map(len, by_column.values()))
    tops: dict[_Slot, int] = {}
    for column in sorted(by_column, reverse=True):
        slots = sorted(
            by_column[column], key=lambda slot: fmean([tops[s] for s in onward[slot]] or [0])
        )
        margin = (most - len(slots)) * _ROW // 2
        tops |= {slot: margin + row * _ROW for row, slot in enumerate(slots)}
    return tops


def _arrow(route: list[_Slot], tops: Mapping[_Slot, int], links: list[Link]) -> Arrow:
    commands: list[str] = []
    for slot, following in pairwise(route):
        x, y = slot[1] * _COLUMN + WIDTH, tops[slot] + HEIGHT // 2
        end_x, end_y = following[1] * _COLUMN, tops[following] + HEIGHT // 2
        middle = (x + end_x) // 2
        commands.append(f"H{x}" if commands else f"M{x} {y}")
        commands.append(f"C{middle} {y} {middle - 8} {end_y} {end_x - 8} {end_y}H{end_x}")
    times = sum(link.multiplier for link in links)
    label = "" if times == 1 else f"×{number_text(times)}"
    return Arrow("".join(commands), label, x + 4, y - 5)
