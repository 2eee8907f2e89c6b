"""Schedules as offices write them: each is read as it is meant, or is refused with its readings."""

import time

import pytest

from designs.engine.aci.edition import EDITIONS
from designs.engine.inputs.bars import read_bars
from designs.engine.members import find_kind
from designs.exchange.schedules.choices import SKIP, Choices
from designs.exchange.schedules.reading import read_schedule
from designs.exchange.text import UnreadableFile
from tests.support.schedules import members, repacked, workbook

US, SI = EDITIONS["ACI 318-19"], EDITIONS["ACI 318M-19"]


def table(*lines):
    """Lines with cells parted by semicolons, under a column of marks."""
    *headers, values = lines
    names = max(range(len(headers)), key=lambda row: (headers[row][0] != "(", row))
    marks = ["Mark" * (row == names) for row in range(len(headers))]
    rows = [*(f"{mark};{each}" for mark, each in zip(marks, headers, strict=True)), f"M1;{values}"]
    return "\n".join(rows).replace(";", "\t")


def only_row(source, kind="", code=US, **choices):
    [row] = read_schedule(source, Choices(code, kind, **choices)).rows
    return row


def meaning(kind, inputs, code=US):
    fields = find_kind(kind).fields
    return {name: fields[name].echo(raw, code) for name, raw in inputs.items()}


def named(text):
    return dict(pair.split("=") for pair in text.split("; ") if pair)


