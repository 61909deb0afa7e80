"""The still-water moments that all required checks support, and the check that limits each."""

from collections.abc import Iterator

import numpy as np

from hullcheck import Run, Text, Value
from hullcheck.loads import StillWater
from hullcheck.report import Block, Chart, Column, Line, Paragraph, Plot, Table

_SENSES = {"hog": Text("Hogging"), "sag": Text("Sagging")}
_UNIT = "kN·m"
_MOST_NAMES = 8


def blocks(run: Run, still_water: StillWater | None = None) -> Iterator[Block]:
    supported = [each for each in run.values if each.id.startswith("permissible.supported_")]
    if not supported:
        return
    yield Paragraph(
        Text(
            "These are the greatest still-water moments at which every required check below passes, with the "
            "design waves added. Hogging is positive. `results.json` has them along each section's extent."
        )
    )
    yield _least(run, supported)
    yield from _limits_of_meaning(run, supported)
    yield from _beyond_the_limit(run, still_water)
    yield _by_check(run, supported)
    yield from _plot(run, still_water)


def _name(run: Run, value: Value) -> str:
    step = next(each for each in run.steps if each.name == (value.case or "").partition(".")[0])
    return Text("{first}: {second}", first=step.title, second=value.title)


def _moment(value: Value) -> float | str:
    return Text("none") if value.value is None else value.value


def _least(run: Run, supported: list[Value]) -> Table:
    # The engine lists the checks of a section from the one that supports least.
    limiting: dict[tuple[str | None, str], Value] = {}
    for each in supported:
        limiting.setdefault((each.subject, each.id.rpartition("_")[2]), each)
    columns = [
        *(Column(Text("Section")), Column(Text("Bending"))),
        Column(Text("Permissible"), _UNIT, 0),
        *(Column(Text("Limited by")), Column(Text("Clause"))),
    ]
    rows = [
        (section, _SENSES[sense], _moment(each), _name(run, each), each.clause)
        for (section, sense), each in limiting.items()
    ]
    return Table(Text("Permissible still-water moments"), columns, rows)


def _limits_of_meaning(run: Run, supported: list[Value]) -> Iterator[Paragraph]:
    if any(each.value is None for each in supported):
        text = Text("“None” means that the check does not pass even without a still-water moment.")
        yield Paragraph(text, warning=True)
    if any(step.name == "imported_stress" and step.status == "done" for step in run.steps):
        text = Text("Imported stresses keep their own moments, so the checks on them are not among these.")
        yield Paragraph(text, warning=True)
    unsound = {check.step for check in run.checks if check.required and check.status != "pass"}
    unsound |= {step.name for step in run.steps if step.required and step.criterion and step.status != "done"}
    if unsound:
        text = Text(
            "These required steps did not pass: `{steps}`. They may not pass at these moments either, "
            "since not all of their checks depend on the moment.",
            steps=", ".join(sorted(unsound)),
        )
        yield Paragraph(text, warning=True)


def _beyond_the_limit(run: Run, still_water: StillWater | None) -> Iterator[Paragraph]:
    """Explains a ship that passes with a loading condition outside the limit."""
    limits = [each for each in run.curves if each.id.startswith("permissible.moment_")]
    names = [
        condition.name
        for condition in (still_water.conditions if still_water and run.verdict == "pass" else ())
        if any(
            (
                (np.interp(each.x, condition.x, condition.moment) - each.y)
                * (1 if each.id.endswith("hog") else -1)
                > 0
            ).any()
            for each in limits
        )
    ]
    if names:
        text = Text(
            "These loading conditions exceed the permissible moment: {names}. They pass because the checks combine "
            "each condition only with the load cases at a similar draught. The permissible moment is one value for "
            "all draughts. A loading manual that includes these conditions needs separate limits for their draughts.",
            names=", ".join(names[:_MOST_NAMES]) + (", …" if len(names) > _MOST_NAMES else ""),
        )
        yield Paragraph(text, warning=True)


def _by_check(run: Run, supported: list[Value]) -> Table:
    rows: dict[tuple[str | None, str | None], list[float | str | None]] = {}
    for each in supported:
        row = rows.setdefault((each.subject, each.case), [each.subject, _name(run, each), None, None])
        row[2 + each.id.endswith("sag")] = _moment(each)
    columns = [
        Column(Text("Section")),
        Column(Text("Check")),
        *(Column(each, _UNIT, 0) for each in _SENSES.values()),
    ]
    return Table(Text("The still-water moments that each check supports"), columns, list(rows.values()))


def _plot(run: Run, still_water: StillWater | None) -> Iterator[Plot]:
    curves = [each for each in run.curves if each.step == "permissible" and each.x.size > 1]
    if not (curves and still_water):
        return
    loads = still_water.envelope
    x, y = (np.concatenate([np.r_[getattr(each, axis), np.nan] for each in curves]) for axis in "xy")
    lines = [
        Line(
            Text("Envelope"),
            np.r_[loads.x, np.nan, loads.x],
            np.r_[loads.moment_max, np.nan, loads.moment_min],
        ),
        Line(Text("Permissible"), x, y, "limit"),
    ]
    chart = Chart(Column("x", "m"), Column(Text("Bending moment"), _UNIT), lines)
    yield Plot(Text("Still-water moments against those that all required checks support"), [chart])
