"""The step: table 8.1 on every model that gave stresses."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from attrs import frozen

from hullcheck import MEMBERS, Floats, InputError, Quantity, Recorder, Steel, Text, derive
from hullcheck.stresses import Stresses, supported_moments
from hullcheck_allowable_stress import _assessment, _formulas
from hullcheck_allowable_stress._assessment import Assessment, Flags, Rows, Usage
from hullcheck_allowable_stress._inputs import Exclusion, Limits, Rules, Settings, rows_of
from hullcheck_allowable_stress._summary import Summary, record_tables, summarise


@frozen(eq=False)
class AllowableStress:
    models: tuple[Summary, ...]

    @property
    def plate_utilisations(self) -> Mapping[str, Floats]:
        """(cases, plates) by model, with NaN where a plate is not checked."""
        return {
            each.model.source: np.where(each.kept, each.plates.utilisation, np.nan) for each in self.models
        }


def allowable_stress(
    settings: Settings, rules: Rules, steel: Steel, out: Recorder, stresses: tuple[Stresses, ...]
) -> AllowableStress:
    rows = rows_of(settings, rules)
    limits = {member: rules.limits[row] for member, row in rows.items()}
    _require_known_elements(settings.exclude, stresses)
    summaries = []
    for number, model in enumerate(stresses):
        exclusions = [each for each in settings.exclude if each.model in (None, model.source)]
        excluded = [element for each in exclusions for element in each.ids]
        cases = tuple(case if len(stresses) == 1 else f"{model.source}: {case}" for case in model.cases)
        plates, shear, averaged = _assessment.assess_plates(
            model, limits, rules.webs, np.isin(model.plates.ids, excluded), steel
        )
        bars = _assessment.assess_bars(model, limits, steel)
        governing = {}
        for assessment in (plates, bars):
            kept = ~np.isin(assessment.elements.ids, excluded)
            for usage in assessment.usages:
                governing[usage.member, usage.criterion.name] = _record_governing(
                    out, rules, rows[usage.member], model, assessment, usage, kept, cases
                )
        if model.girder and not out.checks_only:
            _record_moments(out, model, limits, rules, steel, excluded, (plates, bars))
        _record_gaps(out, rules, model, plates.unknown + bars.unknown)
        _record_assumptions(out, rules, rows, model, plates, averaged)
        if excluded:
            title, clause = Text("Excluded elements"), rules.exclusion_clause
            out.value("excluded", len(set(excluded)), title=title, clause=clause, subject=model.source)
        summary = summarise(model, cases, plates, bars, exclusions, governing)
        if summary.failing:
            out.assume(REMEDY, rules.remedy_clause)
        if not out.checks_only:
            record_tables(out, f"_{number + 1}" if number else "", summary, shear, excluded)
        summaries.append(summary)
    return AllowableStress(tuple(summaries))


REMEDY = Text(
    "A proposed thickness or area assumes that the element's forces do not change. Thicker structure "
    "attracts more load, so run the model again with the new scantlings."
)


def _require_known_elements(exclusions: tuple[Exclusion, ...], models: tuple[Stresses, ...]) -> None:
    sources = ", ".join(f"'{model.source}'" for model in models)
    for number, exclusion in enumerate(exclusions, 1):
        place = f"allowable_stress.exclude #{number}"
        meant = [model for model in models if exclusion.model in (None, model.source)]
        if len(meant) != 1:
            raise InputError(f"`model` must be one of {sources}", place=place)
        known = np.concatenate([meant[0].plates.ids, meant[0].bars.ids])
        for element in np.array(exclusion.ids, object)[~np.isin(exclusion.ids, known)]:
            raise InputError(f"{meant[0].source} has no element {element}", place=place)


def _at_ends(usage: Usage) -> bool:
    return usage.criterion in (_formulas.END_VON_MISES, _formulas.END_SHEAR)


def _counted(usage: Usage, kept: Flags) -> Flags:
    """If a corrugation's end element is excluded, the end stress is extrapolated from other elements."""
    return kept[usage.rows] | _at_ends(usage)


def _record_governing(
    out: Recorder,
    rules: Rules,
    table_row: str,
    model: Stresses,
    assessment: Assessment,
    usage: Usage,
    kept: Flags,
    cases: tuple[str, ...],
) -> Rows:
    """The check of the worst element in each case, and each part's utilisation. Returns those elements' rows."""
    counted = _counted(usage, kept)
    lacking = (np.isnan(usage.utilisation) & counted).sum(axis=1)
    ranked: Floats = np.where(counted, np.nan_to_num(usage.utilisation, nan=-1.0), -2.0)
    record = partial(_record_element, rules, table_row, model, assessment, usage, cases)
    for index, worst in enumerate(ranked.argmax(axis=1)):
        if counted.any():
            doubt = Text("Elements without a result: {count}.", count=int(lacking[index]))
            record(out, index, worst, doubt if lacking[index] else "")
        else:
            reason = Text("Every element of this member is excluded.")
            out.not_assessed(usage.criterion.name, reason, **_entry(rules, usage, cases[index]))
    out.parts(
        usage.criterion.name,
        np.where(counted, assessment.elements.part[usage.rows], -1),
        usage.utilisation,
        record,
    )
    return usage.rows[ranked.argmax(axis=1)]


