"""Checks that every part is assessed for every failure mode that the edition has for it."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from attrs import frozen

from hullcheck import MEMBERS, Run, Text
from hullcheck.stresses import Stresses
from hullcheck.structure import Part, Structure
from hullcheck_coverage._finding import Finding, named
from hullcheck_coverage._imported import member_gaps, models_of, replacing_models
from hullcheck_coverage._inputs import Mode, Rules


@frozen
class Tally:
    """The parts that need one failure mode, and those of them that were not assessed for it."""

    title: str
    needed: tuple[int, ...]
    lacking: tuple[int, ...]


def members(run: Run, rules: Rules) -> tuple[Finding, list[Tally]]:
    finding, tallies, imported, unmeshed = Finding(), [], replacing_models(run), _unmeshed(run)
    if unmeshed:
        names = named(run.structure.parts[number].name for number in sorted(unmeshed))
        text = Text(
            "The mesh has no line for these stiffeners, so their webs count as unstiffened: {parts}.",
            parts=names,
        )
        finding.warnings.append(text)
    if not any(step.criterion and step.required for step in run.steps):
        finding.note(
            Text("checks"), Text("The edition requires no check. Turn a criterion on under [steps].")
        )
    modes = [mode for mode in rules.modes.values() if _is_required(mode, run)]
    for mode in modes:
        if mode.within == "model" and imported:
            finding.note(mode.title, _lacks_panels(imported, run) if mode.needs_mesh else None)
        elif _is_replaced(mode, run):
            text = Text(
                "{mode}: the step that your edition substitutes does not report which parts it covers.",
                mode=mode.title,
            )
            finding.warnings.append(text)
        elif (tally := _tally(mode, run, unmeshed if mode.within == "model" else set())).needed:
            tallies.append(tally)
            finding.note(mode.title, _lacking(mode, tally, run) if tally.lacking else None)
    if modes and not run.ship.sections:
        finding.note(Text("section"), Text("No part is described. Add the midship section as a [[section]]."))
    elif imported and rules.imported and any(mode.within == "model" for mode in modes):
        for subject, gap in member_gaps(imported, run, rules.imported):
            finding.note(subject, gap)
    finding.summary = Text(
        "{parts} parts are assessed, each for every failure mode that applies to it ({modes} modes in all).",
        parts=len({number for tally in tallies for number in tally.needed}),
        modes=len(tallies),
    )
    if imported:
        finding.summary = Text("{parts} Imported stresses span the hold.", parts=finding.summary)
    return finding, tallies


def _is_required(mode: Mode, run: Run) -> bool:
    return any(run.edition.steps.get(step) == "required" for step in mode.steps)


def _is_replaced(mode: Mode, run: Run) -> bool:
    """Whether a user's implementation assesses the mode and records no parts, as in release 0.1."""
    replaced = {each.key for each in run.departures} & {f"implementation.{step}" for step in mode.steps}
    return bool(replaced) and not any(id.partition(".")[0] in mode.steps for id in run.part_utilisations)


def _unmeshed(run: Run) -> set[int]:
    """The stiffeners of small webs that lie between the lines of the mesh. The model ignores them."""
    own = [model for model in models_of(run) if model.structure]
    if not own:
        return set()
    meshed = {number for model in own for number in model.bars.part.tolist()}
    parts = enumerate(run.structure.parts)
    return {number for number, part in parts if part.kind == "stiffener" and part.entry != "section"} - meshed


def _tally(mode: Mode, run: Run, exempt: set[int]) -> Tally:
    needed = tuple(sorted({*_needed(mode, run.structure)} - exempt)) if run.ship.sections else ()
    used = [parts for id, parts in run.part_utilisations.items() if id in mode.by]
    found = {number: [parts[number] for parts in used if number in parts] for number in needed}
    return Tally(
        mode.title, needed, tuple(n for n in needed if not found[n] or any(map(math.isnan, found[n])))
    )


def _needed(mode: Mode, structure: Structure) -> Iterator[int]:
    exempt = set(range(len(structure.parts))) - _pressed(structure, mode) if mode.pressed_by else set()
    if not mode.curved:
        exempt |= set(structure.panels.part[np.isfinite(structure.panels.radius)].tolist())
    for number, part in enumerate(structure.parts):
        named_by_mode = part.kind in mode.kinds and (not mode.members or part.member in mode.members)
        if named_by_mode and _lies_within(part, mode, structure) and number not in exempt:
            yield number


def _lies_within(part: Part, mode: Mode, structure: Structure) -> bool:
    if mode.within == "sections":
        return part.entry == "section"
    return mode.within == "ship" or part.section == structure.section.name


def _pressed(structure: Structure, mode: Mode) -> set[int]:
    """The parts that have a tank, or the sea, on one face and not on the other."""
    found: set[int] = set()
    for rows in structure.panels, structure.stiffeners:
        faces = {"tank": rows.tank, "sea": rows.contents == "sea"}
        for liquid in mode.pressed_by:
            found |= set(rows.part[faces[liquid][:, 0] != faces[liquid][:, 1]].tolist())
    return found


def _lacking(mode: Mode, tally: Tally, run: Run) -> Text:
    reasons = [step.reason for step in run.steps if step.name in mode.steps and step.status != "done"]
    if mode.within == "model" and not run.output("stresses"):
        reasons.append(Text("Describe the holds in [structure], or import the stresses of your own model."))
    return Text(
        "{count} of {needed} parts are not assessed for {mode}: {parts}. {remedy}",
        count=len(tally.lacking),
        needed=len(tally.needed),
        mode=mode.title,
        parts=named(run.structure.parts[number].name for number in tally.lacking),
        remedy=reasons[-1] if reasons else mode.remedy,
    )


def _lacks_panels(models: Sequence[Stresses], run: Run) -> Text | None:
    """Panels cannot be found in a table of stresses, so each of its members needs a `[[panel]]`."""
    checked = {str(panel.member) for panel in run.ship.panels}
    plated: set[str] = set()
    for model in models:
        (plated if model.nodes is None else checked).update(
            model.plates.member[model.plates.assessed].tolist()
        )
    if not plated - checked:
        return None
    return Text(
        "A table of stresses has no panels, and these members have no [[panel]]: {members}. "
        "Add their worst panels, or import the Nastran model.",
        members=named(MEMBERS.get(member, member) for member in sorted(plated - checked)),
    )
