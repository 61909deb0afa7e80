"""Records the step's values and curves."""

from functools import partial

import numpy as np

from hullcheck import Hull, Recorder, Ship, Text
from hullcheck.loads import Distribution, Envelope, Floating
from hullcheck.mechanics.hydrostatics import TankSpace, hydrostatics
from hullcheck_still_water._hand_method import HandWorking, percent
from hullcheck_still_water._inputs import Clauses

_BONJEAN_STATIONS = 21


def record_hull(ship: Ship, hull: Hull, clauses: Clauses, out: Recorder) -> None:
    """The Bonjean curves, and the hydrostatic curves on an even keel."""
    curve = partial(out.curve, clause=clauses.buoyancy)
    z = np.linspace(hull.bottom, hull.top, 61)
    areas = hull.immersed(np.linspace(0, ship.lpp, _BONJEAN_STATIONS)[:, None], z)[0]
    for number, area in enumerate(areas):
        curve("bonjean", z, area, "m²", title=Text("Sectional area"), subject=str(number))
    z = np.linspace(max(hull.bottom, 0), hull.top, 41)[1:]
    table = hydrostatics(hull, z)
    immersed = (table.volume > 0) & (table.waterplane > 0)
    for name, y, unit, title in (
        ("displacement", table.volume * ship.water_density, "t", Text("Displacement")),
        ("lcb", table.lcb, "m", Text("LCB")),
        ("kb", table.kb, "m", Text("KB")),
        ("waterplane", table.waterplane, "m²", Text("Waterplane area")),
        ("lcf", table.lcf, "m", Text("LCF")),
        ("km_transverse", table.kb + table.bm_transverse, "m", Text("KM, transverse")),
        ("km_longitudinal", table.kb + table.bm_longitudinal, "m", Text("KM, longitudinal")),
    ):
        curve(f"hydrostatic_{name}", z[immersed], y[immersed], unit, title=title)


def record_tank(space: TankSpace, clauses: Clauses, out: Recorder) -> None:
    area, tcg, vcg = space.contents(space.top)
    for name, number, unit, title in (
        ("tank_volume", space.volume, "m³", Text("Volume")),
        ("tank_lcg", area.centre, "m", Text("LCG")),
        ("tank_tcg", tcg, "m", Text("TCG")),
        ("tank_vcg", vcg, "m", Text("VCG")),
    ):
        out.value(name, number, unit, title=title, clause=clauses.weight, subject=space.tank.name)


def record_condition(floating: Floating, clauses: Clauses, out: Recorder) -> None:
    x, shear, moment = floating.x, floating.shear, floating.moment
    for name, number, unit, title, clause in (
        ("displacement", floating.displacement, "t", Text("Displacement"), clauses.weight),
        ("lcg", floating.lcg, "m", Text("LCG"), clauses.weight),
        ("kg", floating.kg, "m", Text("KG"), clauses.weight),
        ("draught_aft", floating.draught_aft, "m", Text("Draught aft"), clauses.buoyancy),
        ("draught_fore", floating.draught_fore, "m", Text("Draught forward"), clauses.buoyancy),
        ("gm", floating.gm, "m", Text("GM, corrected"), clauses.buoyancy),
        ("shear_max", shear.max(), "kN", Text("Greatest shear"), clauses.loads),
        ("shear_min", shear.min(), "kN", Text("Least shear"), clauses.loads),
        ("moment_max", moment.max(), "kN·m", Text("Greatest moment"), clauses.loads),
        ("moment_min", moment.min(), "kN·m", Text("Least moment"), clauses.loads),
        ("closure_shear", shear[-1], "kN", Text("Residual shear at the bow"), clauses.loads),
        ("closure_moment", moment[-1], "kN·m", Text("Residual moment at the bow"), clauses.loads),
    ):
        if number is not None:
            out.value(name, number, unit, title=title, clause=clause, case=floating.name)
    weight, buoyancy = floating.weight, floating.buoyancy
    load = Distribution.from_intervals(x, *np.subtract(weight.on_intervals(x), buoyancy.on_intervals(x)))
    curve = partial(out.curve, case=floating.name)
    curve("weight", weight.x, weight.y, "kN/m", title=Text("Weight"), clause=clauses.weight)
    curve("buoyancy", buoyancy.x, buoyancy.y, "kN/m", title=Text("Buoyancy"), clause=clauses.buoyancy)
    curve("load", load.x, load.y, "kN/m", title=Text("Load"), clause=clauses.loads)
    curve("shear", x, shear, "kN", title=Text("Still-water shear"), clause=clauses.loads)
    curve("moment", x, moment, "kN·m", title=Text("Still-water moment"), clause=clauses.loads)


def record_envelope(envelope: Envelope, case: str | None, clauses: Clauses, out: Recorder) -> None:
    curve = partial(out.curve, clause=clauses.loads, case=case)
    curve("moment_max", envelope.x, envelope.moment_max, "kN·m", title=Text("Greatest moment"))
    curve("moment_min", envelope.x, envelope.moment_min, "kN·m", title=Text("Least moment"))
    curve("shear_max", envelope.x, envelope.shear_max, "kN", title=Text("Greatest shear"))
    curve("shear_min", envelope.x, envelope.shear_min, "kN", title=Text("Least shear"))


def record_hand_method(hand: HandWorking, limit: float, clauses: Clauses, out: Recorder) -> None:
    value = partial(out.value, clause=clauses.hand_method, case=hand.name)
    curve = partial(out.curve, clause=clauses.hand_method, case=hand.name)
    curve("hand_shear", hand.x, hand.shear, "kN", title=Text("Shear by hand"))
    curve("hand_moment", hand.x, hand.moment, "kN·m", title=Text("Moment by hand"))
    value("hand_draught_aft", hand.trials[-1].draught_aft, "m", title=Text("Draught aft"))
    value("hand_draught_fore", hand.trials[-1].draught_fore, "m", title=Text("Draught forward"))
    closures, weight = hand.closures, hand.weight.sum()
    value(
        "hand_closure_shear", closures[0], "%", title=Text("Shear at the last station, relative to the peak")
    )
    value(
        "hand_closure_moment",
        closures[1],
        "%",
        title=Text("Moment at the last station, relative to the peak"),
    )
    value("hand_closure_limit", 100 * limit, "%", title=Text("Closure limit"))
    shear = percent(hand.shear - hand.exact_shear, hand.exact_shear, weight)
    moment = percent(hand.moment - hand.exact_moment, hand.exact_moment, weight * hand.x[-1])
    value(
        "hand_shear_difference",
        shear,
        "%",
        title=Text("Greatest difference in shear, relative to the exact peak"),
    )
    value(
        "hand_moment_difference",
        moment,
        "%",
        title=Text("Greatest difference in moment, relative to the exact peak"),
    )
    if not hand.balanced:
        unsound = Text(
            "With the hand method, {name} does not balance, or its curves do not close within the limits. "
            "The checks use the exact curves.",
            name=hand.name,
        )
        out.warn(unsound, clauses.hand_method)
