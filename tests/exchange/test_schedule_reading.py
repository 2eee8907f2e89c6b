import contextlib
import datetime
import random

import pytest

from designs.engine.aci.edition import EDITIONS
from designs.engine.inputs.quantities import split_quantity
from designs.exchange.schedules.choices import Choices
from designs.exchange.schedules.reading import read_schedule
from designs.exchange.text import UnreadableFile
from tests.support import schedules
from tests.support.schedules import members, repacked

HEADER = ["name", "kind", "code", "b (mm)", "h (mm)", "fc", "fy", "bars", "Mu (kN·m)"]
ROWS = [
    ["Träger 1", "beam_section", "ACI 318M-19", 300, 500, 28, 420, "3-Ø25", 123.2],
    ["B2", "beam_section", "ACI 318M-19", "14 in", 600, 28, 420, "", -210.125],
]
MATERIALS = {"fc": "28 MPa", "fy": "420 MPa"}
EXPECTED = [
    ("Träger 1", {"b": "300 mm", "h": "500 mm", **MATERIALS, "bars": "3-Ø25", "Mu": "123.2 kN·m"}),
    ("B2", {"b": "14 in", "h": "600 mm", **MATERIALS, "Mu": "-210.125 kN·m"}),
]


def text(rows=(HEADER, *ROWS), delimiter=",", end="\n"):
    return "".join(delimiter.join(map(str, row)) + end for row in rows)


def workbook(*rows, **options):
    return schedules.workbook(*rows or (HEADER, *ROWS), **options)


def with_formula():
    return workbook(change=lambda sheet: sheet.__setitem__("D2", "=150*2"))


