"""What each column of a table is for one kind of member. Only what is certain is matched."""

import re
from dataclasses import dataclass, replace
from typing import Any

from designs.engine.calc.measures import LENGTH, MOMENT, Measure
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.quantities import split_quantity
from designs.engine.kind import Kind
from designs.exchange.schedules import vocabulary
from designs.exchange.schedules.header_units import fits, fitting
from designs.exchange.schedules.headers import DOUBTFUL_SIGN, Header, without_last_word
from designs.exchange.schedules.readings import UNREAD, Reading, readings, sides_of
from designs.exchange.schedules.sizes import side_named
from designs.exchange.schedules.vocabulary import NEUTRAL, OTHER, by_name, by_words, words_of
from designs.exchange.schedules.words import Words, loosely, words

# Inputs' names that an office would use for something else.
_TRAPS = ("d", "depth", "height", "span", "l", "w", "t")
_NO_UNIT = re.compile(r"[(\[][-–—][)\]]| -$")
_TIMES = re.compile(r" ?[x×X] ?")
_WEIGHTY = words("factored service top bottom compression tension support midspan uplift")


@dataclass(frozen=True)
class Column:
    sheet: str
    index: int
    letter: str
    label: str  # as a mapping names it
    header: Header  # with the name that it was mapped to, if it was
    sample: str  # its first value
    mapped: bool = False
    ignored: bool = False


@dataclass(frozen=True)
class Match:
    """A reading, or the question that stands in its way."""

    reading: Reading | None = None
    units: tuple[str, ...] = ()
    sign: str = ""
    hinted: tuple[str, ...] = ()  # units of a neighbor, which may be meant for this column too
    question: str = ""
    options: tuple[Reading, ...] = ()

    @property
    def keys(self) -> set[str]:
        """Of the readings that it has, or could have."""
        return {each.key for each in (*self.options, self.reading) if each}


@dataclass
class _Guess:
    column: Column
    header: Header
    keys: list[str]
    unclear: str = ""  # words of the header that its readings do not account for
    by_office_word: bool = False


def match_columns(
    kind: Kind[Any], columns: list[Column], samples: dict[int, str]
) -> dict[int, Match]:
    """By index. `samples` are first values in this kind's rows, for the columns that have any."""
    beside = {loosely(_plain(column.header).name) for column in columns}
    guesses = [_guess(kind, column, beside) for column in columns]
    if any(guess.by_office_word for guess in guesses) or "spans" not in beside:
        _doubt_traps(kind, guesses)
    for guess in guesses:
        _narrow_by_unit(kind, guess, samples.get(guess.column.index, ""))
    filled = [guess for guess in guesses if guess.column.index in samples]
    for _ in range(2):  # what one column settles can settle another
        for guess in filled:
            _narrow_by_neighbors(kind, guess, filled)
    matches: dict[int, Match] = {}
    for guess in guesses:
        matches[guess.column.index] = _match(kind, guess, matches.get(guess.column.index - 1))
    return _beside_signs(matches, columns)


def _beside_signs(matches: dict[int, Match], columns: list[Column]) -> dict[int, Match]:
    """A sign that is not merged over its columns may be centered over more than one."""
    signs = [each.header.group for each in columns if each.header.group and each.header.group.sign]
    for column in columns if signs else ():
        match = matches[column.index]
        is_moment = match.reading and match.reading.measure is MOMENT
        has_group = column.header.group and not column.header.group.inferred
        if is_moment and not (match.sign or has_group or column.mapped):
            matches[column.index] = _may_be_signed(signs[0], match.reading)
    return matches


def _may_be_signed(group: Header, reading: Reading | None) -> Match:
    question = f"“{group.text}” may or may not stand over this column. Give it its own sign."
    return Match(question=question, options=(reading,) if reading else ())


def _plain(header: Header) -> Header:
    shorter = without_last_word(header)
    return shorter if shorter and shorter.units != header.units else header


def _guess(kind: Kind[Any], column: Column, beside: set[str]) -> _Guess:
    header, known = column.header, readings(kind.name)
    if column.mapped and header.name in known:
        return _Guess(column, header, [header.name])
    for each in filter(None, (header, without_last_word(header))):
        guess = _in_context(kind, _Guess(column, each, []), beside)
        if guess.keys:
            return guess
    return _Guess(column, header, [])


