"""Predicts each utilisation from the sizes, with powers that are fitted to the designs checked so far.

A part's utilisation follows the sizes of its own entry and the hull girder's stress at its height. At first this is
resizing by stress ratio. A check that names a section and no part follows the section's moduli and inertia.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from attrs import Factory, define, frozen

from hullcheck._model.units import Floats
from hullcheck.files._edits import Route
from hullcheck.sizing._girder import Girders
from hullcheck.sizing._prediction import Prediction, Probed
from hullcheck.sizing._trial import Limit, Trial
from hullcheck.sizing._variables import Slot, Variable
from hullcheck.structure import Structure
from hullcheck.structure._parts import SECTION

_WEAKEST_OWN = -0.25
_FITTED_TRIALS = 8


@frozen
class Features:
    """What one limit follows: variables by their number, and the fibres of a section. NaN is for the inertia alone.

    `own` are the variables of the very key that the limit is about.
    """

    variables: tuple[int, ...] = ()
    keys: tuple[str, ...] = ()
    own: tuple[int, ...] = ()
    section: str = ""
    fibres: tuple[float, ...] = ()


@define(eq=False)
class Model:
    variables: Sequence[Variable]
    slots: Sequence[Slot]
    structure: Structure
    trials: list[Trial] = Factory(list)
    probed: list[Probed] = Factory(list)
    """For checks that name no part."""
    _girders: Girders = Factory(lambda self: Girders.of(self.variables, self.structure), takes_self=True)
    _features: dict[Limit, Features] = Factory(dict)
    _of_route: dict[Route, Features] = Factory(dict)

    def predict(self, about: Trial, greatest: float) -> Prediction:
        """Exact at the design `about`. The probed limits come last. `greatest` is the utilisation allowed."""
        known = {**self._hidden(about, greatest), **about.usage}
        limits, alike = list(known), defaultdict(list)
        for row, limit in enumerate(limits):
            follows = self.follows(limit)
            alike[limit.check, limit.key, follows.keys, follows.section, len(follows.fibres)].append(row)
        by_strength, by_amount = np.zeros((2, len(limits) + len(self.probed), len(self.variables)))
        trials = [about, *(each for each in self.trials[-_FITTED_TRIALS:] if each is not about)]
        strengths = np.array(
            [[each.strengths[trial.design[n]] for trial in trials] for n, each in enumerate(self.variables)]
        ).reshape(-1, len(trials))
        for (*_, section, _), rows in alike.items():
            group = [limits[row] for row in rows]
            indices = np.array([self.follows(limit).variables for limit in group], np.intp)
            heights = np.array([self.follows(limit).fibres for limit in group], float)
            features = strengths[indices]
            if section:
                stresses = [Girders.log_stress(trial.girders[section], heights) for trial in trials]
                features = np.concatenate([features, np.stack(stresses, axis=-1)], axis=1)
            usage = np.log([[trial.usage.get(limit, np.nan) for trial in trials] for limit in group])
            own, girder = np.hsplit(self._powers(group[0], features, usage), [indices.shape[1]])
            np.add.at(by_strength, (np.array(rows)[:, None], indices), own)
            if section:
                slopes = self._girders.slopes(section, about.girders[section], heights)
                by_amount[rows] = np.einsum("lf,lfv->lv", girder, slopes)
        measured: dict[int, dict[int, Floats]] = defaultdict(dict)
        for row, probed in enumerate(self.probed, len(limits)):
            for index, effect in probed.effects.items():
                measured[index][row] = effect
        prediction = Prediction(
            self.variables,
            about.design,
            [*limits, *(each.limit for each in self.probed)],
            np.r_[np.log(list(known.values())), [each.base for each in self.probed]],
            by_strength,
            by_amount,
            measured,
        )
        self._add_failures(prediction, {limit: row for row, limit in enumerate(limits)}, measured)
        return prediction

    def _hidden(self, about: Trial, greatest: float) -> dict[Limit, float]:
        """Limits that failed in a lighter design, and that `about` does not show, with estimates by stress ratio.

        Without them, the search would go back to the sizes that failed.
        """
        found = {}
        for trial in self.trials:
            for limit, usage in trial.usage.items():
                if usage > greatest and limit not in about.usage:
                    own = ((self.variables[index].strengths, index) for index in self.follows(limit).own)
                    gain = sum(each[about.design[index]] - each[trial.design[index]] for each, index in own)
                    if gain > 0:
                        found[limit] = min(usage * math.exp(-gain), greatest * (1 - 1e-5))
        return found

    def _add_failures(
        self, prediction: Prediction, rows: dict[Limit, int], measured: dict[int, dict[int, Floats]]
    ) -> None:
        """A power cannot follow a sudden change, so a size that was worse than predicted keeps its real effect."""
        for trial in self.trials:
            near = [
                (rows[limit], index, usage)
                for limit, usage in trial.usage.items()
                if usage > 1 and limit in rows
                for index in self.follows(limit).own
                if 0 < prediction.about[index] - trial.design[index] <= 2
            ]
            expected = prediction.at(trial.design) if near else np.empty(0)
            for row, index, usage in near:
                if (missed := np.log(usage) - expected[row]) > 0:
                    effect = measured[index].setdefault(row, np.zeros(len(self.variables[index].sizes)))
                    effect[: trial.design[index] + 1] += missed

    def follows(self, limit: Limit) -> Features:
        if limit not in self._features:
            self._features[limit] = self._find_features(limit)
        return self._features[limit]

    def _find_features(self, limit: Limit) -> Features:
        if not limit.route:
            whole = self.trials[0].girders.get(limit.subject)
            if whole is None:
                return Features()
            return Features(section=limit.subject, fibres=(whole.top, whole.bottom, np.nan))
        if limit.route not in self._of_route:
            self._of_route[limit.route] = self._entry_features(limit.route)
        entry = self._of_route[limit.route]
        own = tuple(index for index, key in zip(entry.variables, entry.keys, strict=True) if key == limit.key)
        return Features(entry.variables, entry.keys, own, entry.section, entry.fibres)

    def _entry_features(self, route: Route) -> Features:
        sizes = sorted(
            (slot.key, index)
            for index, each in enumerate(self.variables)
            for slot in each.slots
            if slot.origin.route == route
        )
        variables, keys = tuple(index for _, index in sizes), tuple(key for key, _ in sizes)
        numbers = [number for slot in self.slots if slot.origin.route == route for number in slot.parts]
        parts = [self.structure.part(number) for number in numbers]
        if not (parts and parts[0].entry == SECTION):
            return Features(variables, keys)
        axis = self.trials[0].girders[parts[0].section].neutral_axis
        farthest = max((z for part in parts for z in part.z), key=lambda z: abs(z - axis))
        return Features(variables, keys, (), parts[0].section, (farthest,))

    def _powers(self, limit: Limit, features: Floats, usage: Floats) -> Floats:
        """The powers of limits that are like this one. `features` is by limit, feature and trial.

        Each is fitted to the changes from the first trial to the others. Near trials weigh more. The fit of
        all the limits together is the first guess for each one.
        """
        steps, changes = features[..., 1:] - features[..., :1], usage[:, 1:] - usage[:, :1]
        distance = np.linalg.norm(steps, axis=1)
        weights = np.isfinite(changes) / (distance + 0.005) / (1 + distance / 0.15)
        steps, changes = steps * weights[:, None], np.nan_to_num(changes) * weights
        normal, right = steps @ steps.transpose(0, 2, 1), np.einsum("lft,lt->lf", steps, changes)
        guess, least, greatest = self._guess_and_bounds(limit)
        shared = _ridge(normal.sum(axis=0), right.sum(axis=0), guess, 0.05).clip(least, greatest)
        return _ridge(normal, right, shared, 0.02).clip(least, greatest)

    def _guess_and_bounds(self, limit: Limit) -> Floats:
        """More steel never weakens its own entry. A transverse part depends only on its own size."""
        follows = self.follows(limit)
        own = (-1.0, -6.0, 0.0 if follows.fibres else _WEAKEST_OWN)
        sizes = [own if key == limit.key else (0.0, -6.0, 0.0) for key in follows.keys]
        fibres = [(0.5 if limit.route else 1 / 3, 0.0, 4.0)] * len(follows.fibres)
        return np.array([*sizes, *fibres]).reshape(-1, 3).T


def _ridge(normal: Floats, right: Floats, guess: Floats, weight: float) -> Floats:
    """Least squares from its normal equations, drawn towards the `guess` where the observations say little."""
    drawn = normal + weight * np.eye(len(guess))
    return np.linalg.solve(drawn, (right + weight * guess)[..., None])[..., 0].astype(float)
