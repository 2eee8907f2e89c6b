"""Worked examples with their published figures, against which the engine is verified."""

import json
from importlib.resources import files
from typing import Any


def worked_examples(kind: str) -> list[dict[str, Any]]:
    """Each has an `id`, a `source`, a `member` and the figures to `expect`."""
    text = (files(__name__) / "examples" / f"{kind}.json").read_text(encoding="utf-8")
    examples: list[dict[str, Any]] = json.loads(text)
    return examples
