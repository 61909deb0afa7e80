"""Follows a number back through its formulas to where its terms came from."""

from collections.abc import Iterator

from attrs import frozen

from hullcheck import Curve, Quantity, Results, Text, Value
from hullcheck_reports._typesetting.cells import cited, joined, subject_name

_Key = tuple[str, str | None, str | None]


@frozen
class Origin:
    """Where a term came from, in words. `result` is the recorded value or curve, if it is one."""

    wording: str
    result: Value | Curve | None = None


class Origins:
    """Looks the sources of terms up among one run's results."""

    def __init__(self, results: Results) -> None:
        entries: tuple[Value | Curve, ...] = (*results.curves, *results.values)
        self._exact: dict[_Key, Value | Curve] = {(e.id, e.case, e.subject): e for e in entries}
        self._titles = {entry.id: entry.title for entry in entries}

    def of(self, term: Quantity) -> Origin:
        if result := self._exact.get((term.source, term.case, term.subject)):
            named = joined(result.title, result.case, subject_name(result.subject))
            return Origin(cited(named, result.clause), result)
        variant = term.case, subject_name(term.subject)
        if term.source in self._titles:
            return Origin(joined(self._titles[term.source], *variant))
        if term.source.startswith("edition."):
            return Origin(Text("Edition: `{key}`", key=term.source.removeprefix("edition.")))
        if isinstance(term.source, Text) or " " in term.source:
            return Origin(joined(term.source, *variant))
        return Origin(joined(Text("Input: `{key}`", key=term.source), *variant) if term.source else "")

    def derivation(self, quantity: Quantity) -> Quantity:
        """The quantity with its formula, which a reference to a recorded value leaves behind."""
        if quantity.formula:
            return quantity
        result = self.of(quantity).result
        if isinstance(result, Value) and result.working and result.value == quantity.value:
            return result.working if result.working.formula else quantity
        return quantity


def constants(quantity: Quantity) -> str:
    """The edition's keys whose numbers stand in the formula. Keys of one table name it once."""
    keys, last = [], ""
    for key in quantity.constants:
        table, _, name = key.rpartition(".")
        keys.append(name if table == last else key)
        last = table
    return Text("Edition: `{key}`", key=", ".join(keys))


def derived_terms(quantity: Quantity) -> Iterator[tuple[str, Quantity]]:
    """The terms, at any depth, that have a formula of their own; the outer ones first."""
    for name, term in quantity.terms.items():
        if term.formula:
            yield name, term
            yield from derived_terms(term)


def given_terms(quantity: Quantity) -> Iterator[tuple[str, Quantity]]:
    """The terms, at any depth, that have none."""
    for name, term in quantity.terms.items():
        yield from given_terms(term) if term.formula else [(name, term)]
