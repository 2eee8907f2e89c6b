"""A header as a set of plain words, so that "Bot. Reinf." and "Bars, bottom" are one."""

import re
from functools import lru_cache

Words = frozenset[str]

# What each spelling stands for.
_SPELLINGS = {
    "bars": "bar reinf reinforcement reinforcing rebar rebars steel rft",
    "bottom": "bot bott btm",
    "tie": "ties stirrup stirrups stirr stirrs link links hoop hoops",
    "count": "no nos number num qty quantity",
    "spacing": "spa spcg spac pitch",
    "size": "sizes dimension dimensions dim dims",
    "diameter": "dia diam ø",
    "thickness": "thk thick",
    "width": "breadth",
    "span": "spans",
    "height": "ht",
    "elevation": "elev",
    "column": "col cols columns pier pedestal",
    "footing": "ftg ftgs footings",
    "beam": "beams bm",
    "slab": "slabs",
    "dowels": "dowel",
    "legs": "leg",
    "vertical": "vert verts verticals longitudinal",
    "temperature": "temp shrinkage distribution dist",
    "compression": "comp",
    "effective": "eff",
    "overall": "total",
    "allowable": "allow",
    "material": "materials",
    "load": "loads loading force forces",
    "moment": "moments bending",
    "shear": "shears",
    "torsion": "torque torsional",
    "dead": "dl sdl wdl",
    "live": "ll wll",
    "roof live": "rll",
    "snow": "sl",
    "earthquake": "seismic eq",
    "factored": "ultimate ult",
    "service": "unfactored",
    "factored moment": "mu",
    "factored moment x": "mux",
    "factored moment y": "muy",
    "factored shear": "vu",
    "factored axial": "pu",
    "factored torsion": "tu",
    "moment x": "mx",
    "moment y": "my",
    "each": "ew both",
    "": "of the at in on per about along way ways direction dir main",
}
_MEANS = {
    spelling: meant.split() for meant, each in _SPELLINGS.items() for spelling in each.split()
}
_ABBREVIATION = re.compile(r"\b([a-z])\.([a-z])\b\.?")  # E.W., D.L.
_CASES = {"dead", "live", "snow", "rain", "wind", "earthquake", "fluid", "soil", "restraint"}
_EFFECTS = {"moment", "shear", "axial", "torsion"}
_CASE_LETTERS = {"d": "dead", "l": "live"}
_EFFECT_LETTERS = {"m": "moment", "v": "shear", "p": "axial", "w": "load", "q": "load"}


@lru_cache(maxsize=5000)
def words(text: str) -> Words:
    text = _ABBREVIATION.sub(r"\1\2", text.lower().replace("f'c", "fc").replace("t.o.", "to"))
    spelled = re.findall(r"[^\W_]+'?|[^\w\s.,:/&()\-]", text)
    return frozenset(word for each in spelled for word in _MEANS.get(each, [each]))


def as_load(found: Words) -> Words:
    """Words of a load in one form: "M, DL", "Moments: D" and "Dead load moment" are alike."""
    if not found & (_CASES | {"factored"}):
        if not found & (_EFFECTS | {"load"}) or not found & _CASE_LETTERS.keys():
            return found
        found = frozenset(_CASE_LETTERS.get(word, word) for word in found)
    found = frozenset(_EFFECT_LETTERS.get(word, word) for word in found) - {"load", "uniform"}
    return found if "factored" in found else found - {"service", "superimposed"}


def loosely(name: str) -> str:
    """Without letter case, spacing or the prime of f'c; the prime of d' is spelled out."""
    name = name.lower().replace("f'c", "fc").replace("fc'", "fc").replace("a's", "as'")
    return re.sub(r"[\s_\-]", "", name.replace("'", "prime"))
