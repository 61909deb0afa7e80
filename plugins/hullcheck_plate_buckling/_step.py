"""The step: gathers the panels, assesses them, and records the outcome."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, InputError, MissingInput, Panel, Recorder, Ship, Steel, Text
from hullcheck.stresses import MeshPanels, Stresses, find_panels, supported_moments
from hullcheck_plate_buckling import _notes, _openings, _record
from hullcheck_plate_buckling._assessment import Assessment, Batch, assess
from hullcheck_plate_buckling._inputs import Exclusion, Rules, Settings
from hullcheck_plate_buckling._moments import worst_with_moments
from hullcheck_plate_buckling._panels import Deductions, mesh_panels, typed_panels


@frozen(eq=False)
class PlateBuckling:
    assessments: tuple[Assessment, ...]
    deduction: Deductions
    """`deduction(member, below_deck)` in mm, for other steps that work on reduced thicknesses."""

    @property
    def plate_utilisations(self) -> Mapping[str, Floats]:
        """(cases, plates) by model: that of each plate's panel, or NaN where it is not checked."""
        return {each.batch.model.source: each.on_plates() for each in self.assessments if each.batch.model}


def plate_buckling(
    ship: Ship,
    settings: Settings,
    rules: Rules,
    steel: Steel,
    out: Recorder,
    stresses: tuple[Stresses, ...] = (),
) -> PlateBuckling:
    deductions = Deductions(rules.deduction, settings.uncoated)
    meshes = [model for model in stresses if model.nodes is not None and model.plates.assessed.any()]
    _require_one_model_each(settings.exclude, meshes)
    if not ship.panels and not meshes:
        raise MissingInput(
            Text("Add [[panel]] tables, or a finite element model in which panels can be found.")
        )
    batches = [_typed_batch(ship.panels, rules, deductions)] if ship.panels else []
    for model in meshes:
        found = find_panels(model)
        deduction = deductions(found.member, _below_deck(found, model, ship, settings, rules, out))
        batches.append(_mesh_batch(model, found, deduction, settings, rules, named=len(stresses) > 1))

    assessments = tuple(assess(batch, settings, rules, steel, out) for batch in batches)
    for assessment in assessments:
        _record.checks(assessment, settings, rules, steel, out)
        if not out.checks_only:
            _record.parts(assessment, settings, rules, steel, out)
            _record.table(assessment, meshes, settings, out)
        _notes.of_assessment(assessment, settings, rules, out)
        _openings_and_moments(assessment, settings, rules, steel, out)
    _notes.of_inputs(ship.panels, stresses, rules, out)
    return PlateBuckling(assessments, deductions)


def _openings_and_moments(
    assessment: Assessment, settings: Settings, rules: Rules, steel: Steel, out: Recorder
) -> None:
    """Check a mesh's openings, and state the still-water moments that its panels and openings support."""
    batch = assessment.batch
    if batch.model is None or batch.found is None:
        return
    model, unit = batch.model, None
    if model.girder and not out.checks_only:
        unit = find_panels(model.under_unit_moment())
        worst = partial(worst_with_moments, assessment, unit, settings, rules, steel)
        out.supports("factor", *supported_moments(model, worst))
    if batch.found.openings is None:
        return
    if (rule := rules.openings) is None:
        reason = Text("The edition has no [plate_buckling.openings] table.")
        out.not_assessed("opening", reason, title=_openings.TITLE, clause=rules.simplified_clause)
        return
    openings = _openings.Openings.of(model, batch.found, batch.panels)
    _openings.record(openings, batch.cases, rule, steel, out)
    if unit and (per_moment := unit.openings):

        def beside_openings(added: Floats) -> Floats:
            return openings.with_moments(per_moment, added).utilisation(rule, steel).max(axis=1)

        out.supports("opening", *supported_moments(model, beside_openings))


def _typed_batch(typed: Sequence[Panel], rules: Rules, deductions: Deductions) -> Batch:
    return Batch(
        panels=typed_panels(typed, rules, deductions),
        names=np.array([panel.name for panel in typed]),
        member=np.array([panel.member for panel in typed]),
        cases=(None,),
        groups={panel.name: np.array([row]) for row, panel in enumerate(typed)},
        excluded=np.zeros(len(typed), bool),
        free_edge=np.zeros(len(typed), bool),
    )


def _mesh_batch(
    model: Stresses, found: MeshPanels, deduction: Floats, settings: Settings, rules: Rules, named: bool
) -> Batch:
    exclusions = tuple(
        (each, _excluded_rows(each, number, model, found))
        for number, each in enumerate(settings.exclude, 1)
        if each.model in (None, model.source)
    )
    excluded = np.zeros(len(found), bool)
    for _, rows in exclusions:
        excluded[rows] = True
    return Batch(
        panels=mesh_panels(found, model.source, rules, deduction),
        names=found.ids,
        member=found.member,
        cases=tuple(f"{model.source}: {case}" if named else case for case in model.cases),
        groups={
            member: np.flatnonzero((found.member == member) & ~excluded)
            for member in dict.fromkeys(found.member.tolist())
        },
        excluded=excluded,
        free_edge=found.free_edge,
        model=model,
        found=found,
        exclusions=exclusions,
    )


def _require_one_model_each(exclusions: Sequence[Exclusion], meshes: Sequence[Stresses]) -> None:
    for number, exclusion in enumerate(exclusions, 1):
        if meshes and sum(exclusion.model in (None, model.source) for model in meshes) != 1:
            sources = " or ".join(repr(model.source) for model in meshes)
            raise InputError(f"`model` must be {sources}", place=f"plate_buckling.exclude #{number}")


def _excluded_rows(
    exclusion: Exclusion, number: int, model: Stresses, found: MeshPanels
) -> NDArray[np.int64]:
    elements = np.atleast_1d(exclusion.elements)
    for element in elements[~np.isin(elements, model.plates.ids[found.of_plate >= 0])]:
        cause = f"no assessed panel of {model.source} has the element {element}"
        raise InputError(cause, place=f"plate_buckling.exclude #{number}")
    return np.unique(found.of_plate[np.isin(model.plates.ids, elements)])


def _below_deck(
    found: MeshPanels, model: Stresses, ship: Ship, settings: Settings, rules: Rules, out: Recorder
) -> Floats:
    """The model's deck is preferred to the ship's depth, as it does not depend on the model's origin."""
    if settings.deck_height is not None:
        return settings.deck_height - found.top
    assert model.nodes is not None
    corners = model.plates.corners[model.plates.member == "deck"]
    height = float(model.nodes[corners[corners >= 0], 2].min()) if len(corners) else ship.particulars.depth
    if height is None:
        out.assume(
            Text(
                "The model has no deck and the ship has no depth, so every panel is assumed to be near the "
                "deck."
            ),
            rules.deduction.clause,
        )
        return np.full(len(found), np.nan)
    text = Text(
        "The table's first row is read as within {reach:g} m below the weather deck, which is at z = "
        "{height:.2f} m. To change this, set `plate_buckling.deck_height`.",
        reach=rules.deduction.reach,
        height=height,
    )
    out.assume(text, rules.deduction.clause)
    return height - found.top
