"""The step `column_buckling`."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from attrs import frozen

from hullcheck import Floats, InputError, Quantities, Quantity, Recorder, Ship, Steel, Text, suggest
from hullcheck.stresses import Stresses, supported_moments
from hullcheck.structure import Structure
from hullcheck_column_buckling import _formulas as formulas
from hullcheck_column_buckling._columns import Column
from hullcheck_column_buckling._corrugations import corrugations
from hullcheck_column_buckling._cross_ties import described_ties, typed_ties
from hullcheck_column_buckling._inputs import Limits, Rules, Settings

TITLES = {"cross_tie": Text("Cross-tie as a column"), "corrugation": Text("Corrugation as a column")}
_STRESS = "N/mm²"


@frozen(eq=False)
class Assessed:
    """`usage` is η in each case, and `allowable` its limit."""

    column: Column
    elastic: Quantity
    critical: Quantity
    usage: Quantities
    allowable: Quantities

    @property
    def utilisation(self) -> np.ndarray:
        return self.usage.value / self.allowable.value

    @property
    def per_stress(self) -> np.ndarray:
        """The utilisation for each N/mm² of the model's compression."""
        return (
            self.column.section.gross_area
            / self.column.section.area
            / self.critical.value
            / self.allowable.value
        )


@frozen(eq=False)
class ColumnBuckling:
    """The most loaded column of each name."""

    columns: tuple[Assessed, ...]


def column_buckling(
    ship: Ship,
    structure: Structure,
    settings: Settings,
    rules: Rules,
    steel: Steel,
    out: Recorder,
    stresses: tuple[Stresses, ...],
) -> ColumnBuckling:
    """Cross-ties in flexure and in torsion, and corrugations in flexure, in every model that gave stresses."""
    imported = [case for model in stresses if model.structure is None for case in model.cases]
    for case in sorted({*settings.at_sea} - {*imported}):
        raise InputError(
            f"there is no imported case '{case}'; {suggest(case, imported)}", place="column_buckling.at_sea"
        )
    worst, complete = [], _record_gaps(ship, structure, settings, stresses, rules, out)
    for model in stresses:
        at_sea = np.isin(model.cases, [*model.at_sea, *(() if model.structure else settings.at_sea)])
        columns, groups = _columns(model, structure, settings, rules), defaultdict(list)
        assessed = [assess(column, getattr(rules, column.kind), steel, at_sea) for column in columns]
        for column, each in zip(columns, assessed, strict=True):
            groups[column.kind, column.name].append(each)
            out.parts(column.kind, column.parts, each.utilisation[:, None])
        cases = [case if len(stresses) == 1 else f"{model.source}: {case}" for case in model.cases]
        for group in groups.values():
            _record_checks(group, model, cases, structure, rules, out)
            worst.append(max(group, key=lambda each: np.nan_to_num(each.utilisation).max(initial=0)))
        if model.girder and columns:
            _record_moments(
                model, assessed, _columns(model.under_unit_moment(), structure, settings, rules), out
            )
    if worst:
        out.assume(_ends(rules), rules.clause)
    elif complete:
        out.nothing_to_check(Text("The ship has no cross-ties and no corrugations."), rules.clause)
    return ColumnBuckling(tuple(worst))


def assess(column: Column, limits: Limits, steel: Steel, at_sea: np.ndarray) -> Assessed:
    section, net, table = column.section, Text("The net section"), f"edition.column_buckling.{column.kind}"
    terms: dict[str, Any] = {
        "E": Quantity(steel.youngs_modulus, _STRESS, "edition.steel.youngs_modulus"),
        "nu": Quantity(steel.poisson, source="edition.steel.poisson"),
        "f_end": Quantity(limits.end_factor, source=f"{table}.end_factor"),
        "l": Quantity(column.length, "mm", Text("The column's length")),
        "A": Quantity(section.area, "mm²", net),
    }
    elastic = formulas.FLEXURAL_STRESS.derive(I=Quantity(section.inertia, "mm⁴", net), **terms)
    if section.torsion:
        for name, value, unit in zip(
            ("I_T", "I_omega", "I_p"), section.torsion, ("mm⁴", "mm⁶", "mm⁴"), strict=True
        ):
            terms[name] = Quantity(value, unit, net)
        elastic = formulas.ELASTIC_STRESS.derive(
            sigma_EC=elastic, sigma_ET=formulas.TORSIONAL_STRESS.derive(**terms)
        )
    yield_stress = Quantity(column.yield_stress, _STRESS, Text("Yield stress"))
    critical = formulas.CRITICAL_STRESS.derive(sigma_E=elastic, R_eH=yield_stress)
    stress = formulas.NET_STRESS(
        sigma=Quantities(column.compression.max(axis=0), _STRESS, Text("The mean compression in the model")),
        A_gross=Quantity(section.gross_area, "mm²", Text("The section as built")),
        **terms,
    )
    allowable = Quantities(np.where(at_sea, limits.at_sea, limits.in_harbour), source=table)
    return Assessed(column, elastic, critical, formulas.USAGE(sigma_av=stress, sigma_cr=critical), allowable)


