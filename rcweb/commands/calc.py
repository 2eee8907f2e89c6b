"""Calculate the members in a file.

The exit status is 0 when all pass, 1 when some fail, and 2 when some are invalid or the file
cannot be read.
"""

import argparse
import json
import sys
from pathlib import Path

from designs.engine import as_member_format, calculate

EXIT_STATUS = {"pass": 0, "fail": 1, "invalid": 2}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="one member or a list, in JSON")
    parser.add_argument("--json", action="store_true", help="print the calculations as JSON")


def run(args: argparse.Namespace) -> int:
    read = json.loads(args.file.read_bytes())
    calculations = [calculate(member) for member in (read if isinstance(read, list) else [read])]
    output = [as_member_format(calculation) for calculation in calculations]
    json.dump(output if isinstance(read, list) else output[0], sys.stdout)
    return max((EXIT_STATUS[each["status"]] for each in calculations), default=0)
