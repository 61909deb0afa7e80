"""Parts of the report as HTML for the live page. Each figure is drawn only when it is asked for."""

import hashlib
import pickle
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any

from attrs import evolve

from hullcheck import Chapter, Results, Run, Ship, Text
from hullcheck.report import Block, Figure, Heading, Paragraph, Plot, Say
from hullcheck.results import Outline
from hullcheck_reports._live import workings
from hullcheck_reports._sections import inputs
from hullcheck_reports._typesetting import pages, view
from hullcheck_reports._typesetting.equations import Workings
from hullcheck_reports._typesetting.layout import Layout
from hullcheck_reports._typesetting.wording import Wording
from hullcheck_reports._typesetting.working import Origins

Data = dict[str, Any]

_LOADS = ("hull_girder", "permissible", "still_water", "rule_wave", "static_wave")
"""The sections whose curves along the ship make the page of loads, in that order."""
_LOADING = ("Tanks", "Weights", "Loading conditions")
"""The headings of the ship's section with which the page of tanks may begin."""


class Pages:
    """Those of one ship that is drawn, or of one run. A page is "hull", "tanks", "loads", or "section:NAME"."""

    def __init__(self, subject: Run | Outline, revision: int, translator: Callable[[str], Say]) -> None:
        self._subject, self._revision, self._translator = subject, revision, translator
        self._run = subject if isinstance(subject, Run) else None
        self._blocks: dict[str, Sequence[Block]] = {}
        self._says: dict[str, Say] = {}

    def contents(self, language: str, query: Mapping[str, str]) -> Data:
        """Only a section that is built is known not to be empty, so this builds them all."""
        chapters = self._run.chapters() if self._run else []
        self._blocks |= {f"section:{each.name}": each.blocks for each in chapters}
        return {"sections": [{"name": each.name, "title": each.title} for each in chapters]}

    def page(self, language: str, query: Mapping[str, str]) -> Data:
        """Its text and tables, with a place for each figure. A figure that has not changed keeps its `key`."""
        name, items = query.get("name", ""), []
        for drawn, run in groupby(
            enumerate(self._page(name)), lambda each: isinstance(each[1], Plot | Figure)
        ):
            if drawn:
                items += [{"figure": number, "key": self._key(name, number, block)} for number, block in run]
            else:
                items.append({"html": self._html([block for _, block in run], language)})
        return {"items": items}

    def figure(self, language: str, query: Mapping[str, str]) -> Data | None:
        name = query.get("name", "")
        for number, block in enumerate(self._page(name)):
            if str(number) == query.get("number"):
                return {"html": self._html([block], language), "key": self._key(name, number, block)}
        return None

    def working(self, language: str, query: Mapping[str, str]) -> Data | None:
        """Of the check with this `key`, or of the check with this `id` on this `part`."""
        found = self._run and workings.find(self._run, query)
        if not found:
            return None
        check, remarks = found
        wording = Wording(self._say(language))
        items: list[view.Item] = [view.Prose(wording.prose(each)) for each in remarks]
        if check.demand and check.capacity:
            items.append(Workings(wording, self._origins).of_check(check, ""))
        return {"html": self._rendered(view.Section("", "", "", "", items=items), language)}

    @cached_property
    def _origins(self) -> Origins:
        assert self._run
        return Origins(self._run)

    @cached_property
    def _templates(self) -> pages.Pages:
        return pages.Pages("screen", None)

    def _say(self, language: str) -> Say:
        if language not in self._says:
            self._says[language] = self._translator(language)
        return self._says[language]

    def _page(self, name: str) -> Sequence[Block]:
        if name not in self._blocks:
            if name in ("hull", "tanks"):
                self._blocks["hull"], self._blocks["tanks"] = _ship_pages(self._subject.ship)
            elif name == "loads" and self._run:
                self._blocks[name] = list(_loads(self._run))
            elif self._run:
                chapters = self._run.chapters([name.removeprefix("section:")])
                self._blocks[name] = [block for each in chapters for block in each.blocks]
        return self._blocks.get(name, ())

    def _key(self, name: str, number: int, block: Block) -> str:
        if isinstance(block, Plot) or name in ("hull", "tanks"):
            return hashlib.sha256(pickle.dumps(block)).hexdigest()
        return f"{name}:{number}:{self._revision}:{bool(self._run and self._run.only)}"

    def _html(self, blocks: Sequence[Block], language: str) -> str:
        results = self._run or Results(verdict="incomplete")
        layout = Layout(results, self._say(language), pages.font_families(None))
        return self._rendered(layout.section(Chapter("page", "", 0, tuple(blocks)), ""), language)

    def _rendered(self, section: view.Section, language: str) -> str:
        words = {"where": self._say(language)(Text("where"))}
        return self._templates.fragment("section.html", {"section": section, "words": words})


def _ship_pages(ship: Ship) -> tuple[list[Block], list[Block]]:
    """The report's section on the ship, in two pages that begin with their figures."""
    # Without what these figures do not show, so that a change to it does not draw them again.
    bare = evolve(ship, sections=(), structure=None, panels=(), settings={}, source=None)
    blocks = list(inputs.blocks(bare))
    starts = (n for n, each in enumerate(blocks) if isinstance(each, Heading) and each.text in _LOADING)
    cut = next(starts, len(blocks))
    hull = [each for each in blocks[:cut] if not isinstance(each, Heading)]
    return _figures_first(hull), _figures_first(blocks[cut:])


def _figures_first(blocks: Sequence[Block]) -> list[Block]:
    return sorted(blocks, key=lambda each: not isinstance(each, Figure))


def _loads(run: Run) -> Iterator[Block]:
    chapters = {each.name: each for each in run.chapters(_LOADS)}
    blocks = (block for name in _LOADS if name in chapters for block in chapters[name].blocks)
    plots = [each for each in blocks if isinstance(each, Plot) and all(c.x.title == "x" for c in each.charts)]
    if plots and any(step.status == "not_run" for step in run.steps):
        partial = Text("The permissible values do not yet include the checks that need finite elements.")
        yield Paragraph(partial, warning=True)
    yield from plots
