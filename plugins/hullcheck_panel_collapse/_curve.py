"""A run's load-shortening curve, and whether it shows a collapse."""

from enum import StrEnum

import attrs
import numpy as np
from numpy.typing import NDArray

PEAK_DROP = 0.005
"""The fraction of the greatest load by which a later load must be lower, to prove a peak."""
SNAP_BACK_DROP = 0.0005
"""The smaller drop that proves a peak if the load fell in successive increments and the solver then failed."""
PLATEAU = 0.5
"""The shortening, in yield strains, over which a gain of less than PEAK_DROP counts as a plateau."""


class Ending(StrEnum):
    """How a curve ends. Only the first two are results."""

    PEAK = "peak"
    PLATEAU = "plateau"
    STOPPED = "stopped"
    STOPPED_UNDER_PRESSURE = "stopped under pressure"

    @property
    def is_collapse(self) -> bool:
        return self in (Ending.PEAK, Ending.PLATEAU)


def classify_ending(
    travel: NDArray[np.float64], load: NDArray[np.float64], *, finished: bool = False
) -> Ending:
    """Distinguish a collapse from a solver that stopped, given only converged equilibria.

    `travel` is in yield strains. A load that is still rising proves nothing, however slowly the solver got
    there: so a plateau is measured in shortening, and never in increments. `finished` says that no more
    equilibria will come, as when the panel snaps back just past its peak.
    """
    if len(load) < 2 or not np.isfinite(load).all() or load.max() <= 0:
        return Ending.STOPPED
    top = int(load.argmax())
    if top > 0 and load[top:].min() <= (1 - PEAK_DROP) * load[top]:
        return Ending.PEAK
    turned = (
        0 < top < len(load) - 2
        and (np.diff(load[top:]) < 0).all()
        and load[-1] <= (1 - SNAP_BACK_DROP) * load[top]
    )
    if finished and turned:
        return Ending.PEAK
    earlier = travel <= travel[-1] - PLATEAU
    if earlier.any() and load[earlier].max() >= (1 - PEAK_DROP) * load[top]:
        return Ending.PLATEAU
    return Ending.STOPPED


@attrs.frozen(kw_only=True)
class Collapse:
    """The outcome of one run. Stresses are mean compressions, and strains mean shortenings."""

    ending: Ending = attrs.field(converter=Ending)
    strain_x: list[float]
    strain_y: list[float]
    stress_x: list[float]
    stress_y: list[float]
    shape: list[list[float]]
    """x, y and deflection of the plate's nodes at the last equilibrium, in mm."""

    @property
    def carried(self) -> tuple[float, float]:
        """The two stresses of the greatest equilibrium. The panel is at least this strong."""
        return max(zip(self.stress_x, self.stress_y, strict=True), key=sum, default=(0.0, 0.0))

    @property
    def ultimate(self) -> tuple[float, float]:
        """The two stresses at collapse, or NaN where the run did not show one."""
        return self.carried if self.ending.is_collapse else (np.nan, np.nan)
