"""The report's section on the hull girder."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from hullcheck import MEMBERS, Check, Curve, Plate, Run, Ship, Text
from hullcheck.loads import Envelope, StillWater
from hullcheck.mechanics.sections import GirderStresses, SectionStresses
from hullcheck.report import (
    Block,
    Chart,
    Checks,
    Column,
    Figure,
    Heading,
    Line,
    Paragraph,
    Plot,
    Table,
    Values,
)
from hullcheck_hull_girder._checks import PERMISSIBLE
from hullcheck_hull_girder._drawing import draw_section
from hullcheck_hull_girder._load_effects import BENDING, SHEAR, LoadEffect

_SHIP_LIMITS = {"moment": "permissible.moment_", "shear": "girder_buckling.permissible_shear_"}
"""The curves that take in buckling and the other required checks, and not the stresses alone."""
_MOST_CURVES = 6
_MOST_CHECKS = 12
"""Of one kind at one section. A long list of conditions is cut to its worst."""


def section(
    ship: Ship, run: Run, hull_girder: GirderStresses, still_water: StillWater | None = None
) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "Each section is treated as a thin-walled beam, under the still-water loads plus the wave loads "
            "of either sign. The permissible stress of each plate and longitudinal follows from its own "
            "steel, with the material factor k. The shear stress is calculated from the shear flow."
        )
    )
    if still_water:
        charts = [
            _against_limits(run, still_water, BENDING, Text("Bending moment")),
            _against_limits(run, still_water, SHEAR, Text("Shear force")),
        ]
        yield Plot(Text("Still-water loads against their permissible values"), charts)
        if any(each.id.startswith(_SHIP_LIMITS["moment"]) for each in run.curves):
            yield Paragraph(
                Text(
                    "The permissible moment in this figure is the least that all required checks allow, at any "
                    "draught. The section on permissible still-water moments explains it."
                )
            )
    checks = [check for check in run.checks if check.step == "hull_girder"]
    subjects: dict[str | None, str] = {
        subject: each.name
        for each in ship.sections
        for subject in (each.name, *(f"{each.name}: {member}" for member in MEMBERS))
    }
    if general := [check for check in checks if check.subject not in subjects]:
        yield Checks(Text("Hull girder strength"), general)
    if places := [
        (each.title, each.value) for each in run.values if each.id == "hull_girder.required_section"
    ]:
        yield Table(
            Text("Places that have the section that the rule asks for"),
            [Column(Text("Place")), Column("x", "m", 1)],
            places,
        )
    for built in ship.sections:
        stresses, name = hull_girder.sections[built.name], built.name
        yield Heading(Text("Section {name}, at x = {x:g} m", name=name, x=built.x))
        caption = Text(
            "Section {name}: plate numbers and steels, and the distribution of shear stress", name=name
        )
        yield Figure(caption, partial(draw_section, stresses), height=74)
        if stresses.section != built:
            yield Paragraph(Text("The thicknesses, properties and stresses below are on net scantlings."))
        yield _scantlings(stresses)
        yield _sums(stresses)
        values = [
            each
            for each in run.values
            if each.step == "hull_girder" and (each.subject, each.case) == (name, None)
            if not each.id.startswith("hull_girder.permissible_")
        ]
        yield Values(Text("Section {name}: properties", name=name), values)
        yield from _plate_stresses(run, stresses)
        yield from _checks(name, [check for check in checks if subjects.get(check.subject) == name])
    yield from _sequences(run, still_water)
    yield from _deflections(run)


def _against_limits(run: Run, still_water: StillWater, effect: LoadEffect, title: str) -> Chart:
    cases: dict[str, Envelope] = dict(still_water.cases)
    if len(cases) > _MOST_CURVES:
        cases = {Text("Envelope"): still_water.envelope}
    lines = []
    for name, loads in cases.items():
        upper, lower = effect.bounds(loads)
        x, y = np.r_[loads.x, np.nan, loads.x], np.r_[upper, np.nan, lower]
        lines.append(Line(name, loads.x, upper) if np.array_equal(upper, lower) else Line(name, x, y))
    limits = [each for each in run.curves if each.id.startswith(_SHIP_LIMITS[effect.load])]
    lines += _limit_lines(limits, Text("Permissible"), Text("Permissible at a section"))
    if effect.load == "shear":
        rest = [
            each
            for each in run.curves
            if each.id.removeprefix("hull_girder.") in PERMISSIBLE["shear"]
            and all(each.subject != limit.subject for limit in limits)
        ]
        lines += _limit_lines(
            rest, Text("Limit without buckling"), Text("Limit at a section, without buckling")
        )
    return Chart(Column("x", "m"), Column(title, effect.unit), lines)


def _limit_lines(limits: Sequence[Curve], along: str, at_section: str) -> Iterator[Line]:
    if stretches := [curve for curve in limits if curve.x.size > 1]:
        x = np.concatenate([np.r_[curve.x, np.nan] for curve in stretches])
        y = np.concatenate([np.r_[curve.y, np.nan] for curve in stretches])
        yield Line(along, x, y, "limit")
    if points := [(curve.x[0], curve.y[0]) for curve in limits if curve.x.size == 1]:
        x, y = np.array(points).T
        yield Line(at_section, x, y, "points")


def _title(plate: Plate) -> str:
    return plate.name or MEMBERS[plate.member]


def _scantlings(stresses: SectionStresses) -> Table:
    columns = [
        Column(Text("No."), decimals=0),
        Column(Text("Plate")),
        Column(Text("From y, z"), "m"),
        Column(Text("To y, z"), "m"),
        Column("t", "mm", 2),
        Column(Text("Steel"), "N/mm²", 0),
        Column(Text("Longitudinals")),
        Column(Text("Line")),
    ]
    rows = [
        (
            number,
            _title(plate),
            "{:g}, {:g}".format(*plate.start),
            "{:g}, {:g}".format(*plate.end) + (f" (R {plate.radius:g})" if plate.radius else ""),
            plate.thickness,
            plate.yield_stress,
            _longitudinals(plate),
            str(plate.origin or ""),
        )
        for number, plate in enumerate(stresses.section.plates, 1)
    ]
    return Table(
        Text("Section {name}: scantlings of the port half", name=stresses.section.name), columns, rows
    )


def _longitudinals(plate: Plate) -> str | None:
    if folds := plate.folds:
        return Text(
            "corrugations {depth:g} mm deep at {angle:g}°, with flanges of {flange:.0f} mm",
            depth=plate.corrugation_depth,
            angle=plate.corrugation_angle,
            flange=1000 * folds.flange,
        )
    if not plate.stiffener:
        return None
    steel = f" ({plate.stiffener_yield_stress:g})" if plate.stiffener_yield_stress else ""
    return f"{len(plate.longitudinals)} × {plate.stiffener}{steel}"


def _sums(stresses: SectionStresses) -> Table:
    whole = stresses.properties
    columns = [
        Column(Text("No."), decimals=0),
        Column(Text("Plate")),
        Column(Text("Plating"), "m²", 4),
        Column(Text("Longitudinals"), "m²", 4),
        Column(Text("First moment"), "m³", 3),
        Column(Text("Second moment"), "m⁴", 3),
        Column(Text("Share of shear"), "%", 1),
    ]
    moments = (whole.plating + whole.stiffening)[:, 1:]
    numbers = np.column_stack(
        [whole.plating[:, 0], whole.stiffening[:, 0], moments, 100 * stresses.flow.share]
    )
    plates = zip(stresses.section.plates, numbers.tolist(), strict=True)
    rows: list[list[float | str | None]] = [
        [number, _title(plate), *row] for number, (plate, row) in enumerate(plates, 1)
    ]
    # A longitudinal's web passes the flow between its plate and its centroid, up or down.
    *sums, in_plating = numbers.sum(axis=0).tolist()
    if abs(100 - in_plating) >= 0.05:
        rows.append([None, Text("Webs of the longitudinals"), *[None] * len(sums), 100 - in_plating])
    rows.append([None, Text("Sum"), *sums, 100.0])
    caption = Text(
        "Section {name}: areas, and their moments about the baseline, both sides", name=stresses.section.name
    )
    return Table(caption, columns, rows)


def _plate_stresses(run: Run, stresses: SectionStresses) -> Iterator[Table]:
    if "hull_girder.plates" not in run.tables:
        return
    table, name = run.tables["hull_girder.plates"].columns, stresses.section.name
    shown = {
        "z": Column("z", "m", 2),
        "bending": Column("σ", "N/mm²", 1),
        "bending_limit": Column("[σ]", "N/mm²", 1),
        "bending_utilisation": Column("σ/[σ]", "", 3),
        "shear": Column("τ", "N/mm²", 1),
        "shear_limit": Column("[τ]", "N/mm²", 1),
        "shear_utilisation": Column("τ/[τ]", "", 3),
    }
    rows: list[list[float | str | None]] = []
    for row in np.flatnonzero(table["section"] == name):
        number, numbers = int(table["plate"][row]), [float(table[column][row]) for column in shown]
        if table["part"][row] == "plating":
            rows.append([number, _title(stresses.section.plates[number - 1]), *numbers, None, None])
        else:
            rows[-1][-2:] = float(table["bending"][row]), float(table["bending_utilisation"][row])
    columns = [Column(Text("No."), decimals=0), Column(Text("Plate")), *shown.values()]
    columns += [Column(Text("Longitudinals, σ"), "N/mm²", 1), Column(Text("Longitudinals, σ/[σ]"), "", 3)]
    yield Table(
        Text("Section {name}: stresses under the greatest loads of all cases", name=name), columns, rows
    )


def _utilisation(check: Check) -> float:
    return np.inf if check.utilisation is None else check.utilisation


def _checks(name: str, checks: list[Check]) -> Iterator[Block]:
    kept: set[Check] = set()
    for kind in {check.id for check in checks}:
        kept.update(sorted((check for check in checks if check.id == kind), key=_utilisation)[-_MOST_CHECKS:])
    if len(kept) < len(checks):
        yield Paragraph(
            Text(
                "The worst {count} checks of each kind are shown; `results.json` has them all.",
                count=_MOST_CHECKS,
            )
        )
    if kept:
        yield Checks(
            Text("Section {name}: checks", name=name),
            sorted(filter(kept.__contains__, checks), key=lambda c: c.id),
        )


def _sequences(run: Run, still_water: StillWater | None) -> Iterator[Block]:
    worst = [value for value in run.values if value.id == "hull_girder.worst_stage"]
    if not (worst and still_water):
        return
    yield Heading(Text("Loading sequences"))
    usage: dict[tuple[str | None, str], float] = {}
    for check in run.checks:
        kind = (check.case, check.id.removesuffix("_along"))
        usage[kind] = max(usage.get(kind, 0.0), _utilisation(check))
    columns = [Column(Text("Stage")), Column(BENDING.title, decimals=3), Column(SHEAR.title, decimals=3)]
    for value in worst:
        yield Paragraph(
            Text(
                "The worst stage of {sequence} is {stage}, with a utilisation of {usage:.3f}.",
                sequence=value.subject,
                stage=value.case,
                usage=value.value,
            )
        )
        stages = [each.name for each in still_water.conditions if each.sequence == value.subject]
        rows = [
            (name, usage.get((name, "hull_girder.bending")), usage.get((name, "hull_girder.shear")))
            for name in stages
        ]
        yield Table(Text("{sequence}: utilisation at each stage", sequence=value.subject), columns, rows)


def _deflections(run: Run) -> Iterator[Block]:
    curves = [curve for curve in run.curves if curve.id == "hull_girder.deflection"]
    if not curves:
        return
    yield Heading(Text("Deflection"))
    yield Paragraph(
        Text(
            "The hull is floated again as a flexible beam until its buoyancy and its deflection agree. The "
            "deflection is measured from the line through the perpendiculars."
        )
    )
    values = [
        each for each in run.values if each.step == "hull_girder" and each.case and each.subject is None
    ]
    yield Values(Text("Deflection and its relief of the still-water moment"), values)
    greatest = sorted(curves, key=lambda curve: -np.abs(curve.y).max())[:_MOST_CURVES]
    lines = [Line(curve.case or "", curve.x, curve.y) for curve in greatest]
    yield Plot(
        Text("Deflection in still water"), [Chart(Column("x", "m"), Column(Text("Deflection"), "mm"), lines)]
    )