UNITS_ROW = ["", "", "", "mm", "(mm)", "", "", "", "kN·m"]
FORMS = {
    "clean": text().encode(),
    "pasted": text(delimiter="\t"),
    "byte-order mark": text().encode("utf-8-sig"),
    "UTF-16": text(delimiter="\t").encode("utf-16"),
    "UTF-16 without a mark": text().encode("utf-16-be"),
    "Windows code page": text().encode("cp1252"),
    "CRLF": text(end="\r\n").encode(),
    "CR": text(end="\r").encode(),
    "declared delimiter": ("sep=;\n" + text(delimiter=";")).encode(),
    "title and empty rows": text([["Beams, level 2"], [], HEADER, [""] * 9, *ROWS, []]).encode(),
    "header repeated": text([HEADER, ROWS[0], HEADER, ROWS[1]]).encode(),
    "stray spaces": text(delimiter=" , ").encode(),
    "trailing delimiters": text(end=",,\n").encode(),
    "units row": text([[each.split(" (")[0] for each in HEADER], UNITS_ROW, *ROWS]).encode(),
    "letter case": text(
        [["NAME", "Kind", "Code", "B (mm)", "H [mm]", "f'c", "FY", "Bars", "MU (kN·m)"], *ROWS]
    ),
    "xlsx": workbook(),
    "xlsx with a title": workbook(["Beams"], [], HEADER, *ROWS),
    "formula with its value": repacked(with_formula(), b"<v />", b"<v>300</v>"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_people_save_it_reads_as_the_clean_one(form):
    assert members(FORMS[form]) == EXPECTED


def test_semicolons_with_decimal_commas():
    schedule = read_schedule(text(delimiter=";").replace(".", ","))
    moments = [row.calculate()["results"]["Mu"]["value"] for row in schedule.rows]
    assert moments == pytest.approx([123.2, -210.125])


def test_a_comma_that_nothing_settles_is_refused_with_both_readings():
    [row] = read_schedule(text([HEADER, ROWS[1]], ";").replace(".", ",")).rows
    assert "210125 or just over 210" in row.errors["Mu"]
    assert row.calculate()["errors"]["Mu"][0].startswith("Row 2, column I: ")


def test_an_unquoted_decimal_comma_does_not_shift_values_in_silence():
    rows = read_schedule(
        text([[*HEADER, "Vu"], *([*row, ""] for row in ROWS)]).replace("123.2", "123,2")
    ).rows
    assert "may have shifted" in rows[0].errors["row"]


def test_upper_and_lower_case_columns_are_told_apart_by_kind():
    source = "name,kind,code,d,D\nB,beam_section,ACI 318-19,17,\nU,load_combination,ACI 318-19,,5\n"
    assert members(source) == [("B", {"d": "17 in"}), ("U", {"D": "5 kip"})]
    assert "D" in read_schedule(source.replace("17,", ",17")).rows[0].errors


def test_an_unknown_column_is_an_error_until_it_is_mapped_or_ignored():
    source = text().replace("b (mm)", "Breite (mm)")
    assert "Breite" in read_schedule(source).rows[0].errors
    assert members(source, mapping={"Breite (mm)": "b"}) == EXPECTED
    assert "b" not in members(source, mapping={"Breite (mm)": ""})[0][1]


def test_a_row_without_a_code_takes_its_units_from_the_default():
    source = "name,kind,b,bar (mm)\nB,beam_section,300,25\n"
    metric = EDITIONS["ACI 318M-14"]
    assert members(source, code=metric) == [("B", {"b": "300 mm", "bar": "25 mm"})]
    assert "code" in read_schedule(source).rows[0].errors


@pytest.mark.parametrize(
    ("value", "cause"),
    [("=150*2", "no saved value"), (datetime.date(2026, 1, 2), "date"), ("#REF!", "#REF!")],
)
def test_a_workbook_cell_that_cannot_be_trusted_names_its_cause(value, cause):
    data = workbook(change=lambda sheet: sheet.__setitem__("D2", value))
    assert cause in read_schedule(data).rows[0].errors["b"]


def test_a_workbook_is_read_as_its_cells_show():
    def dress(sheet):
        sheet["D2"], sheet["D2"].number_format = 30, '0 "cm"'
        sheet["J1"], sheet["J2"], sheet["J2"].number_format = "rho (%)", 0.012, "0.0%"
        sheet.merge_cells("E2:E3")

    (_, first), (_, second) = members(workbook(change=dress))
    assert (first["b"], first["rho"], second["h"]) == ("30 cm", "1.2%", "500 mm")


def test_every_sheet_with_a_header_is_read():
    def add(sheet):
        sheet.parent.copy_worksheet(sheet).title = "Roof"
        sheet.parent.create_sheet("Notes").append(["Checked on site"])

    schedule = read_schedule(workbook(change=add))
    assert [row.place for row in schedule.rows][1:3] == ["Sheet, row 3", "Roof, row 2"]
    assert "“Notes”" in schedule.notices[0]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (b"", "No header"),
        (text([HEADER]), "no rows"),
        (b"x" * (10 * 2**20 + 1), "10 MB"),
        (text([HEADER, *[ROWS[0]] * 10_001]), "10,000 rows"),
        (repacked(workbook(), b"<sheetData>", b"<sheetData>" + b" " * 61 * 2**20), "unpacks"),
        (workbook()[:900], "not an xlsx"),
        (b"\xd0\xcf\x11\xe0 old", "xls"),
        ("name,kind\nБалка,beam".encode("cp1251"), "code page"),
        (text().encode() + b"B3\xe9,beam", "Line 4 is not UTF-8"),
        (text().replace("Träger", '"Träger'), "quotation mark"),
    ],
    ids=lambda each: str(each)[:12],
)
def test_an_unreadable_file_names_its_cause(source, cause):
    with pytest.raises(UnreadableFile, match=cause):
        read_schedule(source)


def test_a_named_code_page_is_used():
    source = "name,kind,code\nБалка,beam_section,ACI 318-19".encode("cp1251")
    assert members(source, encoding="cp1251") == [("Балка", {})]


@pytest.mark.parametrize("form", ["clean", "UTF-16", "units row", "xlsx"])
def test_a_damaged_file_is_read_or_refused_but_never_raises(form, caplog):
    rng, read = random.Random(1), 0
    for _ in range(60):
        data = bytearray(FORMS[form])
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(data))
            data[at : at + rng.randint(0, 1)] = rng.choice(
                [b"", b'"', b",", b"\n", b"(", rng.randbytes(1)]
            )
        with contextlib.suppress(UnreadableFile):
            read += len([row.calculate() for row in read_schedule(bytes(data)).rows])
    assert read
    assert not caplog.records


