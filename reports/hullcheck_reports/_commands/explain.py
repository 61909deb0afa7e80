"""`hullcheck explain`: a result's working, traced back to the inputs."""

import argparse
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from hullcheck import Check, Curve, InputError, Quantity, Results, Run, Value, suggest
from hullcheck.commands import print_table
from hullcheck_reports._commands.sources import entry_name, results_of, status_words
from hullcheck_reports._typesetting import formulas
from hullcheck_reports._typesetting.numbers import number, utilisation, with_unit
from hullcheck_reports._typesetting.tabulate import severity
from hullcheck_reports._typesetting.working import Origins, constants

_Result = Check | Value | Curve
_MOST_OTHERS = 10
_ID_COLUMNS = ("element", "panel")


def run(arguments: argparse.Namespace) -> int:
    results = results_of(arguments.source, arguments.ruleset, arguments)
    entries: list[_Result] = [*results.checks, *results.values, *results.curves]
    if arguments.element is not None:
        _print_element(results, arguments)
    elif arguments.id is None:
        print_table(
            sorted(
                {
                    (e.id, type(e).__name__.lower()): (e.id, type(e).__name__.lower(), e.title)
                    for e in entries
                }.values()
            )
        )
    else:
        matches = _matching(entries, arguments)
        for kind in (Check, Value, Curve):
            if same := sorted((entry for entry in matches if isinstance(entry, kind)), key=_worst_first):
                print("\n".join(Explanation(results).of(same[0])))
                _print_others(same[1:])
    return 0


class Explanation:
    """The lines that explain one result. A recorded value that several terms use is worked once."""

    def __init__(self, results: Results) -> None:
        self._results, self._origins = results, Origins(results)
        self._worked: set[Value] = set()
        self._computed_by: dict[str, None] = {}

    def of(self, entry: _Result) -> Iterator[str]:
        yield f"{entry.title}{f' ({entry.clause})' if entry.clause else ''}: {entry_name(entry)}"
        if isinstance(entry, Check):
            yield from self._check(entry)
        elif isinstance(entry, Value) and entry.working:
            yield from self._term("value", entry.working, 1)
        elif isinstance(entry, Value):
            yield f"  value = {_amount(entry.value, entry.unit)}"
            self._computed_by[entry.step] = None
        else:
            yield from _curve(entry)
            self._computed_by[entry.step] = None
        yield from self._basis(entry.step)

    def _check(self, check: Check) -> Iterator[str]:
        if check.where:
            yield f"  at {check.where}"
        if check.part:
            yield f"  part: {check.part}" + (f", described at {check.origin}" if check.origin else "")
        ending = status_words(check.status) + ("" if check.required else " (advisory)")
        if check.demand and check.capacity:
            ratio = f"{_amount(check.demand.value, '')} / {_amount(check.capacity.value, '')}"
            yield f"  utilisation = demand / capacity = {ratio} = {utilisation(check.utilisation)}: {ending}"
            yield from self._term("demand", check.demand, 1)
            yield from self._term("capacity", check.capacity, 1)
        else:
            yield f"  {ending}"
        if check.reason:
            yield f"  {check.reason}"

    def _term(self, name: str, term: Quantity, depth: int) -> Iterator[str]:
        indent, origin = "  " * depth, self._origins.of(term)
        recorded = origin.result
        source = f"{origin.wording}: {recorded.id}" if recorded else origin.wording
        if (
            isinstance(recorded, Value)
            and recorded.working
            and recorded.value == term.value
            and not term.formula
        ):
            if recorded in self._worked:
                source += ", as above"
            elif recorded.working.formula:
                self._worked.add(recorded)
                term = recorded.working
            else:
                source += f", from {self._origins.of(recorded.working).wording}"
        elif recorded and not term.formula:
            self._computed_by[recorded.step] = None
        note = f"    <- {source}" if source else ""
        if not term.formula:
            yield f"{indent}{name} = {_amount(term.value, term.unit)}{note}"
            return
        under = indent + " " * len(name)
        yield f"{indent}{name} = {formulas.in_symbols(term.formula)}{note}"
        yield f"{under} = {formulas.in_numbers(term)}"
        yield f"{under} = {_amount(term.value, term.unit)}"
        if term.condition:
            yield f"{under}   {formulas.condition(term)}"
        if term.constants:
            yield f"{under}   constants <- {constants(term)}"
        for each, part in term.terms.items():
            yield from self._term(formulas.in_symbols(each), part, depth + 1)

    def _basis(self, step: str) -> Iterator[str]:
        """The sources of the terms that no formula gives."""
        results = self._results
        if self._computed_by:
            files = ", ".join(results.provenance.inputs) if results.provenance else ""
            yield f"Computed numerically by {', '.join(self._computed_by)}, from {files or 'the ship'}."
        yield f"Edition: {results.ruleset}"
        notes = [note for note in results.notes if note.step in ("ship", step, *self._computed_by)]
        yield from (f"{note.kind.capitalize()}: {note.text}" for note in notes[:_MOST_OTHERS])
        if len(notes) > _MOST_OTHERS:
            yield f"{len(notes) - _MOST_OTHERS} more assumptions and warnings are in the report."


