"""The net scantlings that plating and stiffeners need under a lateral pressure (CSR-OT 8/6.2).

Each argument may be a column. `table` is the place of `rule` in the edition, such as "sloshing.strength".
A requirement is NaN where the hull girder's stress leaves no strength.
"""

import numpy as np
from attrs import asdict, frozen
from numpy.typing import ArrayLike, NDArray

from hullcheck import Formula, Quantities, Section, key
from hullcheck.mechanics import sections
from hullcheck.structure import CorrosionTable, Panels, Stiffeners, net_section
from hullcheck_formulas import Term

__all__ = [
    "Bending",
    "Plating",
    "net_girder",
    "permissible_share",
    "required_modulus",
    "required_thickness",
    "unstiffened_arcs",
]

_ASPECT_FACTOR = Formula("min({a} - s / ({b} * l_p), 1)", lists={"aspect": "a b"})
_THICKNESS = Formula({"C_a > 0": "{plate} * alpha_p * s * sqrt(abs(P) / (C_a * sigma_yd))"}, "mm")
_MODULUS = Formula({"C_s > 0": "abs(P) * s * l**2 / (f_bdg * C_s * sigma_yd)"}, "cm³")
_PERMISSIBLE_SHARE = Formula("min(beta - alpha * abs(sigma_hg) / sigma_yd, C_max)")


@frozen(kw_only=True)
class Plating:
    """The constants of the required thickness. A step's rules may inherit them."""

    plate: float = key("The factor of the required thickness.", above=0)
    aspect: tuple[float, float] = key("a and b in αp = a − s/(b·l).", above=0)


@frozen(kw_only=True)
class Bending:
    """The permissible fraction of the yield stress is β − α·|σ_hg|/σ_y, up to a limit.

    Each row is β, α and the limit.
    """

    longitudinal: tuple[float, float, float] = key("In the hull girder, stiffened lengthwise.", at_least=0)
    transverse: tuple[float, float, float] = key("In the hull girder, stiffened across.", at_least=0)
    other: tuple[float, float, float] = key("Elsewhere.", at_least=0)


def net_girder(section: Section, corrosion: CorrosionTable, share: float) -> sections.Properties:
    """The section that carries the hull girder's stress.

    The fraction `share` of the corrosion additions is deducted.
    """
    return sections.properties(net_section(section, *(share * np.array(corrosion.of_section(section)))))


def unstiffened_arcs(panels: Panels, stiffeners: Stiffeners) -> NDArray[np.bool_]:
    """Which panels are in a curved plate with no stiffeners. The formula for flat plating is not meant for them."""
    arcs = np.isfinite(panels.radius)
    for section, plate in {*zip(panels.section[arcs].tolist(), panels.plate[arcs].tolist(), strict=True)}:
        if section in stiffeners.section[stiffeners.plate == plate]:
            arcs &= (panels.plate != plate) | (panels.section != section)
    return arcs


def permissible_share(
    rule: Bending, table: str, *, kind: ArrayLike, girder_stress: Term, yield_stress: Term
) -> Quantities:
    """C_a or C_s (tables 8.6.1 and 8.6.2). `kind` names a row of `rule`, and stresses are in N/mm²."""
    rows, kinds = asdict(rule), np.asarray(kind)
    source = f"edition.{table}" if kinds.ndim else f"edition.{table}.{kinds}"
    row = np.full(kinds.shape, len(rows))
    for number, name in enumerate(rows):
        row[kinds == name] = number
    columns = np.array([*rows.values(), [np.nan] * 3]).T
    beta, alpha, limit = (Quantities(column[row], source=source) for column in columns)
    return _PERMISSIBLE_SHARE(
        beta=beta, alpha=alpha, C_max=limit, sigma_hg=girder_stress, sigma_yd=yield_stress
    )


def required_thickness(
    rule: Plating,
    table: str,
    *,
    pressure: Term,
    short_side: Term,
    long_side: Term,
    share: Term,
    yield_stress: Term,
) -> Quantities:
    """In mm (8/6.2.3), for a pressure in kN/m² on a panel whose sides are in mm. `share` is C_a."""
    aspect = _ASPECT_FACTOR(rule, table, s=short_side, l_p=long_side)
    return _THICKNESS(rule, table, alpha_p=aspect, s=short_side, P=pressure, C_a=share, sigma_yd=yield_stress)


def required_modulus(
    *, pressure: Term, spacing: Term, span: Term, moment_factor: Term, share: Term, yield_stress: Term
) -> Quantities:
    """In cm³ (8/6.2.4), for a pressure in kN/m², a spacing in mm and a span in m. `share` is C_s."""
    return _MODULUS(P=pressure, s=spacing, l=span, f_bdg=moment_factor, C_s=share, sigma_yd=yield_stress)
