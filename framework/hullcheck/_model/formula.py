"""A rule's formula: one text that is evaluated over columns, and that gives the working of any row."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache, partial, reduce
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike

from hullcheck._model.quantity import Quantity, compiled, parse
from hullcheck._model.units import Floats

_ELSE = "else"
_CONSTANT = re.compile(r"\{([A-Za-z_][\w.]*)(?:\[(\d+)\])?\}")
_COMPARISONS: Mapping[type, Callable[..., Any]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}


class _Branch(NamedTuple):
    """One case of a formula, with the edition's numbers put in. `keys` says where they are from."""

    condition: str
    text: str
    keys: tuple[str, ...]


class _Derivation(NamedTuple):
    """`taken` has each row's branch, or −1."""

    branches: tuple[_Branch, ...]
    taken: Any
    terms: Mapping[str, "Quantities | Quantity"]


_Terms: TypeAlias = Mapping[str, Any]
_PI = np.float64(math.pi)


def _floats(value: ArrayLike) -> Floats:
    return np.asarray(value, dtype=float)


@frozen(eq=False)
class Quantities:
    """An array of numbers with one unit and one source, as `Quantity` is for one number.

    A `Formula` takes these as terms, and returns one.
    """

    value: Floats = field(converter=_floats)
    """The array."""
    unit: str = ""
    """The unit of its numbers."""
    source: str = ""
    """As in `Quantity`."""
    case: str | None = None
    """As in `Quantity`."""
    subject: str | None = None
    """As in `Quantity`."""
    _derivation: _Derivation | None = field(default=None, init=False, repr=False)

    def at(self, *row: int | np.integer[Any]) -> Quantity:
        """One row with its working. Give an index for each axis; they broadcast as numpy's arrays do."""
        value = _pick(self.value, row)
        if self._derivation is None:
            return Quantity(value, self.unit, self.source, self.case, self.subject)
        branches, taken, terms = self._derivation
        if (index := int(_pick(taken, row))) < 0:
            return Quantity(value, self.unit)
        condition, text, keys = branches[index]
        used = {name: terms[name] for name in (*_names(text), *_names(condition))}
        return Quantity(
            value,
            self.unit,
            formula=text,
            terms={
                name: term if isinstance(term, Quantity) else term.at(*row) for name, term in used.items()
            },
            condition=condition,
            constants=keys,
        )


Term: TypeAlias = Quantities | Quantity | ArrayLike


class Formula:
    """A formula of a rule, written once: `Formula("{plate} * s * sqrt(P / R_eH)", "mm", table="my_step")`.

    `text` is written as for `derive`. For a formula with branches, it maps each condition to its text. The first
    condition that is true is taken, and the last may be "else". A condition may use `< <= > >= ==`, `and`, `or`
    and `not`. It may also be the name of a term that is true or false.

    A name in braces is a constant: a key of the edition's `table`, such as `{plate}`, `{deck.head}` or
    `{limits[0]}`. `lists` gives names to the numbers of a key that is a list: `{"limits": "low high"}`.

    `formula(rules, **terms)` evaluates every row of the terms, and returns `Quantities`. `rules` has the
    constants. A row is NaN if no condition is true, or if its result or a term that it depends on is not finite.
    """

    def __init__(
        self,
        text: str | Mapping[str, str],
        unit: str = "",
        *,
        table: str = "",
        lists: Mapping[str, str] | None = None,
    ) -> None:
        self._cases = ((_ELSE, text),) if isinstance(text, str) else tuple(text.items())
        self._unit, self._table = unit, table
        listed = {
            name: (key, index)
            for key, names in (lists or {}).items()
            for index, name in enumerate(names.split())
        }
        if not self._cases or any(condition == _ELSE for condition, _ in self._cases[:-1]):
            raise ValueError("a formula needs at least one branch, and 'else' must be its last")
        self._constants = tuple(
            listed.get(name, (name, int(index) if index else None))
            for condition, text in self._cases
            for name, index in (*_CONSTANT.findall(text), *_CONSTANT.findall(condition))
        )

    def __call__(self, rules: object = None, table: str | None = None, /, **terms: Term) -> Quantities:
        """Evaluate every row. `rules` holds the constants; `table` names it, if it is not the usual one.

        A row is NaN if no branch holds, or if its result or a term that it depends on is not finite. Terms
        that the text does not name are ignored.
        """
        numbers = tuple(_constant(rules, key, index) for key, index in self._constants)
        table = self._table if table is None else table
        branches, names = _branches(self._cases, self._constants, numbers, table)
        if missing := [name for name in names if name not in terms]:
            raise TypeError(f"the formula '{branches[-1].text}' needs the term '{missing[0]}'")
        used = {name: _term(terms[name]) for name in names}
        with np.errstate(all="ignore"):
            value, taken = _evaluate(branches, {name: _floats(term.value)[()] for name, term in used.items()})
        result = Quantities(value, self._unit)
        object.__setattr__(result, "_derivation", _Derivation(branches, taken, used))
        return result

    def derive(self, rules: object = None, table: str | None = None, /, **terms: Term) -> Quantity:
        """Evaluate single numbers, and keep the working."""
        return self(rules, table, **terms).at()


def _constant(rules: Any, key: str, index: int | None) -> float:
    for name in key.split("."):
        rules = rules[name] if isinstance(rules, Mapping) else getattr(rules, name)
    return float(rules if index is None else rules[index])


