"""Partly filled ballast tanks, which IACS UR S11.2.1.3 and S11.2.1.4 also check as empty and as full."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
from attrs import evolve

from hullcheck import Condition, Hull, InputError, Recorder, Ship, Tank, Text
from hullcheck.loads import Envelope, Floating
from hullcheck_still_water._floating import base_grid, float_condition
from hullcheck_still_water._inputs import PartlyFilled
from hullcheck_still_water._loading import Loading, ShipMasses

_TITLE = Text("Combinations of partly filled tanks")
_NAMES = {True: "ballast_fills", False: "peak_fills"}
"""The result's name, by whether the condition is a ballast condition."""


def varied_fills(
    ship: Ship,
    hull: Hull,
    masses: ShipMasses,
    conditions: Sequence[Floating],
    rule: PartlyFilled,
    out: Recorder,
) -> Iterator[tuple[str, Envelope]]:
    """Each condition that has such tanks, with the envelope of every combination. Sequences are exempt."""
    afloat, grid = {each.name: each for each in conditions}, base_grid(hull)
    for condition in ship.conditions:
        floating = afloat[condition.name]
        filled = {each.name: each for each in floating.masses if each.tank}
        cargo = any(tank.kind == "cargo" and tank.name in filled for tank in ship.tanks)
        in_ballast = condition.kind == "ballast" or (condition.kind is None and not cargo)
        slack = [
            tank
            for tank in ship.tanks
            if tank.kind == "ballast" and tank.name in filled and (in_ballast or _is_peak(tank, ship, rule))
            if filled[tank.name].mass
            < rule.full * (filled[tank.name].density or 0) * masses.tanks[tank.name].volume
        ]
        groups = _pairs(slack)
        name, clause = _NAMES[in_ballast], rule.ballast_clause if in_ballast else rule.peak_clause
        try:
            if len(groups) > rule.most_tanks:
                raise InputError(f"more than {rule.most_tanks} tanks or pairs of tanks are partly filled")
            variants = [
                float_condition(each, masses.masses(each), ship, hull, grid)
                for each in _variants(condition, groups)
            ]
        except InputError as error:
            reason = Text(
                "Its partly filled ballast tanks cannot all be checked as empty and as full: {cause}.",
                cause=error.problems[0].cause,
            )
            out.not_assessed(name, reason, title=_TITLE, clause=clause, case=condition.name)
            continue
        out.value(name, len(variants), "", title=_TITLE, clause=clause, case=condition.name)
        if variants:
            text = Text(
                "{name} is also checked with each of these tanks empty, full and as given: {tanks}. A pair "
                "of wing tanks is varied together.",
                name=condition.name,
                tanks=", ".join(tank.name for tank in slack),
            )
            out.assume(text, clause)
            x = np.unique(np.concatenate([each.x for each in variants]))
            yield condition.name, Envelope.around([envelope_of(each) for each in variants], x)


def note_no_conditions(rule: PartlyFilled, out: Recorder) -> None:
    """Record that a loading manual's loads do not show whether they include these combinations."""
    for in_ballast, clause in (True, rule.ballast_clause), (False, rule.peak_clause):
        reason = Text(
            "The design loads must include the cases in which the partly filled ballast tanks are empty "
            "and full."
        )
        out.not_assessed(_NAMES[in_ballast], reason, title=_TITLE, clause=clause, advisory=True)


def envelope_of(floating: Floating) -> Envelope:
    moment, shear = floating.moment, floating.shear
    return Envelope(x=floating.x, moment_max=moment, moment_min=moment, shear_max=shear, shear_min=shear)


def _is_peak(tank: Tank, ship: Ship, rule: PartlyFilled) -> bool:
    reach = rule.peak_reach * ship.lpp
    return tank.x[0] < reach or tank.x[1] > ship.lpp - reach


def _pairs(tanks: Sequence[Tank]) -> list[list[str]]:
    """A tank and its twin on the other side count as one, as in the rule's Annex 1."""
    groups: dict[tuple[object, ...], list[str]] = {}
    for tank in tanks:
        groups.setdefault((tank.x, tank.z, *sorted(map(abs, tank.y))), []).append(tank.name)
    return list(groups.values())


def _variants(condition: Condition, groups: Sequence[Sequence[str]]) -> Iterator[Loading]:
    for shares in product((None, 0.0, 1.0), repeat=len(groups)):
        changed = {
            name: share
            for group, share in zip(groups, shares, strict=True)
            if share is not None
            for name in group
        }
        if changed:
            by_mass = {name: mass for name, mass in condition.fill_mass.items() if name not in changed}
            varied = evolve(condition, fill={**condition.fill, **changed}, fill_mass=by_mass)
            yield Loading(varied, f"condition '{condition.name}'")
