"""Solves each distinct pressure and two unit end moments, and adds them up to the load cases."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from attrs import frozen

from hullcheck import Floats, Recorder, Text
from hullcheck.mechanics import fe
from hullcheck.pressures import DesignPressures
from hullcheck.stresses import GirderMoments, Stresses
from hullcheck.structure import Structure
from hullcheck_hold_model import _analysis as analysis
from hullcheck_hold_model import _loading as loading
from hullcheck_hold_model._cases import LoadCase
from hullcheck_hold_model._holds import Holds
from hullcheck_hold_model._mesh.hold import Mesh
from hullcheck_hold_model._openings import web_openings
from hullcheck_hold_model._result import HoldModel

CaseSet: TypeAlias = tuple[Sequence[LoadCase], DesignPressures]


@frozen(eq=False)
class _Loaded:
    """Load cases with their rows among the distinct pressures, and those pressures' moment at mid-hold."""

    cases: Sequence[LoadCase]
    rows: list[int]
    local: Floats

    @property
    def target(self) -> Floats:
        return np.array([case.target for case in self.cases])

    @property
    def shortfall(self) -> Floats:
        return loading.shortfalls(self.cases, self.local, np.sign(self.target))

    @property
    def end_moments(self) -> Floats:
        return loading.end_moments(self.cases, self.shortfall)

    def solution(self, basis: fe.Solution) -> fe.Solution:
        shares = np.hstack([np.eye(len(basis.names) - 2)[self.rows], self.end_moments])
        return analysis.superposed(basis, [case.name for case in self.cases], shares)


def solve(
    structure: Structure,
    holds: Holds,
    mesh: Mesh,
    model: fe.Model,
    design: CaseSet,
    others: Mapping[str, CaseSet],
    by_halves: bool,
    memory_limit: float,
    out: Recorder,
) -> tuple[HoldModel, dict[str, Stresses]]:
    """The model in the design cases, and its stresses in each of the other sets of cases."""
    skeleton = model.skeleton()
    quality = out.kept(fe.require_connected, skeleton)
    sets = [design, *others.values()]
    labels, pressure, rows = _distinct_pressures(holds, mesh, model, sets)
    local = loading.local_moments(model, out.kept(loading.nodal_forces, skeleton, pressure), holds.middle)
    loaded, *alternatives = (
        _Loaded(cases, own, local[own]) for (cases, _), own in zip(sets, rows, strict=True)
    )
    basis = fe.solve(
        model,
        analysis.with_unit_moments(model, labels, pressure),
        by_halves=by_halves,
        memory_limit=memory_limit,
        keep=out.kept,
    )
    cases, names = loaded.cases, [case.name for case in loaded.cases]
    common = {
        "source": Text("hold_model"),
        "cases": names,
        "nodes": mesh.nodes,
        "at_sea": [case.name for case in cases if case.case.at_sea],
        "structure": structure,
        "openings": tuple(web_openings(structure, holds, mesh)),
    }

    def stresses(each: _Loaded, solution: fe.Solution) -> dict[str, Any]:
        plates = analysis.plate_results(mesh, solution, pressure[each.rows])
        return {**common, "plates": plates, "bars": analysis.bar_results(mesh, solution)}

    under = {
        loads: Stresses(**stresses(each, each.solution(basis)))
        for loads, each in zip(others, alternatives, strict=True)
    }
    solution = loaded.solution(basis)
    reached = analysis.moment_in_elements(mesh, model, solution, holds.middle)
    result = HoldModel(
        **stresses(loaded, solution),
        girder=_girder_moments(holds, mesh, loaded, basis, reached),
        holds=holds,
        mesh=mesh,
        quality=quality,
        model=model,
        loads=analysis.with_end_moments(model, names, pressure[loaded.rows], loaded.end_moments),
        solution=solution,
        load_cases=tuple(cases),
        by_halves=by_halves,
        end_moments=loaded.end_moments,
        shortfall=loaded.shortfall,
        reached=reached,
    )
    return result, under


def _distinct_pressures(
    holds: Holds, mesh: Mesh, model: fe.Model, sets: Sequence[CaseSet]
) -> tuple[list[str], Floats, list[list[int]]]:
    """A name for each distinct pressure, those pressures, and the row of each case of each set."""
    centres = fe.shell_geometry(model)[0]
    labels: list[str] = []
    distinct: list[Floats] = []
    rows = []
    for number, (cases, pressures) in enumerate(sets):
        row_of: dict[str, int] = {}
        for case in (each for each in cases if each.case.name not in row_of):
            own = loading.net_pressure(mesh, holds, centres, pressures, case)
            row = next((row for row, each in enumerate(distinct) if np.array_equal(each, own)), len(distinct))
            row_of[case.case.name] = row
            if row == len(distinct):
                distinct.append(own)
                labels.append(f"{case.name} ({number})" if number else case.name)
        rows.append([row_of[case.case.name] for case in cases])
    return labels, np.array(distinct), rows


def _girder_moments(
    holds: Holds, mesh: Mesh, loaded: _Loaded, basis: fe.Solution, reached: Floats
) -> GirderMoments:
    cases = loaded.cases
    unit = analysis.superposed(basis, ["unit moment"], np.r_[np.zeros(len(basis.names) - 2), 1, 1][None])
    sense = np.array([case.sense for case in cases], float)
    # A case with no moment of its own sense would get that sense's shortfall together with one.
    carried = loaded.target + loaded.shortfall - loading.shortfalls(cases, loaded.local, sense)
    carried = np.where([bool(case.case.end_moments) for case in cases], reached, carried)
    loadings = list(dict.fromkeys(case.case.name for case in cases))
    return GirderMoments(
        x=holds.ends,
        sense=sense,
        still_water=carried - [case.greatest_wave for case in cases],
        loading=np.array([loadings.index(case.case.name) for case in cases]),
        plates=analysis.plate_results(mesh, unit).stress[0],
        bars=analysis.bar_results(mesh, unit).axial[0],
    )
