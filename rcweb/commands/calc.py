"""Calculate the members in a JSON, CSV or xlsx file.

With no flag it prints a summary. The exit status is 0 when all pass, 1 when some fail, and 2
when some are invalid or a file cannot be read or written.
"""

import argparse
import io
import json
import sys
from pathlib import Path

from designs.engine import as_member_format
from designs.engine.calc.stored import Calculation, checks_of, governing_check
from designs.exchange.member_files import MemberFile, read_member_file
from designs.exchange.text import LARGEST_FILE, UnreadableFile
from designs.services.refusal import Refused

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


def run(args: argparse.Namespace) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack Ø or φ
    try:
        file = read_member_file(_read(args.file), args.file, args.encoding)
    except OSError as error:
        raise Refused(f"{args.file}: {error.strerror}.") from error
    except UnreadableFile as error:
        raise Refused(f"{args.file}: {error}") from error
    for notice in file.notices:
        print(f"rcweb calc: {notice}", file=sys.stderr)
    status, calculations = _print(file, as_json=args.json, keep=bool(args.pdf or args.html))
    if args.pdf or args.html:
        _write_sheets(args, calculations)
    return status


def _read(name: str) -> bytes:
    if name == "-":
        return sys.stdin.buffer.read(LARGEST_FILE + 1)
    with Path(name).open("rb") as file:
        return file.read(LARGEST_FILE + 1)


def _print(file: MemberFile, *, as_json: bool, keep: bool) -> tuple[int, list[Calculation]]:
    """One at a time, so that a long schedule is never all in memory unless sheets need it."""
    status, kept = 0, []
    listed = as_json and not file.single
    print("[" if listed else "", end="")
    for index, calculation in enumerate(file.calculations()):
        status = max(status, EXIT_STATUS[calculation["status"]])
        if keep:
            kept.append(calculation)
        if as_json:
            print("," if index else "", json.dumps(as_member_format(calculation)), sep="")
        else:
            print(_summary(calculation, index + 1))
    print("]\n" if listed else "", end="")
    return status, kept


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


def _write_sheets(args: argparse.Namespace, calculations: list[Calculation]) -> None:
    from designs.sheets import TitleBlock, document_html
    from designs.sheets.merge import merge_pdfs
    from designs.sheets.pdf import PdfUnavailable, sheet_pdf

    if not calculations:
        raise Refused("There are no members, so no sheets were written.")
    block = TitleBlock(paper=args.paper)
    try:
        if args.html:
            args.html.write_text(document_html(calculations, block), encoding="utf-8")
        if args.pdf:
            pdfs = [sheet_pdf(calculation, block) for calculation in calculations]
            args.pdf.write_bytes(pdfs[0] if len(pdfs) == 1 else merge_pdfs(pdfs))
    except PdfUnavailable as error:
        raise Refused(f"{error} Meanwhile, print the page that --html writes.") from error
    except OSError as error:
        raise Refused(f"{error.filename}: {error.strerror}.") from error
