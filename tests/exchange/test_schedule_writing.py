import csv
import io

import pytest
from openpyxl import load_workbook

from designs.engine import calculate
from designs.engine.aci.edition import EDITIONS
from designs.engine.members import all_kinds, find_kind
from designs.exchange.schedules.choices import Choices
from designs.exchange.schedules.reading import read_schedule
from designs.exchange.schedules.writing import input_table, template_table
from designs.exchange.spreadsheets import csv_bytes, xlsx_bytes
from designs.exchange.tables import Figure, PlainTable
from designs.services.drafts import Draft

US, SI = EDITIONS["ACI 318-19"], EDITIONS["ACI 318M-19"]
WRITERS = {"csv": csv_bytes, "xlsx": lambda table: xlsx_bytes([table])}
LIKE_FORMULAS = ["=1+1", "+B1", "-B1", "@B1", "'=B1", "''+1", "a;=1", '=A1&"x"', "#REF!"]
ODD_NAMES = [
    *LIKE_FORMULAS,
    "007",
    "1e3",
    "1,250",
    "'B1",
    "name",
    "kind",
    'B "1", 2',
    "梁 1",
    "true",
]


@pytest.fixture(params=WRITERS)
def write(request):
    return WRITERS[request.param]


def read_back(data, code=US):
    rows = read_schedule(data, Choices(code)).rows
    assert [row.errors for row in rows] == [{}] * len(rows)
    return [Draft(row.name, row.kind, row.code, row.inputs) for row in rows]


def pinned(name, kind, code, inputs):
    return Draft(name, kind, code, find_kind(kind).pin(inputs, EDITIONS[code or US.name]))


def test_members_of_every_kind_and_code_read_back_as_they_were(write):
    drafts = [
        pinned(f"{kind.name} {code.name}", kind.name, code.name, kind.example(code))
        for kind in all_kinds()
        for code in (US, SI)
    ]
    for before, after in zip(drafts, read_back(write(input_table(drafts))), strict=True):
        assert before.inputs.keys() == after.inputs.keys()
        assert calculate(vars(after)) == calculate(vars(before))


def test_lists_and_further_loads_read_back(write):
    loads = [
        {"case": "L", "type": "point", "span": 1, "value": "1,250 lb", "at": "8' 6\""},
        {"case": "D", "type": "linear", "span": "2", "value": -0.5, "end_value": "2,5 kN/m"},
    ]
    given = {"spans": [20, "7.125 m"], "supports": ["fixed", "pin", "free"], "loads": loads}
    drafts = [
        pinned("B1", "beam", "", given | {"w_D": "1.250 klf"}),
        pinned("B2", "beam", "", {"spans": "20"}),
    ]
    [first, second] = read_back(write(input_table(drafts)))
    assert (first.inputs, second) == (drafts[0].inputs | {"w_D": "1.25 klf"}, drafts[1])


def test_any_name_reads_back(write):
    drafts = [pinned(name, "beam_section", "", {"Mu": "-5"}) for name in ODD_NAMES]
    assert read_back(write(input_table(drafts))) == drafts


def test_numbers_keep_their_meaning_however_they_were_typed(write):
    typed = ["1,250 kN·m", "2,5 kN·m", "1.250 kN·m", "-0.125", "12 1/2", 7, "1e2 kip-ft"]
    base = find_kind("beam_section").fields["Mu"]
    drafts = [pinned(f"B{n}", "beam_section", "", {"Mu": each}) for n, each in enumerate(typed)]
    moments = [
        base.read(each.inputs["Mu"], US).value for each in read_back(write(input_table(drafts)))
    ]
    assert moments == [base.read(each, US).value for each in typed]


def test_the_commonest_unit_goes_to_the_header():
    widths = ["12 in", "300 mm", "14.5 in"]
    table = input_table([Draft(each, "beam_section", "", {"b": each}) for each in widths])
    assert table.columns[3:] == ["b (in)"]
    assert [row[3] for row in table.rows] == [Figure(12), "300 mm", Figure(14.5)]


@pytest.mark.parametrize("code", [US, SI], ids=["inch-pound", "SI"])
def test_each_template_has_every_input_and_an_example_that_passes(write, code):
    for kind in all_kinds():
        data = write(template_table(kind, code, inherited=()))
        [row] = read_schedule(data, Choices(code)).rows
        assert row.headed == {"name", "kind", "code", *kind.fields}
        row.code = code.name
        assert row.calculate()["status"] == "pass", kind.name


def test_text_never_becomes_a_formula():
    table = PlainTable("=T[1]", ["=H"], [[each] for each in LIKE_FORMULAS], notes=["=N\x0b\uffff"])
    sheet = load_workbook(io.BytesIO(xlsx_bytes([table]))).active
    cells = [cell for (cell,) in sheet.iter_rows() if cell.value]
    assert [cell.value for cell in cells] == ["=H", *LIKE_FORMULAS, "=N  "]
    assert {cell.data_type for cell in cells} == {"s"}
    for delimiter in ",;":
        rows = csv.reader(io.StringIO(csv_bytes(table).decode("utf-8-sig")), delimiter=delimiter)
        assert not [cell for row in rows for cell in row if cell[:1] in tuple("=+-@")]


def test_a_figure_is_a_number_in_a_spreadsheet():
    table = PlainTable("T", ["Mark", "Steel"], [["B1", Figure(-1234.56, 1)]])
    assert csv_bytes(table).decode().splitlines()[1] == "B1,-1234.6"
    cell = load_workbook(io.BytesIO(xlsx_bytes([table]))).active["B2"]
    assert (cell.value, cell.number_format) == (-1234.56, "#,##0.0")
