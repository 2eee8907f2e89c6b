import json

import pytest
from pypdf import PdfReader

import rcweb
from rcweb.cli import main

INPUTS = {
    "b": "12 in",
    "h": "16 in",
    "d": "13.5 in",
    "fc": "4000 psi",
    "fy": "60 ksi",
    "bar": "#10",
}
BEAM = {
    "name": "B1",
    "kind": "beam_section",
    "code": "ACI 318-11",
    "inputs": INPUTS | {"M_D": "56 kip*ft", "M_L": "35 kip*ft"},
}
WEAK = BEAM | {"name": "B2", "inputs": BEAM["inputs"] | {"bars": "2-#5"}}
SLIP = BEAM | {"name": "B3", "inputs": BEAM["inputs"] | {"fc": "4"}}


@pytest.fixture
def calc(tmp_path, capsys):
    def run(content, *flags, name="members.json"):
        file = tmp_path / name
        file.write_text(content if isinstance(content, str) else json.dumps(content))
        return main(["calc", str(file), *map(str, flags)]), *capsys.readouterr()

    return run


def test_one_member_gives_one_calculation(calc):
    status, out, _ = calc(BEAM, "--json")
    assert status == 0
    assert json.loads(out)["results"]["Mu"] == {"value": pytest.approx(123.2), "unit": "kip*ft"}


@pytest.mark.parametrize(
    ("members", "statuses", "exit_status"),
    [
        ([], [], 0),
        ([WEAK, BEAM], ["fail", "pass"], 1),
        ([SLIP, 7, WEAK], ["invalid", "invalid", "fail"], 2),
    ],
)
def test_a_list_keeps_its_order_and_exits_with_the_worst(calc, members, statuses, exit_status):
    status, out, _ = calc(members, "--json")
    assert ([each["status"] for each in json.loads(out)], status) == (statuses, exit_status)


def test_the_summary_says_what_governs_and_what_is_wrong(calc):
    out = calc([BEAM, WEAK, SLIP])[1]
    assert "B1: PASS  12 × 16 in  2-#10  Flexural strength 0.93" in out
    assert "Flexural strength fails." in out
    assert "fc: 4 psi is too small" in out


def test_a_schedule_gives_a_list(calc):
    schedule = "name,kind,code,b,h,fc,fy (ksi),Mu\nB1,beam_section,ACI 318-19,12,20,4000,60,100\n"
    assert [each["name"] for each in json.loads(calc(schedule, "--json", name="s.csv")[1])] == [
        "B1"
    ]


@pytest.mark.parametrize(
    ("content", "cause"), [("{", "not valid JSON"), ('{"b": 1, "b": 2}', "twice")]
)
def test_an_unreadable_file_exits_with_2(calc, content, cause):
    status, out, err = calc(content, "--json")
    assert (status, out, cause in err) == (2, "", True)


def test_sheets_are_written(calc, tmp_path):
    pdf, page = tmp_path / "out.pdf", tmp_path / "out.html"
    assert calc([BEAM, SLIP], "--pdf", pdf, "--html", page)[0] == 2
    text = " ".join(each.extract_text() for each in PdfReader(pdf).pages)
    for written in (text, page.read_text(encoding="utf-8")):
        assert "2-#10" in written
        assert "too small" in written


def test_python_gets_the_member_format_and_a_notebook_its_sheet():
    calculation = rcweb.calculate(BEAM | {"name": '"><script>'})
    assert calculation["results"]["bars"] == {"value": "2-#10"}
    assert "Design Summary" in calculation._repr_html_()
    assert "<script" not in calculation._repr_html_() + calculation.html()


def test_flags_say_what_a_schedule_does_not(tmp_path, capsys):
    file = tmp_path / "pads.csv"
    file.write_text("Mark,Size,Depth (in),Column,f'c,fy,Pu,Coste\nF1,8x8,20,16x16,3000,60000,200,9")
    flags = ["calc", str(file), "--kind", "footing", "--code", "ACI 318-19"]
    assert main(flags) == 2
    said = capsys.readouterr()
    assert "h (thickness) or depth (depth to the underside)" in said.out
    assert "--column" in said.err
    assert main([*flags, "--column", "Depth=h", "--column", "Coste="]) == 0
    assert "8 × 8 ft × 20 in" in capsys.readouterr().out
    for wrong, message in {
        "--column=Dpeth=h": "no column headed “Dpeth”",
        "--kind=Pads=skip": "no sheet called “Pads”",
        "--kind=truss": "--kind truss: Choose one of",
        "--code=EC2": "--code EC2: Choose one of",
    }.items():
        assert main([*flags, wrong]) == 2
        assert message in capsys.readouterr().err


def test_flags_fill_in_only_what_a_member_in_json_lacks(tmp_path, capsys):
    file = tmp_path / "loads.json"
    file.write_text('[{"inputs": {"D": 1}}, {"code": "ACI 318-11", "inputs": {"D": 1}}]')
    main(["calc", str(file), "--json", "--kind", "load_combination", "--code", "318-19"])
    codes = [each["code"] for each in json.loads(capsys.readouterr().out)]
    assert codes == ["ACI 318-19", "ACI 318-11"]
