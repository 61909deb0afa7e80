"""The loads over a section's extent that govern buckling, as terms for the formulas."""

from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Quantities, Text
from hullcheck.mechanics.sections import ExtentLoads, LoadBounds
from hullcheck_girder_buckling._elements import SENSES


@frozen(kw_only=True, eq=False)
class Loads:
    """Still-water and wave loads, with the case and the x of each. All have one shape, whose last size is 1."""

    still: Floats
    wave: Floats
    case: NDArray[Any]
    x: Floats

    @property
    def total(self) -> Floats:
        return self.still + self.wave

    def take(self, *index: Any) -> "Loads":
        """Those at `index` of the axes (2, x)."""
        return Loads(still=self.still[index], wave=self.wave[index], case=self.case[index], x=self.x[index])

    def terms(self, symbol: str, unit: str) -> dict[str, Quantities]:
        return {
            f"{symbol}_s": Quantities(self.still, unit, Text("Still water")),
            f"{symbol}_w": Quantities(self.wave, unit, Text("Waves")),
        }


def envelope(loads: ExtentLoads, bounds: LoadBounds) -> Loads:
    """(2, x, 1): the greatest total of all cases, and the least. It is zero where no case is known."""
    case = np.nan_to_num(SENSES * bounds.total, nan=-np.inf).argmax(axis=0)[None]
    still, wave = (
        np.take_along_axis(each, case, axis=0)[0, ..., None] for each in (bounds.still, bounds.wave)
    )
    known = np.isfinite(still + wave)
    return Loads(
        still=np.where(known, still, 0.0),
        wave=np.where(known, wave, 0.0),
        case=np.array(loads.cases, object)[case[0, ..., None]],
        x=np.broadcast_to(loads.x[:, None], still.shape),
    )


def peaks(along: Loads) -> NDArray[np.intp]:
    """Where along the extent the greatest load is, and the least."""
    return (SENSES * along.total[..., 0]).argmax(axis=1)


def doubt(loads: ExtentLoads) -> str:
    """The reason why no check can pass if a case does not cover the whole extent, or else ""."""
    unknown = np.isnan(loads.moment.total + loads.shear.total).any(axis=(0, 1))
    if not unknown.any():
        return ""
    return Text(
        "The loads are not known at x = {x:.2f} m. Give them over the section's `extent`.",
        x=loads.x[unknown][0],
    )
