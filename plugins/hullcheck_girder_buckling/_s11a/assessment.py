"""One section by IACS UR S11A.4, with the slenderness limits of UR S35 as advice."""

from collections.abc import Iterator

import numpy as np
from attrs import evolve

from hullcheck import MissingInput, Quantities, Recorder, Ship, Steel, Text
from hullcheck.loads import StillWater
from hullcheck.panels import StiffenedPanels
from hullcheck.structure import Panels, Stiffeners
from hullcheck_formulas.s35 import stiffener, torsion
from hullcheck_girder_buckling._elements import Elements
from hullcheck_girder_buckling._findings import Assessment, Finding
from hullcheck_girder_buckling._inputs import TABLE, S11ARules, S11ASettings
from hullcheck_girder_buckling._other_plating import net_thickness
from hullcheck_girder_buckling._s11a import formulas
from hullcheck_girder_buckling._s11a.load_cases import LoadCases
from hullcheck_girder_buckling._s11a.longitudinals import check_longitudinals
from hullcheck_girder_buckling._s11a.plates import check_plates
from hullcheck_girder_buckling._s11a.pressures import static_pressures


def assess(
    elements: Elements,
    ship: Ship,
    still_water: StillWater | None,
    settings: S11ASettings,
    rules: S11ARules,
    steel: Steel,
    out: Recorder,
) -> Assessment:
    panels, net = _net_scantlings(elements, rules)
    bars = _with_plating(elements, panels, net)
    cases = LoadCases(elements, ship.aft_end + ship.length / 2, rules)
    finding, reduction = check_plates(cases, panels.thickness, bars, rules, steel)
    findings = [finding]
    if len(bars):
        pressures = static_pressures(elements, ship, still_water, settings, rules, out)
        findings.append(check_longitudinals(cases, bars, reduction, pressures, rules, steel))
        findings += _slenderness(elements.stiffeners, bars, rules)
    text = Text(
        "Longitudinals are assumed to be fixed at both ends. A panel edge without a longitudinal has no "
        "rotational restraint."
    )
    out.assume(text, rules.plate_clause)
    return Assessment.of(elements, findings, panels, net)


def _net_scantlings(elements: Elements, rules: S11ARules) -> tuple[Panels, Stiffeners]:
    if elements.stresses.corrosion is None:
        raise MissingInput(Text("This step needs the net scantlings that `hull_girder` gives under UR S11A."))
    plating, longitudinals = rules.corrosion_factor * elements.stresses.corrosion
    panels, bars = elements.panels, elements.stiffeners
    net = evolve(bars.net(longitudinals[bars.plate]), thickness=bars.net(plating[bars.plate]).thickness)
    return panels.net(plating[panels.plate]), net


def _with_plating(elements: Elements, panels: Panels, bars: Stiffeners) -> StiffenedPanels:
    """The plating has the mean thickness of the two panels (Annex 2, 4.3.4)."""
    width = np.diff(panels.distance)[:, 0]
    area, whole = (
        elements.over_panel(np.add, each, 0.0)[bars.panels] for each in (width * panels.thickness, width)
    )
    beside = np.divide(area, whole, out=np.repeat(bars.thickness[:, None], 2, axis=1), where=whole > 0)
    return StiffenedPanels(
        length=bars.span,
        breadth=elements.sides.mean(axis=1),
        thickness=beside.mean(axis=1),
        yield_stress=bars.yield_stress,
        kind=bars.kind,
        web_height=bars.web_height,
        web_thickness=bars.web_thickness,
        flange_breadth=bars.flange_breadth,
        flange_thickness=bars.flange_thickness,
        sniped=np.zeros(len(bars), bool),
        pressure=np.zeros(len(bars)),
    )


def _slenderness(built: Stiffeners, bars: StiffenedPanels, rules: S11ARules) -> Iterator[Finding]:
    """UR S35 section 2, 2.1."""
    rule, table, sizes = rules.proportions, f"{TABLE}.proportions", torsion.symbols(bars)
    flanged = np.isin(bars.kind, ("angle", "tee"))
    breadth = Quantities(bars.flange_breadth, "mm", Text("Breadth of the flange"))
    web = stiffener.least_web(bars, rule, table), net_thickness(bars.web_thickness)
    outstand = formulas.OUTSTAND(**sizes), stiffener.greatest_outstand(bars, rule, table)
    for name, title, (demand, capacity), applies in (
        ("web_slenderness", Text("Least thickness of the web"), web, np.ones_like(flanged)),
        ("flange_slenderness", Text("Outstand of the flange"), outstand, flanged),
        (
            "flange_breadth",
            Text("Least breadth of the flange"),
            (formulas.LEAST_FLANGE(rules, **sizes), breadth),
            flanged,
        ),
    ):
        yield Finding(
            name=name,
            title=title,
            clause=rules.proportions_clause,
            rows=built,
            demand=demand,
            capacity=capacity,
            applies=applies,
            advisory=True,
        )
