"""The step's tables in the edition and in the ship file."""

from collections.abc import Mapping

from attrs import frozen

from hullcheck import InputError, Member, Text, key, suggest


@frozen(kw_only=True)
class Limits:
    """A member's allowable stresses times k. One that is absent is not checked."""

    von_mises: float | None = key("σe.", default=None, unit="N/mm²", above=0)
    longitudinal: float | None = key("σl.", default=None, unit="N/mm²", above=0)
    transverse: float | None = key("σw, across the ship or vertical.", default=None, unit="N/mm²", above=0)
    shear: float | None = key("τ.", default=None, unit="N/mm²", above=0)
    axial: float | None = key("The stress in a beam or rod.", default=None, unit="N/mm²", above=0)


@frozen(kw_only=True)
class Rules:
    clause: Text = key("The clause of the allowable stresses.")
    shear_clause: Text = key("The clause of the mean shear stress.")
    corrugation_clause: Text = key("The clause of the ends of corrugations.")
    exclusion_clause: str = key("The clause that allows elements to be excluded.")
    remedy_clause: str = key("The clause that requires proposed modifications.")
    webs: tuple[Member, ...] = key("The members whose shear is the mean over their depth.")
    limits: Mapping[str, Limits] = key("The limits of each member.")
    treat_as: Mapping[str, Member] = key("The row for each member that has none of its own.", default={})


@frozen(kw_only=True)
class Exclusion:
    """Elements at a stress concentration, or of very poor shape."""

    elements: tuple[int, ...] | int = key("Their ids.")
    reason: str = key("Why they are excluded. The report prints this.")
    model: str | None = key("The model that they belong to, where there are several.", default=None)

    def __attrs_post_init__(self) -> None:
        if not self.reason.strip():
            raise InputError("give a reason, which the report will print", place="reason")
        if not self.ids:
            raise InputError("list at least one element", place="elements")

    @property
    def ids(self) -> tuple[int, ...]:
        return self.elements if isinstance(self.elements, tuple) else (self.elements,)


@frozen(kw_only=True)
class Settings:
    exclude: tuple[Exclusion, ...] = key("Elements to exclude.", default=(), eases=True)
    treat_as: Mapping[str, Member] = key(
        "For a member that the rule's table does not name: the member whose limits apply.",
        default={},
        eases=True,
    )


def rows_of(settings: Settings, rules: Rules) -> dict[str, str]:
    """The row of the rule's table that each member takes."""
    for member, row in settings.treat_as.items():
        place = f"allowable_stress.treat_as.{member}"
        if member in rules.limits:
            raise InputError("the rule gives this member a row of its own", place=place)
        if member not in rules.treat_as:
            raise InputError(f"unknown member; {suggest(member, rules.treat_as)}", place=place)
        if row not in rules.limits:
            raise InputError(f"'{row}' has no row; {suggest(row, rules.limits)}", place=place)
    rows = {**rules.treat_as, **settings.treat_as, **{member: member for member in rules.limits}}
    return {member: row for member, row in rows.items() if row in rules.limits}