def _amount(value: float | None, unit: str) -> str:
    return with_unit(number(value, figures=formulas.TERM_FIGURES), unit)


def _curve(curve: Curve) -> Iterator[str]:
    ends = " to ".join(_amount(x, curve.x_unit) for x in (curve.x[0], curve.x[-1]))
    yield f"  {curve.x.size} points from {ends}"
    for name, row in (("greatest", curve.y.argmax()), ("least", curve.y.argmin())):
        yield f"  {name} = {_amount(curve.y[row], curve.unit)} at {_amount(curve.x[row], curve.x_unit)}"


def _matching(entries: Sequence[_Result], arguments: argparse.Namespace) -> Sequence[_Result]:
    for field, noun in (("id", "result"), ("case", "case"), ("subject", "subject")):
        if (wanted := getattr(arguments, field)) is not None:
            known = {getattr(entry, field) for entry in entries} - {None}
            if wanted not in known:
                raise InputError(
                    f"there is no {noun} '{wanted}'; {suggest(wanted, known)}", file=arguments.source
                )
            entries = [entry for entry in entries if getattr(entry, field) == wanted]
    return entries


def _worst_first(entry: _Result) -> tuple[int, float]:
    if isinstance(entry, Check):
        return severity(entry)
    return 0, -abs(entry.value or 0) if isinstance(entry, Value) else -np.abs(entry.y).max()


def _print_others(others: Sequence[_Result]) -> None:
    if others:
        print(f"Others of this id ({len(others)}), for --case and --subject:")
        print_table((each.case or "", each.subject or "", _headline(each)) for each in others[:_MOST_OTHERS])


def _headline(entry: _Result) -> str:
    if isinstance(entry, Check):
        return f"{utilisation(entry.utilisation)} {status_words(entry.status)}"
    return _amount(entry.value, entry.unit) if isinstance(entry, Value) else ""


def _print_element(results: Results, arguments: argparse.Namespace) -> None:
    """Each table's rows for one element, a row to a column."""
    if not isinstance(results, Run):
        raise InputError("does not hold each element's checks; give the ship file", file=arguments.source)
    for place in _places(results, arguments.element):
        print(place)
    found = False
    for table in results.tables.values():
        ids = next((table.columns[name] for name in _ID_COLUMNS if name in table.columns), None)
        if ids is None or (arguments.id and arguments.id.partition(".")[0] != table.id.partition(".")[0]):
            continue
        rows = ids.astype(str) == arguments.element
        if arguments.case and "case" in table.columns:
            rows &= table.columns["case"] == arguments.case
        for row in np.flatnonzero(rows):
            found = True
            print(f"{table.title}: {table.id}")
            print_table(
                (name, _cell(column[row], table.units.get(name, "")))
                for name, column in table.columns.items()
            )
    if not found:
        raise InputError(f"no table has a row for the element '{arguments.element}'", file=arguments.source)


def _places(run: Run, element: str) -> Iterator[str]:
    """The element's part, position and line, in each model that has it."""
    models = run.output("stresses") or ()
    for model in models if element.isdecimal() else ():
        with suppress(KeyError):
            part = model.part_of(int(element))
            yield model.where(int(element)) + (
                f", described at {part.origin}" if part and part.origin else ""
            )


def _cell(content: object, unit: str) -> str:
    return _amount(content, unit) if isinstance(content, float) else str(content)
