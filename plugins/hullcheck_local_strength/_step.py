"""The step `local_strength`."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from attrs import frozen

from hullcheck import MissingInput, Recorder, Ship, Steel, Text
from hullcheck.loads import StillWater, WaveLoads
from hullcheck.pressures import DesignPressures
from hullcheck.structure import Structure
from hullcheck_local_strength._inputs import Rules
from hullcheck_local_strength._loads import Loads
from hullcheck_local_strength._permissible import record_supported_moments
from hullcheck_local_strength._requirements import Requirement, of_plating, of_stiffeners

TITLES = {
    "plating": Text("Plating under the design pressure"),
    "stiffener": Text("Stiffeners in bending under the design pressure"),
    "stiffener_shear": Text("Stiffeners in shear under the design pressure"),
}


@frozen(eq=False)
class Finding:
    """The most loaded row and face of one part, in one check."""

    requirement: Requirement
    row: int
    face: int

    @property
    def utilisation(self) -> float:
        return float(self.requirement.utilisation[self.row, self.face])

    @property
    def part(self) -> int:
        return int(self.requirement.rows.part[self.row])

    @property
    def member(self) -> str:
        return str(self.requirement.rows.member[self.row])

    @property
    def load(self) -> str:
        """The tank's name; or "sea", also on the deck."""
        return str(self.requirement.rows.tank[self.row, self.face]) or "sea"

    @property
    def figures(self) -> tuple[float, float, float]:
        """The pressure, what is required, and what is offered."""
        each, at = self.requirement, (self.row, self.face)
        return (
            float(each.pressure.value[at]),
            float(each.required.value[at]),
            float(each.offered.value[self.row, 0]),
        )


@frozen(eq=False)
class LocalStrength:
    """For each check, a finding for every part that carries a pressure, the worst first."""

    findings: dict[str, list[Finding]]


def local_strength(
    ship: Ship,
    structure: Structure,
    rules: Rules,
    steel: Steel,
    out: Recorder,
    design_loads: DesignPressures,
    still_water: StillWater,
    wave_loads: WaveLoads,
) -> LocalStrength:
    """Every plate and stiffener that carries the pressure of the sea or of a tank."""
    if not ship.sections:
        raise MissingInput(Text("Add the midship section as a [[section]]."))
    loads = Loads(ship, rules, design_loads, still_water, wave_loads)
    panels, bars = structure.panels, structure.stiffeners
    requirements = [*of_plating(panels, bars, loads, steel), *of_stiffeners(bars, loads)]
    findings = {}
    for check in TITLES:
        own = [each for each in requirements if each.check == check]
        for each in own:
            out.parts(
                check, each.rows.part, each.utilisation.T, partial(_record_part, each, structure, rules)
            )
            record_supported_moments(each, loads, out)
        findings[check] = _worst_of_each_part(own)
        _record_checks(check, findings[check], own, structure, rules, out)
    _record_gaps(structure, rules, out)
    _record_table(findings, structure, out)
    for text in _assumptions(loads, rules):
        out.assume(text, rules.clause)
    return LocalStrength(findings)


def _worst_of_each_part(requirements: Sequence[Requirement]) -> list[Finding]:
    found = []
    for each in requirements:
        usage = np.nan_to_num(each.utilisation, nan=0.0, posinf=np.inf)
        order = np.argsort(-usage.max(axis=1), kind="stable")
        rows = order[np.unique(each.rows.part[order], return_index=True)[1]]
        found += [Finding(each, row, int(usage[row].argmax())) for row in rows.tolist() if usage[row].any()]
    worst: dict[int, Finding] = {}
    for finding in sorted(found, key=lambda each: -each.utilisation):
        worst.setdefault(finding.part, finding)
    return list(worst.values())


