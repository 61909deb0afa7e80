"""The permissible stresses, least modulus and least inertia of IACS UR S11 and S7."""

from collections.abc import Sequence

import numpy as np

from hullcheck import MissingInput, Quantity, Recorder, Ship, Text
from hullcheck.loads import RuleWave, WaveLoads
from hullcheck_hull_girder import _formulas as formulas
from hullcheck_hull_girder._extents import lies_in, midship_region, reaches_into
from hullcheck_hull_girder._girder import Girder, modulus, modulus_levers
from hullcheck_hull_girder._inputs import S11Rules, S11Settings
from hullcheck_hull_girder._load_effects import BENDING, SHEAR, Limit
from hullcheck_hull_girder._procedure import Limits


def limits(ship: Ship, settings: S11Settings, rules: S11Rules, out: Recorder) -> Limits:
    """175/k and 110/k (IACS UR S11.3.1.1, S11.4.1). S11.3.2 gives no bending limit towards the ends."""
    region, at_ends = (
        midship_region(ship, rules.midship),
        min(settings.end_bending or rules.end_bending, rules.bending),
    )
    aft, fore = midship_region(ship, (rules.end_share, 1 - rules.end_share))
    if not all(lies_in(x, region) for section in ship.sections for x in section.extent or (section.x,)):
        text = Text(
            "Outside the midship region the permissible bending stress falls linearly to {stress:g}/k at "
            "{share:g}L from the ends; see `hull_girder.end_bending`.",
            stress=at_ends,
            share=rules.end_share,
        )
        out.assume(text, rules.end_clause)
    return {
        BENDING: Limit(
            formula=formulas.PERMISSIBLE_STRESS,
            rules=rules,
            x=(min(aft, region[0]), *region, max(fore, region[1])),
            base=(at_ends, rules.bending, rules.bending, at_ends),
            clause=rules.bending_clause,
        ),
        SHEAR: Limit(
            formula=formulas.PERMISSIBLE_STRESS, rules=rules, base=(rules.shear,), clause=rules.shear_clause
        ),
    }


def check_minima(
    ship: Ship, girders: Sequence[Girder], rules: S11Rules, rule_wave: WaveLoads | None, out: Recorder
) -> None:
    """The least modulus of each midship section (UR S7.1), and the least inertia amidships (S11.3.1.2)."""
    least, region = rules.minimum, midship_region(ship, rules.midship)
    inside = [girder for girder in girders if lies_in(girder.section.x, region)]
    advisory = ship.length < least.from_length
    if advisory:
        text = Text(
            "The least modulus and inertia apply from L = {length:g} m, so here they are advisory.",
            length=least.from_length,
        )
        out.assume(text, least.modulus_clause)
    try:
        terms = _minimum_terms(ship, rules, rule_wave)
    except MissingInput as absent:
        if not advisory:
            out.not_assessed(
                "minimum", absent.reason, title=Text("Least modulus and inertia"), clause=least.modulus_clause
            )
        return
    for girder in (each for each in girders if reaches_into(each.section, region)):
        levers, k = modulus_levers(girder, rules), girder.points.k
        # Each steel needs the modulus at its own height, so mild steel under a high-tensile deck can govern.
        for name, point, title in (
            ("minimum_modulus_deck", girder.governing(levers * k), Text("Least section modulus, deck")),
            ("minimum_modulus_bottom", girder.governing(-levers * k), Text("Least section modulus, bottom")),
        ):
            check = out.check(
                name,
                formulas.MINIMUM_MODULUS.derive(rules, k=girder.material_factor(point), **terms),
                modulus(girder, levers[point]),
                title=title,
                clause=least.modulus_clause,
                subject=girder.name,
                where=girder.where(point),
                part=girder.part(point),
                advisory=advisory,
            )
            if not advisory and check.utilisation is not None:
                share = levers * k / (levers * k)[point]
                out.parts(name, np.where(share > 0, girder.points.part, -1), check.utilisation * share)
    nearest = min((abs(girder.section.x - ship.amidships) for girder in inside), default=0)
    for girder in (each for each in inside if abs(each.section.x - ship.amidships) == nearest):
        out.check(
            "minimum_inertia",
            formulas.MINIMUM_INERTIA.derive(rules, **terms),
            girder.inertia,
            title=Text("Least moment of inertia"),
            clause=least.inertia_clause,
            subject=girder.name,
            advisory=advisory,
        )


def _minimum_terms(ship: Ship, rules: S11Rules, rule_wave: WaveLoads | None) -> dict[str, Quantity]:
    if not isinstance(rule_wave, RuleWave):
        raise MissingInput(Text("These checks need the wave coefficient, which `rule_wave` did not give."))
    block = Quantity(ship.block_coefficient, source="ship.block_coefficient")
    return {
        "C": Quantity(rule_wave.coefficient, source="rule_wave.coefficient"),
        "L": Quantity(ship.length, "m", "ship.length"),
        "B": Quantity(ship.breadth, "m", "ship.breadth"),
        "C_b": formulas.BLOCK_COEFFICIENT.derive(rules, C_b0=block),
    }
