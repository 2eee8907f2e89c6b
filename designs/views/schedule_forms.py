"""The forms of an import: the file, and how to read it."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django import forms
from django.core.validators import RegexValidator
from django.forms.utils import flatatt
from django.http import QueryDict
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from designs.engine.members import all_kinds, find_kind, kind_names
from designs.exchange.schedules.choices import SKIP
from designs.exchange.schedules.columns import ColumnReading, reading_label
from designs.exchange.schedules.headers import OWN_COLUMNS
from designs.exchange.schedules.readings import UNREAD, readings
from designs.exchange.text import UnreadableFile, check_size
from designs.models.schedules import FILE_NAME_LENGTH, ScheduleImport

IGNORE = "-"
ENCODINGS = {
    "": "Detect it",
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western European (Windows-1252)",
    "mac-roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1258": "Vietnamese (Windows-1258)",
    "cp874": "Thai (Windows-874)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese (GB18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean (Windows-949)",
}
_UNIT = RegexValidator(r"^[^()\[\]]*$", "Write the unit without brackets.")


def _kind_choices() -> list[tuple[str, str]]:
    return [("", "As the schedule says"), *((kind.name, kind.title) for kind in all_kinds())]


class _ReadingForm(forms.Form):
    default_kind = forms.ChoiceField(
        label="Kind, for rows that name none", choices=_kind_choices, required=False
    )
    encoding = forms.ChoiceField(
        label="Encoding of a CSV file", choices=list(ENCODINGS.items()), required=False
    )


class UploadForm(_ReadingForm):
    file = forms.FileField(
        label="A CSV or xlsx file",
        required=False,
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx,.xlsm"}),
    )
    cells = forms.CharField(
        label="Or cells copied from a spreadsheet, with their header row",
        required=False,
        strip=False,  # a leading tab is an empty cell
        widget=forms.Textarea({"rows": 8, "wrap": "off", "spellcheck": "false", "class": "mono"}),
    )

    def clean(self) -> dict[str, Any]:
        file, cells = self.cleaned_data.get("file"), self.cleaned_data.get("cells", "").strip()
        if file and cells:
            self.add_error("file", "Choose a file or paste cells, not both.")
        elif file:
            try:
                check_size(file.size)
            except UnreadableFile as error:
                self.add_error("file", str(error))
        elif not cells and not self.errors:
            self.add_error("file", "Choose a file, or paste cells below.")
        return self.cleaned_data

    def fill(self, schedule: ScheduleImport) -> None:
        data = self.cleaned_data
        schedule.default_kind = data["default_kind"]
        if file := data["file"]:
            schedule.file_name = file.name[-FILE_NAME_LENGTH:]
            schedule.source, schedule.encoding = file.read(), data["encoding"]
        else:
            schedule.source, schedule.encoding = data["cells"].encode(errors="replace"), "utf-8"


class _QuickSelect(forms.Select):
    """Django's renders a template for each option, and a wide schedule has thousands."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        options = [(key, " selected" * (key == value), label) for key, label in self.choices]
        return format_html(
            '<select name="{}"{}>{}</select>',
            name,
            flatatt(self.build_attrs(self.attrs, attrs)),
            format_html_join("", '<option value="{}"{}>{}</option>', options),
        )


@dataclass
class SheetChoices:
    """Of the sheets that have the same headers."""

    kinds: list[forms.BoundField]
    names: list[str]
    columns: list[tuple[ColumnReading, forms.BoundField, forms.BoundField]]


