"""The net scantlings, permissible stresses and least inertia of IACS UR S11A, for container ships."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from hullcheck import InputError, Quantity, Recorder, Section, Ship, Text
from hullcheck.structure import net_section
from hullcheck_hull_girder import _formulas as formulas
from hullcheck_hull_girder._cases import Case
from hullcheck_hull_girder._extents import extent_of, lies_in, midship_region, uncovered
from hullcheck_hull_girder._girder import Girder
from hullcheck_hull_girder._inputs import Corrosion, S11ARules
from hullcheck_hull_girder._load_effects import BENDING, SHEAR, Limit
from hullcheck_hull_girder._procedure import Limits


def net_scantlings(section: Section, rule: Corrosion) -> Section:
    """Each thickness minus (t_vol_add + α·t_c) (S11A.1.3.1, S11A.1.3.2)."""
    plating, longitudinals = (rule.factor * each for each in rule.table.of_section(section))
    for row, plate in enumerate(section.plates):
        left = [plate.thickness - plating[row]]
        if bar := plate.stiffener:
            left += [each - longitudinals[row] for each in (bar.web_thickness, bar.flange_thickness) if each]
        if min(left) - plate.voluntary_addition < 1:
            cause = "the net thickness of the plate or of its longitudinals is less than 1 mm"
            raise InputError(cause, place=f"section '{section.name}'.plate {row + 1} ({plate.member})")
    return net_section(section, plating, longitudinals)


def limits(rules: S11ARules) -> Limits:
    """The permissible stresses of S11A.3.3, which are the same all along the ship."""
    limit = partial(Limit, rules=rules, base=(rules.mild_steel,))
    return {
        BENDING: limit(formula=formulas.PERMISSIBLE_NET_BENDING, clause=rules.bending_clause),
        SHEAR: limit(formula=formulas.PERMISSIBLE_NET_SHEAR, clause=rules.shear_clause),
    }


def require_sections(ship: Ship, rules: S11ARules, out: Recorder) -> None:
    """S11A.1.1.3 requires the strength to be assessed over a length that is greater than the midship region."""
    region = midship_region(ship, rules.midship)
    extents = [extent_of(section, ship.sections, region) for section in ship.sections]
    for start, end in uncovered(extents, midship_region(ship, rules.assessed)):
        # A section with no extent stands for the gaps beside it.
        if not any(aft == fore and lies_in(aft, (start, end)) for aft, fore in extents):
            text = Text(
                "The rule also requires the strength to be assessed from x = {start:.1f} m to {end:.1f} m. "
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
