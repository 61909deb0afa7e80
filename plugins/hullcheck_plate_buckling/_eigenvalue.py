"""Method 1: a finite element eigenvalue analysis of each panel (GD05 9.2.1)."""

from collections.abc import Callable

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Steel
from hullcheck.mechanics import fe
from hullcheck_plate_buckling._formulas import euler_stress
from hullcheck_plate_buckling._panels import Flags, Panels

# The exact coefficient of a simply supported plate in shear is never below this fraction of 5.34 + 4(s/l)².
_SHEAR_MARGIN = 0.98
# The analysis is accurate to 0.25%, so a bound that is this close to it is not worth analysing.
CLOSE = 1.0025
# A longer plate buckles at the same stress, within a per cent, and would only take more elements.
_LONGEST = 100.0
_GOVERNING_TRIES = 8


@frozen(eq=False)
class Analyses:
    """(cases, panels). Where there is no analysis that converged, the utilisation is an upper bound."""

    utilisation: Floats
    exact: Flags
    modes: dict[tuple[int, int], fe.PlateBuckling]


def analyse(panel: Panels, steel: Steel, elements: int) -> fe.PlateBuckling:
    """One panel in one case: the forces on the thickness as built act on the reduced thickness."""
    net = panel.thickened(panel.thickness - panel.deduction)
    return fe.plate_buckling(
        min(float(net.length), _LONGEST * float(net.breadth)),
        float(net.breadth),
        float(net.thickness),
        young=steel.youngs_modulus,
        poisson=steel.poisson,
        compression_x=net.compression_x,
        compression_y=net.compression_y,
        shear=float(net.shear),
        elements=elements,
    )


def boundary_coefficient(panels: Panels) -> Floats:
    """C2 where compression on the long edges acts alone, and otherwise the lesser of C1 and C2."""
    alone = (panels.compression_x.max(axis=-1) <= 0) & (panels.shear == 0)
    return np.where(alone, panels.c2, np.minimum(panels.c1, panels.c2))


def inverse_factor_bound(panels: Panels, steel: Steel) -> Floats:
    """An upper bound on 1/λ in closed form.

    Each edge's larger stress is spread along it, and tension is dropped. The inverse factors of
    compression and of shear then add (Dunkerley). The number of half-waves need not be whole.
    """
    net = panels.thickened(panels.thickness - panels.deduction)
    along, across = (np.maximum(edges.max(axis=-1), 0) for edges in (net.compression_x, net.compression_y))
    squared = (panels.breadth / panels.length) ** 2
    waves = np.maximum(1 - 2 * across / np.maximum(along, 1e-9), squared)
    direct = (along * waves + across) / (1 + waves) ** 2
    shear = np.abs(net.shear) / (_SHEAR_MARGIN * (5.34 + 4 * squared))
    return (direct + shear) / euler_stress(panels, steel).value


def analyse_all(
    panels: Panels,
    groups: list[NDArray[np.int64]],
    most: int,
    solve: Callable[[Panels], fe.PlateBuckling],
    steel: Steel,
) -> Analyses:
    """Run at most `most` analyses, where the bound does not decide the outcome. `groups` are rows of panels.

    The order is: the panel of each group and case that is most likely to govern; every panel that does not
    pass with its bound; and the panels that may still govern their group.
    """
    demand = panels.safety_factor / boundary_coefficient(panels)
    result = Analyses(demand * inverse_factor_bound(panels, steel), np.zeros(demand.shape, bool), {})
    usage = result.utilisation

    def settle(places: list[tuple[int, int]]) -> None:
        for place in sorted(places, key=lambda place: -usage[place]):
            if place not in result.modes and len(result.modes) < most and np.isfinite(usage[place]):
                mode = result.modes[place] = solve(panels.take(*place))
                found = demand[place] / mode.factor
                usage[place] = found if mode.converged else min(found, usage[place])
                result.exact[place] = mode.converged

    def contenders() -> list[tuple[int, int]]:
        ranked = np.nan_to_num(usage, nan=-1.0) * np.where(result.exact, CLOSE, 1)
        return [
            (case, int(rows[row]))
            for rows in groups
            for case, row in enumerate(ranked[:, rows].argmax(axis=1))
        ]

    settle(contenders())
    counted = np.isin(np.arange(usage.shape[1]), np.concatenate([np.empty(0, int), *groups]))
    settle([(case, panel) for case, panel in np.argwhere((usage > 1) & counted).tolist()])
    for _ in range(_GOVERNING_TRIES):
        settle(contenders())
    return result


def thickness_to_pass(panels: Panels, usage: Floats) -> Floats:
    """In half millimetres. Under the same forces, the factor grows as the cube of the reduced thickness."""
    return np.ceil(2 * (panels.deduction + (panels.thickness - panels.deduction) * np.cbrt(usage))) / 2


def utilisation_at(panels: Panels, usage: Floats, thickness: Floats) -> Floats:
    return usage * ((panels.thickness - panels.deduction) / (thickness - panels.deduction)) ** 3