def _record_checks(
    check: str,
    findings: Sequence[Finding],
    requirements: Sequence[Requirement],
    structure: Structure,
    rules: Rules,
    out: Recorder,
) -> None:
    """The worst part of each member."""
    unknown = {
        str(member)
        for each in requirements
        for member in each.rows.member[np.isnan(each.utilisation).any(axis=1)]
    }
    doubt = Text(
        "A span or the hull girder's moment is not known. Give `frame_spacing`, and loads along the holds."
    )
    worst = {each.member: each for each in reversed(findings)}
    for member in sorted(unknown - worst.keys()):
        out.not_assessed(check, doubt, title=TITLES[check], clause=rules.clause, subject=member)
    for member, finding in sorted(worst.items()):
        _record_check(finding, doubt if member in unknown else "", structure, rules, out)


def _record_part(
    requirement: Requirement, structure: Structure, rules: Rules, out: Recorder, face: int, row: int
) -> None:
    _record_check(Finding(requirement, row, face), "", structure, rules, out)


def _record_check(finding: Finding, doubt: str, structure: Structure, rules: Rules, out: Recorder) -> None:
    each, at, check = finding.requirement, (finding.row, finding.face), finding.requirement.check
    entry: dict[str, Any] = {
        "title": TITLES[check],
        "clause": rules.clause,
        "case": finding.load,
        "subject": finding.member,
        "where": structure.where(finding.part, each.rows.centre[finding.row]),
        "part": structure.part(finding.part),
    }
    if np.isinf(finding.utilisation):
        out.fail(check, Text("The hull girder's stress leaves no strength for the pressure."), **entry)
    else:
        out.check(
            check,
            each.required.at(*at),
            each.offered.at(*at),
            doubt=doubt,
            **entry,
        )


def _record_gaps(structure: Structure, rules: Rules, out: Recorder) -> None:
    reason = ""
    if not (structure.panels.contents == "cargo").any():
        reason = Text(
            "No cargo tank lies at a section, so no cargo pressure was applied. Add the tanks as [[tank]]."
        )
    elif not (structure.panels.stands == "bulkhead").any():
        reason = Text(
            "The transverse bulkheads and the web frames are not described. Add a [structure] table."
        )
    if reason:
        out.not_assessed(
            "boundaries", reason, title=Text("Boundaries of the cargo tanks"), clause=rules.clause
        )


def _record_table(findings: dict[str, list[Finding]], structure: Structure, out: Recorder) -> None:
    rows = [
        (check, structure.part(each.part), each, *each.figures)
        for check, listed in findings.items()
        for each in listed
    ]
    if not rows:
        return
    checks, parts, listed, pressure, required, offered = zip(*rows, strict=True)
    x, y, z = np.transpose([each.requirement.rows.centre[each.row] for each in listed]).round(3)
    columns = {
        "part": [str(part.name) for part in parts],
        "origin": [str(part.origin or "") for part in parts],
        "check": checks,
        "x": x,
        "y": y,
        "z": z,
        "load": [each.load for each in listed],
        "pressure": pressure,
        "required": required,
        "offered": offered,
        "unit": [each.requirement.offered.unit for each in listed],
        "utilisation": [each.utilisation for each in listed],
    }
    units = {"x": "m", "y": "m", "z": "m", "pressure": "kN/m²"}
    out.table("parts", columns, units, title=Text("Every part under the design pressure"))


def _assumptions(loads: Loads, rules: Rules) -> Iterator[str]:
    yield Text(
        "Local strength is checked with the pressure on one face at a time: the sea at the scantling "
        "draught, or a full tank. Each pressure is combined with the greatest hull girder moment of any "
        "loading condition."
    )
    if loads.least_draught > 0:
        yield Text(
            "On the shell, the still-water sea pressure at the least draught, {draught:.2f} m, is "
            "subtracted from a tank's pressure.",
            draught=loads.least_draught,
        )
    yield Text(
        "Stiffeners and corrugations are assumed to be fixed at both ends. Brackets do not shorten their "
        "span."
    )
