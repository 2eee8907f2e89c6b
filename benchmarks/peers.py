"""The other programs' side of each comparison. It runs in their environment, and prints JSON."""

import json
import sys

import efficalc as ef
import mento
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from efficalc.report_builder import ReportBuilder
from sectionproperties.pre.library import concrete_rectangular_section

from benchmarks.timing import load_factor, median_seconds


def section_design(run: int) -> None:
    beam = mento.RectangularBeam(
        label="B1",
        concrete=mento.Concrete_ACI_318_19(name="C", f_c=28 * mento.MPa),
        steel_bar=mento.SteelBar(name="S", f_y=420 * mento.MPa),
        width=300 * mento.mm,
        height=500 * mento.mm,
        c_c=40 * mento.mm,
    )
    factor = load_factor(run)
    forces = mento.Forces(label="U", M_y=170 * factor * mento.kNm, V_z=150 * factor * mento.kN)
    mento.Node(section=beam, forces=[forces]).design()


def column_diagram(run: int) -> None:
    concrete = Concrete(
        name="C",
        density=2.4e-6,
        stress_strain_profile=profiles.ConcreteLinear(elastic_modulus=24870),
        ultimate_stress_strain_profile=profiles.RectangularStressBlock(
            compressive_strength=28, alpha=0.85, gamma=0.85, ultimate_strain=0.003
        ),
        flexural_tensile_strength=3.3,
        colour="lightgrey",
    )
    steel = SteelBar(
        name="S",
        density=7.85e-6,
        stress_strain_profile=profiles.SteelElasticPlastic(
            yield_strength=420, elastic_modulus=200e3, fracture_strain=0.05
        ),
        colour="grey",
    )
    bars = {
        f"{name}_{face}": value
        for face, count in (("top", 3), ("bot", 3), ("side", 1))
        for name, value in (("dia", 25), ("area", 490.9), ("n", count), ("c", 50))
    }
    geometry = concrete_rectangular_section(
        d=500 + run, b=400, conc_mat=concrete, steel_mat=steel, **bars
    )
    ConcreteSection(geometry).moment_interaction_diagram(n_points=24, progress_bar=False)


def sheet_of_30_lines(run: int) -> None:
    """The flexure of the reference beam: 8 inputs, 18 formulas and 4 checks."""

    def sheet() -> None:
        b, h, d = ef.Input("b", 12, "in"), ef.Input("h", 16, "in"), ef.Input("d", 13.5, "in")
        dead = ef.Input("M_D", 56 * load_factor(run), "kip-ft")
        live = ef.Input("M_L", 35 * load_factor(run), "kip-ft")
        fc, fy = ef.Input("f_c", 4000, "psi"), ef.Input("f_y", 60000, "psi")
        Ab, let, group = ef.Input("A_b", 1.27, "in^2"), ef.Calculation, ef.brackets
        Mu = let("M_u", 1.2 * dead + 1.6 * live, "kip-ft")
        let("M_{u1}", 1.4 * dead, "kip-ft")
        beta1 = let("\\beta_1", ef.minimum(0.85, 0.85 - 0.05 * group(fc - 4000) / 1000))
        Rn = let("R_n", 12000 * Mu / (0.9 * b * d**2), "psi")
        rho = let("\\rho", 0.85 * fc / fy * group(1 - ef.sqrt(1 - 2 * Rn / (0.85 * fc))))
        rho_t = let("\\rho_t", 0.85 * 0.375 * beta1 * fc / fy)
        let("R_{nt}", rho_t * fy * group(1 - rho_t * fy / (1.7 * fc)), "psi")
        let("A_{s,req}", rho * b * d, "in^2")
        As_min = let("A_{s,min}", ef.maximum(3 * ef.sqrt(fc), 200) * b * d / fy, "in^2")
        As = let("A_s", 2 * Ab, "in^2")
        a = let("a", As * fy / (0.85 * fc * b), "in")
        c = let("c", a / beta1, "in")
        let("k", c / d)
        strain = let("\\epsilon_t", 0.003 * group(d - c) / c)
        Mn = let("M_n", As * fy * group(d - a / 2) / 12000, "kip-ft")
        strength = let("\\phi M_n", 0.9 * Mn, "kip-ft")
        cover = let("c_c", h - d - 0.635, "in")
        limit = let("s", ef.minimum(15 * 60000 / fy - 2.5 * cover, 12 * 60000 / fy), "in")
        for lesser, greater in ((Mu, strength), (As_min, As), (0.004, strain), (7, limit)):
            ef.Comparison(lesser, "<=", greater)

    ReportBuilder(sheet).get_html_as_str()


if __name__ == "__main__":
    works = {
        "mento": section_design,
        "concreteproperties": column_diagram,
        "efficalc": sheet_of_30_lines,
    }
    print(json.dumps({name: median_seconds(works[name], 20) for name in sys.argv[1:] or works}))
