"""Where a sheet's headers are, which rows stand under each, and which are titles and notes."""

import re
from dataclasses import dataclass, field
from itertools import islice

from designs.engine.inputs.quantities import is_bare_number
from designs.exchange.schedules.header_units import units_in, units_stated
from designs.exchange.schedules.headers import Header, read_header, stacked
from designs.exchange.schedules.table import (
    HEADER_WITHIN,
    MOST_HEADERS,
    Line,
    Table,
    cell_text,
    too_many_headers,
)
from designs.exchange.schedules.vocabulary import could_be_name, is_known, known_words, own_column
from designs.exchange.schedules.words import words

_JUDGED_BY = 12  # cells at the start of a row
_MOST_HEADER_ROWS = 2  # above the names, and again below them
_VALUE = re.compile(r"[(\[]?[-+−#Øø]? ?[.,]?\d")
_MARK = re.compile(r"\d{0,3}[-.]?[^\W\d_]{1,4}[-_. ]?\d[\w./-]{0,8}")
_NOTES = re.compile(r"(?i)(?:\w+ )?(?:notes?|legend|abbreviations|key)(?::.*|\.?)")
_NUMBERED = re.compile(r"(?i)\(?(?:note )?(?:\d{1,2}|[a-z])[.):]?|\*+|notes?:?")
_SIGNED = re.compile(r"(?i)(?:prepared|designed|checked|approved|drawn) by\b|(?:by|date):")
_HEADING = re.compile(r"(?i)\b(?:level|floor|roof|story|storey|beams|columns|footings|slabs)\b")
_SIZES = {words(each) for each in ("size", "b", "h", "width", "depth", "thickness", "span")}
_TOTAL = re.compile(r"(?i)(?:sub|grand )?-?totals?:?")


@dataclass
class Section:
    table: Table
    headers: dict[int, Header]  # by column
    width: int  # of the header in a CSV file
    titles: list[str]  # what stands above it
    body: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what stands among and below its rows
    strays: list[str] = field(default_factory=list)  # rows of the body that hold only words
    earlier_units: tuple[str, ...] = ()  # of like columns in the table above
    headings: dict[int, str] = field(default_factory=dict)  # by row number


def find_sections(table: Table, *, guess: bool = False) -> list[Section]:
    """A sheet may hold one table under another, each with its own columns.

    With `guess`, the first row with the most words is taken for the header, known or not.
    """
    lines = table.lines
    anchors = _guessed(lines) if guess else _anchors(lines)
    sections: list[Section] = []
    done = 0
    for anchor in anchors:
        if anchor < done:
            continue
        first, last = _header_rows(lines, anchor, done)
        between, block = lines[done:first], lines[first : last + 1]
        titles = _fill(sections[-1], between) if sections else [_text(each) for each in between]
        headers, width = _headers(block), max(line.width for line in block)
        if sections and not titles and headers == sections[-1].headers:
            done = last + 1  # at the top of a printed page
            continue
        if sections and not sections[-1].body:
            unused = sections.pop()
            titles = [*unused.titles, " ".join(h.text for h in unused.headers.values()), *titles]
        earlier = sections[-1].headers if sections else {}
        sections.append(Section(table, headers, width, titles))
        sections[-1].earlier_units = _dropped_units(earlier, headers)
        done = last + 1
    if sections:
        sections[-1].notes += _fill(sections[-1], lines[done:])
    return sections


def _dropped_units(earlier: dict[int, Header], headers: dict[int, Header]) -> tuple[str, ...]:
    """Those that a header had, and that its repeat leaves out."""
    bare = {each.name for each in headers.values() if not (each.units or each.group)}
    repeated = (each for each in earlier.values() if each.name in bare)
    parts = (part for each in repeated for part in (each, each.group) if part)
    return tuple(unit for part in parts for unit in part.units)


def without_header(table: Table, sections: list[Section]) -> list[Section]:
    """Rows that look like members and stand under no header, so that they are not lost."""
    start = min((each.body[0].number for each in sections if each.body), default=None)
    above = [line for line in table.lines if start is None or line.number < start]
    lines = [line for line in above if _is_member(line, 3) and _MARK.fullmatch(line.texts[0])]
    if not sections:  # or that have their marks across the top
        lines += [line for line in above if sum(map(bool, map(_MARK.fullmatch, line.texts))) > 1]
    body = [*{line.number: line for line in lines}.values()]
    return [Section(table, {}, max(line.width for line in body), [], body)] if body else []


