"""The assumptions and warnings of an assessment."""

from collections.abc import Sequence

import numpy as np

from hullcheck import Panel, Recorder, Text
from hullcheck.stresses import Stresses
from hullcheck_plate_buckling._assessment import Assessment
from hullcheck_plate_buckling._inputs import Rules, Settings
from hullcheck_plate_buckling._panels import Flags

_LISTED = 5

REMEDY = Text(
    "A proposed thickness assumes that the panel's forces and stiffeners do not change. Thicker plating "
    "attracts more load, so run the model again with the new thickness."
)


def _some(names: Sequence[object]) -> Text:
    listed = ", ".join(map(str, names[:_LISTED])) + (", …" if len(names) > _LISTED else "")
    return Text("Panels: {count} ({names}).", count=len(names), names=listed)


def of_inputs(typed: Sequence[Panel], stresses: Sequence[Stresses], rules: Rules, out: Recorder) -> None:
    for text, clause, names in (
        (
            Text(
                "A panel that is broader than it is long is rotated, with its stresses, so that x runs "
                "along its longer side."
            ),
            rules.critical_clause,
            [panel.name for panel in typed if panel.breadth > panel.length],
        ),
        (
            Text(
                "A [[panel]] has no height, so the larger deduction of its member is used. To change this, "
                "set `thickness_deduction`."
            ),
            rules.deduction.clause,
            [panel.name for panel in typed if panel.thickness_deduction is None],
        ),
        (
            Text("A panel without `stiffener` takes the boundary coefficients of flat bars."),
            rules.restraint.clause,
            [panel.name for panel in typed if panel.stiffener is None],
        ),
    ):
        if names:
            out.assume(Text("{note} {panels}", note=text, panels=_some(names)), clause)
    for model in stresses:
        if model.nodes is None:
            out.warn(
                Text(
                    "{model} has no mesh, so buckling is checked only in the other panels.",
                    model=model.source,
                )
            )


def of_assessment(assessment: Assessment, settings: Settings, rules: Rules, out: Recorder) -> None:
    batch, panels = assessment.batch, assessment.batch.panels

    def note(text: Text, clause: str, where: Flags, warning: bool = False) -> None:
        if len(names := batch.names[np.atleast_2d(where).any(axis=0) & ~batch.excluded]):
            (out.warn if warning else out.assume)(
                Text("{note} {panels}", note=text, panels=_some(names.tolist())), clause
            )

    if settings.method == "eigenvalue":
        clause = rules.eigenvalue_clause
        text = Text(
            "The eigenvalue is multiplied by C2 where compression on the long edges acts alone, and "
            "otherwise by C1."
        )
        out.assume(text, clause)
        text = Text(
            "Method 1 has no correction for plasticity. These panels pass by method 1 but fail by method 2."
        )
        note(text, clause, assessment.passing & (assessment.by_formula > 1), warning=True)
    else:
        clause = rules.simplified_clause
        out.assume(Text("λ is the least of all the table's rows that apply."), clause)
        text = Text(
            "The rule checks the mean of the edge stresses. With the larger edge stress, these panels "
            "would fail."
        )
        note(text, clause, assessment.passing & (assessment.at_worse_edge > 1), warning=True)
        greatest = rules.simplified.greatest_aspect
        text = Text(
            "The table ends at an aspect ratio of {aspect:g}. Its last column is used for longer panels.",
            aspect=greatest,
        )
        note(text, clause, panels.length > greatest * panels.breadth * (1 + 1e-9))
    if assessment.failing.any():
        out.assume(REMEDY, rules.remedy_clause)
    if found := batch.found:
        text = Text(
            "A panel of a mesh is checked with its least thickness and its mean forces. A corrugation, or "
            "a panel with an aspect ratio above 8, is checked in several lengths. A knuckle of 14° or more "
            "supports a panel's edge."
        )
        out.assume(text, clause)
        text = Text(
            "For a panel that is not rectangular, the breadth is the diameter of the largest circle within "
            "it."
        )
        note(text, clause, ~found.rectangular)
        text = Text(
            "Where no stiffener's profile is known, the boundary coefficients are those of flat bars."
        )
        note(text, rules.restraint.clause, found.stiffener == "")
        text = Text(
            "Where `double_skin` is not given, the less favourable boundary coefficient and safety factor "
            "are used."
        )
        note(text, rules.restraint.clause, np.isnan(found.double_skin))
