"""What each panel and stiffener needs under the pressure on each of its faces."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from attrs import evolve, frozen

from hullcheck import Floats, Quantities, Quantity, Steel, Text
from hullcheck.structure import Panels, Stiffeners
from hullcheck_formulas import scantlings
from hullcheck_local_strength import _formulas as formulas
from hullcheck_local_strength._loads import Loads, Rows

_TABLE, _STRESS = "local_strength", "N/mm²"
_NO_STRESS = Quantity(0.0, _STRESS)


@frozen(eq=False, slots=False)
class Requirement:
    """`pressure` and `required` have the shape (rows, 2), for the two faces. `offered` has (rows, 1).

    `known` marks the rows whose span and hull girder stress are known.
    """

    check: str
    rows: Rows
    pressure: Quantities
    required: Quantities
    offered: Quantities
    known: np.ndarray
    spare_stress: Floats | None = None
    """(rows, 2): the hull girder's tension and compression that each row can take. None outside the hull girder."""

    @cached_property
    def utilisation(self) -> Floats:
        """0 with no pressure, NaN if it is not known, and infinite if the hull girder's stress leaves no strength."""
        usage = np.nan_to_num(self.required.value / self.offered.value, nan=np.inf, posinf=np.inf)
        usage = np.where(self.known & np.isfinite(self.pressure.value), usage, np.nan)
        return np.where(self.pressure.value == 0, 0.0, usage)


def of_plating(panels: Panels, bars: Stiffeners, loads: Loads, steel: Steel) -> Iterator[Requirement]:
    along, cylinder = panels.plate >= 0, scantlings.unstiffened_arcs(panels, bars)
    for own in along & ~cylinder, cylinder, ~along:
        if own.any():
            yield _plating(panels.take(own), loads, steel, bool(cylinder[own][0]))


def of_stiffeners(bars: Stiffeners, loads: Loads) -> Iterator[Requirement]:
    along, upright = bars.plate >= 0, np.abs(bars.axis[:, 2]) > 0.5
    for own, support in (along, "level"), (~along & ~upright, "level"), (~along & upright, "upright"):
        if own.any():
            yield from _stiffeners(bars.take(own), loads, support)


def _spare_stress(needed_share: Floats, row: tuple[float, float, float], yield_stress: Floats) -> Floats:
    """The hull girder stress at which the permissible fraction of yield equals the needed one.

    NaN if it never does.
    """
    beta, alpha, greatest = row
    with np.errstate(divide="ignore", invalid="ignore"):
        spare = np.where(needed_share <= greatest, (beta - needed_share) * yield_stress / alpha, np.nan)
    return np.where(needed_share == 0, np.inf, spare)


def _column(values: Floats, unit: str, source: str) -> Quantities:
    return Quantities(values[:, None], unit, source)


