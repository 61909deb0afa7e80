"""Stiffened panels as numpy columns, and the result of a step in the role `panel_capacities`.

Such a step returns a `CapacityProvider`. It supplies σux and σuy to `panel_ultimate`, in place of the closed
form. Sizes are in mm, stresses in N/mm² and pressures in kN/m².
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Protocol, Self

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcheck._model.profile import Profile
from hullcheck._model.units import Floats
from hullcheck.structure._columns import BeamProperties, beam_properties
from hullcheck.structure._corrosion import REMNANT, thinner

__all__ = ["CapacityProvider", "Corrosion", "StiffenedPanels"]

_PROFILE_SIZES = ("web_height", "web_thickness", "flange_breadth", "flange_thickness")


@attrs.frozen(kw_only=True, eq=False)
class StiffenedPanels:
    """Plating with equal stiffeners along its length. Each row is a panel."""

    length: Floats
    """The span of the stiffeners."""
    breadth: Floats
    """The spacing of the stiffeners."""
    thickness: Floats
    """The thickness of the plating."""
    yield_stress: Floats
    """The yield stress of the steel."""
    kind: NDArray[np.str_]
    """The `kind` of the stiffeners' profile."""
    web_height: Floats
    """The height of the web without the flange."""
    web_thickness: Floats
    """The thickness of the web."""
    flange_breadth: Floats
    """The breadth of the flange."""
    flange_thickness: Floats
    """The thickness of the flange."""
    sniped: NDArray[np.bool_]
    """True for stiffeners that end before both supports."""
    pressure: Floats
    """The lateral pressure. It is positive on the plate side, and negative on the stiffener side."""

    @classmethod
    def of(
        cls,
        profiles: Sequence[Profile],
        *,
        length: ArrayLike,
        breadth: ArrayLike,
        thickness: ArrayLike,
        yield_stress: ArrayLike,
        pressure: ArrayLike = 0.0,
        sniped: ArrayLike = False,
    ) -> Self:
        """One panel for each profile. A single number fills a column."""

        def column(values: ArrayLike, dtype: type = float) -> NDArray[Any]:
            return np.broadcast_to(np.asarray(values, dtype=dtype), len(profiles))

        return cls(
            length=column(length),
            breadth=column(breadth),
            thickness=column(thickness),
            yield_stress=column(yield_stress),
            pressure=column(pressure),
            sniped=column(sniped, bool),
            kind=column([profile.kind for profile in profiles], str),
            **{size: column([getattr(profile, size) for profile in profiles]) for size in _PROFILE_SIZES},
        )

    def __len__(self) -> int:
        return len(self.length)

    def take(self, rows: ArrayLike) -> Self:
        """The panels in these rows, given by number or as a mask."""
        columns = attrs.asdict(self, recurse=False)
        return type(self)(**{name: column[np.asarray(rows)] for name, column in columns.items()})

    def corroded(self, deduction: ArrayLike) -> Self:
        """A copy with plate, web and flange thinner by `deduction`. A thickness is NaN if nothing is left of it."""

        def net(thickness: Floats) -> Floats:
            left = thinner(thickness, deduction)
            return np.where(left > REMNANT, left, np.nan)

        return attrs.evolve(
            self,
            thickness=net(self.thickness),
            web_thickness=net(self.web_thickness),
            flange_thickness=np.where(self.kind == "flat", 0.0, net(self.flange_thickness)),
        )

    def properties(self, attached: ArrayLike | None = None) -> BeamProperties:
        """The properties of one stiffener with plating of the breadth `attached`. Default: its full `breadth`."""
        sizes = (getattr(self, size) for size in _PROFILE_SIZES)
        return beam_properties(*sizes, self.thickness, self.breadth if attached is None else attached)

    @property
    def stiffener_area(self) -> Floats:
        """The area of one stiffener, in mm²."""
        return self.web_height * self.web_thickness + self.flange_breadth * self.flange_thickness

    @property
    def area(self) -> Floats:
        """The area of one stiffener with its full breadth of plating, in mm²."""
        return self.breadth * self.thickness + self.stiffener_area


class Corrosion(Protocol):
    """The part of the result of `plate_buckling` that other steps use for net scantlings."""

    def deduction(self, member: ArrayLike, below_deck: ArrayLike, /) -> Floats:
        """The edition's thickness deduction, for panels whose tops are `below_deck` m under the deck."""


@attrs.frozen
class CapacityProvider:
    """A source of the ultimate strengths of stiffened panels."""

    source: str
    """Its name in the report."""
    capacities: Callable[[StiffenedPanels], tuple[ArrayLike, ArrayLike]]
    """It takes panels with net scantlings, and returns σux and σuy under each panel's pressure. σux is the mean
    stress over plate and stiffener, and σuy the mean stress over the plate. NaN leaves the panel to other
    providers. Zero means that the panel fails under its pressure alone.
    """
    stops: Callable[[StiffenedPanels], Iterable[tuple[ArrayLike, ArrayLike]]] = attrs.field(
        default=lambda panels: (), kw_only=True
    )
    """For each analysis that ended without a result, it gives the σx and σy that were reached, with NaN for the
    other panels. If these are less than the capacities in use allow, a panel cannot pass on the difference.
    """
