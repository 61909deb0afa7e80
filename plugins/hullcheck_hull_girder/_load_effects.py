"""Bending and shear. Each turns a load into a stress at the governing point, and has a limit."""

from collections.abc import Callable
from typing import Literal

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck import Floats, Formula, Quantity, Text
from hullcheck.loads import Envelope
from hullcheck_hull_girder import _formulas as formulas
from hullcheck_hull_girder._girder import Girder
from hullcheck_hull_girder._inputs import GirderRules


@frozen(kw_only=True)
class Limit:
    """A permissible stress: `formula` in the material factor `k` and `sigma_0`, which may vary along x."""

    formula: Formula
    rules: GirderRules
    x: tuple[float, ...] = (0.0,)
    base: tuple[float, ...]
    clause: str

    def stress(self, x: ArrayLike, k: ArrayLike) -> Floats:
        base = np.interp(np.asarray(x, dtype=float), self.x, self.base)
        return self.formula(self.rules, sigma_0=base, k=k).value

    def worked(self, x: float, k: Quantity) -> Quantity:
        base = Quantity(np.interp(x, self.x, self.base), "N/mm²", Text("The edition's stress for mild steel"))
        return self.formula.derive(self.rules, sigma_0=base, k=k)


@frozen(kw_only=True)
class LoadEffect:
    """`formula` gives the stress from the two loads named in `symbols` and the `terms` of a point."""

    name: str
    load: Literal["moment", "shear"]
    unit: str
    title: str
    title_along: str
    formula: Formula
    symbols: tuple[str, str]
    terms: Callable[[Girder, int], dict[str, Quantity]]
    point: Callable[[Girder], int]

    def bounds(self, loads: Envelope) -> Floats:
        """Two rows: the greatest and the least load."""
        return np.array([getattr(loads, f"{self.load}_max"), getattr(loads, f"{self.load}_min")])

    def stress(self, girder: Girder, still: Quantity, wave: Quantity) -> Quantity:
        loads = dict(zip(self.symbols, (still, wave), strict=True))
        return self.formula.derive(**loads, **self.terms(girder, self.point(girder)))

    def capacity(self, girder: Girder, limit: Limit, x: ArrayLike) -> Floats:
        """The total load at which the governing point reaches its limit, with the limit taken at `x`."""
        for_unit_load = self.stress(girder, Quantity(1), Quantity(0)).value
        with np.errstate(divide="ignore"):
            return limit.stress(x, girder.points.k[self.point(girder)]) / for_unit_load


def _bending_terms(girder: Girder, point: int) -> dict[str, Quantity]:
    height = Quantity(girder.points.z[point], "m", Text("Height of the governing point"))
    return {"z": height, "z_n": girder.neutral_axis, "I": girder.inertia}


def _shear_terms(girder: Girder, point: int) -> dict[str, Quantity]:
    thickness = girder.section.plates[girder.points.plate[point]].thickness
    y, z = girder.points.y[point], girder.points.z[point]
    source = Text("Shear flow for a unit force, at y = {y:.2f} m, z = {z:.2f} m", y=y, z=z)
    return {
        "q_v": Quantity(girder.points.shear[point] * thickness, "1/m", source),
        "t": Quantity(thickness, "mm", Text("Thickness of the plate")),
    }


BENDING = LoadEffect(
    name="bending",
    load="moment",
    unit="kN·m",
    title=Text("Bending stress"),
    title_along=Text("Bending stress over the section's extent"),
    formula=formulas.BENDING_STRESS,
    symbols=("M_s", "M_w"),
    terms=_bending_terms,
    point=lambda girder: girder.bending_point,
)
SHEAR = LoadEffect(
    name="shear",
    load="shear",
    unit="kN",
    title=Text("Shear stress"),
    title_along=Text("Shear stress over the section's extent"),
    formula=formulas.SHEAR_STRESS,
    symbols=("F_s", "F_w"),
    terms=_shear_terms,
    point=lambda girder: girder.shear_point,
)
