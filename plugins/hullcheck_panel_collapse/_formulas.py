"""The initial deflections of a panel (the paper's equations 1 to 5)."""

import math

from hullcheck_panel_collapse._inputs import Rules
from hullcheck_panel_collapse._model import Imperfections, Specimen


def buckling_half_waves(aspect: float, share_x: float = 1.0, share_y: float = 0.0) -> int:
    """Half waves along a simply supported plate in its lowest buckling mode.

    Under longitudinal compression alone this is the paper's equation 5: the least m with
    a/b ≤ √(m(m + 1)).
    """

    def buckling_load(half_waves: int) -> float:
        waves = (half_waves / aspect) ** 2
        return (waves + 1) ** 2 / (share_x * waves + share_y)

    return min(range(1, math.ceil(aspect) + 2), key=buckling_load)


def initial_deflections(specimen: Specimen, rules: Rules, share_x: float, share_y: float) -> Imperfections:
    """Their amplitudes, with the plate in its buckling mode under compressions in that ratio."""
    return Imperfections(
        plate=rules.plate_deflection * specimen.plate_slenderness**2 * specimen.thickness,
        column=rules.column_deflection * specimen.span,
        tripping=rules.tripping_deflection * specimen.span,
        half_waves=buckling_half_waves(specimen.span / specimen.spacing, share_x, share_y),
    )
