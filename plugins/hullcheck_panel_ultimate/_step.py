"""The step `panel_ultimate`: gathers the stiffened panels, assesses them and records the outcome."""

import numpy as np

from hullcheck import Floats, MissingInput, Recorder, Ship, Steel, Text
from hullcheck.loads import StillWater
from hullcheck.mechanics.sections import GirderStresses
from hullcheck.panels import CapacityProvider, Corrosion
from hullcheck.pressures import DesignPressures
from hullcheck.stresses import Stresses
from hullcheck.structure import Structure
from hullcheck_panel_ultimate._assessment import Assessment, assess
from hullcheck_panel_ultimate._capacities import GIVEN
from hullcheck_panel_ultimate._findings import Finding, PanelUltimate, findings
from hullcheck_panel_ultimate._formulas import Equation
from hullcheck_panel_ultimate._inputs import Rules, Settings
from hullcheck_panel_ultimate._loaded import LoadedPanels
from hullcheck_panel_ultimate._mesh_panels import mesh_panels
from hullcheck_panel_ultimate._record import record, record_parts
from hullcheck_panel_ultimate._section_panels import section_panels
from hullcheck_panel_ultimate._typed_panels import typed_panels

_GRADIENTS = Text(
    "Of two edge stresses, the larger is checked, and their ratio ψ raises the capacity as in UR S35. "
    "A capacity from the ship file is not raised."
)


def panel_ultimate(
    ship: Ship,
    structure: Structure,
    settings: Settings,
    rules: Rules,
    steel: Steel,
    out: Recorder,
    still_water: StillWater | None = None,
    hull_girder: GirderStresses | None = None,
    design_loads: DesignPressures | None = None,
    stresses: tuple[Stresses, ...] = (),
    plate_buckling: Corrosion | None = None,
    panel_capacities: tuple[CapacityProvider, ...] = (),
) -> PanelUltimate:
    sources = list(typed_panels(ship, settings, out))
    conditions = still_water.conditions if still_water else ()
    for section in hull_girder.sections.values() if hull_girder else ():
        sources += section_panels(ship, structure, section, conditions, design_loads, settings, rules, out)
    for model in stresses:
        origin = model.source if len(stresses) > 1 else Text("FE model")
        sources += mesh_panels(ship, model, origin, settings, rules, out)
    if not sources:
        raise MissingInput(
            Text(
                "Add a [[panel]] with a `stiffener`, a loaded section with longitudinals and `frame_spacing`, or a "
                "finite element model with stiffeners."
            )
        )
    providers = panel_capacities if settings.providers else ()
    governing: list[Finding] = []
    on_plates = {}
    for number, loaded in enumerate(sources, start=1):
        deduction = _deduction(loaded, settings, rules, plate_buckling, out) + loaded.voluntary_addition
        found = assess(loaded, deduction, rules, steel, providers, refit=settings.exponents == "refit")
        governing += findings(found, *record(found, number, rules, steel, out), rules, steel)
        if loaded.structure is structure:
            record_parts(found, structure, out)
        _note_assumptions(found, rules, out)
        for source, rows in loaded.row_of_plate.items():
            worst = np.append(np.maximum(found.utilisation, found.pressure_usage), np.nan)
            on_plates[source] = worst[rows].max(axis=0)
    return PanelUltimate(tuple(sorted(governing, key=_worst_first)), on_plates)


def _worst_first(finding: Finding) -> tuple[bool, float]:
    return finding.check.status != "fail", -(finding.check.utilisation or 0)


def _deduction(
    loaded: LoadedPanels, settings: Settings, rules: Rules, corrosion: Corrosion | None, out: Recorder
) -> Floats:
    own = np.broadcast_to(loaded.deduction, len(loaded.panels))
    if not np.isnan(own).any():
        return own
    if settings.thickness_deduction is not None:
        return np.where(np.isnan(own), settings.thickness_deduction, own)
    if corrosion:
        return np.where(np.isnan(own), corrosion.deduction(loaded.member, loaded.below_deck), own)
    out.assume(
        Text(
            "The thickness deduction is {deduction:g} mm. To change it, set "
            "`panel_ultimate.thickness_deduction`.",
            deduction=rules.deduction,
        )
    )
    return np.where(np.isnan(own), rules.deduction, own)


def _note_assumptions(found: Assessment, rules: Rules, out: Recorder) -> None:
    tension = Text(
        "Tension counts as zero in the paper's formulae, but is included in the utilisation by UR S35. "
        "Shear is not included."
    )
    out.assume(tension, rules.paper)
    if (found.ratios != 1).any():
        out.assume(
            _GRADIENTS if rules.gradients else Text("Of two edge stresses, the larger is taken as uniform.")
        )
    if (found.panels.thickness != found.loaded.panels.thickness).any():
        out.assume(
            Text(
                "The same deduction applies to the plate, the web and the flange. The stresses rise in "
                "proportion."
            )
        )
    refitted = found.interaction.equation == Equation.REFIT
    if refitted.any():
        out.warn(Text("Some panels are checked with hullcheck's own exponents, which are not recommended."))
    if found.panels.pressure[~refitted].any():
        three_loads = Text(
            "With pressure, the stricter of equations 8 and 9 is checked, on the capacities under that "
            "pressure. p0 is the fit's {reference:g} kN/m², and does not depend on this ship's draught.",
            reference=rules.reference_pressure,
        )
        out.assume(three_loads, rules.paper)
    if (np.minimum(found.capacity_x.source, found.capacity_y.source) < GIVEN).any():
        closed_form = Text(
            "Capacities by UR S35 use method {method}, no tripping brackets, and no gain from pressure. Stiffeners "
            "are continuous unless `panel_ultimate.sniped` lists their member.",
            method=rules.s35.method,
        )
        out.assume(closed_form, rules.s35.clause)
        if fit := rules.model_factors:
            factors = Text(
                "Model factors reduce the capacities of UR S35 to {margin:g} standard deviations below the "
                "mean of hullcheck's own collapse analyses. Without pressure, one standard deviation is "
                "{along:.1%} of σux and {across:.1%} of σuy. `panel_collapse` can show that a panel is "
                "stronger.",
                margin=fit.margin,
                along=fit.along.scatter,
                across=fit.across.scatter,
            )
            out.assume(factors)
