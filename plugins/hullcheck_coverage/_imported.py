"""The members, length and load cases that imported stresses must cover if they replace the hold model."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from attrs import frozen

from hullcheck import MEMBERS, Floats, InputError, MissingInput, Run, Tank, Text, evaluate, suggest
from hullcheck.stresses import Stresses
from hullcheck_coverage._finding import Finding, named
from hullcheck_coverage._imported_values import case_gaps, value_gaps
from hullcheck_coverage._inputs import Imported, Settings

_LONGITUDINALS, _STIFFENERS = "longitudinal_beam", "transverse_beam"


def models_of(run: Run) -> tuple[Stresses, ...]:
    """The models that the criteria used."""
    models = run.output("stresses") or ()
    return models if isinstance(models, tuple) else (models,)


def replacing_models(run: Run) -> tuple[Stresses, ...]:
    """The models that the criteria used, or none if one of them is the built-in hold model."""
    models = models_of(run)
    return () if any(model.structure for model in models) else models


def cargo_tanks_abreast(run: Run) -> list[Tank]:
    """The cargo tanks at the section of the holds. Raises `MissingInput` if there are none."""
    x = run.structure.section.x
    tanks = [tank for tank in run.ship.tanks if tank.kind == "cargo" and tank.x[0] <= x < tank.x[1]]
    if not tanks:
        raise MissingInput(Text("Add the cargo tanks at the midship section. They give the hold's length."))
    return tanks


@frozen
class _Extent:
    """A member's area in m², or its length in m if it is of bars, and the length of ship that it spans."""

    size: float
    span: float


def member_gaps(models: Sequence[Stresses], run: Run, rules: Imported) -> Iterator[tuple[str, str | None]]:
    section = run.structure.section
    try:
        length = min(tank.x[1] - tank.x[0] for tank in cargo_tanks_abreast(run))
        if section.frame_spacing is None:
            raise MissingInput(Text("Add `frame_spacing` to the section {name}.", name=section.name))
        bay = section.frame_spacing / 1000
        least = _least_sizes(run, length, bay, rules)
    except MissingInput as absent:
        yield Text("imported stresses"), absent.reason
        return
    found = {member: _extent(models, member, bay, section.usual_spacing or bay) for member in least}
    absent_members = [MEMBERS[member] for member, extent in found.items() if extent is None]
    yield (
        Text("imported members"),
        Text(
            "The imported stresses have no element of these members: {members}. Import the whole hold.",
            members=named(absent_members),
        )
        if absent_members
        else None,
    )
    yield from value_gaps(models, run, rules)
    for member, extent in found.items():
        along = member in (*rules.longitudinal, _LONGITUDINALS)
        if extent and along and extent.span < rules.length_share * length:
            yield (
                MEMBERS[member],
                Text(
                    "{member}: the imported elements span {span:.1f} m, but the hold is {length:.1f} m "
                    "long. Import and assess the whole hold.",
                    member=MEMBERS[member],
                    span=extent.span,
                    length=length,
                ),
            )
        elif extent and extent.size < least[member]:
            yield (
                MEMBERS[member],
                Text(
                    "{member}: the imported elements cover at most {share:.0%} of the minimum for half a "
                    "hold. Import and assess all elements of this member.",
                    member=MEMBERS[member],
                    share=extent.size / least[member],
                ),
            )


def _least_sizes(run: Run, length: float, bay: float, rules: Imported) -> dict[str, float]:
    """The least size of each member in the port half of one hold."""
    ship, plates, least = run.ship, run.structure.section.plates, {}
    for member in rules.longitudinal:
        if girth := sum(plate.width for plate in plates if plate.member == member):
            least[str(member)] = rules.area_share * girth * length
    frames = max(round(length / bay) - 1, 1)
    for name, formula in rules.transverse.items():
        least[name] = float(evaluate(formula, B=ship.breadth, D=ship.depth, n=frames))
    if any(part.kind == "stool" for part in run.structure.parts):
        least["stool"] = 0.0
    if count := sum(len(plate.longitudinals) for plate in plates):
        least[_LONGITUDINALS] = rules.area_share * count * length
    return least | {_STIFFENERS: 0.0}


def _extent(models: Sequence[Stresses], member: str, bay: float, spacing: float) -> _Extent | None:
    """The extent of one member in the imported models.

    A table has no positions. So each element counts as the largest that the rule allows: one frame spacing by
    one stiffener spacing.
    """
    size = 0.0
    spans: list[float] = []
    for model in models:
        for elements, nodes, largest in (
            (model.plates, model.plates.corners, bay * spacing),
            (model.bars, model.bars.ends, bay),
        ):
            own = nodes[elements.assessed & (elements.member == member)]
            if len(own) and model.nodes is None:
                size, spans = size + len(own) * largest, [*spans, np.inf]
            elif len(own) and model.nodes is not None:
                points = model.nodes[np.where(own < 0, own[:, :1], own)]
                size, spans = size + float(_sizes(points).sum()), [*spans, float(np.ptp(points[..., 0]))]
    return _Extent(size, max(spans)) if spans else None


def _sizes(points: Floats) -> Floats:
    if points.shape[1] == 2:
        return np.linalg.norm(points[:, 1] - points[:, 0], axis=1)
    return np.linalg.norm(np.cross(points[:, 2] - points[:, 0], points[:, 3] - points[:, 1]), axis=1) / 2


