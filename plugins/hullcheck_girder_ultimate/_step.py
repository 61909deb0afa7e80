"""The step `girder_ultimate`: IACS UR S11A.5, by the incremental method of its Annex 3."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from hullcheck import Floats, MissingInput, Quantity, Recorder, Section, Ship, Steel, Text
from hullcheck.mechanics.sections import ExtentLoads, GirderStresses, SectionStresses, properties
from hullcheck.structure import Structure
from hullcheck_girder_ultimate import _formulas as formulas
from hullcheck_girder_ultimate._bending import SENSES, Collapse, collapse
from hullcheck_girder_ultimate._elements import divide
from hullcheck_girder_ultimate._inputs import Rules
from hullcheck_girder_ultimate._record import record_collapse, record_elements

_TITLE = Text("Ultimate bending capacity")
_MOMENT = "kN·m"
_CAPACITIES = {
    "hog": Text("Ultimate moment divided by its safety factors, hogging"),
    "sag": Text("Ultimate moment divided by its safety factors, sagging"),
}


def girder_ultimate(
    ship: Ship, structure: Structure, rules: Rules, steel: Steel, out: Recorder, hull_girder: GirderStresses
) -> Mapping[str, Collapse]:
    """Each section's ultimate moments, against the factored moments over its extent."""
    if not ship.sections:
        raise MissingInput(Text("Add a [[section]] with its plates."))
    length, found = ship.particulars.length, {}
    advisory = length is not None and length < rules.from_length
    if advisory:
        text = Text(
            "The rule requires the ultimate strength check from a length of {length:g} m, so here it is "
            "advisory.",
            length=rules.from_length,
        )
        out.assume(text, rules.check_clause)
    for section in ship.sections:
        entry: dict[str, Any] = {
            "title": _TITLE,
            "clause": rules.check_clause,
            "subject": section.name,
            "advisory": advisory,
        }
        stresses, doubt = hull_girder.sections[section.name], Text("Give the section its `frame_spacing`.")
        if section.frame_spacing:
            found[section.name] = _collapse(section, _kept(stresses), structure, rules, steel, out)
            capacities = _capacities(
                record_collapse(found[section.name], section.name, rules, out), rules, out
            )
            if loads := stresses.along:
                _check(section, found[section.name], capacities, loads, structure, rules, entry, out)
                continue
            doubt = Text("There are no still-water and wave loads for the check of this section.")
        out.check("capacity", np.nan, np.nan, _MOMENT, doubt=doubt, **entry)
        out.parts("capacity", structure.numbers_in(section.name), [np.nan])
    record_elements(found, structure, out)
    return found


def _kept(stresses: SectionStresses) -> Floats:
    """The fraction of each plate, and of its longitudinals, that `hull_girder` has not deducted for openings."""
    both = stresses.properties, properties(stresses.section)
    left, whole = (np.array([each.plating[:, 0], each.stiffening[:, 0]]) for each in both)
    return np.clip(left / np.where(whole > 0, whole, 1), 0, 1)


def _collapse(
    section: Section, kept: Floats, structure: Structure, rules: Rules, steel: Steel, out: Recorder
) -> Collapse:
    panels, stiffeners = structure.of_section(section.name)
    loss = rules.corrosion, rules.corrosion_share
    if not all(plate.exposure for plate in section.plates):
        text = Text("A plate without `exposure` takes the greatest corrosion addition on both faces.")
        out.assume(text, rules.method_clause)
    if np.isfinite(panels.radius).any():
        out.assume(
            Text("For the ultimate moment, curved plating is assumed to buckle like flat plating."),
            rules.method_clause,
        )
    if panels.free_edge.any():
        text = Text("For the ultimate moment, plating with a free edge is assumed to buckle like a flat bar.")
        out.assume(text, rules.method_clause)
    if (panels.breadth > panels.length).any():
        text = Text(
            "A panel that is wider than `frame_spacing` is assumed to be transversely framed at that spacing."
        )
        out.assume(text, rules.method_clause)
    elements = divide(section, panels.net(*loss), stiffeners.net(*loss), rules.corner_extent, kept)
    return collapse(elements, rules, steel.youngs_modulus)


def _capacities(moments: Mapping[str, Quantity], rules: Rules, out: Recorder) -> dict[str, Quantity]:
    return {
        name: out.value(
            f"capacity_{name}",
            formulas.CAPACITY[name].derive(rules, M_U=moment),
            title=_CAPACITIES[name],
            clause=rules.check_clause,
            subject=moment.subject,
        )
        for name, moment in moments.items()
    }


def _check(
    section: Section,
    found: Collapse,
    capacities: Mapping[str, Quantity],
    loads: ExtentLoads,
    structure: Structure,
    rules: Rules,
    entry: Mapping[str, Any],
    out: Recorder,
) -> None:
    """For each case, at the worst place of the section's extent and in the worse sense (S11A.5.4)."""
    moment, names = loads.moment, list(SENSES)
    usage = np.stack(
        [
            formulas.DESIGN_MOMENT[name](rules, M_s=moment.still[:, row], M_w=moment.wave[:, row]).value
            / capacities[name].value
            for row, name in enumerate(names)
        ],
        axis=1,
    )
    for number, case in enumerate(loads.cases):
        # A failure is reported where the loads are known, even if they are not known everywhere.
        known = np.nan_to_num(usage[number])
        row, at = divmod(int((known if known.max() > 1 else usage[number]).argmax()), loads.x.size)
        name, x, bending = names[row], float(loads.x[at]), found.senses[names[row]]
        still = Quantity(moment.still[number, row, at], _MOMENT, Text("Still water, at x = {x:.2f} m", x=x))
        wave = Quantity(moment.wave[number, row, at], _MOMENT, Text("Waves, at x = {x:.2f} m", x=x))
        first = bending.failure.argmin()
        part = int(found.elements.part[first])
        unknown = Text(
            "The loads are not known at x = {x:.2f} m. Give them over the section's `extent`.", x=x
        )
        check = out.check(
            "capacity",
            formulas.DESIGN_MOMENT[name].derive(rules, M_s=still, M_w=wave),
            capacities[name],
            case=case,
            where=structure.where(part, [x, *found.elements.centre[first]]),
            part=structure.part(part),
            doubt="" if np.isfinite(still.value + wave.value) else unknown,
            **entry,
        )
        utilisation = np.nan if check.utilisation is None else check.utilisation
        out.parts("capacity", structure.numbers_in(section.name), [utilisation])
    hogging, sagging = (
        formulas.SUPPORTED_MOMENT(rules, M=sense * capacities[name].value, M_w=wave).value
        for (name, sense), wave in zip(SENSES.items(), moment.wave_envelope, strict=True)
    )
    out.supports("capacity", loads.x, hogging, sagging, subject=section.name)
