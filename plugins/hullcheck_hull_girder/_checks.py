"""The stress checks, at each section and along the ship, and the still-water loads that they permit."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from hullcheck import Check, Floats, Recorder, Text
from hullcheck.loads import Envelope
from hullcheck_hull_girder._cases import Case
from hullcheck_hull_girder._extents import Stretch
from hullcheck_hull_girder._girder import Girder
from hullcheck_hull_girder._load_effects import Limit, LoadEffect

PERMISSIBLE = {
    "moment": {
        "permissible_moment_hog": Text("Still-water hogging moment at the bending stress limit"),
        "permissible_moment_sag": Text("Still-water sagging moment at the bending stress limit"),
    },
    "shear": {
        "permissible_shear_positive": Text("Positive still-water shear at the shear stress limit"),
        "permissible_shear_negative": Text("Negative still-water shear at the shear stress limit"),
    },
}


def check_section(
    girder: Girder, extent: Stretch, effect: LoadEffect, limit: Limit, case: Case, out: Recorder
) -> list[Check]:
    """The check at the section itself, and that at the worst place of its extent."""
    places = [(effect.name, effect.title, girder.section.x)]
    if extent[0] < extent[1]:
        x = case.positions(*extent, also=limit.x)
        worst = np.argmax(_utilisation(case, effect, x, effect.capacity(girder, limit, x)))
        places.append((f"{effect.name}_along", effect.title_along, float(x[worst])))
    point, checks = effect.point(girder), []
    for name, title, at in places:
        stress = effect.stress(girder, *case.worst(effect, at))
        unknown = Text(
            "The loads are not known at x = {x:.2f} m. Give them over the section's `extent`.", x=at
        )
        check = out.check(
            name,
            stress,
            limit.worked(at, girder.material_factor(point)),
            title=title,
            clause=limit.clause,
            case=case.name,
            subject=girder.name,
            where=girder.where(point, at),
            part=girder.part(point),
            doubt="" if np.isfinite(stress.value) else unknown,
        )
        checks.append(check)
    return checks


def record_parts(
    girder: Girder, effect: LoadEffect, limit: Limit, checks: Sequence[Check], out: Recorder
) -> None:
    """Record each part's utilisation. Its ratio to that of the governing point is the same under any load."""
    worst = np.max([np.nan if check.utilisation is None else check.utilisation for check in checks])
    points = girder.points
    if effect.load == "moment":
        usage, loaded = np.abs(points.z - girder.properties.neutral_axis), points.part
    else:
        usage, loaded = points.shear, np.where(points.longitudinal, -1, points.part)
    usage = usage / limit.stress(girder.section.x, points.k)
    working = partial(_record_point, girder, effect, limit, checks)
    out.parts(effect.name, loaded, worst * usage / usage[effect.point(girder)], working)


def _record_point(
    girder: Girder,
    effect: LoadEffect,
    limit: Limit,
    checks: Sequence[Check],
    out: Recorder,
    _: int,
    point: int,
) -> None:
    """The worst of the section's checks, with its loads and its limit, at another point of the section."""
    worst = max(checks, key=lambda check: np.inf if check.utilisation is None else check.utilisation)
    assert worst.demand and worst.capacity
    loads = {symbol: worst.demand.terms[symbol] for symbol in effect.symbols}
    terms = {**worst.capacity.terms, "k": girder.material_factor(point)}
    out.check(
        effect.name,
        effect.formula.derive(**loads, **effect.terms(girder, point)),
        limit.formula.derive(limit.rules, **terms),
        title=worst.title,
        clause=worst.clause,
        case=worst.case,
        subject=girder.name,
        part=girder.part(point),
        doubt=worst.reason,
    )


def screen_gaps(
    gaps: Sequence[Stretch],
    girders: Sequence[Girder],
    effect: LoadEffect,
    limit: Limit,
    cases: Sequence[Case],
    out: Recorder,
) -> None:
    """Outside all extents, a load that exceeds the capacity of the strongest section prevents a pass."""
    worst, where, name = 1.0, 0.0, None
    for case in cases:
        x = np.concatenate([np.empty(0), *(case.positions(*gap) for gap in gaps)])
        strongest = np.max([effect.capacity(girder, limit, x) for girder in girders], axis=0)
        usage = np.nan_to_num(_utilisation(case, effect, x, strongest))
        if usage.size and usage.max() > worst:
            worst, where, name = usage.max(), x[usage.argmax()], case.name
    if name is not None:
        reason = Text(
            "At x = {x:.1f} m, where no section is given, the load is {usage:.2f} times what the strongest "
            "section can carry. Add a section there.",
            x=where,
            usage=worst,
        )
        out.not_assessed(
            f"{effect.name}_elsewhere",
            reason,
            title=Text("{check}, where no section is given", check=effect.title),
            clause=limit.clause,
            case=name,
        )


def record_permissible(
    girder: Girder, extent: Stretch, effect: LoadEffect, limit: Limit, wave: Envelope, out: Recorder
) -> None:
    """Record the still-water loads at which the section reaches its limit, at its x and over its extent."""
    x = np.unique(np.clip(np.r_[wave.x, limit.x, girder.section.x, extent], *extent))
    room = np.outer((1, -1), effect.capacity(girder, limit, x)) - effect.bounds(wave.at(x))
    if effect.load == "moment" and (loaded := ~np.isnan(room).any(axis=0)).any():
        out.supports(effect.name, x[loaded], *room[:, loaded], subject=girder.name)
    here = np.searchsorted(x, girder.section.x)
    for (name, title), loads in zip(PERMISSIBLE[effect.load].items(), room, strict=True):
        known = np.isfinite(loads)
        if known[here]:
            out.value(name, loads[here], effect.unit, title=title, clause=limit.clause, subject=girder.name)
            out.curve(
                name,
                x[known],
                loads[known],
                effect.unit,
                title=title,
                clause=limit.clause,
                subject=girder.name,
            )


def name_worst_stages(cases: Sequence[Case], checks: Mapping[str, Sequence[Check]], out: Recorder) -> None:
    """For each sequence, the stage with the greatest utilisation; none if a stage could not be checked."""
    for sequence in dict.fromkeys(case.sequence for case in cases if case.sequence is not None):
        made = [check for case in cases if case.sequence == sequence for check in checks[case.name]]
        usages = [check.utilisation for check in made if check.utilisation is not None]
        if len(usages) == len(made):
            worst = made[int(np.argmax(usages))]
            title = Text("Utilisation of the worst stage")
            out.value(
                "worst_stage",
                max(usages),
                title=title,
                clause=worst.clause,
                case=worst.case,
                subject=sequence,
            )


def _utilisation(case: Case, effect: LoadEffect, x: Floats, capacity: Floats) -> Floats:
    return np.abs(case.totals(effect, x)).max(axis=0) / capacity
