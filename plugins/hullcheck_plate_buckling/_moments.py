"""A mesh's panels under other hull girder moments."""

import numpy as np
from attrs import evolve

from hullcheck import Floats, Steel
from hullcheck.stresses import MeshPanels
from hullcheck_plate_buckling import _eigenvalue, _formulas
from hullcheck_plate_buckling._assessment import Assessment
from hullcheck_plate_buckling._inputs import Rules, Settings
from hullcheck_plate_buckling._panels import Panels


def worst_with_moments(
    assessment: Assessment, unit: MeshPanels, settings: Settings, rules: Rules, steel: Steel, added: Floats
) -> Floats:
    """The greatest utilisation in each case, with `added` kN·m more hogging. NaN where a panel cannot pass.

    `unit` has the panels' stresses under 1 kN·m. By method 1 it is an upper bound, and takes no analysis.
    """
    batch, panels = assessment.batch, assessment.batch.panels
    more = evolve(
        panels,
        compression_x=added[:, None, None] * unit.compression_x,
        compression_y=added[:, None, None] * unit.compression_y,
        shear=added[:, None] * unit.shear,
    )
    loaded = evolve(
        panels,
        compression_x=panels.compression_x + more.compression_x,
        compression_y=panels.compression_y + more.compression_y,
        shear=panels.shear + more.shear,
    )
    if settings.method == "eigenvalue":
        utilisation = _eigenvalue_bound(assessment, more, loaded, added, steel)
    else:
        strength = _formulas.assess(loaded, rules.simplified, steel)
        at_edge = _formulas.working_stresses(loaded, at_worse_edge=True)
        past = _formulas.fails_past_the_table(loaded, strength, at_edge, rules.simplified)
        utilisation = loaded.safety_factor * strength.usage
        utilisation[past & (utilisation <= 1)] = np.nan
    return np.where(batch.free_edge, np.nan, utilisation)[:, ~batch.excluded].max(axis=1, initial=0.0)


def _eigenvalue_bound(
    assessment: Assessment, more: Panels, loaded: Panels, added: Floats, steel: Steel
) -> Floats:
    """1/λ is convex in the load.

    So it is at most the sum for two parts of the load, and at most the greater of its values at two ends of a
    range.
    """
    panels, model = assessment.batch.panels, assessment.batch.model
    assert model and model.girder
    now = assessment.utilisation * _eigenvalue.boundary_coefficient(panels) / panels.safety_factor
    bound = np.minimum(
        _eigenvalue.inverse_factor_bound(loaded, steel), now + _eigenvalue.inverse_factor_bound(more, steel)
    )
    girder = model.girder
    for case, moment in enumerate(girder.still_water + added):
        both = girder.loading == girder.loading[case]
        if girder.still_water[both].min() <= moment <= girder.still_water[both].max():
            bound[case] = np.minimum(bound[case], now[both].max(axis=0))
    return panels.safety_factor / _eigenvalue.boundary_coefficient(loaded) * bound
