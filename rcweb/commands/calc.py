"""Calculate the members in a JSON, CSV or xlsx file.

With no flag it prints a summary. The exit status is 0 when all pass, 1 when some fail, and 2
when some are invalid or a file cannot be read or written.
"""

import argparse
import json
import sys
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import TypeVar

from designs.engine import as_member_format
from designs.engine.calc.stored import Calculation, checks_of, governing_check
from designs.engine.calculation import read_code, read_kind
from designs.engine.inputs.errors import ReadError
from designs.exchange.member_files import MemberFile, calculation_of, read_member_file
from designs.exchange.schedules.choices import SKIP, Choices
from designs.exchange.schedules.rows import Row
from designs.exchange.text import LARGEST_FILE, UnreadableFile
from designs.services.refusal import Refused
from rcweb.spreading import spread

T = TypeVar("T")

_HOW_TO_ANSWER = (
    "Say what a column is with --column 'HEADER=INPUT', or leave it out with --column 'HEADER='. "
    "--kind and --code serve rows that name neither."
)
EXIT_STATUS = {"pass": 0, "fail": 1, "invalid": 2}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="a member, a list of members or a schedule; - reads the input")
    parser.add_argument("--json", action="store_true", help="print the calculations as JSON")
    parser.add_argument("--pdf", type=Path, metavar="OUT", help="write the sheets as one PDF")
    parser.add_argument("--html", type=Path, metavar="OUT", help="write the sheets as one page")
    parser.add_argument(
        "--paper", choices=["Letter", "A4"], default="Letter", help="for the sheets"
    )
    parser.add_argument("--encoding", default="", help="of a text file that does not show its own")
    parser.add_argument(
        "--kind",
        action="append",
        default=[],
        metavar="[SHEET=]KIND",
        help=f"for members that name none; SHEET={SKIP} leaves a sheet out",
    )
    parser.add_argument("--code", help="for members that name none, such as ACI 318-19")
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="[SHEET!]HEADER=INPUT",
        help="what a schedule's column is, as in 'Depth=h (in)'; with no INPUT it is left out",
    )


def run(args: argparse.Namespace) -> int:
    try:
        file = read_member_file(_read(args.file), args.file, _choices(args), args.encoding)
    except OSError as error:
        raise Refused(f"{args.file}: {error.strerror}.") from error
    except UnreadableFile as error:
        raise Refused(f"{args.file}: {error}") from error
    asks = any(isinstance(member, Row) and member.asks for member in file.members)
    for notice in (*file.notices, *[_HOW_TO_ANSWER] * asks):
        print(f"rcweb calc: {notice}", file=sys.stderr)
    status, sheets = _print(file, args)
    if args.pdf or args.html:
        _write_sheets(args, file.members, sheets)
    return status


def _choices(args: argparse.Namespace) -> Choices:
    kinds, mapping = {}, {}
    for text in args.kind:
        sheet, _, kind = text.rpartition("=")
        kinds[sheet] = SKIP if sheet and kind == SKIP else _flag("--kind", read_kind, kind).name
    for text in args.column:
        header, equals, meant = text.rpartition("=")
        if not (header and equals):
            raise Refused(f"--column {text}: write it as in --column 'Depth=h'.")
        mapping[" ".join(header.split())] = meant.strip()
    code = None if args.code is None else _flag("--code", read_code, args.code)
    return Choices(code, kinds.pop("", ""), kinds, mapping)


def _flag(name: str, read: Callable[[str], T], text: str) -> T:
    try:
        return read(text)
    except ReadError as error:
        raise Refused(f"{name} {text}: {error}") from error


def _read(name: str) -> bytes:
    if name == "-":
        return sys.stdin.buffer.read(LARGEST_FILE + 1)
    with Path(name).open("rb") as file:
        return file.read(LARGEST_FILE + 1)


def _print(file: MemberFile, args: argparse.Namespace) -> tuple[int, list[str]]:
    """As they come, so that a long schedule is never all in memory. Returns the sheets' HTML."""
    status, sheets = 0, []
    listed = args.json and not file.single
    several_sheets = args.html and len(file.members) > 1
    report = partial(_report, as_json=args.json, paper=args.paper if several_sheets else "")
    print("[" if listed else "", end="")
    with closing(spread(report, list(enumerate(file.members, start=1)))) as reports:
        for index, (own_status, text, sheet) in enumerate(reports):
            status = max(status, own_status)
            sheets.append(sheet)
            print("," if index and args.json else "", text, sep="")
    print("]\n" if listed else "", end="")
    return status, sheets


def _report(numbered: tuple[int, object], *, as_json: bool, paper: str) -> tuple[int, str, str]:
    """A member's exit status, what is printed of it, and its sheet if a paper is named."""
    number, member = numbered
    calculation, sheet = calculation_of(member), ""
    text = json.dumps(as_member_format(calculation)) if as_json else _summary(calculation, number)
    if paper:
        from designs.sheets import TitleBlock, sheet_html

        sheet = sheet_html(calculation, TitleBlock(paper=paper), with_ids=False)
    return EXIT_STATUS[calculation["status"]], text, sheet


def _summary(calculation: Calculation, number: int) -> str:
    from designs.sheets.markup import prose_text, ratio_text  # --json need not wait for Django

    name = "".join(each if each.isprintable() else " " for each in calculation["name"])
    facts = [calculation["size"], calculation["steel"]]
    if calculation["status"] != "invalid":
        check = governing_check(calculation)
        facts.append("no strength was checked")
        if check:
            ratio = "" if check["ratio"] is None else ratio_text(check["ratio"], check["status"])
            facts[-1] = f"{prose_text(check['description'])} {ratio}".strip()
    lines = [f"{name or f'Member {number}'}: {calculation['status'].upper()}"]
    lines[0] = "  ".join(filter(None, [lines[0], *facts]))
    lines += [f"  {key}: {' '.join(messages)}" for key, messages in calculation["errors"].items()]
    lines += [
        prose_text(f"  {check['description']} fails. {check['advice']}")
        for check in checks_of(calculation)
        if check["status"] == "fail"
    ]
    lines += [f"  {prose_text(note)}" for note in calculation["not_checked"]]
    return "\n".join(dict.fromkeys(lines))


def _write_sheets(args: argparse.Namespace, members: list[object], sheets: list[str]) -> None:
    from designs.sheets import TitleBlock
    from designs.sheets.merge import merge_pdfs
    from designs.sheets.page import document_html, document_of
    from designs.sheets.pdf import PdfUnavailable

    if not members:
        raise Refused("There are no members, so no sheets were written.")
    try:
        if args.html and len(members) == 1:
            page = document_html(calculation_of(members[0]), TitleBlock(paper=args.paper))
            args.html.write_text(page, encoding="utf-8")
        elif args.html:
            args.html.write_text(document_of(sheets), encoding="utf-8")
        if args.pdf:
            with closing(spread(partial(_pdf, paper=args.paper), members)) as pdfs:
                args.pdf.write_bytes(next(pdfs) if len(members) == 1 else merge_pdfs(pdfs))
    except PdfUnavailable as error:
        raise Refused(f"{error} Meanwhile, print the page that --html writes.") from error
    except OSError as error:
        raise Refused(f"{error.filename}: {error.strerror}.") from error


def _pdf(member: object, paper: str) -> bytes:
    """Calculating again costs a hundredth of the rendering, and no calculation need be kept."""
    from designs.sheets import TitleBlock
    from designs.sheets.pdf import sheet_pdf

    return sheet_pdf(calculation_of(member), TitleBlock(paper=paper))
