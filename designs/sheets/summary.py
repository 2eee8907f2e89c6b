"""The overall verdict, and the Design Summary's table of checks."""

from collections import Counter
from collections.abc import Iterator
from html import escape
from itertools import groupby
from operator import itemgetter

from django.utils.safestring import SafeString

from designs.engine.calc.stored import Calculation, Check, checks_of, governing_check
from designs.sheets.lines import clause_cell, compared_amounts, named_amount, verdict_html
from designs.sheets.markup import prose_html, ratio_text


def verdict(calculation: Calculation) -> dict[str, str]:
    """Its look, its word and a sentence. Without a strength check nothing is said to pass."""
    if calculation["status"] == "invalid":
        return {"look": "fail", "word": "NOT WORKED", "detail": "The inputs need correcting."}
    checks, governing = checks_of(calculation), governing_check(calculation)
    caveat = " The summary lists what was not checked." if calculation["not_checked"] else ""
    if governing is None:
        met = f" {_count(len(checks), 'other check')} passed." if checks else ""
        return {"look": "none", "word": "NO STRENGTH CHECK", "detail": (met + caveat).strip()}
    ratio = governing["ratio"]
    named: str = prose_html(governing["description"])
    if ratio is not None:
        named += f", ratio {escape(ratio_text(ratio, governing['status']))}"
    failures = sum(check["status"] == "fail" for check in checks)
    made = _count(len(checks), "check")
    tally = f"{failures} of {made} failed." if failures else f"{made} passed."
    return {
        "look": calculation["status"],
        "word": calculation["status"].upper(),
        "governing": SafeString(f"Governing: {named}"),
        "detail": tally + caveat,
    }


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def check_rows(calculation: Calculation) -> SafeString:
    """Where some check is made in several places, the rows stand under the names of the places."""
    governing = governing_check(calculation)
    uses = Counter(check["description"] for check in checks_of(calculation))
    repeated = {description for description, count in uses.items() if count > 1}
    rows = []
    for place, placed in groupby(_placed_checks(calculation, repeated), key=itemgetter(0)):
        if repeated:
            rows.append(f'<tr class="place"><th colspan="6">{prose_html(place)}</th></tr>')
        rows += (_check_row(check, check is governing) for _, check in placed)
    return SafeString("".join(rows))


def _placed_checks(calculation: Calculation, repeated: set[str]) -> Iterator[tuple[str, Check]]:
    """A table may cover many places, so a lone check after one belongs to its whole section."""
    for section in calculation["sections"]:
        place = lone_place = section["title"]
        for block in section["blocks"]:
            if block["type"] == "heading":
                place = lone_place = f"{section['title']} · {block['text']}"
            elif block["type"] == "table":
                lone_place = section["title"]
            elif block["type"] == "check":
                yield place if block["description"] in repeated else lone_place, block


def _check_row(check: Check, governs: bool) -> str:
    demand, capacity, status = check["demand"], check["capacity"], check["status"]
    if demand and capacity:
        amounts = zip((demand, capacity), compared_amounts(check), strict=True)
        cells = "".join(f"<td>{named_amount(amount, text)}</td>" for amount, text in amounts)
    else:
        cells = f'<td colspan="2">{prose_html(check["because"])}</td>'
    advice = f'<p class="advice">{prose_html(check["advice"])}</p>' if check["advice"] else ""
    look = ' class="governs"' if governs else ""
    return (
        f"<tr{look}><td>{prose_html(check['description'])}{advice}</td>{cells}"
        f'<td class="number">{escape(ratio_text(check["ratio"], status))}</td>'
        f'<td class="outcome">{verdict_html(status)}</td>'
        f"{clause_cell(check)}</tr>"
    )
