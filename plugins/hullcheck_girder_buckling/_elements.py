"""A section's panels and longitudinals, with the stresses that a unit load gives them."""

from functools import cached_property
from typing import TypeAlias

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Quantity, Section
from hullcheck.mechanics import sections
from hullcheck.structure import Panels, Stiffeners

Flags: TypeAlias = NDArray[np.bool_]

SENSES = np.array([[1.0], [-1.0]])
"""Hogging and sagging, down the first axis."""

_PLATE_STRIDE = 1e4
"""More than any plate's width in m, so that plate·stride + distance sorts the places on all plates."""
_OFFSET = 1e-6


@frozen(kw_only=True, eq=False, slots=False)
class Elements:
    """The port half as built. A row of `panels` is the part of one panel that lies in one strake."""

    section: Section
    stresses: sections.SectionStresses
    loads: sections.ExtentLoads
    panels: Panels
    stiffeners: Stiffeners
    supporting_arc: float
    """In degrees."""

    @property
    def inertia(self) -> Quantity:
        inertia = self.stresses.properties.inertia
        return Quantity(inertia, "m⁴", "hull_girder.inertia", subject=self.section.name)

    @property
    def neutral_axis(self) -> Quantity:
        axis = self.stresses.properties.neutral_axis
        return Quantity(axis, "m", "hull_girder.neutral_axis", subject=self.section.name)

    def compression(self, z: Floats) -> Floats:
        """(2, rows): the compression in N/mm² for 1 kN·m of hogging, and of sagging. It is negative in tension."""
        whole = self.stresses.properties
        return SENSES * (whole.neutral_axis - z) / whole.inertia / 1000

    def over_panel(self, reduce: np.ufunc, values: Floats, start: float) -> Floats:
        """Reduce the `values` of the rows to one for each panel.

        An extra last entry, for the index −1, has the value `start`.
        """
        found = np.full((self.panels.panel.max() + 2, *values.shape[:-1]), start)
        reduce.at(found, self.panels.panel, np.moveaxis(values, -1, 0))
        return np.moveaxis(found, 0, -1)

    @cached_property
    def heights(self) -> Floats:
        """(2, rows): the z of the point of each row's panel that hogging compresses most, and sagging."""
        low = self.over_panel(np.minimum, self.panels.low[:, 2], np.inf)
        high = self.over_panel(np.maximum, self.panels.high[:, 2], -np.inf)
        return np.array([low, high])[:, self.panels.panel]

    @cached_property
    def ratio(self) -> Floats:
        """(2, rows): ψ, from the stresses at the panel's two edges. It is 1 where neither is compressed."""
        edges = np.array([self.compression(z) for z in self.panels.edges[:, :, 1].T])
        greater, lesser = edges.max(axis=0), edges.min(axis=0)
        return np.divide(lesser, greater, out=np.ones_like(greater), where=greater > 1e-9 * np.abs(lesser))

    @cached_property
    def _in_supporting_arc(self) -> Flags:
        """The rows of an arc whose angle is large enough to support flat plating."""
        return self.panels.flat_breadth / self.panels.radius > np.radians(self.supporting_arc)

    @cached_property
    def has_arc(self) -> Flags:
        """For each panel, whether such an arc is part of it."""
        return self.over_panel(np.maximum, self._in_supporting_arc.astype(float), 0.0) > 0

    @cached_property
    def breadth(self) -> Floats:
        """The breadth of each row as flat plating, in mm."""
        panels = self.panels
        ends_at_arc = self.has_arc[panels.panel] & np.isinf(panels.radius) & ~panels.free_edge
        return np.where(ends_at_arc, panels.flat_breadth, panels.breadth)

    @cached_property
    def transverse(self) -> Flags:
        """The rows that are wider than the frame spacing."""
        return self.breadth > self.panels.length

    @cached_property
    def single_field(self) -> Flags:
        """The rows of a supporting arc whose panel meets no other curved panel, such as an unstiffened bilge."""
        panels, single = self.panels, self._in_supporting_arc.copy()
        curved = np.flatnonzero(np.isfinite(panels.radius))
        for row in np.flatnonzero(single):
            others = panels.edges[curved[panels.panel[curved] != panels.panel[row]]].reshape(-1, 1, 2)
            single[row] = not (np.abs(others - panels.edges[row]).max(axis=-1) < 0.05).any()
        return single

    @cached_property
    def sides(self) -> Floats:
        """(longitudinals, 2): the breadth of the plating on each side, in mm.

        A panel with a supporting arc counts as no wider than that on the other side.
        """
        beside = self.stiffeners.panels
        breadth = self.over_panel(np.maximum, self.panels.breadth, 0.0)[beside]
        other = np.where(breadth[:, ::-1] > 0, breadth[:, ::-1], breadth)
        return np.where(self.has_arc[beside], np.minimum(breadth, other), breadth)

    @cached_property
    def peak_flow(self) -> Floats:
        """The greatest shear flow in each row for a unit force, in 1/m."""
        flow, panels = self.stresses.flow, self.panels
        starts = _place(panels.plate, panels.distance[:, 0])
        order = np.argsort(starts)
        row = order[np.searchsorted(starts[order], _place(flow.plate, flow.span.mean(axis=1))) - 1]
        peak = np.full(len(panels), np.nan)
        np.fmax.at(peak, row, np.abs(flow.flow).max(axis=1))
        return peak

    @cached_property
    def middle_flow(self) -> Floats:
        """The shear flow at the middle of each row's panel."""
        panels = self.panels
        ends = np.empty((len(panels), 2, 2))
        for number, plate in enumerate(self.section.plates):
            own = panels.plate == number
            ends[own] = sections.point_on(plate, panels.distance[own].ravel()).reshape(-1, 2, 2)
        chord, to_middle = ends[:, 1] - ends[:, 0], panels.edges.mean(axis=1) - ends[:, 0]
        share = np.clip((to_middle * chord).sum(axis=1) / (chord**2).sum(axis=1), _OFFSET, 1 - _OFFSET)
        away = np.linalg.norm(to_middle - share[:, None] * chord, axis=1)
        nearest = away <= self.over_panel(np.minimum, away, np.inf)[panels.panel] + 1e-4
        start, end = panels.distance.T
        flow = self._flow_at(panels.plate, start + share * (end - start))
        return self.over_panel(np.maximum, np.where(nearest, flow, 0.0), 0.0)[panels.panel]

    @cached_property
    def foot_flow(self) -> Floats:
        """The shear flow at the foot of each longitudinal, on the side where it is greater."""
        bars = self.stiffeners
        width = np.array([plate.width for plate in self.section.plates])[bars.plate]
        places = np.clip(bars.distance + _OFFSET * SENSES, _OFFSET, width - _OFFSET)
        return self._flow_at(bars.plate, places).max(axis=0)

    def _flow_at(self, plate: NDArray[np.intp], distance: Floats) -> Floats:
        flow = self.stresses.flow
        places = _place(flow.plate[:, None], flow.span)
        order = np.argsort(places[:, 0])
        return np.abs(np.interp(_place(plate, distance), places[order].ravel(), flow.flow[order].ravel()))


def _place(plate: NDArray[np.intp], distance: Floats) -> Floats:
    return plate * _PLATE_STRIDE + distance