SECTION = "beam_section"
READ = [
    (SECTION, ["Width;Depth", "12;24"], "b=12; h=24"),
    (SECTION, ["Width (b), in;Overall depth h [ft]", "12;2"], "b=12; h=24"),
    (SECTION, ["b, mm;h_cm", "304.8;60.96"], "b=12; h=24"),
    (SECTION, ["B;H;D", "12;24;21"], "b=12; h=24; d=21"),
    (SECTION, ["b;D;d", "12;24;21"], "b=12; h=24; d=21"),
    (SECTION, ["Size", "12x24"], "b=12; h=24"),
    (SECTION, ["Size (D x W)", "24x12"], "b=12; h=24"),
    (SECTION, ["h x b (ft)", "2 x 1"], "b=12; h=24"),
    (SECTION, ["Size", '24"D x 12"W'], "b=12; h=24"),
    (SECTION, ["Size", "304.8 × 609.6 mm T"], "b=12; h=24; shape=T"),
    (SECTION, ["Size (ft);;", "W;D;Mu", "1;2;9"], "b=12; h=24; Mu=9"),
    (SECTION, ["-Mu (k-ft)", "220"], "Mu=-220"),
    (SECTION, ["Mu−", "-220"], "Mu=-220"),
    (SECTION, ["Mu (-) (k-in)", "120"], "Mu=-10"),
    (SECTION, ["Mu neg", "220"], "Mu=-220"),
    (SECTION, ["+Mu;-Mu", ";220"], "Mu=-220"),
    (SECTION, ["Negative moment (k-in)", "Mu", "120"], "Mu=-10"),
    (SECTION, ["Moments;;Shears;", "DL;LL;D;L", "1;2;3;4"], "M_D=1; M_L=2; V_D=3; V_L=4"),
    (SECTION, ["MD;ML;VD;VL;M_S", "1;2;3;4;5"], "M_D=1; M_L=2; V_D=3; V_L=4; M_S=5"),
    (SECTION, ["DL (k-ft);LL (k-ft)", "1;2"], "M_D=1; M_L=2"),
    (SECTION, ["FY (ksi)", "60"], "fy=60000"),
    (SECTION, ["Top;Bottom;Mu", "2-#5;3-#8;90"], "bars=3-#8; compression_bars=2-#5; Mu=90"),
    (SECTION, ["Top;Bottom;Mu", "2-#5;3-#8;-90"], "bars=2-#5; compression_bars=3-#8; Mu=-90"),
    (SECTION, ["No. of bars;Bar size", "3;#8"], "bars=3-#8"),
    (SECTION, ["Stirrups", '#3 @ 10" O.C.'], "stirrup=#3; stirrup_spacing=10"),
    (SECTION, ["Stirrups (cm)", "4L-#3@25.4"], "stirrup=#3; stirrup_spacing=10; legs=4"),
    (SECTION, ["Stirrups", "#4 ties @ 6 (3 legs)"], "stirrup=#4; stirrup_spacing=6; legs=3"),
    (SECTION, ["Stirrups", "None"], "legs=0"),
    (SECTION, ["Stirrup;Spacing", "#3;6"], "stirrup=#3; stirrup_spacing=6"),
    (SECTION, ["Stirrups;", "Size;Spacing", "#3;6"], "stirrup=#3; stirrup_spacing=6"),
    (SECTION, ["Side bars", "2-#5 E.F."], "skin_bars=2-#5"),
    (SECTION, ["Type;W (in);D (in)", "T-beam;12;24"], "shape=T; b=12; h=24"),
    (SECTION, ["Type;Mu;Remarks", "Interior;90;Supports the stair"], "Mu=90"),
    (
        "beam",
        ["Type;w_w;Stirrups", 'Spandrel;1;#3 AT 6" O.C. TYP.'],
        "perimeter=true; w_W=1; stirrup=#3; stirrup_spacing=6",
    ),
    (SECTION, ["Mu;b", "(-);", "90;12"], "Mu=-90; b=12"),
    (SECTION, ["Bars;", "No.;Size", "3;#8"], "bars=3-#8"),
    ("beam", ["Bars", "2-#5 T, 2-#8 & 1-#6 B"], "top_bars=2-#5; bottom_bars=2-#8 + 1-#6"),
    (SECTION, ["Level;b;Bars;Vu;Qty;Remarks", "2;12;-;N/A;4;typ."], "b=12"),
    ("beam", ["Span;DL;LL;WL", "20'-6\";1;2;3"], "spans=20.5; w_D=1; w_L=2; w_W=3"),
    ("beam", ["span;D (plf);L (plf)", "20;1000;2000"], "spans=20; w_D=1; w_L=2"),
    (
        "beam",
        ["Spans;Bars", "20 + 24 ft;(4) #8 T&B"],
        "spans=20|24; top_bars=4-#8; bottom_bars=4-#8",
    ),
    (
        "beam",
        ["Reinforcement;", "Top;Bot.", '2-#6 cont.;3Ø3/4"'],
        "top_bars=2-#6; bottom_bars=3-#6",
    ),
    (
        "beam",
        ["Top bars;;Bottom bars;", "No.;Size;No.;Size", "2;#6;3;#8"],
        "top_bars=2-#6; bottom_bars=3-#8",
    ),
    (
        "beam",
        ["Stirrups", "#3: 5@4 each end, bal. @ 9"],
        "stirrup=#3; stirrup_zones=5 @ 4, rest @ 9, 5 @ 4",
    ),
    (
        "slab",
        ["Thickness (t);Bottom", "6;#4@12 E.W."],
        "h=6; bottom_bars=#4@12; temperature_bar=#4; temperature_spacing=12",
    ),
    (
        "column",
        ["Size;Vert. bars;Ties", '20" dia.;8-#8;#3@2 spiral'],
        "shape=circular; diameter=20; bars=8-#8; transverse=spiral; tie=#3; tie_spacing=2",
    ),
    ("column", ["Size;Height;DL;LL", "18 sq.;12;200;90"], "b=18; h=18; height=12; P_D=200; P_L=90"),
    ("column", ["lb;lb-ft;lb-ft", "Pu;Mux;Muy", "9000;4000;2000"], "Pu=9; Mux=4; Muy=2"),
    ("footing", ["Width;Length;Thickness;Depth", "7;9;18;4"], "B=7; L=9; h=18; depth=4"),
    (
        "footing",
        ["Size;Reinforcement", '8\'-0" x 9\'-0" x 18";8-#6 E.W.'],
        "B=8; L=9; h=18; bars_L=8-#6; bars_B=8-#6",
    ),
    ("footing", ["Size (L x W);Column", "9x7;16x18"], "B=7; L=9; column_b=16; column_h=18"),
    (
        "footing",
        ["B;L;Long bars;Short bars", "9;7;8-#7;9-#5"],
        "B=9; L=7; bars_B=8-#7; bars_L=9-#5",
    ),
    ("footing", ["Column;;Footing", "b;h;h", "14;16;20"], "column_b=14; column_h=16; h=20"),
    (
        "footing",
        ["Bars each way", "#5 @ 9 T&B"],
        "bars_L=#5@9; bars_B=#5@9; top_bars_L=#5@9; top_bars_B=#5@9",
    ),
]


@pytest.mark.parametrize(("kind", "lines", "meant"), READ, ids=str)
def test_an_office_header_is_read_as_it_is_meant(kind, lines, meant):
    row = only_row(table(*lines), kind)
    assert row.errors == {}
    assert meaning(kind, row.inputs) == meaning(kind, named(meant))


