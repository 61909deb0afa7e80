"""The step's tables in the edition and in the ship file."""

from collections.abc import Mapping
from typing import Literal

from attrs import fields, frozen

from hullcheck import InputError, Member, Text, evaluate, key
from hullcheck.stresses import ThicknessDeduction
from hullcheck_formulas.s35.openings import WebOpenings


@frozen(kw_only=True)
class Safety:
    clause: Text = key("The rule's table.")
    plating: float = key("The least buckling factor of any member not named in `webs`.", above=0)
    webs: Mapping[str, float] = key("The least buckling factor of each member.", above=0)
    single_skin: Mapping[str, float] = key("The same outside a double skin, where it differs.", above=0)


@frozen(kw_only=True)
class Coefficients:
    c1: float = key("For compression on the short edges, and shear.", above=0)
    c2: float = key("For compression on the long edges.", above=0)
    c2_double_skin: float = key("The same in a double bottom or double side.", above=0)


@frozen(kw_only=True)
class Restraint:
    clause: Text = key("The rule's table.")
    flanged: Coefficients = key("Between angles or T-bars.")
    flat: Coefficients = key("Between flat bars or bulb flats.")


@frozen(kw_only=True)
class Simplified:
    """Formulas over `phi`, the smaller edge stress over the larger, and `r`, the breadth over the length."""

    k_x: str = key("Short edges, all in compression.")
    k_x_bending: str = key("Short edges, partly in tension.")
    k_y: str = key("Long edges, all in compression.")
    k_y_bending: str = key("Long edges, partly in tension. It may use `k_p`.")
    k_p_short: str = key("`k_p` up to `k_p_aspect`.")
    k_p_long: str = key("`k_p` beyond it.")
    k_p_aspect: float = key("The ratio of length to breadth at which `k_p` changes.", at_least=1)
    k_t: str = key("Shear.")
    elastic_limit: float = key(
        "The fraction of the yield stress up to which buckling is elastic.", above=0, at_most=1
    )
    plastic: str = key(
        "The critical stress above it, from the yield stress `sigma_S` and the elastic `sigma_e`."
    )
    linear_aspect: float = key(
        "The ratio of length to breadth up to which two compressions add linearly.", at_least=1
    )
    greatest_aspect: float = key("The ratio of length to breadth at which the rule's table ends.", at_least=1)

    def __attrs_post_init__(self) -> None:
        for field in fields(Simplified):
            if isinstance(formula := getattr(self, field.name), str):
                try:
                    evaluate(formula, **dict.fromkeys(SYMBOLS[field.name], 1.0))
                except (SyntaxError, ValueError):
                    cause = f"this is not a formula of {', '.join(SYMBOLS[field.name])}"
                    raise InputError(cause, place=field.name) from None


SYMBOLS = {
    "k_x": ("phi",),
    "k_x_bending": ("phi",),
    "k_y": ("phi", "r"),
    "k_y_bending": ("phi", "r", "k_p"),
    "k_p_short": ("r",),
    "k_p_long": ("r",),
    "k_t": ("r",),
    "plastic": ("sigma_S", "sigma_e"),
}


@frozen(kw_only=True)
class Rules:
    simplified_clause: Text = key("The clause of method 2.")
    critical_clause: str = key("The clause of its critical stresses.")
    eigenvalue_clause: str = key("The clause of method 1.")
    remedy_clause: str = key("The clause that requires proposed modifications.")
    least_elements: int = key(
        "The least number of elements on each side of a panel, in method 1.", at_least=8, at_most=64
    )
    deduction: ThicknessDeduction = key("The deductions from the thickness.")
    safety: Safety = key("The least buckling factors.")
    restraint: Restraint = key("The boundary coefficients.")
    simplified: Simplified = key("The formulas of method 2.")
    openings: WebOpenings | None = key(
        "The formulas for the web beside an opening. Without them, openings are not assessed.", default=None
    )


@frozen(kw_only=True)
class Exclusion:
    """Panels of a mesh that are checked in another way."""

    elements: tuple[int, ...] | int = key("One element of each panel.")
    reason: str = key("Why they are excluded. The report prints this.")
    model: str | None = key("Their model, where there are several.", default=None)

    def __attrs_post_init__(self) -> None:
        if self.elements == () or not self.reason.strip():
            raise InputError("give at least one element, and a reason, which the report will print")


@frozen(kw_only=True)
class Settings:
    method: Literal["simplified", "eigenvalue"] = key(
        "`simplified` is the rule's method 2, and `eigenvalue` is its method 1.",
        default="simplified",
        eases=True,
    )
    uncoated: bool | tuple[Member, ...] = key(
        "The members in uncoated oil tanks without inert gas; true for all.", default=False, kind="member"
    )
    deck_height: float | None = key(
        "The height of the weather deck at side. Default: the lowest point of the model's deck, or else "
        "the ship's depth.",
        default=None,
        unit="m",
        eases=True,
    )
    most_analyses: int = key(
        "The maximum number of eigenvalue analyses for one model.", default=2000, at_least=1
    )
    exclude: tuple[Exclusion, ...] = key("Panels of a mesh to exclude.", default=(), eases=True)
