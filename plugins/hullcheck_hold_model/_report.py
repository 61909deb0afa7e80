"""The report's section on the model: items (2), (3) and (5) to (8) of GD05 1.1.5."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from hullcheck import MEMBERS, Run, Text
from hullcheck.drawings import thickness_figures
from hullcheck.report import (
    Block,
    Chart,
    Column,
    Figure,
    Heading,
    Line,
    Paragraph,
    Plot,
    Table,
    Values,
    Worked,
)
from hullcheck_hold_model import _drawings as drawings
from hullcheck_hold_model._analysis import FREEDOMS
from hullcheck_hold_model._cases import LoadCase
from hullcheck_hold_model._holds import MIDDLE
from hullcheck_hold_model._inputs import Rules, Settings
from hullcheck_hold_model._mesh.elements import SECTION
from hullcheck_hold_model._record import ENDS
from hullcheck_hold_model._result import HoldModel

_ROUNDING = 1e-9
"""An imbalance below this is the arithmetic's, and is reported as this."""
_SYMBOLS = ("δx", "δy", "δz", "θx", "θy", "θz")
_CASES_TO_A_FIGURE = 12
_CASE = Column(Text("Case"))


def section(run: Run, hold_model: HoldModel, settings: Settings, rules: Rules) -> Iterator[Block]:
    yield from _model(run, hold_model, rules)
    yield from _properties(run, hold_model)
    yield from _supports(run, hold_model, rules)
    yield from _loads(hold_model, rules)
    yield from _liquids(run)
    yield from _girder_loads(run, hold_model)
    yield from _response(run, hold_model)
    yield from _deformation(run, hold_model)
    if settings.export:
        yield Paragraph(
            Text(
                "The folder `hold_model` beside this report has the loaded model and its results, for other "
                "programs. Its elements have the numbers that this report uses, and its units are m and kN."
            )
        )


def _model(run: Run, result: HoldModel, rules: Rules) -> Iterator[Block]:
    holds, mesh = result.holds, result.mesh
    tanks = (holds.spaces[row].tank for row in holds.cargo_spaces(MIDDLE))
    yield Heading(Text("The model"), "model")
    yield Paragraph(
        Text(
            "The model runs from x = {aft:.2f} m to {fore:.2f} m. It has the hold of {tanks}, and half of "
            "the hold at each end ({clause}). Results are assessed from {start:.2f} m to {end:.2f} m, which "
            "includes both bulkheads. Plating and webs are shell elements, stiffeners under pressure are "
            "eccentric beams, and face plates and web stiffeners are rods. Thicknesses are as built.",
            aft=holds.ends[0],
            fore=holds.ends[1],
            tanks=", ".join(tank.name for tank in tanks if tank),
            clause=rules.clauses.mesh,
            start=mesh.assessed[0],
            end=mesh.assessed[1],
        )
    )
    yield Figure(
        Text(
            "The mesh of the port half, seen from the centreline. Any plane bulkhead on the centreline is "
            "left out."
        ),
        partial(drawings.mesh_view, result),
        80,
    )
    yield Values(
        Text("The mesh of the whole breadth"),
        [v for v in run.values if v.id.startswith("hold_model.") and not v.case],
    )
    yield Paragraph(
        Text(
            "The mesh was checked before it was solved. It is one connected piece. It has no duplicate "
            "nodes, no duplicate elements, and no node that lies on an element without being joined to it."
        )
    )
    yield _quality(result)


def _quality(result: HoldModel) -> Table:
    rows = []
    for member, title in MEMBERS.items():
        if (own := result.plates.member == member).any():
            aspect, skew = result.quality.aspect[own], result.quality.skew[own]
            triangles = int((result.mesh.shell_nodes[own, 3] < 0).sum())
            rows.append((title, int(own.sum()), triangles, np.median(aspect), aspect.max(), skew.max()))
    columns = (
        Column(Text("Member")),
        Column(Text("Plate elements")),
        Column(Text("Triangles among them")),
        Column(Text("Median aspect ratio"), decimals=2),
        Column(Text("Greatest aspect ratio"), decimals=2),
        Column(Text("Greatest skew"), "°", 0),
    )
    return Table(Text("The shape of the elements"), columns, rows)


