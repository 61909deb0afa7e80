"""Each stress of table 8.1 against its limit, for all elements and cases at once."""

from collections.abc import Iterator, Mapping

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Steel, evaluate
from hullcheck.stresses import Bars, Plates, Stresses, corrugation_ends, mean_web_shear
from hullcheck_allowable_stress._formulas import (
    AXIAL,
    END_SHEAR,
    END_VON_MISES,
    LONGITUDINAL,
    SHEAR,
    TRANSVERSE,
    VON_MISES,
    Criterion,
)
from hullcheck_allowable_stress._inputs import Limits

Rows = NDArray[np.int64]
Flags = NDArray[np.bool_]


@frozen(eq=False)
class Usage:
    """One criterion on the elements of one member. Arrays are (cases, elements)."""

    criterion: Criterion
    member: str
    rows: Rows
    components: tuple[Floats, ...]
    limit: float
    """The limit multiplied by k."""
    material_factor: Floats
    stress: Floats
    utilisation: Floats


@frozen(eq=False)
class Assessment:
    """The plates or the bars of one model, excluded elements included."""

    elements: Plates | Bars
    usages: tuple[Usage, ...]
    utilisation: Floats
    """(cases, elements): the largest of all criteria. NaN where one has no result, or none applies."""
    unknown: tuple[str, ...]
    """Members for which the table has no limit on this kind of element."""


@frozen(eq=False)
class MomentLine:
    """A criterion's stresses over their limit, and how they grow with the hull girder's moment."""

    criterion: Criterion
    now: tuple[Floats, ...]
    per_moment: tuple[Floats, ...]

    @classmethod
    def of(cls, usage: Usage, under_unit_moment: Usage, counted: Flags) -> "MomentLine":
        scale = usage.material_factor[counted] / usage.limit
        now, slope = (
            tuple(part[:, counted] * scale for part in each.components) for each in (usage, under_unit_moment)
        )
        return cls(usage.criterion, now, slope)


def worst_with_moments(lines: list[MomentLine], added: Floats) -> Floats:
    """The greatest utilisation in each case, with `added` kN·m more hogging."""
    worst = []
    for line in lines:
        parts = (now + added[:, None] * slope for now, slope in zip(line.now, line.per_moment, strict=True))
        usage = evaluate(line.criterion.formula, **dict(zip(line.criterion.symbols, parts, strict=True)))
        worst.append(np.max(usage, axis=1, initial=0.0))
    return np.max(worst, axis=0)


def assess_plates(
    model: Stresses, limits: Mapping[str, Limits], webs: tuple[str, ...], excluded: Flags, steel: Steel
) -> tuple[Assessment, Floats, Flags]:
    """Also returns the shear stress that was checked, and which plates had it averaged over a web."""
    plates = model.plates
    shear, averaged = mean_web_shear(model, np.isin(plates.member, webs))
    end_rows, end_stress = corrugation_ends(model, ~excluded)
    usages, unknown = [], []
    for member, rows in _by_member(plates):
        if member not in limits or limits[member].von_mises is None:
            unknown.append(member)
            continue
        sx, sy, txy = (plates.stress[:, rows, component] for component in range(3))
        checks = [
            (VON_MISES, rows, (sx, sy, txy)),
            (LONGITUDINAL, rows, (sx,)),
            (TRANSVERSE, rows, (sy,)),
            (SHEAR, rows, (shear[:, rows],)),
        ]
        if (ends := np.isin(end_rows, rows)).any():
            sx, sy, txy = np.moveaxis(end_stress[:, ends], -1, 0)
            checks += [(END_VON_MISES, end_rows[ends], (sx, sy, txy)), (END_SHEAR, end_rows[ends], (txy,))]
        usages += [
            _usage(criterion, member, where, components, limit, steel.factor(plates.yield_stress[where]))
            for criterion, where, components in checks
            if (limit := getattr(limits[member], criterion.limit))
        ]
    return _assessment(plates, usages, unknown, len(model.cases)), shear, averaged


def assess_bars(model: Stresses, limits: Mapping[str, Limits], steel: Steel) -> Assessment:
    bars = model.bars
    usages, unknown = [], []
    for member, rows in _by_member(bars):
        if limit := limits.get(member, Limits()).axial:
            factor = steel.factor(bars.yield_stress[rows])
            usages.append(_usage(AXIAL, member, rows, (bars.axial[:, rows],), limit, factor))
        else:
            unknown.append(member)
    return _assessment(bars, usages, unknown, len(model.cases))


def _by_member(elements: Plates | Bars) -> Iterator[tuple[str, Rows]]:
    """The assessed rows of each member. Members are few, so this is quicker than sorting their names."""
    left = elements.assessed.copy()
    while left.any():
        member = elements.member[left.argmax()]
        rows = np.flatnonzero(left & (elements.member == member))
        left[rows] = False
        yield str(member), rows


def _usage(
    criterion: Criterion,
    member: str,
    rows: Rows,
    components: tuple[Floats, ...],
    limit: float,
    factor: Floats,
) -> Usage:
    stress = evaluate(criterion.formula, **dict(zip(criterion.symbols, components, strict=True)))
    stress = np.where(np.isfinite(stress), stress, np.nan)
    return Usage(criterion, member, rows, components, limit, factor, stress, stress / (limit / factor))


def _assessment(elements: Plates | Bars, usages: list[Usage], unknown: list[str], cases: int) -> Assessment:
    worst = np.full((cases, len(elements)), -np.inf)
    with np.errstate(invalid="ignore"):
        for usage in usages:
            if usage.criterion in (END_VON_MISES, END_SHEAR):
                # One plate may be at both ends of a short corrugation.
                np.maximum.at(worst, (slice(None), usage.rows), usage.utilisation)  # type: ignore[arg-type]
            else:
                worst[:, usage.rows] = np.maximum(worst[:, usage.rows], usage.utilisation)
    worst[worst < 0] = np.nan
    return Assessment(elements, tuple(usages), worst, tuple(unknown))


def thickness_to_pass(thickness: Floats, utilisation: Floats) -> Floats:
    """The thickness that passes, in steps of 0.5 mm, if the plate carries the same forces when it is thicker."""
    return np.where(utilisation > 1, np.ceil(2 * thickness * utilisation) / 2, np.nan)
