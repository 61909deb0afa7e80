"""The step `hull_girder`: on scantlings as built by IACS UR S11 and S7, or on net scantlings by S11A."""

from collections.abc import Sequence

from hullcheck import InputError, Recorder, Ship, Steel, Text
from hullcheck.loads import StillWater, WaveLoads
from hullcheck.mechanics.sections import GirderStresses
from hullcheck.structure import Structure
from hullcheck_hull_girder import _s11, _s11a
from hullcheck_hull_girder._cases import Case
from hullcheck_hull_girder._girder import Girder
from hullcheck_hull_girder._inputs import GirderSettings, Places, S11ARules, S11Rules, S11Settings
from hullcheck_hull_girder._openings import deduct_openings, require_sections
from hullcheck_hull_girder._procedure import Standard, assess
from hullcheck_hull_girder._required_sections import check_required_sections


def hull_girder(
    ship: Ship,
    structure: Structure,
    settings: S11Settings,
    rules: S11Rules,
    steel: Steel,
    out: Recorder,
    still_water: StillWater | None = None,
    wave_loads: WaveLoads | None = None,
    rule_wave: WaveLoads | None = None,
) -> GirderStresses:
    """Bending and shear under still water plus waves, and the least modulus and inertia."""
    require_sections(settings.openings, ship.sections)
    if settings.openings and not rules.openings:
        raise InputError("the edition has no table [hull_girder.openings]", place="hull_girder.opening")

    def less_openings(girder: Girder) -> Girder:
        return (
            deduct_openings(girder, settings.openings, rules.openings, rules, out)
            if rules.openings
            else girder
        )

    def other_checks(girders: Sequence[Girder], _: Sequence[Case]) -> None:
        _s11.check_minima(ship, girders, rules, rule_wave, out)
        if rules.required_sections:
            check_required_sections(ship, settings.places or Places(), rules.required_sections, rules, out)

    standard = Standard(
        rules=rules,
        structure=structure,
        sections=ship.sections,
        limits=lambda: _s11.limits(ship, settings, rules, out),
        other_checks=other_checks,
        less_openings=less_openings,
        local_shear=settings.local_shear,
        local_shear_clause=rules.local_shear_clause,
    )
    return assess(ship, settings, standard, steel, out, still_water, wave_loads)


def hull_girder_s11a(
    ship: Ship,
    structure: Structure,
    settings: GirderSettings,
    rules: S11ARules,
    steel: Steel,
    out: Recorder,
    still_water: StillWater | None = None,
    wave_loads: WaveLoads | None = None,
) -> GirderStresses:
    """Stiffness, and yield in bending and in shear, on net scantlings (S11A.3)."""
    if not all(plate.exposure for section in ship.sections for plate in section.plates):
        text = Text("A plate without `exposure` takes the greatest corrosion addition on both faces.")
        out.assume(text, rules.corrosion.clause)

    def other_checks(girders: Sequence[Girder], cases: Sequence[Case]) -> None:
        _s11a.require_sections(ship, rules, out)
        _s11a.check_stiffness(ship, girders, cases, rules, out)

    standard = Standard(
        rules=rules,
        structure=structure,
        sections=[_s11a.net_scantlings(section, rules.corrosion) for section in ship.sections],
        limits=lambda: _s11a.limits(rules),
        other_checks=other_checks,
        corrosion=rules.corrosion.table,
    )
    return assess(ship, settings, standard, steel, out, still_water, wave_loads)
