"""Checks that the structure is complete, and that its steels are within the edition's range."""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs
import numpy as np

from hullcheck import MEMBERS, Run, Text
from hullcheck_coverage._arrangement import arrangement_gaps
from hullcheck_coverage._finding import Finding, named
from hullcheck_coverage._imported import models_of
from hullcheck_coverage._inputs import Described


def structure(run: Run, rules: Described) -> Finding:
    finding, steels = Finding(), dict(_steels(run))
    grades = [grade for grade, _ in run.edition.steel.factors]
    for stress, place in sorted(steels.items()):
        gap = Text(
            "{place} has a yield stress of {stress:g} N/mm², but the edition covers steels from {least:g} "
            "to {greatest:g} N/mm². Correct it, or extend the edition's `steel.factors`.",
            place=place,
            stress=stress,
            least=grades[0],
            greatest=grades[-1],
        )
        finding.note(f"{stress:g} N/mm²", None if grades[0] <= stress <= grades[-1] else gap)
    for section in run.ship.sections:
        members = {plate.member for plate in section.plates}
        lacking = [each for each in rules.section_members if each not in members]
        if section is run.structure.section:
            finding.note(section.name, _lacks(Text("The section {name}", name=section.name), lacking))
    for subject, found in arrangement_gaps(run, rules):
        finding.note(subject, found)
    if run.structure.transverse and run.structure.holds:
        parts = run.structure.parts
        webs = {part.member for part in parts if part.kind in ("web", "strake")}
        double_bottom = "inner_bottom" in webs
        lacking = [
            each for each in rules.frame_members if each not in webs and (double_bottom or each != "floor")
        ]
        finding.note(Text("web frames"), _lacks(Text("The web frame"), lacking))
        pierced = {part.member for part in parts if part.kind == "opening"}
        finding.warnings += [
            Text(
                "{member}: no opening is described, so it is checked as solid. Add its manholes as "
                "[[structure.opening]].",
                member=MEMBERS[member],
            )
            for member in rules.pierced
            if member in webs - pierced
        ]
    if not steels:
        finding.note(Text("section"), Text("No part is described. Add the midship section as a [[section]]."))
    finding.summary = Text(
        "All steels are within the edition's range: {steels} N/mm².",
        steels=", ".join(f"{stress:g}" for stress in sorted(steels)),
    )
    return finding


def _lacks(what: str, members: list[Any]) -> Text | None:
    if not members:
        return None
    names = named(MEMBERS[member] for member in members)
    return Text("{what} lacks these members: {members}. Describe them.", what=what, members=names)


def _steels(run: Run) -> Iterator[tuple[float, str]]:
    """Every yield stress in the steps' tables, models, panels and parts, with a place where it is used."""
    for step in run.steps:
        if step.status == "done":
            yield from ((stress, f"[{step.name}]") for stress in _yield_stresses(run.settings(step.name)))
    for model in models_of(run):
        for elements in model.plates, model.bars:
            for stress in np.unique(elements.yield_stress[elements.assessed]).tolist():
                yield stress, model.source
    for panel in run.ship.panels:
        yield panel.yield_stress, Text("The panel {name}", name=panel.name)
    for part in reversed(run.structure.parts) if run.ship.sections else ():
        if part.yield_stress:
            yield part.yield_stress, part.name


def _yield_stresses(table: Any) -> Iterator[float]:
    if isinstance(table, Mapping | tuple):
        for item in table.values() if isinstance(table, Mapping) else table:
            yield from _yield_stresses(item)
    elif attrs.has(type(table)):
        for name, value in attrs.asdict(table, recurse=False).items():
            yield from [value] if name == "yield_stress" and value else _yield_stresses(value)
