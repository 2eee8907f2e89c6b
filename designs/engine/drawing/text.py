"""How much room a label takes: an estimate that errs on the wide side."""

import re
from functools import lru_cache
from typing import Literal

TextStyle = Literal["label", "note", "title"]

FONT_SIZES: dict[str, float] = {"label": 8.0, "note": 7.0, "title": 8.5}

_GREEK = re.compile(
    "alpha|beta|gamma|delta|eps(?:ilon)?|theta|lambda|rho|sigma|tau|phi|psi|omega|ell",
    re.IGNORECASE,
)
_EMS = {
    **dict.fromkeys(" .,:;'|iljI", 0.3),
    **dict.fromkeys("()[]/-·²³frst", 0.39),
    **dict.fromkeys("0123456789acevxyz", 0.51),
    **dict.fromkeys("bdghknopqu", 0.57),
    **dict.fromkeys("mwMW@%—", 0.96),
}


def _ems(text: str) -> float:
    return sum(_EMS.get(character, 0.75) for character in text)


def _symbol_ems(symbol: str) -> float:
    factors = (factor.partition("_") for factor in _GREEK.sub("o", symbol).split())
    return sum(_ems(base) + 0.75 * _ems(subscript) + 0.1 for base, _, subscript in factors)


@lru_cache(maxsize=2048)
def text_width(prose: str, style: TextStyle = "label") -> float:
    """Points from the start of a label to its end."""
    parts = prose.split("$")
    ems = sum(map(_ems, parts[::2])) + sum(map(_symbol_ems, parts[1::2]))
    return ems * FONT_SIZES[style] * (1.06 if style == "title" else 1)
