"""The edition's `[local_strength]` table."""

from attrs import frozen

from hullcheck import Text, key
from hullcheck.structure import CorrosionTable
from hullcheck_formulas.scantlings import Bending, Plating


@frozen(kw_only=True)
class Support:
    """How a stiffener's load reaches its most loaded end."""

    moment: float = key("The divisor f of the end moment, load × span / f.", above=0)
    shear: float = key("The fraction of the load at that end.", above=0, at_most=1)


@frozen(kw_only=True)
class Curved:
    """Curved plating with no stiffeners, as a short cylinder between the frames."""

    coefficient: float = key("k in the buckling pressure k·E·(t/R)^2.5·R/l.", above=0)
    safety: float = key("The buckling pressure divided by the design pressure.", at_least=1)


@frozen(kw_only=True)
class Rules(Plating):
    clause: Text = key("The clause of the checks.")
    basis: Text = key("The publication that the formulas are from.")
    plating: Bending = key("Ca.")
    stiffener: Bending = key("Cs, where the hull girder's stress adds to the bending at the support.")
    shear: float = key("The permissible fraction of the yield stress in shear.", above=0)
    level: Support = key("The factors of a stiffener that runs along or across the ship.")
    upright: Support = key("The factors at the lower end of a vertical stiffener or corrugation.")
    attached_plate: float = key(
        "The greatest breadth of attached plating, as a fraction of the span.", above=0
    )
    curved: Curved = key("Curved plating with no stiffeners.")
    corrosion: CorrosionTable = key("The corrosion additions.")
    girder_corrosion: float = key(
        "The fraction of the additions that is deducted for the hull girder's properties.",
        at_least=0,
        at_most=1,
    )
    light_draught: float = key(
        "The greatest draught of a light condition, as a fraction of the scantling draught.",
        above=0,
        at_most=1,
    )
    midship: tuple[float, float] = key("The midship region, as x/L.", at_least=0, at_most=1)
