"""The step's table in the edition."""

from attrs import frozen

from hullcheck import Text, key
from hullcheck.structure import CorrosionTable


@frozen(kw_only=True)
class Factors:
    """The partial safety factors of S11A.5.2 and S11A.5.4."""

    still_water: float = key("γs.", above=0)
    wave: float = key("γw.", above=0)
    material: float = key("γM.", above=0)
    double_bottom_hog: float = key("γDB in hogging.", above=0)
    double_bottom_sag: float = key("γDB in sagging.", above=0)


@frozen(kw_only=True)
class Curves:
    """The constants of the load-shortening curves of Annex 3, 2.3."""

    effective_width: tuple[float, float] = key("p and q in p/β − q/β².", above=0)
    stocky_limit: float = key("The β up to which the whole width is effective.", above=0)
    flat_bar: float = key("The factor of σE4.", unit="N/mm²", above=0)
    wide_plate: float = key("The factor of the second term in 2.3.7.", at_least=0)


@frozen(kw_only=True)
class Torsion:
    """The constants of σET in Annex 2, 4.4.4."""

    torsion: float = key("The factor on I_T.", above=0)
    torsion_edge: float = key("The 0.63 in I_T.", at_least=0)
    sectorial: float = key("The factor on A_w in I_ω of an angle.", above=0)
    fixation: float = key("The factor on s in the degree of fixation.", above=0)


@frozen(kw_only=True)
class Rules:
    """The edition's `[girder_ultimate]`."""

    method_clause: Text = key("The clause of the ultimate moment.")
    check_clause: str = key("The clause of the criterion.")
    from_length: float = key("For a shorter ship, the check is advisory.", default=0.0, unit="m", at_least=0)
    corrosion: CorrosionTable = key("The corrosion additions.")
    corrosion_share: float = key("α: the fraction of the additions that is deducted.", at_least=0, at_most=1)
    corner_extent: float = key(
        "The extent of a hard corner in a transversely framed panel, in plate thicknesses.", at_least=0
    )
    increment: float = key(
        "The step of curvature, as a fraction of the curvature at first yield.", at_least=0.001, at_most=0.1
    )
    final_curvature: float = key(
        "The curvature that is always reached, in multiples of that at first yield.", at_least=1, at_most=50
    )
    greatest_curvature: float = key(
        "The greatest curvature if the moment still rises, in multiples of that at first yield.",
        at_least=1,
        at_most=50,
    )
    final_drop: float = key(
        "After the moment has fallen by this fraction, later peaks are ignored.", above=0, at_most=1
    )
    factors: Factors = key("The partial safety factors.")
    curves: Curves = key("The load-shortening curves.")
    torsion: Torsion = key("The elastic stress of torsional buckling.")
