"""The corrosion deduction from a plate's thickness, by the plate's position."""

from collections.abc import Mapping

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck._model.keys import key
from hullcheck._model.text import Text
from hullcheck._model.units import Floats


@frozen(kw_only=True)
class ThicknessDeduction:
    """An edition's table of deductions."""

    clause: Text = key("The rule's table.")
    standard: float = key("Where nothing else applies.", unit="mm", at_least=0)
    near_deck: Mapping[str, float] = key(
        "The deduction by member, close below the weather deck.", unit="mm", at_least=0
    )
    reach: float = key("How far below the deck that deduction applies.", unit="m", at_least=0)
    uncoated: float = key(
        "The extra deduction in an uncoated oil tank without inert gas.", unit="mm", at_least=0
    )

    def of(self, member: ArrayLike, below_deck: ArrayLike = np.nan, uncoated: ArrayLike = False) -> Floats:
        """The deductions in mm, for panels whose tops are `below_deck` metres under the weather deck.

        A panel whose height is not known (NaN) takes the larger deduction.
        """
        names, depth = np.broadcast_arrays(np.asarray(member, np.str_), np.asarray(below_deck, float))
        deduction = np.full(names.shape, float(self.standard))
        near = ~(depth >= self.reach + 1e-9)
        for name, millimetres in self.near_deck.items():
            deduction[near & (names == name)] = millimetres
        return deduction + self.uncoated * np.asarray(uncoated, bool)
