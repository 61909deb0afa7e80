"""Problems with known answers, for `hullcheck validate`."""

from hullcheck import ReferenceProblem

PROBLEMS: list[ReferenceProblem] = []
