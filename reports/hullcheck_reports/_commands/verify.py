"""`hullcheck verify`: computes a report again from its attachments."""

import argparse
import hashlib
import os
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath

from hullcheck import Check, InputError, Problem, Results, Run, Text
from hullcheck_reports._commands.pairs import curve_gap, paired, same_number
from hullcheck_reports._commands.sources import checked, entry_name, status_words
from hullcheck_reports._sections.first_page import VERDICTS
from hullcheck_reports._typesetting import numbers, tabulate
from hullcheck_reports._writers.attachments import MANIFEST, Manifest, Submitted

_MOST_SHOWN = 40
_FRONT_PAGES = 6


def run(arguments: argparse.Namespace) -> int:
    if not 0 <= arguments.tolerance < 1:
        raise InputError("must be at least 0 and below 1", place="--tolerance")
    report = Submitted(arguments.report)
    stated, manifest = report.results(), report.manifest()
    if manifest.ship is None:
        raise InputError(
            "its ship was built in code, so it has no ship file to compute from", file=report.path
        )
    differences = list(_altered_inputs(report, manifest, stated))
    with tempfile.TemporaryDirectory() as folder:
        places = _unpack(report, manifest, Path(folder))
        ruleset = places[manifest.ruleset_file] if manifest.ruleset_file else stated.ruleset
        try:
            again = checked(places[manifest.ship], ruleset, stated.only, arguments)
        except InputError as error:
            plugins = ", ".join(dict.fromkeys(step.plugin for step in stated.steps))
            cause = f"cannot be computed again. Its steps came from these plugins, which must be loaded: {plugins}"
            raise InputError.of([Problem(cause, file=str(report.path)), *error.problems]) from None
    if stated.verdict != again.verdict:
        differences.append(f"verdict: {stated.verdict} in the report, {again.verdict} now")
    differences += _printed_differences(report, again, manifest.language)
    differences += _result_differences(stated, again, arguments.tolerance)
    for note in _program_differences(stated, again):
        print(f"note: {note}")
    for difference in differences[:_MOST_SHOWN]:
        print(difference)
    if len(differences) > _MOST_SHOWN:
        print(f"... and {len(differences) - _MOST_SHOWN} more")
    if differences:
        print(
            f"NOT VERIFIED: {len(differences)} differences. The verdict computed again is {again.verdict.upper()}."
        )
        return 1
    counts = f"{len(again.checks)} checks, {len(again.values)} values and {len(again.curves)} curves"
    print(f"Verified: {counts} are the same when computed again. Verdict: {again.verdict.upper()}")
    return 0


def _altered_inputs(report: Submitted, manifest: Manifest, stated: Results) -> Iterator[str]:
    recorded = stated.provenance.inputs if stated.provenance else {}
    for name in sorted(recorded.keys() | manifest.attachments.keys()):
        if name not in manifest.attachments:
            yield f"input {name}: is on record, but not attached"
        elif hashlib.sha256(report.file(manifest.attachments[name])).hexdigest() != recorded.get(name):
            yield f"input {name}: the attachment differs from the hash on record"


def _unpack(report: Submitted, manifest: Manifest, folder: Path) -> Mapping[str, Path]:
    """Puts the inputs where the ship file looks for them, all inside `folder`."""
    climb = max(PurePosixPath(name).parts.count("..") for name in manifest.attachments)
    home = folder.joinpath(*(f"_{level}" for level in range(min(climb, 50))))
    home.mkdir(parents=True, exist_ok=True)
    places = {}
    for name, attachment in manifest.attachments.items():
        elsewhere = name in manifest.typed_as
        places[name] = Path(
            os.path.normpath(
                folder / "_absolute" / attachment if elsewhere and Path(name).anchor else home / name
            )
        )
        if not places[name].is_relative_to(folder):
            raise InputError(
                f"the input '{name}' would lie outside its folder", place=MANIFEST, file=report.path
            )
    for name, path in places.items():
        content = report.file(manifest.attachments[name])
        for other, typed in manifest.typed_as.items() if path.suffix == ".toml" else ():
            content = content.replace(typed.encode(), places[other].as_posix().encode())
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return places


def _result_differences(stated: Results, again: Results, tolerance: float) -> Iterator[str]:
    for check, before, now in paired(stated.checks, again.checks):
        if not (before and now and _same_check(before, now, tolerance)):
            yield f"check {entry_name(check)}: {_standing(before)} in the report, {_standing(now)} now"
    # Round-off in a number that should be zero is measured against the others of its unit.
    sizes: dict[str, float] = {}
    for each in again.values:
        sizes[each.unit] = max(sizes.get(each.unit, 0), abs(each.value or 0))
    for value, old, new in paired(stated.values, again.values):
        noise = max(1e-9, 1e-12 * sizes.get(value.unit, 0))
        if not (old and new and same_number(old.value, new.value, tolerance, noise)):
            was, is_now = (f"{each.value} {each.unit}".strip() if each else "absent" for each in (old, new))
            yield f"value {entry_name(value)}: {was} in the report, {is_now} now"
    for curve, first, second in paired(stated.curves, again.curves):
        if not (first and second):
            yield f"curve {entry_name(curve)}: absent {'now' if first else 'in the report'}"
        elif not (gap := curve_gap(first, second)) <= tolerance:
            yield f"curve {entry_name(curve)}: differs by {gap:.2g} of its greatest value"


def _same_check(before: Check, now: Check, tolerance: float) -> bool:
    figures = (
        [each.utilisation, *(side.value if side else None for side in (each.demand, each.capacity))]
        for each in (before, now)
    )
    alike = all(same_number(a, b, tolerance) for a, b in zip(*figures, strict=True))
    return alike and (before.status, before.required) == (now.status, now.required)


def _standing(check: Check | None) -> str:
    if check is None:
        return "absent"
    sides = (
        f" ({check.demand.value:.8g} / {check.capacity.value:.8g})" if check.demand and check.capacity else ""
    )
    rated = "" if check.utilisation is None else f" at {check.utilisation:.6f}"
    return status_words(check.status) + ("" if check.required else ", advisory,") + rated + sides


def _printed_differences(report: Submitted, again: Run, language: str) -> Iterator[str]:
    """The front pages must show what the attachments give: the verdict, and each governing utilisation."""
    say = again.translator(language)
    printed = "".join("".join(report.page_texts(_FRONT_PAGES)).split())
    if (say(Text("Verdict")) + say(VERDICTS[again.verdict])).replace(" ", "") not in printed:
        yield f"pages: the verdict {again.verdict.upper()} is not printed"
    for check in tabulate.strength_checks(again):
        figure = numbers.utilisation(check.utilisation)
        if check.utilisation is not None and "".join(figure.split()) not in printed:
            yield f"pages: the utilisation {figure} of {entry_name(check)} is not printed"


def _program_differences(stated: Results, again: Results) -> Iterator[str]:
    before, now = stated.provenance, again.provenance
    if not (before and now):
        return
    if before.version != now.version:
        yield f"the report is from hullcheck {before.version}, and this is {now.version}"
    for name, version in before.plugins.items():
        if now.plugins.get(name) != version and (name not in now.plugins or version != before.version):
            yield f"the report used the plugin '{name}' {version}; here it is {now.plugins.get(name, 'not loaded')}"
    for name, digest in before.edition.items():
        if now.edition.get(name) != digest:
            yield f"the edition's file {name} is not the one that the report used"
