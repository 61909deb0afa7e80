"""What both implementations find for a section, and how it is recorded."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, Self

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike

from hullcheck import Floats, Quantities, Recorder, Text
from hullcheck.structure import Panels, Stiffeners, Structure
from hullcheck_girder_buckling._elements import SENSES, Elements, Flags
from hullcheck_girder_buckling._loads import Loads, doubt

_PERMISSIBLE_SHEAR = {
    "permissible_shear_positive": Text("Permissible still-water shear, positive"),
    "permissible_shear_negative": Text("Permissible still-water shear, negative"),
}


@frozen(kw_only=True, eq=False)
class Finding:
    """One check on all the `rows`. They are the last axis of `demand` and `capacity`; `loads` has the others.

    `moments` and `shears` (2, x) are the sizes of the total loads at which the check reaches 1, hogging or
    positive first. They are None where the check does not depend on that load.
    """

    name: str
    title: str
    clause: str
    rows: Panels | Stiffeners
    demand: Quantities
    capacity: Quantities
    loads: Loads | None = None
    applies: Flags | bool = True
    advisory: bool = False
    moments: Floats | None = None
    shears: Floats | None = None
    usage: Floats = field(init=False)

    @usage.default
    def _usage(self) -> Floats:
        with np.errstate(all="ignore"):
            return np.where(self.capacity.value > 0, self.demand.value / self.capacity.value, np.nan)

    @property
    def worst(self) -> Floats:
        """Each row's greatest utilisation."""
        return self.usage.reshape(-1, len(self.rows)).max(axis=0)


@frozen(kw_only=True, eq=False)
class Assessment:
    """A section's findings. `sizes` has the net sizes of the panels and of the longitudinals, in mm."""

    elements: Elements
    findings: Sequence[Finding]
    sizes: tuple[Mapping[str, Floats], Mapping[str, Floats]]

    @classmethod
    def of(cls, elements: Elements, findings: Sequence[Finding], panels: Panels, bars: Stiffeners) -> Self:
        """`panels` and `bars` are on net scantlings."""
        of_bars = {
            "spacing": elements.sides.mean(axis=1),
            "net_web_thickness": bars.web_thickness,
            "net_flange_thickness": bars.flange_thickness,
        }
        of_panels = {"breadth": elements.breadth, "net_thickness": panels.thickness}
        return cls(elements=elements, findings=findings, sizes=(of_panels, of_bars))

    def utilisation(self, rows: Panels | Stiffeners) -> Floats:
        """Each row's greatest utilisation in the checks that affect the verdict."""
        own = [each for each in self.findings if each.rows is rows and not each.advisory]
        return np.max(
            [np.zeros(len(rows)), *(np.where(each.applies, each.worst, 0.0) for each in own)], axis=0
        )


def record(assessment: Assessment, structure: Structure, clause: str, out: Recorder) -> None:
    """The governing check of each kind and member, every part's utilisation, and the permissible loads."""
    elements = assessment.elements
    loads, unknown = elements.loads, doubt(elements.loads)
    for finding in assessment.findings:
        rows, worst = finding.rows, finding.worst
        applies = np.broadcast_to(finding.applies, len(rows))
        reason = unknown if finding.loads else ""
        for member in dict.fromkeys(rows.member[applies].tolist()):
            own = np.flatnonzero(applies & (rows.member == member))
            _record_check(finding, int(own[_governing(worst[own])]), elements, structure, reason, out)
        usage = np.where(bool(reason) & (worst <= 1), np.nan, worst)
        working = partial(_record_part, finding, elements, structure, reason)
        out.parts(finding.name, np.where(applies, rows.part, -1), usage, working)
        if finding.moments is not None:
            room = SENSES * finding.moments - loads.moment.wave_envelope
            out.supports(finding.name, loads.x, *room, subject=elements.section.name)
    _record_permissible_shear(assessment, clause, out)


def _governing(usage: Floats) -> int:
    """The index of the worst failure; or else of a value that is not assessed; or else of the greatest."""
    return int(np.argmax(np.where(np.isnan(usage), np.nextafter(1, 2), usage)))


def _record_part(
    finding: Finding, elements: Elements, structure: Structure, reason: str, out: Recorder, _: int, row: int
) -> None:
    _record_check(finding, row, elements, structure, reason, out)


def _record_check(
    finding: Finding, row: int, elements: Elements, structure: Structure, reason: str, out: Recorder
) -> None:
    usage, rows, loads = finding.usage[..., row], finding.rows, finding.loads
    index = (*map(int, np.unravel_index(_governing(usage), usage.shape)), row)
    case, x = None, elements.section.x
    if loads:
        case, x = (np.broadcast_to(each, finding.usage.shape).item(index) for each in (loads.case, loads.x))
    part = int(rows.part[row])
    out.check(
        finding.name,
        finding.demand.at(*index),
        finding.capacity.at(*index),
        title=finding.title,
        clause=finding.clause,
        case=case,
        subject=f"{elements.section.name}: {rows.member[row]}",
        where=structure.where(part, (x, *rows.centre[row, 1:])),
        part=structure.part(part),
        doubt=reason,
        advisory=finding.advisory,
    )


def _record_permissible_shear(assessment: Assessment, clause: str, out: Recorder) -> None:
    """Record the smaller of the permissible shears by shear stress and by buckling."""
    section, loads = assessment.elements.section, assessment.elements.loads
    total = np.full((2, loads.x.size), loads.shear_capacity)
    for finding in assessment.findings:
        if finding.shears is not None:
            total = np.minimum(total, finding.shears)
    room = SENSES * total - loads.shear.wave_envelope
    here = int(np.argmin(np.abs(loads.x - section.x)))
    for (name, title), shears in zip(_PERMISSIBLE_SHEAR.items(), room, strict=True):
        if (known := np.isfinite(shears))[here]:
            out.value(name, shears[here], "kN", title=title, clause=clause, subject=section.name)
            out.curve(
                name, loads.x[known], shears[known], "kN", title=title, clause=clause, subject=section.name
            )


def record_tables(assessments: Sequence[Assessment], structure: Structure, out: Recorder) -> None:
    """Every panel and every longitudinal. A check that does not apply to one has 0."""
    tables = (
        ("panels", Text("Hull girder buckling of each panel")),
        ("longitudinals", Text("Hull girder buckling of each longitudinal")),
    )
    for kind, (name, title) in enumerate(tables):
        each = [columns for one in assessments if (columns := _columns(one, kind, structure))]
        if each:
            columns = {heading: np.concatenate([one[heading] for one in each]) for heading in each[0]}
            sizes = {heading: "mm" for one in assessments for heading in one.sizes[kind]}
            out.table(name, columns, {"y": "m", "z": "m", **sizes}, title=title)


def _columns(assessment: Assessment, kind: int, structure: Structure) -> dict[str, Any]:
    rows = (assessment.elements.panels, assessment.elements.stiffeners)[kind]
    if not len(rows):
        return {}
    columns: dict[str, ArrayLike] = {
        "section": rows.section,
        "plate": rows.plate + 1,
        "member": rows.member,
        "name": [str(structure.part(number).name) for number in rows.part.tolist()],
        "y": rows.centre[:, 1],
        "z": rows.centre[:, 2],
        **assessment.sizes[kind],
    }
    for finding in assessment.findings:
        if finding.rows is rows:
            columns[f"{finding.name}_utilisation"] = np.where(finding.applies, finding.worst, 0.0)
    return columns
