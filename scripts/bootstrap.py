"""Sets a checkout up, with nothing but Python: a virtual environment and system packages."""

import ctypes.util
import hashlib
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
import venv
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple, NoReturn

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


class SystemPackage(NamedTuple):
    name: str
    is_present: Callable[[], object]
    packages: dict[str, str]  # by package manager


def _has_pango() -> bool:
    libraries = ("pango-1.0", "pangoft2-1.0", "harfbuzz-subset")
    return all(map(ctypes.util.find_library, libraries)) or bool(shutil.which("pango-view"))


def _has_chromium() -> bool:
    names = (os.environ.get("RCWEB_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    return any(map(shutil.which, names))


def _has_world_fonts() -> bool:
    return bool(shutil.which("fc-list")) and all(
        subprocess.check_output(["fc-list", f":lang={language}"]) for language in ("ar", "bn", "zh")
    )


PANGO = SystemPackage(
    "Pango (for PDFs)",
    _has_pango,
    {
        "apt-get": "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
        "dnf": "pango",
        "brew": "pango",
        "pacman": "mingw-w64-x86_64-pango" if os.name == "nt" else "pango",
    },
)
CHROMIUM = SystemPackage(
    "Chromium (or name a browser in RCWEB_CHROMIUM)",
    _has_chromium,
    dict.fromkeys(("apt-get", "dnf", "brew", "pacman"), "chromium"),
)
POPPLER = SystemPackage(
    "poppler",
    lambda: shutil.which("pdftoppm"),
    {"apt-get": "poppler-utils", "dnf": "poppler-utils", "brew": "poppler", "pacman": "poppler"},
)
WORLD_FONTS = SystemPackage(
    "fonts for Arabic, Bengali and Chinese",
    _has_world_fonts,
    {
        "apt-get": "fontconfig fonts-noto-core fonts-noto-cjk",
        "dnf": "default-fonts",
        "brew": "fontconfig",
        "pacman": "noto-fonts noto-fonts-cjk",
    },
)
_VENV_MODULE = SystemPackage(
    "Python's venv module",
    lambda: importlib.util.find_spec("ensurepip"),
    {"apt-get": f"python3.{sys.version_info.minor}-venv", "dnf": "python3-pip"},
)
_INSTALL = {
    "apt-get": ["apt-get update -q", "apt-get install -q -y --no-install-recommends {}"],
    "dnf": ["dnf install -y {}"],
    "brew": ["brew install {}"],
    "pacman": ["pacman -S --needed --noconfirm {}"],
}


def install_system_packages(wanted: Sequence[SystemPackage]) -> None:
    """Install what is missing, or else say how to. Either way the caller carries on."""
    missing = [package for package in wanted if not package.is_present()]
    if not missing:
        return
    names = ", ".join(package.name for package in missing)
    manager = next(filter(shutil.which, _INSTALL), None)
    if manager is None:
        print(f"Missing: {names}. There is no package manager here that this script knows.")
        if PANGO in missing and os.name == "nt":
            print(f"Install MSYS2, and in its shell run: pacman -S {PANGO.packages['pacman']}")
        return
    packages = " ".join(package.packages.get(manager, "") for package in missing)
    is_root = not hasattr(os, "geteuid") or os.geteuid() == 0
    sudo = "" if is_root or manager == "brew" else "sudo "
    commands = [sudo + command.format(packages) for command in _INSTALL[manager]]
    print(f"Installing {names}", flush=True)
    if not all(map(_succeeds, commands)):
        print(f"Could not install {names}. Run this yourself:\n\n    {' && '.join(commands)}\n")


def _succeeds(command: str) -> bool:
    words = shlex.split(command)
    if words[0] == "sudo" and not sys.stdin.isatty():
        words.insert(1, "-n")  # nobody is there to type a password
    return bool(shutil.which(words[0])) and subprocess.call(words) == 0


def install_project(*extras: str) -> None:
    """Install the pinned versions into .venv, unless that was done since they last changed."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("rcweb needs Python 3.11 or later.")
    pins = ROOT / "constraints.txt"
    wanted = pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + str(ROOT).encode()
    digest = hashlib.sha256(wanted).hexdigest()
    stamp = VENV / "-".join(("installed", *extras))
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing rcweb and its Python packages into {VENV}", flush=True)
    if not PYTHON.exists() or not any(PYTHON.parent.glob("pip*")):
        install_system_packages([_VENV_MODULE])
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    project = f".[{','.join(extras)}]" if extras else "."
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--constraint", pins.name, "--editable", project], cwd=ROOT):
        sys.exit("pip could not install the packages: its reason is above.")
    stamp.write_text(digest)


def run_module(*arguments: str) -> NoReturn:
    """Become the environment's Python, so that signals reach the program itself."""
    command = [str(PYTHON), "-m", *arguments]
    sys.stdout.flush()
    if os.name == "nt":  # where exec does not keep the console
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)
