"""The report's section on the model: items (2), (3) and (5) to (8) of GD05 1.1.5."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from hullcheck import MEMBERS, Run, Text
from hullcheck.report import Block, Column, Figure, Heading, Paragraph, Table, Values, Worked
from hullcheck_hold_model import _drawings as drawings
from hullcheck_hold_model._analysis import FREEDOMS
from hullcheck_hold_model._holds import MIDDLE
from hullcheck_hold_model._inputs import Rules, Settings
from hullcheck_hold_model._mesh.elements import SECTION
from hullcheck_hold_model._record import ENDS
from hullcheck_hold_model._result import HoldModel

_ROUNDING = 1e-9
"""An imbalance below this is the arithmetic's, and is reported as this."""
_SYMBOLS = ("δx", "δy", "δz", "θx", "θy", "θz")
_TABLES = {
    "floor": MEMBERS["floor"],
    "hopper_web": Text("Hopper web"),
    "side_web": Text("Side web"),
    "bulkhead.corrugation.support": Text("Supports of the corrugations"),
    "stool_web": Text("Stool web"),
    "longitudinal_bulkhead": Text("Junction of the bulkheads"),
    "longitudinal_bulkhead.plate": MEMBERS["longitudinal_bulkhead"],
    "transverse": Text("Transverse or vertical web"),
    "cross_tie": Text("Cross-tie"),
    "bracket": Text("Bracket"),
    "transverse.tripping_bracket": Text("Tripping brackets"),
    "swash_bulkhead": Text("Swash bulkhead"),
    "bulkhead.bracket": Text("Stringer bracket"),
    "bulkhead.stool": MEMBERS["stool"],
    "bulkhead.plate": MEMBERS["transverse_bulkhead"],
    "bulkhead.stringer": MEMBERS["bulkhead_stringer"],
    "bulkhead.corrugation.lower_stool": Text("Lower stool"),
    "bulkhead.corrugation.upper_stool": Text("Upper stool"),
}
_CASE = Column(Text("Case"))


def section(run: Run, hold_model: HoldModel, settings: Settings, rules: Rules) -> Iterator[Block]:
    yield from _model(run, hold_model, rules)
    yield from _properties(hold_model)
    yield from _supports(hold_model, rules)
    yield from _loads(hold_model, rules)
    yield from _liquids(run)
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
            "The model runs from x = {aft:.2f} m to {fore:.2f} m: the hold of {tanks}, and half of the hold at each "
            "end ({clause}). Results are assessed from {start:.2f} m to {end:.2f} m, which takes in both bulkheads. "
            "Plating and webs are shells, stiffeners under pressure are eccentric beams, and face plates and web "
            "stiffeners are rods. Thicknesses are as built.",
            aft=holds.ends[0],
            fore=holds.ends[1],
            tanks=", ".join(tank.name for tank in tanks if tank),
            clause=rules.clauses.mesh,
            start=mesh.assessed[0],
            end=mesh.assessed[1],
        )
    )
    yield Figure(
        Text("The mesh of the port half, seen from inside"), partial(drawings.mesh_view, result, False), 105
    )
    yield Values(
        Text("The mesh of the whole breadth"),
        [v for v in run.values if v.id.startswith("hold_model.") and not v.case],
    )
    yield Paragraph(
        Text(
            "The mesh was checked before it was solved. It is one connected piece, no two nodes are in one place, "
            "no node lies on an element that it is not part of, and no element stands twice."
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


def _properties(result: HoldModel) -> Iterator[Block]:
    yield Heading(Text("Thicknesses and stiffeners"), "properties")
    yield Figure(
        Text("The transverse members of the port half. A frame in an end section has half its thickness."),
        partial(drawings.mesh_view, result, True),
        100,
    )
    yield Figure(
        Text("A web frame and a bulkhead. Red lines are stiffeners and face plates."),
        partial(drawings.transverse_planes, result),
        95,
    )
    shells, bars = result.mesh.shells, result.mesh.bars
    assessed, rows = result.plates.assessed, []
    groups = [
        (title, (shells.entry == SECTION) & (shells.member == member), "")
        for member, title in MEMBERS.items()
    ]
    for entry in sorted(set(shells.entry.tolist()) - {SECTION}):
        own = (bars.entry == entry) | np.char.startswith(bars.entry, f"{entry}.stringer")
        groups.append((_title(entry), shells.entry == entry, ", ".join(np.unique(bars.profile[own]))))
    for name, own, profiles in groups:
        if (own := own & assessed).any():
            rows.append(
                (name, _range(shells.thickness[own]), _range(shells.yield_stress[own]), profiles or None)
            )
    columns = (
        Column(Text("Member, or entry of the ship file")),
        Column(Text("Thickness"), "mm"),
        Column(Text("Yield stress"), "N/mm²"),
        Column(Text("Stiffeners and face plates")),
    )
    yield Table(Text("Scantlings as modelled, with the equivalent thickness at openings"), columns, rows)


def _title(entry: str) -> str:
    table, _, rest = entry.partition(" #")
    number, dot, within = rest.partition(".")
    table += dot + within
    return Text("{table}, entry {number}", table=_TABLES[table], number=number) if number else _TABLES[table]


def _range(values: np.ndarray) -> str:
    return " – ".join(dict.fromkeys(f"{round(value, 1):g}" for value in (values.min(), values.max())))


def _supports(result: HoldModel, rules: Rules) -> Iterator[Block]:
    yield Heading(Text("Supports"), "boundary")
    yield Figure(Text("The model from starboard"), partial(drawings.supports, result), 65)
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
    rows = drawings.rows_of(len(drawings.distinct_patterns(result)))
    yield Heading(Text("Load cases"), "loads")
    yield Figure(
        Text(
            "Tank patterns in plan, with the bow to the right, and the middle hold's section with port to the right"
        ),
        partial(drawings.patterns, result),
        min(8 + 46 * rows, 220),
    )
    yield Figure(
        Text("Net pressure on the plating at mid-hold, with each case's greatest"),
        partial(drawings.pressures, result),
        min(34 * rows, 220),
    )
    yield Paragraph(
        Text(
            "Each end carries M = Ms + Mw − Mr + ΔM, hogging positive ({clause}). Mr is the moment of the holds' net "
            "loads Q, and ΔM whatever more mid-hold needs to reach Ms + Mw. The moment reached is summed from the "
            "elements' stresses there. H marks the hogging sense of a case, and S the sagging one. The sense that "
            "adds to the middle hold's own bending may have no mark.",
            clause=rules.clauses.end_moment,
        )
    )
    yield _moments(result)
    yield Paragraph(
        Text(
            "Mid-hold may go beyond its target, since Mr leaves out the sea on deck and the liquid's push on the "
            "bulkheads. That is on the safe side, so the rule's end moment stands. Ms is zero where neither a "
            "condition of a like draught nor a design load bends the ship that way."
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
    yield Table(Text("Reactions at the independent points, the same in both senses"), columns, rows)
    imbalance = max(result.solution.imbalance.max(), _ROUNDING)
    yield Paragraph(
        Text("In every case the reactions balance the loads to within {share:.0e} of them.", share=imbalance)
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
        yield Figure(caption, partial(drawings.deformed, result, row), 90)
    yield Figure(
        Text(
            "The web frame at x = {x:.2f} m in the cases that distort it most, magnified {scale:g} times",
            x=drawings.middle_frame(result),
            scale=drawings.frame_magnification(result),
        ),
        partial(drawings.deformed_frames, result),
        105 if len(result.cases) > 2 else 55,
    )
