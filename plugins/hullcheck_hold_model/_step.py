"""The step: mesh, load, solve."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from attrs import evolve

from hullcheck import InputError, MissingInput, OutOfRange, Recorder, Ship, Steel, Text
from hullcheck.loads import StillWater, WaveLoads
from hullcheck.mechanics import fe, sections
from hullcheck.pressures import DesignPressures
from hullcheck.stresses import Plates, Stresses
from hullcheck.structure import Structure
from hullcheck_hold_model import _analysis as analysis
from hullcheck_hold_model._cases import CaseMaker, LoadCase
from hullcheck_hold_model._exports import offer_files
from hullcheck_hold_model._girder_loads import record_girder_loads
from hullcheck_hold_model._holds import Holds
from hullcheck_hold_model._inputs import Arrangement, Case, Rules, Settings
from hullcheck_hold_model._mesh.cells import Cells
from hullcheck_hold_model._mesh.hold import Mesh
from hullcheck_hold_model._mesh.plating import Plating
from hullcheck_hold_model._mesh.reuse import kept_by
from hullcheck_hold_model._notes import note_assumptions
from hullcheck_hold_model._record import record
from hullcheck_hold_model._result import HoldModel
from hullcheck_hold_model._solving import solve

_COARSEST = 1.25
"""The greatest element size, in spacings of the longitudinals."""


def hold_model(
    ship: Ship,
    structure: Structure,
    settings: Settings,
    rules: Rules,
    steel: Steel,
    out: Recorder,
    design_loads: DesignPressures,
    still_water: StillWater | None = None,
    wave_loads: WaveLoads | None = None,
) -> HoldModel:
    """Stresses in half a hold, a hold and half a hold (GD05 4.3 and chapters 5 to 7)."""
    if structure.transverse is None:
        raise MissingInput(Text("Add a [{table}] table.", table="structure"))
    section = structure.section
    out.progress("meshing", 0, 2)
    with kept_by(out):
        holds, mesh = _mesh(ship, structure, settings, rules)
    arrangement = _arrangement(holds, settings, rules)
    maker = CaseMaker(
        ship=ship,
        settings=settings,
        rules=rules,
        holds=holds,
        pressures=design_loads,
        still_water=still_water,
        waves=wave_loads,
    )
    chosen: Sequence[Case] = settings.cases or (arrangement.cases if arrangement else ())
    chosen = chosen if mesh.symmetric else _with_mirror_images(chosen)
    cases, others = maker.make(chosen), {}
    for loads, results in out.alternatives().items():
        pressures, waves = results.get("design_loads", design_loads), results.get("wave_loads", wave_loads)
        others[loads] = evolve(maker, pressures=pressures, waves=waves).make(chosen), pressures
    by_halves = bool(
        arrangement and arrangement.half_breadth and mesh.symmetric and not settings.full_breadth
    )
    out.progress("solving", 1, 2)
    try:
        model = analysis.supported_model(mesh, steel, rules, sections.properties(section).neutral_axis)
        result, under = solve(
            structure,
            holds,
            mesh,
            model,
            (cases, design_loads),
            others,
            by_halves,
            settings.memory_limit * 1e9,
            out,
        )
    except fe.ModelError as error:
        raise InputError(str(error), place="hold_model") from None
    with suppress(MissingInput):
        printed = maker.make(arrangement.cases if arrangement else ()) if settings.cases else cases
        result = evolve(result, edition_cases=tuple(printed))
    for loads, stresses in under.items():
        out.alternative(loads, hold_model=stresses)
    record(result, design_loads, rules, out)
    record_girder_loads(result, still_water, wave_loads, rules, out)
    note_assumptions(result, ship, structure, settings, rules, out)
    if settings.cases and arrangement:
        _require_printed_cases(maker, arrangement, cases, out)
    offer_files(result, ship, settings, out)
    return result


def unsolved(ship: Ship, structure: Structure, settings: Settings, rules: Rules) -> Stresses:
    """The model's plates, to look at before it is solved."""
    if structure.transverse is None:
        raise MissingInput(Text("Add a [{table}] table.", table="structure"))
    _, mesh = _mesh(ship, structure, settings, rules)
    count = len(mesh.shell_nodes)
    plates = Plates(
        ids=range(1, count + 1),
        member=mesh.shells.member,
        yield_stress=mesh.shells.yield_stress,
        stress=np.empty((0, count, 3)),
        thickness=mesh.shells.thickness,
        corners=mesh.shell_nodes,
        assessed=mesh.is_assessed(mesh.shells),
        part=mesh.shells.part,
    )
    return Stresses(source=Text("hold_model"), cases=(), plates=plates, nodes=mesh.nodes, structure=structure)


def _with_mirror_images(cases: Sequence[Case]) -> list[Case]:
    """Where the ship's sides differ, either may be the weaker. A mirrored case has an M after its name."""
    images = []
    for case in cases:
        aft, middle, fore = (letters[::-1] for letters in case.tanks)
        image = evolve(case, tanks=(aft, middle, fore))
        if all(evolve(image, name=other.name) != other for other in cases):
            images.append(evolve(image, name=f"{case.name}M"))
    return [*cases, *images]


def _mesh(ship: Ship, structure: Structure, settings: Settings, rules: Rules) -> tuple[Holds, Mesh]:
    section = structure.section
    if section.frame_spacing is None:
        raise MissingInput(Text("Add `frame_spacing` to the section {name}.", name=section.name))
    size, spacing = settings.element_size and settings.element_size / 1000, section.usual_spacing
    if size and spacing and size > _COARSEST * spacing:
        cause = f"is coarser than the longitudinals' spacing of {1000 * spacing:.0f} mm"
        raise InputError(cause, place="hold_model.element_size")
    if structure.corrugated_wall:
        section = structure.corrugated_wall.closing(section)
    holds = Holds.of(ship, structure, Cells.of(Plating.of(section, None, rules.rows)), settings.tank)
    return holds, Mesh.of(structure, Plating.of(section, size, rules.rows), holds, settings.element_limit)


def _arrangement(holds: Holds, settings: Settings, rules: Rules) -> Arrangement | None:
    count = holds.longitudinal_bulkheads
    found = next((each for each in rules.arrangements.values() if each.longitudinal_bulkheads == count), None)
    if not settings.cases and not (found and found.cases):
        raise OutOfRange(
            Text(
                "The edition has no load cases for {count} longitudinal bulkheads. Add [[hold_model.case]] tables.",
                count=count,
            )
        )
    return found


def _require_printed_cases(
    maker: CaseMaker, arrangement: Arrangement, cases: Sequence[LoadCase], out: Recorder
) -> None:
    """The designer may choose the tank patterns, but cannot pass by leaving out a draught or the waves."""
    try:
        missing = maker.unmatched(arrangement.cases, cases)
    except MissingInput as error:
        reason = error.reason
    else:
        if not missing:
            return
        reason = Text(
            "No [[hold_model.case]] has the draught, the waves and the bending of these cases: {names}.",
            names=", ".join(missing),
        )
    out.not_assessed("cases", reason, title=Text("Load cases"), clause=arrangement.clause)
