"""The step's tables in an edition and in the ship file."""

from typing import Literal

from attrs import frozen

from hullcheck import Member, key
from hullcheck_formulas.s35.constants import S35, Pair
from hullcheck_formulas.s35.factors import VaryingStress


@frozen(kw_only=True)
class ExponentFit:
    """One exponent of equation 10. Each pair is the factor on p/p0 and the constant (equations 11, 12)."""

    column: Pair = key("The coefficient of λ.")
    plate: Pair = key("The coefficient of β.")
    constant: Pair = key("The constant term.")


@frozen(kw_only=True)
class Paik:
    """The terms under the root of Paik and Thayamballi's formula."""

    constant: float = key("The constant term.")
    column: float = key("The coefficient of λ².")
    plate: float = key("The coefficient of β².")
    product: float = key("The coefficient of λ²β².")
    column_squared: float = key("The coefficient of λ⁴.")


@frozen(kw_only=True)
class Refit:
    """Our own exponents under pressure: each is exp(c0 + c1·λ + c2·β + c3·p), with p in N/mm²."""

    exponent_x: tuple[float, float, float, float] = key("c0 to c3 of a.")
    exponent_y: tuple[float, float, float, float] = key("c0 to c3 of b.")
    pressure_range: Pair = key("The least and greatest pressure, on the plate side.", unit="kN/m²", above=0)


@frozen(kw_only=True)
class FactorFit:
    """The logarithm of the collapse stress over a mode of UR S35: the terms of its mean, and its scatter."""

    constant: float = key("The constant term.")
    column: float = key("The coefficient of λ.")
    plate: float = key("The coefficient of β.")
    area: float = key("The coefficient of the stiffener's share of the area.")
    yield_lines: float = key(
        "The coefficient of up/β, where up is the pressure divided by the plate's yield-line pressure."
    )
    yield_lines_squared: float = key("The coefficient of up²/β.")
    stiffener_side: float = key(
        "The coefficient of λ·us under pressure on the stiffener side. us is 1 when hinges form."
    )
    plate_side: float = key("The coefficient of ln(1 − us³) under pressure on the plate side.")
    scatter: float = key("The standard deviation without pressure.", at_least=0)
    pressure_scatter: float = key("The further standard deviation when us or up is 1.", at_least=0)


@frozen(kw_only=True)
class ModelFactors:
    """What `hullcheck panel-calibration` fits."""

    margin: float = key("How many standard deviations below the mean a capacity lies.", at_least=0)
    column_range: Pair = key("The least and greatest λ of the runs.", above=0)
    plate_range: Pair = key("The least and greatest β of the runs.", above=0)
    greatest_bending: float = key("The greatest λ·us of the runs, under pressure on either side.", above=0)
    along: FactorFit = key("For σux, on the stiffener's modes.")
    across: FactorFit = key("For σuy, on the plate's mode.")


@frozen(kw_only=True)
class Rules:
    paper: str = key("How results cite the interaction formulae.")
    plate_rule: Pair = key("The exponents of equation 6, which is shown for comparison.", above=0)
    two_loads: Pair = key("The exponents of equation 8.", above=0)
    exponent_x: ExponentFit = key("a of equation 9.")
    exponent_y: ExponentFit = key("b of equation 9.")
    reference_pressure: float = key("p0 of the fit.", unit="kN/m²", above=0)
    fallback: Pair = key("The exponents where the paper's cannot be used.", above=0)
    column_range: Pair = key("The least and greatest λ of the fit.", above=0)
    plate_range: Pair = key("The least and greatest β of the fit.", above=0)
    greatest_pressure: float = key("The greatest pressure of the fit.", unit="kN/m²", above=0)
    significant_shear: float = key(
        "There is a warning if the shear stress exceeds this fraction of the shear yield stress.", above=0
    )
    pressure_loss: float = key(
        "The further margin on the capacities of UR S35 that a pass needs when the pressure is at its limit.",
        default=0.0,
        at_least=0,
        below=1,
    )
    deduction: float = key(
        "The thickness deduction where no table of the edition gives one.", unit="mm", at_least=0
    )
    refit: Refit = key("The alternative to equations 10 to 12.")
    paik: Paik = key("The cross-check of σux.")
    s35: S35 = key("The default capacities.")
    gradients: VaryingStress | None = key(
        "UR S35's table 3. Without it, the greater of two edge stresses counts as uniform.", default=None
    )
    model_factors: ModelFactors | None = key(
        "Without them, no compressed panel passes on the default capacities.", default=None
    )


@frozen(kw_only=True)
class Settings:
    exponents: Literal["paper", "refit"] = key(
        "The exponents under pressure: those of the paper, or hullcheck's own fit, which is not recommended.",
        default="paper",
        eases=True,
    )
    providers: bool = key(
        "Whether a collapse analysis, or another provider, replaces UR S35.", default=True, eases=True
    )
    sniped: tuple[Member, ...] = key(
        "Members whose stiffeners are sniped at both ends. All other stiffeners are continuous.",
        default=(),
        kind="member",
    )
    left_out: tuple[Member, ...] = key(
        "Members of a mesh that are not checked. The default lists webs, because their stiffeners are "
        "supported by brackets that a mesh seldom has.",
        default=("floor", "web_frame", "bulkhead_stringer"),
        kind="member",
        eases=True,
    )
    thickness_deduction: float | None = key(
        "The thickness deduction for every panel that has none of its own. Default: that of the edition.",
        default=None,
        unit="mm",
        at_least=0,
        eases=True,
    )
    pressure: float | None = key(
        "The pressure on panels of a section or a mesh for which no step gives one. It is applied to each "
        "side in turn.",
        default=None,
        unit="kN/m²",
        at_least=0,
        eases=True,
    )
    compression_y: float = key(
        "The transverse compression in the panels of a section, which beam theory does not give.",
        default=0.0,
        unit="N/mm²",
        at_least=0,
    )

    @property
    def pressures(self) -> tuple[float, ...]:
        """`pressure` on each side in turn."""
        return (self.pressure, -self.pressure) if self.pressure else (0.0,)
