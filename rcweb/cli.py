"""The rcweb command. Each module of rcweb.commands is one subcommand."""

import argparse
import errno
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Sequence

from designs import __version__
from designs.services.refusal import Refused
from rcweb import commands
from rcweb.startup import stop_django

# As a shell reports a program that these signals have ended.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    chosen = arguments[0] if arguments else ""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A console may lack φ, or the script of a folder's name.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return _run(_parser(chosen), arguments)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except (Refused, OSError) as error:
        if _is_closed_pipe(error):
            return _PIPE_CLOSED
        print(f"rcweb {chosen}: {error}", file=sys.stderr)
        return 2


def _run(parser: argparse.ArgumentParser, arguments: list[str]) -> int:
    try:
        args = parser.parse_args(arguments)
        status: int = args.run(args)
    finally:
        stop_django()
        _flush_output()
    return status


def _flush_output() -> None:
    try:
        print(end="", flush=True)
    except OSError:
        # Python would try again as it exits, and print that failure too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


def _is_closed_pipe(error: Exception) -> bool:
    """Whoever was reading, such as `head`, has had enough. Windows calls that invalid."""
    if os.name == "nt" and isinstance(error, OSError) and error.filename is None:
        return error.errno in (errno.EPIPE, errno.EINVAL)
    return isinstance(error, BrokenPipeError)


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
