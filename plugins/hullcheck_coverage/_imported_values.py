"""Checks that imported stresses come from the ship's own scantlings, under all of its loads."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from hullcheck import MEMBERS, Floats, Run, Text
from hullcheck.stresses import Stresses
from hullcheck_coverage._finding import named
from hullcheck_coverage._inputs import Imported


def value_gaps(models: Sequence[Stresses], run: Run, rules: Imported) -> Iterator[tuple[str, Text | None]]:
    yield Text("unloaded members"), _unloaded_members(models, rules)
    yield Text("imported scantlings"), _stronger_members(models, run, rules)
    yield Text("stresses of the panels"), _milder_panels(models, run, rules)


def _peak(values: Floats) -> float:
    return float(np.nanmax(values, initial=0))


def _unloaded_members(models: Sequence[Stresses], rules: Imported) -> Text | None:
    peaks: dict[str, float] = {}
    for model in models:
        for elements, stress in (model.plates, model.plates.stress), (model.bars, model.bars.axial):
            for member in np.unique(elements.member[elements.assessed]).tolist():
                own = stress[:, elements.assessed & (elements.member == member)]
                peaks[member] = max(peaks.get(member, 0.0), _peak(np.abs(own)))
    unloaded = [MEMBERS.get(member, member) for member, peak in peaks.items() if peak < rules.least_stress]
    if not unloaded:
        return None
    return Text(
        "No imported stress reaches {least:g} N/mm² in these members: {members}. Check their results and "
        "their unit.",
        least=rules.least_stress,
        members=named(unloaded),
    )


def _stronger_members(models: Sequence[Stresses], run: Run, rules: Imported) -> Text | None:
    """A mesh may merge strakes. So only the weakest steel and the thinnest plate of each member are compared."""
    stronger = []
    for model in models:
        plates = model.plates
        for member in dict.fromkeys(plate.member for plate in run.structure.section.plates):
            built = [plate for plate in run.structure.section.plates if plate.member == member]
            own = plates.assessed & (plates.member == member)
            if own.any() and (
                plates.yield_stress[own].min() > min(plate.yield_stress for plate in built) + 1
                or plates.thickness[own].min() > rules.thickness_ratio * min(each.thickness for each in built)
            ):
                stronger.append(MEMBERS[member])
    if not stronger:
        return None
    return Text(
        "These imported members are thicker, or of a stronger steel, than in the section {name}: {members}. "
        "Make the model and the section agree.",
        name=run.structure.section.name,
        members=named(stronger),
    )


def _milder_panels(models: Sequence[Stresses], run: Run, rules: Imported) -> Text | None:
    """With a table of stresses, the typed panels are the only check of buckling."""
    milder = []
    for plates in (model.plates for model in models if model.nodes is None):
        for member in dict.fromkeys(panel.member for panel in run.ship.panels):
            panels = [panel for panel in run.ship.panels if panel.member == member]
            stress = plates.stress[:, plates.assessed & (plates.member == member)]
            for typed, found in (
                (
                    np.hstack([np.r_[each.compression_x, each.compression_y] for each in panels]),
                    -stress[..., :2],
                ),
                (np.abs([each.shear for each in panels]), np.abs(stress[..., 2])),
            ):
                needed = rules.panel_share * _peak(found)
                if needed >= rules.least_stress and _peak(typed) < needed:
                    milder.append(MEMBERS[member])
    if not milder:
        return None
    return Text(
        "The [[panel]] tables of these members have less than {share:.0%} of the greatest compression or "
        "shear in the table of stresses: {members}. Add their worst panels, with compression positive.",
        share=rules.panel_share,
        members=named(milder),
    )


def case_gaps(
    models: Sequence[Stresses],
    cases: Mapping[str, Sequence[str]],
    at_sea: Sequence[str],
    run: Run,
    rules: Imported,
) -> Iterator[tuple[str, Text | None]]:
    """`cases` has the imported load cases that stand for each of the edition's. Those of `at_sea` have waves."""
    # Hull girder bending alone gives the transverse members almost no shear.
    shears, decks = _peaks(models, list(rules.transverse), 2), _peaks(models, ["deck"], 0)
    least = rules.stress_share * _wave_stress(run)
    for name, own in cases.items():
        gap, deck = None, max(decks[case] for case in own)
        if max(shears[case] for case in own) < rules.least_stress:
            gap = Text(
                "In the load case {name}, no transverse member has a shear stress of {least:g} N/mm². Apply "
                "the sea and tank pressures, and check `stress_unit`.",
                name=own[0],
                least=rules.least_stress,
            )
        elif name in at_sea and deck < least:
            gap = Text(
                "In the load case {name}, the deck stress is {reached:.0f} N/mm², less than that of the wave "
                "moment alone. Apply the still-water and wave moments.",
                name=own[0],
                reached=deck,
            )
        yield f"LC{name}", gap


def _peaks(models: Sequence[Stresses], members: Sequence[str], component: int) -> dict[str, float]:
    """The greatest stress of these members in each load case, without sign."""
    peaks: dict[str, float] = {}
    for model in models:
        own = model.plates.assessed & np.isin(model.plates.member, members)
        for case, stress in zip(model.cases, model.plates.stress[:, own, component], strict=True):
            peaks[case] = max(peaks.get(case, 0.0), _peak(np.abs(stress)))
    return peaks


def _wave_stress(run: Run) -> float:
    """The deck stress under the smaller of the two wave moments, or 0 if it is not known."""
    section, waves = run.structure.section, run.output("wave_loads")
    beam = getattr(run.output("hull_girder"), "sections", {}).get(section.name)
    heights = [z for plate in section.plates if plate.member == "deck" for _, z in (plate.start, plate.end)]
    if not (beam and waves and heights):
        return 0.0
    wave, whole = waves.envelope.at(section.x), beam.properties
    return float(
        min(wave.moment_max, -wave.moment_min) * (min(heights) - whole.neutral_axis) / whole.inertia / 1000
    )
