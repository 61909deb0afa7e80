"""What the report and the table files show of one model's assessment."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Recorder, Text
from hullcheck.stresses import Plates, Stresses
from hullcheck_allowable_stress._assessment import Assessment, Flags, Rows, thickness_to_pass
from hullcheck_allowable_stress._formulas import LONGITUDINAL, VON_MISES
from hullcheck_allowable_stress._inputs import Exclusion

_MOST_LISTED = 30
_STATUSES = np.array(["pass", "fail", "not_assessed", "excluded"], object)


@frozen
class Remedy:
    """A failing element in its worst case. Thicknesses are NaN for a bar, or where none was given.

    `thickness` and `proposed` are as built. The model's own thickness may differ, as at a web with openings.
    """

    element: int
    member: str
    case: str
    utilisation: float
    thickness: float
    proposed: float
    modelled: float

    @property
    def utilisation_after(self) -> float:
        return self.utilisation / (1 + (self.proposed - self.thickness) / max(self.thickness, self.modelled))


@frozen(eq=False)
class Contour:
    """A member's largest stress of one kind over all cases, for each plate of the model."""

    title: str
    stress: Floats


@frozen(eq=False)
class Summary:
    model: Stresses
    cases: tuple[str, ...]
    plates: Assessment
    bars: Assessment
    kept: Flags
    """The plates that are assessed and not excluded."""
    failing: int
    remedies: tuple[Remedy, ...]
    """The worst of the failing elements."""
    exclusions: tuple[tuple[Exclusion, float], ...]
    """Each exclusion, with the largest utilisation of its elements."""
    governing: Mapping[tuple[str, str], Rows]
    """By member and criterion, the row of the governing element in each case."""

    def governing_stresses(self, member: str, criterion: str, case: str) -> dict[str, tuple[float, float]]:
        """Each stress of the one element that governs, with its allowable value, by the name of its limit."""
        index = self.cases.index(case)
        row, found = self.governing[member, criterion][index], {}
        for assessment in (self.plates, self.bars):
            usages = {each.criterion.name: each for each in assessment.usages if each.member == member}
            if criterion not in usages:
                continue
            at_end = criterion != usages[criterion].criterion.limit
            for name, usage in usages.items():
                if (name != usage.criterion.limit) == at_end:
                    for place in np.flatnonzero(usage.rows == row):
                        allowable = usage.limit / usage.material_factor[place]
                        found[usage.criterion.limit] = float(usage.stress[index, place]), float(allowable)
        return found

    def contours(self, member: str) -> list[Contour]:
        """The von Mises stress, and the stress that governs. A longitudinal stress would look the same."""
        own = [
            each
            for each in self.plates.usages
            if each.member == member and each.criterion.name == each.criterion.limit
        ]
        nearest = max(
            own,
            key=lambda each: np.nan_to_num(each.utilisation[:, self.kept[each.rows]]).max(initial=0),
            default=None,
        )
        contours = []
        for usage in own:
            if usage.criterion.name == VON_MISES.name or (
                usage is nearest and usage.criterion.name != LONGITUDINAL.name
            ):
                stress = np.full(len(self.kept), np.nan)
                stress[usage.rows] = np.where(self.kept[usage.rows], usage.stress.max(axis=0), np.nan)
                contours.append(Contour(usage.criterion.title, stress))
        return contours


