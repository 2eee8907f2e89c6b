"""The flexural strength of a section with given steel, by strain compatibility."""

from dataclasses import dataclass

from designs.engine.aci.bent_section import Axial, BentSection, SteelLayer
from designs.engine.aci.edition import Clause, Edition
from designs.engine.aci.flexural_steel import LEAST_STRAIN, least_net_strain
from designs.engine.aci.materials import BLOCK_STRESS, EPS_CU, STRESS_BLOCK
from designs.engine.aci.strength import DESIGN_STRENGTH, Materials, reduction_factor
from designs.engine.calc.measures import LENGTH, NUMBER
from designs.engine.calc.numbers import at_most
from designs.engine.calc.sheet import Sheet
from designs.engine.calc.terms import Term, Value, greatest, least, per, total
from designs.engine.mechanics.section import UltimateSection

COMPATIBILITY = Clause("10.2.2", "22.2.1")
STEEL_STRESS = Clause("10.2.4", "20.2.2.1")


@dataclass(frozen=True, slots=True)
class Strength:
    a: Value
    c: Value
    eps_t: Value
    phi: Value
    phi_Mn: Value


def flexural_strength(
    sheet: Sheet,
    code: Edition,
    materials: Materials,
    section: BentSection,
    axial: Axial | None = None,
) -> Strength | None:
    """φMn, at φPn = Nu if there is an axial force. None where that force cannot be carried."""
    model = _model(materials, section)
    Nu, dt, limits = axial.Nu.value if axial else 0.0, section.dt.value, materials.limits
    c = model.neutral_axis(lambda c: Nu and Nu / limits.phi(EPS_CU * (dt - c) / c))
    if c is None:
        return None
    working = _Working(sheet, code, materials, section, model)
    all_yield = all(model.steel_stress(c, depth) == -model.fy for _, depth in model.steel)
    if all_yield and not (axial or section.compression):
        return working.steel_yields(c)
    return working.layer_by_layer(c, axial)


def _model(materials: Materials, section: BentSection) -> UltimateSection:
    flange, layers = section.flange, (*section.tension, *section.compression)
    return UltimateSection(
        b=section.b.value,
        h=section.h.value,
        overhang=flange.bf.value - section.b.value if flange else 0.0,
        hf=flange.hf.value if flange else 0.0,
        steel=[(layer.area.value, layer.depth.value) for layer in layers],
        block_stress=BLOCK_STRESS * materials.fc.value,
        beta1=materials.beta1.value,
        eps_cu=EPS_CU,
        fy=materials.fy.value,
        Es=materials.Es.value,
        displaced_concrete=materials.displaced_concrete,
    )