@lru_cache(maxsize=1024)
def _branches(
    cases: tuple[tuple[str, str], ...],
    constants: tuple[tuple[str, int | None], ...],
    numbers: tuple[float, ...],
    table: str,
) -> tuple[tuple[_Branch, ...], tuple[str, ...]]:
    """The cases with the `numbers` in place of their `constants`, and the names of all their terms."""
    remaining = zip(constants, numbers, strict=True)
    keys: list[str] = []

    def filled(_: re.Match[str]) -> str:
        (key, _index), number = next(remaining)
        keys.append(f"{table}.{key}" if table else key)
        return _literal(number)

    branches = []
    for condition, text in cases:
        keys.clear()
        text = _CONSTANT.sub(filled, text)
        holds = "" if condition == _ELSE else _CONSTANT.sub(filled, condition)
        branches.append(_Branch(holds, text, tuple(dict.fromkeys(keys))))
    names = dict.fromkeys(name for each in branches for text in each[:2] for name in _names(text))
    return tuple(branches), tuple(names)


def _literal(value: float) -> str:
    if not math.isfinite(value):
        raise ValueError(f"a formula's constant cannot be {value}")
    text = repr(value).removesuffix(".0")
    return f"({text})" if text.startswith("-") else text


def _term(term: Term) -> Quantities | Quantity:
    return term if isinstance(term, Quantities | Quantity) else Quantities(term)


@lru_cache(maxsize=1024)
def _names(text: str) -> tuple[str, ...]:
    """The terms of a text or a condition, from left to right."""
    nodes = list(ast.walk(parse(text))) if text else []
    functions = [node.func for node in nodes if isinstance(node, ast.Call)]
    found = [node for node in nodes if isinstance(node, ast.Name) and node not in functions]
    found.sort(key=lambda node: node.col_offset)
    return tuple(dict.fromkeys(node.id for node in found if node.id != "pi"))


def _evaluate(branches: tuple[_Branch, ...], terms: dict[str, Any]) -> tuple[Any, Any]:
    """Each row's value, and the branch that it took."""
    # `min`, `max` and division can turn a term that is not finite into a number, so such rows are masked.
    unusable = {name: ~np.isfinite(term) for name, term in terms.items() if not _all_finite(term)}
    terms["pi"] = _PI
    value: Any = np.float64(np.nan)
    taken: Any = np.int8(-1)
    for index in reversed(range(len(branches))):
        condition, text, _ = branches[index]
        own = _value(text, terms)
        for name in unusable.keys() & _names(text) if unusable else ():
            own = _where(unusable[name], np.nan, own)
        if not condition:
            value, taken = own, np.int8(index)
            continue
        unknown = [unusable[name] for name in _names(condition) if name in unusable]
        holds = _truth(condition)(terms, unknown)
        value, taken = _where(holds, own, value), _where(holds, np.int8(index), taken)
        for rows in unknown:
            value, taken = _where(rows, np.nan, value), _where(rows, np.int8(-1), taken)
    return value if _all_finite(value) else _where(np.isinf(value), np.nan, value), taken


def _all_finite(values: Any) -> bool:
    return math.isfinite(values) if isinstance(values, float) else bool(np.isfinite(values).all())


def _where(holds: Any, one: Any, other: Any) -> Any:
    """`np.where`, which is slow for single numbers."""
    if isinstance(holds, np.ndarray) or isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return np.where(holds, one, other)
    return one if holds else other


def _value(text: str, terms: _Terms) -> Any:
    names, function = compiled(text)
    return function(*[terms[name] for name in names])


@lru_cache(maxsize=1024)
def _truth(condition: str) -> Callable[[_Terms, list[Any]], Any]:
    """A function that says in which rows a condition holds. It adds the rows where that is unknown to a list."""
    match node := parse(condition):
        case ast.BoolOp(op=op, values=values):
            combine = operator.and_ if isinstance(op, ast.And) else operator.or_
            parts = [_truth(ast.unparse(each)) for each in values]
            return lambda terms, unknown: reduce(combine, [part(terms, unknown) for part in parts])
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            opposite = _truth(ast.unparse(operand))
            return lambda terms, unknown: ~opposite(terms, unknown)
        case ast.Compare(left=left, ops=ops, comparators=rest) if all(type(op) in _COMPARISONS for op in ops):
            texts, signs = (
                [ast.unparse(side) for side in (left, *rest)],
                [_COMPARISONS[type(op)] for op in ops],
            )
            return partial(_compare, texts, signs)
        case ast.Name(id=name):
            return lambda terms, _: terms[name] != 0
    raise ValueError(f"a condition cannot be '{ast.unparse(node)}'")


def _compare(texts: list[str], signs: list[Callable[..., Any]], terms: _Terms, unknown: list[Any]) -> Any:
    sides = [_value(text, terms) for text in texts]
    unknown += [np.isnan(side) for side in sides if not _all_finite(side)]
    return reduce(operator.and_, [sign(*pair) for sign, pair in zip(signs, pairwise(sides), strict=True)])


def _pick(values: Any, row: tuple[Any, ...]) -> Any:
    if not values.ndim:
        return values
    if values.ndim > len(row):
        raise ValueError(f"give {values.ndim} indices for the shape {values.shape}")
    own = row[len(row) - values.ndim :]
    return values[tuple(index if size != 1 else 0 for index, size in zip(own, values.shape, strict=True))]
