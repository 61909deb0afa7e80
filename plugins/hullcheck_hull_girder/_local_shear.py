"""The shear that local loads add to the sides and the longitudinal bulkheads (IACS UR S11.4.3)."""

from collections.abc import Mapping, Sequence

import numpy as np

from hullcheck import Floats, InputError, Quantity, Recorder, Text
from hullcheck.mechanics import sections
from hullcheck_hull_girder import _formulas as formulas
from hullcheck_hull_girder._cases import Case
from hullcheck_hull_girder._extents import Stretch
from hullcheck_hull_girder._girder import Girder
from hullcheck_hull_girder._load_effects import SHEAR, Limit

_TITLE = Text("Shear stress with local loads")
_BULKHEAD = "longitudinal_bulkhead"


def _share(girder: Girder, member: str) -> float:
    """Φ: the part of the shear force that the member carries on one side of the ship."""
    own = zip(girder.flow.share, girder.section.plates, strict=True)
    return float(
        sum(
            share / (1 if sections.on_centreline(plate) else 2)
            for share, plate in own
            if plate.member == member
        )
    )


def added_force(girder: Girder, local: Mapping[str, float]) -> Floats:
    """For each plate: the shear on the whole section, in kN, that gives the same stress as its local shear."""
    added = np.zeros(len(girder.section.plates))
    for member, force in local.items():
        if own := [number for number, plate in enumerate(girder.section.plates) if plate.member == member]:
            if (share := _share(girder, member)) <= 0:
                raise InputError(f"'{member}' carries no vertical shear", place="hull_girder.local_shear")
            added[own] = force / share
    return added


def shear_capacity(girder: Girder, local: Mapping[str, float], limit: Limit) -> float:
    """The total shear force in kN at which the section reaches its limit, together with the local shear."""
    points = girder.points
    with np.errstate(divide="ignore"):
        capacity = limit.stress(girder.section.x, points.k) / points.shear
    return float((capacity - added_force(girder, local)[points.plate]).min())


def check_local_shear(
    girder: Girder,
    extent: Stretch,
    local: Mapping[str, float],
    limit: Limit,
    cases: Sequence[Case],
    clause: str,
    out: Recorder,
) -> None:
    """The local shear is from the ship file, as the rule leaves it to each society. Φ is from the shear flow."""
    plates, points = girder.section.plates, girder.points
    two_bulkheads = any(each.member == _BULKHEAD and not sections.on_centreline(each) for each in plates)
    if clause and two_bulkheads and not local.keys() >= {"side", _BULKHEAD}:
        reason = Text(
            "Give the shear from local loads as `hull_girder.local_shear`, for `side` and "
            "`longitudinal_bulkhead`. Your classification society specifies it."
        )
        out.not_assessed(
            "local_shear",
            reason,
            title=_TITLE,
            clause=clause,
            subject=girder.name,
            advisory=True,
        )
    clause = clause or limit.clause
    for member, force in local.items():
        if not (own := girder.is_member(member)).any():
            continue
        subject, point = f"{girder.name}: {member}", int(np.argmax(points.shear * points.k * own))
        title = Text("Share of the shear force, on one side")
        share = out.value(
            "shear_share", _share(girder, member), "", title=title, clause=clause, subject=subject
        )
        worst = 0.0
        for case in cases:
            x = case.positions(*extent)
            at = float(x[np.argmax(np.abs(case.totals(SHEAR, x)).max(axis=0))])
            still, wave = case.worst(SHEAR, at)
            stress = formulas.SHEAR_WITH_LOCAL.derive(
                F_s=still,
                F_w=wave,
                Phi=share,
                Delta_F=Quantity(force, "kN", "hull_girder.local_shear"),
                **SHEAR.terms(girder, point),
            )
            check = out.check(
                "local_shear",
                stress,
                limit.worked(at, girder.material_factor(point)),
                title=_TITLE,
                clause=clause,
                case=case.name,
                subject=subject,
                where=girder.where(point, at),
                part=girder.part(point),
            )
            worst = np.maximum(worst, np.nan if check.utilisation is None else check.utilisation)
        usage = points.shear * points.k
        out.parts(
            "local_shear", np.where(own & ~points.longitudinal, points.part, -1), worst * usage / usage[point]
        )
