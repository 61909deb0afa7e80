"""The wave loads of container ships, by IACS UR S11A.2.3."""

from collections.abc import Mapping

import numpy as np

from hullcheck import OutOfRange, Quantity, Recorder, Ship, Text
from hullcheck.loads import Envelope, WaveLoads
from hullcheck_rule_wave import _formulas as formulas
from hullcheck_rule_wave._bow import flare_coefficient, require_figures, waterplane_coefficient
from hullcheck_rule_wave._curves import TITLES, dimension, positions, record_envelope
from hullcheck_rule_wave._inputs import S11ARules, S11ASettings

_SHEARS = {
    "shear_aft_hog": ("hog", Text("Wave shear aft, hogging")),
    "shear_fore_hog": ("hog", Text("Wave shear forward, hogging")),
    "shear_aft_sag": ("sag", Text("Wave shear aft, sagging")),
    "shear_fore_sag": ("sag", Text("Wave shear forward, sagging")),
}


def wave_loads(ship: Ship, settings: S11ASettings, rules: S11ARules, out: Recorder) -> WaveLoads:
    """Record the peaks of S11A.2.3, and distribute them along the ship."""
    require_figures(ship, settings, rules, out)
    length, clause = dimension(ship, "length"), rules.moment_clause
    block = Quantity(ship.block_coefficient, source="ship.block_coefficient")
    waterplane = waterplane_coefficient(ship, settings.waterplane_coefficient)
    waterplane = out.value(
        "waterplane_coefficient", waterplane, title=Text("Waterplane coefficient"), clause=clause
    )
    flare = flare_coefficient(ship, settings.bow, rules, out)
    flare = out.value("flare_coefficient", flare, title=Text("Bow flare coefficient"), clause=clause)
    hog = formulas.HOGGING_CORRECTION.derive(rules, C_B=block, C_W=waterplane, T=dimension(ship, "draught"))
    sag = formulas.SAGGING_CORRECTION.derive(rules, f_Bow=flare, C_W=waterplane, C_B=block, L=length)
    corrections = {
        "hog": out.value("nonlinear_hog", hog, title=Text("Non-linear correction, hogging"), clause=clause),
        "sag": out.value("nonlinear_sag", sag, title=Text("Non-linear correction, sagging"), clause=clause),
    }
    peaks = _peaks(ship, waterplane, corrections, rules, out)
    x, shares = positions(ship, (knot[0] for knots in rules.curves.values() for knot in knots))
    curves = {
        name: np.interp(
            shares, [at for at, _, _ in knots], [factor * peaks[peak] for _, factor, peak in knots]
        )
        for name, knots in rules.curves.items()
    }
    envelope = Envelope(x=x, **curves)
    record_envelope(out, envelope, rules.moment_clause, rules.shear_clause)
    return WaveLoads(source="rule_wave", envelope=envelope)


def _peaks(
    ship: Ship, waterplane: Quantity, corrections: Mapping[str, Quantity], rules: S11ARules, out: Recorder
) -> dict[str, float]:
    """The moments of S11A.2.3.2 and the shears of S11A.2.3.3, each a multiple of its linear part."""
    moment, shear = (_linear_part(ship, waterplane, load, rules, out) for load in ("moment", "shear"))
    peaks = {}
    for sense, formula in formulas.PEAK_MOMENT.items():
        name, peak = f"moment_{sense}", formula.derive(rules, M_0=moment, f_NL=corrections[sense])
        peaks[name] = out.value(name, peak, title=TITLES[name], clause=rules.moment_clause).value
    for name, (sense, title) in _SHEARS.items():
        peak = formulas.PEAK_SHEAR[name].derive(rules, F_0=shear, f_NL=corrections[sense])
        peaks[name] = out.value(name, peak, title=title, clause=rules.shear_clause).value
    peak = formulas.MIDSHIP_SHEAR.derive(rules, F_0=shear)
    peaks["shear_mid"] = out.value(
        "shear_mid", peak, title=Text("Wave shear amidships"), clause=rules.shear_clause
    ).value
    return peaks


def _linear_part(ship: Ship, waterplane: Quantity, load: str, rules: S11ARules, out: Recorder) -> Quantity:
    """f_R·Lⁿ·C·C_W·(B/L)^0.8: the factor that is common to all moments, or to all shears."""
    length = dimension(ship, "length")
    if load == "moment":
        clause = rules.moment_clause
        titles = Text("Wave parameter for moments"), Text("Part common to the moments")
    else:
        clause = rules.shear_clause
        titles = Text("Wave parameter for shears"), Text("Part common to the shears")
    reference = formulas.REFERENCE_LENGTH[load].derive(rules, C_W=waterplane)
    parameter = formulas.WAVE_PARAMETER.derive(rules, L=length, L_ref=reference)
    if not parameter.value > 0:
        raise OutOfRange(Text("The wave parameter is not positive at this length."))
    part = formulas.LINEAR_PART[load].derive(
        rules,
        f_R=Quantity(rules.operation, source="edition.rule_wave.operation"),
        L=length,
        C=out.value(f"parameter_{load}", parameter, title=titles[0], clause=rules.parameter_clause),
        C_W=waterplane,
        B=dimension(ship, "breadth"),
    )
    return out.value(f"linear_{load}", part, title=titles[1], clause=clause)
