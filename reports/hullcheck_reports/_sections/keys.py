"""The appendix that names the keys behind the workings, so that the workings need not."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from hullcheck import Chapter, Quantity, Results, Text
from hullcheck.report import Checks, Paragraph, Worked
from hullcheck_reports._typesetting import formulas, tabulate
from hullcheck_reports._typesetting.cells import Code, table
from hullcheck_reports._typesetting.working import Origins, derived_terms, given_terms, short_keys


def chapters(results: Results, others: Sequence[Chapter]) -> Iterator[Chapter]:
    origins = Origins(results)
    inputs: dict[str, dict[str, None]] = defaultdict(dict)
    constants: dict[str, dict[str, None]] = defaultdict(dict)
    for clause, side in _worked(others):
        quantity = origins.derivation(side)
        for name, term in [("", quantity), *derived_terms(quantity), *given_terms(quantity)]:
            constants[clause] |= dict.fromkeys(term.constants)
            if not term.formula and (key := origins.of(term).key):
                if term.source.startswith("edition."):
                    constants[clause][key] = None
                else:
                    inputs[clause][f"{formulas.in_symbols(name)}: {key}" if name else key] = None
    rows = [
        [clause, Code(", ".join(inputs[clause])), Code(short_keys(sorted(keys)))]
        for clause, keys in constants.items()
        if keys or inputs[clause]
    ]
    if rows:
        text = Text(
            "The workings take their inputs and constants from these keys. A name without a dot is in the same table "
            "as the key before it. `hullcheck explain` gives the key of each number."
        )
        listed = table("", [Text("Clause"), Text("In the ship file"), Text("In the edition")], rows)
        yield Chapter("keys", Text("Keys behind the workings"), 906, (Paragraph(text), listed))


def _worked(chapters: Sequence[Chapter]) -> Iterator[tuple[str, Quantity]]:
    for block in (block for chapter in chapters for block in chapter.blocks):
        if isinstance(block, Worked):
            yield block.clause, block.quantity
        elif isinstance(block, Checks):
            for check in tabulate.governing(block.checks):
                yield from ((check.clause, side) for side in (check.demand, check.capacity) if side)
