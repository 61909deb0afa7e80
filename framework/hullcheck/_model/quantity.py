"""Numbers that carry their unit and their working.

A formula is written once, as text. The same text is evaluated and typeset, so that a report cannot show
arithmetic other than what was done.
"""

import ast
import math
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any

import numpy as np
from attrs import field, frozen

_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)
_FUNCTIONS: Mapping[str, Callable[..., Any]] = {
    "abs": np.abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "log": np.log,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "tanh": np.tanh,
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
}


@frozen
class Quantity:
    """A number with its unit, and either its source or its working. Use `derive` to make one with a working."""

    value: float = field(converter=float)
    """The number."""
    unit: str = ""
    """Its unit. It is empty for a pure number."""
    source: str = ""
    """A key of the ship file (`ship.length`), a constant of the edition (`edition.hull_girder.bending`), the id
    of a result, or a few words.
    """
    case: str | None = None
    """The case of the result that `source` names."""
    subject: str | None = None
    """The subject of the result that `source` names."""
    formula: str = ""
    """The text of the formula that gave it."""
    terms: Mapping[str, "Quantity"] = field(factory=dict)
    """The terms of that formula, by name."""
    condition: str = ""
    """The condition of the formula's branch that was taken."""
    constants: tuple[str, ...] = ()
    """The keys of the edition whose numbers are in the formula."""

    def __float__(self) -> float:
        return self.value


def derive(formula: str, unit: str = "", /, **terms: Quantity | float) -> Quantity:
    """Evaluate `formula` and keep the working: `derive("abs(M_s + M_w) / Z / 1000", "N/mm²", M_s=...)`.

    A formula has names, numbers, `+ - * / **`, `pi`, and abs, sqrt, exp, log, sin, cos, tan, tanh, min and
    max. Names are typeset: `sigma_x` is σ with a subscript. Arithmetic that fails gives a non-finite value.
    """
    named = {name: term if isinstance(term, Quantity) else Quantity(term) for name, term in terms.items()}
    value = evaluate(formula, **{name: term.value for name, term in named.items()})
    return Quantity(value, unit, formula=formula, terms=named)


def evaluate(formula: str, /, **terms: Any) -> Any:
    """The value of a formula as `derive` takes it, without the working. The terms may be numbers or arrays."""
    names, function = compiled(formula)
    terms = {"pi": math.pi, **terms}
    if missing := [name for name in names if name not in terms]:
        raise ValueError(f"a formula cannot contain '{missing[0]}'")
    with np.errstate(all="ignore"):
        return function(*(np.asarray(terms[name], dtype=float) for name in names))


@lru_cache(maxsize=1024)
def parse(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


@lru_cache(maxsize=4096)
def compiled(formula: str) -> tuple[tuple[str, ...], Callable[..., Any]]:
    """The names in a formula, and a function of numpy numbers or arrays that takes them in that order.

    The function is built from the allowed operations alone, so no part of the text is run as Python.
    """
    names: dict[str, str] = {}
    known: dict[str, Any] = {"__builtins__": {}}

    def bound(value: object) -> ast.expr:
        known[name := f"known{len(known)}"] = value
        return ast.Name(name, ast.Load())

    def rebuilt(node: ast.expr) -> ast.expr:
        match node:
            case ast.Constant(value=int() | float() as number):
                return bound(np.float64(number))
            case ast.Name(id=name):
                return ast.Name(names.setdefault(name, f"term{len(names)}"), ast.Load())
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return ast.UnaryOp(ast.USub(), rebuilt(operand))
            case ast.BinOp(left=left, op=op, right=right) if isinstance(op, _OPERATORS):
                return ast.BinOp(rebuilt(left), op, rebuilt(right))
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in _FUNCTIONS:
                return ast.Call(bound(_FUNCTIONS[name]), [rebuilt(each) for each in arguments], [])
        raise ValueError(f"a formula cannot contain '{ast.unparse(node)}'")

    body = ast.unparse(rebuilt(parse(formula)))
    return tuple(names), eval(f"lambda {', '.join(names.values())}: {body}", known)
