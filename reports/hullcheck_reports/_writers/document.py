"""Puts a run's report together: its first page, its own sections and every plugin's."""

import itertools
import string
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from attrs import evolve, frozen

from hullcheck import Chapter, Check, Run, Text, WriteOptions
from hullcheck.report import Checks
from hullcheck_reports._sections import first_page, keys, submission, summary
from hullcheck_reports._typesetting import tabulate, view
from hullcheck_reports._typesetting.layout import Layout
from hullcheck_reports._typesetting.pages import font_families

CONTENTS_ORDER = 15
APPENDIX_ORDER = 900


@frozen
class Report:
    """What the page templates are given: the first page's parts, the sections, and the fixed wording."""

    language: str
    cover: first_page.Cover
    standing: first_page.Verdict
    sections: Sequence[view.Section]
    words: Mapping[str, str]

    def context(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("language", "cover", "standing", "sections", "words")}


@frozen
class Draft:
    """A report with a blank in place of each figure, and the layout that can draw them."""

    report: Report
    layout: Layout


def draft_of(run: Run, options: WriteOptions) -> Draft:
    """Kept on the run, since the PDF and the HTML share it and its figures."""
    return run.once((Draft, options), lambda: _build(run, options))


def report_of(run: Run, options: WriteOptions) -> Report:
    draft = draft_of(run, options)
    return evolve(draft.report, sections=list(map(draft.layout.finished, draft.report.sections)))


def excerpt(run: Run, options: WriteOptions, chapters: Sequence[Chapter]) -> Report:
    """Some sections alone."""
    layout = Layout(run, run.translator(options.language), font_families(options.templates))
    sections = list(map(layout.section, chapters, _numbers(chapters)))
    cover = first_page.cover(run, options, layout)
    return Report(options.language, cover, first_page.verdict(run, layout), sections, page_words(layout))


def page_words(layout: Layout) -> dict[str, str]:
    """The wording that the templates set themselves."""
    before, between, after = layout.say(Text("Page {page} of {pages}", page="\t", pages="\t")).split("\t")
    words = {"contents": layout.say(Text("Contents")), "where": layout.say(Text("where"))}
    return {**words, "before_page": before, "between_pages": between, "after_pages": after}


def _build(run: Run, options: WriteOptions) -> Draft:
    layout = Layout(run, run.translator(options.language), font_families(options.templates))
    chapters = run.chapters()
    chapters += _unshown_checks(run, chapters)
    chapters += [*keys.chapters(run, chapters), summary.chapter(run)]
    mapped = bool(run.edition.submission)
    if mapped:
        # It is numbered first and filled later, since it cites the numbers of the other sections.
        chapters.append(submission.chapter(run, [], {}))
    chapters.sort(key=lambda chapter: chapter.order)
    numbers = dict(zip((chapter.name for chapter in chapters), _numbers(chapters), strict=True))
    sections = []
    for chapter in chapters:
        filled = submission.chapter(run, chapters, numbers) if chapter.name == submission.NAME else chapter
        sections.append(layout.draft(filled, numbers[chapter.name]))
        sections[-1].in_front = chapter.order < CONTENTS_ORDER
    cover = first_page.cover(run, options, layout)
    report = Report(options.language, cover, first_page.verdict(run, layout), sections, page_words(layout))
    return Draft(report, layout)


def _numbers(chapters: Sequence[Chapter]) -> Iterator[str]:
    figures = map(str, itertools.count(1))
    letters = itertools.chain(string.ascii_uppercase, (f"Z{count}" for count in itertools.count(1)))
    return (next(letters if chapter.order >= APPENDIX_ORDER else figures) for chapter in chapters)


def _unshown_checks(run: Run, chapters: Sequence[Chapter]) -> Iterator[Chapter]:
    """The working of every governing check is shown, even if its own section leaves it out."""
    shown: set[Check] = set()
    for block in (block for chapter in chapters for block in chapter.blocks):
        if isinstance(block, Checks):
            shown.update(tabulate.governing(block.checks))
    if left := [check for check in tabulate.strength_checks(run) if check.demand and check not in shown]:
        title = Text("Other governing checks")
        yield Chapter("other_checks", title, 790, (Checks(title, left),))
