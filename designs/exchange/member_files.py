"""The files that `rcweb calc` reads: members in JSON, or a schedule."""

import json
from dataclasses import dataclass
from pathlib import PurePath

from designs.engine import calculate
from designs.engine.calc.stored import Calculation
from designs.exchange.schedules.choices import Choices
from designs.exchange.schedules.reading import read_schedule
from designs.exchange.schedules.rows import Row
from designs.exchange.text import UnreadableFile, check_size, decode


@dataclass(frozen=True)
class MemberFile:
    members: list[object]
    single: bool = False  # one member, not in a list
    notices: tuple[str, ...] = ()


def calculation_of(member: object) -> Calculation:
    """Of one of a file's members."""
    return member.calculate() if isinstance(member, Row) else calculate(member)


def read_member_file(data: bytes, name: str, choices: Choices, encoding: str = "") -> MemberFile:
    """Raises UnreadableFile."""
    check_size(len(data))
    suffix = PurePath(name).suffix.lower()
    looks_like_json = data.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1] in (b"[", b"{")
    code = choices.code.name if choices.code else ""
    if suffix == ".json" or (looks_like_json and suffix not in (".csv", ".tsv")):
        if choices.kinds or choices.mapping:
            raise UnreadableFile("This is JSON, which has no sheets or columns.")
        read = read_json(decode(data, encoding)[0])
        members = read if isinstance(read, list) else [read]
        for member in members:
            for key, chosen in (("kind", choices.kind), ("code", code)):
                if chosen and isinstance(member, dict) and not member.get(key):
                    member[key] = chosen
        return MemberFile(members, single=members is not read)
    schedule = read_schedule(data, choices, encoding=encoding, guess_header=bool(choices.mapping))
    if unknown := set(choices.mapping).difference(
        *(each.columns.mapped for each in schedule.readers)
    ):
        raise UnreadableFile(f"There is no column headed “{min(unknown)}”.")
    for row in schedule.rows:
        row.code = row.code or code
    return MemberFile(list(schedule.rows), notices=schedule.notices)


def read_json(text: str) -> object:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except UnreadableFile:
        raise
    except (ValueError, RecursionError) as error:
        raise UnreadableFile(f"This is not valid JSON: {error}.") from error


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """JSON would keep the last of two values in silence."""
    found: dict[str, object] = {}
    for name, value in pairs:
        if name in found:
            raise UnreadableFile(f"“{name}” is given twice in one object.")
        found[name] = value
    return found
