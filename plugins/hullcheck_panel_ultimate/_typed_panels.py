"""The stiffened panels that the ship file lists."""

from collections.abc import Iterator

import numpy as np

from hullcheck import Floats, Recorder, Ship, Text
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas.s35.gradient import edge_ratio
from hullcheck_panel_ultimate._inputs import Settings
from hullcheck_panel_ultimate._loaded import LoadedPanels


def typed_panels(ship: Ship, settings: Settings, out: Recorder) -> Iterator[LoadedPanels]:
    listed = [panel for panel in ship.panels if panel.stiffener]
    if bare := [panel.name for panel in ship.panels if not panel.stiffener]:
        left_out = Text(
            "Panels without a `stiffener` are left out: {count}, such as {name}.",
            count=len(bare),
            name=bare[0],
        )
        out.assume(left_out)
    if not listed:
        return

    def numbers(key: str) -> Floats:
        """None becomes NaN."""
        return np.array([getattr(panel, key) for panel in listed], dtype=float)

    profiles = [panel.stiffener for panel in listed if panel.stiffener]
    columns = {key: numbers(key) for key in ("length", "breadth", "thickness", "yield_stress", "pressure")}
    sniped = [panel.member in settings.sniped for panel in listed]
    above_yield = np.fmax(numbers("ultimate_x"), numbers("ultimate_y")) > columns["yield_stress"]
    yield LoadedPanels(
        origin="",
        panels=StiffenedPanels.of(profiles, sniped=sniped, **columns),
        name=np.array([panel.name for panel in listed]),
        member=np.array([panel.member for panel in listed]),
        stiffener=np.array([profile.name for profile in profiles]),
        case=np.full(len(listed), ""),
        below_deck=np.full(len(listed), np.nan),
        compression_x=np.array([np.max(panel.compression_x) for panel in listed], dtype=float),
        compression_y=np.array([np.max(panel.compression_y) for panel in listed], dtype=float),
        ratio_x=edge_ratio([np.broadcast_to(panel.compression_x, 2) for panel in listed]),
        ratio_y=edge_ratio([np.broadcast_to(panel.compression_y, 2) for panel in listed]),
        shear=numbers("shear"),
        pressure_source="panel.pressure",
        deduction=numbers("thickness_deduction"),
        given_x=numbers("ultimate_x"),
        given_y=numbers("ultimate_y"),
        doubts={Text("The ultimate strength that is given exceeds the yield stress."): above_yield},
    )
