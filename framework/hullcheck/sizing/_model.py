"""Predicts each utilisation from the sizes, with powers that are fitted to the designs checked so far.

A part's utilisation follows the sizes of its own entry and the hull girder's stress at its height. At first this is
resizing by stress ratio. A check that names a section and no part follows the section's moduli and inertia.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np
from attrs import Factory, define, frozen

from hullcheck._model.units import Floats
from hullcheck.files._edits import Route
from hullcheck.mechanics.sections import Properties
from hullcheck.sizing._trial import Design, Limit, Trial
from hullcheck.sizing._variables import Slot, Variable
from hullcheck.structure import Structure
from hullcheck.structure._parts import SECTION

_WEAKEST_OWN = -0.25
_NEAR_AXIS = 0.1
"""A fibre nearer to the neutral axis than this share of the depth counts as this far from it."""


@frozen(eq=False)
class Row:
    """log u = `base`, plus the change in each of these variables' entries when its size changes."""

    limit: Limit
    base: float
    effects: Mapping[int, Floats]

    def at(self, design: Design) -> float:
        return self.base + sum(effect[design[index]] for index, effect in self.effects.items())


@frozen
class _Features:
    """What one limit follows: variables by their number, and the fibres of a section. NaN is for the inertia alone."""

    variables: tuple[int, ...]
    keys: tuple[str, ...]
    section: str = ""
    fibres: tuple[float, ...] = ()