def _plating(panels: Panels, loads: Loads, steel: Steel, cylinder: bool) -> Requirement:
    rules, kind = loads.rules, np.array("other")
    girder: Quantities | Quantity = _NO_STRESS
    if panels.plate[0] >= 0:
        both = loads.girder_stress(panels)
        girder = both.under(np.abs(both.values).argmax(axis=1)[:, None])
        kind = np.where(panels.flat_breadth <= panels.length, "longitudinal", "transverse")[:, None]
    pressure = loads.pressure(panels, panels.low[:, 2])
    yield_stress = _column(panels.yield_stress, _STRESS, Text("Yield stress"))
    share = scantlings.permissible_share(
        rules.plating, f"{_TABLE}.plating", kind=kind, girder_stress=girder, yield_stress=yield_stress
    )
    required = scantlings.required_thickness(
        rules,
        _TABLE,
        pressure=pressure,
        short_side=_column(
            np.minimum(panels.flat_breadth, panels.length), "mm", Text("The panel's shorter side")
        ),
        long_side=_column(
            np.maximum(panels.flat_breadth, panels.length), "mm", Text("The panel's longer side")
        ),
        share=share,
        yield_stress=yield_stress,
    )
    if cylinder:
        terms = {"P": pressure, "R": _column(panels.radius, "mm", Text("The plating's radius"))}
        frames = _column(panels.length, "mm", "section.frame_spacing")
        modulus = Quantity(steel.youngs_modulus, _STRESS, "edition.steel.youngs_modulus")
        required = formulas.CURVED_THICKNESS(
            t_hoop=formulas.HOOP_THICKNESS(C_a=share, R_eH=yield_stress, **terms),
            t_cyl=formulas.CYLINDER_THICKNESS(rules, l=frames, E=modulus, **terms),
            t_flat=required,
        )
    offered = _column(panels.net(rules.corrosion).thickness, "mm", Text("The net thickness"))
    known = np.isfinite(panels.length[:, None] + girder.value)
    found = Requirement("plating", panels, pressure, required, offered, known)
    if panels.plate[0] < 0:
        return found
    needed = (share.value * found.utilisation ** (1 if cylinder else 2)).max(axis=1, keepdims=True)
    lengthwise, across = (
        _spare_stress(needed, row, yield_stress.value)
        for row in (rules.plating.longitudinal, rules.plating.transverse)
    )
    return evolve(found, spare_stress=np.where(kind == "longitudinal", lengthwise, across).repeat(2, axis=1))


def _stiffeners(bars: Stiffeners, loads: Loads, support: str) -> Iterator[Requirement]:
    rules, kind, folded = loads.rules, np.array("other"), (bars.kind == "corrugation")[:, None]
    girder: Quantities | Quantity = _NO_STRESS
    if bars.plate[0] >= 0:
        # At a support, pressure on the stiffeners' face puts the flange in tension; on the other, in compression.
        both = loads.girder_stress(bars)
        sense = np.column_stack([both.values.argmax(axis=1), both.values.argmin(axis=1)])
        # A corrugation has a flange on each face, so the greater stress always adds to one of them.
        girder = both.under(np.where(folded, np.abs(both.values).argmax(axis=1)[:, None], sense))
        kind = np.where(folded | (girder.value * (1, -1) > 0), "longitudinal", "other")
    pressure = loads.pressure(bars, (bars.low[:, 2] + bars.high[:, 2]) / 2)
    yield_stress = _column(bars.yield_stress, _STRESS, Text("Yield stress"))
    spacing = _column(bars.spacing, "mm", Text("The stiffeners' spacing"))
    span = _column(bars.span / 1000, "m", Text("The stiffeners' span"))
    factors, source = getattr(rules, support), f"edition.{_TABLE}.{support}"
    share = scantlings.permissible_share(
        rules.stiffener, f"{_TABLE}.stiffener", kind=kind, girder_stress=girder, yield_stress=yield_stress
    )
    modulus = scantlings.required_modulus(
        pressure=pressure,
        spacing=spacing,
        span=span,
        moment_factor=Quantity(factors.moment, source=f"{source}.moment"),
        share=share,
        yield_stress=yield_stress,
    )
    area = formulas.SHEAR_AREA(
        rules,
        f_shr=Quantity(factors.shear, source=f"{source}.shear"),
        P=pressure,
        s=spacing,
        l=span,
        R_eH=yield_stress,
    )
    beam = bars.net(rules.corrosion).properties(np.fmin(bars.spacing, rules.attached_plate * bars.span))
    offered = _column(beam.modulus / 1000, "cm³", Text("The net profile with its attached plating"))
    found = Requirement("stiffener", bars, pressure, modulus, offered, np.isfinite(span.value + girder.value))
    spare = _spare_stress(share.value * found.utilisation, rules.stiffener.longitudinal, yield_stress.value)
    spare = np.where(folded, spare.min(axis=1, keepdims=True), spare)
    yield evolve(found, spare_stress=spare) if bars.plate[0] >= 0 else found
    offered = _column(beam.shear_area / 100, "cm²", Text("The net area of the web"))
    yield Requirement("stiffener_shear", bars, pressure, area, offered, np.isfinite(span.value))