def test_a_table_under_another_is_read_by_its_own_header():
    source = (
        "name,kind,b,h\nB1,beam_section,12,20\nRoof\nName,Kind,h,b,Mu\nB2,beam_section,24,14,5\n"
    )
    schedule = read_schedule(source, Choices(EDITIONS["ACI 318-19"]))
    assert [(row.inputs["b"], row.inputs["h"]) for row in schedule.rows] == [
        ("12 in", "20 in"),
        ("14 in", "24 in"),
    ]
    assert "“Roof”" in schedule.notices[0]


def test_a_title_block_that_looks_like_a_header_is_not_one():
    assert members(text([["Name", "Warehouse", "Code", "ACI"], HEADER, *ROWS])) == EXPECTED


def test_quoted_decimal_commas_put_a_grouping_comma_in_doubt():
    source = text().replace("-210.125", '"-210,125"')
    assert members(source)[1][1]["Mu"] == "-210,125 kN·m"
    assert "could be" in read_schedule(source.replace("123.2", '"123,2"')).rows[1].errors["Mu"]


def test_decimal_commas_kept_as_text_in_a_workbook_settle_one_another():
    rows = ([*row[:-1], str(row[-1]).replace(".", ",")] for row in ROWS)
    assert members(workbook(HEADER, *rows))[1][1]["Mu"] == "-210.125 kN·m"


def test_a_header_in_the_users_words_is_guessed_only_on_request():
    source = "Vigas\nViga;Varilla\nB1;#8\nB2;#9"
    with pytest.raises(UnreadableFile, match="No header"):
        read_schedule(source)
    choices = Choices(
        EDITIONS["ACI 318-19"], "beam_section", {}, {"Viga": "name", "Varilla": "bar"}
    )
    rows = read_schedule(source, choices, guess_header=True).rows
    assert [(row.name, row.inputs) for row in rows] == [
        ("B1", {"bar": "#8"}),
        ("B2", {"bar": "#9"}),
    ]


def random_layout(rng):
    """Random members, and a table of them laid out in one of the ways that people do."""
    names = rng.sample(["b", "h", "d", "Mu", "Vu", "M_D", "cover"], rng.randint(1, 7))
    meant = [
        {
            name: round(rng.uniform(1, 2000), rng.randint(0, 3))
            for name in names
            if rng.random() < 0.8
        }
        for _ in range(rng.randint(1, 4))
    ]
    columns = rng.sample(["name", "kind", *names], len(names) + 2)
    delimiter, mark = rng.choice([",.", ";.", ";,", "\t."])
    case, pad = rng.choice([str, str.upper, str.lower]), rng.choice(["", " ", "\xa0"])
    title = [["Beams"], []][: rng.randint(0, 2)]
    lines = [*title, [name if name == "d" else case(name) for name in columns]]
    for number, values in enumerate(meant):
        cells = {name: f"{value:.10g}".replace(".", mark) for name, value in values.items()}
        cells |= {"name": f"Träger {number}", "kind": "beam_section"}
        lines += [[pad + cells.get(name, "") for name in columns], *[[]] * rng.randint(0, 1)]
    written = text(lines, delimiter, rng.choice(["\n", "\r\n", "\r"]))
    return meant, written.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def test_every_value_is_read_as_it_was_meant_or_is_refused():
    rng, read, refused = random.Random(2), 0, 0
    for _ in range(500):
        meant, data = random_layout(rng)
        rows = read_schedule(data, Choices(EDITIONS["ACI 318M-19"])).rows
        for number, (values, row) in enumerate(zip(meant, rows, strict=True)):
            assert row.name == f"Träger {number}"
            found = {name: split_quantity(raw)[0] for name, raw in row.inputs.items()}
            assert found == {name: values[name] for name in values if name not in row.errors}, data
            read, refused = read + len(found), refused + len(row.errors)
    assert refused < read / 50
