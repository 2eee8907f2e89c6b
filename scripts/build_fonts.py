"""Cut the sheets' three fonts from STIX Two, and record their character widths.

    npm install --prefix DIR @fontsource/stix-two-math @fontsource/stix-two-text
    python scripts/build_fonts.py DIR/node_modules/@fontsource

Each face is one file under its own family name: WeasyPrint mixes up the glyphs of fonts that
share a name.
"""

import json
import shutil
import string
import sys
import tempfile
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from fontTools import subset  # type: ignore[import-untyped]
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString  # type: ignore[import-untyped]
from fontTools.merge import Merger  # type: ignore[import-untyped]
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

FONTS = Path(__file__).resolve().parent.parent / "static" / "fonts"

TEXT_RANGES = [
    (0x20, 0x17F),  # Latin
    (0x1A0, 0x1B0),
    (0x218, 0x21B),
    (0x391, 0x3F5),  # Greek
    (0x400, 0x45F),  # Cyrillic
    (0x1EA0, 0x1EF9),  # Vietnamese
    (0x2002, 0x2044),  # spaces and punctuation
    (0x2070, 0x2089),  # superscripts and subscripts
    (0x2150, 0x215E),  # fractions
    (0x2190, 0x2195),  # arrows
]
TEXT_SIGNS = "€ℓ№™∅∆∑−∓∕∙√∛∞∫∝∴∠∥≈≠≡≤≥⊥⋅⌀⌈⌉⌊⌋■□▲△▶▼◀●○✓"
GREEK = "αβγδεζηθικλμνξπρστυφχψω"
TALL_BRACKETS = """
feature ss01 { sub parenleft by parenleft.s5; sub parenright by parenright.s5; } ss01;
feature ss02 { sub parenleft by parenleft.s6; sub parenright by parenright.s6; } ss02;
"""


def cut(font: TTFont, codes: Iterable[int], features: list[str]) -> TTFont:
    options = subset.Options(layout_features=features, hinting=False, notdef_outline=True)
    options.name_IDs = [0, 1, 2, 4, 5, 6, 13, 14]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=codes)
    subsetter.subset(font)
    font.flavor = None
    return font


def text_codes() -> list[int]:
    return [c for low, high in TEXT_RANGES for c in range(low, high + 1)] + [*map(ord, TEXT_SIGNS)]


def open_math(path: Path) -> TTFont:
    font = TTFont(path)
    del font["MATH"]
    return font


def symbols_face(path: Path) -> TTFont:
    """Mathematical italics under the ordinary letters' codes, so that a PDF can be searched."""
    font = open_math(path)
    glyphs = font.getBestCmap()
    italics = {ord("h"): glyphs[0x210E], ord("ϕ"): glyphs[0x1D719]}
    for code in [*range(0x1D434, 0x1D468), *range(0x1D6FC, 0x1D715)]:
        letter = unicodedata.normalize("NFKC", chr(code))
        if letter in string.ascii_letters + GREEK:
            italics[ord(letter)] = glyphs[code]
    italics |= {ord(sign): glyphs[ord(sign)] for sign in " ()ℓ′″"}
    for table in font["cmap"].tables:
        table.cmap = italics
    # A prime takes no width, so that the subscript stands under it.
    for prime in "′″":
        font["hmtx"][glyphs[ord(prime)]] = (0, 66)
    for layout in ("GSUB", "GPOS", "GDEF"):
        del font[layout]
    addOpenTypeFeaturesFromString(font, TALL_BRACKETS)
    return cut(font, italics, ["ss01", "ss02"])


def bold_face(files: Path) -> TTFont:
    with tempfile.TemporaryDirectory() as folder:
        parts, wanted = [], set(text_codes())
        for script in ("latin", "latin-ext", "greek", "cyrillic", "vietnamese"):
            font = cut(TTFont(files / f"stix-two-text-{script}-600-normal.woff2"), wanted, ["kern"])
            wanted -= set(font.getBestCmap())
            parts.append(f"{folder}/{script}.ttf")
            font.save(parts[-1])
        return Merger().merge(parts)


def save(font: TTFont, face: str) -> dict[str, str]:
    """Write a face, and return its characters by their width in thousandths of an em."""
    family = f"Sheet {face.title()}"
    for number, name in ((1, family), (2, "Regular"), (4, family), (6, family.replace(" ", ""))):
        font["name"].removeNames(nameID=number)
        font["name"].setName(name, number, 3, 1, 0x409)
    font["OS/2"].usWeightClass = 400
    font["OS/2"].usWinAscent, font["OS/2"].usWinDescent = 1000, 300
    font.save(FONTS / f"sheet-{face}.ttf")
    widths: dict[str, str] = {}
    for code, glyph in sorted(font.getBestCmap().items()):
        width = str(font["hmtx"][glyph][0])
        widths[width] = widths.get(width, "") + chr(code)
    return widths


def main(packages: Path) -> None:
    math = packages / "stix-two-math/files/stix-two-math-latin-400-normal.woff2"
    widths = {
        "text": save(cut(open_math(math), text_codes(), ["kern"]), "text"),
        "symbols": save(symbols_face(math), "symbols"),
        "bold": save(bold_face(packages / "stix-two-text/files"), "bold"),
    }
    (FONTS / "widths.json").write_text(json.dumps(widths, separators=(",", ":")) + "\n")
    shutil.copy(packages / "stix-two-math/LICENSE", FONTS / "OFL.txt")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
