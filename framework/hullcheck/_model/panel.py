"""A plate panel that the ship file gives directly, with its stresses."""

from attrs import frozen

from hullcheck._model.errors import InputError
from hullcheck._model.keys import key
from hullcheck._model.members import Member
from hullcheck._model.origin import Origin, origin_field
from hullcheck._model.profile import Profile


@frozen(kw_only=True)
class Panel:
    """The plate between two stiffeners and two primary members. Its x runs along `length`."""

    name: str = key("Its name.")
    member: Member = key("The member that it is part of.", kind="member")
    length: float = key("Its length along the stiffeners.", unit="mm", at_least=50)
    breadth: float = key("The stiffeners' spacing.", unit="mm", at_least=50)
    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    thickness_deduction: float | None = key(
        "The deduction for corrosion. Default: the edition's.",
        default=None,
        unit="mm",
        at_least=0,
        eases=True,
    )
    yield_stress: float = key(
        "The yield stress of its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000
    )
    stiffener: Profile | None = key("The stiffeners along its length.", default=None)
    double_skin: bool | None = key(
        "Whether it is part of a double bottom or double side. Default: whichever gives the worse result.",
        default=None,
    )
    compression_x: float | tuple[float, float] = key(
        "Compression along its length: one value, or the two edge values.", default=0.0, unit="N/mm²"
    )
    compression_y: float | tuple[float, float] = key(
        "Compression across it: one value, or the two edge values.", default=0.0, unit="N/mm²"
    )
    shear: float = key("Its mean shear stress.", default=0.0, unit="N/mm²")
    pressure: float = key(
        "The lateral pressure. It is positive on the plate side, and negative on the stiffener side.",
        default=0.0,
        unit="kN/m²",
    )
    ultimate_x: float | None = key(
        "Its ultimate strength along its length, under that pressure.",
        default=None,
        unit="N/mm²",
        above=0,
        eases=True,
    )
    ultimate_y: float | None = key(
        "Its ultimate strength across it, under that pressure.",
        default=None,
        unit="N/mm²",
        above=0,
        eases=True,
    )
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        if self.thickness_deduction is not None and self.thickness_deduction >= self.thickness:
            raise InputError(
                f"{self.thickness_deduction:g} mm must be less than the thickness of {self.thickness:g} mm",
                place="thickness_deduction",
            )