ASKED = [
    ("footing", ["B;L;Depth (in)", "8;8;12"], "h (thickness) or depth"),
    ("footing", ["width;length;depth", "8;8;12"], "h (thickness) or depth"),
    (SECTION, ["b;D", "12;20"], "h (overall depth) or d (effective depth)"),
    (SECTION, ["b x d", "12x20"], "could be"),
    (SECTION, ["Mt (k-ft)", "45"], "M_T (restraint load moment) or Tu"),
    (SECTION, ["MD;ML;MT", "1;2;45"], "or Tu"),
    (SECTION, ["M_t", "45"], "or Tu"),
    (SECTION, ["ns", "4"], "N_S (snow load axial force) or"),
    (SECTION, ["Ms", "4"], "or a service value"),
    (SECTION, ["Md", "4"], "or Mu"),
    (SECTION, ["FY", "420"], "fy (yield strength) or a force"),
    (SECTION, ["FC;FX;FY", "28;1;420"], "or a force"),
    (SECTION, ["M-u", "90"], "no such input"),
    (SECTION, ["MD (k-in);ML", "90;80"], "in the k-in that"),
    (SECTION, [";Negative", "MD;ML", "90;80"], "may or may not stand over"),
    (SECTION, ["Location;Mu", "Support;90"], "could be negative"),
    (SECTION, ["Bars;Mu", "3-#9 top;90"], "puts the bottom in tension"),
    ("beam", ["Type;Span", "Continuous;20"], "Give all its spans"),
    ("beam", ["Span;Remarks", "20;Cantilever"], "not be a simple span"),
    ("beam", ["Spans;Top bars", "20, 24;none"], "cannot be checked with none"),
    ("column", ["Pu (kg)", "350.000"], "could be 350000 kg"),
    ("column", ["Detail", "4-#8"], "looks like bars"),
    ("footing", ["Size (ft)", "8x8x10"], "feet or inches"),
    (SECTION, ["Moment", "90"], "Mu (factored moment) or M_D"),
    (SECTION, ["Mu (support)", "90"], "“support” is not understood"),
    (SECTION, ["Bars (left)", "3-#8"], "“left” is not understood"),
    (SECTION, ["Mu (x1000)", "90"], "not understood"),
    (SECTION, ["Service loads", "Mu", "90"], "not understood"),
    (SECTION, ["+Mu", "-90"], "is negative"),
    (SECTION, ["+Mu;-Mu", "90;220"], "both give it"),
    (SECTION, ["-Nu", "90"], "own sign"),
    (SECTION, ["Top bars;Mu", "3-#8;90"], "puts the bottom in tension"),
    (SECTION, ["Qty;Bar", "3;#8"], "could be"),
    (SECTION, ["Side bars", "4-#5"], "on each face, or in all"),
    (SECTION, ["b;Spacing", "12;6"], "could be"),
    ("beam", ["Span;WL", "20;1"], "w_L (live load) or w_W"),
    ("beam", ["Factored loads", "DL", "1"], "not understood"),
    ("beam", ["Clear span", "20"], "could be"),
    ("beam", ["Stirrups", "#3: 5@4, rest@9"], "from each end, or from left to right"),
    ("beam", ["Top bars", "3-#8 bot."], "different things"),
    ("column", ["Mu", "90"], "Mux (factored moment about x) or Muy"),
    ("column", ["Width;Height", "12;18"], "height (height, floor to floor) or h"),
    ("column", ["Size", "18"], "Write both sides"),
    ("column", ["Axial load (lb);", "Pu;Mux", "9000;4000"], "in the lb that"),
    ("column", ["lb-ft;", "Mux;Muy", "9000;4000"], "in the lb-ft that"),
    ("footing", ["Bars", "8-#6"], "each way, or one way"),
    ("footing", ["ML;MB", "8;9"], "could be"),
]


@pytest.mark.parametrize(("kind", "lines", "message"), ASKED, ids=str)
def test_what_could_mean_two_things_is_refused_with_both(kind, lines, message):
    assert message in " ".join(only_row(table(*lines), kind).errors.values())


def test_an_inputs_own_name_still_means_that_input():
    source = "name,kind,B,L,depth\nF1,footing,8,8,4"
    assert members(source, code=US) == [("F1", {"B": "8 ft", "L": "8 ft", "depth": "4 ft"})]
    source = "name,kind,spans,span\nB1,beam,20,18"
    assert members(source, code=US) == [("B1", {"spans": ["20 ft"], "span": "18 ft"})]


def test_a_question_is_answered_for_one_sheet():
    rows = [["Mark", "Depth (in)"], ["M1", 48]]
    data = workbook(sheets={"North": rows, "South": rows})
    mapping = {"North!Depth (in)": "h", "South!Depth": "depth (cm)"}
    found = members(data, code=US, kind="footing", mapping=mapping)
    assert [inputs for _, inputs in found] == [{"h": "48 in"}, {"depth": "48 cm"}]


