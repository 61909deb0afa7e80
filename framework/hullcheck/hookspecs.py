"""The hooks that a plugin may implement. Each takes no arguments, and returns a list of declarations.

A hook is called at most once for each run, when its declarations are first needed. Put its imports inside it, so
that other commands start quickly.
"""

from hullcheck._engine.hooks import (
    hullcheck_commands,
    hullcheck_hull_readers,
    hullcheck_load_providers,
    hullcheck_reference_problems,
    hullcheck_report_sections,
    hullcheck_rulesets,
    hullcheck_strength_criteria,
    hullcheck_writers,
)

__all__ = [
    "hullcheck_commands",
    "hullcheck_hull_readers",
    "hullcheck_load_providers",
    "hullcheck_reference_problems",
    "hullcheck_report_sections",
    "hullcheck_rulesets",
    "hullcheck_strength_criteria",
    "hullcheck_writers",
]