@define(eq=False)
class Model:
    variables: Sequence[Variable]
    slots: Sequence[Slot]
    structure: Structure
    trials: list[Trial] = Factory(list)
    probed: list[Row] = Factory(list)
    """Found by trial, for checks that name no part."""
    _features: dict[Limit, _Features] = Factory(dict)

    def rows(self, about: Trial) -> list[Row]:
        """Exact at the design `about`."""
        fits = {limit: self._observations(limit, about) for limit in about.usage}
        alike = defaultdict(list)
        for limit, fit in fits.items():
            alike[self._kind(limit)].append((limit, *fit))
        rows, fibre_effects = [], dict[tuple[str, float], dict[int, Floats]]()
        for group in alike.values():
            limits, features, changes = zip(*group, strict=True)
            first = self._first_guess(limits[0])
            shared = self._bounded(
                limits[0], _ridge(np.concatenate(features), np.concatenate(changes), first, 0.05)
            )
            for limit, own, change in group:
                powers, follows = self._bounded(limit, _ridge(own, change, shared, 0.02)), self.follows(limit)
                effects: dict[int, Floats] = {}
                for index, power in zip(follows.variables, powers, strict=False):
                    effects[index] = power * (
                        self.variables[index].strengths - self.variables[index].strengths[about.design[index]]
                    )
                for z, power in zip(follows.fibres, powers[len(follows.variables) :], strict=True):
                    place = follows.section, np.inf if np.isnan(z) else z
                    if power > 1e-3 and place not in fibre_effects:
                        fibre_effects[place] = self._girder_effects(follows.section, z, about)
                    for index, effect in fibre_effects[place].items() if power > 1e-3 else ():
                        effects[index] = effects.get(index, 0.0) + power * effect
                rows.append(
                    self._with_failures(Row(limit, float(np.log(about.usage[limit])), effects), about)
                )
        return rows

    def _with_failures(self, row: Row, about: Trial) -> Row:
        """A power cannot follow a sudden change, so a size that was worse than predicted keeps its real effect."""
        follows = self.follows(row.limit)
        own = [
            index for index, key in zip(follows.variables, follows.keys, strict=True) if key == row.limit.key
        ]
        for index, trial in product(own, self.trials):
            size = trial.design[index]
            if size < about.design[index] and trial.usage.get(row.limit, 0) > 1:
                missed = np.log(trial.usage[row.limit]) - row.at(trial.design)
                if missed > 0 and size + 2 >= about.design[index]:
                    row.effects[index][: size + 1] += missed
        return row

    def follows(self, limit: Limit) -> _Features:
        if limit not in self._features:
            self._features[limit] = self._find_features(limit)
        return self._features[limit]

    def _find_features(self, limit: Limit) -> _Features:
        girders = self.trials[0].girders
        if not limit.route:
            whole = girders.get(limit.subject)
            return (
                _Features((), (), limit.subject, (whole.top, whole.bottom, np.nan))
                if whole
                else _Features((), ())
            )
        own = sorted(
            (slot.key, index)
            for index, each in enumerate(self.variables)
            for slot in each.slots
            if slot.origin.route == limit.route
        )
        found = _Features(tuple(index for _, index in own), tuple(key for key, _ in own))
        parts = [self.structure.part(number) for slot in self._slots_of(limit.route) for number in slot.parts]
        if not (parts and parts[0].entry == SECTION):
            return found
        axis, heights = girders[parts[0].section].neutral_axis, [z for part in parts for z in part.z]
        return _Features(
            found.variables, found.keys, parts[0].section, (max(heights, key=lambda z: abs(z - axis)),)
        )

    def _slots_of(self, route: Route) -> list[Slot]:
        return [slot for slot in self.slots if slot.origin.route == route]

    def _kind(self, limit: Limit) -> object:
        follows = self.follows(limit)
        return limit.check, limit.key, follows.keys, len(follows.fibres)

    def _first_guess(self, limit: Limit) -> Floats:
        follows = self.follows(limit)
        own = [-1.0 if key == limit.key else 0.0 for key in follows.keys]
        return np.array([*own, *[0.5 if limit.route else 1 / 3] * len(follows.fibres)])

    def _bounded(self, limit: Limit, powers: Floats) -> Floats:
        """More steel never weakens its own entry. A transverse part has nothing but its own size to follow."""
        follows = self.follows(limit)
        greatest = [_WEAKEST_OWN if key == limit.key and not follows.fibres else 0.0 for key in follows.keys]
        count = len(follows.fibres)
        return np.clip(powers, [-6.0] * len(greatest) + [0.0] * count, [*greatest, *[4.0] * count])

    def _observations(self, limit: Limit, about: Trial) -> tuple[Floats, Floats]:
        """The changes of the features and of log u from `about` to each other trial. Near ones weigh more."""
        follows = self.follows(limit)
        others = [each for each in self.trials[-8:] if limit in each.usage and each is not about]

        def values(trial: Trial) -> list[float]:
            sizes = [self.variables[index].strengths[trial.design[index]] for index in follows.variables]
            stresses = [_log_stress(trial.girders[follows.section], z) for z in follows.fibres]
            return [*sizes, *stresses, np.log(trial.usage[limit])]

        here = np.array(values(about))
        steps = np.array([values(each) for each in others]).reshape(len(others), len(here)) - here
        distance = np.linalg.norm(steps[:, :-1], axis=1, keepdims=True)
        weighted = steps / (distance + 0.005) / (1 + distance / 0.15)
        return weighted[:, :-1], weighted[:, -1]

    def _girder_effects(self, section: str, z: float, about: Trial) -> dict[int, Floats]:
        """How each size of each of the section's variables changes the log of the stress at a height."""
        whole, effects = about.girders[section], {}
        lever, least = z - whole.neutral_axis, _NEAR_AXIS * (whole.top - whole.bottom)
        for index, variable in enumerate(self.variables):
            slope = 0.0
            for part in (self.structure.part(number) for slot in variable.slots for number in slot.parts):
                if (part.entry, part.section) == (SECTION, section):
                    sides = 1 if max(map(abs, part.y)) < 1e-6 else 2
                    area = sides * (1e-6 if part.profile else 1e-3 * np.hypot(np.ptp(part.y), np.ptp(part.z)))
                    arm = np.mean(part.z) - whole.neutral_axis
                    slope -= area * (arm**2 + np.ptp(part.z) ** 2 / 12) / whole.inertia
                    slope -= area * arm / whole.area / lever if abs(lever) > least else 0.0
            if slope:
                effects[index] = slope * (variable.amounts - variable.amounts[about.design[index]])
        return effects


def _log_stress(whole: Properties, z: float) -> float:
    lever = 1.0 if np.isnan(z) else max(abs(z - whole.neutral_axis), _NEAR_AXIS * (whole.top - whole.bottom))
    return float(np.log(lever / whole.inertia))


def _ridge(features: Floats, changes: Floats, guess: Floats, weight: float) -> Floats:
    """Least squares, drawn towards the `guess` where the observations say little."""
    normal = features.T @ features + weight * np.eye(len(guess))
    return guess + np.linalg.solve(normal, features.T @ (changes - features @ guess))
