"""Follows a number back through its formulas to where its terms came from."""

from collections.abc import Iterable, Iterator

from attrs import frozen

from hullcheck import Curve, Quantity, Results, Text, Value
from hullcheck_reports._typesetting.cells import cited, joined, subject_name

_Key = tuple[str, str | None, str | None]
_TITLES = {
    "ship.length": Text("Rule length"),
    "ship.lpp": Text("Length between perpendiculars"),
    "ship.breadth": Text("Moulded breadth"),
    "ship.depth": Text("Moulded depth"),
    "ship.draught": Text("Scantling draught"),
    "ship.block_coefficient": Text("Block coefficient"),
    "ship.speed": Text("Design speed"),
    "ship.water_density": Text("Density of the water"),
    "tank.density": Text("Density of the liquid"),
    "design_loads.probability": Text("Factor for the probability level"),
    "design_loads.roll_damping": Text("Factor for roll damping"),
    "design_loads.coaming_height": Text("Height of the hatch coaming"),
    "steel.factors": Text("Material factor"),
    "steel.youngs_modulus": Text("Young's modulus"),
    "steel.poisson": Text("Poisson's ratio"),
}


@frozen
class Origin:
    """Where a term came from, in words. `result` is the recorded value or curve, if it is one.

    A term from a file has its `key`, which `wording` names and `plain` does not.
    """

    wording: str
    result: Value | Curve | None = None
    key: str = ""
    plain: str = ""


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
            key = term.source.removeprefix("edition.")
            return Origin(
                Text("Edition: `{key}`", key=key),
                None,
                key,
                _TITLES.get(key, Text("Constant of the edition")),
            )
        if isinstance(term.source, Text) or " " in term.source:
            return Origin(joined(term.source, *variant))
        if not term.source:
            return Origin("")
        plain = joined(_TITLES.get(term.source, Text("Input")), *variant)
        return Origin(joined(Text("Input: `{key}`", key=term.source), *variant), None, term.source, plain)

    def derivation(self, quantity: Quantity) -> Quantity:
        """The quantity with its formula, which a reference to a recorded value leaves behind."""
        if quantity.formula:
            return quantity
        result = self.of(quantity).result
        if isinstance(result, Value) and result.working and result.value == quantity.value:
            return result.working if result.working.formula else quantity
        return quantity


def constants(quantity: Quantity) -> str:
    """The edition's keys whose numbers stand in the formula."""
    return Text("Edition: `{key}`", key=short_keys(quantity.constants))


def short_keys(keys: Iterable[str]) -> str:
    """A list in which keys of one table name it once."""
    names, last = [], ""
    for key in keys:
        table, _, name = key.rpartition(".")
        names.append(name if table == last else key)
        last = table
    return ", ".join(names)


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
