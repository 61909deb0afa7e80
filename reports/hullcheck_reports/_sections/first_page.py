"""The first page: whose document it is, the verdict, and all that limits what the verdict means."""

import io
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import reduce
from pathlib import Path

from attrs import frozen
from markupsafe import Markup
from PIL import Image

from hullcheck import Check, InputError, MissingInput, Results, Run, Text, WriteOptions
from hullcheck_reports._sections import readings
from hullcheck_reports._typesetting import numbers, tabulate
from hullcheck_reports._typesetting.cells import cited, constant, joined
from hullcheck_reports._typesetting.layout import Layout

VERDICTS = {"pass": Text("PASS"), "fail": Text("FAIL"), "incomplete": Text("INCOMPLETE")}
MOST_DEPARTURES = 8
_MOST_TITLED_CLAUSES = 14


@frozen
class Cover:
    """`facts` are pairs of a label and its text. `logo` is a picture's content and its media type."""

    title: str
    ship: str
    date: str
    edition: str = ""
    company: str = ""
    reference: str = ""
    generator: str = "hullcheck"
    facts: tuple[tuple[str, str], ...] = ()
    logo: tuple[bytes, str] | None = None
    signatures: tuple[tuple[str, str], ...] = ()
    signature_labels: tuple[str, ...] = ()


@frozen
class Verdict:
    """`limits` are pairs of a heading and its lines."""

    status: str
    label: str
    word: str
    lines: tuple[Markup, ...]
    limits: tuple[tuple[str, tuple[Markup, ...]], ...]


def cover(run: Run, options: WriteOptions, layout: Layout) -> Cover:
    document, say = run.ship.document, layout.say
    revision = document.revisions[-1].name if document.revisions else None
    generator = f"hullcheck {run.provenance.version if run.provenance else ''}".strip()
    facts = [
        (Text("Document number"), document.number),
        (Text("Revision"), revision),
        (Text("Date"), options.date.isoformat()),
        (Text("L × B × D, draught"), _dimensions(run)),
        (Text("Program"), generator),
    ]
    signatures = [
        (Text("Prepared"), document.prepared_by),
        (Text("Checked"), document.checked_by),
        (Text("Approved"), document.approved_by),
        (Text("Class surveyor"), None),
    ]
    return Cover(
        title=say(document.title or Text("Hull strength report")),
        ship=say(run.ship_name),
        edition=say(run.edition.title),
        company=say(document.company or ""),
        reference=say(joined(document.number, revision and Text("revision {name}", name=revision))),
        date=options.date.isoformat(),
        generator=generator,
        facts=tuple((say(label), say(text)) for label, text in facts if text),
        logo=_picture(document.logo) if document.logo else None,
        signatures=tuple((say(role), say(name or "")) for role, name in signatures),
        signature_labels=(say(Text("Name")), say(Text("Signature")), say(Text("Date"))),
    )


def verdict(run: Run, layout: Layout) -> Verdict:
    scope = run.edition.scope
    breaches = [check.reason for check in run.checks if check.id == "edition.scope"]
    limits: list[tuple[str, list[str]]] = [
        (Text("Scope"), [cited(scope.description, scope.clause), *breaches]),
        (Text("Coverage"), list(_coverage(run))),
        (Text("Clauses that this program does not check"), _clauses(run, "not_covered")),
        (Text("Clauses not assessed in this run"), _clauses(run, "not_assessed")),
        (Text("Departures by the user"), list(_departures(run))),
        (Text("Readings by the program"), list(_readings(run))),
        (Text("Class approval"), [Text("No class society has approved this program.")]),
    ]
    return Verdict(
        status=run.verdict,
        label=layout.say(Text("Verdict")),
        word=layout.say(VERDICTS[run.verdict]),
        lines=tuple(map(layout.prose, grounds(run))),
        limits=tuple(
            (layout.say(title), tuple(map(layout.prose, lines or [Text("None.")]))) for title, lines in limits
        ),
    )


def grounds(results: Results) -> Iterator[str]:
    """The verdict's grounds, in a few sentences."""
    required = [check for check in results.checks if check.required]
    counts = Counter(check.status for check in required)
    yield Text(
        "Required checks: {passed} pass, {failed} fail, {open} not assessed.",
        passed=counts["pass"],
        failed=counts["fail"],
        open=counts["not_assessed"],
    )
    if rated := [check for check in required if check.utilisation is not None]:
        yield Text("Greatest utilisation {utilisation}: {what}.", **_worst(rated))
    if advised := [check for check in results.checks if not check.required and check.utilisation is not None]:
        yield Text("Greatest advisory utilisation {utilisation}: {what}.", **_worst(advised))
    if advisory := sum(check.status == "fail" and not check.required for check in results.checks):
        yield Text("Advisory checks that fail: {count}. They do not affect the verdict.", count=advisory)
    if results.only:
        yield Text(
            "Only `{steps}` was asked for, and such a run never passes.", steps=", ".join(results.only)
        )


