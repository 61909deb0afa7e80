"""One section by IACS UR S11.5, and what the report must say about it."""

import numpy as np

from hullcheck import MEMBERS, Recorder, Steel, Text
from hullcheck_girder_buckling._elements import Elements
from hullcheck_girder_buckling._findings import Assessment
from hullcheck_girder_buckling._inputs import S11Rules, S11Settings
from hullcheck_girder_buckling._other_plating import is_curved
from hullcheck_girder_buckling._s11.deductions import net_panels, net_stiffeners
from hullcheck_girder_buckling._s11.longitudinals import check_longitudinals
from hullcheck_girder_buckling._s11.plates import check_plates


def assess(
    elements: Elements, settings: S11Settings, rules: S11Rules, steel: Steel, out: Recorder
) -> Assessment:
    panels = net_panels(elements.panels, rules.deductions)
    bars = net_stiffeners(elements.stiffeners, rules.deductions)
    findings, elastic = check_plates(elements, panels.thickness, settings, rules, steel)
    if len(bars):
        findings += check_longitudinals(elements, bars, elastic, rules, steel)

    if (panels.exposure == "").any():
        text = Text(
            "A plate without `exposure` takes the standard deduction for ballast on every face except the "
            "outside of the hull."
        )
        out.assume(text, rules.plate_clause)
    special = is_curved(elements, panels.thickness, rules) | panels.free_edge
    if special.any():
        text = Text(
            "The rule has no formula for curved or free-edged plating, so the formulas of UR S35 are used."
        )
        out.assume(text, rules.other_plating_clause)
    for member in np.unique(panels.member[elements.transverse & ~special]).tolist():
        if member not in settings.frames:
            text = Text(
                "{member}: panels wider than the frame spacing are assumed to be transversely framed with "
                "flat bars; see `girder_buckling.frames`.",
                member=MEMBERS[member],
            )
            out.assume(text, rules.plate_clause)
    if (elements.loads.moment.still > 0).all():
        text = Text(
            "The section {name} always hogs in still water, which reduces its sagging moment. The rule "
            "requires special consideration of that moment.",
            name=elements.section.name,
        )
        out.warn(text, rules.stress_clause)
    return Assessment.of(elements, findings, panels, bars)
