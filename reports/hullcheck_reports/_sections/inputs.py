"""The ship as the designer gave it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from hullcheck import Condition, MissingInput, Ship, Tank, Text, Weight
from hullcheck.report import Block, Column, Figure, Heading, Paragraph, Table
from hullcheck_reports._sections import drawings
from hullcheck_reports._typesetting.cells import Figures, Headings, Row, table
from hullcheck_reports._typesetting.numbers import number

MOST_ROWS = 80
MOST_CONDITIONS = 24
_CONDITIONS_ACROSS = 8

_TYPES = {
    "oil_tanker": Text("Oil tanker"),
    "container": Text("Container ship"),
    "bulk_carrier": Text("Bulk carrier"),
    "general_cargo": Text("General cargo ship"),
    "naval": Text("Naval ship"),
    "inland": Text("Inland ship"),
    "other": Text("Other"),
}
_SHAPES = {
    "trapezoid": Text("Trapezoid"),
    "trapezoid-fine": Text("Trapezoid, fine hull"),
    "trapezoid-full": Text("Trapezoid, full hull"),
    "kurdyumov-fine": Text("Kurdyumov, fine hull"),
    "kurdyumov-full": Text("Kurdyumov, full hull"),
    "parabolic": Text("Parabolic"),
    "girth": Text("By girth"),
}


def document(ship: Ship) -> Iterator[Block]:
    if revisions := ship.document.revisions:
        yield Heading(Text("Revision history"), "revisions")
        titles = [Text("Revision"), Text("Date"), Text("Description"), Text("By")]
        yield table("", titles, [[each.name, each.date, each.description, each.by] for each in revisions])
    if listed := ship.document.drawings:
        yield Heading(Text("Drawings used"), "drawings")
        titles = [Text("Drawing number"), Text("Title"), Text("Revision")]
        yield table("", titles, [[each.number, each.title, each.revision] for each in listed])


def blocks(ship: Ship) -> Iterator[Block]:
    yield Heading(Text("Main particulars"))
    yield _particulars(ship)
    yield from _frame_table(ship)
    yield Paragraph(
        Text(
            "x is measured forward from the aft perpendicular, y to port and z up from the baseline. Fr is "
            "the frame number, with a fraction between two frames. The shear force is the integral of "
            "weight minus buoyancy from aft, so a hogging moment is positive. Stresses are positive in "
            "tension, unless they are called compression. g is 9.81 m/s²."
        )
    )
    if ship.hull:
        yield Heading(Text("Lines"))
        caption = Text("Body plan: the after body on the left, the fore body on the right")
        yield Figure(
            caption, partial(drawings.body_plan, ship, ship.hull), drawings.body_plan_height(ship.hull)
        )
    if ship.tanks:
        yield Heading(Text("Tanks"))
        if ship.hull:
            caption = Text("Tanks in profile and in plan, as far as the hull encloses them")
            yield Figure(
                caption,
                partial(drawings.arrangement, ship, ship.hull),
                drawings.arrangement_height(ship.hull),
            )
        twins = _with_twins(ship.tanks)
        yield from _first_rows(_tanks(twins[:MOST_ROWS]), len(twins))
    if ship.weights:
        yield Heading(Text("Weights"))
        weights = _weights(
            Text("Weights in every condition"), [(None, each) for each in ship.weights[:MOST_ROWS]]
        )
        yield from _first_rows(weights, len(ship.weights))
    if loading := list(_loading(ship)):
        yield Heading(Text("Loading conditions"))
        yield from loading


def _first_rows(shown: Table, total: int) -> Iterator[Block]:
    yield shown
    if total > len(shown.rows):
        yield _attached(len(shown.rows), total)


def _attached(shown: int, total: int) -> Paragraph:
    return Paragraph(
        Text(
            "These are the first {shown} of {total}. All are in the attached inputs.",
            shown=shown,
            total=total,
        )
    )


def _particulars(ship: Ship) -> Table:
    given = ship.particulars
    sizes = [
        (Text("Rule length"), "L", given.length, "m"),
        (Text("Length between perpendiculars"), "Lpp", given.lpp, "m"),
        (Text("Moulded breadth"), "B", given.breadth, "m"),
        (Text("Moulded depth"), "D", given.depth, "m"),
        (Text("Scantling draught"), "d", given.draught, "m"),
        (Text("Block coefficient"), "Cb", _block_coefficient(ship), ""),
        (Text("Design speed"), "V", given.speed, "kn"),
        (Text("Density of the water"), "ρ", given.water_density, "t/m³"),
    ]
    rows = [
        [title, symbol, Figures(number(float(size), figures=6)), unit]
        for title, symbol, size, unit in sizes
        if size is not None
    ]
    caption = Text("Main particulars")
    if given.type:
        caption = Text("{what}: {reason}", what=caption, reason=_TYPES[given.type])
    return table(caption, [Text("Quantity"), Text("Symbol"), Text("Value"), Text("Unit")], rows)


def _frame_table(ship: Ship) -> Iterator[Table]:
    if frames := ship.frames:
        starts = [
            min([0.0, *(start - 1 for start, _ in frames.changes)]),
            *(start for start, _ in frames.changes),
        ]
        spacings = [frames.spacing, *(spacing for _, spacing in frames.changes)]
        yield Table(
            Text("Frame spacing"),
            [Column(Text("Forward of frame")), Column("x", "m", 2), Column(Text("Spacing"), "mm", 0)],
            [
                (f"{start:g}", frames.position(start), each)
                for start, each in zip(starts, spacings, strict=True)
            ],
        )


def _block_coefficient(ship: Ship) -> float | None:
    try:
        return round(ship.block_coefficient, 4)
    except MissingInput:
        return None


def _with_twins(tanks: Sequence[Tank]) -> list[list[Tank]]:
    """Each tank, with the one that is its mirror image."""
    groups: dict[object, list[Tank]] = defaultdict(list)
    for tank in tanks:
        y = max(tank.y, (-tank.y[1], -tank.y[0]))
        alike = tank.kind, tank.x, y, tank.z, tank.density, tank.permeability
        is_twin = len(groups[alike]) == 1 and groups[alike][0].y != tank.y
        groups[alike if is_twin or not groups[alike] else tank.name].append(tank)
    return list(groups.values())


def _tanks(twins: Sequence[Sequence[Tank]]) -> Table:
    columns: Headings = [
        Text("Tank"),
        Text("Liquid"),
        *(Column(title, "m", 2) for axis in "xyz" for title in _ends(axis)),
        Column(Text("Density"), "t/m³", 3),
        Column(Text("Permeability"), decimals=3),
    ]
    rows: list[Row] = []
    for tank, *others in twins:
        names = ", ".join(each.name for each in (tank, *others))
        rows.append(
            [names, drawings.KINDS[tank.kind], *tank.x, *tank.y, *tank.z, tank.density, tank.permeability]
        )
    caption = Text("Bounds of the tanks")
    if any(len(each) > 1 for each in twins):
        caption = Text("Bounds of the tanks. The second tank in a row is the mirror image of the first.")
    return table(caption, columns, rows)


def _ends(axis: str) -> tuple[str, str]:
    return Text("{axis} from", axis=axis), Text("{axis} to", axis=axis)


def _weights(caption: str, weights: Sequence[tuple[str | None, Weight]]) -> Table:
    columns: Headings = [
        *(Text("Condition"), Text("Weight item"), Column(Text("Mass"), "t", 1)),
        *(Column(title, "m", 2) for title in (*_ends("x"), Text("LCG"), Text("VCG"))),
        Text("Distribution"),
    ]
    rows = [
        [condition, each.name, each.mass, each.start, each.end, each.lcg, each.vcg, _SHAPES[each.shape]]
        for condition, each in weights
    ]
    return table(caption, columns, rows)


def _loading(ship: Ship) -> Iterator[Block]:
    conditions = ship.conditions[:MOST_CONDITIONS]
    for start in range(0, len(conditions), _CONDITIONS_ACROSS):
        shown = conditions[start : start + _CONDITIONS_ACROSS]
        alike = defaultdict(list)
        for tank in ship.tanks:
            alike[tuple(_fill(each, tank.name) for each in shown)].append(tank.name)
        if filled := [[", ".join(names), *fills] for fills, names in alike.items() if any(fills)]:
            caption = Text("Filling of the tanks, by share of volume or by mass; the others are empty")
            columns = [Column(title) for title in (Text("Tank"), *(each.name for each in shown))]
            yield from _first_rows(Table(caption, columns, filled[:MOST_ROWS]), len(filled))
    if own := [(condition.name, weight) for condition in conditions for weight in condition.weights]:
        yield from _first_rows(_weights(Text("Weights of single conditions"), own[:MOST_ROWS]), len(own))
    if len(ship.conditions) > MOST_CONDITIONS:
        yield _attached(MOST_CONDITIONS, len(ship.conditions))


def _fill(condition: Condition, tank: str) -> Figures | None:
    if condition.fill.get(tank):
        amount = f"{number(100.0 * condition.fill[tank])}%"
    elif condition.fill_mass.get(tank):
        amount = f"{number(condition.fill_mass[tank], 1)} t"
    else:
        return None
    density = f", {number(condition.density[tank], 3)} t/m³" if tank in condition.density else ""
    return Figures(amount + density)
