"""Method 2: critical stresses by formula, and their interaction (GD05 9.2.2)."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Formula, Quantities, Quantity, Steel, Text
from hullcheck_plate_buckling._inputs import Simplified
from hullcheck_plate_buckling._panels import Panels

STRESS = "N/mm²"
CRITICAL_SYMBOLS = ("sigma_xcr", "sigma_ycr", "tau_cr")
_TABLE = "plate_buckling.simplified"
_HALVINGS = 14
# Rounding in a mesh must not move a panel at the limit of its aspect ratio out of the stricter row.
_ASPECT_TOLERANCE = 1e-9

_Three: TypeAlias = tuple[Quantities, Quantities, Quantities]
"""Along the length, across it, and in shear."""
_Stresses: TypeAlias = Sequence[Quantities | Quantity | Floats]

_SIDE_RATIO = Formula("s / l")
_EULER_STRESS = Formula("pi**2 * E / (12 * (1 - nu**2)) * ((t - t_r) / s)**2", STRESS)
_ELASTIC_STRESS = Formula("k * C * sigma_E", STRESS)
_SHEAR_YIELD = Formula("R_eH / sqrt(3)", STRESS)
_MEAN_X = Formula("max((sigma_x1 + sigma_x2) / 2, 0) * t / (t - t_r)", STRESS)
_MEAN_Y = Formula("max((sigma_y1 + sigma_y2) / 2, 0) * t / (t - t_r)", STRESS)
_WORKING_SHEAR = Formula("abs(tau) * t / (t - t_r)", STRESS)

# The last row of table 9.2.3 includes all other rows except the linear one, and also applies if a stress is
# zero.
_LINEAR = "sigma_x / sigma_xcr + sigma_y / sigma_ycr"
_QUADRATIC = "sqrt((sigma_x / sigma_xcr)**2 + (sigma_y / sigma_ycr)**2 + (tau_xy / tau_cr)**2)"
_INTERACTION = Formula(
    {"alpha <= {linear_aspect}": f"max({_LINEAR}, {_QUADRATIC})", "alpha > {linear_aspect}": _QUADRATIC},
    table=_TABLE,
)


@frozen(eq=False)
class Strength:
    """Columns without their working, which would fill the memory for a large mesh."""

    critical: tuple[Floats, ...]
    """Along the length, across it, and in shear."""
    working: tuple[Floats, ...]
    usage: Floats
    """1/λ."""


def edge_ratio(compression: Floats) -> Floats:
    """φ: the smaller edge stress divided by the larger. The table ends at −1, which is on the safe side."""
    larger = np.maximum(compression[..., 0], compression[..., 1])
    smaller = np.minimum(compression[..., 0], compression[..., 1])
    return np.maximum(np.where(larger > 0, smaller / np.where(larger > 0, larger, 1), 1), -1)


def _sizes(panels: Panels) -> dict[str, Quantities]:
    return {
        "s": Quantities(panels.breadth, "mm", Text("Short side")),
        "l": Quantities(panels.length, "mm", Text("Long side")),
        "t": Quantities(panels.thickness, "mm", Text("Thickness as built")),
        "t_r": Quantities(panels.deduction, "mm", Text("Thickness deduction")),
    }


def buckling_coefficients(panels: Panels, table: Simplified) -> _Three:
    """kx, ky and kt (GD05 table 9.2.1), whose formulas are the edition's."""
    k_x = Formula({"phi >= 0": table.k_x, "phi < 0": table.k_x_bending})
    k_y = Formula({"phi >= 0": table.k_y, "phi < 0": table.k_y_bending})
    k_p = Formula(
        {"l <= {k_p_aspect} * s": table.k_p_short, "l > {k_p_aspect} * s": table.k_p_long}, table=_TABLE
    )
    sizes = _sizes(panels)
    r = _SIDE_RATIO(**sizes)
    phi_x, phi_y = (
        Quantities(edge_ratio(edges), source=Text("Ratio of the smaller to the larger edge stress"))
        for edges in (panels.compression_x, panels.compression_y)
    )
    return k_x(phi=phi_x), k_y(phi=phi_y, r=r, k_p=k_p(table, r=r, **sizes)), Formula(table.k_t)(r=r)


def euler_stress(panels: Panels, steel: Steel) -> Quantities:
    """The elastic buckling stress for a coefficient of 1, on the reduced thickness."""
    return _EULER_STRESS(
        E=Quantity(steel.youngs_modulus, STRESS, "edition.steel.youngs_modulus"),
        nu=Quantity(steel.poisson, source="edition.steel.poisson"),
        **_sizes(panels),
    )


