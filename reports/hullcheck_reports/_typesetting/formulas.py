"""The text of a formula, typeset, and with its numbers put in."""

import ast
import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import lru_cache
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from hullcheck import Quantity, Text
from hullcheck_reports._typesetting.numbers import number, raised

TERM_FIGURES = 5
"""One more figure than a result has, so that a hand calculation gives the printed result."""

POINTS = 10.0

_SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(5)
_RANKS = {ast.Add: _SUM, ast.Sub: _SUM, ast.Mult: _PRODUCT, ast.Div: _PRODUCT, ast.Pow: _POWER}
_SIGNS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "×", ast.Div: "/"}
_COMPARISONS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "="}
_TALL = ("<mfrac>", "<msqrt>")


def symbol(name: str) -> tuple[str, str]:
    """A name's letter and its subscript: `sigma_x_cr` is σ and "x,cr"."""
    base, *subscripts = [_greek(part) for part in name.split("_") if part] or [name]
    return base, ",".join(subscripts)


def in_symbols(formula: str) -> str:
    """The formula on one line, for a terminal."""
    return _line(_parse(formula), _plain_symbol)


def in_numbers(quantity: Quantity) -> str:
    """The formula on one line, with each term's number in place of its name."""
    return _line(_parse(quantity.formula), lambda name: _term(name, quantity.terms))


_NAMED_BRANCHES = {"tee": Text("tee"), "flat": Text("flat"), "free_edge": Text("a free edge")}
_NAMED_CONDITIONS = {"free_edge and short_edge_free": Text("a free short edge")}
SWITCHES = frozenset({*_NAMED_BRANCHES, "short_edge_free"})
"""Terms that only choose a branch: a stiffener's profile, or a plate's edge."""


def condition(quantity: Quantity) -> str:
    """The condition of the formula's branch, in words and symbols."""
    words = _NAMED_CONDITIONS.get(quantity.condition) or _condition(_parse(quantity.condition))
    return Text("for {condition}", condition=_NAMED_BRANCHES.get(words, words))


def has_no_arithmetic(formula: str) -> bool:
    return isinstance(_parse(formula), ast.Name | ast.Constant)


@lru_cache(maxsize=1024)
def typeset(formula: str) -> str:
    """The formula as SVG, measured in points."""
    from ziamath.config import config
    from ziamath.zmath import Math

    before, config.svg2 = config.svg2, False
    try:
        svg = Math(f'<math display="block">{_mathml(_parse(formula))}</math>', size=POINTS).svg()
    finally:
        config.svg2 = before
    return re.sub(r'\b(width|height)="([\d.]+)"', r'\1="\2pt"', svg, count=2)


@lru_cache(maxsize=1024)
def _parse(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def _plain_symbol(name: str) -> str:
    return "_".join(part for part in symbol(name) if part)


def _condition(node: ast.expr, inner: bool = False) -> str:
    match node:
        case ast.BoolOp(op=op, values=[head, *rest]):
            words = _condition(head, inner=True)
            for part in (_condition(each, inner=True) for each in rest):
                words = (
                    Text("{first} and {second}", first=words, second=part)
                    if isinstance(op, ast.And)
                    else Text("{first} or {second}", first=words, second=part)
                )
            return Text("({condition})", condition=words) if inner else words
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return Text("not {condition}", condition=_condition(operand, inner=True))
        case ast.Compare(left=left, ops=ops, comparators=sides):
            links = (
                f" {_COMPARISONS[type(op)]} {_line(side, _plain_symbol)}"
                for op, side in zip(ops, sides, strict=True)
            )
            return _line(left, _plain_symbol) + "".join(links)
    return _line(node, _plain_symbol)


def _greek(word: str) -> str:
    spelt = {"lam": "lamda", "lambda": "lamda"}.get(word.lower(), word).upper()
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if word[0].isupper() else 'SMALL'} LETTER {spelt}")
    except KeyError:
        return word


def _term(name: str, terms: Mapping[str, Quantity]) -> str:
    if name not in terms:
        return _greek(name)
    text = number(terms[name].value, figures=TERM_FIGURES)
    return f"({text})" if text.startswith("−") or "×" in text else text


def _constant(value: object) -> str:
    return number(float(value), figures=12) if isinstance(value, int | float) else str(value)


def _rank(node: ast.expr) -> int:
    if isinstance(node, ast.BinOp):
        return _RANKS[type(node.op)]
    if isinstance(node, ast.Constant) and "×" in _constant(node.value):
        return _PRODUCT
    return _SIGN if isinstance(node, ast.UnaryOp) else _ATOM


