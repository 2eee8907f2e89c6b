"""The rcweb command. Each module of rcweb.commands is one subcommand."""

import argparse
import importlib
import pkgutil
import sys
from collections.abc import Sequence

from designs import __version__
from designs.services.refusal import Refused
from rcweb import commands


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    args = _parser(arguments[0] if arguments else "").parse_args(arguments)
    try:
        status: int = args.run(args)
    except Refused as refusal:
        print(f"rcweb {args.command}: {refusal}", file=sys.stderr)
        return 2
    return status


def _parser(chosen: str) -> argparse.ArgumentParser:
    """Only the chosen subcommand is imported, so that `rcweb calc` does not wait for Django."""
    parser = argparse.ArgumentParser(prog="rcweb", description="Concrete design to ACI 318.")
    parser.add_argument("--version", action="version", version=f"rcweb {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    modules = {
        found.name.replace("_", "-"): found.name
        for found in pkgutil.iter_modules(commands.__path__)
        if not found.name.startswith("_")
    }
    for name in [chosen] if chosen in modules else modules:
        command = importlib.import_module(f"{commands.__name__}.{modules[name]}")
        description = command.__doc__ or ""
        subparser = subparsers.add_parser(
            name, help=description.partition("\n")[0], description=description
        )
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run, command=name)
    return parser
