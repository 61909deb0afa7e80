"""The wave loads of IACS UR S11.2.2, which the CCS rules share."""

import numpy as np

from hullcheck import OutOfRange, Quantity, Recorder, Ship, Text
from hullcheck.loads import Envelope, RuleWave
from hullcheck_rule_wave import _formulas as formulas
from hullcheck_rule_wave._curves import TITLES, dimension, positions, record_envelope
from hullcheck_rule_wave._inputs import S11Rules, S11Settings


def wave_loads(ship: Ship, settings: S11Settings, rules: S11Rules, out: Recorder) -> RuleWave:
    """Record the peaks of S11.2.2, and distribute them along the ship."""
    length, breadth = dimension(ship, "length"), dimension(ship, "breadth")
    if length.value > (limit := rules.coefficient.greatest_length):
        raise OutOfRange(Text("The wave formulas apply only up to L = {limit:g} m.", limit=limit))

    def record(name: str, value: Quantity, title: str, clause: str = rules.moment_clause) -> Quantity:
        return out.value(name, value, title=title, clause=clause)

    c = record("coefficient", formulas.WAVE_COEFFICIENT.derive(rules, L=length), Text("Wave coefficient"))
    given = Quantity(ship.block_coefficient, source="ship.block_coefficient")
    block = record(
        "block_coefficient",
        formulas.BLOCK_COEFFICIENT.derive(rules, C_b0=given),
        Text("Block coefficient in the wave formulas"),
    )
    terms = {"C": c, "L": length, "B": breadth, "C_b": block}
    hog = formulas.HOGGING_MOMENT.derive(rules, **terms)
    sag = formulas.SAGGING_MOMENT.derive(rules, **terms)
    shear = formulas.SHEAR.derive(rules, f_s=_service_factor(settings.service, rules, out), **terms)
    record("moment_hog", hog, TITLES["moment_hog"])
    record("moment_sag", sag, TITLES["moment_sag"])
    record("shear", shear, Text("Wave shear where its distribution factor is 1"), rules.shear_clause)

    wave = _distribute(ship, rules, c.value, hog.value, sag.value, shear.value)
    record_envelope(out, wave.envelope, rules.moment_clause, rules.shear_clause)
    return wave


def _service_factor(service: str, rules: S11Rules, out: Recorder) -> Quantity:
    reduction = rules.shear_reduction.get(service, 0.0)
    if service != "unrestricted" and not reduction:
        out.warn(
            Text("This edition does not reduce the wave shear for `{service}` service.", service=service)
        )
    title = Text("Service factor on the wave shear")
    return out.value("service_factor", 1 - reduction, "", title=title, clause=rules.reduction_clause)


def _distribute(
    ship: Ship, rules: S11Rules, coefficient: float, hog: float, sag: float, shear: float
) -> RuleWave:
    knots = (*rules.moment_factor, *rules.shear_factor_positive, *rules.shear_factor_negative)
    x, shares = positions(ship, (knot[0] for knot in knots))
    moment = np.interp(shares, *np.array(rules.moment_factor).T)
    positive = formulas.shear_factor(shares, rules.shear_factor_positive, -hog / sag)
    negative = formulas.shear_factor(shares, rules.shear_factor_negative, -hog / sag)
    return RuleWave(
        source="rule_wave",
        envelope=Envelope(
            x=x,
            moment_max=hog * moment,
            moment_min=sag * moment,
            shear_max=shear * positive,
            shear_min=-shear * negative,
        ),
        coefficient=coefficient,
        moment_factor=moment,
        shear_factor_positive=positive,
        shear_factor_negative=negative,
    )