def _needs_brackets(node: ast.BinOp, side: ast.expr) -> bool:
    rank = _rank(node)
    if side is node.left:
        return _rank(side) < (_ATOM if rank == _POWER else rank)
    if rank == _POWER:
        return _rank(side) < _ATOM
    return _rank(side) == _SIGN or _rank(side) < rank + isinstance(node.op, ast.Sub | ast.Div)


def _line(node: ast.expr, name: Callable[[str], str]) -> str:
    match node:
        case ast.Constant(value=value):
            return _constant(value)
        case ast.Name(id=id):
            return name(id)
        case ast.UnaryOp(operand=operand):
            inner = _line(operand, name)
            return f"−({inner})" if _rank(operand) in (_SUM, _SIGN) else f"−{inner}"
        case ast.BinOp(left=left, op=op, right=right):
            first, second = (
                f"({_line(side, name)})" if _needs_brackets(node, side) else _line(side, name)
                for side in (left, right)
            )
            if not isinstance(op, ast.Pow):
                return f"{first} {_SIGNS[type(op)]} {second}"
            if isinstance(right, ast.Constant) and isinstance(right.value, int):
                return first + raised(right.value)
            return f"{first}^{second}"
        case ast.Call(func=ast.Name(id=function), args=arguments):
            inner = ", ".join(_line(argument, name) for argument in arguments)
            named = {"sqrt": "√", "log": "ln"}.get(function, function)
            return f"|{inner}|" if function == "abs" else f"{named}({inner})"
    raise ValueError(f"a formula cannot contain '{ast.unparse(node)}'")


def _row(content: str) -> str:
    return f"<mrow>{content}</mrow>"


def _fenced(inner: str, opening: str = "(", closing: str = ")") -> str:
    """Brackets grow with their row, so those around tall content get a row of their own."""
    if any(tag in inner for tag in _TALL):
        return _row(f"<mo>{opening}</mo>{inner}<mo>{closing}</mo>")
    fence = '<mo form="{}" stretchy="false">{}</mo>'.format
    return fence("prefix", opening) + inner + fence("postfix", closing)


def _grouped(content: str) -> str:
    """A sequence of elements as one."""
    return content if len(ElementTree.fromstring(_row(content))) == 1 else _row(content)


def _mathml(node: ast.expr) -> str:
    """A sequence of elements. It has few rows, since each level of rows doubles ziamath's time."""
    match node:
        case ast.Constant(value=int() | float() as value):
            digits, _, power = f"{value:.12g}".partition("e")
            if not power:
                return f"<mn>{digits}</mn>"
            factor = "" if digits == "1" else f"<mn>{digits}</mn><mo>×</mo>"
            return f"{factor}<msup><mn>10</mn><mn>{number(int(power))}</mn></msup>"
        case ast.Name(id=id):
            base, subscript = map(escape, symbol(id))
            letter = f'<mi mathvariant="italic">{base}</mi>'
            return f"<msub>{letter}<mtext>{subscript}</mtext></msub>" if subscript else letter
        case ast.UnaryOp(operand=operand):
            inner = _mathml(operand)
            return f'<mo form="prefix">−</mo>{_fenced(inner) if _rank(operand) in (_SUM, _SIGN) else inner}'
        case ast.BinOp(left=ast.BinOp(left=top, op=ast.Div(), right=first), op=ast.Div(), right=second):
            return _mathml(ast.BinOp(top, ast.Div(), ast.BinOp(first, ast.Mult(), second)))
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return f"<mfrac>{_grouped(_mathml(left))}{_grouped(_mathml(right))}</mfrac>"
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            base = _fenced(_mathml(left)) if _needs_brackets(node, left) else _mathml(left)
            return f"<msup>{_grouped(base)}{_grouped(_mathml(right))}</msup>"
        case ast.BinOp(left=left, op=op, right=right):
            before, after = (
                _fenced(_mathml(side)) if _needs_brackets(node, side) else _mathml(side)
                for side in (left, right)
            )
            return f"{before}<mo>{'⋅' if isinstance(op, ast.Mult) else _SIGNS[type(op)]}</mo>{after}"
        case ast.Call(func=ast.Name(id=function), args=arguments):
            inner = "<mo>,</mo>".join(map(_mathml, arguments))
            if function == "sqrt":
                return f"<msqrt>{inner}</msqrt>"
            if function == "abs":
                return _fenced(inner, "|", "|")
            return f"<mtext>{'ln' if function == 'log' else function}</mtext>{_fenced(inner)}"
    raise ValueError(f"a formula cannot contain '{ast.unparse(node)}'")
