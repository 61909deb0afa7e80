"""The net scantlings, permissible stresses and least inertia of IACS UR S11A, for container ships."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from attrs import evolve

from hullcheck import InputError, Plate, Profile, Quantity, Recorder, Section, Ship, Text
from hullcheck_hull_girder import _formulas as formulas
from hullcheck_hull_girder._cases import Case
from hullcheck_hull_girder._extents import extent_of, lies_in, midship_region, uncovered
from hullcheck_hull_girder._girder import Girder
from hullcheck_hull_girder._inputs import Corrosion, S11ARules
from hullcheck_hull_girder._load_effects import BENDING, SHEAR, Limit
from hullcheck_hull_girder._procedure import Limits


def net_profile(profile: Profile, loss: float) -> Profile:
    """Half of `loss` comes off every surface, the plate's too, so a flanged web grows (S11A.1.3.3)."""
    web = evolve(profile, web_thickness=profile.web_thickness - loss)
    if profile.kind == "flat":
        return web
    return evolve(
        web,
        web_height=profile.web_height + loss,
        flange_breadth=profile.flange_breadth - loss,
        flange_thickness=profile.flange_thickness - loss,
    )


def net_losses(plate: Plate, rule: Corrosion) -> tuple[float, float]:
    """What the plate and its longitudinals lose, in mm: t_vol_add + α·t_c (S11A.1.3.1, S11A.1.3.2)."""
    near = far = max(rule.one_side.values())
    if plate.exposure:
        near, far = (rule.one_side.get(space, rule.one_side["other"]) for space in plate.exposure)
    extra = plate.voluntary_addition
    return extra + rule.factor * (near + far + rule.reserve), extra + rule.factor * (2 * near + rule.reserve)


def net_section(section: Section, rule: Corrosion) -> Section:
    plates = []
    for number, plate in enumerate(section.plates, 1):
        loss, stiffener_loss = net_losses(plate, rule)
        bar = plate.stiffener and net_profile(plate.stiffener, stiffener_loss)
        left = [plate.thickness - loss]
        if bar:
            left += [bar.web_thickness] if bar.kind == "flat" else [bar.web_thickness, bar.flange_thickness]
        if min(left) < 1:
            cause = "less than 1 mm is left of it, or of its longitudinals, on net scantlings"
            raise InputError(cause, place=f"section '{section.name}'.plate {number} ({plate.member})")
        plates.append(evolve(plate, thickness=left[0], stiffener=bar))
    return evolve(section, plates=tuple(plates))


def limits(rules: S11ARules) -> Limits:
    """The permissible stresses of S11A.3.3, which are the same all along the ship."""
    limit = partial(Limit, rules=rules, base=(rules.mild_steel,))
    return {
        BENDING: limit(formula=formulas.PERMISSIBLE_NET_BENDING, clause=rules.bending_clause),
        SHEAR: limit(formula=formulas.PERMISSIBLE_NET_SHEAR, clause=rules.shear_clause),
    }


def require_sections(ship: Ship, rules: S11ARules, out: Recorder) -> None:
    """S11A.1.1.3 has the strength assessed throughout a stretch that is longer than the midship region."""
    region = midship_region(ship, rules.midship)
    extents = [extent_of(section, ship.sections, region) for section in ship.sections]
    for start, end in uncovered(extents, midship_region(ship, rules.assessed)):
        if not any(lies_in(section.x, (start, end)) for section in ship.sections):
            text = Text(
                "The rule has the strength assessed from x = {start:.1f} m to {end:.1f} m too. "
                "Add a section there, or widen an `extent`.",
                start=start,
                end=end,
            )
            subject = f"{start:.1f}–{end:.1f} m"
            out.not_assessed(
                "assessed_length",
                text,
                title=Text("Length that the sections cover"),
                clause=rules.extent_clause,
                subject=subject,
            )


def check_stiffness(
    ship: Ship, girders: Sequence[Girder], cases: Sequence[Case], rules: S11ARules, out: Recorder
) -> None:
    """The least net inertia, under the greatest moment of each section's extent (S11A.3.2)."""
    length, region = Quantity(ship.length, "m", "ship.length"), midship_region(ship, rules.midship)
    for girder in girders:
        for case in cases:
            along = case.positions(*extent_of(girder.section, ship.sections, region))
            x = float(along[np.argmax(np.abs(case.totals(BENDING, along)).max(axis=0))])
            still, wave = case.worst(BENDING, x)
            out.check(
                "stiffness",
                formulas.MINIMUM_NET_INERTIA.derive(rules, L=length, M_s=still, M_w=wave),
                girder.inertia,
                title=Text("Least net moment of inertia"),
                clause=rules.stiffness_clause,
                case=case.name,
                subject=girder.name,
                where=f"x = {x:.2f} m",
            )
