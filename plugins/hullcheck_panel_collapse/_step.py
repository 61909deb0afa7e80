"""The step `panel_collapse`."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from hullcheck import (
    InputError,
    MissingInput,
    MissingTool,
    Panel,
    Quantity,
    Recorder,
    Ship,
    Steel,
    Text,
    suggest,
)
from hullcheck.panels import Corrosion
from hullcheck_panel_collapse._analysis import Analysis, CollapseCapacities, look_up, stops
from hullcheck_panel_collapse._batch import Batch
from hullcheck_panel_collapse._calculix import SolverError, find_solver, solver_version
from hullcheck_panel_collapse._curve import Collapse
from hullcheck_panel_collapse._deck import write_deck
from hullcheck_panel_collapse._formulas import buckling_half_waves
from hullcheck_panel_collapse._inputs import Rules, Settings
from hullcheck_panel_collapse._mesh import build_mesh, count_bricks
from hullcheck_panel_collapse._model import Run
from hullcheck_panel_collapse._plan import NetPanel, plan_runs

LEAST_INTERVALS = 8
"""The least number of intervals across a plate. With half as many, a thin plate comes out 13% too strong."""
MOST_BRICKS = 40_000
"""Seven times the paper's whole model. A larger run is probably a mistake."""

HOW_TO_INSTALL = Text(
    "It needs the CalculiX solver, `ccx`. Install it with `apt install calculix-ccx` on Debian or Ubuntu, or "
    "`conda install -c conda-forge calculix` elsewhere. If it is not on the path, name it in `HULLCHECK_CCX`."
)


def panel_collapse(
    ship: Ship,
    settings: Settings,
    rules: Rules,
    steel: Steel,
    out: Recorder,
    plate_buckling: Corrosion | None = None,
) -> CollapseCapacities:
    subjects = list(_subjects(ship, settings, plate_buckling))
    planned = [
        (place, subject, run)
        for subject in subjects
        for place, run in enumerate(plan_runs(subject, settings, rules, steel))
    ]
    for _, subject, run in planned:
        _require_solvable_size(run, subject.panel.name)
    batch = _batch(out)
    # Every panel gets one ratio before any gets the next, so that a time limit leaves a balanced set.
    queue = [run for _, _, run in sorted(planned, key=lambda each: (each[2].loading.pressure != 0, each[0]))]
    outcomes = batch.run(queue, settings.jobs, settings.time_limit and 60 * settings.time_limit)
    analyses = tuple(Analysis(subject, *outcomes[run], _doubt(run, settings)) for _, subject, run in planned)
    _note_assumptions(settings, rules, out)
    for number, analysis in enumerate(analyses, start=1):
        _record(analysis, rules, out)
        out.file(f"run-{number}.inp", partial(_deck, analysis))
    return CollapseCapacities(
        Text("the collapse analysis"),
        partial(look_up, analyses),
        analyses,
        batch.version,
        stops=partial(stops, analyses),
    )


def _require_solvable_size(run: Run, name: str) -> None:
    if (bricks := count_bricks(run)) > MOST_BRICKS:
        cause = f"its model needs {bricks} bricks, above the limit of {MOST_BRICKS}; choose a coarser 'mesh'"
        raise InputError(cause, place=f"panel '{name}'")


def _doubt(run: Run, settings: Settings) -> str:
    """Why the run's peak may lie above the panel's strength, if it may."""
    aspect, loading = run.specimen.span / run.specimen.spacing, run.loading
    buckles = buckling_half_waves(aspect, loading.share_x, loading.share_y)
    if settings.plate_shape == "paper" and run.imperfections.half_waves != buckles:
        return Text(
            "The plate's initial deflection is not its buckling mode, which can double the calculated "
            "strength."
        )
    if run.density.plate < LEAST_INTERVALS:
        return Text(
            "A mesh of fewer than {least} intervals across the plate overestimates its strength.",
            least=LEAST_INTERVALS,
        )
    return ""


def _deck(analysis: Analysis) -> bytes:
    return write_deck(analysis.run, build_mesh(analysis.run)).encode()


def _batch(out: Recorder) -> Batch:
    solver = find_solver()
    if solver is None:
        raise MissingTool(HOW_TO_INSTALL)
    try:
        return Batch(solver, solver_version(solver), out)
    except SolverError as error:
        raise MissingTool(Text("{error}. {remedy}", error=str(error), remedy=HOW_TO_INSTALL)) from None