class MappingForm(_ReadingForm):
    """A kind for each sheet, and a name and a unit for each column that holds anything."""

    clear_others = forms.BooleanField(
        label="Clear what a member has and this schedule has no column for", required=False
    )

    def __init__(self, data: QueryDict | None, schedule: ScheduleImport) -> None:
        options = ("default_kind", "encoding", "clear_others")
        super().__init__(data, initial={name: getattr(schedule, name) for name in options})
        self.schedule = schedule
        self.fields["encoding"].disabled = not schedule.file_name
        self.readings: dict[int, ColumnReading] = {
            index: column for index, column in enumerate(schedule.columns) if column["sample"]
        }
        self.empty_columns = [each["label"] for each in schedule.columns if not each["sample"]]
        found = {
            s: each.get("kinds", []) for each in schedule.columns for s in each.get("sheets", ())
        }
        sheets = sorted({*found, *schedule.sheet_kinds})
        several = len(sheets) > 1
        self.sheet_fields = {each: f"kind-{n}" for n, each in enumerate(sheets) if several}
        for sheet, name in self.sheet_fields.items():
            titles = [find_kind(kind).title for kind in found.get(sheet, ())]
            said = "" if sheet in schedule.sheet_kinds else ", ".join(titles)
            self.fields[name] = forms.ChoiceField(
                label=f"Kind on “{sheet}”, for rows that name none",
                choices=[
                    ("", f"As the sheet says: {said}" if said else "As the sheet says"),
                    *_kind_choices()[1:],
                    (SKIP, "Leave this sheet out"),
                ],
                initial=schedule.sheet_kinds.get(sheet, ""),
                required=False,
            )
        for index, column in self.readings.items():
            self._add_column(index, column)

    def _add_column(self, index: int, column: ColumnReading) -> None:
        label, mapping = column["label"], self.schedule.mapping
        names = _names(tuple(column.get("kinds", self.schedule.kinds)))
        said = next((mapping[key] for key in (*_keys(column), label) if key in mapping), "")
        chosen = said.rpartition(" (")[0] if said.endswith(")") else said
        chosen = chosen if chosen in names else ""
        found = "By its header" if chosen else "; ".join(column["read_as"])
        likely = {key: names[key] for key in column.get("options", ()) if key in names}
        self.fields[f"name-{index}"] = forms.ChoiceField(
            choices=[
                ("", "Choose…" if column["unknown"] else found or "By its header"),
                *(likely | names).items(),
            ],
            initial=IGNORE if column["ignored"] else chosen,
            required=False,
            widget=_QuickSelect({"aria-label": f"Read {label} as"}),
        )
        usual = " or ".join(column["usual_units"])
        self.fields[f"unit-{index}"] = forms.CharField(
            initial=column["unit"],
            required=False,
            max_length=200,
            validators=[_UNIT],
            widget=forms.TextInput(
                {"aria-label": f"Unit of {label}", "size": 10, "placeholder": usual}
            ),
        )

    def sheets(self) -> list[SheetChoices]:
        groups: dict[tuple[str, ...], SheetChoices] = {}

        def of(names: list[str]) -> SheetChoices:
            kinds = [self[self.sheet_fields[each]] for each in names if each in self.sheet_fields]
            return groups.setdefault(tuple(names), SheetChoices(kinds, names, []))

        for index, column in self.readings.items():
            fields = self[f"name-{index}"], self[f"unit-{index}"]
            of(column.get("sheets", [])).columns.append((column, *fields))
        for sheet in self.sheet_fields:
            if not any(sheet in names for names in groups):
                of([sheet])
        return list(groups.values())

    def fill(self, schedule: ScheduleImport) -> None:
        data = self.cleaned_data
        schedule.default_kind, schedule.encoding = data["default_kind"], data["encoding"]
        schedule.clear_others = data["clear_others"]
        kinds = {sheet: data[name] for sheet, name in self.sheet_fields.items()}
        schedule.sheet_kinds = {sheet: kind for sheet, kind in kinds.items() if kind}
        before, schedule.mapping = schedule.mapping, {}
        for index, column in self.readings.items():
            name, unit = data[f"name-{index}"], data[f"unit-{index}"]
            keys = _keys(column)
            had_own_unit = before.get(keys[0], "").endswith(")")
            meant = f"{name} ({unit})".strip() if unit != column["unit"] or had_own_unit else name
            if meant:
                schedule.mapping |= dict.fromkeys(keys, "" if name == IGNORE else meant)


def _keys(column: ColumnReading) -> list[str]:
    return [f"{sheet}!{column['label']}" for sheet in column.get("sheets", ())] or [column["label"]]


@lru_cache(maxsize=100)
def _names(kinds: tuple[str, ...]) -> dict[str, str]:
    """All that a column can be read as."""
    names = {IGNORE: "Ignore this column"} | {name: name.capitalize() for name in OWN_COLUMNS}
    for kind in kinds or kind_names():
        for key, reading in readings(kind).items():
            names.setdefault(key, reading_label(reading))
            if key in ("Mu", "M_D", "M_L"):
                names.setdefault(f"-{key}", reading_label(reading, "-"))
    return {key: label for key, label in names.items() if key != UNREAD}
