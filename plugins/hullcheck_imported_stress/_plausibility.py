"""Signs that the units or the axes were stated wrongly, in a way that could let a ship pass."""

import numpy as np

from hullcheck import MEMBERS, InputError, Recorder, Steel, Text
from hullcheck.files import conversion
from hullcheck.stresses import Stresses
from hullcheck_imported_stress._conversion import NastranStresses
from hullcheck_imported_stress._inputs import Rules

# No metal of a hull is under a fifth as stiff as steel, and a wrong unit is out by a factor of 7 or more.
_MIN_MODULUS_RATIO = 0.2
_MODULUS_TOLERANCE = 0.1
_MIN_STRESS = 1.0
"""N/mm²."""
_NORMAL_AXIS = {
    "floor": 0,
    "web_frame": 0,
    "side": 1,
    "inner_side": 1,
    "deck": 2,
    "bottom": 2,
    "inner_bottom": 2,
}


def check_modulus(stresses: NastranStresses, steel: Steel, out: Recorder) -> None:
    """The model's E shows its unit of stress. Too small a unit would pass everything."""
    model = stresses.model
    properties = np.concatenate([model.plates.property, model.bars.property]).tolist()
    moduli = [model.youngs_modulus.get(model.properties[number].material, np.nan) for number in properties]
    known = np.array(moduli)[np.isfinite(moduli)] * conversion(stresses.stress_unit, "N/mm²")
    if not len(known):
        out.warn(Text("The model gives no Young's modulus, so its unit of stress cannot be confirmed."))
        return
    modulus = float(np.median(known))
    if modulus < _MIN_MODULUS_RATIO * steel.youngs_modulus:
        cause = f"in {stresses.stress_unit}, the model's E is {modulus:g} N/mm², not steel's {steel.youngs_modulus:g}"
        raise InputError(cause, place="imported_stress.stress_unit")
    if abs(modulus / steel.youngs_modulus - 1) > _MODULUS_TOLERANCE:
        out.warn(
            Text(
                "The model's E is {modulus:g} N/mm², which is not steel's. Check `stress_unit`.",
                modulus=modulus,
            )
        )


def check_axes(stresses: NastranStresses, rules: Rules, out: Recorder) -> None:
    """Wrong axes exchange the longitudinal and the transverse stress, whose limits differ."""
    plates = stresses.plates
    for member, axis in _NORMAL_AXIS.items():
        facing = np.abs(stresses.normal[plates.assessed & (plates.member == member), axis])
        if len(facing) and np.median(facing) < 0.5:
            reason = Text(
                "{member}: most of its plates do not face along the ship's {axis} axis. "
                "Check `forward`, `up` and the groups.",
                member=MEMBERS[member],
                axis="xyz"[axis],
            )
            out.not_assessed(
                "axes", reason, title=Text("Axes of the model"), clause=rules.clause, subject=member
            )


def check_stress_level(stresses: Stresses, rules: Rules, out: Recorder) -> None:
    """A case with almost no stress has lost its loads, or has the wrong unit."""
    sizes = np.abs(np.hstack([stresses.plates.stress.reshape(len(stresses.cases), -1), stresses.bars.axial]))
    unloaded = np.fmax.reduce(sizes, axis=1) < _MIN_STRESS
    if unloaded.any():
        text = Text(
            "No stress reaches {least:g} N/mm² in these cases: {cases}. Check their loads and `stress_unit`.",
            least=_MIN_STRESS,
            cases="; ".join(np.array(stresses.cases)[unloaded]),
        )
        if unloaded.all():
            out.not_assessed("loaded", text, title=Text("Load cases"), clause=rules.clause)
        else:
            out.warn(text, rules.clause)
