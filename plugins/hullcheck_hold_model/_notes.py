"""The assumptions and warnings that the report lists."""

import numpy as np

from hullcheck import Recorder, Section, Ship, Text
from hullcheck.structure import Structure
from hullcheck_hold_model._holds import MIDDLE
from hullcheck_hold_model._inputs import Rules, Settings
from hullcheck_hold_model._mesh.corrugations import CorrugatedBulkhead
from hullcheck_hold_model._result import HoldModel


def note_assumptions(
    result: HoldModel, ship: Ship, structure: Structure, settings: Settings, rules: Rules, out: Recorder
) -> None:
    clauses = rules.clauses
    if settings.cases:
        out.warn(Text("The ship file's load cases replace those of the edition."), clauses.cases)
    else:
        out.assume(
            Text(
                "The tank patterns are ours: the guideline's diagrams were not available. "
                "[[hold_model.case]] replaces them."
            ),
            clauses.cases,
        )
    if any(not case.case.end_moments and case.case.still_water_moment is None for case in result.load_cases):
        out.assume(
            Text(
                "Each case is checked hogging and sagging. Ms is the extreme in that sense within the model, of the "
                "conditions at a similar draught and of the design still-water loads. It is zero only where none bends "
                "the ship that way. A case's `bending` and `still_water_moment` override this."
            ),
            clauses.still_water,
        )
    if result.shortfall.any():
        out.assume(
            Text(
                "Where Ms + Mw − Mr gives less than Ms + Mw at mid-hold, the end moments are increased. "
                "A case's `end_moments` overrides it."
            ),
            clauses.correction,
        )
    out.assume(
        Text(
            "The centreline nodes of both end sections are held sideways, which table 6.1 does not specify."
        ),
        clauses.supports,
    )
    if not result.holds.ends[0] <= ship.amidships <= result.holds.ends[1]:
        out.warn(
            Text("The model does not include amidships. `hold_model.tank` chooses its middle hold."),
            clauses.mesh,
        )
    _note_structure(result, structure.section, rules, out)


def _note_structure(result: HoldModel, section: Section, rules: Rules, out: Recorder) -> None:
    holds, mesh, clause = result.holds, result.mesh, rules.clauses.mesh
    out.assume(
        Text("All three holds have the section {name}, and the same web frames.", name=section.name), clause
    )
    out.assume(
        Text(
            "Without `stiffener_spacing`, the stiffeners of webs and bulkheads stand on the mesh lines, "
            "a longitudinal's spacing apart. The drawing of the web frame and the bulkhead shows them."
        ),
        clause,
    )
    if not mesh.symmetric:
        out.assume(
            Text(
                "The two sides of the ship differ, so the whole breadth is solved. A case with an M is the mirror "
                "image of the one without. The drawings show the port side."
            ),
            clause,
        )
    if any(space.tank is None for space in holds.spaces):
        out.assume(
            Text("Where a hold has no ballast [[tank]], its whole double hull is taken as one."),
            rules.clauses.cases,
        )
    bays = 1 + np.ptp(np.searchsorted(mesh.frames, holds.bounds[1:3]))
    spacing = 1000 * holds.lengths[MIDDLE] / bays
    if abs(spacing - (section.frame_spacing or 0)) > 1:
        out.warn(
            Text(
                "The web frames are modelled {spacing:.0f} mm apart, to divide the hold evenly.",
                spacing=spacing,
            ),
            clause,
        )
    if result.structure and (wall := result.structure.corrugated_wall):
        breadths = wall.flanges(holds.three[MIDDLE])
        out.assume(
            Text(
                "The longitudinal bulkhead's flanges are {least:.0f} to {greatest:.0f} mm wide, so that each web frame "
                "meets the middle of one. It is a flat plate for {flat:.2f} m at each transverse bulkhead.",
                least=breadths.min(),
                greatest=breadths.max(),
                flat=np.ptp(wall.flat),
            ),
            clause,
        )
    if isinstance(mesh.bulkhead, CorrugatedBulkhead):
        flanges = " / ".join(
            dict.fromkeys(
                ", ".join(map(str, each.flanges))
                for each in mesh.bulkheads
                if isinstance(each, CorrugatedBulkhead)
            )
        )
        out.assume(
            Text(
                "The corrugations' flanges are {flanges} mm wide, to fit each tank evenly.", flanges=flanges
            ),
            clause,
        )
