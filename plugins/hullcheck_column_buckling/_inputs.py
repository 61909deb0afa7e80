"""The `[column_buckling]` tables of the ship file and of the edition."""

from attrs import frozen

from hullcheck import InputError, Profile, Text, key
from hullcheck.stresses import ThicknessDeduction


@frozen(kw_only=True)
class TypedTie:
    """`[[column_buckling.cross_tie]]`: a cross-tie of an imported model that `[structure]` does not describe."""

    name: str = key("Its name in the report.")
    elements: tuple[int, ...] = key("The plate elements over the whole depth of its web, near mid-length.")
    length: float = key("The length between the members that it joins.", unit="mm", at_least=100)
    depth: float = key("The depth of its web.", unit="mm", at_least=100)
    thickness: float = key("The thickness of its web, as built.", unit="mm", at_least=1, at_most=300)
    face_plate: Profile = key("The face plate on each edge, such as FB500x25.")
    yield_stress: float = key("Its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000)

    def __attrs_post_init__(self) -> None:
        if not self.elements:
            raise InputError("list at least one", place="elements")


@frozen(kw_only=True)
class Settings:
    """The ship file's `[column_buckling]`. It is not needed with the built-in hold model."""

    cross_ties: tuple[TypedTie, ...] = key(
        "The cross-ties of an imported model.", default=(), name="cross_tie"
    )
    no_cross_ties: bool = key(
        "States that a ship without `[structure]` has no cross-ties.", default=False, eases=True
    )
    at_sea: tuple[str, ...] = key(
        "The imported load cases that include waves. The others are checked with the harbour limit.",
        default=(),
        eases=True,
    )

    def __attrs_post_init__(self) -> None:
        names = [tie.name for tie in self.cross_ties]
        if len(set(names)) < len(names):
            raise InputError("each needs a different name", place="cross_tie")
        if names and self.no_cross_ties:
            raise InputError("contradicts the cross-ties that are listed", place="no_cross_ties")


@frozen(kw_only=True)
class Limits:
    """One kind of column."""

    end_factor: float = key("f_end: 1 for simple supports, 4 for fixed ends.", above=0, at_most=4)
    at_sea: float = key("The allowable η with waves.", above=0)
    in_harbour: float = key("The allowable η in still water.", above=0)


@frozen(kw_only=True)
class Rules:
    """The edition's `[column_buckling]`."""

    clause: Text = key("The clause of the checks.")
    cross_tie: Limits = key("Cross-ties.")
    corrugation: Limits = key("Corrugations.")
    deduction: ThicknessDeduction = key("The deductions for corrosion.")
