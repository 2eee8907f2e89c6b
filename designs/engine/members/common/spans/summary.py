"""A member's title, and its lines in the summary and in a drafter's schedule."""

from collections.abc import Iterable, Mapping

from designs.engine.calc.sheet import Sheet
from designs.engine.members.common.spans.loading import Loading
from designs.engine.members.common.spans.member import Group, Member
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


def describe_member(
    sheet: Sheet, member: Member[Group], noun: str, steel: Mapping[str, str]
) -> None:
    """The sheet has its size by now. `steel` is by schedule heading."""
    given = member.loading.given
    sheet.title = f"{_layout(member.loading)} {noun}"
    sheet.steel = ", ".join(f"{each.label} {each.place.face}" for each in member.leading())
    size = {
        "Thickness" if given.slab else "Size": sheet.size,
        "Spans": describe_spans(sheet, given),
    }
    sheet.summary = size | {name: text for name, text in steel.items() if text} | sheet.summary
    sheet.schedule = {**size, **steel, "Cover": member.cover.text, "f'c": given.fc.text}
