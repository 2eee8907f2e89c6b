"""Our side of each comparison with another program. Theirs, of the same work, is in peers.py."""

import json
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import members
from benchmarks.engine import calc_command
from benchmarks.timing import BenchmarkFailed, Row, duration, load_factor, median_seconds
from designs.engine.calc.measures import AREA, LENGTH, MOMENT, NUMBER, STRESS, Measure, System
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Value, greatest, least, root_stress, sqrt
from designs.engine.calculation import as_stored
from designs.services.drafts import Draft
from designs.sheets import sheet_html

_ROOT = Path(__file__).parent.parent
_PINS = _ROOT / "benchmarks" / "peers.txt"
_LIST_PACKAGES = (
    "from importlib.metadata import distributions as found\n"
    "for each in found(): print(f'{each.name}=={each.version}')"
)

_SI = {"fc": "28 MPa", "fy": "420 MPa", "h": "500 mm"}
_SECTION = _SI | {"b": "300 mm", "cover": "40 mm", "Mu": "170 kN*m", "Vu": "150 kN"}
_MENTOS_SECTION = Draft("B1", "beam_section", "ACI 318M-19", _SECTION)
_LIST = 1000
_COLUMN = _SI | {"b": "400 mm", "bars": "8-Ø25", "bars_b": "3", "edge_distance": "62.5 mm"}
_COLUMN_LOADS = {"Pu": "1500 kN", "Mux": "200 kN*m"}


def against_peers(python: str) -> Iterator[Row]:
    theirs = _peers_times(python)

    def row(work: str, ours: Callable[[int], object], peer: str, times: int) -> Row:
        return _against(work, median_seconds(ours, 100), peer, theirs[peer], times)

    yield row("Design a section for flexure and shear", _section_design, "mento", 50)
    yield row("Check a column, with its diagram", _column_diagram, "concreteproperties", 20)
    yield row("Calculate 30 lines and render them to HTML", _sheet_of_30_lines, "efficalc", 20)
    yield row("The same with the whole reference sheet", _reference_sheet, "efficalc", 20)


def long_list(python: str) -> Iterator[Row]:
    """The whole process, from its start to its last byte. No two sections have the same loads."""
    theirs = _peers_times(python, "mento")["mento"]

    def design(run: int) -> None:
        sections = [
            members.varied(_MENTOS_SECTION, (number + run / 4) / 10) for number in range(_LIST)
        ]
        printed.append(calc(sections))

    printed: list[str] = []
    with calc_command("--json") as calc:
        taken = median_seconds(design, 3) / _LIST
    if len(json.loads(printed[-1])) != _LIST:
        raise BenchmarkFailed("rcweb calc left sections out.")
    yield _against(
        f"{_LIST:,} sections through `rcweb calc --json`, each", taken, "mento", theirs, 50
    )


def _against(work: str, taken: float, peer: str, theirs: float, times: int) -> Row:
    ratio = theirs / taken
    measured = f"{ratio:.0f}×: {duration(taken)} against {duration(theirs)}"
    return Row(work, f"{times}× faster than {peer}", measured, ratio >= times)


def _peers_times(python: str, *peers: str) -> dict[str, float]:
    with tempfile.TemporaryDirectory(prefix="rcweb-peers-") as folder:
        if not set(_PINS.read_text().split()) <= set(_run(python, "-c", _LIST_PACKAGES).split()):
            _run(python, "-m", "venv", folder)
            python = str(Path(folder, "bin", "python"))
            _run(python, "-m", "pip", "install", "--quiet", "--requirement", str(_PINS))
        times: dict[str, float] = json.loads(_run(python, "-m", "benchmarks.peers", *peers))
    return times


def _run(*command: str) -> str:
    try:
        ended = subprocess.run(command, cwd=_ROOT, stdout=subprocess.PIPE, text=True, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise BenchmarkFailed("The peers did not run: give --peers a Python 3.12.") from error
    return ended.stdout


def _section_design(run: int) -> None:
    members.calculated(members.varied(_MENTOS_SECTION, run))


def _column_diagram(run: int) -> None:
    """The depth varies too, since a diagram does not depend on the loads."""
    inputs = _COLUMN | _COLUMN_LOADS | {"h": f"{500 + run} mm"}
    members.calculated(members.varied(Draft("C1", "column", "ACI 318M-19", inputs), run))


def _reference_sheet(run: int) -> None:
    sheet_html(members.calculated(members.varied(members.REFERENCE_BEAM, run)))


def _sheet_of_30_lines(run: int) -> None:
    sheet = Sheet(System.US)
    sheet.section("Flexure")

    def given(symbol: str, number: float, measure: Measure) -> Value:
        value = sheet.value(symbol, number * measure.us.size, measure)
        return sheet.state(value, "Input", role="input")

    def psi(number: float) -> Value:
        return sheet.value("", number, STRESS)

    def inches(number: float) -> Value:
        return sheet.value("", number, LENGTH)

    b, h, d = given("b", 12, LENGTH), given("h", 16, LENGTH), given("d", 13.5, LENGTH)
    dead = given("M_D", 56 * load_factor(run), MOMENT)
    live = given("M_L", 35 * load_factor(run), MOMENT)
    fc, fy = given("f_c", 4000, STRESS), given("f_y", 60000, STRESS)
    Ab, let = given("A_b", 1.27, AREA), sheet.let
    Mu = let("M_u", "", 1.2 * dead + 1.6 * live)
    let("M_u1", "", 1.4 * dead)
    beta1 = let("beta_1", "", least(0.85, 0.85 - 0.05 * (fc - psi(4000)) / psi(1000)))
    Rn = let("R_n", "", Mu / (0.9 * b * d**2))
    rho = let("rho", "", 0.85 * fc / fy * (1 - sqrt(1 - 2 * Rn / (0.85 * fc))))
    rho_t = let("rho_t", "", 0.85 * (0.375 * beta1) * fc / fy)
    let("R_nt", "", rho_t * fy * (1 - rho_t * fy / (1.7 * fc)))
    let("A_s,req", "", rho * b * d)
    As_min = let("A_s,min", "", greatest(3 * root_stress(fc), psi(200)) * b * d / fy)
    As = let("A_s", "", 2 * Ab)
    a = let("a", "", As * fy / (0.85 * fc * b))
    c = let("c", "", a / beta1)
    let("k", "", c / d)
    strain = let("eps_t", "", 0.003 * (d - c) / c)
    Mn = let("M_n", "", As * fy * (d - a / 2))
    strength = let("phi M_n", "", 0.9 * Mn)
    cover = let("c_c", "", h - d - inches(0.635))
    widest = least(inches(15) * psi(60000) / fy - 2.5 * cover, inches(12) * psi(60000) / fy)
    limit, least_strain = let("s", "", widest), sheet.value("", 0.004, NUMBER)
    checks = ((Mu, strength), (As_min, As), (least_strain, strain), (inches(7), limit))
    for lesser, greater in checks:
        sheet.check("check", "Check", lesser, greater, advice="")
    sheet_html(as_stored("B1", "beam_section", "ACI 318-11", sheet))
