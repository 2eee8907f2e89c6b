"""Write the pages of the manual that come from the code: the inputs, and the verification."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from designs.engine.aci.combinations import CASES
from designs.engine.inputs.fields import Choice, Field
from designs.engine.inputs.list_fields import ListOf, Rows
from designs.engine.inputs.quantity_fields import Quantity
from designs.engine.inputs.reference import meaning, when_blank
from designs.engine.members import all_kinds
from designs.verification.comparison import PREFACE, Comparison, comparisons, tally

DOCS = Path(__file__).resolve().parent.parent / "docs"
GENERATED = "<!-- Written by scripts/build_docs.py. Change the source, and run it again. -->"


def _table(columns: list[str], rows: Iterable[Iterable[str]]) -> str:
    lines = [columns, ["---"] * len(columns), *rows]
    cells = ([cell.replace("|", "\\|").replace("**", "\\*\\*") for cell in row] for row in lines)
    return "\n".join(f"| {' | '.join(row)} |" for row in cells)


def _allowed(field: Field[Any]) -> str:
    if isinstance(field, Choice):
        return ", ".join(f"`{choice}`" for choice in field.choices)
    if isinstance(field, ListOf):
        return f"a list of up to {field.most}; {_allowed(field.item)}"
    if isinstance(field, Rows):
        return f"up to {field.most} rows, as below"
    if isinstance(field, Quantity):
        low = "either sign" if field.signed else f"from {field.low}" if field.low else "above 0"
        return f"{low}, up to {field.high}" if field.high else low
    return "`true`, `false`" if field.control == "flag" else ""


def _input_rows(fields: Iterable[Field[Any]]) -> Iterator[list[str]]:
    """A service load stands once, for all its cases."""
    fields = list(fields)
    names = {field.name for field in fields}
    for field in fields:
        stem, _, case = field.name.rpartition("_")
        family = case in CASES and all(f"{stem}_{each}" in names for each in CASES)
        if not family or case == "D":
            name = f"`{field.name}`" + (f", `{stem}_L` …" if family else "")
            yield [name, meaning(field), _allowed(field), when_blank(field)]


def inputs_page() -> Iterator[str]:
    columns = ["Name", "Meaning", "Allowed", "If blank"]
    cases = ", ".join(f"`{case}` {name}" for case, name in CASES.items())
    yield "# Inputs of each kind"
    yield (
        "These names serve schedules, `rcweb calc` and the API. A bare number takes the unit in "
        "brackets: the first under an inch-pound code, the second under SI. A range only catches "
        "slips; the code's own limits are checks. A service load ends in its case, and “…” stands "
        f"for all of them: {cases}."
    )
    for kind in all_kinds():
        yield f"## `{kind.name}`"
        yield f"{kind.description} [Method and limits](kinds/{kind.name}.md)."
        yield _table(columns, _input_rows(kind.fields.values()))
        for field in kind.fields.values():
            if isinstance(field, Rows):
                yield f"Each row of `{field.name}` has those of these that its type needs:"
                yield _table(columns, _input_rows(field.columns.values()))


def _example_row(example: Comparison) -> list[str]:
    about = [f"`{example.name}`, {example.code}, within {example.tolerance}", example.source]
    figures = [
        (each.name, each.theirs, each.ours, each.difference if each.agrees else "DIFFERS")
        for each in example.figures
    ]
    columns = [filter(None, [*about, example.note]), *zip(*figures, strict=True)]
    # A figure that wrapped would leave the line of its neighbours.
    return [
        "<br>".join(line.replace(" ", "\N{NO-BREAK SPACE}") if index else line for line in lines)
        for index, lines in enumerate(columns)
    ]


def verification_page() -> Iterator[str]:
    yield "# Verification"
    yield from PREFACE
    yield "A running server shows the same, with each example's inputs, at `/verification/`."
    compared = {kind.title: comparisons(kind.name) for kind in all_kinds()}
    everything = [each for examples in compared.values() for each in examples]
    yield _table(
        ["Kind", "Examples", "Of which computed", "Figures that agree"],
        (
            [
                title,
                str(len(examples)),
                str(sum(each.source.startswith("computed") for each in examples)),
                "{} of {}".format(*tally(examples)),
            ]
            for title, examples in (compared | {"All": everything}).items()
        ),
    )
    for title, examples in compared.items():
        yield f"## {title}"
        columns = ["Example", "Result", "Source", "rcweb", "Difference"]
        yield _table(columns, map(_example_row, examples))


def pages() -> dict[Path, str]:
    blocks = {"inputs.md": inputs_page(), "verification.md": verification_page()}
    return {DOCS / name: "\n\n".join([GENERATED, *each]) + "\n" for name, each in blocks.items()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
