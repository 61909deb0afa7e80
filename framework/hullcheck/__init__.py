"""Ship hull strength: loads, checks and a report, through plugins.

The public API is the names in `__all__`, here and in each module whose name has no leading underscore.
"""

from hullcheck._cli import main
from hullcheck._engine.api import check, load_ship
from hullcheck._engine.chapters import Chapter, ReportSection
from hullcheck._engine.checker import Checker
from hullcheck._engine.plugins import API_VERSION, hookimpl
from hullcheck._engine.progress import ProgressMeter
from hullcheck._engine.recorder import Recorder
from hullcheck._engine.run import Run, Writer
from hullcheck._model.declarations import Command, Comparison, ReferenceProblem, Step, WriteOptions
from hullcheck._model.document import Document
from hullcheck._model.edition import Edition, Steel
from hullcheck._model.errors import InputError, MissingInput, MissingTool, OutOfRange, Problem, suggest
from hullcheck._model.filling import per_tank
from hullcheck._model.formula import Formula, Quantities
from hullcheck._model.hull import Hull, Station
from hullcheck._model.keys import key
from hullcheck._model.loading import Condition, LoadingSequence, Stage, Tank, Weight
from hullcheck._model.members import MEMBERS, Member
from hullcheck._model.origin import Origin, origin_field
from hullcheck._model.panel import Panel
from hullcheck._model.parallel import in_parallel
from hullcheck._model.profile import Profile
from hullcheck._model.quantity import Quantity, derive, evaluate
from hullcheck._model.results import Check, Curve, Results, Value
from hullcheck._model.section import Plate, Section
from hullcheck._model.ship import Particulars, Ship
from hullcheck._model.text import Text
from hullcheck._model.units import GRAVITY, KNOT, Floats
from hullcheck.files._hull_source import HullReader
from hullcheck.files._results import dump_results, load_results

__all__ = [
    "API_VERSION",
    "GRAVITY",
    "KNOT",
    "MEMBERS",
    "Chapter",
    "Check",
    "Checker",
    "Command",
    "Comparison",
    "Condition",
    "Curve",
    "Document",
    "Edition",
    "Floats",
    "Formula",
    "Hull",
    "HullReader",
    "InputError",
    "LoadingSequence",
    "Member",
    "MissingInput",
    "MissingTool",
    "Origin",
    "OutOfRange",
    "Panel",
    "Particulars",
    "Plate",
    "Problem",
    "Profile",
    "ProgressMeter",
    "Quantities",
    "Quantity",
    "Recorder",
    "ReferenceProblem",
    "ReportSection",
    "Results",
    "Run",
    "Section",
    "Ship",
    "Stage",
    "Station",
    "Steel",
    "Step",
    "Tank",
    "Text",
    "Value",
    "Weight",
    "WriteOptions",
    "Writer",
    "check",
    "derive",
    "dump_results",
    "evaluate",
    "hookimpl",
    "in_parallel",
    "key",
    "load_results",
    "load_ship",
    "main",
    "origin_field",
    "per_tank",
    "suggest",
]
