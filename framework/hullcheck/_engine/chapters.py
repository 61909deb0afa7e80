"""Builds the plugins' report sections. A fault in one section does not stop the others."""

import inspect
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from typing import Any

from attrs import frozen

from hullcheck._engine.catalogue import describe
from hullcheck._engine.needs import call, needs_of, step_label
from hullcheck._engine.runner import Runner
from hullcheck._model.errors import suggest
from hullcheck._model.results import Results, StepRecord
from hullcheck._model.text import Text
from hullcheck.report import Block, Chart, Checks, Column, Line, Paragraph, Plot, Table, Values

_AFTER_LOADS, _AFTER_CHECKS = 390, 590


@frozen
class ReportSection:
    """A section of the report. A section that yields no block is left out."""

    name: str
    """A unique name. An edition's `[submission]` can cite it."""
    function: Callable[..., Iterable[Block]]
    """Yields the blocks of `hullcheck.report`. It takes a step's parameters, with `run` in place of `out`."""
    title: str
    """Its heading."""
    step: str | None = None
    """If it is given, the section appears only if that step gave a result."""
    implementation: str = ""
    """The implementation of that step that it belongs to."""
    order: float = 500
    """Its place in the report: inputs start at 100, loads at 200 and checks at 400."""


@frozen
class Chapter:
    """A report section after it is built."""

    name: str
    """The name of its `ReportSection`."""
    title: str
    """Its heading."""
    order: float
    """Its place in the report."""
    blocks: tuple[Block, ...]
    """The blocks that it yielded."""
    failure: str = ""
    """Why it could not be built. It is empty if it was built."""


def build_chapters(runner: Runner, run: Results, only: Collection[str] = ()) -> list[Chapter]:
    ran = {runner.plan.steps[name].label for name in runner.outputs}
    chapters, shown = [], set()
    for plugin, section in runner.registry.report_sections():
        label = section.step and step_label(section.step, section.implementation)
        if not label or label in ran or label not in runner.registry.steps:
            shown.add(section.step)
            if not only or section.name in only:
                chapters.append(_build(runner, run, plugin, section))
    for record in run.steps:
        if record.name not in shown and record.status == "done" and (not only or record.name in only):
            order = _AFTER_CHECKS if record.criterion else _AFTER_LOADS
            chapters.append(Chapter(record.name, record.title, order, tuple(_plain_blocks(run, record))))
    return sorted((each for each in chapters if each.blocks), key=lambda each: (each.order, each.name))


def shows_structure(runner: Runner) -> bool:
    """Whether a section of this run's report asks for the ship's structure."""
    return any(
        "structure" in inspect.signature(section.function).parameters
        and (section.step is None or section.step in runner.outputs)
        for _, section in runner.registry.declarations("hullcheck_report_sections")
    )


def _build(runner: Runner, run: Results, plugin: str, section: ReportSection) -> Chapter:
    chapter = partial(Chapter, section.name, section.title, section.order)
    try:
        return chapter(tuple(_blocks(runner, run, section)))
    except Exception as error:
        reason = Text("The plugin `{plugin}` crashed: {error}", plugin=plugin, error=describe(error))
        return chapter((Paragraph(reason, warning=True),), reason)


def _blocks(runner: Runner, run: Results, section: ReportSection) -> Iterator[Block]:
    steps = runner.registry.steps
    if section.step and (label := step_label(section.step, section.implementation)) not in steps:
        raise ValueError(f"there is no step '{label}'; {suggest(label, steps)}")
    needs = needs_of(section.function, bool(runner.plan.suppliers("structure")))
    arguments = runner.arguments(section.step, needs) | {"run": run}
    if any(essential and need not in arguments for need, essential in needs.items()):
        return
    blocks = call(section.function, arguments)
    if isinstance(blocks, Block):
        raise TypeError("a section must yield its blocks, not return one")
    for block in blocks:
        _require(Block, [block], "a section must yield the blocks of hullcheck.report")
        if isinstance(block, Table):
            _require(Column, block.columns, "a Table's columns must each be a Column")
        elif isinstance(block, Plot):
            _require(Chart, block.charts, "a Plot's charts must each be a Chart")
            for chart in block.charts:
                _require(Column, [chart.x, chart.y], "a Chart's x and y must each be a Column")
                _require(Line, chart.lines, "a Chart's lines must each be a Line")
        yield block


def _require(kind: Any, items: Iterable[object], message: str) -> None:
    if not all(isinstance(item, kind) for item in items):
        raise TypeError(message)


def _plain_blocks(run: Results, record: StepRecord) -> Iterator[Block]:
    if values := [value for value in run.values if value.step == record.name]:
        yield Values(record.title, values)
    if checks := [check for check in run.checks if check.step == record.name]:
        yield Checks(record.title, checks)