def holds_members(section: Section) -> bool:
    """A list of revisions, or of laps, does not."""
    names = [header.name for header in section.headers.values()]
    is_headed = any(own_column(name) or words(name) in _SIZES for name in names)
    return is_headed or any(map(_is_member, section.body))


def _text(line: Line) -> str:
    return " ".join(" ".join(line.texts).split())


def _is_words(line: Line) -> bool:
    return all(isinstance(cell, str) and not _VALUE.match(cell) for cell in line.cells.values())


def _is_member(line: Line, fewest: int = 2) -> bool:
    """By its look alone: a mark, and values."""
    texts = line.texts
    values = sum(bool(_VALUE.match(text)) for text in texts)
    return values >= fewest and any(_MARK.fullmatch(text) for text in texts[:2])


def _anchors(lines: list[Line]) -> list[int]:
    found = []
    for index, (line, below) in enumerate(zip(lines, [*lines[1:], None], strict=True)):
        if _is_header(line, below):
            found.append(index)
            if len(found) > MOST_HEADERS:
                raise too_many_headers()
    return found


def _is_header(line: Line, below: Line | None) -> bool:
    """A row of names that are known, or that has a member under it."""
    texts = [cell_text(cell) for cell in islice(line.cells.values(), _JUDGED_BY)]
    named = [text for text in texts if not _VALUE.match(text)]
    if len(texts) < 2 or 2 * len(named) <= len(texts):
        return False
    own = {own_column(text) for text in named[:4]} - {""}
    is_words = _is_words(line)
    if not own and (not is_words or _MARK.fullmatch(texts[0])):
        return False
    enough = 2 if own else 3
    if is_words and below and len(texts) >= enough and _is_member(below, enough - 1):
        return True
    known = sum(map(is_known, named)) if own or any(map(is_known, named[:3])) else 0
    if is_words and (own or could_be_name(texts[0])):
        return own >= {"name", "kind"} or known >= 3 or known == len(texts)
    return known >= 3 and 2 * known > len(texts)


def _guessed(lines: list[Line]) -> list[int]:
    counts = [sum(text[:1].isalpha() for text in line.texts) for line in lines[:HEADER_WITHIN]]
    if max(counts, default=0) < 2:
        return []
    header = lines[counts.index(max(counts))]
    return [index for index, line in enumerate(lines) if line.cells == header.cells][:MOST_HEADERS]


def _header_rows(lines: list[Line], anchor: int, done: int) -> tuple[int, int]:
    first = last = anchor
    while last + 1 < len(lines) and last - anchor < _MOST_HEADER_ROWS:
        if not _is_under(lines[last + 1], lines[anchor]):
            break
        last += 1
    while first > done and anchor - first < _MOST_HEADER_ROWS:
        if not _is_over(lines[first - 1], lines[first]):
            break
        first -= 1
    return first, last


def _own_texts(line: Line, other: Line) -> dict[int, str]:
    """Without what a merged cell, or a habit, repeats in the other row."""
    return {i: cell_text(cell) for i, cell in line.cells.items() if cell != other.cells.get(i)}


def _is_unit(text: str) -> bool:
    header = read_header(text)
    return bool(units_in(text) or (header.units and not header.name))


def _is_under(line: Line, names: Line) -> bool:
    """A row of units or signs, or of names under groups. It has no mark of its own."""
    texts = {i: text for i, text in _own_texts(line, names).items() if not _is_label(text)}
    own = [index for index, cell in names.cells.items() if own_column(cell_text(cell))]
    marks = (texts.get(index, "").strip("-–— ") for index in own or [min(names.cells)])
    if _is_rule(line):
        return False
    if not _is_words(line) or any(marks):
        return _is_names(line, names)
    [first, *others] = [*texts.values()] or [""]
    is_heading = line.merged_to and max(line.merged_to.values()) - min(line.merged_to) > 3
    return bool(others) or not (is_heading or _HEADING.search(first))


def _is_label(text: str) -> bool:
    return text.lower().strip("():") in ("unit", "units")


def _is_rule(line: Line) -> bool:
    """A row of dashes, or of the columns' numbers."""
    texts = line.texts
    if len(texts) < 3 or texts[0][0] not in "-=_([":
        return False
    numbers = [str(number) for number in range(1, len(texts) + 1)]
    return not "".join(texts).strip("-=_ ") or [text.strip("()[]") for text in texts] == numbers


def _is_names(line: Line, groups: Line) -> bool:
    """Whether the row that was found is itself one of groups, with the names still to come."""
    has_own = any(own_column(text) for text in line.texts)
    return has_own and _is_words(line) and _is_over(groups, line)


