"""A set of panels assessed by the chosen method, in all its cases."""

from typing import TYPE_CHECKING

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Recorder, Steel
from hullcheck.stresses import MeshPanels, Stresses
from hullcheck_plate_buckling import _eigenvalue, _formulas
from hullcheck_plate_buckling._inputs import Exclusion, Rules, Settings
from hullcheck_plate_buckling._panels import Flags, Names, Panels

if TYPE_CHECKING:
    from hullcheck.mechanics.fe import PlateBuckling


@frozen(eq=False, kw_only=True)
class Batch:
    """The typed panels, or those of one model."""

    panels: Panels
    names: Names | NDArray[np.int64]
    """A typed panel's name, or the lowest element id in a panel of a mesh."""
    member: Names
    cases: tuple[str | None, ...]
    groups: dict[str, NDArray[np.int64]]
    """The rows that each check's subject covers."""
    excluded: Flags
    free_edge: Flags
    model: Stresses | None = None
    found: MeshPanels | None = None
    exclusions: tuple[tuple[Exclusion, NDArray[np.int64]], ...] = ()


@frozen(eq=False, kw_only=True)
class Assessment:
    """Arrays are (cases, panels)."""

    batch: Batch
    strength: _formulas.Strength
    """By method 2, whichever was chosen."""
    utilisation: Floats
    passing: Flags
    failing: Flags
    past_table: Flags
    """Where the mean stress would pass a panel that the table does not cover."""
    exact: Flags
    """False where the utilisation is only an upper bound."""
    modes: dict[tuple[int, int], "PlateBuckling"]
    by_formula: Floats
    at_worse_edge: Floats
    """Method 2's utilisation with the larger edge stresses in place of the means."""
    proposed: Floats
    """The thickness that would pass, where the panel fails."""
    then: Floats
    """The utilisation at that thickness."""

    def on_plates(self) -> Floats:
        """(cases, plates) of a mesh."""
        assert self.batch.found
        of_plate = self.batch.found.of_plate
        return np.where((of_plate < 0) | self.batch.excluded[of_plate], np.nan, self.utilisation[:, of_plate])

    def governing(self) -> dict[str, list[int]]:
        """The row of each subject's worst panel in each case.

        A proven failure comes before a larger utilisation that is only a bound.
        """
        ranked = np.nan_to_num(self.utilisation, nan=-1.0)
        ranked = np.where(self.failing, ranked, np.minimum(ranked, 1)) * np.where(
            self.exact, _eigenvalue.CLOSE, 1
        )
        return {
            subject: rows[ranked[:, rows].argmax(axis=1)].tolist() if len(rows) else []
            for subject, rows in self.batch.groups.items()
        }


def assess(batch: Batch, settings: Settings, rules: Rules, steel: Steel, out: Recorder) -> Assessment:
    panels, table = batch.panels, rules.simplified
    strength = _formulas.assess(panels, table, steel)
    by_formula = panels.safety_factor * strength.usage
    at_edge = _formulas.working_stresses(panels, at_worse_edge=True)
    if settings.method == "eigenvalue":
        analyses = _analyse(batch, settings, rules, steel, out)
    else:
        analyses = _eigenvalue.Analyses(by_formula, np.ones(by_formula.shape, bool), {})
    utilisation = np.where(np.isfinite(analyses.utilisation), analyses.utilisation, np.nan)

    past_table = _formulas.fails_past_the_table(panels, strength, at_edge, table) & (
        settings.method != "eigenvalue"
    )
    failing = (utilisation > 1) & analyses.exact & ~batch.excluded
    weak, usage = panels.take(*np.nonzero(failing)), utilisation[failing]
    proposed, then = np.full((2, *utilisation.shape), np.nan)
    if settings.method == "eigenvalue":
        proposed[failing] = _eigenvalue.thickness_to_pass(weak, usage)
        then[failing] = _eigenvalue.utilisation_at(weak, usage, proposed[failing])
    else:
        proposed[failing] = _formulas.thickness_to_pass(weak, usage, table, steel)
        then[failing] = _formulas.utilisation(weak.thickened(proposed[failing]), table, steel)
    return Assessment(
        batch=batch,
        strength=strength,
        utilisation=utilisation,
        passing=(utilisation <= 1) & ~batch.free_edge & ~batch.excluded & ~past_table,
        past_table=past_table,
        failing=failing,
        exact=analyses.exact,
        modes=analyses.modes,
        by_formula=by_formula,
        at_worse_edge=panels.safety_factor
        * _formulas.interaction(panels, at_edge, strength.critical, table).value,
        proposed=proposed,
        then=then,
    )


def _analyse(
    batch: Batch, settings: Settings, rules: Rules, steel: Steel, out: Recorder
) -> _eigenvalue.Analyses:
    """Every typed panel is analysed; those of a mesh only as far as needed."""
    most = settings.most_analyses if batch.model else len(batch.names)
    done = 0

    def solve(panel: Panels) -> "PlateBuckling":
        nonlocal done
        out.progress("eigenvalue analyses", done, most)
        done += 1
        return _eigenvalue.analyse(panel, steel, rules.least_elements)

    groups = [rows for rows in batch.groups.values() if len(rows)]
    return _eigenvalue.analyse_all(batch.panels, groups, most, solve, steel)
