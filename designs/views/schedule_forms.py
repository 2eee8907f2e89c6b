"""The forms of an import: the file, and how to read it."""

from typing import Any

from django import forms
from django.core.validators import RegexValidator
from django.http import QueryDict

from designs.engine.members import all_kinds
from designs.exchange.schedules.columns import ColumnReading
from designs.exchange.schedules.headers import OWN_COLUMNS, read_header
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
    return [("", "Each row names its kind"), *((kind.name, kind.title) for kind in all_kinds())]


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


class MappingForm(_ReadingForm):
    """A name and a unit for each column that holds anything."""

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
        names = self._names()
        for index, column in self.readings.items():
            label = column["label"]
            chosen = column["name"] if column["name"] in names and label in schedule.mapping else ""
            found, usual = "; ".join(column["read_as"]), " or ".join(column["usual_units"])
            automatic = "Choose…" if column["unknown"] else "By its header" if chosen else found
            self.fields[f"name-{index}"] = forms.ChoiceField(
                choices=[("", automatic or "By its header"), *names.items()],
                initial=IGNORE if column["ignored"] else chosen,
                required=False,
                widget=forms.Select({"aria-label": f"Read {label} as"}),
            )
            self.fields[f"unit-{index}"] = forms.CharField(
                initial=column["unit"],
                required=False,
                max_length=200,
                validators=[_UNIT],
                widget=forms.TextInput(
                    {"aria-label": f"Unit of {label}", "size": 10, "placeholder": usual}
                ),
            )

    def _names(self) -> dict[str, str]:
        names = {IGNORE: "Ignore this column"} | {name: name.capitalize() for name in OWN_COLUMNS}
        kinds = [kind for kind in all_kinds() if kind.name in self.schedule.kinds] or all_kinds()
        for kind in kinds:
            for name, field in kind.fields.items():
                names.setdefault(name, f"{name}: {field.label}")
        return names

    def columns(self) -> list[tuple[ColumnReading, forms.BoundField, forms.BoundField]]:
        return [
            (column, self[f"name-{index}"], self[f"unit-{index}"])
            for index, column in self.readings.items()
        ]

    def fill(self, schedule: ScheduleImport) -> None:
        data = self.cleaned_data
        schedule.default_kind, schedule.encoding = data["default_kind"], data["encoding"]
        schedule.clear_others = data["clear_others"]
        schedule.mapping = {}
        for index, column in self.readings.items():
            label, name, unit = column["label"], data[f"name-{index}"], data[f"unit-{index}"]
            if name == IGNORE:
                schedule.mapping[label] = ""
            elif name or unit != read_header(label).unit:
                schedule.mapping[label] = f"{name or read_header(label).name} ({unit})"
