"""The stiffened panels of a finite element model."""

from collections.abc import Iterator

import attrs
import numpy as np

from hullcheck import InputError, Profile, Recorder, Ship, Text
from hullcheck.panels import StiffenedPanels
from hullcheck.stresses import MeshPanels, Stresses, find_panels
from hullcheck_formulas.s35.gradient import edge_ratio
from hullcheck_panel_ultimate._inputs import Rules, Settings
from hullcheck_panel_ultimate._loaded import NO_PRESSURE, LoadedPanels


def _profiles(found: MeshPanels) -> dict[str, Profile]:
    """Those of the mesh's designations that can be read."""
    profiles = {}
    for name in np.unique(found.stiffener).tolist():
        try:
            profiles[name] = Profile.parse(name)
        except InputError:
            continue
    return profiles


def mesh_panels(
    ship: Ship, stresses: Stresses, origin: str, settings: Settings, rules: Rules, out: Recorder
) -> Iterator[LoadedPanels]:
    if stresses.nodes is None or not len(stresses.plates):
        return
    found = find_panels(stresses)
    profiles = _profiles(found)
    wanted = found.stiffened & ~np.isin(found.member, settings.left_out)
    if count := int(np.sum(found.stiffened & ~wanted)):
        left_out = Text(
            "{origin}: {count} stiffened panels are not checked, because `panel_ultimate.left_out` lists "
            "their members.",
            origin=origin,
            count=count,
        )
        out.assume(left_out)
    known = wanted & np.isin(found.stiffener, list(profiles))
    if unknown := int(np.sum(wanted & ~known)):
        out.not_assessed(
            "profiles",
            Text("The model does not give the stiffener's profile of {count} panels.", count=unknown),
            title=Text("Stiffened panels of unknown profile"),
            clause=rules.paper,
            subject=origin,
        )
    if not known.any():
        return
    panels = StiffenedPanels.of(
        [profiles[name] for name in found.stiffener[known]],
        length=found.length[known],
        breadth=found.breadth[known],
        thickness=found.thickness[known],
        yield_stress=found.yield_stress[known],
        sniped=np.isin(found.member[known], settings.sniped),
    )
    if found.pressure is not None:
        pressures = [found.pressure]
    else:
        pressures = [np.full(found.shear.shape, each) for each in settings.pressures]
    # Rows run through the panels of each case, and then again for a pressure on the other side.
    side, case, among_known = np.indices((len(pressures), len(stresses.cases), len(panels))).reshape(3, -1)
    row = np.flatnonzero(known)[among_known]
    row_of_panel = np.full((len(pressures), len(stresses.cases), len(found) + 1), -1)
    row_of_panel[side, case, row] = np.arange(len(row))
    yield LoadedPanels(
        origin=origin,
        panels=attrs.evolve(panels.take(among_known), pressure=np.array(pressures)[side, case, row]),
        name=found.ids.astype(str)[row],
        member=found.member[row],
        stiffener=found.stiffener[row],
        case=np.array(stresses.cases)[case],
        structure=stresses.structure,
        part=found.part[row],
        centre=found.centre[row],
        model=stresses,
        below_deck=(ship.particulars.depth or np.nan) - found.top[row],
        compression_x=found.compression_x.max(axis=2)[case, row],
        compression_y=found.compression_y.max(axis=2)[case, row],
        ratio_x=edge_ratio(found.compression_x)[case, row],
        ratio_y=edge_ratio(found.compression_y)[case, row],
        shear=found.shear[case, row],
        pressure_source="panel_ultimate.pressure" if found.pressure is None else Text("the model's loads"),
        row_of_plate={stresses.source: row_of_panel[..., found.of_plate]},
        doubts={
            Text("Part of its edge is not supported."): found.free_edge[row],
            NO_PRESSURE: np.full(len(row), found.pressure is None and settings.pressure is None),
        },
    )
