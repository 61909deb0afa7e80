"""Rule formulas that several steps use. It has no step, and any plugin may import it.

The constants come from the edition of the step that calls a formula.
"""

from typing import TypeAlias

from numpy.typing import ArrayLike

from hullcheck import Quantities, Quantity

__all__ = ["KN_PER_M2", "Term"]

KN_PER_M2 = 1e-3
"""In N/mm²."""

Term: TypeAlias = Quantities | Quantity | ArrayLike
"""A number or a column, with or without its unit and working."""
