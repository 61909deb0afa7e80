"""From loaded panels to their usage, as columns."""

from collections.abc import Mapping, Sequence

import numpy as np
from attrs import frozen

from hullcheck import Floats, Steel, Text
from hullcheck.panels import CapacityProvider, StiffenedPanels
from hullcheck_formulas.s35.capacity import modes
from hullcheck_formulas.s35.stiffener import well_proportioned
from hullcheck_panel_ultimate import _capacities as capacities
from hullcheck_panel_ultimate._capacities import Capacity, PressureLimit
from hullcheck_panel_ultimate._formulas import (
    Interaction,
    interact,
    paik_thayamballi,
    slendernesses,
    usage,
    with_refit,
)
from hullcheck_panel_ultimate._inputs import Rules
from hullcheck_panel_ultimate._loaded import Flags, LoadedPanels

_OVERRATED = Text(
    "Under this much pressure, UR S35 can overrate it by more than its margin. "
    "Analyse it with `panel_collapse`, or give `ultimate_x` and `ultimate_y`."
)


@frozen(kw_only=True, eq=False)
class Assessment:
    """Scantlings and stresses are net.

    Where a panel `fails_under_pressure` alone, its `usage` is infinite. Its `utilisation` is then that under
    the pressure, and always above 1.
    """

    loaded: LoadedPanels
    panels: StiffenedPanels
    stress_x: Floats
    stress_y: Floats
    column: Floats
    plate: Floats
    capacity_x: Capacity
    capacity_y: Capacity
    sources: tuple[str, ...]
    limit: PressureLimit
    fails_under_pressure: Flags
    interaction: Interaction
    plate_rule: Floats
    s35_usage: Floats
    paik: Floats
    usage: Floats
    pressure_usage: Floats
    utilisation: Floats
    doubts: Mapping[str, Flags]


def assess(
    loaded: LoadedPanels,
    deduction: Floats,
    rules: Rules,
    steel: Steel,
    providers: Sequence[CapacityProvider] = (),
    *,
    refit: bool = False,
) -> Assessment:
    """The forces stay as they are when corrosion thins a panel, so its stresses rise."""
    panels = loaded.panels.corroded(deduction)
    stress_x = np.maximum(loaded.compression_x, 0) * loaded.panels.area / panels.area
    stress_y = np.maximum(loaded.compression_y, 0) * loaded.panels.thickness / panels.thickness
    column, plate = slendernesses(panels, steel)

    along, across = (
        capacities.prefer(capacities.given(panels, own), capacities.prefer(offered, default))
        for own, offered, default in zip(
            (loaded.given_x, loaded.given_y),
            capacities.provided(panels, providers),
            capacities.closed_form(panels, rules.s35, steel),
            strict=True,
        )
    )
    by_s35 = np.minimum(along.source, across.source) < capacities.GIVEN
    limit = capacities.pressure_limit(panels, rules.s35, steel)
    no_strength = np.minimum(along.with_pressure, across.with_pressure) == 0
    with np.errstate(divide="ignore", invalid="ignore"):
        ratios = (stress_x / along.with_pressure, stress_y / across.with_pressure)
        s35_usage = 1 / modes(panels, stress_x, stress_y, rules.s35, steel).least
    interaction = interact(rules, ratios, column, plate, panels.pressure)
    if refit:
        interaction = with_refit(interaction, rules, ratios, column, plate, panels.pressure)
    pressure_usage = np.abs(panels.pressure) / limit.pressure
    fails_under_pressure = no_strength | (by_s35 & (pressure_usage > 1))
    kept = 1 - rules.pressure_loss * np.minimum(pressure_usage, 1)
    with np.errstate(divide="ignore", invalid="ignore"):
        lowest_capacity_usage = usage(
            stress_x / _lowest_capacity(along, kept),
            stress_y / _lowest_capacity(across, kept),
            *interaction.deciding,
        )
    unknown = np.isnan(interaction.usage + panels.pressure) & ~fails_under_pressure
    return Assessment(
        loaded=loaded,
        panels=panels,
        stress_x=stress_x,
        stress_y=stress_y,
        column=column,
        plate=plate,
        capacity_x=along,
        capacity_y=across,
        sources=capacities.source_names(providers),
        limit=limit,
        fails_under_pressure=fails_under_pressure,
        interaction=interaction,
        usage=np.where(fails_under_pressure, np.inf, interaction.usage),
        pressure_usage=pressure_usage,
        utilisation=np.where(
            fails_under_pressure, np.fmax(pressure_usage, np.nextafter(1, 2)), interaction.usage
        ),
        plate_rule=usage(*ratios, *rules.plate_rule),
        s35_usage=s35_usage,
        paik=paik_thayamballi(rules.paik, column, plate) * panels.yield_stress,
        doubts={
            **loaded.doubts,
            **_doubts(panels, by_s35 & (stress_x + stress_y > 0), rules),
            _OVERRATED: (lowest_capacity_usage > 1) & (interaction.usage <= 1),
            Text("A stress, its pressure or a capacity is not a number."): unknown,
        },
    )


def _lowest_capacity(capacity: Capacity, kept: Floats) -> Floats:
    """UR S35 takes no strength from the plate for pressure, nor from a stiffener at its supports."""
    lowered = np.minimum(capacity.with_pressure, kept * capacity.no_pressure)
    return np.where(capacity.source < capacities.GIVEN, lowered, capacity.with_pressure)


def _doubts(panels: StiffenedPanels, by_s35: Flags, rules: Rules) -> dict[str, Flags]:
    """`by_s35` marks the compressed panels whose capacity is the closed form's."""
    return {
        Text("The thickness deduction leaves nothing of the plate, the web or the flange."): np.isnan(
            panels.area
        ),
        Text("UR S35 needs the stiffeners along the longer side, but the length is below the breadth."): (
            by_s35 & (panels.length < panels.breadth)
        ),
        Text("The web is too slender, or the flange too narrow, for UR S35 section 2."): (
            by_s35 & ~well_proportioned(panels, rules.s35.proportions)
        ),
    }
