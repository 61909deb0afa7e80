"""Computes the utilisations of loaded panels, as columns."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np
from attrs import frozen

from hullcheck import Floats, Steel, Text
from hullcheck.panels import CapacityProvider, StiffenedPanels
from hullcheck_formulas.s35.capacity import modes
from hullcheck_formulas.s35.plate import tension_usage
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
from hullcheck_panel_ultimate._model_factors import uncalibrated


@frozen(kw_only=True, eq=False)
class Assessment:
    """Scantlings and stresses are net, and tension is negative. `ratios` has a row of ψ for each direction.

    The `usage` is the larger of the interaction's and `rule_usage`, which is the utilisation by UR S35. If a
    capacity comes from another source, `rule_usage` has only that rule's limit for tension. Where a panel
    `fails_under_pressure` alone, its `usage` is infinite. Its `utilisation` is then that under the pressure,
    and always above 1.
    """

    loaded: LoadedPanels
    panels: StiffenedPanels
    stress_x: Floats
    stress_y: Floats
    ratios: Floats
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
    rule_usage: Floats
    paik: Floats
    usage: Floats
    pressure_usage: Floats
    utilisation: Floats
    doubts: Mapping[str, Flags]

    @property
    def doubted(self) -> Flags:
        """The panels that any of the `doubts` applies to."""
        return np.any(list(self.doubts.values()), axis=0)

    def rule_decides(self, rows: int | slice = slice(None)) -> Flags:
        """Whether UR S35 governs.

        The two utilisations are equal under one compression with a model factor of 1.
        """
        stricter = self.rule_usage[rows] > self.interaction.usage[rows] * (1 + 1e-6)
        return np.asarray(stricter & ~self.fails_under_pressure[rows])


def assess(
    loaded: LoadedPanels,
    deduction: Floats,
    rules: Rules,
    steel: Steel,
    providers: Sequence[CapacityProvider] = (),
    *,
    refit: bool = False,
) -> Assessment:
    """The forces do not change when corrosion is deducted, so the stresses rise."""
    panels = loaded.panels.corroded(deduction)
    stress_x = loaded.compression_x * loaded.panels.area / panels.area
    stress_y = loaded.compression_y * loaded.panels.thickness / panels.thickness
    edge_ratios = np.array([np.broadcast_to(each, len(panels)) for each in (loaded.ratio_x, loaded.ratio_y)])
    column, plate = slendernesses(panels, steel)

    along, across = (
        capacities.chosen(panels, *sources)
        for sources in zip(
            (loaded.given_x, loaded.given_y),
            capacities.provided(panels, providers),
            capacities.closed_form(panels, edge_ratios, rules, steel),
            strict=True,
        )
    )
    by_s35 = np.minimum(along.source, across.source) < capacities.GIVEN
    limit = capacities.pressure_limit(panels, rules.s35, steel)
    no_strength = np.minimum(along.with_pressure, across.with_pressure) == 0
    varying = capacities.gradient_of(panels, edge_ratios, rules, steel)
    with np.errstate(divide="ignore", invalid="ignore"):
        ratios = (np.maximum(stress_x, 0) / along.checked, np.maximum(stress_y, 0) / across.checked)
        s35_usage = 1 / modes(panels, stress_x, stress_y, rules.s35, steel, varying).least
    tension = tension_usage(along=stress_x, across=stress_y, yield_stress=panels.yield_stress).value
    replaced = np.maximum(along.source, across.source) >= capacities.GIVEN
    rule_usage = np.where(replaced, rules.s35.safety_factor * tension, s35_usage)
    interaction = interact(rules, ratios, column, plate, panels.pressure)
    if refit:
        interaction = with_refit(interaction, rules, ratios, column, plate, panels.pressure)
    checked = np.maximum(interaction.usage, rule_usage)
    pressure_usage = np.abs(panels.pressure) / limit.pressure
    fails_under_pressure = no_strength | (by_s35 & (pressure_usage > 1))
    both, exponents = (along, across), interaction.deciding
    spared = [
        np.where(each.source < capacities.GIVEN, 1 - rules.pressure_loss * pressure_usage, 1) for each in both
    ]
    reached = _reached(panels, both, exponents, providers)
    unknown = np.isnan(checked + panels.pressure) & ~fails_under_pressure
    return Assessment(
        loaded=loaded,
        panels=panels,
        stress_x=stress_x,
        stress_y=stress_y,
        ratios=edge_ratios,
        column=column,
        plate=plate,
        capacity_x=along,
        capacity_y=across,
        sources=capacities.source_names(providers),
        limit=limit,
        fails_under_pressure=fails_under_pressure,
        interaction=interaction,
        usage=np.where(fails_under_pressure, np.inf, checked),
        pressure_usage=pressure_usage,
        utilisation=np.where(fails_under_pressure, np.fmax(pressure_usage, np.nextafter(1, 2)), checked),
        plate_rule=usage(*ratios, *rules.plate_rule),
        s35_usage=s35_usage,
        rule_usage=rule_usage,
        paik=paik_thayamballi(rules.paik, column, plate) * panels.yield_stress,
        doubts={
            **loaded.doubts,
            **_doubts(panels, by_s35 & (np.maximum(stress_x, stress_y) > 0), rules, steel),
            Text("Its collapse analysis stopped below this load, so the capacity is not confirmed."): (
                _fails_on(reached, ratios, exponents) | (reached == 0).all(axis=0)
            ),
            Text("It has less margin than the edition's `pressure_loss` requires under this pressure."): (
                _fails_on(np.array(spared), ratios, exponents) & (checked <= 1)
            ),
            Text("A stress, its pressure or a capacity is not a number."): unknown,
        },
    )


def _reached(
    panels: StiffenedPanels,
    both: tuple[Capacity, Capacity],
    exponents: tuple[Floats, Floats],
    providers: Sequence[CapacityProvider],
) -> Floats:
    """The share of each capacity that the providers' stopped analyses reached; 1 where none stopped below it.

    An analysis counts in the directions that it loaded, or in both if it stopped before any compression.
    """
    shares = np.ones((2, len(panels)))
    strengths = np.array([each.with_pressure * each.model_factor for each in both])
    for provider, asked in product(providers, (panels, capacities.without_pressure(panels))):
        for stop in provider.stops(asked):
            stresses = np.array([np.broadcast_to(each, len(panels)) for each in stop], float)
            with np.errstate(divide="ignore", invalid="ignore"):
                share = usage(stresses[0] / strengths[0], stresses[1] / strengths[1], *exponents)
            shares = np.where((stresses > 0) | (share == 0), np.fmin(shares, share), shares)
    return np.where([each.source == capacities.GIVEN for each in both], 1.0, shares)


def _fails_on(shares: Floats, ratios: tuple[Floats, Floats], exponents: tuple[Floats, Floats]) -> Flags:
    """Whether a panel would fail on these shares of its capacities, where either is below 1."""
    if not (lowered := (shares[0] < 1) | (shares[1] < 1)).any():
        return np.zeros(len(lowered), bool)
    with np.errstate(divide="ignore", invalid="ignore"):
        along, across = np.where(np.greater(ratios, 0), ratios / np.maximum(shares, 0), 0)
    return np.asarray(lowered & (usage(along, across, *exponents) > 1))


def _doubts(panels: StiffenedPanels, by_s35: Flags, rules: Rules, steel: Steel) -> dict[str, Flags]:
    """`by_s35` marks the compressed panels whose capacity is the closed form's."""
    return {
        Text(
            "The thickness deduction is not less than the thickness of the plate, the web or the flange."
        ): np.isnan(panels.area),
        Text("UR S35 needs the stiffeners along the longer side, but the length is less than the breadth."): (
            by_s35 & (panels.length < panels.breadth)
        ),
        Text("The web is too slender, or the flange too narrow, for UR S35 section 2."): (
            by_s35 & ~well_proportioned(panels, rules.s35.proportions)
        ),
        **{
            reason: by_s35 & rows for reason, rows in uncalibrated(panels, rules.model_factors, steel).items()
        },
    }
