"""A member's title, and its lines in the summary and in a drafter's schedule."""

from collections.abc import Iterable, Mapping

from designs.engine.calc.measures import System
from designs.engine.calc.sheet import Sheet
from designs.engine.members.common.spans.anchorage import Run
from designs.engine.members.common.spans.loading import Loading
from designs.engine.members.common.spans.member import FACES, Member, Steel
from designs.engine.members.common.spans.system import describe_spans


def by_place(steel: Iterable[tuple[str, str]]) -> str:
    """Such as "Spans 1, 3: 3-#8; Span 2: 2-#8". One place alone needs no name."""
    pairs = list(steel)
    if len(pairs) == 1:
        return pairs[0][1]
    alike: dict[tuple[str, str], list[str]] = {}
    for name, text in pairs:
        noun, number = name.split()
        alike.setdefault((noun.removesuffix("s"), text), []).append(number)
    return "; ".join(
        f"{noun}{'s' * (len(numbers) > 1)} {', '.join(numbers)}: {text}"
        for (noun, text), numbers in alike.items()
    )


def _layout(loading: Loading) -> str:
    spans = loading.spans
    if len(spans) == 1:
        first, second = sorted(spans[0].bay.ends)
        names = {"pin": "Propped", "fixed": "Fixed-ended", "free": "Cantilever"}
        return "Simply supported" if first == second == "pin" else names[second]
    return "Continuous" if sum(not span.cantilever for span in spans) > 1 else "Overhanging"


def between(sheet: Sheet, start: float, end: float) -> str:
    """From the member's left end, as drafters write it: in feet and inches, or in millimetres."""
    if sheet.system is System.SI:
        return f"{round(start)} to {round(end)} mm"
    return f"{_feet_and_inches(start)} to {_feet_and_inches(end)}"


def _feet_and_inches(inches: float) -> str:
    halves = round(2 * inches)
    feet, rest = divmod(abs(halves), 24)
    return f"{'-' * (halves < 0)}{feet}'-{rest // 2}{' 1/2' * (rest % 2)}\""


def describe_member(
    sheet: Sheet,
    member: Member[Steel],
    noun: str,
    runs: Mapping[Steel, Run],
    short: Mapping[Steel, str],
    other_steel: Mapping[str, str],
) -> None:
    """The sheet has its size by now. `short` tells of cut bars; `other_steel` is by heading."""
    given = member.loading.given
    sheet.title = f"{_layout(member.loading)} {noun}"
    sheet.steel = ", ".join(f"{each.label} {each.place.face}" for each in member.leading())
    size = {
        "Thickness" if given.slab else "Size": sheet.size,
        "Spans": describe_spans(sheet, given),
    }

    in_full = {}
    for group in member.groups:
        run = runs.get(group)
        text = f"{group.place.name}: {group.label}"
        text += f", {between(sheet, run.start, run.end)}" if run else ""
        in_full[group] = f"{text} ({short[group]})" if group in short else text

    brief, drafted = {}, {}
    for face in FACES:
        groups = [group for group in member.groups if group.place.face == face]
        heading = f"{face.capitalize()} bars"
        brief[heading] = by_place((group.place.name, group.label) for group in groups)
        drafted[heading] = "; ".join(in_full[group] for group in groups)
    steel = {name: text for name, text in {**brief, **other_steel}.items() if text}
    sheet.summary = size | steel | sheet.summary
    materials = {"Cover": member.cover.text, "f'c": given.fc.text, "fy": given.fy.text}
    supports = ", ".join(given.supports or ()).capitalize()
    width = (
        given.support_width.text if "support_width" in given.typed and given.support_width else ""
    )
    size |= {"Supports": supports, "Width of supports": width}
    sheet.schedule = {**size, **drafted, **other_steel, **materials}