def _worst(checks: Iterable[Check]) -> dict[str, str]:
    worst = max(checks, key=lambda check: check.utilisation or 0)
    what = joined(worst.title, worst.case, tabulate.place(worst))
    return {"utilisation": numbers.utilisation(worst.utilisation), "what": what}


def _readings(run: Run) -> Iterator[str]:
    if used := readings.used(run):
        corrected = sum(each.misprint for each in used)
        yield Text(
            "Corrections to the printed sources: {corrected}. Gaps filled by our assumptions: {assumed}. "
            "The appendix of readings lists them.",
            corrected=corrected,
            assumed=len(used) - corrected,
        )
        if any(each.step == "hold_model" for each in used) and readings.has_our_patterns(run.ship):
            yield Text("They include the tank patterns of the load cases, and the added end moment ΔM.")


def _departures(run: Run) -> Iterator[str]:
    """Changed steps and numbers come before wording, which is all that most added entries are."""
    wording = ("clauses.", "submission.", "scope.description")
    eased, changed = run.departures[: len(run.eased)], run.departures[len(run.eased) :]
    if eased:
        keys = [Text("`{key}` = {value}", key=each.key, value=_brief(constant(each.value))) for each in eased]
        yield Text("The ship file sets keys that can ease a check: {keys}.", keys=_listed(keys))
    ranked = sorted(changed, key=lambda each: (each.key.startswith(wording), each.replaces is None))
    for each in ranked[:MOST_DEPARTURES]:
        value, before = (_brief(constant(part)) for part in (each.value, each.replaces))
        if each.replaces is None:
            yield Text("`{key}` = {value}, which the edition does not set.", key=each.key, value=value)
        else:
            yield Text("`{key}` = {value}, in place of {before}.", key=each.key, value=value, before=before)
    if len(changed) > MOST_DEPARTURES:
        yield Text("{count} more are listed with the assumptions.", count=len(changed) - MOST_DEPARTURES)


def _coverage(run: Run) -> Iterator[str]:
    """The first gap of each kind that has one, and then what was covered."""
    kinds: dict[str, list[Check]] = {}
    for check in run.checks:
        if check.step == "coverage":
            kinds.setdefault(check.id, []).append(check)
    for first, *others in sorted(kinds.values(), key=lambda checks: checks[0].status == "pass"):
        if first.status == "pass":
            yield Text("{title}: {finding}", title=first.title, finding=first.where)
            continue
        gap = Text("{title}: NOT COVERED. {gap}", title=first.title, gap=first.reason)
        yield Text("{gap} Further gaps: {count}.", gap=gap, count=len(others)) if others else gap
    if not kinds:
        yield Text("This run does not show that everything was checked.")


def _listed(texts: Iterable[str]) -> str:
    return reduce(lambda a, b: Text("{first}; {second}", first=a, second=b), texts)


def _brief(text: str) -> str:
    return text if len(text) <= 60 else text[:59] + "…"


def _clauses(run: Run, status: str) -> list[str]:
    clauses = [clause for clause in run.clauses if clause.status == status]
    if len(clauses) > _MOST_TITLED_CLAUSES:
        return [Text("{clauses}; see the clause matrix.", clauses=", ".join(each.number for each in clauses))]
    titled = [Text("{number} {title}", number=each.number, title=each.title) for each in clauses]
    return [_listed(titled)] if titled else []


def _dimensions(run: Run) -> str | None:
    try:
        sizes = run.ship.length, run.ship.breadth, run.ship.depth, run.ship.draught
    except MissingInput:
        return None
    return "{} × {} × {} m, {} m".format(*(numbers.number(float(size), figures=5) for size in sizes))


def _picture(path: Path) -> tuple[bytes, str]:
    content = path.read_bytes()
    if path.suffix.lower() == ".svg":
        return content, "image/svg+xml"
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
            # PDF/A admits only the colours of its profile, which are RGB.
            converted = io.BytesIO()
            image.convert("RGBA").save(converted, "PNG")
            return converted.getvalue(), "image/png"
    except (OSError, ValueError, Image.DecompressionBombError):
        raise InputError("is not a PNG, JPEG or SVG picture", place="document.logo", file=path) from None
