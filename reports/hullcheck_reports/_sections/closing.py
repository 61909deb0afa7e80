"""What follows the checks: proposed changes, the standing of each clause, and what made the results."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from hullcheck import Run, Text
from hullcheck.report import Block, Paragraph, Table
from hullcheck_reports._sections import resizing
from hullcheck_reports._typesetting.cells import Code, Standing, Utilisation, joined, table


def modifications(run: Run) -> Iterator[Block]:
    """Left out where checks fail and nothing is proposed, so that the submission shows the item as missing."""
    if run.ship.document.resized:
        yield from resizing.blocks(run)
    if proposed := run.ship.document.modifications:
        yield Paragraph(Text("These are the designer's proposals. This run has not checked them."))
        titles = [Text("Place"), Text("Proposed change"), Text("Stress and buckling after it")]
        yield table("", titles, [[each.place, each.change, each.result] for each in proposed])
    elif (
        run.verdict == "pass"
        and not run.ship.document.resized
        and any("modifications" in item.sections for item in run.edition.submission.values())
    ):
        yield Paragraph(Text("Every required check passes, so no modification is proposed."))


def clause_matrix(run: Run) -> Iterator[Block]:
    if not run.clauses:
        return
    yield Paragraph(
        Text(
            "“Passed”, for a clause that only defines a load or a model, means that a required check uses "
            "it. If none does, the clause is “computed, not used”. “Advice only” clauses give warnings, and "
            "neither pass nor fail. “Not assessed” means that this run lacked an input. “Not applicable” "
            "means that the clause does not apply to this ship, or that another method was chosen. “Not "
            "covered” means that the program does not check the clause."
        )
    )
    titles = {step.name: step.title for step in run.steps}
    rows = []
    for clause in run.clauses:
        steps = dict.fromkeys(answer.partition(".")[0] for answer in run.edition.clauses[clause.number].by)
        required = not steps or any(run.edition.steps.get(step) != "advisory" for step in steps)
        rows.append(
            [
                clause.number,
                clause.title,
                joined(*(titles.get(step) for step in steps)),
                None if clause.utilisation is None else Utilisation(clause.utilisation),
                Standing(clause.status, required or clause.status != "failed"),
            ]
        )
    columns = [Text("Clause"), Text("Topic"), Text("Answered by"), Text("Utilisation"), Text("Result")]
    yield table(Text("The clauses of the edition"), columns, rows)


def provenance(run: Run) -> Iterator[Block]:
    if run.provenance is None:
        return
    yield Paragraph(
        Text(
            "The PDF carries its inputs and `results.json` as attachments. `hullcheck verify report.pdf` "
            "computes the results again from them, and reports any difference."
        )
    )
    by_version = defaultdict(list)
    for name, version in run.provenance.plugins.items():
        by_version[version].append(name)
    rows = [
        [Text("Program"), run.provenance.version, Code("hullcheck")],
        *([Text("Plugins"), version, Code(", ".join(names))] for version, names in by_version.items()),
    ]
    yield table(Text("Versions"), [Text("Part"), Text("Version"), Text("Names")], rows)
    yield _hashes(Text("Input files"), run.provenance.inputs)
    yield _hashes(Text("Files of the edition `{name}`", name=run.ruleset), run.provenance.edition)


def _hashes(caption: str, hashes: Mapping[str, str]) -> Table:
    return table(
        caption, [Text("File"), "SHA-256"], [[Code(name), Code(each)] for name, each in hashes.items()]
    )
