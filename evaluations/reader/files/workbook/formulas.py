"""Cells' addresses, and formulas of plain arithmetic: enough to check a result that may not have been calculated."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping

from ...places import column_index

# Row and column, from 0.
Place = tuple[int, int]
_ADDRESS = re.compile(r"([A-Z]{1,3})([1-9]\d{0,6})")
# Powers are left out: spreadsheets and Python bind them differently.
_ARITHMETIC = re.compile(r"[-+*/(). 0-9A-Z]{1,200}")
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def place_of(address: str) -> Place:
    """Raises `ValueError` for anything but an address such as B12."""
    match = _ADDRESS.fullmatch(address.replace("$", "").upper())
    if not match:
        raise ValueError(address)
    return int(match[2]) - 1, column_index(match[1])


def worked_out(formula: str, constants: Mapping[Place, float]) -> float | None:
    """None unless the formula only adds, subtracts, multiplies and divides numbers and these cells."""

    def value(node: ast.expr) -> float:
        if isinstance(node, ast.BinOp):
            return _OPERATORS[type(node.op)](value(node.left), value(node.right))
        if isinstance(node, ast.UnaryOp):
            return _OPERATORS[type(node.op)](value(node.operand))
        if isinstance(node, ast.Name):
            return constants[place_of(node.id)]
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
            return float(node.value)
        raise ValueError(formula)

    formula = formula.replace("$", "").strip()
    if not _ARITHMETIC.fullmatch(formula):
        return None
    try:
        result = value(ast.parse(formula, mode="eval").body)
    except (SyntaxError, ValueError, KeyError, ArithmeticError):
        return None
    return result if math.isfinite(result) else None
