"""Net scantlings: an edition's table of corrosion additions, and what is left when they are taken off."""

from collections.abc import Mapping, Sequence

import numpy as np
from attrs import evolve, frozen
from numpy.typing import ArrayLike

from hullcheck._model.errors import InputError
from hullcheck._model.keys import key
from hullcheck._model.profile import Profile
from hullcheck._model.section import Section
from hullcheck._model.units import Floats

REMNANT = 0.01
"""The thickness in mm given to a part that corrosion would remove completely.

Its checks then fail clearly.
"""


@frozen(kw_only=True)
class CorrosionTable:
    """An edition's corrosion additions, in mm. A part takes the greatest of those that apply to it."""

    general: float = key("The addition of every part.", default=0.0, unit="mm", at_least=0)
    members: Mapping[str, float] = key("The addition by member.", default={}, unit="mm", at_least=0)
    upper: float = key("The addition near the top of a tank.", default=0.0, unit="mm", at_least=0)
    upper_depth: float = key(
        "How far below the top that addition applies.", default=0.0, unit="m", at_least=0
    )
    one_side: Mapping[str, float] = key(
        "The addition for each face, by its `exposure`. The two faces are added.",
        default={},
        unit="mm",
        at_least=0,
    )
    reserve: float = key("Added to the two faces.", default=0.0, unit="mm", at_least=0)

    def __attrs_post_init__(self) -> None:
        if self.one_side and "other" not in self.one_side:
            raise InputError("needs 'other', for the spaces that it does not name", place="one_side")

    def additions(self, member: ArrayLike, below_top: ArrayLike = np.nan, exposure: ArrayLike = "") -> Floats:
        """For parts whose highest points are `below_top` m under the top of their tanks; NaN is in no tank.

        `exposure` has the two faces along its last axis. A face without one takes the greatest addition.
        """
        names = np.asarray(member, np.str_)
        addition = np.where(np.asarray(below_top, float) < self.upper_depth, self.upper, 0.0)
        addition = np.maximum(np.maximum(addition, self.general), _looked_up(names, self.members, 0.0))
        if not self.one_side:
            return addition
        faces = np.broadcast_to(np.asarray(exposure, np.str_), (*names.shape, 2))
        each = _looked_up(faces, {**self.one_side, "": max(self.one_side.values())}, self.one_side["other"])
        return np.maximum(addition, each.sum(axis=-1) + self.reserve)

    def of_section(self, section: Section) -> tuple[Floats, Floats]:
        """The additions of each plate, and of its longitudinals. The section's top counts as the tanks' top."""
        tops = np.array([max(plate.start[1], plate.end[1]) for plate in section.plates])
        members = [plate.member for plate in section.plates]
        faces = np.array([plate.exposure or ("", "") for plate in section.plates])
        below = tops.max() - tops
        return self.additions(members, below, faces), self.additions(members, below, faces[:, [0, 0]])


def _looked_up(names: np.ndarray, table: Mapping[str, float], otherwise: float) -> Floats:
    values = np.full(names.shape, float(otherwise))
    for name, value in table.items():
        values[names == name] = value
    return values


def thinner(thickness: ArrayLike, loss: ArrayLike) -> Floats:
    """A thickness less a loss, in mm. One that is used up is `REMNANT`; an absent flange's stays 0."""
    built = np.asarray(thickness, float)
    return np.where(built > 0, np.maximum(built - np.asarray(loss), REMNANT), built)


def net_profile(profile: Profile, loss: float) -> Profile:
    """The profile with its web and its flange thinner by `loss` mm. Its height and breadth stay."""
    web, flange = thinner([profile.web_thickness, profile.flange_thickness], loss).tolist()
    return evolve(profile, web_thickness=web, flange_thickness=flange)


def net_section(
    section: Section, plating: Sequence[float] | Floats, longitudinals: Sequence[float] | Floats
) -> Section:
    """The section less these losses in mm, one for each plate, and less each plate's voluntary addition.

    A plate keeps at least 1 mm, which is the least that a section may have.
    """
    plates = tuple(
        evolve(
            plate,
            thickness=max(plate.thickness - plate.voluntary_addition - float(loss), 1.0),
            stiffener=plate.stiffener and net_profile(plate.stiffener, plate.voluntary_addition + bar_loss),
            voluntary_addition=0.0,
        )
        for plate, loss, bar_loss in zip(section.plates, plating, longitudinals, strict=True)
    )
    return evolve(section, plates=plates)