def summarise(
    model: Stresses,
    cases: tuple[str, ...],
    plates: Assessment,
    bars: Assessment,
    exclusions: list[Exclusion],
    governing: Mapping[tuple[str, str], Rows],
) -> Summary:
    ids = np.concatenate([model.plates.ids, model.bars.ids])
    utilisation = np.nan_to_num(np.hstack([plates.utilisation, bars.utilisation]), nan=0.0)
    worst = utilisation.max(axis=0, initial=0)
    kept = ~np.isin(ids, [element for each in exclusions for element in each.ids])
    failing = np.flatnonzero(kept & (worst > 1))
    count = len(model.plates)
    remedies = []
    for row in failing[np.argsort(-worst[failing], kind="stable")[:_MOST_LISTED]]:
        modelled = model.plates.thickness[row] if row < count else np.nan
        part = model.part_of(ids[row]) if row < count else None
        thickness = part.thickness if part and part.thickness else modelled
        # The greater of the two thicknesses is on the safe side, whether the model scales the thickness,
        # deducts from it or adds to it.
        growth = (worst[row] - 1) * max(modelled / thickness, 1)
        remedies.append(
            Remedy(
                element=int(ids[row]),
                member=str(model.plates.member[row] if row < count else model.bars.member[row - count]),
                case=cases[utilisation[:, row].argmax()],
                utilisation=float(worst[row]),
                thickness=float(thickness),
                proposed=float(thickness_to_pass(np.asarray(thickness), 1 + growth)),
                modelled=float(modelled),
            )
        )
    return Summary(
        model=model,
        cases=cases,
        plates=plates,
        bars=bars,
        kept=kept[:count] & model.plates.assessed,
        failing=len(failing),
        remedies=tuple(remedies),
        exclusions=tuple((each, float(worst[np.isin(ids, each.ids)].max())) for each in exclusions),
        governing=governing,
    )


def record_tables(out: Recorder, suffix: str, summary: Summary, shear: Floats, excluded: list[int]) -> None:
    """A row for each assessed element in each case, in hogging or sagging, whichever is worse for it."""
    plates, bars = summary.model.plates, summary.model.bars
    if plates.assessed.any():
        equivalent = np.full(shear.shape, np.nan)
        for usage in summary.plates.usages:
            if usage.criterion is VON_MISES:
                equivalent[:, usage.rows] = usage.stress
        stresses = dict(zip(("sx", "sy", "txy"), np.moveaxis(plates.stress, -1, 0), strict=True))
        stresses |= {"mean_shear": shear, "von_mises": equivalent}
        _record_table(
            out, f"plates{suffix}", Text("Stresses in plates"), summary, summary.plates, stresses, excluded
        )
    if bars.assessed.any():
        stresses = {"axial": bars.axial}
        _record_table(
            out, f"bars{suffix}", Text("Stresses in beams"), summary, summary.bars, stresses, excluded
        )


def _record_table(
    out: Recorder,
    name: str,
    title: str,
    summary: Summary,
    assessment: Assessment,
    stresses: dict[str, Floats],
    excluded: list[int],
) -> None:
    elements, utilisation = assessment.elements, assessment.utilisation
    member = np.full(len(elements), "", object)
    for usage in assessment.usages:
        member[usage.rows] = usage.member
    for unknown in assessment.unknown:
        member[elements.member == unknown] = unknown
    status = np.where(np.isin(elements.ids, excluded), 3, (utilisation > 1) + 2 * np.isnan(utilisation))
    columns: dict[str, NDArray[Any]] = {
        "element": elements.ids,
        "member": member,
        "yield_stress": elements.yield_stress,
        **stresses,
        "utilisation": utilisation,
        "status": status,
    }
    units = dict.fromkeys(["yield_stress", *stresses], "N/mm²")
    if isinstance(elements, Plates):
        columns["thickness"] = elements.thickness
        columns["thickness_to_pass"] = thickness_to_pass(elements.thickness, utilisation)
        units |= {"thickness": "mm", "thickness_to_pass": "mm"}
    if summary.model.structure:
        columns["part"] = summary.model.part_names(elements.part)
    rows = np.flatnonzero(elements.assessed)
    worse = summary.model.worse_sense(utilisation[:, rows])
    case, element = worse.ravel(), np.tile(rows, len(worse))
    flat = {
        key: column[element] if column.ndim == 1 else column[case, element] for key, column in columns.items()
    }
    flat = {"element": flat["element"], "case": np.array(summary.cases, object)[case], **flat}
    flat["status"] = _STATUSES[flat["status"]]
    out.table(name, flat, units, title=title)
