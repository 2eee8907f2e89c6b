"""Stored calculations written by hand, and ways to read a PDF."""

import io
import subprocess

from PIL import Image

from designs.engine.calculation import work
from designs.engine.members import find_kind, kind_names

REFERENCE = {
    "name": "B1",
    "kind": "beam_section",
    "code": "ACI 318-11",
    "inputs": {
        "b": "12 in",
        "h": "16 in",
        "d": "13.5 in",
        "fc": "4000 psi",
        "fy": "60 ksi",
        "M_D": "56 kip*ft",
        "M_L": "35 kip*ft",
        "bar": "#10",
    },
}


def examples():
    """Every kind's example in both systems of units."""
    return [
        work({"name": "M1", "kind": name, "code": code, "inputs": dict(inputs)})
        for name in kind_names()
        for code, inputs in zip(
            ("ACI 318-19", "ACI 318M-19"), find_kind(name).examples, strict=True
        )
    ]


def var(symbol, number, unit=""):
    return ["var", symbol, number, unit]


def amount(symbol, value, unit="kip"):
    return {"symbol": symbol, "value": value, "number": f"{value:.4g}", "unit": unit}


def step(symbol="d", tree=None, **changes):
    line = {"type": "step", "description": "Depth", "clause": "", "because": "", "role": "worked"}
    return {**line, **amount(symbol, 13.5, "in"), "tree": tree, **changes}


def check(demand=8.0, capacity=10.0, **changes):
    return {
        "type": "check",
        "id": "shear",
        "description": "Shear",
        "clause": "9.5.1.1",
        "demand": amount("V_u", demand),
        "capacity": amount("phi V_n", capacity),
        "status": "pass" if demand <= capacity else "fail",
        "ratio": demand / capacity,
        "because": "",
        "advice": "",
        "detailing": False,
        **changes,
    }


def calculation(*blocks, **changes):
    failed = any(block.get("status") == "fail" for block in blocks)
    return {
        "format": 1,
        "engine": "1.0",
        "name": "B1",
        "kind": "beam",
        "code": "ACI 318-19",
        "status": "fail" if failed else "pass",
        "errors": {},
        "title": "Beam",
        "basis": "",
        "sections": [{"title": "System", "blocks": list(blocks)}],
        "results": {},
        "summary": [],
        "assumptions": [],
        "defaults": [],
        "not_checked": [],
        **changes,
    }


def poppler(*command, pdf):
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout


def page_texts(pdf):
    pages = poppler("pdftotext", "-layout", "-", "-", pdf=pdf).decode().split("\f")[:-1]
    return [" ".join(page.split()) for page in pages]


def page_image(pdf, page=1, dpi=72):
    command = f"pdftoppm -gray -png -r {dpi} -f {page} -l {page} -"
    return Image.open(io.BytesIO(poppler(*command.split(), pdf=pdf))).convert("L")