def imported_cases(models: Sequence[Stresses], run: Run, settings: Settings, rules: Imported) -> Finding:
    """Check that each of the edition's load cases is imported, and that the deck stresses are high enough."""
    finding = Finding()
    try:
        required = _edition_cases(run, len(cargo_tanks_abreast(run)) - 1)
    except MissingInput as absent:
        finding.note(Text("imported stresses"), absent.reason)
        return finding
    stresses = {case: model.plates.stress[row] for model in models for row, case in enumerate(model.cases)}
    chosen = _chosen(settings, list(required), list(stresses))
    taken: set[bytes] = set()
    matched = {}
    for name in required:
        alike = chosen.get(name) or _named_like(name, stresses)
        if own := [case for case in alike if stresses[case].tobytes() not in taken]:
            taken |= {stresses[case].tobytes() for case in own}
            matched[name] = own
    lacking = [name for name in required if name not in matched]
    finding.compared = len(required)
    if lacking:
        finding.gaps[Text("imported cases")] = Text(
            "No imported load case matches these load cases of the edition: {names}. Import separate "
            "stresses for each, under a name such as LC{first}, or name the matching case in "
            "`coverage.stands_for`.",
            names=", ".join(lacking),
            first=lacking[0],
        )
    at_sea = [name for name, waves in required.items() if waves]
    for subject, gap in (
        *_deck_stresses(models, run, rules),
        *case_gaps(models, matched, at_sea, run, rules),
    ):
        finding.note(subject, gap)
    finding.summary = Text(
        "The imported load cases match the edition's {count} by name. Their hogging and sagging deck "
        "stresses are high enough.",
        count=len(required),
    )
    finding.warnings.append(
        Text("The draughts and the full tanks of imported cases are not known to the program.")
    )
    return finding


def _edition_cases(run: Run, bulkheads: int) -> dict[str, bool]:
    """Whether each of the edition's load cases has waves, by name. They are known even without the hold model."""
    entries = {each.key: each.value for each in run.edition.constants if each.key.startswith("hold_model.")}
    for key, value in entries.items():
        if key.endswith(".longitudinal_bulkheads") and value == bulkheads:
            cases = entries.get(f"{key.rpartition('.')[0]}.case", ())
            return {str(case["name"]): bool(case["at_sea"]) for case in cases}
    raise MissingInput(
        Text(
            "The edition has no load cases for {count} longitudinal bulkheads. Extend it with an arrangement.",
            count=bulkheads,
        )
    )


def _chosen(settings: Settings, required: Sequence[str], cases: Sequence[str]) -> dict[str, tuple[str, ...]]:
    chosen = {name: (own,) if isinstance(own, str) else own for name, own in settings.stands_for.items()}
    for name, own in chosen.items():
        if name not in required:
            raise InputError(
                f"the edition has no case '{name}'; {suggest(name, required)}", place="coverage.stands_for"
            )
        for case in (case for case in own if case not in cases):
            cause = f"no imported case is named '{case}'; {suggest(case, cases)}"
            raise InputError(cause, place=f"coverage.stands_for.{name}")
    return chosen


def _named_like(name: str, cases: Mapping[str, Floats]) -> list[str]:
    """The case 3a is "3a", "LC3a-H" or "7: LC 3a sagging". A bare number counts only in a name without "LC"."""
    ending = rf"0*{re.escape(name)}(?![0-9a-gi-rt-z])"
    labelled = re.compile(r"(?<![a-z])lc[ _-]?(?=\d)", re.I)
    return [
        case
        for case in cases
        if re.search(labelled.pattern + ending if labelled.search(case) else rf"^\D*{ending}", case, re.I)
    ]


def _deck_stresses(
    models: Sequence[Stresses], run: Run, rules: Imported
) -> Iterator[tuple[str, Text | None]]:
    girder, section = run.output("hull_girder"), run.structure.section
    beam = getattr(girder, "sections", {}).get(section.name)
    heights = [
        end[1] for plate in section.plates if plate.member == "deck" for end in (plate.start, plate.end)
    ]
    decks = [
        model.plates.stress[:, model.plates.assessed & (model.plates.member == "deck"), 0] for model in models
    ]
    found = np.concatenate([each.ravel() for each in decks])
    if not (beam and beam.moments and heights):
        reason = Text(
            "The imported stresses cannot be compared with the hull girder's. Give `hull_girder` its inputs."
        )
        yield Text("deck stress"), reason if "hull_girder" in run.edition.steps else None
        return
    by_theory = np.array([beam.normal(case, min(heights)) for case in beam.moments])
    for sign, sense in (1, Text("hogging")), (-1, Text("sagging")):
        reached, expected = np.nanmax(sign * found, initial=0), np.max(sign * by_theory)
        gap = Text(
            "In {sense}, the imported deck stress reaches {reached:.0f} N/mm², but beam theory gives "
            "{expected:.0f} N/mm². Apply the whole still-water and wave moment, and check `stress_unit`.",
            sense=sense,
            reached=reached,
            expected=expected,
        )
        yield sense, None if reached >= rules.stress_share * expected else gap