def _entry(rules: Rules, usage: Usage, case: str) -> dict[str, Any]:
    clause = rules.shear_clause if usage.criterion is _formulas.SHEAR else rules.clause
    return {
        "title": usage.criterion.title,
        "clause": rules.corrugation_clause if _at_ends(usage) else clause,
        "case": case,
        "subject": usage.member,
    }


def _record_element(
    rules: Rules,
    table_row: str,
    model: Stresses,
    assessment: Assessment,
    usage: Usage,
    cases: tuple[str, ...],
    out: Recorder,
    case: int,
    column: int,
    doubt: str = "",
) -> None:
    criterion, element = usage.criterion, int(assessment.elements.ids[usage.rows[column]])
    terms = {
        symbol: Quantity(component[case, column], "N/mm²", Text("Stress in the model"))
        for symbol, component in zip(criterion.symbols, usage.components, strict=True)
    }
    limit = Quantity(usage.limit, "N/mm²", f"edition.allowable_stress.limits.{table_row}.{criterion.limit}")
    factor = Quantity(usage.material_factor[column], source=Text("Material factor"))
    out.check(
        criterion.name,
        derive(criterion.formula, "N/mm²", **terms),
        derive("sigma_0 / k", "N/mm²", sigma_0=limit, k=factor),
        where=model.where(element),
        part=model.part_of(element),
        doubt=doubt,
        **_entry(rules, usage, cases[case]),
    )


def _record_moments(
    out: Recorder,
    model: Stresses,
    limits: Mapping[str, Limits],
    rules: Rules,
    steel: Steel,
    excluded: list[int],
    assessments: tuple[Assessment, Assessment],
) -> None:
    """The still-water moments that each criterion supports."""
    unit = model.under_unit_moment()
    per_moment = (
        _assessment.assess_plates(unit, limits, rules.webs, np.isin(unit.plates.ids, excluded), steel)[0],
        _assessment.assess_bars(unit, limits, steel),
    )
    lines: dict[str, list[_assessment.MomentLine]] = {}
    for assessment, slopes in zip(assessments, per_moment, strict=True):
        kept = ~np.isin(assessment.elements.ids, excluded)
        for usage, slope in zip(assessment.usages, slopes.usages, strict=True):
            line = _assessment.MomentLine.of(usage, slope, _counted(usage, kept))
            lines.setdefault(usage.criterion.name, []).append(line)
    for name, own in lines.items():
        out.supports(name, *supported_moments(model, partial(_assessment.worst_with_moments, own)))


def _record_gaps(out: Recorder, rules: Rules, model: Stresses, unknown: tuple[str, ...]) -> None:
    entry: dict[str, Any] = {
        "title": Text("Elements not checked"),
        "clause": rules.clause,
        "subject": model.source,
    }
    if unknown:
        reason = Text(
            "The edition has no limit for these members' elements: {members}.", members=", ".join(unknown)
        )
        out.not_assessed("members", reason, **entry)
    if len(model.unmapped):
        out.not_assessed(
            "coverage", Text("Elements without a member: {count}.", count=len(model.unmapped)), **entry
        )
    elif not model.cases or not (model.plates.assessed.any() or model.bars.assessed.any()):
        out.not_assessed("coverage", Text("The model has no element or no load case to assess."), **entry)


def _record_assumptions(
    out: Recorder, rules: Rules, rows: Mapping[str, str], model: Stresses, plates: Assessment, averaged: Flags
) -> None:
    for usage in plates.usages:
        if rows[usage.member] != usage.member:
            text = Text(
                "{member} is not in the rule's table, so it takes the limits of: {row}. To change this, "
                "set `allowable_stress.treat_as`.",
                member=MEMBERS.get(usage.member, usage.member),
                row=MEMBERS.get(rows[usage.member], rows[usage.member]),
            )
            out.assume(text, rules.clause)
        if (
            usage.criterion is _formulas.SHEAR
            and usage.member in rules.webs
            and not averaged[usage.rows].all()
        ):
            text = Text(
                "Where a web's depth is not known, or at a triangle or a corner, the element's own shear "
                "stress is used instead of the mean. In a table of stresses, the columns `web` and "
                "`web_height` give the depth."
            )
            out.assume(text, rules.shear_clause)
    if model.plates.corrugated.any():
        text = Text(
            "The stress at a corrugation's end is extrapolated linearly from the two nearest elements that "
            "are not excluded."
        )
        out.assume(text, rules.corrugation_clause)