def _alone(kind: Kind[Any], name: str, beside: set[str]) -> tuple[list[str], bool]:
    """The readings of a name, and whether they come of an office's word rather than an input's."""
    if name in kind.fields:
        return [name], False
    named = by_name(kind, name, beside)
    if named and (name.lower() not in _TRAPS or (named == ["span"] and "spans" in beside)):
        return named, False
    worded = _ordered_size(kind, name) or (by_words(kind, words(name)) if name else [])
    return worded or named, bool(worded) and worded != [UNREAD]


def _ordered_size(kind: Kind[Any], text: str) -> list[str]:
    """Such as "W x D" or "Size L × B × T"."""
    sides = sides_of(kind.fields)
    letters = _TIMES.split(re.sub(r"(?i)^(?:size|plan|section),? ", "", text))
    order = [side_named(each.lower(), sides) for each in letters] if sides else []
    if letters == ["b", "d"] and "d" in kind.fields:
        return ["size?", "b x d?"]
    if len(order) < 2 or sorted(order[:2]) != sorted(sides[:2]) or order[2:] not in ([], ["h"]):
        return []
    return ["size" if order[0] == sides[0] else " x ".join(order[:2])]


def _in_context(kind: Kind[Any], guess: _Guess, beside: set[str]) -> _Guess:
    """With the words in its brackets and in its group, none of which may be dropped."""
    header, group = guess.header, guess.header.group
    guess.keys, guess.by_office_word = _alone(kind, header.name, beside)
    if (stray := _stray_unit(kind, guess)) and not header.aside:
        guess.header = header = replace(header, units=(), aside=stray)
    aside, above = words(header.aside), words(group.name if group else "")
    if header.aside:
        also = [key.rstrip("?") for key in _alone(kind, header.aside, beside)[0]]
        ordered = _ordered_size(kind, header.aside)
        both = [key for key in guess.keys if key.rstrip("?") in also]
        if both or (ordered and guess.keys == ["size"]):
            guess.keys, aside = ordered or both, Words()
    context = aside | above
    is_of_bars = "bars" in context and words(header.name) <= {"size", "diameter", "l", "b"}
    if context - NEUTRAL - words(kind.title) or is_of_bars or (context and not _is_certain(guess)):
        name = words(header.name)
        for each in (context, context - NEUTRAL, context - NEUTRAL | (context & {"bars", "load"})):
            if each and (keys := by_words(kind, name | each)):
                guess.keys, guess.by_office_word = keys, True
                return guess
    if guess.keys != [UNREAD]:
        known = NEUTRAL.union(words(kind.title), *(words_of(kind, k) for k in _keys(guess)))
        if aside - known:
            guess.unclear = header.aside
        elif group and (above - known) & (_WEIGHTY if group.inferred else above):
            guess.unclear = group.name
    return guess


def _stray_unit(kind: Kind[Any], guess: _Guess) -> str:
    """The t of "Thickness (t)" is no tonne."""
    units, known = guess.header.units, readings(kind.name)
    if len(units) == 1 and len(units[0]) == 1 and units[0].isalpha():
        measures = [known[key].measure or LENGTH for key in _keys(guess)]
        if measures and not any(fits(units[0], measure) for measure in measures):
            return units[0]
    return ""


def _keys(guess: _Guess) -> list[str]:
    return [key.rstrip("?") for key in guess.keys if key != OTHER]


def _is_certain(guess: _Guess) -> bool:
    return len(guess.keys) == 1 and not guess.keys[0].endswith("?") and not guess.unclear


def _doubt_traps(kind: Kind[Any], guesses: list[_Guess]) -> None:
    """Among an office's words, depth and height are no longer sure to be the inputs so named."""
    in_office_words = any(guess.by_office_word for guess in guesses)
    has_spans = any(guess.keys == ["spans"] and not guess.by_office_word for guess in guesses)
    for guess in guesses:
        name = guess.header.name
        is_trap = (name == "span" and not has_spans) or (
            name in ("depth", "height") and in_office_words
        )
        is_trap |= name == "d" and any(each.header.name.lower() == "w" for each in guesses)
        if is_trap and guess.keys == [name] and not guess.column.mapped:
            guess.keys = by_words(kind, words(name))


