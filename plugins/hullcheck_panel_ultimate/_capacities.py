"""σux and σuy of each panel: from the user, or else from a provider, or else by UR S35."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, Steel, Text
from hullcheck.panels import CapacityProvider, StiffenedPanels
from hullcheck_formulas.s35.capacity import modes
from hullcheck_formulas.s35.constants import S35
from hullcheck_formulas.s35.gradient import Gradient, gradient, uniform
from hullcheck_formulas.s35.stiffener import first_yield_pressure
from hullcheck_panel_ultimate._inputs import Rules
from hullcheck_panel_ultimate._mechanisms import hinge_pressure, web_shear_pressure, yield_line_pressure
from hullcheck_panel_ultimate._model_factors import model_factor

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
    """The strength under one uniform compression: with the pressure, without it, and the number of its source.

    `reference` is the mode of UR S35 that the model factor was fitted on, where that is the source.
    """

    with_pressure: Floats
    no_pressure: Floats
    source: NDArray[np.intp]
    reference: Floats
    model_factor: Floats
    gradient_factor: Floats

    @classmethod
    def exact(cls, with_pressure: Floats, no_pressure: Floats, source: int) -> "Capacity":
        """A capacity to which no factor is applied."""
        ones = np.ones(len(with_pressure))
        return cls(with_pressure, no_pressure, np.full(len(ones), source), np.nan * ones, ones, ones)

    @property
    def checked(self) -> Floats:
        """What the greater edge stress is compared with."""
        return self.with_pressure * self.model_factor * self.gradient_factor


class PressureLimit(NamedTuple):
    """The pressure that a panel carries with no compression, and its row of `MECHANISMS`."""

    pressure: Floats
    mechanism: NDArray[np.intp]


def source_names(providers: Sequence[CapacityProvider]) -> tuple[str, ...]:
    return (*S35_SOURCES, Text("the ship file"), *(provider.source for provider in providers))


def without_pressure(panels: StiffenedPanels) -> StiffenedPanels:
    return attrs.evolve(panels, pressure=np.zeros(len(panels)))


def pressure_limit(panels: StiffenedPanels, s35: S35, steel: Steel) -> PressureLimit:
    """UR S35 assumes that other rules size the panel for pressure, so plastic mechanisms are added."""
    limits = np.array(
        [
            hinge_pressure(panels),
            web_shear_pressure(panels),
            yield_line_pressure(panels),
            first_yield_pressure(panels, s35, steel),
        ]
    )
    return PressureLimit(limits.min(axis=0), limits.argmin(axis=0))


def gradient_of(panels: StiffenedPanels, ratios: Floats, rules: Rules, steel: Steel) -> Gradient:
    """`ratios` has a row of ψ for each direction."""
    if rules.gradients is None or (ratios == 1).all():
        return uniform(panels, rules.s35, steel)
    return gradient(panels, ratios[0], ratios[1], rules.gradients, rules.s35, steel)


def _by_s35(panels: StiffenedPanels, axis: int, varying: Gradient, rules: Rules, steel: Steel) -> Capacity:
    """UR S35 can give more strength under a pressure on the plate side. That gain is ignored."""
    stresses = (1 - axis, axis)
    unpressed = np.array(modes(without_pressure(panels), *stresses, rules.s35, steel, varying))
    pressed = np.minimum(modes(panels, *stresses, rules.s35, steel, varying), unpressed)
    strength, reference = pressed.min(axis=0), unpressed[0] if axis else unpressed[1:].min(axis=0)
    factor = ones = np.ones(len(panels))
    if rules.model_factors:
        factor = model_factor(panels, axis, strength, reference, rules.model_factors, steel).value
    return Capacity(strength, unpressed.min(axis=0), pressed.argmin(axis=0), reference, factor, ones)


def closed_form(panels: StiffenedPanels, ratios: Floats, rules: Rules, steel: Steel) -> Iterator[Capacity]:
    """σux and σuy of UR S35, with their factors. `ratios` has a row of ψ for each."""
    even = uniform(panels, rules.s35, steel)
    for axis in (0, 1):
        capacity = _by_s35(panels, axis, even, rules, steel)
        gain = np.ones(len(panels))
        if (rows := (ratios[axis] != 1) & (capacity.checked > 0)).any():
            some = panels.take(rows)
            varying = gradient_of(some, ratios[:, rows], rules, steel)
            gain[rows] = _by_s35(some, axis, varying, rules, steel).checked / capacity.checked[rows]
        yield capacity._replace(gradient_factor=gain)


def chosen(panels: StiffenedPanels, own: Floats | float, offered: Capacity, default: Capacity) -> Capacity:
    """The user's capacity, or else a provider's, or else that of UR S35.

    A provider's capacity gets the same gradient factor as that of UR S35.
    """
    with np.errstate(divide="ignore"):
        gain = np.minimum(default.gradient_factor, panels.yield_stress / offered.with_pressure)
    return _prefer(_given(panels, own), _prefer(offered._replace(gradient_factor=gain), default))


def _provider_strengths(provider: CapacityProvider, panels: StiffenedPanels) -> Floats:
    """σux and σuy as two rows. A negative or non-finite value counts as no answer."""
    strengths = np.array([np.broadcast_to(each, len(panels)) for each in provider.capacities(panels)], float)
    valid = np.isfinite(strengths) & (strengths >= 0)
    return np.where(valid, np.minimum(strengths, panels.yield_stress), np.nan)


def provided(panels: StiffenedPanels, providers: Sequence[CapacityProvider]) -> list[Capacity]:
    """For each direction, the least of the providers' answers, so that their order does not matter."""
    nothing = np.full(len(panels), np.nan)
    best = [Capacity.exact(nothing, nothing, 0)] * 2
    for source, provider in enumerate(providers, start=GIVEN + 1):
        no_pressure = _provider_strengths(provider, without_pressure(panels))
        with_pressure = _provider_strengths(provider, panels)
        with_pressure = np.where(no_pressure < with_pressure, no_pressure, with_pressure)
        for axis in (0, 1):
            offer = Capacity.exact(with_pressure[axis], no_pressure[axis], source)
            best[axis] = _prefer(offer, best[axis], unless=best[axis].with_pressure <= offer.with_pressure)
    return best


def _prefer(first: Capacity, second: Capacity, unless: NDArray[np.bool_] | bool = False) -> Capacity:
    """`first` wherever it has an answer."""
    keep = np.isnan(first.with_pressure) | unless
    return Capacity(*(np.where(keep, old, new) for new, old in zip(first, second, strict=True)))


def _given(panels: StiffenedPanels, strength: Floats | float) -> Capacity:
    """The user's value applies only to the panel's own pressure and edge stresses."""
    with_pressure = np.broadcast_to(strength, len(panels))
    return Capacity.exact(with_pressure, np.where(panels.pressure == 0, with_pressure, np.nan), GIVEN)