def _columns(model: Stresses, structure: Structure, settings: Settings, rules: Rules) -> list[Column]:
    typed = () if model.structure else settings.cross_ties
    columns = [*typed_ties(typed, model, rules.deduction)]
    # A typed cross-tie replaces only those of the structure that cannot be found in the model.
    described = described_ties(structure, model, rules.deduction)
    columns += [each for each in described if not typed or (each.elements >= 0).all()]
    if model.nodes is not None:
        columns += corrugations(model, rules.deduction)
    return columns


def _record_moments(
    model: Stresses, assessed: Sequence[Assessed], unit: Sequence[Column], out: Recorder
) -> None:
    """`unit` has the same columns under a moment of 1 kN·m."""
    for kind in sorted({column.kind for column in unit}):
        pairs = [
            np.broadcast_arrays(each.column.compression, other.compression) * each.per_stress
            for each, other in zip(assessed, unit, strict=True)
            if other.kind == kind
        ]
        now, slope = np.concatenate(pairs, axis=1)
        out.supports(kind, *supported_moments(model, partial(_worst, now, slope)))


def _worst(now: Floats, slope: Floats, added: Floats) -> Floats:
    return (now + slope * added).max(axis=0)


def _record_checks(
    group: Sequence[Assessed],
    model: Stresses,
    cases: Sequence[str],
    structure: Structure,
    rules: Rules,
    out: Recorder,
) -> None:
    """In each case, the worst of the columns that share a name."""
    usage = np.array([each.utilisation for each in group])
    for index, case in enumerate(cases):
        each = group[int(np.nan_to_num(usage[:, index], nan=-1.0).argmax())]
        column, element = each.column, int(each.column.elements[each.column.compression[:, index].argmax()])
        part = (model.part_of(element) if element >= 0 else None) or next(
            map(structure.part, column.parts), None
        )
        doubt = Text(
            "The model has no stress or no thickness for this column. For a table of stresses, list a cross-tie's "
            "elements in [[column_buckling.cross_tie]]."
        )
        out.check(
            column.kind,
            each.usage.at(index),
            each.allowable.at(index),
            title=TITLES[column.kind],
            clause=rules.clause,
            case=case,
            subject=column.name,
            where=model.where(element) if element >= 0 else column.name,
            part=part,
            doubt=doubt if np.isnan(usage[:, index]).any() else "",
        )


def _record_gaps(
    ship: Ship,
    structure: Structure,
    settings: Settings,
    models: Sequence[Stresses],
    rules: Rules,
    out: Recorder,
) -> bool:
    """Record the columns that cannot be checked. Returns True if there are none."""
    gaps = {}
    wing_tanks = any(
        plate.member == "longitudinal_bulkhead" and plate.start[0] > 0
        for each in ship.sections
        for plate in each.plates
    )
    if wing_tanks and not (structure.transverse or settings.cross_ties or settings.no_cross_ties):
        gaps["cross_tie"] = Text(
            "A ship with wing tanks may have cross-ties. Describe them in [structure] or in "
            "[[column_buckling.cross_tie]], or set `column_buckling.no_cross_ties`."
        )
    expected = any(part.kind == "corrugation" for part in structure.parts)
    expected = expected or any(model.plates.corrugated.any() for model in models)
    if expected and not any(model.nodes is not None and model.plates.corrugated.any() for model in models):
        gaps["corrugation"] = Text(
            "Corrugations are checked in a mesh. Import the model itself, and mark their group as `corrugated`."
        )
    for kind, reason in gaps.items():
        out.not_assessed(kind, reason, title=TITLES[kind], clause=rules.clause)
    return not gaps


def _ends(rules: Rules) -> str:
    return Text(
        "The end factor is {tie:g} for a cross-tie and {corrugation:g} for a corrugation. Brackets do not "
        "shorten a column. An imported load case is checked with the harbour limit, unless it is listed in "
        "`column_buckling.at_sea`.",
        tie=rules.cross_tie.end_factor,
        corrugation=rules.corrugation.end_factor,
    )