def _narrow_by_unit(kind: Kind[Any], guess: _Guess, sample: str) -> None:
    group = guess.header.group
    units = guess.header.units or (group.units if group and not group.inferred else ())
    try:
        units = (unit,) if (unit := split_quantity(sample)[1]) else units
    except ReadError:
        units = ("psi",) if sample.lower().startswith("gr") else units  # a grade of steel
    known = readings(kind.name)
    fit = [
        key
        for key in guess.keys
        if key != OTHER and fitting(units, known[key.rstrip("?")].measure or LENGTH)
    ]
    guess.keys = fit or guess.keys


def _narrow_by_neighbors(kind: Kind[Any], guess: _Guess, filled: list[_Guess]) -> None:
    """What another column certainly gives, this one does not."""
    if _is_certain(guess):
        return
    known = readings(kind.name)
    certain = [each for each in filled if _is_certain(each)]
    given = {name for each in certain for name in known[each.keys[0]].inputs}
    before = next((each for each in certain if each.column.index == guess.column.index - 1), None)
    keys = guess.keys
    spaced = {"stirrup": "stirrup_spacing", "tie": "tie_spacing", "bar": "spacing of bars"}
    if before and f"{spaced.get(before.keys[0])}?" in keys:
        keys = [spaced[before.keys[0]]]
    elif keys == [UNREAD, "count of bars?"]:  # of members, unless there is a size to go with it
        keys = [UNREAD] if not given & {"bar", "size of bars"} else keys
    elif keys[:1] == ["L"] and "B" in given:
        keys = ["L"]
    elif (
        keys[:2] == ["h", "d"] and before and before.header.name == "W" and guess.header.name == "D"
    ):
        keys = ["h"]  # as in W × D
    elif keys == ["height", "h"] and "b" not in given:
        keys = ["height"]
    guess.keys = [key for key in keys if key.rstrip("?") not in given] or keys


def _match(kind: Kind[Any], guess: _Guess, before: Match | None) -> Match:
    header, known = guess.header, readings(kind.name)
    options = tuple(known[key] for key in _keys(guess))
    if not _is_certain(guess):
        return Match(question=_question(kind, guess, options), options=options)
    [reading] = options
    if reading.key == UNREAD:
        return Match(reading)
    group = header.group or Header("", "")
    is_load = reading.key in kind.fields and getattr(kind.fields[reading.key], "signed", False)
    sign = header.sign or group.sign
    if reading.measure is not MOMENT or not is_load:
        if is_load and sign in ("+", "-") and not group.inferred:
            question = f"The {sign} in this header is not read. Give each value its own sign."
            return Match(question=question, options=options)
        if header.sign in ("+", "-") and not _NO_UNIT.search(header.text):
            question = f"“{header.text}” has a sign, which {reading.key} cannot take."
            return Match(question=question, options=options)
        sign = ""
    elif sign == DOUBTFUL_SIGN:
        return _may_be_signed(Header("-", ""), reading)
    elif group.sign and group.inferred and not header.sign:
        return _may_be_signed(group, reading)
    units, hinted = _units(header, reading.measure, before)
    return Match(reading, units, sign, hinted)


def _units(
    header: Header, measure: Measure | None, before: Match | None
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Those that apply, and those that may."""
    group = header.group
    if header.units or not group or not group.units:
        return header.units, ()
    applies = fitting(group.units, measure or LENGTH)
    if not group.inferred:
        return group.units if applies or measure else (), ()
    alike = before and before.reading and before.reading.measure is measure
    goes_on = alike or (applies and measure and not fits("mm", measure))
    if group.name and goes_on and before and before.units == group.units:
        return group.units, ()
    # Lengths of another size, such as a span beside a depth, have a unit of their own.
    return (), group.units if alike or not (measure and fits("mm", measure)) else ()


def _question(kind: Kind[Any], guess: _Guess, options: tuple[Reading, ...]) -> str:
    header = guess.header
    if not options:
        if not header.text:
            return "This column has no header."
        unknown: str = kind.inputs.unknown_name(header.name)
        return unknown
    named = [f"{each.key} ({each.label[0].lower()}{each.label[1:]})" for each in options]
    if guess.unclear:
        return f"This may be {' or '.join(named)}, but “{guess.unclear}” is not understood."
    if len(named) == 1:
        named.append(vocabulary.other_sense(kind, _keys(guess)))
    return f"“{header.text}” could be {', '.join(named[:-1])} or {named[-1]}."
