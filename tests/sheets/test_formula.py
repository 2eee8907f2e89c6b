import math
import operator
import random
import re

import pytest

from designs.sheets.formula import typeset
from tests.support.sheets import var

A, B, C = var("a", "2", "in"), var("b", "3", "in"), var("c", "-4", "in")
TWO = ["const", "2", ""]
UNIT = 1.7  # any size but 1, so that a unit on the wrong side of a bracket shows
OPERATIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "^": operator.pow,
    "/": operator.truediv,
    "per": operator.truediv,
    "neg": operator.neg,
    "sqrt": math.sqrt,
    "min": min,
    "max": max,
    "abs": abs,
}


def reading(tree, numbers):
    """The formula as it looks: a stacked fraction is [top|bottom], and a radical √[...]."""
    html = typeset(tree, numbers=numbers).html
    html = re.sub(r'<span class="tall(?:er)?">(.)</span>', r"\1", html)
    html = re.sub(r'<span class="root[^>]*><svg.*?</svg><span>', "√[", html)
    html = re.sub(r"<sup[^>]*>", "^[", html).replace("</sup>", "]")
    html = html.replace('<span class="over"><span>', "[").replace("</span><span>", "¦")
    html = html.replace("</span></span>", "]")
    return " ".join(re.sub(r"</?(var|sub)[^>]*>", "", html).split())


@pytest.mark.parametrize(
    ("tree", "symbols", "numbers"),
    [
        (["-", A, ["-", B, A]], "a − (b − a)", "2 in − (3 in − 2 in)"),
        (["+", ["-", A, B], A], "a − b + a", "2 in − 3 in + 2 in"),
        (["*", A, ["+", B, A]], "a (b + a)", "2 in × (3 in + 2 in)"),
        (["*", A, TWO], "a × 2", "2 in × 2"),
        (["*", ["const", "200", "psi"], B], "200 psi × b", "200 psi × 3 in"),
        (["-", A, C], "a − c", "2 in − (−4 in)"),
        (["+", A, ["*", C, B]], "a + c b", "2 in + (−4 in × 3 in)"),
        (["neg", C], "−c", "−(−4 in)"),
        (["^", A, TWO], "a^[2]", "(2 in)^[2]"),
        (["^", var("n", "-3"), TWO], "n^[2]", "(−3)^[2]"),
        (["^", var("phi M", "3"), TWO], "(ϕM)^[2]", "3^[2]"),
        (["^", ["/", A, B], TWO], "([a¦b])^[2]", "([2 in¦3 in])^[2]"),
        (["/", A, ["/", B, A]], "[a¦b/a]", "[2 in¦3 in/(2 in)]"),
        (["per", A, var("phi V", "3")], "a/(ϕV)", "2 in/3"),
        (["*", var("A/s", "3"), B], "(A/s) b", "3 × 3 in"),
        (["*", TWO, ["root", "f'_c", "4000", "psi"]], "2 √[f′c]", "2 × √[4000] psi"),
        (["max", A, B], "max(a, b)", "max(2 in, 3 in)"),
    ],
)
def test_brackets_follow_precedence(tree, symbols, numbers):
    assert reading(tree, numbers=False) == symbols
    assert reading(tree, numbers=True) == numbers


def random_tree(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return var("x", str(rng.choice([-7, -3, 2, 5, 11.5])), rng.choice(["", "in"]))
    name = rng.choice([name for name in OPERATIONS if name != "abs"])
    first = random_tree(rng, depth - 1)
    if name in ("neg", "sqrt"):
        return [name, first]
    return [name, first, TWO if name == "^" else random_tree(rng, depth - 1)]


def value(tree):
    if tree[0] in ("var", "const"):
        return float(tree[-2]) * (UNIT if tree[-1] else 1)
    return OPERATIONS[tree[0]](*map(value, tree[1:]))


def worked_as_read(text):
    """By the rules of school: a unit is one more factor, and nothing binds unless bracketed."""
    signs = {"[": "((", "]": "))", "¦": ")/(", " in": f"*{UNIT}", "^": "**", "√": "sqrt"}
    for sign, python in {**signs, "−": "-", "×": "*"}.items():
        text = text.replace(sign, python)
    return eval(text, {"sqrt": math.sqrt})


def test_what_is_printed_works_out_to_what_the_tree_does():
    rng, compared = random.Random(1), 0
    for _ in range(1500):
        tree = random_tree(rng, 4)
        try:
            expected = value(tree)
        except (ValueError, ZeroDivisionError):
            continue
        text = reading(tree, numbers=True)
        assert worked_as_read(text) == pytest.approx(expected, abs=1e-6), text
        compared += 1
    assert compared > 800
