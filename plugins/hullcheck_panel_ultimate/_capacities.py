"""σux and σuy of each panel: the user's, else a provider's, else those of UR S35."""

from collections.abc import Sequence
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, Steel, Text
from hullcheck.panels import CapacityProvider, StiffenedPanels
from hullcheck_formulas.s35.capacity import modes
from hullcheck_formulas.s35.constants import S35
from hullcheck_formulas.s35.stiffener import first_yield_pressure
from hullcheck_panel_ultimate._mechanisms import hinge_pressure, web_shear_pressure, yield_line_pressure

S35_SOURCES = (
    Text("UR S35, plate"),
    Text("UR S35, stiffener-induced"),
    Text("UR S35, plate-induced"),
    Text("UR S35, overall"),
)
GIVEN = len(S35_SOURCES)
"""The number of the ship file among the sources. The providers follow it."""

MECHANISMS = (
    Text("plastic hinges in the stiffener"),
    Text("shear yield of the web"),
    Text("yield lines in the plate"),
    Text("first yield at midspan"),
)


class Capacity(NamedTuple):
    """The strength in one direction: under the pressure, without it, and the number of its source."""

    with_pressure: Floats
    no_pressure: Floats
    source: NDArray[np.intp]


class PressureLimit(NamedTuple):
    """The pressure that a panel carries with no compression, and its row of `MECHANISMS`."""

    pressure: Floats
    mechanism: NDArray[np.intp]


def source_names(providers: Sequence[CapacityProvider]) -> tuple[str, ...]:
    return (*S35_SOURCES, Text("the ship file"), *(provider.source for provider in providers))


def without_pressure(panels: StiffenedPanels) -> StiffenedPanels:
    return attrs.evolve(panels, pressure=np.zeros(len(panels)))


def pressure_limit(panels: StiffenedPanels, s35: S35, steel: Steel) -> PressureLimit:
    """UR S35 takes it that other rules have sized the panel for pressure, so mechanisms are added to it."""
    limits = np.array(
        [
            hinge_pressure(panels),
            web_shear_pressure(panels),
            yield_line_pressure(panels),
            first_yield_pressure(panels, s35, steel),
        ]
    )
    return PressureLimit(limits.min(axis=0), limits.argmin(axis=0))


def closed_form(panels: StiffenedPanels, s35: S35, steel: Steel) -> tuple[Capacity, Capacity]:
    """UR S35 can gain strength from a pressure on the plate side, so the gain is not taken."""

    def direction(x: float, y: float) -> Capacity:
        no_pressure = np.array(modes(without_pressure(panels), x, y, s35, steel))
        with_pressure = np.minimum(modes(panels, x, y, s35, steel), no_pressure)
        return Capacity(with_pressure.min(axis=0), no_pressure.min(axis=0), with_pressure.argmin(axis=0))

    return direction(1, 0), direction(0, 1)


def _provider_strengths(provider: CapacityProvider, panels: StiffenedPanels) -> Floats:
    """σux and σuy as two rows. What no steel panel can have counts as no answer."""
    strengths = np.array([np.broadcast_to(each, len(panels)) for each in provider.capacities(panels)], float)
    valid = np.isfinite(strengths) & (strengths >= 0)
    return np.where(valid, np.minimum(strengths, panels.yield_stress), np.nan)


def provided(panels: StiffenedPanels, providers: Sequence[CapacityProvider]) -> list[Capacity]:
    """For each direction, the least of the providers' answers, so that their order does not matter."""
    nothing = np.full(len(panels), np.nan)
    best = [Capacity(nothing, nothing, np.zeros(len(panels), np.intp))] * 2
    for source, provider in enumerate(providers, start=GIVEN + 1):
        no_pressure = _provider_strengths(provider, without_pressure(panels))
        with_pressure = _provider_strengths(provider, panels)
        with_pressure = np.where(no_pressure < with_pressure, no_pressure, with_pressure)
        for axis in (0, 1):
            offer = Capacity(with_pressure[axis], no_pressure[axis], np.full(len(panels), source))
            best[axis] = prefer(offer, best[axis], unless=best[axis].with_pressure <= offer.with_pressure)
    return best


def prefer(first: Capacity, second: Capacity, unless: NDArray[np.bool_] | bool = False) -> Capacity:
    """`first` wherever it has an answer."""
    keep = np.isnan(first.with_pressure) | unless
    return Capacity(*(np.where(keep, old, new) for new, old in zip(first, second, strict=True)))


def given(panels: StiffenedPanels, strength: Floats | float) -> Capacity:
    """The user's value is for the panel's own pressure, and says nothing of another."""
    with_pressure = np.broadcast_to(strength, len(panels))
    return Capacity(
        with_pressure, np.where(panels.pressure == 0, with_pressure, np.nan), np.full(len(panels), GIVEN)
    )