def _properties(run: Run, result: HoldModel) -> Iterator[Block]:
    yield Heading(Text("Thicknesses and stiffeners"), "properties")
    yield from thickness_figures(result, caption=Text("Thicknesses in the model"), frames=run.ship.frames)
    shells, bars = result.mesh.shells, result.mesh.bars
    rows = []
    transverse = result.plates.assessed & (shells.entry != SECTION)
    for entry in np.unique(shells.entry[transverse]).tolist():
        own = transverse & (shells.entry == entry)
        number = int(shells.part[own].min())
        on_it = (bars.entry == entry) | np.char.startswith(bars.entry, f"{entry}.stringer")
        part = run.structure.part(number) if number >= 0 else None
        rows.append(
            (
                _without_bay(part.name) if part else MEMBERS[shells.member[own][0]],
                Text("`{key}`", key=str(part.origin)) if part and part.origin else None,
                _range(shells.thickness[own]),
                _range(shells.yield_stress[own]),
                ", ".join(np.unique(bars.profile[on_it])) or None,
            )
        )
    columns = (
        Column(Text("Part")),
        Column(Text("Line")),
        Column(Text("Thickness"), "mm"),
        Column(Text("Yield stress"), "N/mm²"),
        Column(Text("Stiffeners and face plates")),
    )
    yield Table(
        Text("Transverse structure as modelled, with the reduced thickness at openings"), columns, rows
    )


def _without_bay(name: str) -> str:
    """The name that all the bays of an entry share."""
    return (
        name.arguments["title"]
        if isinstance(name, Text) and name.template.startswith("{title}, bay")
        else name
    )


def _range(values: np.ndarray) -> str:
    return " – ".join(dict.fromkeys(f"{round(value, 1):g}" for value in (values.min(), values.max())))


def _supports(run: Run, result: HoldModel, rules: Rules) -> Iterator[Block]:
    yield Heading(Text("Supports"), "boundary")
    frames = run.ship.frames.number if run.ship.frames else None
    yield Figure(Text("The model from starboard"), partial(drawings.supports, result, frames), 60)
    held, linked = Text("held"), Text("linked")

    def row(title: str, freedoms: tuple[str, ...], word: str, loaded: str = "") -> list[str | None]:
        return [title, *(word if each in freedoms else "M" if each == loaded else None for each in FREEDOMS)]

    rows = [
        row(Text("End sections"), rules.linked, linked),
        row(Text("Their nodes on the centreline"), ("y",), held),
        row(Text("Independent point A"), rules.held_aft, held, "ry"),
        row(Text("Independent point B"), rules.held_fore, held, "ry"),
    ]
    if result.by_halves:
        rows += [
            row(Text("Centre plane, symmetric loads"), ("y", "rx", "rz"), held),
            row(Text("Centre plane, antisymmetric loads"), ("x", "z", "ry"), held),
        ]
        yield Paragraph(
            Text(
                "Each case is split into a symmetric and an antisymmetric part, which are solved on the port "
                "half and added."
            )
        )
    yield Table(
        Text("Boundary conditions ({clause})", clause=rules.clauses.supports),
        [Column(Text("Place")), *map(Column, _SYMBOLS)],
        rows,
    )


