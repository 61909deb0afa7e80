"""Stiffened panels as columns, and the hand-off through which their ultimate strengths are replaced.

A step that returns a `CapacityProvider` supplies σux and σuy to `panel_ultimate`, in place of the closed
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
    """Plating with equal stiffeners along its `length`, `breadth` apart. Each row is a panel.

    `kind` is the profile's. `sniped` marks stiffeners that stop short of both supports. `pressure` is
    positive on the plate side, and negative on the stiffeners' side.
    """

    length: Floats
    breadth: Floats
    thickness: Floats
    yield_stress: Floats
    kind: NDArray[np.str_]
    web_height: Floats
    web_thickness: Floats
    flange_breadth: Floats
    flange_thickness: Floats
    sniped: NDArray[np.bool_]
    pressure: Floats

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
        """With plate, web and flange thinner by `deduction`. A part that this uses up is not a number."""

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
        """Of one stiffener with plating of the breadth `attached`; else with its full `breadth`."""
        sizes = (getattr(self, size) for size in _PROFILE_SIZES)
        return beam_properties(*sizes, self.thickness, self.breadth if attached is None else attached)

    @property
    def stiffener_area(self) -> Floats:
        return self.web_height * self.web_thickness + self.flange_breadth * self.flange_thickness

    @property
    def area(self) -> Floats:
        """Of one stiffener with its full breadth of plate."""
        return self.breadth * self.thickness + self.stiffener_area


class Corrosion(Protocol):
    """What `plate_buckling` returns, as far as other steps on net scantlings need it."""

    def deduction(self, member: ArrayLike, below_deck: ArrayLike, /) -> Floats:
        """The edition's thickness deduction, for panels whose tops are `below_deck` m under the deck."""


@attrs.frozen
class CapacityProvider:
    """A source of ultimate strengths. `source` names it in the report.

    `capacities` is given net scantlings, and returns σux and σuy under each panel's pressure. σux is the
    mean stress over plate and stiffener, and σuy that over the plate. NaN is no answer, and leaves the
    panel to other providers; zero says that the panel fails under its pressure alone.

    `stops` is for analyses that ended without a result. For each it gives the σx and σy that were reached, with
    NaN for the panels that it is not about. Where these are less than the capacities in use allow, a panel
    cannot pass on the difference.
    """

    source: str
    capacities: Callable[[StiffenedPanels], tuple[ArrayLike, ArrayLike]]
    stops: Callable[[StiffenedPanels], Iterable[tuple[ArrayLike, ArrayLike]]] = attrs.field(
        default=lambda panels: (), kw_only=True
    )