@pytest.mark.parametrize("merged", ["", "B1:C1 D1:F1"])
def test_a_unit_over_a_group_serves_its_columns(merged):
    rows = [["", "Size (cm)", "", "Loads (tf, m)"], ["Mark", "b", "h", "Pu", "Mux", "Muy"]]
    row = only_row(workbook(*rows, ["C1", 40, 50, 280, 9, 4], merged=merged), "column", SI)
    assert row.errors == {}
    meant = named("b=400; h=500; Pu=280 tf; Mux=9 tf-m; Muy=4 tf-m")
    assert meaning("column", row.inputs, SI) == meaning("column", meant, SI)


def test_two_header_rows_with_the_mark_in_the_upper():
    rows = [["Mark", "Size", "", "Span", "Bars", ""], ["", "W", "D", "(m)", "Top", "Bottom"]]
    rows.append(["B1", 12, 24, 6, "2-#6", "3-#8"])
    meant = meaning("beam", named("b=12; h=24; spans=6 m; top_bars=2-#6; bottom_bars=3-#8"))
    for source in (
        workbook(*rows, merged="A1:A2 B1:C1 E1:F1"),
        "\n".join(",".join(map(str, row)) for row in rows),
    ):
        assert meaning("beam", only_row(source, "beam").inputs) == meant


@pytest.mark.parametrize(
    "source",
    [
        "Cargas en tf\nMark,b,Pu\nC1,400,280",
        "Mark,b,Pu,Remarks\nC1,400,280,loads in tf",
        "COLUMNS (loads in tf)\nMark,b,Pu\nC1,400,280",
        "Mark,b,Pu\nC1,400,280\n1. Units: tf and mm.",
    ],
)
def test_a_unit_in_a_title_or_a_note_puts_bare_numbers_in_doubt(source):
    assert list(only_row(source, "column", SI).errors) == ["Pu"]
    assert not only_row(source.replace("tf", "kN"), "column", SI).errors
    assert only_row(source, "column", SI, mapping={"Pu": "(tf)"}).inputs["Pu"] == "280 tf"


def test_a_cell_merged_across_two_inputs_must_give_both():
    def row(value):
        rows = [["Mark", "Top bars", "Bottom bars"], ["B1", value]]
        return only_row(workbook(*rows, merged="B2:C2"), "beam")

    assert "meant for each, or for the first alone" in row("2-#6").errors["top_bars"]
    assert row("2-#6 T&B").inputs == {"top_bars": "2-#6", "bottom_bars": "2-#6"}


def test_a_member_on_two_rows_is_not_two_members():
    rows = [["Mark", "b", "Bars"], ["B1", 12, "3-#8"], ["", "", "2-#6"]]
    for source in (workbook(*rows, merged="A2:A3 B2:B3"), workbook(*rows)):
        assert all("row" in row.errors for row in read_schedule(source, Choices(US, SECTION)).rows)


def test_the_kind_comes_from_the_row_the_sheet_or_the_title():
    size = ["Mark", "Size", "DL"]
    sheets = {
        "Columns": [size, ["C1", "12x12", 90]],
        "S-201": [["FOOTING SCHEDULE"], size, ["F1", "8x8", 90]],
        "Mixed": [
            ["Mark", "Type", "Span", "Mu"],
            ["G1", "Girder", 20, ""],
            ["B1", "Beam", "", 90],
            ["W1", "Wall footing", 3, ""],
        ],
        "Other": [size, ["X1", "12x24", 1]],
    }
    rows = read_schedule(workbook(sheets=sheets), Choices(US)).rows
    kinds = [row.kind if "kind" not in row.errors else None for row in rows]
    assert kinds == ["column", "footing", "beam", SECTION, None, None]
    rows = read_schedule(workbook(sheets=sheets), Choices(US, "beam", {"S-201": "column"})).rows
    assert "a beam, as chosen, or a column" in rows[0].errors["kind"]
    assert (rows[1].kind, rows[-1].kind) == ("column", "beam")


def test_no_sheet_of_members_is_dropped():
    sheets = {
        "Beams": [["Mark", "b", "h"], ["B1", 12, 20]],
        "Vigas": [["Viga", "Ancho", "Peralte"], ["V1", 30, 50]],
        "Bar areas": [["Bar", "Area"], ["#3", 0.11]],
    }
    schedule = read_schedule(workbook(sheets=sheets), Choices(US, SECTION))
    assert [bool(row.errors) for row in schedule.rows] == [False, True]
    assert "“Bar areas”" in schedule.notices[0]
    schedule = read_schedule(workbook(sheets=sheets), Choices(US, SECTION, {"Vigas": SKIP}))
    assert (len(schedule.rows), schedule.notices[0]) == (1, "Sheets left out, as asked: “Vigas”.")


