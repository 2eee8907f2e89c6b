"""Measure rcweb against its targets, and print the table of docs/performance.md."""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from benchmarks.timing import BenchmarkFailed, Row
from designs import __version__
from rcweb.startup import migrate, start_django

PARTS = (
    "peers",
    "list",
    "preview",
    "crowd",
    "pdf",
    "package",
    "project",
    "import",
    "spans",
    "command",
)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"default: all of {', '.join(PARTS)}")
    parser.add_argument(
        "--peers",
        default="python3.12",
        metavar="PYTHON",
        help="Python 3.12 or later. Unless it has the peers, they go in a temporary environment",
    )
    args = parser.parse_args()
    if unknown := [part for part in args.parts if part not in PARTS]:
        parser.error(f"there is no part called {unknown[0]}")
    with tempfile.TemporaryDirectory(prefix="rcweb-benchmarks-") as folder:
        _start_apart(Path(folder))
        return _report(args.parts or PARTS, _measures(args.peers))


def _start_apart(folder: Path) -> None:
    """With default settings, so that nothing is written to a database that is in use."""
    for name in list(os.environ):
        if name == "DATABASE_URL" or name.startswith("RCWEB_"):
            del os.environ[name]
    start_django(folder)
    migrate()


def _measures(peers_python: str) -> dict[str, Callable[[], Iterable[Row]]]:
    from benchmarks import comparisons, documents, engine, previews, projects  # they need Django

    return {
        "peers": lambda: comparisons.against_peers(peers_python),
        "list": lambda: comparisons.long_list(peers_python),
        "preview": previews.alone,
        "crowd": previews.in_a_crowd,
        "pdf": documents.reference_pdf,
        "package": documents.package,
        "project": projects.project_page,
        "import": projects.schedule_import,
        "spans": engine.many_spans,
        "command": engine.command,
    }


def _report(parts: Iterable[str], measures: dict[str, Callable[[], Iterable[Row]]]) -> int:
    """The exit status is 1 if a part could not be measured. A missed target is only reported."""
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"rcweb {__version__}, Python {platform.python_version()}, {machine}\n")
    print("| Work | Target | Measured | |\n|---|---|---|---|", flush=True)
    status = 0
    for part in parts:
        try:
            for work, target, measured, met in measures[part]():
                verdict = "met" if met else "**missed**"
                print(f"| {work} | {target} | {measured} | {verdict} |", flush=True)
        except BenchmarkFailed as failure:
            print(f"| `{part}` | | {failure} | **not measured** |", flush=True)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
