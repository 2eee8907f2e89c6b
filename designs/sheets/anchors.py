"""Names for a sheet's lines that survive a change of inputs, so that comments can be pinned."""

import re
from collections.abc import Iterator
from functools import lru_cache

from designs.engine.calc.stored import Block, Calculation
from designs.sheets.markup import prose_text

Anchored = tuple[str, Block]

_LONGEST_SLUG = 40


def anchors(calculation: Calculation) -> dict[str, str]:
    """The id of each line, table and drawing, with its description as plain text."""
    return {
        anchor: prose_text(_description(block))
        for _, blocks in anchored_sections(calculation)
        for anchor, block in blocks
        if anchor
    }


def anchored_sections(calculation: Calculation) -> Iterator[tuple[str, list[Anchored]]]:
    """Each section's title and blocks. Headings and paragraphs have no anchor."""
    uses: dict[str, int] = {}
    for section in calculation["sections"]:
        title = _slug(section["title"]).lower()
        blocks = []
        for block in section["blocks"]:
            anchor = name = _name(block)
            if name:
                anchor = f"{title}--{name}"
                uses[anchor] = count = uses.get(anchor, 0) + 1
                if count > 1:
                    anchor += f"--{count}"
            blocks.append((anchor, block))
        yield section["title"], blocks


def _name(block: Block) -> str:
    if block["type"] == "step":
        return _slug(block["symbol"].replace("'", "p") or block["description"])
    if block["type"] == "check":
        return f"check-{_slug(block['id'])}"
    if block["type"] == "statement":
        return _slug(block["description"]).lower()
    # A caption often quotes a value, so it is no part of the name.
    return block["type"] if block["type"] in ("table", "figure") else ""


def _description(block: Block) -> str:
    match block:
        case {"description": str(text)} | {"caption": str(text)} if text:
            return text
    return block["type"].capitalize()


@lru_cache(maxsize=4096)
def _slug(text: str) -> str:
    return "-".join(re.findall(r"[A-Za-z0-9_]+", text))[:_LONGEST_SLUG].rstrip("-") or "line"
