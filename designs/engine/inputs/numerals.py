"""Numbers as people type them: grouped, with a decimal comma, or as fractions."""

import re
import unicodedata

from designs.engine.inputs.errors import ReadError

LONGEST_TEXT = 200

_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-"),
        **dict.fromkeys("\u2018\u2019\u2032\u00b4`", "'"),
        **dict.fromkeys("\u201c\u201d\u2033", '"'),
        **dict.fromkeys("\u2044\u2215", "/"),
        "\u066b": ".",
        "\u066c": ",",
    }
)
_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", strict=True))

# Everything that could belong to a number; `read_number` says whether it does.
NUMERAL = (
    r"[+-]? ?[.,]?\d(?:[\d.,/]|[ -](?=\d)| - (?=\d+/)| (?=/ ?\d)|(?<=/) (?=\d))*(?:e[+-]?\d+)?"
)

_FRACTION = re.compile(r"(?:(\d+)(?: |-| - ))?(\d+) ?/ ?(\d+)")
_PLAIN = re.compile(r"\d+\.?\d*|\.\d+")
_GROUPED = re.compile(r"(?!0+[, ])\d+(?:[, ]\d{3})+(?:\.\d*)?|[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d*)?")
_DECIMAL_COMMA = re.compile(r"(\d*|[1-9]\d{0,2}(?:[ .]\d{3})+),(\d+)")


def tidy(text: str) -> str:
    """Text with plain digits, signs, quotes and single spaces, in lower case."""
    if len(text) > LONGEST_TEXT:
        raise ReadError(f"This is too long: at most {LONGEST_TEXT} characters are read.")
    if not text.isascii():
        text = "".join(map(_plain_character, text.translate(_LOOKALIKES)))
    return " ".join(text.lower().split()).replace("''", '"')


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category == "Cf":  # byte-order and direction marks, which pasting leaves behind
        return ""
    if character in _SUPERSCRIPTS:  # 10² must never read as 102
        return f"^{_SUPERSCRIPTS[character]}"
    plain = unicodedata.normalize("NFKC", character).replace("\u2044", "/")
    if category == "No":  # 12½ must never read as 121/2
        return f" {plain}" if "/" in plain else character
    return plain


def read_number(numeral: str) -> float:
    """The value of tidied text that matches NUMERAL."""
    sign = -1 if numeral.startswith("-") else 1
    digits, _, exponent = numeral.lstrip("+- ").partition("e")
    if len(exponent.lstrip("+-0")) > 2:
        raise ReadError(f"{numeral} is out of all range.")
    if fraction := _FRACTION.fullmatch(digits):
        whole, top, bottom = (int(part or 0) for part in fraction.groups())
        if bottom == 0 or exponent or (fraction[1] and top >= bottom):
            raise ReadError(f"“{numeral}” is not a fraction. Write it as in 12 1/2, or 12.5.")
        if not fraction[1] and top > max(bottom, 9):
            raise ReadError(
                f"“{numeral}” could be {top / bottom:g}, or a whole number and a fraction run "
                "together. Write it as in 12 1/2, or 12.5."
            )
        return sign * (whole + top / bottom)
    return sign * float(f"{_plain_decimal(digits)}e{exponent or 0}")


def _plain_decimal(digits: str) -> str:
    if _PLAIN.fullmatch(digits):
        return digits
    if _GROUPED.fullmatch(digits):
        return re.sub("[, ]", "", digits)
    if comma := _DECIMAL_COMMA.fullmatch(digits):
        return f"{re.sub('[ .]', '', comma[1])}.{comma[2]}"
    raise ReadError(f"“{digits}” is not one number. Write it as in 1250.5 or 12 1/2.")
