"""`hullcheck compare`: two editions on one ship, or two revisions of a design."""

import argparse
import datetime
import sys
from collections.abc import Iterator, Sequence
from typing import Any

from attrs import evolve

from hullcheck import Chapter, InputError, MissingTool, Results, Run, Text, WriteOptions
from hullcheck.commands import print_table, translator, write_atomically
from hullcheck.report import Paragraph, Table
from hullcheck_reports._commands import comparison
from hullcheck_reports._commands.comparison import Side
from hullcheck_reports._commands.sources import results_of

_MOST_PRINTED = 40


def run(arguments: argparse.Namespace) -> int:
    translator(arguments, arguments.language)
    first, second = _sides(arguments)
    chapters = comparison.chapters(first, second)
    _print(chapters[:-1])
    formats = [name for name in arguments.format or ["pdf"] if name != "none"]
    if formats:
        files = {
            arguments.out / name: content
            for name, content in _documents(first, second, chapters, formats, arguments)
        }
        write_atomically(files)
        print("Written: " + ", ".join(map(str, files)))
    return 0


def _sides(arguments: argparse.Namespace) -> tuple[Side, Side]:
    sources, rulesets = arguments.sources, arguments.ruleset
    if (len(sources), len(rulesets)) == (1, 2):
        first, second = (Side(ruleset, results_of(sources[0], ruleset, arguments)) for ruleset in rulesets)
    elif len(sources) == 2 and len(rulesets) < 2:
        ruleset = rulesets[0] if rulesets else None
        first, second = (
            Side(source.as_posix(), results_of(source, ruleset, arguments)) for source in sources
        )
    else:
        raise InputError("give one ship file and --ruleset twice, or two files to compare")
    return _translatable(first), _translatable(second)


def _translatable(side: Side) -> Side:
    """A stored title has no template, but a title without arguments is the same as its template."""
    if isinstance(side.results, Run):
        return side
    parts: dict[str, Any] = {
        part: tuple(evolve(entry, title=Text(entry.title)) for entry in getattr(side.results, part))
        for part in ("values", "curves", "checks")
    }
    return Side(side.label, evolve(side.results, **parts))


def _print(chapters: Sequence[Chapter]) -> None:
    for chapter in chapters:
        print(chapter.title)
        for block in chapter.blocks:
            if isinstance(block, Paragraph):
                print(f"  {block.text}")
            elif isinstance(block, Table):
                heading = [
                    f"{each.title}, {each.unit}" if each.unit else each.title for each in block.columns
                ]
                print_table(
                    [heading, *([str(cell or "") for cell in row] for row in block.rows[:_MOST_PRINTED])]
                )
                more = len(block.rows) - _MOST_PRINTED
                print(f"  ... and {more} more in the document\n" if more > 0 else "")


def _documents(
    first: Side,
    second: Side,
    chapters: Sequence[Chapter],
    formats: Sequence[str],
    arguments: argparse.Namespace,
) -> Iterator[tuple[str, bytes]]:
    from hullcheck_reports._typesetting.pages import Pages
    from hullcheck_reports._writers.pdf import print_pages

    date = arguments.date or datetime.date.today()
    options = WriteOptions(language=arguments.language, date=date, templates=arguments.templates)
    context = _context(first.results, second.results, chapters, options, arguments)
    as_html = "html" in formats
    if "pdf" in formats:
        try:
            yield "comparison.pdf", print_pages("comparison.html", context, options, {})
        except MissingTool as error:
            print(f"error: the pdf output is not written: {error}", file=sys.stderr)
            as_html = True
    if as_html:
        yield (
            "comparison.html",
            Pages("screen", options.templates).render("comparison.html", context).encode(),
        )


def _context(
    first: Results,
    second: Results,
    chapters: Sequence[Chapter],
    options: WriteOptions,
    arguments: argparse.Namespace,
) -> dict[str, Any]:
    from hullcheck_reports._sections.first_page import Cover
    from hullcheck_reports._typesetting.layout import Layout
    from hullcheck_reports._typesetting.pages import font_families
    from hullcheck_reports._writers.document import page_words

    layout = Layout(first, translator(arguments, options.language), font_families(options.templates))
    cover = Cover(
        title=layout.say(Text("Comparison of two runs")),
        ship=layout.say(" / ".join(dict.fromkeys((first.ship_name, second.ship_name)))),
        date=options.date.isoformat(),
    )
    sections = [layout.section(chapter, str(number)) for number, chapter in enumerate(chapters, 1)]
    return {"language": options.language, "cover": cover, "sections": sections, "words": page_words(layout)}