@dataclass(slots=True)
class _Working:
    sheet: Sheet
    code: Edition
    materials: Materials
    section: BentSection
    model: UltimateSection

    def steel_yields(self, solved: float) -> Strength:
        """The familiar closed form."""
        sheet, section, flange = self.sheet, self.section, self.section.flange
        fy, block, d = self.materials.fy, BLOCK_STRESS * self.materials.fc, section.d
        assert section.As is not None
        tension = section.As * fy
        width, because, C_f = section.b, "", None
        if flange and self.model.beta1 * solved <= flange.hf.value:
            width, because = flange.bf, f"within the flange, {flange.hf}"
        elif flange:
            C_f = self._overhang_force()
            tension -= C_f
        a = self._block_depth(tension / (block * width), because)
        c = sheet.let("c", "Depth to neutral axis", a / self.materials.beta1, result="c")
        inner = section.tension[-1].depth
        if inner is not section.dt:
            strain = EPS_CU * ((inner - c) / c)
            sheet.let("eps_s", f"Strain at ${inner.symbol}$", strain, because=self._yielding())
        eps_t, phi = self._strain(c, self._yielding() if inner is section.dt else "")
        Mn = tension * (d - per(a, 2))
        if flange and C_f:
            Mn += C_f * (d - per(flange.hf, 2))
        return self._strength(a, c, eps_t, phi, Mn)

    def _yielding(self) -> str:
        strain = self.sheet.value("f_y/E_s", self.model.fy / self.model.Es, NUMBER)
        return f"the steel yields, being past {strain}"

    def layer_by_layer(self, solved: float, axial: Axial | None) -> Strength:
        sheet, section = self.sheet, self.section
        c = sheet.state(
            sheet.value("c", solved, LENGTH),
            "Depth to neutral axis",
            clause=self.code[COMPATIBILITY],
            because="solved so that the forces below balance",
            result="c",
        )
        depth = self.materials.beta1 * c
        a = self._block_depth(depth if depth.value <= section.h.value else least(depth, section.h))
        pushes = self._concrete_forces(a) + self._steel_forces(c, section.compression, "'")
        pulls = self._steel_forces(c, section.tension, "")
        eps_t, phi = self._strain(c)
        push, pull = (total(force for force, _ in forces) for forces in (pushes, pulls))
        Mn = total(force * arm for force, arm in pulls)
        for force, arm in pushes:
            Mn -= force * arm
        if axial:
            Pn = sheet.let("P_n", "Nominal axial force", axial.Nu / phi)
            C = sheet.let("C", "Total compression", push)
            because = f"balances {C}"
            sheet.let("F", "Tension plus axial force", pull + Pn, because=because)
            Mn += Pn * axial.y_g
        else:
            T = pull if isinstance(pull, Value) else sheet.let("T", "Total tension", pull)
            if isinstance(push, Value):
                sheet.text(f"The forces balance: {push} and {T}.")
            else:
                sheet.let("C", "Total compression", push, because=f"balances {T}")
        return self._strength(a, c, eps_t, phi, Mn, "moments about the compression face")

    def _block_depth(self, depth: Term, because: str = "") -> Value:
        clause = self.code[STRESS_BLOCK]
        description = "Depth of stress block"
        return self.sheet.let("a", description, depth, clause=clause, because=because, result="a")

    def _overhang_force(self) -> Value:
        flange = self.section.flange
        assert flange is not None
        force = BLOCK_STRESS * self.materials.fc * (flange.bf - self.section.b) * flange.hf
        because = "the stress block enters the web"
        return self.sheet.let("C_f", "Compression in the overhangs", force, because=because)

    def _concrete_forces(self, a: Value) -> list[tuple[Value, Term]]:
        """Each force with its depth."""
        flange, width = self.section.flange, self.section.b
        forces = []
        if flange and a.value <= flange.hf.value:
            width = flange.bf
        elif flange:
            forces.append((self._overhang_force(), per(flange.hf, 2)))
        force = BLOCK_STRESS * self.materials.fc * width * a
        return [(self.sheet.let("C_c", "Compression in concrete", force), per(a, 2)), *forces]

    def _steel_forces(
        self, c: Value, layers: tuple[SteelLayer, ...], prime: str
    ) -> list[tuple[Value, Term]]:
        """Compression steel, marked by a prime, is positive in compression; the rest in tension."""
        sheet, materials = self.sheet, self.materials
        forces: list[tuple[Value, Term]] = []
        for number, layer in enumerate(layers, start=1):
            index, which = (str(number), f", layer {number}") if len(layers) > 1 else ("", "")
            steel = f"{'compression' if prime else 'tension'} steel{which}"
            lever = c - layer.depth if prime else layer.depth - c
            elastic = materials.Es * EPS_CU * (lever / c)
            beyond = elastic.value < -materials.fy.value
            stress: Term = sheet.let(
                f"f{prime}_s{index}",
                f"Stress in {steel}",
                greatest(elastic, -materials.fy) if beyond else least(elastic, materials.fy),
                clause=self.code[STEEL_STRESS],
                result="fs_prime" if prime and number == 1 else "",
            )
            because = ""
            if self.model.displaces(c.value, layer.depth.value):
                displaced = BLOCK_STRESS * materials.fc
                stress = stress - displaced if prime else stress + displaced
                because = f"less the concrete that it displaces, as ${layer.depth.symbol}$ < $a$"
            symbol = f"{'C' if prime else 'T'}_s{index}"
            force = sheet.let(symbol, f"Force in {steel}", layer.area * stress, because=because)
            forces.append((force, layer.depth))
        return forces

    def _strain(self, c: Value, because: str = "") -> tuple[Value, Value]:
        sheet, section = self.sheet, self.section
        sheet.let("c/d", "Relative depth of neutral axis", c / section.d, result="c_over_d")
        eps_t = sheet.let(
            "eps_t",
            "Net tensile strain",
            EPS_CU * ((section.dt - c) / c),
            clause=self.code[COMPATIBILITY],
            because=because,
            result="eps_t",
        )
        return eps_t, reduction_factor(sheet, self.code, eps_t, self.materials.limits)

    def _strength(
        self, a: Value, c: Value, eps_t: Value, phi: Value, moment: Term, because: str = ""
    ) -> Strength:
        Mn = self.sheet.let("M_n", "Nominal strength", moment, because=because, result="Mn")
        phi_Mn = self.sheet.let("phi M_n", "Design strength", phi * Mn, result="phi_Mn")
        return Strength(a, c, eps_t, phi, phi_Mn)


def check_flexure(sheet: Sheet, code: Edition, Mu: Value, strength: Strength, advice: str) -> None:
    clause = code[DESIGN_STRENGTH]
    sheet.check("flexure", "Flexural strength", Mu, strength.phi_Mn, clause=clause, advice=advice)


def check_ductility(
    sheet: Sheet,
    code: Edition,
    materials: Materials,
    strength: Strength,
    advice: str,
    clause: Clause = LEAST_STRAIN,
) -> None:
    sheet.check(
        "ductility",
        "Minimum net tensile strain",
        least_net_strain(sheet, code, materials),
        strength.eps_t,
        clause=code[clause],
        advice=advice,
        detailing=True,
    )


def behavior(materials: Materials, eps_t: Value) -> str:
    """The section's class, in the code's words."""
    if at_most(materials.limits.eps_tc.value, eps_t.value):
        return "tension-controlled"
    if at_most(eps_t.value, materials.limits.eps_ty.value):
        return "compression-controlled"
    return "in the transition zone"
