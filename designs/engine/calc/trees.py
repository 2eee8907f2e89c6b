"""A term's formula as a stored tree, and a stored tree as plain text."""

import math

from designs.engine.calc.numbers import DIGITS, PRINTED_ZERO
from designs.engine.calc.stored import Tree
from designs.engine.calc.terms import OPERATIONS, Term, Value

# A checker with a calculator should land this near the printed result.
REWORK_TOLERANCE = 0.002
MOST_DIGITS = 17

SUM, PRODUCT, POWER, ATOM = range(4)
_OPERATORS = {
    "+": (" + ", SUM),
    "-": (" - ", SUM),
    "*": (" * ", PRODUCT),
    "/": (" / ", PRODUCT),
    "per": (" / ", PRODUCT),
    "^": ("**", POWER),
}


def printed_tree(term: Term, unit_size: float = 1.0) -> Tree:
    """The formula, with as few digits as still give its result when worked as printed."""
    zero = PRINTED_ZERO * unit_size
    for digits in range(DIGITS, MOST_DIGITS + 1):
        tree, reworked = _print(term, digits)
        if math.isclose(reworked, term.value, rel_tol=REWORK_TOLERANCE, abs_tol=zero):
            break
    return tree


def _print(term: Term, digits: int) -> tuple[Tree, float]:
    if isinstance(term, Value):
        number = (digits <= term.digits and term.printed) or term.number(digits)
        unit = term.unit
        leaf = (
            ["var", term.symbol, number, unit.text] if term.symbol else ["const", number, unit.text]
        )
        return leaf, float(number) * unit.size
    tree: Tree = [term.operation]
    values = []
    for operand in term.operands:
        branch, value = _print(operand, digits)
        tree.append(branch)
        values.append(value)
    if term.operation == "root":
        tree = ["root", *tree[1][1:]]
    try:
        return tree, OPERATIONS[term.operation](*values)
    except (ValueError, ZeroDivisionError):  # rounding crossed zero, so more digits are due
        return tree, math.nan


def tree_texts(tree: Tree) -> tuple[str, str]:
    """In symbols, and as a Python expression of the printed numbers with quantities in brackets."""
    formula, _, substituted, _ = _texts(tree)
    return formula, substituted


def _number(number: str, unit: str) -> tuple[str, int]:
    if unit:
        return f"[{number} {unit}]", ATOM
    return number, SUM if number.startswith("-") else ATOM


def _bound(text: str, precedence: int, binding: int) -> str:
    return text if precedence >= binding else f"({text})"


def _texts(tree: Tree) -> tuple[str, int, str, int]:
    """Both texts, each with its precedence."""
    node = tree[0]
    if node == "var":
        symbol = tree[1]
        return (symbol, PRODUCT if " " in symbol or "/" in symbol else ATOM, *_number(*tree[2:]))
    if node == "const":
        number, precedence = _number(tree[1], tree[2])
        return number, precedence, number, precedence
    if node in _OPERATORS:
        sign, level = _OPERATORS[node]
        left, right = _texts(tree[1]), _texts(tree[2])
        before, after = ATOM if level == POWER else level, level + (node != "*")
        formula = _bound(left[0], left[1], before) + sign + _bound(right[0], right[1], after)
        numbers = _bound(left[2], left[3], before) + sign + _bound(right[2], right[3], after)
        return formula, level, numbers, level
    if node == "root":
        return f"sqrt({tree[1]})", ATOM, f"sqrt({tree[2]}) * [1 {tree[3]}]", PRODUCT
    if node == "pi":
        return "pi", ATOM, "pi", ATOM
    if node == "neg":
        inner = _texts(tree[1])
        return f"-{_bound(*inner[:2], PRODUCT)}", SUM, f"-{_bound(*inner[2:], PRODUCT)}", SUM
    formulas, _, substitutions, _ = zip(*map(_texts, tree[1:]), strict=True)
    return f"{node}({', '.join(formulas)})", ATOM, f"{node}({', '.join(substitutions)})", ATOM
