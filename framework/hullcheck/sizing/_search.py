"""Searches for the lightest design that passes. Only a design that was checked can be the result."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import compress

import numpy as np
from attrs import Factory, define

from hullcheck.sizing._choice import lightest
from hullcheck.sizing._model import Model
from hullcheck.sizing._prediction import Prediction, Probed
from hullcheck.sizing._trial import HOPELESS, Design, Limit, Trial

_FIRST_REACH, _LAST_REACH = 0.35, 0.06
"""How far a size may move in one step, as a logarithm. It may always move to the next size."""
_STEPS = 25
_HOPE = 0.01
_WORTHWHILE = 0.005
"""The search begins again if its last round saved this share of the mass."""
_FEW = 12
"""With no more variables than this, every one is tried a size lighter."""
_DOUBT = 0.02
"""A lighter size is tried if its predicted utilisation is no more than this above the limit."""


class Exhausted(Exception):
    """The search has reached its maximum number of checks."""


@define(eq=False)
class Search:
    """`check(design, step)` checks a design: wholly, or only by that step. `greatest` is the utilisation allowed."""

    model: Model
    check: Callable[[Design, str | None], Trial]
    greatest: float
    gaps: frozenset[str]
    """The checks that are not assessed in the original ship. A design may have no other gaps."""
    _tried: dict[Design, Trial] = Factory(dict)
    _refused: set[int] = Factory(set)
    _tightened: Counter[Limit] = Factory(Counter)
    _unexplained: Counter[Limit] = Factory(Counter)

    def passes(self, trial: Trial) -> bool:
        return trial.utilisation <= self.greatest and trial.gaps <= self.gaps

    def mass(self, design: Design) -> float:
        return sum(each.masses[size] for each, size in zip(self.model.variables, design, strict=True))

    @property
    def best(self) -> Trial:
        """The lightest design that passes, or else the design that is nearest to passing."""
        passing = [each for each in self.model.trials if self.passes(each)]
        if passing:
            return min(passing, key=lambda each: self.mass(each.design))
        return min(self.model.trials, key=lambda each: (self._excess(each), self.mass(each.design)))

    def run(self, start: Design) -> None:
        self._descend(self._trial(start))
        mass = math.inf
        while self.passes(self.best) and self.mass(self.best.design) < (1 - _WORTHWHILE) * mass:
            mass = self.mass(self.best.design)
            self._trim()
            # The model is better now, and may find an exchange between two sizes that it refused before.
            self._tightened.clear()
            trimmed = self.best
            self._descend(trimmed, _HOPE)
            if self.best is not trimmed:
                self._refused.clear()
        if self.passes(self.best):
            self._trim()

    def _excess(self, trial: Trial) -> float:
        return round(sum(max(math.log(each / self.greatest), 0) for each in trial.usage.values()), 3)

    def _trial(self, design: Design) -> Trial:
        if design not in self._tried:
            self._tried[design] = self.check(design, None)
            self.model.trials.append(self._tried[design])
        return self._tried[design]

    def _descend(self, trial: Trial, hope: float = 0.0) -> None:
        """Moves to the design that the model expects to be best, until that is one already checked.

        The first move may exceed the limits by the share `hope`.
        """
        reach = np.full(len(trial.design), _FIRST_REACH)
        direction = np.zeros(len(reach))
        for _ in range(_STEPS):
            self._probe_unexplained(trial)
            prediction = self.model.predict(trial, self.greatest)
            for _ in range(5):
                tightened = np.array([self._tightened[limit] for limit in prediction.limits])
                bounds = math.log(self.greatest) + hope - 1e-6 - 0.002 * tightened**2
                design = lightest(prediction, self._windows(trial, reach), bounds)
                if design not in self._tried or self.passes(self._tried[design]):
                    break
                self._tightened.update(self._failing(self._tried[design]))
            if design in self._tried or self._gains_little(design):
                return
            # A size that turns back has passed its best value, so its steps get shorter.
            moved = np.sign(np.subtract(design, trial.design))
            reach = np.where(moved * direction < 0, np.maximum(reach / 2, _LAST_REACH), reach)
            direction, before = np.where(moved != 0, moved, direction), self._failing(trial)
            trial, hope = self._trial(design), 0.0
            expected = set(compress(prediction.limits, prediction.at(design) > bounds + 1e-4))
            self._tightened.update((self._failing(trial) & before) - expected)

    def _gains_little(self, design: Design) -> bool:
        return self.passes(self.best) and self.mass(design) > (1 - 5e-4) * self.mass(self.best.design)

    def _failing(self, trial: Trial) -> set[Limit]:
        return {limit for limit, usage in trial.usage.items() if usage > self.greatest}

    def _windows(self, trial: Trial, reach: np.ndarray) -> list[range]:
        """An entry that fails may grow further than the others."""
        grow = dict.fromkeys(range(len(reach)), 0.0)
        for limit in self._failing(trial):
            for index in self.model.follows(limit).variables:
                grow[index] = max(grow[index], min(math.log(trial.usage[limit] / self.greatest), 1.0))
        windows = []
        for index, (variable, size) in enumerate(zip(self.model.variables, trial.design, strict=True)):
            distance = np.log(variable.amounts / variable.amounts[size])
            near = np.flatnonzero((distance >= -reach[index]) & (distance <= max(reach[index], grow[index])))
            windows.append(
                range(max(min(near[0], size - 1), 0), min(max(near[-1], size + 1) + 1, len(distance)))
            )
        return windows

    def _trim(self) -> None:
        """Tries each variable one size lighter, many at a time, unless the model is sure that it would fail."""
        refused = self._refused
        while candidates := self._candidates(refused):
            while candidates:
                before = self.best
                trial = self._trial(
                    tuple(size - (index in candidates) for index, size in enumerate(before.design))
                )
                if self.passes(trial):
                    break
                prediction = self.model.predict(before, self.greatest)
                own = {index for limit in self._failing(trial) for index in self._blamed(limit, prediction)}
                blamed = own & {*candidates} if len(candidates) > 1 else {*candidates}
                refused |= blamed
                candidates = [] if blamed else candidates[: len(candidates) // 2]

    def _blamed(self, limit: Limit, prediction: Prediction) -> Sequence[int]:
        """The variable whose own size a limit is about, if the model says that it alone made the limit fail."""
        follows = self.model.follows(limit)
        if not (follows.fibres and limit in prediction.limits):
            return follows.own
        row = prediction.limits.index(limit)
        room = math.log(self.greatest) - prediction.base[row]
        lighter = ((index, prediction.about[index] - 1) for index in follows.own if prediction.about[index])
        return [index for index, size in lighter if prediction.effects(index, [size])[row, 0] > room]

    def _candidates(self, refused: set[int]) -> list[int]:
        """The changes that may pass together, with the greatest saving first."""
        best, variables = self.best, self.model.variables
        prediction, bound = self.model.predict(best, self.greatest), math.log(self.greatest)
        lighter = [index for index, size in enumerate(best.design) if size and index not in refused]
        lighter.sort(key=lambda index: -np.diff(variables[index].masses)[best.design[index] - 1])
        chosen, together = [], prediction.at(best.design)
        for index in lighter:
            size = best.design[index]
            change = -np.diff(prediction.effects(index, [size - 1, size]))[:, 0]
            # The effect through the hull girder is known better than the effect on the part's own checks.
            through_girder = prediction.by_amount[:, index] * -np.diff(variables[index].amounts)[size - 1]
            own = change - through_girder
            doubt = np.minimum(_DOUBT + 0.3 * own, 0.8 * own).clip(min=0) + 0.3 * through_girder.clip(min=0)
            if (together + change - doubt <= bound).all():
                chosen.append(index)
                together += change
        return chosen or (lighter[:1] if len(variables) <= _FEW else [])

    def _probe_unexplained(self, trial: Trial) -> None:
        """For a failing check that names no part, finds by trial which sizes lower it, and by how much."""
        for limit in self._failing(trial):
            if not limit.route:
                self._unexplained[limit] += 1
                if self._unexplained[limit] > (5 if self.model.follows(limit).fibres else 0):
                    self._probe(limit, trial)

    def _probe(self, limit: Limit, trial: Trial) -> None:
        variables, usage, effects = self.model.variables, trial.usage[limit], dict[int, np.ndarray]()
        # A failure with no utilisation shows nothing until it passes, so it needs a long step.
        growth = 2.0 if usage == HOPELESS else 1.15

        def look(group: Sequence[int]) -> None:
            design = list(trial.design)
            for index in group:
                amounts = variables[index].amounts
                design[index] = min(
                    int(np.searchsorted(amounts, growth * amounts[design[index]])), len(amounts) - 1
                )
            found = self.check(tuple(design), limit.check.partition(".")[0]).usage.get(limit, self.greatest)
            if found < usage * (1 - 1e-4) and len(group) == 1:
                logs = np.log(variables[group[0]].amounts)
                logs -= logs[trial.design[group[0]]]
                effects[group[0]] = math.log(found / usage) * logs / logs[design[group[0]]]
            elif found < usage * (1 - 1e-4):
                look(group[: len(group) // 2])
                look(group[len(group) // 2 :])
                # Several sizes may have to grow together before the check shows it.
                if not effects.keys() & {*group}:
                    for index in group:
                        logs = np.log(
                            variables[index].amounts / variables[index].amounts[trial.design[index]]
                        )
                        self.model.probed.append(Probed(limit, math.log(usage), {index: -logs}))
                        effects[index] = 0 * logs

        look([index for index, size in enumerate(trial.design) if size + 1 < len(variables[index].sizes)])
        self.model.probed[:] = [
            row
            for row in self.model.probed
            if row.limit != limit or row.at(trial.design) <= math.log(usage) + 1e-9
        ]
        if any(effect.any() for effect in effects.values()):
            self.model.probed.append(Probed(limit, math.log(usage), effects))
