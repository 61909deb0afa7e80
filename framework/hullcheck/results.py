"""The classes inside `Results` and `Edition`, for writers and commands."""

from hullcheck._engine.outline import Outline
from hullcheck._engine.run import Written
from hullcheck._model.edition import Constant
from hullcheck._model.results import ClauseRecord, Columns, Entry, Note, Provenance, StepRecord
from hullcheck._model.ship import Default

__all__ = [
    "ClauseRecord",
    "Columns",
    "Constant",
    "Default",
    "Entry",
    "Note",
    "Outline",
    "Provenance",
    "StepRecord",
    "Written",
]