def critical_stresses(panels: Panels, table: Simplified, steel: Steel) -> _Three:
    """σxcr, σycr and τcr, with the correction for plasticity (GD05 9.2.2 (2))."""
    corrected = Formula(
        {
            "sigma_e <= {elastic_limit} * sigma_S": "sigma_e",
            "sigma_e > {elastic_limit} * sigma_S": table.plastic,
        },
        STRESS,
        table=_TABLE,
    )
    euler = euler_stress(panels, steel)
    direct = Quantities(panels.yield_stress, STRESS, Text("Yield stress"))

    def critical(coefficient: Quantities, restraint: Floats, limit: Quantities) -> Quantities:
        boundary = Quantities(restraint, source=Text("Boundary coefficient"))
        return corrected(
            table, sigma_e=_ELASTIC_STRESS(k=coefficient, C=boundary, sigma_E=euler), sigma_S=limit
        )

    k_x, k_y, k_t = buckling_coefficients(panels, table)
    return (
        critical(k_x, panels.c1, direct),
        critical(k_y, panels.c2, direct),
        critical(k_t, panels.c1, _SHEAR_YIELD(R_eH=direct)),
    )


def working_stresses(panels: Panels, at_worse_edge: bool = False) -> _Three:
    """The mean of the edge stresses on the reduced thickness, with tension as zero (GD05 9.2.2 (1), (3)).

    With `at_worse_edge`, both edges take the larger of their stresses.
    """
    terms = _sizes(panels)
    for symbol, edges in (("sigma_x", panels.compression_x), ("sigma_y", panels.compression_y)):
        pair = [edges[..., 0], edges[..., 1]]
        for number, stress in enumerate([np.maximum(*pair)] * 2 if at_worse_edge else pair, start=1):
            terms[f"{symbol}{number}"] = Quantities(stress, STRESS, Text("Compression at an edge"))
    shear = Quantities(panels.shear, STRESS, Text("Mean shear stress"))
    return _MEAN_X(**terms), _MEAN_Y(**terms), _WORKING_SHEAR(tau=shear, **terms)


def interaction(panels: Panels, working: _Stresses, critical: _Stresses, table: Simplified) -> Quantities:
    """1/λ for the least λ of the rows of GD05 table 9.2.3."""
    aspect = panels.length / panels.breadth / (1 + _ASPECT_TOLERANCE)
    return _INTERACTION(
        table,
        alpha=Quantities(aspect, source=Text("Ratio of the long side to the short side")),
        **dict(zip(("sigma_x", "sigma_y", "tau_xy"), working, strict=True)),
        **dict(zip(CRITICAL_SYMBOLS, critical, strict=True)),
    )


def assess(panels: Panels, table: Simplified, steel: Steel) -> Strength:
    critical = tuple(stress.value for stress in critical_stresses(panels, table, steel))
    working = tuple(stress.value for stress in working_stresses(panels))
    return Strength(critical, working, interaction(panels, working, critical, table).value)


def fails_past_the_table(
    panels: Panels, strength: Strength, at_edge: _Three, table: Simplified
) -> NDArray[np.bool_]:
    """Below φ = −1 the mean stress is zero, however high the compression at one edge.

    So that edge's stress is checked.
    """
    x, y = (
        np.where(edges[..., 0] + edges[..., 1] < 0, worse.value, mean)
        for edges, worse, mean in zip(
            (panels.compression_x, panels.compression_y), at_edge, strength.working, strict=False
        )
    )
    usage = interaction(panels, (x, y, strength.working[2]), strength.critical, table).value
    return (panels.safety_factor * usage > 1) & (usage > strength.usage)


def utilisation(panels: Panels, table: Simplified, steel: Steel) -> Floats:
    """The required λ divided by the attained λ."""
    return panels.safety_factor * assess(panels, table, steel).usage


def thickness_to_pass(panels: Panels, usage: Floats, table: Simplified, steel: Steel) -> Floats:
    """The least thickness, in half millimetres, that carries the same forces. `usage` is the utilisation now.

    The working stresses are inversely proportional to the reduced thickness, which gives an upper limit for
    the search.
    """
    failing = np.floor(2 * panels.thickness)
    passing = np.ceil(2 * (panels.deduction + (panels.thickness - panels.deduction) * usage))
    for _ in range(_HALVINGS):
        if not (passing - failing > 1).any():
            break
        trial = np.ceil((failing + passing) / 2)
        passes = utilisation(panels.thickened(trial / 2), table, steel) <= 1
        failing, passing = np.where(passes, failing, trial), np.where(passes, trial, passing)
    return passing / 2
