"""The utilisations that are expected of designs near one that was checked."""

from collections.abc import Mapping, Sequence

import numpy as np
from attrs import frozen

from hullcheck._model.units import Floats
from hullcheck.sizing._trial import Design, Limit
from hullcheck.sizing._variables import Variable


@frozen(eq=False)
class Probed:
    """A limit that was explored by trial: log u = `base`, plus each variable's effect at its size."""

    limit: Limit
    base: float
    effects: Mapping[int, Floats]

    def at(self, design: Design) -> float:
        return self.base + sum(effect[design[index]] for index, effect in self.effects.items())


@frozen(eq=False)
class Prediction:
    """One row to a limit. log u = `base` at the design `about`, and each variable adds its own effect.

    The effect is linear in the variable's strength and in its amount. Those two tables have a column to a variable.
    `measured` adds the effects that were found by trial, by variable and then by row.
    """

    variables: Sequence[Variable]
    about: Design
    limits: Sequence[Limit]
    base: Floats
    by_strength: Floats
    by_amount: Floats
    measured: Mapping[int, Mapping[int, Floats]]

    def effects(self, index: int, sizes: Sequence[int]) -> Floats:
        """The change of each row's log u if one variable takes each of these sizes."""
        variable, start, chosen = self.variables[index], self.about[index], list(sizes)
        found = np.outer(self.by_strength[:, index], variable.strengths[chosen] - variable.strengths[start])
        found += np.outer(self.by_amount[:, index], variable.amounts[chosen] - variable.amounts[start])
        for row, effect in self.measured.get(index, {}).items():
            found[row] += effect[chosen]
        return found

    def at(self, design: Design) -> Floats:
        """log u of each row."""
        moves = list(zip(self.variables, self.about, design, strict=True))
        found = self.base + self.by_strength @ [each.strengths[b] - each.strengths[a] for each, a, b in moves]
        found += self.by_amount @ [each.amounts[b] - each.amounts[a] for each, a, b in moves]
        for index, rows in self.measured.items():
            for row, effect in rows.items():
                found[row] += effect[design[index]]
        return found