def _subjects(ship: Ship, settings: Settings, plate_buckling: Corrosion | None) -> Iterator[NetPanel]:
    panels = {panel.name: panel for panel in ship.panels}
    for name in dict.fromkeys(settings.panels):
        if name not in panels:
            raise InputError(
                f"there is no panel '{name}'; {suggest(name, panels)}", place="panel_collapse.panels"
            )
        panel, place = panels[name], f"panel '{name}'"
        if panel.stiffener is None:
            raise InputError("a collapse analysis needs its 'stiffener'", place=place)
        if max(panel.stiffener.flange_breadth, panel.stiffener.web_thickness) >= panel.breadth / 2:
            raise InputError("its stiffener is too broad for its spacing", place=place)
        subject = NetPanel.of(panel, _deduction(panel, plate_buckling))
        if not (settings.capacities or settings.ratios or any(subject.stress)):
            raise InputError("it has no compression to analyse, and 'capacities' is false", place=place)
        if np.isnan(subject.net.area).any():
            raise InputError(
                "its thickness deduction is not less than the thickness of the plate, web or flange",
                place=place,
            )
        yield subject


def _deduction(panel: Panel, plate_buckling: Corrosion | None) -> float:
    if panel.thickness_deduction is not None:
        return panel.thickness_deduction
    if plate_buckling is None:
        raise MissingInput(Text("Add `thickness_deduction` to the panel {name}.", name=panel.name))
    return float(plate_buckling.deduction(np.array([panel.member]), np.array([np.nan]))[0])


def _note_assumptions(settings: Settings, rules: Rules, out: Recorder) -> None:
    out.assume(
        Text(
            "The collapse model has continuous stiffeners, rigid frames and girders, perfectly plastic steel and "
            "no residual stress. It carries no shear."
        ),
        rules.clause,
    )
    if settings.stiffeners is None:
        out.assume(
            Text(
                "No girder is assumed to support the panel. To change this, set `panel_collapse.stiffeners`."
            ),
            rules.clause,
        )
    if settings.plate_shape == "buckling_mode":
        shape = Text(
            "The plate's initial deflection is its buckling mode under each stress ratio. The paper always "
            "uses the longitudinal mode. To change this, set `panel_collapse.plate_shape`."
        )
        out.assume(shape, rules.clause)


def _record(analysis: Analysis, rules: Rules, out: Recorder) -> None:
    name, stress = analysis.subject.panel.name, analysis.subject.stress
    labels: dict[str, Any] = {"clause": rules.clause, "case": analysis.case, "subject": name}
    title = Text("Compression against the collapse load")
    if analysis.collapse and analysis.collapse.stress_x:
        shortening, load = _load_shortening(analysis, analysis.collapse)
        out.curve(
            "load_shortening",
            shortening,
            load,
            "N/mm²",
            title=Text("Load-shortening curve"),
            x_unit="",
            **labels,
        )
    if analysis.failure:
        out.not_assessed("strength", analysis.failure, title=title, **labels)
        return
    ultimate = (
        out.value("ultimate_x", analysis.ultimate[0], "N/mm²", title=Text("σx at collapse"), **labels),
        out.value("ultimate_y", analysis.ultimate[1], "N/mm²", title=Text("σy at collapse"), **labels),
    )
    if analysis.doubt:
        unused = Text("Runs of {name} are not used as capacities. {doubt}", name=name, doubt=analysis.doubt)
        out.warn(unused, rules.clause)
    if analysis.subject.is_loaded(analysis.run.loading):
        larger = int(np.argmax(stress))
        demand = Quantity(stress[larger], "N/mm²")
        out.check("strength", demand, ultimate[larger], title=title, doubt=analysis.doubt, **labels)


def _load_shortening(analysis: Analysis, collapse: Collapse) -> tuple[list[float], list[float]]:
    """The larger compression, and an equivalent strain at which it does the work of both compressions."""
    share_x, share_y = analysis.ratio
    net = analysis.subject.net
    weights = np.array([share_x, share_y * (net.breadth * net.thickness / net.area).item()])
    strain = weights @ [collapse.strain_x, collapse.strain_y] / weights[int(share_y > share_x)]
    # While the ram rests, round-off alone can move the strain back.
    return np.maximum.accumulate(
        strain
    ).tolist(), collapse.stress_y if share_y > share_x else collapse.stress_x
