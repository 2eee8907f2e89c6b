import ast
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageOps, ImageStat

import designs.engine
import designs.sheets
from designs.sheets.fonts import FONT_FILES, character_widths
from designs.sheets.pdf import html_pdf
from tests.support.sheets import page_image

CELL = 60  # points, and pixels
GLYPHS = {"text": "Ag7≤×−²⁴Ø√◀Δ", "symbols": "fAdϕρεβλℓ", "bold": "Ag7²·ØéŁЖ"}


def test_the_text_face_has_every_character_that_the_source_prints():
    printed = set()
    for package in (designs.engine, designs.sheets):
        for path in Path(package.__file__).parent.rglob("*.py"):
            if "inputs" not in path.parts:  # which hold what may be typed
                nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
                texts = (node.value for node in nodes if isinstance(node, ast.Constant))
                printed.update(*(text for text in texts if isinstance(text, str)))
    assert "≤" in printed
    assert printed - set(character_widths("text")) - {"\n"} == set()


def ink(image):
    inverted = ImageOps.invert(image)
    return inverted.crop(inverted.point(lambda v: v > 100 and 255).getbbox()).resize((16, 16))


def drawn_directly(face, character):
    image = Image.new("L", (4 * CELL, 4 * CELL), 255)
    font = ImageFont.truetype(FONT_FILES[face], 2 * CELL)
    ImageDraw.Draw(image).text((CELL, CELL), character, font=font)
    return ink(image)


def unlikeness(one, other):
    return ImageStat.Stat(ImageChops.difference(one, other)).mean[0]


@pytest.fixture(scope="module")
def printed_page():
    tags = {"text": "span", "symbols": "var", "bold": "b"}
    cells = "".join(
        f'<p style="left: {CELL * (i % 9)}pt; top: {CELL * (2 * row + i // 9)}pt">'
        f"<{tags[face]}>{character}</{tags[face]}></p>"
        for row, face in enumerate(GLYPHS)
        for i, character in enumerate(GLYPHS[face])
    )
    css = "@page { margin: 0 } .calc-sheet p { position: absolute; font-size: 36pt; padding: 8pt }"
    return page_image(html_pdf(f'<div class="calc-sheet">{cells}</div>', css=css), dpi=216)


@pytest.mark.parametrize("face", GLYPHS)
def test_a_pdf_shows_the_glyphs_that_its_text_claims(printed_page, face):
    """A PDF's text layer is right even where the wrong glyph is drawn, so look at the ink."""
    row, side = list(GLYPHS).index(face), 3 * CELL
    expected = {character: drawn_directly(face, character) for character in GLYPHS[face]}
    for i, character in enumerate(GLYPHS[face]):
        x, y = side * (i % 9), side * (2 * row + i // 9)
        seen = ink(printed_page.crop((x, y, x + side, y + side)))
        assert min(expected, key=lambda other: unlikeness(seen, expected[other])) == character
