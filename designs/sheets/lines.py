"""Steps, statements and checks as the rows of a table.

Rows are built here, since a template call costs several times all the rest of a row. The columns
are the description, the symbol, the working, a check's verdict, and the clause.
"""

from collections.abc import Iterator
from functools import lru_cache
from html import escape

from designs.engine.calc.stored import Amount, Check, Statement, Step
from designs.sheets.fonts import text_ems
from designs.sheets.formula import typeset
from designs.sheets.markup import (
    THIN_SPACE,
    amount_text,
    prose_ems,
    prose_html,
    ratio_text,
    symbol_ems,
    symbol_html,
)

LINES_START = (
    '<table class="lines"><colgroup><col class="what"><col class="name"><col><col class="outcome">'
    '<col class="clause"></colgroup>'
)

# Widths in ems on the narrower paper; sheet.css has the columns.
_WORKING_EMS = 28.0
_CLAUSE_EMS = 6.0
_NAME_EMS = 3.9
_EQUALS_EMS = 1.2
_SMALL_PRINT, _BOLD_PRINT = 0.88, 1.06
_EQUALS = "=\N{NO-BREAK SPACE}"
_DEFAULT_MARK = ' <span class="default">default</span>'
_DEFAULT_EMS = 3.8


def step_row(attributes: str, step: Step) -> str:
    result, answer = _answer(step["number"], step["unit"], step["role"])
    parts = [*_formulas(step, result), answer]
    name, before = _name(step["symbol"])
    width = _working_ems(step)
    lines, used = _pack(parts, width, symbol_ems(step["symbol"]) if before else 0)
    lines[0] = before + lines[0]
    working = _with_reason(lines, width - used, step)
    return _row(attributes, step, name + _wide_cells("working", working, step))


@lru_cache(maxsize=2048)
def _answer(number: str, unit: str, role: str) -> tuple[str, tuple[str, float]]:
    """As text, and as HTML with its width."""
    text = amount_text(number, unit)
    html = f"<b>{escape(text)}</b>" if role == "worked" else escape(text)
    return text, (html, text_ems(text, "bold"))


def statement_row(attributes: str, statement: Statement) -> str:
    text = prose_html(statement["text"])
    room = _working_ems(statement) - _BOLD_PRINT * prose_ems(statement["text"])
    answer = f"<b>{text}</b>" if statement["role"] == "worked" and room > 0 else text
    words = _with_reason([answer], room, statement)
    return _row(attributes, statement, "<td></td>" + _wide_cells("words", words, statement))


def check_row(attributes: str, check: Check) -> str:
    demand, capacity, status = check["demand"], check["capacity"], check["status"]
    advice = f'<p class="advice">{prose_html(check["advice"])}</p>' if check["advice"] else ""
    if demand and capacity:
        sign = "≤" if status == "pass" else "&gt;"
        shown, limit = compared_amounts(check)
        name, before = _name(demand["symbol"])
        comparison = f"{before}{_EQUALS if demand['symbol'] else ''}{escape(shown)}"
        comparison += f" {sign}\N{NO-BREAK SPACE}{named_amount(capacity, limit)}"
        reason = f'<p class="why">{prose_html(check["because"])}</p>' if check["because"] else ""
        cells = f'{name}<td class="working">{comparison}{reason}{advice}</td>'
    else:
        cells = f'<td class="words" colspan="2">{prose_html(check["because"])}{advice}</td>'
    ratio = "" if check["ratio"] is None else escape(ratio_text(check["ratio"], status))
    cells += f'<td class="outcome">{ratio} {verdict_html(status)}</td>{clause_cell(check)}'
    return _row(f'{attributes} class="check {escape(status)}"', check, cells)


@lru_cache(maxsize=8)
def verdict_html(status: str) -> str:
    """A word in a frame, heavier for a failure, so that it needs no colour."""
    return f'<b class="mark {escape(status)}">{escape(status.upper())}</b>'


def named_amount(amount: Amount, text: str) -> str:
    html = f'<span class="whole">{escape(text)}</span>' if "/" in text else escape(text)
    return (
        f"{symbol_html(amount['symbol'])}\N{NO-BREAK SPACE}= {html}" if amount["symbol"] else html
    )


