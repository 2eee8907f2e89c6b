"""What the pages round a package's sheets say, gathered in one pass over its calculations."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Self

from django.utils.html import format_html, format_html_join

from designs.engine.calc.stored import Calculation, Check, governing_check
from designs.models.packages import Package, PackageEntry
from designs.services import drafting
from designs.sheets import TitleBlock
from designs.sheets.markup import amount_text, name_html
from designs.sheets.summary import verdict

_MATERIALS = {
    "f'_c": "Concrete strength",
    "lambda": "Lightweight factor",
    "w_c": "Unit weight of concrete",
    "f_y": "Yield strength",
    "f_yt": "Yield strength, transverse steel",
}

_Users = defaultdict[str, list[str]]  # the names of the members to which each text applies


@dataclass(frozen=True)
class SheetRow:
    entry: PackageEntry
    name: str
    revision: int
    title: str  # prose
    size: str
    steel: str
    governing: Check | None
    verdict: dict[str, str]


@dataclass
class Contents:
    rows: list[SheetRow] = field(default_factory=list)
    drafted: list[drafting.Entry] = field(default_factory=list)
    basis: defaultdict[str, _Users] = field(
        default_factory=lambda: defaultdict(lambda: defaultdict(list))
    )

    @classmethod
    def of(cls, package: Package) -> Self:
        contents = cls()
        entries = package.entries.all()
        stored = entries.values_list("revision__number", "revision__calculation")
        for entry, (number, calculation) in zip(entries, stored.iterator(20), strict=True):
            contents._add(entry, number, calculation)
        return contents

    def _add(self, entry: PackageEntry, number: int, calculation: Calculation) -> None:
        name = entry.title_block["member"]
        self.rows.append(
            SheetRow(
                entry,
                name,
                number,
                calculation["title"],
                calculation["size"],
                calculation["steel"],
                governing_check(calculation),
                verdict(calculation),
            )
        )
        self.drafted.append(
            drafting.Entry.of(calculation, number, entry.out_of_date, _imported(entry))
        )
        said = {
            "Codes and methods": [_method(calculation)],
            "Materials": _materials(calculation),
            "Not checked by these calculations": calculation["not_checked"],
            "Software": [f"rcweb {calculation['engine']}"],
        }
        for heading, texts in said.items():
            users = self.basis[heading]
            for text in dict.fromkeys(texts):
                users[text].append(name)

    def design_basis(self) -> list[tuple[str, list[tuple[str, str]]]]:
        """Under each heading, prose and the members of which it holds."""
        return [
            (heading, [(text, self._who(users[text])) for text in _ordered(heading, users)])
            for heading, users in self.basis.items()
            if users
        ]

    def _who(self, names: list[str]) -> str:
        named = set(names)
        others = [row.name for row in self.rows if row.name not in named]
        if not others:
            return "All members"
        if 2 * len(others) < len(names):
            return format_html("All but {}", _listed(others))
        return _listed(names)

    def cautions(self) -> list[str]:
        """For the cover."""
        entries = [row.entry for row in self.rows]
        counts = {
            "Failing a check": sum(entry.status == "fail" for entry in entries),
            "Not worked": sum(entry.status == "invalid" for entry in entries),
            "Out of date": sum(entry.out_of_date for entry in entries),
            "Imported, and not verified": sum(bool(_imported(entry)) for entry in entries),
            "Not checked, and marked DRAFT": sum(entry.title_block["draft"] for entry in entries),
        }
        of = f"of {len(entries):,} member{'' if len(entries) == 1 else 's'}"
        return [f"{label}: {count:,} {of}." for label, count in counts.items() if count]


def _imported(entry: PackageEntry) -> str:
    return TitleBlock(**entry.title_block).imported


def _listed(names: list[str]) -> str:
    return format_html_join(", ", "{}", ([name_html(name)] for name in names))


def _method(calculation: Calculation) -> str:
    """The edition without its chapters, which differ from sheet to sheet; or another method."""
    code, basis = calculation["code"], calculation["basis"]
    return code if not basis or basis.startswith(f"{code}, Chapter") else basis


def _materials(calculation: Calculation) -> list[str]:
    """As the sheet prints them, so that a member's own value is never passed over."""
    return [
        f"{_MATERIALS[block['symbol']]}, ${block['symbol']}$ = "
        + amount_text(block["number"], block["unit"])
        for section in calculation["sections"]
        for block in section["blocks"]
        if block["type"] == "step" and block["role"] != "worked" and block["symbol"] in _MATERIALS
    ]


def _ordered(heading: str, users: _Users) -> list[str]:
    return sorted(users) if heading == "Materials" else list(users)
