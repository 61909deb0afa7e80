"""The report's section on plate buckling."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullcheck import MEMBERS, Check, Floats, Run, Text
from hullcheck.drawings import utilisation_figures
from hullcheck.report import Block, Checks, Column, Figure, Heading, Paragraph, Say, Table, Worked
from hullcheck.structure import Part
from hullcheck_plate_buckling._assessment import Assessment, Batch
from hullcheck_plate_buckling._formulas import STRESS
from hullcheck_plate_buckling._inputs import Rules, Settings
from hullcheck_plate_buckling._notes import REMEDY
from hullcheck_plate_buckling._step import PlateBuckling

if TYPE_CHECKING:
    import matplotlib.figure

_MOST_ROWS, _MOST_REMEDIES, _TO_A_FIGURE, _CASES_OF_A_MEMBER = 200, 30, 6, 3

Place = tuple[int, int]
"""A case and a panel."""

_SIMPLIFIED = Text(
    "Panels are checked by method 2. The stresses are increased to allow for the deduction tr from "
    "the thickness t. They are compared with the critical stresses, which are corrected for "
    "plasticity. The attained buckling factor is λ = 1/η. The utilisation is the required factor "
    "divided by λ. Here x is along a panel's longer side, and compression is positive."
)
_EIGENVALUE = Text(
    "Panels are checked by method 1: a finite element eigenvalue analysis of the simply supported plate, at its "
    "thickness t less the deduction tr, under the forces on its full thickness. The attained factor λ = 1/η is the "
    "eigenvalue times the boundary coefficient. x runs along a panel's longer side, and compression is positive."
)


def section(run: Run, settings: Settings, rules: Rules, plate_buckling: PlateBuckling) -> Iterator[Block]:
    yield Paragraph(_EIGENVALUE if settings.method == "eigenvalue" else _SIMPLIFIED)
    titles = {step.name: step.title for step in run.steps}
    for assessment in plate_buckling.assessments:
        batch = assessment.batch
        if batch.model:
            yield Heading(
                Text("Panels: {model}", model=titles.get(batch.model.source, batch.model.source)),
                name="results",
            )
            text = Text(
                "The stiffeners and primary members divide the plating into {count} panels.",
                count=len(batch.names),
            )
            yield Paragraph(text)
        else:
            yield Heading(Text("Typed panels"), name="results")
        yield from _checks(run, batch)
        places = _governing(assessment)
        yield from _panel_tables(assessment, places, settings)
        yield from _beside_openings(run, batch)
        yield from _exclusions(assessment)
        yield from _figures(run, assessment, places)
        yield from _remedies(assessment, rules)


def _checks(run: Run, batch: Batch) -> Iterator[Block]:
    """The worst check of each subject, and the critical stresses behind the worst of all."""
    own = [check for check in run.checks if check.id == "plate_buckling.factor" and check.case in batch.cases]
    worst: dict[str | None, Check] = {}
    for check in sorted(
        own, key=lambda check: (check.status != "fail", check.status == "pass", -(check.utilisation or 0))
    ):
        worst.setdefault(check.subject, check)
    shown = list(worst.values())[:_MOST_ROWS]
    yield Checks(Text("Buckling checks"), shown)
    for value in run.values:
        if (
            value.working
            and value.step == "plate_buckling"
            and (value.case, value.subject) == (shown[0].case, shown[0].subject)
        ):
            yield Worked(value.title, value.working, value.clause)


def _beside_openings(run: Run, batch: Batch) -> Iterator[Block]:
    if batch.found and batch.found.openings:
        yield Paragraph(
            Text(
                "Beside an opening, the plate on each side is a strip with one free edge. It is checked under its "
                "compression along the web and the web's shear. Each opening is shown at its worst place and case."
            )
        )
        own = [check for check in run.checks if check.id == "plate_buckling.opening"]
        yield Checks(Text("Buckling beside openings"), own)


def _governing(assessment: Assessment) -> list[Place]:
    """The worst panel of each subject in each case, in its worse sense. The worst comes first."""
    ranked = np.nan_to_num(assessment.utilisation, nan=-1.0)
    model, places = assessment.batch.model, []
    for rows in filter(None, assessment.governing().values()):
        cases = np.arange(len(rows))
        if model:
            cases = model.worse_sense(ranked[cases, rows][:, None])[:, 0]
        places += [(case, rows[case]) for case in cases.tolist()]
    return sorted(places, key=lambda place: -ranked[place])


def _listed(assessment: Assessment, places: list[Place]) -> list[Place]:
    """In a mesh: the worst cases of each member, the worst member of each case, and all that do not pass."""
    model = assessment.batch.model
    if not model:
        return places
    of_member: Counter[str] = Counter()
    of_loading: Counter[int] = Counter()
    listed = []
    for case, row in places:
        member, loading = assessment.batch.member[row], model.girder.loading[case] if model.girder else case
        of_member[member] += 1
        of_loading[loading] += 1
        if (
            of_member[member] <= _CASES_OF_A_MEMBER
            or of_loading[loading] == 1
            or not assessment.passing[case, row]
        ):
            listed.append((case, row))
    return listed


def _name(batch: Batch, row: int) -> tuple[str, str]:
    """A panel's name; and its member or, in a mesh, its part and position, with the part's line in the ship file."""
    name, place = str(batch.names[row]), MEMBERS.get(batch.member[row], str(batch.member[row]))
    if not (batch.model and batch.found):
        return name, place
    centre = batch.found.centre[row]
    if not (batch.model.structure and (part := _part(batch, row))):
        return name, Text("{member}; {position}", member=place, position=batch.model.where(int(name), centre))
    place = batch.model.structure.where(int(batch.found.part[row]), centre)
    return name, Text("{place}, `{line}`", place=place, line=str(part.origin)) if part.origin else place


def _part(batch: Batch, row: int) -> Part | None:
    if batch.model and batch.model.structure and batch.found and batch.found.part[row] >= 0:
        return batch.model.structure.parts[batch.found.part[row]]
    return None


def _as_built(batch: Batch, row: int, proposed: float) -> tuple[float, float]:
    """The thickness on the drawing, and one that adds at least as much to the model as `proposed` does."""
    modelled, part = batch.panels.thickness[row], _part(batch, row)
    if not (part and part.thickness) or np.isclose(part.thickness, modelled):
        return modelled, proposed
    more = (proposed - modelled) * max(part.thickness / modelled, 1)
    return part.thickness, np.ceil(2 * (part.thickness + more)) / 2


def _numbers(*values: float | Floats) -> list[float | None]:
    return [float(value) if np.isfinite(value) else None for value in values]


def _edges(stress: Floats) -> str:
    return " / ".join(
        dict.fromkeys(f"{round(value)}".replace("-", "−") for value in stress if np.isfinite(value))
    )


def _panel_tables(assessment: Assessment, places: list[Place], settings: Settings) -> Iterator[Block]:
    batch, panels = assessment.batch, assessment.batch.panels
    shown = _listed(assessment, places)[:_MOST_ROWS]
    shown.sort(key=lambda place: batch.member[place[1]] if batch.model else place)
    # Sizes are given for each typed panel; in a mesh, for each member's worst and for those that fail.
    worst = {batch.member[row]: row for _, row in reversed(places)}
    detailed = {
        *worst.values(),
        *(row for case, row in shown if not batch.model or assessment.failing[case, row]),
    }
    sizes = (panels.length, panels.breadth, panels.thickness, panels.deduction, panels.yield_stress)
    yield Table(
        Text("Sizes and coefficients of the governing panels"),
        [Column(Text("Panel")), Column(Text("Member"))]
        + [Column(symbol, "mm", places) for symbol, places in (("l", 0), ("s", 0), ("t", 1), ("tr", 1))]
        + [Column(Text("Yield stress"), STRESS, 0), Column("C1", "", 1), Column("C2", "", 1)]
        + [Column(Text("Required λ"), decimals=1)],
        [
            (
                *_name(batch, row),
                *_numbers(*(each[row] for each in (*sizes, panels.c1, panels.c2, panels.safety_factor))),
            )
            for row in dict.fromkeys(row for _, row in shown if row in detailed)
        ],
    )
    by_elements = settings.method == "eigenvalue"
    if by_elements:
        strength = [Column(Text("Elements")), Column(Text("By method 2"), decimals=3)]
    else:
        strength = [Column(symbol, STRESS, 0) for symbol in ("σxcr", "σycr", "τcr")]
    yield Table(
        Text("Stresses of the governing panels, on the thickness as built"),
        [Column(Text("Panel")), Column(Text("Member")), *([Column(Text("Case"))] if batch.model else [])]
        + [Column(symbol, STRESS, 0) for symbol in ("σx", "σy", "τ")]
        + [*strength, Column("λ", decimals=2), Column(Text("Utilisation"), decimals=3)],
        [_stress_row(assessment, place, by_elements) for place in shown],
    )
    if len(places) > len(shown) and batch.model:
        yield Paragraph(
            Text(
                "The table has {shown} of the {count} pairs of a member and a load case: the worst {cases} cases of "
                "each member, the worst member of each case, and the failures. All are in `results.json`.",
                shown=len(shown),
                count=len(places),
                cases=_CASES_OF_A_MEMBER,
            )
        )
    elif len(places) > len(shown):
        yield Paragraph(Text("These are the worst {shown} of {count}.", shown=len(shown), count=len(places)))


def _stress_row(assessment: Assessment, place: Place, by_elements: bool) -> list[str | float | None]:
    batch, usage = assessment.batch, assessment.utilisation[place]
    panel = batch.panels.take(*place)
    row: list[str | float | None] = [
        *_name(batch, place[1]),
        *([batch.cases[place[0]]] if batch.model else []),
    ]
    row += [_edges(panel.compression_x), _edges(panel.compression_y), *_numbers(abs(panel.shear))]
    if by_elements:
        mesh = (
            "{} × {}".format(*assessment.modes[place].elements) if assessment.exact[place] else Text("bound")
        )
        row += [mesh, *_numbers(assessment.by_formula[place])]
    else:
        row += _numbers(
            *(np.broadcast_to(each, batch.panels.shear.shape)[place] for each in assessment.strength.critical)
        )
    return row + _numbers(panel.safety_factor / usage if usage else np.inf, usage)


def _exclusions(assessment: Assessment) -> Iterator[Block]:
    batch = assessment.batch
    rows = [
        (", ".join(map(str, batch.names[rows])), each.reason, *_numbers(assessment.by_formula[:, rows].max()))
        for each, rows in batch.exclusions
    ]
    if rows:
        columns = [Column(Text("Panel")), Column(Text("Reason")), Column(Text("By method 2"), decimals=3)]
        yield Table(Text("Panels left out by the designer"), columns, rows)


def _remedies(assessment: Assessment, rules: Rules) -> Iterator[Block]:
    batch = assessment.batch
    failing = np.flatnonzero(assessment.failing.any(axis=0))
    if not len(failing):
        return
    yield Heading(Text("Proposed changes"), name="remedies")
    # The case that needs the most, and of those the one that comes nearest to failing still.
    need = np.nan_to_num(assessment.proposed[:, failing] + assessment.then[:, failing] / 4)
    usage = np.where(assessment.failing, assessment.utilisation, 0)[:, failing].max(axis=0)
    rows = []
    for index in np.argsort(-usage, kind="stable")[:_MOST_REMEDIES]:
        row, case = failing[index], need[:, index].argmax()
        thicknesses = _as_built(batch, row, assessment.proposed[case, row])
        rows.append((*_name(batch, row), *_numbers(usage[index], *thicknesses, assessment.then[case, row])))
    caption = Text(
        "What would pass: the worst {shown} of {count} failing panels ({clause})",
        shown=len(rows),
        count=len(failing),
        clause=rules.remedy_clause,
    )
    names = [Column(Text("Panel")), Column(Text("Member")), Column(Text("Utilisation"), decimals=3)]
    sizes = [Column(Text("As built"), "mm", 1), Column(Text("Proposed"), "mm", 1)]
    yield Table(caption, [*names, *sizes, Column(Text("Utilisation then"), decimals=3)], rows)
    yield Paragraph(REMEDY)


def _figures(run: Run, assessment: Assessment, places: list[Place]) -> Iterator[Block]:
    batch = assessment.batch
    analysed = [place for place in places if place in assessment.modes and assessment.modes[place].mode.any()]
    if analysed := analysed[:_TO_A_FIGURE]:
        caption = Text("Buckling modes of the governing panels")
        yield Figure(
            caption, partial(_draw_modes, assessment, analysed), height=28 * ((len(analysed) + 1) // 2)
        )
    if batch.model and batch.found and len(batch.names):
        yield Heading(Text("Utilisation, member by member"))
        yield from utilisation_figures(
            batch.model,
            assessment.on_plates(),
            caption=Text("Buckling utilisation of each member in its governing case"),
            cases=[case or "" for case in batch.cases],
            frames=run.ship.frames,
            panels=batch.found.of_plate,
        )


def _draw_modes(
    assessment: Assessment, places: list[Place], figure: "matplotlib.figure.Figure", say: Say
) -> None:
    batch = assessment.batch
    for number, place in enumerate(places, 1):
        axes = figure.add_subplot((len(places) + 1) // 2, min(len(places), 2), number)
        result, (case, row) = assessment.modes[place], place
        x = np.linspace(0, batch.panels.length[row], result.mode.shape[0])
        y = np.linspace(0, batch.panels.breadth[row], result.mode.shape[1])
        levels = np.linspace(-1.001, 1.001, 13)
        axes.contourf(x, y, result.mode.T, levels, cmap="RdBu_r")
        # Dashes tell the two senses of deflection apart in black and white.
        axes.contour(x, y, result.mode.T, np.delete(levels, 6), colors="black", linewidths=0.3)
        name = ", ".join(filter(None, (str(batch.names[row]), batch.cases[case])))
        axes.set_title(f"{name}: λe = {result.factor:.3f}", parse_math=False)
        axes.set(xlabel="x (mm)", ylabel="y (mm)", aspect="equal")
        axes.grid(False)