def compared_amounts(check: Check) -> tuple[str, str]:
    """Demand and capacity, with more digits where a failure would otherwise read as a tie."""
    demand, capacity = check["demand"], check["capacity"]
    if not (demand and capacity):
        return "", ""
    numbers = demand["number"], capacity["number"]
    for digits in range(5, 13):
        if check["status"] == "pass" or numbers[0] != numbers[1]:
            break
        numbers = f"{demand['value']:.{digits}g}", f"{capacity['value']:.{digits}g}"
    return amount_text(numbers[0], demand["unit"]), amount_text(numbers[1], capacity["unit"])


def _row(attributes: str, line: Step | Statement | Check, cells: str) -> str:
    return f'<tr{attributes}><th scope="row">{prose_html(line["description"])}</th>{cells}</tr>'


def clause_cell(line: Step | Statement | Check) -> str:
    return _clause_cell(line["clause"])


@lru_cache(maxsize=512)
def _clause_cell(clause: str) -> str:
    return f'<td class="clause">{escape(clause)}</td>'


def _working_ems(line: Step | Statement) -> float:
    return _WORKING_EMS if line["clause"] else _WORKING_EMS + _CLAUSE_EMS


def _wide_cells(look: str, html: str, line: Step | Statement) -> str:
    """A line without a clause takes that column too."""
    if line["clause"]:
        return f'<td class="{look}" colspan="2">{html}</td>{clause_cell(line)}'
    return f'<td class="{look}" colspan="3">{html}</td>'


def _formulas(step: Step, result: str) -> Iterator[tuple[str, float]]:
    """In symbols and in numbers, each with its width, unless it repeats a neighbour."""
    tree = step["tree"]
    if not tree:
        return
    said = {_letters(symbol_html(step["symbol"])), _letters(result)}
    top, slash, bottom = step["symbol"].partition("/")
    if slash:
        said.add(_letters(typeset(["/", ["var", top], ["var", bottom]], numbers=False).html))
    for numbers in (False, True):
        piece = typeset(tree, numbers=numbers)
        if (letters := _letters(piece.html)) not in said:
            said.add(letters)
            yield piece.html, piece.ems


@lru_cache(maxsize=2048)
def _letters(html: str) -> str:
    """Equal for two formulas that read the same, so that nothing is said twice on a line."""
    return html.replace(THIN_SPACE, "").replace("</var><var>", "")


@lru_cache(maxsize=1024)
def _name(symbol: str) -> tuple[str, str]:
    """The symbol's cell, and what starts the working instead if the symbol is too long for it."""
    if symbol_ems(symbol) > _NAME_EMS:
        return "<td></td>", f"{symbol_html(symbol)} "
    return f'<td class="name">{symbol_html(symbol)}</td>', ""


def _pack(parts: list[tuple[str, float]], width: float, used: float) -> tuple[list[str], float]:
    """Lines that each start with "=", and how much of the last is used."""
    lines: list[str] = []
    for html, ems in parts:
        if lines and used + _EQUALS_EMS + ems > width:
            lines.append("")
            used = 0
        line = f"{lines.pop()} {_EQUALS}{html}" if lines else _EQUALS + html
        lines.append(line.lstrip(" "))
        used += _EQUALS_EMS + ems
    return lines, used


def _with_reason(lines: list[str], room: float, line: Step | Statement) -> str:
    """The reason follows on the last line if it fits there, and otherwise stands below."""
    if line["role"] == "default":
        lines[-1] += _DEFAULT_MARK
        room -= _DEFAULT_EMS
    below = ""
    if because := line["because"]:
        if _SMALL_PRINT * prose_ems(because) + 1 < room:
            lines[-1] += f' <span class="why">{prose_html(because)}</span>'
        else:
            below = f'<p class="why">{prose_html(because)}</p>'
    later = f"<div>{'</div><div>'.join(lines[1:])}</div>" if len(lines) > 1 else ""
    return lines[0] + later + below