def test_a_unit_on_another_sheet_or_over_another_table_is_doubted():
    sheets = {"Notes": [["All loads are in tonnes."]], "Columns": [["Mark", "Pu"], ["C1", 280]]}
    assert "Pu" in only_row(workbook(sheets=sheets), code=SI).errors


def test_members_under_no_header_or_after_a_note_are_not_lost():
    first = [["Mark", "b", "h", "Mu"], [1, 12, 20, 90], ["Note: roof below"], [2, '"', 24, 90]]
    data = workbook(sheets={"Beams": first, "Continued": [["B3", 12, 20, 90]]})
    rows = read_schedule(data, Choices(US, SECTION)).rows
    assert [(row.inputs.get("b"), bool(row.errors)) for row in rows] == [
        ("12 in", False),
        ("12 in", False),
        (None, True),
    ]


def test_a_table_does_not_take_the_units_of_the_one_above():
    source = "name,kind,Mu (kN-m)\nB1,beam_section,190\nname,kind,Mu\nB2,beam_section,230"
    assert members(source, code=US)[1] == ("B2", {"Mu": "230 kip·ft"})
    rows = read_schedule(source.replace("name,kind", "Mark,Type"), Choices(US)).rows
    assert "or in the kN-m" in rows[1].errors["Mu"]


def test_a_length_is_doubted_only_in_a_unit_that_it_could_have():
    row = only_row("All dimensions in mm, levels in m\nMark\tb\tSpan\nB1\t300\t6500", "beam", SI)
    assert (row.inputs, row.errors) == ({"b": "300 mm", "spans": ["6500 mm"]}, {})
    assert "b" in only_row("Dimensions in cm\nMark,b\nB1,90", "beam", SI).errors


def test_units_that_a_stray_row_parts_from_their_names_are_not_dropped():
    rows = [
        ["", "Size (mm)", "Materials (MPa)", "Axial load (tf)"],
        ["Details", "Values"],
        ["Mark", "b", "fc", "Pu"],
        ["C1", 400, 28, 280],
    ]
    assert "Pu" in read_schedule(workbook(*rows), Choices(SI, "column")).rows[-1].errors


def test_other_decimal_commas_settle_a_span():
    row = only_row("Mark;Span;DL\nB1;6,6;12,5", "beam", SI)
    assert meaning("beam", row.inputs, SI) == meaning("beam", named("spans=6.6; w_D=12.5"), SI)


def test_whatever_is_not_read_is_named():
    source = (
        "Job 2417\nMark,Level,b,Bars,Remarks\nB1,2,12,-,typ.\nROOF\nB2,R,14,3-#8,\n\nNOTES:\n"
        "1.,Cover is 2 in at the loading dock.\n2. All bars A615, Grade 60"
    )
    schedule = read_schedule(source, Choices(US, SECTION))
    assert [(row.name, row.errors) for row in schedule.rows] == [("B1", {}), ("B2", {})]
    for text in ("Job 2417", "ROOF", "loading dock", "Grade 60", "“Level”", "“Remarks”", "“Bars”"):
        assert text in " ".join(schedule.notices)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ('3Ø3/4"', "3-#6"),
        ('2 Ø 1" + 2φ5/8', "2-#8 + 2-#5"),
        ('4Ø1 3/8" / 2Ø1/2"', "4-#11 / 2-#4"),
        ('3-7/8"Ø', "3-#7"),
        ("4Ø25/4Ø12", "4-Ø25 / 4-Ø12"),
    ],
)
def test_bars_are_read_by_their_diameter_in_inches(typed, meant):
    assert str(read_bars(typed, SI.system)) == meant


def test_an_empty_row_far_down_a_sheet_costs_nothing():
    data = workbook(["Mark", "b"], ["B1", 12])
    data = repacked(data, b"</sheetData>", b'<row r="2000000000"/></sheetData>')
    started = time.process_time()
    assert only_row(data, SECTION).inputs == {"b": "12 in"}
    assert time.process_time() - started < 2


def test_a_wide_and_long_file_is_refused_before_it_is_all_read():
    source = "name,kind" + ",x" * 488 + ("\nB,beam" + ",1" * 488) * 10_000
    started = time.process_time()
    with pytest.raises(UnreadableFile, match="500,000 cells"):
        read_schedule(source)
    assert time.process_time() - started < 3
