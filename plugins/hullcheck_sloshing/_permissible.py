"""The still-water moments at which the boundaries of a tank reach a utilisation of 1."""

import numpy as np
from attrs import asdict

from hullcheck import Recorder, Ship
from hullcheck_sloshing._assessment import Assessment
from hullcheck_sloshing._inputs import Strength


def record_supported_moments(tank: Assessment, ship: Ship, rule: Strength, out: Recorder) -> None:
    """The permissible fraction of yield decreases with the absolute moment, in hogging and in sagging."""
    for demand in tank.demands:
        members, stress = demand.members, demand.members.girder_stress
        if stress is None or not members.moment or not tank.permitted.any():
            continue
        rows = asdict(getattr(rule, members.check))
        beta, alpha, limit = (
            np.select([members.kind == name for name in rows], list(column), np.nan)
            for column in zip(*rows.values(), strict=True)
        )
        fall = alpha * np.abs(stress.value) / members.yield_stress
        # The required thickness is proportional to 1/√fraction, and the required modulus to 1/fraction.
        usage = demand.utilisation[:, tank.permitted].max(axis=1, keepdims=True)
        with np.errstate(divide="ignore", invalid="ignore"):
            needed = np.minimum(beta - fall, limit) * usage ** (2 if members.check == "plating" else 1)
            sizes = members.moment * (beta - needed) / fall
        size = np.where((needed >= 0) & (needed <= np.minimum(beta, limit)), sizes, np.nan)[
            members.in_girder
        ].min()
        # A typed boundary takes the ship's greatest moment.
        x = (min(ship.aft_end, 0.0), ship.lpp) if members.typed else tank.liquid.space.tank.x
        out.supports(members.check, x, size, -size)
