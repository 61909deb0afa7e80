"""Typed panels and those of a mesh as one kind of columns, with the rule's tables looked up."""

from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from attrs import evolve, fields, frozen
from numpy.typing import ArrayLike, NDArray

from hullcheck import Floats, InputError, Panel, Profile
from hullcheck.stresses import MeshPanels, ThicknessDeduction
from hullcheck_plate_buckling._inputs import Restraint, Rules, Safety

Flags = NDArray[np.bool_]
Names = NDArray[np.str_]

_STRESSES = ("compression_x", "compression_y", "shear")


@frozen(eq=False, kw_only=True)
class Panels:
    """Sizes in mm, the length never below the breadth. Stresses are those on the thickness as built."""

    length: Floats
    breadth: Floats
    thickness: Floats
    deduction: Floats
    yield_stress: Floats
    c1: Floats
    c2: Floats
    safety_factor: Floats
    compression_x: Floats
    """(cases, panels, 2), at the two edges."""
    compression_y: Floats
    shear: Floats
    """(cases, panels)."""

    def take(self, case: Any, panel: Any) -> Self:
        """Panels each in one of its cases, so that the stresses lose their first axis."""
        columns = {field.name: getattr(self, field.name) for field in fields(Panels)}
        return type(self)(
            **{
                name: column[case, panel] if name in _STRESSES else column[panel]
                for name, column in columns.items()
            }
        )

    def thickened(self, thickness: Floats) -> Self:
        """The same panels with other thicknesses, under the same forces."""
        ratio = np.asarray(self.thickness / thickness)
        return evolve(
            self,
            thickness=thickness,
            compression_x=self.compression_x * ratio[..., None],
            compression_y=self.compression_y * ratio[..., None],
            shear=self.shear * ratio,
        )


@frozen
class Deductions:
    """Table 9.1.1 with the ship's coating."""

    table: ThicknessDeduction
    uncoated: bool | tuple[str, ...]

    def __call__(self, member: ArrayLike, below_deck: ArrayLike = np.nan) -> Floats:
        uncoated = self.uncoated if isinstance(self.uncoated, bool) else np.isin(member, self.uncoated)
        return self.table.of(member, below_deck, uncoated)


def _tabulated(rules: Rules, member: Names, flanged: Flags, double_skin: Floats) -> dict[str, Floats]:
    """If it is not known whether a panel is in a double skin, each table gives its less favourable value."""
    c1, c2 = boundary_coefficients(rules.restraint, flanged, double_skin == 1)
    return {"c1": c1, "c2": c2, "safety_factor": safety_factors(rules.safety, member, double_skin == 0)}


def boundary_coefficients(table: Restraint, flanged: Flags, double_skin: Flags) -> tuple[Floats, Floats]:
    """C1 and C2 (GD05 table 9.2.2)."""
    rows = np.array([(row.c1, row.c2, row.c2_double_skin) for row in (table.flat, table.flanged)])
    row = flanged.astype(int)
    return rows[row, 0], rows[row, 1 + double_skin]


def safety_factors(table: Safety, member: Names, single_skin: Flags) -> Floats:
    """The least λ (GD05 table 9.1.2)."""
    factors = np.full(len(member), float(table.plating))
    for name, factor in table.webs.items():
        factors[member == name] = factor
    for name, factor in table.single_skin.items():
        factors[single_skin & (member == name)] = factor
    return factors


def _is_flanged(profile: Profile | None) -> bool:
    return profile is not None and profile.kind in ("angle", "tee")


def typed_panels(typed: Sequence[Panel], rules: Rules, deductions: Deductions) -> Panels:
    """A panel that is broader than it is long is rotated, with its stresses."""

    def column(name: str) -> Floats:
        return np.array([getattr(panel, name) for panel in typed], float)

    def edges(name: str) -> Floats:
        return np.array([[np.broadcast_to(getattr(panel, name), 2) for panel in typed]], float)

    member = np.array([panel.member for panel in typed])
    thickness, deduction = column("thickness"), column("thickness_deduction")
    deduction = np.where(np.isnan(deduction), deductions(member), deduction)
    for row in np.flatnonzero(deduction >= thickness).tolist():
        raise _nothing_left(deduction[row], thickness[row], place=f"panel '{typed[row].name}'")
    length, breadth = column("length"), column("breadth")
    along, across = edges("compression_x"), edges("compression_y")
    turned = (breadth > length)[:, None]
    flanged = np.array([_is_flanged(panel.stiffener) for panel in typed])
    return Panels(
        length=np.maximum(length, breadth),
        breadth=np.minimum(length, breadth),
        thickness=thickness,
        deduction=deduction,
        yield_stress=column("yield_stress"),
        compression_x=np.where(turned, across, along),
        compression_y=np.where(turned, along, across),
        shear=column("shear")[None],
        **_tabulated(rules, member, flanged, column("double_skin")),
    )


def mesh_panels(found: MeshPanels, source: str, rules: Rules, deduction: Floats) -> Panels:
    for row in np.flatnonzero(deduction >= found.thickness):
        raise _nothing_left(
            deduction[row], found.thickness[row], file=source, place=f"element {found.ids[row]}"
        )
    profiles, profile = np.unique(found.stiffener, return_inverse=True)
    flanged = np.array([_is_flanged(_parsed(name)) for name in profiles.tolist()], bool)[profile]
    return Panels(
        length=found.length,
        breadth=found.breadth,
        thickness=found.thickness,
        deduction=deduction,
        yield_stress=found.yield_stress,
        compression_x=found.compression_x,
        compression_y=found.compression_y,
        shear=found.shear,
        **_tabulated(rules, found.member, flanged, found.double_skin),
    )


def _parsed(designation: str) -> Profile | None:
    try:
        return Profile.parse(designation)
    except InputError:
        return None


def _nothing_left(deduction: float, thickness: float, place: str, file: str = "") -> InputError:
    cause = f"a deduction of {deduction:g} mm is not less than the thickness of {thickness:g} mm"
    return InputError(cause, place=place, file=file)
