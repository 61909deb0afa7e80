"""The step: reads the stresses, and says what they leave unchecked."""

import numpy as np
from numpy.typing import NDArray

from hullcheck import MissingInput, Recorder, Steel, Text
from hullcheck.stresses import Stresses
from hullcheck_imported_stress._conversion import NastranStresses, read_nastran
from hullcheck_imported_stress._inputs import Rules, Settings
from hullcheck_imported_stress._plausibility import check_axes, check_modulus, check_stress_level
from hullcheck_imported_stress._table import read_stress_table

_MAX_IDS_SHOWN = 8


def imported_stress(settings: Settings, rules: Rules, steel: Steel, out: Recorder) -> Stresses:
    stresses: Stresses
    if settings.model:
        stresses = read_nastran(settings.model, settings)
        _check_model(stresses, settings, rules, steel, out)
    elif settings.table:
        stresses, notes = read_stress_table(settings.table, settings.stress_unit or "N/mm²")
        for note in notes:
            out.warn(note)
        text = Text(
            "The table's stresses are assumed to be at mid-plane, with `sx` along the ship, and in {unit} "
            "where a heading gives no unit.",
            unit=settings.stress_unit or "N/mm²",
        )
        out.assume(text, rules.clause)
    else:
        raise MissingInput(
            Text("Add an [imported_stress] table, with a `table` of stresses or a Nastran `model`.")
        )
    _record_coverage(stresses, rules, out)
    check_stress_level(stresses, rules, out)
    return stresses


def id_list(ids: NDArray[np.int64]) -> str:
    return ", ".join(map(str, np.sort(ids)[:_MAX_IDS_SHOWN])) + (", …" if len(ids) > _MAX_IDS_SHOWN else "")


def _record_coverage(stresses: Stresses, rules: Rules, out: Recorder) -> None:
    unmapped, lacking = stresses.unmapped, stresses.without_results
    for name, title, count in (
        ("cases", Text("Load cases"), len(stresses.cases)),
        ("plates", Text("Plate elements assessed"), stresses.plates.assessed.sum()),
        ("bars", Text("Beam and rod elements assessed"), stresses.bars.assessed.sum()),
        ("unmapped", Text("Elements without a member"), len(unmapped)),
        ("without_results", Text("Elements without results"), len(lacking)),
    ):
        out.value(name, count, "", title=title, clause=rules.clause)
    if len(unmapped):
        reason = Text(
            "Elements in no group, or of a kind that is not read: {count} ({ids}). "
            "Add an [[imported_stress.group]] with their member, or with a reason in `not_assessed`.",
            count=len(unmapped),
            ids=id_list(unmapped),
        )
        out.not_assessed("mapping", reason, title=Text("Elements without a member"), clause=rules.clause)
    if len(lacking):
        reason = Text(
            "Elements that lack a stress in at least one case: {count} ({ids}).",
            count=len(lacking),
            ids=id_list(lacking),
        )
        out.not_assessed("results", reason, title=Text("Elements without results"), clause=rules.clause)
    if len(unmapped) or len(lacking):
        causes = np.repeat(["unmapped", "without_results"], [len(unmapped), len(lacking)])
        columns = {"element": np.concatenate([unmapped, lacking]), "cause": causes}
        out.table("unchecked", columns, title=Text("Elements not checked"))


def _record_gaps(stresses: NastranStresses, rules: Rules, out: Recorder) -> None:
    """Record what the model refers to but could not be read."""
    missing = stresses.model.missing
    if names := [each.name for each in missing if each.part == "executive"]:
        out.warn(Text("These files of the executive control are absent: {names}.", names=", ".join(names)))
    if names := [each.name for each in missing if each.part != "executive"]:
        reason = Text(
            "These included files are absent, and may contain elements or loads: {names}. Supply them, or "
            "delete their INCLUDE if they contain neither.",
            names=", ".join(names),
        )
        out.not_assessed("includes", reason, title=Text("Included files"), clause=rules.clause)
    for gap, cases in stresses.pressure_gaps.items():
        out.warn(
            Text("Lateral pressures are not known in {cases}. {reason}", cases="; ".join(cases), reason=gap)
        )


def _check_model(
    stresses: NastranStresses, settings: Settings, rules: Rules, steel: Steel, out: Recorder
) -> None:
    model = stresses.model
    for path in model.files:
        out.input_file(path)
    _record_gaps(stresses, rules, out)
    check_modulus(stresses, steel, out)
    check_axes(stresses, rules, out)
    if not (settings.forward and settings.up and settings.origin):
        text = Text(
            "The model's {forward} axis points forward and its {up} axis up, and its origin is at {origin} "
            "m in the ship. To change this, set `forward`, `up` and `origin` in [imported_stress].",
            forward=settings.forward or "x",
            up=settings.up or "z",
            origin="({:g}, {:g}, {:g})".format(*settings.origin or (0, 0, 0)),
        )
        out.assume(text, rules.clause)
    if len(stresses.bounded):
        text = Text(
            "For some beams, the results do not give the axial stress, so their largest stress is used, "
            "which is on the safe side: {count} ({ids}). Request FORCE = ALL for the exact value.",
            count=len(stresses.bounded),
            ids=id_list(stresses.bounded),
        )
        out.assume(text, rules.clause)
    if settings.subcases and (skipped := sorted(model.subcases.keys() - set(settings.subcases))):
        out.warn(Text("These subcases of the model are not checked: {ids}.", ids=id_list(np.array(skipped))))
    for group, count in stresses.left_out:
        text = Text(
            "Elements excluded by the designer: {count}. {reason}", count=count, reason=group.not_assessed
        )
        out.warn(text, rules.clause)