def _loads(result: HoldModel, rules: Rules) -> Iterator[Block]:
    yield Heading(Text("Load cases"), "loads")
    distinct = drawings.distinct_patterns(result)
    for start in range(0, len(distinct), _CASES_TO_A_FIGURE):
        cases = distinct[start : start + _CASES_TO_A_FIGURE]
        yield Figure(
            Text(
                "Tank patterns in plan, with the bow to the right, and the middle hold's section with port to the right"
            ),
            partial(drawings.patterns, result, cases),
            10 + 30 * math.ceil(len(cases) / drawings.PATTERNS_ACROSS),
        )
        yield Figure(
            Text("Net pressure on the plating at mid-hold. The greatest is given for each case."),
            partial(drawings.pressures, result, cases),
            26 * math.ceil(len(cases) / drawings.ACROSS),
        )
    yield Paragraph(
        Text(
            "The moment on each end is M = Ms + Mw − Mr + ΔM, with hogging positive ({clause}). Mr is the "
            "moment from the net loads, Qm on the middle hold and Qe on the end holds. ΔM is added where "
            "the moment at mid-hold would otherwise be less than the target, Ms + Mw. The moment reached is "
            "summed from the stresses of the elements at mid-hold. Each case is solved in hogging (H) and "
            "in sagging (S). A case without H or S bends the ship in the same direction as the load on the "
            "middle hold does.",
            clause=rules.clauses.end_moment,
        )
    )
    yield _moments(result)
    yield Paragraph(
        Text(
            "The moment at mid-hold may exceed the target, because Mr leaves out the sea pressure on the "
            "deck and the liquid pressure on the bulkheads. That is on the safe side, so the rule's end "
            "moment is kept. Ms is zero if no loading condition at a similar draught, and no design load, "
            "bends the ship in that direction."
        )
    )
    worst = max(result.load_cases, key=lambda case: abs(case.correction.value) * (not case.case.end_moments))
    if worst.correction.formula:
        yield Worked(
            Text("Correction Mr in {case}", case=worst.name), worst.correction, rules.clauses.correction
        )
    if not all(case.correction.formula for case in result.load_cases):
        yield Paragraph(
            Text("Where the end holds are unequal, Mr is the greatest moment of a simply supported beam.")
        )


def _moments(result: HoldModel) -> Table:
    rows = []
    for row, case in enumerate(result.load_cases):
        parts = [case.still_water, case.wave, case.correction.value, result.shortfall[row]]
        moments = [*parts, result.end_moments[row].mean(), case.target, result.reached[row]]
        cells: list[float | None] = [moment / 1000 for moment in moments]
        if case.case.end_moments:
            cells[:4], cells[5] = [None] * 4, None
        rows.append(
            [case.name, case.line_loads[MIDDLE], (case.line_loads[0] + case.line_loads[2]) / 2, *cells]
        )
    titles = "Ms", "Mw", "Mr", "ΔM", "M", Text("Target"), Text("Reached")
    columns = [
        _CASE,
        Column("Qm", "kN/m", 0),
        Column("Qe", "kN/m", 0),
        *(Column(each, "MN·m", 0) for each in titles),
    ]
    return Table(Text("End moments, and the moment at mid-hold against its target"), columns, rows)


def _liquids(run: Run) -> Iterator[Table]:
    names = ("liquid_density", "tank_depth", "cargo_pressure")
    rows: list[list[float | str | None]] = [
        [
            each.subject,
            each.case,
            *(run.value(f"hold_model.{name}", each.case, each.subject) for name in names),
        ]
        for each in run.values
        if each.id == "hold_model.cargo_pressure"
    ]
    columns = [Column(Text("Tank")), Column(Text("First in case")), Column(Text("Density"), "t/m³", 3)]
    columns += [
        Column(Text("The tank's depth"), "m", 2),
        Column(Text("Pressure at the tank's bottom"), "kN/m²", 1),
    ]
    if rows:
        yield Table(Text("The liquid pressures that the middle hold carries"), columns, rows)


