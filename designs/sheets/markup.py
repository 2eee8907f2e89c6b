"""Symbols, prose, numbers, units and ratios, as HTML or as plain text.

`designs.engine.calc.stored` says how they are written. The HTML needs sheets/sheet.css.
"""

import re
import unicodedata
from functools import lru_cache
from html import escape
from typing import Literal

from django.utils.safestring import SafeString

from designs.engine.calc.measures import unit_label
from designs.sheets.fonts import character_widths, text_ems
from designs.sheets.names import one_line

Run = tuple[Literal["text", "variable", "subscript"], str]

SCRIPT_SIZE = 0.72
THIN_SPACE = "\N{NARROW NO-BREAK SPACE}"

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta kappa mu nu xi pi rho sigma tau chi psi omega"
)
_LETTERS = {
    **{name: unicodedata.lookup(f"GREEK SMALL LETTER {name}") for name in _GREEK.split()},
    **{name.title(): unicodedata.lookup(f"GREEK CAPITAL LETTER {name}") for name in _GREEK.split()},
    "eps": "ε",
    "phi": "ϕ",
    "Phi": "Φ",
    "lambda": "λ",
    "ell": "ℓ",
}
_FACTOR = re.compile(r"([^\W\d_]+)('*)(?:_([^\s/()^|]+))?|([^\w]|[\d_]+)")
_SYMBOL_IN_PROSE = re.compile(r"\$([^$]+)\$")
_MINUS = re.compile(r"(?<![^\s(=])-(?=\d)")
_OVERHANG = re.compile("([fFPTVW]</var>)<sub>")  # letters that lean over their subscripts
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_TAGS = {"text": "{}", "variable": "<var>{}</var>", "subscript": "<sub>{}</sub>"}


@lru_cache(maxsize=2048)
def symbol_runs(symbol: str) -> tuple[Run, ...]:
    """A single letter is italic; a word, such as FS, and a subscript are upright."""
    runs: list[Run] = []
    for base, primes, subscript, other in _FACTOR.findall(symbol):
        if other:
            # Letters stand close, as in ϕMn; anything else keeps a little room.
            after_letter = bool(runs) and len(runs[-1][1]) == 1 and runs[-1][1].isalpha()
            if not (other == " " and after_letter and runs[-1][0] != "subscript"):
                runs.append(("text", {" ": THIN_SPACE, "-": "−"}.get(other, other)))
            continue
        letter = _LETTERS.get(base, base)
        prime = "′" * len(primes) if len(primes) != 2 else "″"
        if letter not in character_widths("symbols"):
            runs.append(("text", letter + prime))
        elif subscript:
            runs.append(("variable", letter + prime))
        else:
            runs += [("variable", letter), ("text", prime)]
        # "mu", "nu", "pi" and "xi" in a subscript are far likelier to be Latin letters.
        parts = (_LETTERS.get(p, p) if len(p) > 2 else p for p in subscript.split(","))
        runs.append(("subscript", ",".join(parts)))
        runs = [run for run in runs if run[1]]
    return tuple(runs)


@lru_cache(maxsize=4096)
def prose_runs(prose: str) -> tuple[Run, ...]:
    runs: list[Run] = []
    for index, part in enumerate(_SYMBOL_IN_PROSE.split(prose)):
        if index % 2:
            runs += symbol_runs(part)
        elif part:
            runs.append(("text", _MINUS.sub("−", part)))
    return tuple(runs)


@lru_cache(maxsize=2048)
def symbol_ems(symbol: str) -> float:
    return sum(map(run_ems, symbol_runs(symbol)))


@lru_cache(maxsize=4096)
def prose_ems(prose: str) -> float:
    return sum(map(run_ems, prose_runs(prose)))


def run_ems(run: Run) -> float:
    kind, text = run
    if kind == "subscript":
        return SCRIPT_SIZE * text_ems(text)
    return text_ems(text, "symbols" if kind == "variable" else "text")


def _html(runs: tuple[Run, ...]) -> SafeString:
    html = "".join(_TAGS[kind].format(escape(text)) for kind, text in runs)
    html = _OVERHANG.sub(r'\1<sub class="tucked">', html)
    return SafeString(html.replace("</var><var>", ""))


@lru_cache(maxsize=2048)
def symbol_html(symbol: str) -> SafeString:
    return _html(symbol_runs(symbol))


@lru_cache(maxsize=4096)
def prose_html(prose: str) -> SafeString:
    return _html(prose_runs(prose))


def prose_text(prose: str) -> str:
    return "".join(text for _, text in prose_runs(prose))


def name_html(name: str) -> SafeString:
    return directed_html(one_line(name))


def directed_html(name: str) -> SafeString:
    """A user's text, read in the direction of its first letter. WeasyPrint ignores dir="auto"."""
    kinds = map(unicodedata.bidirectional, name)
    first = next((kind for kind in kinds if kind in ("L", "R", "AL")), "L")
    if first == "L":
        return SafeString(escape(name))
    return SafeString(f'<span dir="rtl">{escape(name)}</span>')


@lru_cache(maxsize=4096)
def amount_text(number: str, unit: str) -> str:
    """A stored number and its unit, which never part at the end of a line."""
    mantissa, _, exponent = number.partition("e")
    if exponent:
        mantissa += f"×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
    elif mantissa.lstrip("-").isdigit() and abs(int(mantissa)) >= 100_000:
        mantissa = f"{int(mantissa):,}".replace(",", THIN_SPACE)
    label = unit_label(unit)
    space = "\N{NO-BREAK SPACE}" if label not in ("", "°") else ""
    return mantissa.replace("-", "−") + space + label


def ratio_text(ratio: float | None, status: str = "") -> str:
    """Two decimals, but a failing ratio never reads as 1.00. Without a ratio, a dash."""
    if ratio is None:
        return "—"
    fails = status == "fail" or (not status and ratio > 1 + 1e-9)
    if fails and f"{ratio:.2f}" == "1.00":
        return f"{max(ratio, 1.001):.3f}"
    if ratio >= 1000:
        return ">999"
    return f"{round(ratio, 2) + 0.0:.2f}".replace("-", "−")
