"""The long-term wave pressure on the hull (GD05 2.3.2), as a function of position."""

from collections.abc import Sequence

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck_direct_wave._hydro.arrays import Complexes, Floats
from hullcheck_direct_wave._hydro.lateral import Roll
from hullcheck_direct_wave._hydro.ship import StripShip
from hullcheck_direct_wave._long_term import long_term
from hullcheck_direct_wave._seas import Climate

_SAME_DRAUGHT = 0.02


def long_term_pressure(
    model: StripShip, speed: float, roll: Roll, climate: Climate, probability: float
) -> Floats:
    """Amplitudes [strip, panel] in kN/m². All headings are equally likely, so the two sides are alike."""
    port, starboard = model.pressures(speed, roll)
    # The port side in waves from port has the same pressure as the starboard side in waves from starboard.
    all_round = np.concatenate([port, starboard[:, -2:0:-1]], axis=1)
    headings = np.append(model.waves.headings, 360 - model.waves.headings[-2:0:-1])
    variances = climate.variances(model.waves.frequencies, headings, all_round)
    return long_term(climate.scatter, variances, probability)


@frozen(eq=False)
class PressureField:
    """One condition's amplitudes [strip, node], at nodes y + iz with z from the waterline."""

    draught: float
    x: Floats
    waterline: Floats
    nodes: Complexes
    amplitudes: Floats

    @classmethod
    def on_strips(
        cls, draught: float, x: Floats, waterline: Floats, nodes: Complexes, on_panels: Floats
    ) -> "PressureField":
        """From the amplitudes at the panels' middles. Dry strips are left out."""
        wet = nodes.real.any(axis=1)
        nodes, on_panels = nodes[wet], on_panels[wet]
        nearness = np.where(_is_surface(nodes), 1 / np.abs(np.diff(nodes)), 1e-12)
        weighted = on_panels * nearness
        inner = (weighted[:, 1:] + weighted[:, :-1]) / (nearness[:, 1:] + nearness[:, :-1])
        top = np.maximum(2 * on_panels[:, -1] - inner[:, -1], 0)
        return cls(draught, x[wet], waterline[wet], nodes, np.column_stack([on_panels[:, 0], inner, top]))

    def at(self, x: Floats, y: Floats, height: Floats) -> Floats:
        """At the hull's nearest point in each section; `height` is a share of the draught."""
        total = np.zeros(x.shape)
        for strip, unit in enumerate(np.eye(len(self.x))):
            weight = np.interp(x, self.x, unit)
            near = np.flatnonzero(weight)
            depth = np.minimum(height[near] - 1, 0) * self.waterline[strip]
            total[near] += weight[near] * self._round(strip, np.abs(y[near]) + 1j * depth)
        return total

    def round_section(self, x: float) -> tuple[Floats, Floats]:
        """Girths from the keel of the strip nearest to x, and the amplitudes there at x."""
        strip = np.argmin(np.abs(self.x - x))
        nodes = self.nodes[strip]
        girth = np.append(0, np.cumsum(np.abs(np.diff(nodes))))
        return girth, self.at(np.full(len(nodes), x), nodes.real, 1 + nodes.imag / self.waterline[strip])

    def points(self) -> Floats:
        """Rows of x, y, z from the baseline, and the amplitude, for every node."""
        x, z = self.x[:, None], self.nodes.imag + self.waterline[:, None]
        return np.reshape(np.broadcast_arrays(x, self.nodes.real, z, self.amplitudes), (4, -1))

    def _round(self, strip: int, points: Complexes) -> Floats:
        nodes, amplitudes = self.nodes[strip], self.amplitudes[strip]
        offsets, chords = points[:, None] - nodes[:-1], np.diff(nodes)
        shares = np.clip((offsets / chords).real, 0, 1)
        panel = np.where(_is_surface(nodes), np.abs(offsets - shares * chords), np.inf).argmin(axis=1)
        return amplitudes[panel] + shares[np.arange(len(points)), panel] * np.diff(amplitudes)[panel]


@frozen(eq=False)
class HullPressure:
    """The amplitude at any point and draught: a `hullcheck.loads.WavePressure`.

    It is linear between the conditions' draughts, at equal z/draught, and constant beyond them. If several
    conditions have one draught, the greatest pressure is used. Above the waterline, it is the value at the
    waterline.
    """

    fields: Sequence[PressureField]

    def __call__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike, draught: float) -> np.ndarray:
        if not 0 < draught < np.inf:
            raise ValueError(f"the draught must be positive, not {draught:g}")
        along, across, up = np.broadcast_arrays(*(np.asarray(each, dtype=float) for each in (x, y, z)))
        groups = self._by_draught()
        draughts, total = [group[0].draught for group in groups], np.zeros(along.size)
        for group, unit in zip(groups, np.eye(len(groups)), strict=True):
            if weight := np.interp(draught, draughts, unit):
                found = [field.at(along.ravel(), across.ravel(), up.ravel() / draught) for field in group]
                total += weight * np.max(found, axis=0)
        return total.reshape(along.shape)

    def _by_draught(self) -> list[list[PressureField]]:
        groups: list[list[PressureField]] = []
        for field in sorted(self.fields, key=lambda field: field.draught):
            if groups and field.draught <= (1 + _SAME_DRAUGHT) * groups[-1][0].draught:
                groups[-1].append(field)
            else:
                groups.append([field])
        return groups


def _is_surface(nodes: Complexes) -> np.ndarray:
    return nodes.real[..., 1:] + nodes.real[..., :-1] > 0