def _girder_loads(run: Run, result: HoldModel) -> Iterator[Block]:
    yield Heading(Text("Moment and shear along the model"))
    x, middle_hold = Column("x", "m"), result.holds.bounds[1:3]

    def line(name: str, case: LoadCase) -> Line:
        curve = run.curve(f"hold_model.{name}", case.name)
        return Line(f"LC{case.case.name}", curve.x, curve.y / 1000)

    charts = []
    for sense, title in ((1, Text("Hogging")), (-1, Text("Sagging"))):
        rows = [row for row, case in enumerate(result.load_cases) if case.sense == sense]
        cases = [result.load_cases[row] for row in rows]
        lines = [line("moment", case) for case in cases]
        targets = sorted({case.target / 1000 for case in cases if not case.case.end_moments})
        if targets:
            lines.append(
                Line(Text("Target"), [*middle_hold, np.nan] * len(targets), np.repeat(targets, 3), "limit")
            )
        middle = [result.holds.middle] * len(rows)
        lines.append(Line(Text("Reached"), middle, result.reached[rows] / 1000, "points"))
        charts += [Chart(x, Column(Text("Bending moment"), "MN·m"), lines, title)] if rows else []
    yield Plot(Text("Bending moment along the model, and the target for mid-hold"), charts, across=2)

    lines = [line("shear", case) for case in drawings.distinct_patterns(result)]
    bounds = [each for each in run.curves if each.id.startswith("hold_model.ship_shear_")]
    lines += [Line(Text("Envelope"), each.x, each.y / 1000, "limit") for each in bounds]
    yield Plot(Text("Shear force along the model"), [Chart(x, Column(Text("Shear force"), "MN"), lines)])
    yield Paragraph(
        Text(
            "The curves follow from the pressures, end moments and reactions of the model. The moment "
            "reached is summed from the stresses of the elements. The rule sets a target for the moment "
            "only, so the shear is not adjusted. The envelope of the ship's shear, still water plus waves, "
            "is drawn for comparison. The section on hull girder strength checks it."
        )
    )


def _response(run: Run, result: HoldModel) -> Iterator[Block]:
    yield Heading(Text("Reactions"), "response")
    rows: list[list[float | str]] = [
        [
            case,
            *(run.value("hold_model.reaction", case, end) for end in ENDS),
            run.value("hold_model.reaction_axial", case),
            *(run.value("hold_model.reaction_torque", case, end) / 1000 for end in ENDS),
        ]
        for case in (each.name for each in drawings.distinct_patterns(result))
    ]
    columns = [
        _CASE,
        *(Column(f"Fz, {point}", "kN", 0) for point in "AB"),
        Column("Fx, A", "kN", 0),
        *(Column(f"Mx, {point}", "MN·m", 0) for point in "AB"),
    ]
    yield Table(
        Text("Reactions at the independent points, which are the same in hogging and in sagging"),
        columns,
        rows,
    )
    imbalance = max(result.solution.imbalance.max(), _ROUNDING)
    yield Paragraph(
        Text(
            "In every case the reactions balance the loads, with a relative error below {share:.0e}.",
            share=imbalance,
        )
    )


def _deformation(run: Run, result: HoldModel) -> Iterator[Block]:
    yield Heading(Text("Deformation"), "deformation")
    whole, local = (
        [run.value(f"hold_model.{name}", case) for case in result.cases]
        for name in ("deflection", "local_deflection")
    )
    yield Table(
        Text("Deflections, positive upwards"),
        [
            _CASE,
            Column(Text("Greatest vertical deflection"), "mm", 1),
            Column(Text("Greatest deflection of the bottom between the sides"), "mm", 1),
        ],
        list(zip(result.cases, whole, local, strict=True)),
    )
    for row in dict.fromkeys([int(np.argmax(whole)), int(np.argmin(whole))]):
        caption = Text(
            "The port half in {case}, with displacements magnified {scale:g} times",
            case=result.cases[row],
            scale=drawings.magnification(result, row),
        )
        yield Figure(caption, partial(drawings.deformed, result, row), 70)
    x = drawings.middle_frame(result)
    yield Figure(
        Text(
            "The web frame at {place} in the cases that distort it most, magnified {scale:g} times",
            place=f"Fr {round(run.ship.frames.number(x), 1):g}" if run.ship.frames else f"x = {x:.2f} m",
            scale=drawings.frame_magnification(result),
        ),
        partial(drawings.deformed_frames, result),
        72 if len(result.cases) > 2 else 45,
    )
