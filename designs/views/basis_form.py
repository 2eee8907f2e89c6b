"""The form for a project's code and materials."""

from collections.abc import Mapping
from typing import Any

from django import forms

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.measures import System
from designs.engine.inputs.errors import ReadError
from designs.engine.members.common.materials import MaterialInputs
from designs.models import Project

MATERIALS = {
    name: MaterialInputs.fields[name]
    for name in ("fc", "fy", "fyt", "unit_weight", "lambda", "aggregate")
}
CODE_CHOICES = [
    (label, [(name, name) for name, code in reversed(EDITIONS.items()) if code.system is system])
    for label, system in (("Inch-pound", System.US), ("SI", System.SI))
]
_EXAMPLES = {"fc": "4000 psi or 28 MPa", "fy": "60 ksi or 420 MPa"}


class BasisForm(forms.Form):
    template_name = "projects/basis_fields.html"
    rarer = [name for name, field in MATERIALS.items() if not field.primary]

    code = forms.ChoiceField(
        choices=CODE_CHOICES,
        help_text="318 shows inch-pound units and 318M shows SI. Either may be typed in any field.",
    )

    def __init__(self, data: Mapping[str, Any] | None = None, *, project: Project) -> None:
        super().__init__(data, initial={"code": project.code, **project.materials})
        for name, field in MATERIALS.items():
            default = (
                field.default if isinstance(field.default, str) else " or ".join(field.default)
            )
            self.fields[name] = forms.CharField(
                label=field.label,
                required=False,
                max_length=60,
                help_text=f"Such as {_EXAMPLES[name]}." if name in _EXAMPLES else "",
                widget=forms.TextInput(
                    {"placeholder": field.blank or default or "each member gives its own"}
                ),
            )

    def clean(self) -> dict[str, Any]:
        code = EDITIONS.get(self.cleaned_data.get("code", ""))
        for name, field in MATERIALS.items():
            raw = self.cleaned_data.get(name)
            if raw and code:
                try:
                    field.read(raw, code)
                except ReadError as error:
                    self.add_error(name, str(error))
                else:
                    self.cleaned_data[name] = field.pin(raw, code)
        return self.cleaned_data

    @property
    def has_rarer(self) -> bool:
        return any(self[name].value() for name in self.rarer)

    @property
    def materials(self) -> dict[str, str]:
        """For `Project.materials`, once the form is valid."""
        return {name: self.cleaned_data[name] for name in MATERIALS if self.cleaned_data[name]}
