"""A rule's formula: one text that is evaluated over columns, and that gives the working of any row."""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, reduce
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike

from hullcheck._model.quantity import Quantity, parse, value_of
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


def _floats(value: ArrayLike) -> Floats:
    return np.asarray(value, dtype=float)


@frozen(eq=False)
class Quantities:
    """An array of numbers with one unit and one source, as `Quantity` is for one number.

    A `Formula` takes these as terms, and returns one.
    """

    value: Floats = field(converter=_floats)
    unit: str = ""
    source: str = ""
    case: str | None = None
    subject: str | None = None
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

    `text` is that of `derive`. With branches it maps each condition to its text: the first condition that
    holds is taken, and the last may be "else". A condition has `< <= > >= ==`, `and`, `or` and `not`, and
    may be the name of a term that is true or false.

    A name in braces is a constant: a key of the edition's `table`, such as `{plate}`, `{deck.head}` or
    `{limits[0]}`. `lists` gives names to the numbers of a key that is a list: `{"limits": "low high"}`.
    """

    def __init__(
        self,
        text: str | Mapping[str, str],
        unit: str = "",
        *,
        table: str = "",
        lists: Mapping[str, str] | None = None,
    ) -> None:
        self._cases = {_ELSE: text} if isinstance(text, str) else dict(text)
        self._unit, self._table = unit, table
        self._listed = {
            name: (key, index)
            for key, names in (lists or {}).items()
            for index, name in enumerate(names.split())
        }
        if not self._cases or _ELSE in list(self._cases)[:-1]:
            raise ValueError("a formula needs at least one branch, and 'else' must be its last")

    def __call__(self, rules: object = None, table: str | None = None, /, **terms: Term) -> Quantities:
        """Evaluate every row. `rules` holds the constants; `table` names it, if it is not the usual one.

        A row is NaN if no branch holds, or if its result or a term that it depends on is not finite. Terms
        that the text does not name are ignored.
        """
        branches = tuple(self._branches(rules, self._table if table is None else table))
        names = dict.fromkeys(name for each in branches for text in each[:2] for name in _names(text))
        if missing := [name for name in names if name not in terms]:
            raise TypeError(f"the formula '{branches[-1].text}' needs the term '{missing[0]}'")
        used = {name: _term(terms[name]) for name in names}
        with np.errstate(all="ignore"):
            value, taken = _evaluate(branches, {name: _floats(term.value) for name, term in used.items()})
        result = Quantities(value, self._unit)
        object.__setattr__(result, "_derivation", _Derivation(branches, taken, used))
        return result

    def derive(self, rules: object = None, table: str | None = None, /, **terms: Term) -> Quantity:
        """Evaluate single numbers, and keep the working."""
        return self(rules, table, **terms).at()

    def _branches(self, rules: object, table: str) -> Iterator[_Branch]:
        keys: list[str] = []

        def number(match: re.Match[str]) -> str:
            key, index = self._listed.get(match[1], (match[1], match[2]))
            keys.append(f"{table}.{key}" if table else key)
            found = reduce(_entry, key.split("."), rules)
            return _literal(_entry(found, int(index)) if index is not None else found)

        for condition, text in self._cases.items():
            keys.clear()
            filled = _CONSTANT.sub(number, text)
            holds = "" if condition == _ELSE else _CONSTANT.sub(number, condition)
            yield _Branch(holds, filled, tuple(dict.fromkeys(keys)))


def _entry(table: Any, key: str | int) -> Any:
    return table[key] if isinstance(key, int) or isinstance(table, Mapping) else getattr(table, key)


def _literal(number: Any) -> str:
    value = float(number)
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


def _evaluate(branches: tuple[_Branch, ...], terms: Mapping[str, Floats]) -> tuple[Floats, Any]:
    """Each row's value, and the branch that it took."""
    # `min`, `max` and division can turn a term that is not finite into a number, so such rows are masked.
    unusable = {name: ~finite for name, term in terms.items() if not (finite := np.isfinite(term)).all()}

    def masked(by: Callable[[ast.expr, Mapping[str, Any]], Any], text: str) -> Any:
        result = by(parse(text), {"pi": math.pi, **terms})
        for name in unusable.keys() & _names(text):
            result = np.where(unusable[name], np.nan, result)
        return result

    value: Any = np.nan
    taken: Any = np.int8(-1)
    for index, (condition, text, _) in reversed(list(enumerate(branches))):
        if not condition:
            value, taken = masked(value_of, text), np.int8(index)
            continue
        holds = masked(_truth, condition)
        value = np.where(holds == 1, masked(value_of, text), np.where(holds == 0, value, np.nan))
        taken = np.where(holds == 1, np.int8(index), np.where(holds == 0, taken, np.int8(-1)))
    return (np.where(infinite, np.nan, value) if (infinite := np.isinf(value)).any() else value), taken


def _truth(node: ast.expr, terms: Mapping[str, Any]) -> Any:
    """1 where a condition holds, 0 where it does not, and NaN where that is not known."""
    match node:
        case ast.BoolOp(op=op, values=parts):
            combine = np.minimum if isinstance(op, ast.And) else np.maximum
            return reduce(combine, (_truth(part, terms) for part in parts))
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return 1 - _truth(operand, terms)
        case ast.Compare(left=left, ops=ops, comparators=rest) if all(type(op) in _COMPARISONS for op in ops):
            sides = [value_of(side, terms) for side in (left, *rest)]
            links = (
                np.where(np.isnan(first) | np.isnan(second), np.nan, _COMPARISONS[type(op)](first, second))
                for op, first, second in zip(ops, sides, sides[1:], strict=False)
            )
            return reduce(np.minimum, links)
        case ast.Name():
            return np.sign(np.abs(value_of(node, terms)))
    raise ValueError(f"a condition cannot be '{ast.unparse(node)}'")


def _pick(values: Any, row: tuple[Any, ...]) -> Any:
    if values.ndim > len(row):
        raise ValueError(f"give {values.ndim} indices for the shape {values.shape}")
    own = row[len(row) - values.ndim :]
    return values[tuple(index if size != 1 else 0 for index, size in zip(own, values.shape, strict=True))]