def _is_over(line: Line, names: Line) -> bool:
    """A row of units or groups, and not a title."""
    texts = _own_texts(line, names)
    if not _is_words(line) or any(text.endswith(":") for text in texts.values()):
        return False
    if "schedule" in words(" ".join(texts.values())):
        return False
    if any(own_column(text) and index not in names.cells for index, text in texts.items()):
        return True
    later = {index: text for index, text in texts.items() if index > min(names.cells)}
    spans = any(index in line.merged_to for index in later) and line.number + 1 == names.number
    headers = [read_header(text) for text in later.values()]
    return (
        (spans and len(later) > 1)
        or any(_is_unit(text) for text in later.values())
        or any(each.units or each.sign for each in headers)
        or any(map(units_stated, later.values()))
        or any(words(each.name) and words(each.name) <= known_words() for each in headers)
    )


def _is_units(line: Line, first: Line) -> bool:
    """Whether a lone t or m in this row is a unit, and not a symbol under a group."""
    texts = [text for text in _own_texts(line, first).values() if text.strip("-()")]
    named = [text for text in texts if not (_is_unit(text.lower()) or _is_label(text))]
    return not named and (any(len(text) > 1 for text in texts) or "T" not in "".join(texts))


def _headers(block: list[Line]) -> dict[int, Header]:
    columns = sorted({index for line in block for index in line.cells})
    parts: dict[int, list[tuple[str, bool]]] = {index: [] for index in columns}
    for row, line in enumerate(block):
        below = {index for each in block[row + 1 :] for index in each.cells}
        last, is_units = -1, row > 0 and _is_units(line, block[0])
        for index in columns:
            inferred = False
            if index in line.cells:
                last = index
            elif last < 0 or (line.merged_to.get(last, -1) < index and line.merged_to):
                continue
            elif last not in line.merged_to:
                # In a CSV file a group stands only over its first column.
                inferred = True
                is_group = index in below and last in below
                if not (is_group or _is_unit(cell_text(line.cells[last]))):
                    continue
                if own_column(cell_text(line.cells[last])):
                    continue
            text = cell_text(line.cells[last])
            is_unit = (is_units and len(text) == 1 and text.isalpha()) or (row and text == "m")
            text = f"({text.lower()})" if is_unit else text
            if not _is_label(text) and all(text != each for each, _ in parts[index]):
                parts[index].append((text, inferred))
    return {index: stacked(each) for index, each in parts.items() if each}


def _fill(section: Section, lines: list[Line]) -> list[str]:
    """Sort rows into members and notes. What follows the last member is returned."""
    after: list[str] = []
    in_notes = False
    names = [index for index, each in section.headers.items() if own_column(each.name) == "name"]
    for line in lines:
        texts = line.texts
        has_values = sum(bool(_VALUE.match(text)) for text in texts[1:]) >= 2
        in_notes = in_notes or bool(_NOTES.fullmatch(texts[0]))
        if _is_note(line, names) or (in_notes and not has_values):
            after.append(_text(line))
            continue
        if after:
            section.headings[line.number] = after[-1]
        section.notes += after
        section.body.append(line)
        section.strays += [_text(line)] * _is_words(line)
        after, in_notes = [], False
    # A note under a table is its own, though another table follows.
    own = [text for text in after if in_notes or len(text.split()) > 6]
    section.notes += own
    return [text for text in after if text not in own]


def _is_note(line: Line, names: list[int]) -> bool:
    texts = [cell_text(cell) for i, cell in line.cells.items() if i not in line.from_above]
    is_total = texts and _TOTAL.fullmatch(texts[0]) and all(map(is_bare_number, texts[1:]))
    if not texts or is_total or _SIGNED.match(texts[0]) or _is_rule(line):
        return True
    is_sentence = len(re.findall(r"[^\W\d_]{2,}", texts[-1])) >= 3
    if len(texts) == 1:
        first, *rest = texts[0].split()
        if _MARK.fullmatch(first) and sum(bool(_VALUE.match(word)) for word in rest) >= 2:
            return False  # a whole member in one cell
        is_first = min(line.cells) <= min(names, default=0)
        is_heading = is_first and (first[0].isalpha() or bool(rest and _NUMBERED.fullmatch(first)))
        return is_sentence or is_heading or not re.search(r"\d", texts[0])
    return len(texts) == 2 and is_sentence and bool(_NUMBERED.fullmatch(texts[0]))
