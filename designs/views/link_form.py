"""The form that says which reaction a member takes, where, and how many times."""

from typing import Any

from django import forms
from django.http import QueryDict

from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.measures import NUMBER, SPAN, unit_label
from designs.engine.calc.numbers import number_text
from designs.engine.calc.stored import Reaction
from designs.engine.inputs.errors import ReadError
from designs.engine.inputs.list_fields import ListOf
from designs.engine.inputs.quantity_fields import INPUT_DIGITS, Quantity
from designs.models.links import PLACE_LENGTH, Link
from designs.services.citations import forces_of, reactions_of
from designs.services.differences import typed_text
from designs.services.example_loads import example_loads, listed
from designs.services.link_places import doubt_about, span_count, support_in
from designs.services.linked_loads import INTAKES, intake_for, is_line_load
from designs.services.linking import typed_loads

_MULTIPLIER = Quantity("Multiplier", NUMBER, low="0.01", high="1000")
_PLACE = Quantity("Place", SPAN, low="0")
_PLACES = ("at", "start", "end")


def reaction_text(reaction: Reaction) -> str:
    cases, _ = forces_of(reaction)
    unit = unit_label(reaction["unit"])
    forces = (f"{case} {number_text(force)} {unit}" for case, force in cases.items())
    return ", ".join(forces).replace("-", "−") or "no load"


class LinkForm(forms.Form):
    """For a link with a source and a target. Raises Refused where no form could mend it."""

    multiplier = forms.CharField(
        max_length=20,
        help_text="How many like members bring this reaction. "
        "An inner support’s reaction already includes the spans on both sides.",
    )
    shown = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: QueryDict | None, link: Link) -> None:
        initial = {name: getattr(link, name) for name in ("support", "span", *_PLACES)}
        initial["multiplier"] = number_text(link.multiplier, INPUT_DIGITS)
        super().__init__(data, initial=initial)
        self.link, target = link, link.target
        intake = intake_for(target.kind, link.source)
        self.code = EDITIONS[target.current.code or target.project.code]
        calculation = link.source.current.calculation
        reactions = reactions_of(calculation)
        supports = {name: support_in(calculation, name) for name in reactions}
        self.fields["support"] = forms.ChoiceField(
            label=f"Reaction of {link.source.name}",
            widget=forms.RadioSelect,
            choices=[
                (
                    name,
                    f"{'Support ' * name.isdecimal()}{name.capitalize()}: {reaction_text(each)}"
                    + (f" ({supports[name]})" if supports[name] else ""),
                )
                for name, each in reactions.items()
            ],
        )
        self.order_fields(["support"])
        self.doubt = "" if link._state.adding else doubt_about(link)
        if self.doubt:
            self.initial["support"] = None
        elif len(reactions) == 1:
            (self.initial["support"],) = reactions
        layouts = [f"{name}/{each.spans}" for name, each in supports.items() if each]
        self.initial["shown"] = " ".join([*layouts, str(span_count(target.current.inputs))])
        if "slab" in intake.sources:
            self._ask_place()
        if link._state.adding and (own := typed_loads(target)):
            self._ask_about(own)

    def _ask_place(self) -> None:
        spans = ListOf.items(self.link.target.current.inputs.get("spans", []))
        choices = [(str(n), f"Span {n}: {typed_text(raw)}") for n, raw in enumerate(spans, start=1)]
        places = {"at": "At"}
        if spread := is_line_load(self.link.source):
            choices.insert(0, ("", "The whole length"))
            places = {"start": "From", "end": "To"}
        self.fields["span"] = forms.TypedChoiceField(
            label="On", choices=choices, coerce=int, empty_value=None, required=not spread
        )
        for name, label in places.items():
            self.fields[name] = forms.CharField(
                label=f"{label} ({_PLACE.unit(self.code)})",
                max_length=PLACE_LENGTH,
                required=not spread,
                help_text="Measured from the span’s left end." + " Optional." * spread,
            )

    def _ask_about(self, own: dict[str, str]) -> None:
        target = self.link.target
        choices = [("replace", "Clear them: the linked loads take their place")]
        if INTAKES[target.kind].factored not in own:
            choices.insert(0, ("keep", "Keep them, and add the linked loads"))
        example = example_loads(target, target.current.inputs)
        typed = {name: raw for name, raw in own.items() if name not in example}
        sorts = (("typed on it", typed), ("left from the example", example))
        told = (f"loads {sort}: {listed(target, loads)}" for sort, loads in sorts if loads)
        self.fields["own"] = forms.ChoiceField(
            label=f"{target.name} has {', and '.join(told)}",
            widget=forms.RadioSelect,
            choices=choices,
        )
        if target.links_in.exists():
            self.initial["own"] = "keep"

    def clean_multiplier(self) -> float:
        try:
            return _MULTIPLIER.read(self.cleaned_data["multiplier"], self.code).value
        except ReadError as error:
            raise forms.ValidationError(str(error)) from error

    def clean(self) -> dict[str, Any]:
        cleaned = self.cleaned_data
        if cleaned.get("shown", "") not in ("", self.initial["shown"]):
            self.add_error("support", "The spans changed while this form was open. Choose again.")
            self.data = {**dict(self.data.items()), "shown": self.initial["shown"], "support": ""}
        for name in _PLACES:
            if cleaned.get(name):
                cleaned[name] = _PLACE.pin(cleaned[name], self.code)
                if len(cleaned[name]) > PLACE_LENGTH:
                    self.add_error(name, "This is too long for a distance.")
                elif "span" in cleaned and cleaned["span"] is None:
                    self.add_error("span", "Choose the span from whose left end this is measured.")
        return cleaned

    def filled(self) -> Link:
        """The link as the valid form describes it."""
        values = {"span": None} | dict.fromkeys(_PLACES, "") | self.cleaned_data
        for name in ("support", "multiplier", "span", *_PLACES):
            setattr(self.link, name, values[name])
        return self.link
