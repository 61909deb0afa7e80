"""Turns the blocks of a report's sections into what the templates set, in one language."""

import itertools
import logging
import re
from collections.abc import Iterable, Iterator
from functools import partial

from attrs import evolve

from hullcheck import Chapter, Results, Text
from hullcheck.report import Block, Checks, Figure, Heading, Paragraph, Plot, Say, Table, Values, Worked
from hullcheck_reports._typesetting import figures, tabulate, view
from hullcheck_reports._typesetting.equations import Workings
from hullcheck_reports._typesetting.grids import grids
from hullcheck_reports._typesetting.pictures import Fault, Pictures
from hullcheck_reports._typesetting.places import in_columns
from hullcheck_reports._typesetting.wording import Wording
from hullcheck_reports._typesetting.working import Origins

_TALLEST_FIGURE = 235.0
"""What a page holds above a caption, in mm."""


def anchor(kind: str, name: str) -> str:
    """An id for a link, from any name."""
    return f"{kind}-" + re.sub(r"[^A-Za-z0-9_.]", lambda match: f"-{ord(match[0]):x}", name)


class Layout:
    """Numbers the tables and figures of one document as it lays its sections out."""

    def __init__(self, results: Results, say: Say, families: str) -> None:
        self._wording, self._families = Wording(say), families
        self.say, self.prose = self._wording.say, self._wording.prose
        self._workings = Workings(self._wording, Origins(results))
        self._unworked = set(results.governing())
        self._tables, self._figures = itertools.count(1), itertools.count(1)
        self.pictures = Pictures()

    def section(self, chapter: Chapter, number: str) -> view.Section:
        return self.finished(self.draft(chapter, number))

    def finished(self, draft: view.Section) -> view.Section:
        """A draft with its figures drawn."""
        self.pictures.draw_all()
        return evolve(draft, items=[self._drawn(item, draft.name) for item in draft.items])

    def draft(self, chapter: Chapter, number: str) -> view.Section:
        """A section with a blank in place of each figure."""
        own = anchor("section", chapter.name)
        section = view.Section(chapter.name, number, self.say(chapter.title), own)
        headings = itertools.count(1)
        open_anchor: list[view.Anchor] = []
        for block in chapter.blocks:
            if isinstance(block, Heading):
                count = next(headings)
                place = anchor("section", f"{chapter.name}.{block.name or count}")
                section.items += open_anchor
                section.items.append(view.Subheading(f"{number}.{count}", self.say(block.text), place))
                open_anchor = [view.Anchor(f"{place}-end")]
            else:
                section.items += self._guarded(block, chapter.name)
        section.items += [*open_anchor, view.Anchor(f"{own}-end")]
        return section

    def _guarded(self, block: Block, section: str) -> list[view.Item]:
        """A faulty block becomes a warning, so that the rest of the report is still written."""
        try:
            return list(self._items(block))
        except Exception as error:
            return [self._warning(Fault.of(error), section)]

    def _drawn(self, item: view.Item, section: str) -> view.Item:
        if not isinstance(item, view.Picture):
            return item
        svg = self.pictures.drawn[item.svg]
        return self._warning(svg, section) if isinstance(svg, Fault) else evolve(item, svg=svg)

    def _warning(self, fault: Fault, section: str) -> view.Prose:
        text = Text("A block could not be set: {error}", error=fault.cause)
        logging.getLogger("hullcheck").warning("the report's section '%s': %s", section, text)
        return view.Prose(self.prose(text), warning=True)

    def _items(self, block: Block) -> Iterator[view.Item]:
        match block:
            case Paragraph():
                yield view.Prose(self.prose(block.text), block.warning)
            case Table() if block.rows:
                label = Text("Table {number}", number=next(self._tables)) if block.caption else ""
                yield from grids(in_columns(block), self.say(label), self._wording)
            case Plot() if block.charts:
                yield self._picture(Figure(block.caption, *figures.plot_drawing(block)))
            case Figure():
                yield self._picture(block)
            case Values():
                yield from self._all(tabulate.value_tables(block))
            case Checks() if block.checks:
                yield from self._all(tabulate.check_tables(block))
                yield from self._worked_checks(block)
            case Worked():
                yield self._workings.of_quantity(block)
            case Table() | Plot() | Checks():
                pass
            case _:
                raise TypeError(f"a {type(block).__name__} is not a block of hullcheck.report")

    def _all(self, blocks: Iterable[Block]) -> Iterator[view.Item]:
        return itertools.chain.from_iterable(map(self._items, blocks))

    def _picture(self, figure: Figure) -> view.Picture:
        number, height = next(self._figures), min(figure.height, _TALLEST_FIGURE)
        drawing = partial(figures.drawing_svg, figure.draw, height, self.say, str(number), self._families)
        svg = self.pictures.add(drawing, height)
        return view.Picture(self.say(Text("Figure {number}", number=number)), self.prose(figure.caption), svg)

    def _worked_checks(self, block: Checks) -> Iterator[view.Working]:
        """The summary links to the first working of each of the run's governing checks."""
        for check in tabulate.governing(block.checks):
            if check.demand:
                yield self._workings.of_check(
                    check, anchor("check", check.id) if check in self._unworked else ""
                )
                self._unworked.discard(check)
