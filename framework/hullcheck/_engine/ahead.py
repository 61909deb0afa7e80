"""Work for the outputs that other cores do while the steps still run."""

import contextlib
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from typing import TypeAlias

from attrs import evolve

from hullcheck._engine.catalogue import Catalogue
from hullcheck._model.declarations import Comparison, ReferenceProblem
from hullcheck._model.parallel import Workers

_Files: TypeAlias = dict[str, Callable[[], bytes]]
_Solutions: TypeAlias = list[tuple[Comparison, ...] | None]


class Ahead(contextlib.ExitStack):
    """`problems` and `files` say whether the outputs will need the reference problems and the steps' files.

    Its workers end with its `with` block. What they have not done is done when it is asked for.
    """

    def __init__(self, *, problems: bool = False, files: bool = False) -> None:
        super().__init__()
        self._wants_problems, self._wants_files = problems, files
        self._solutions: Mapping[str, Callable[[], _Solutions]] = {}

    def solve_problems(self, registry: Catalogue, steps: Iterable[str]) -> None:
        """Begin on the reference problems of these steps."""
        if self._wants_problems:
            tasks = {step: partial(_solutions, registry, step) for step in steps}
            workers = self.enter_context(Workers(list(tasks.values())))
            if workers.started:
                self._solutions = {step: cache(partial(workers.result, n)) for n, step in enumerate(tasks)}

    def problems(self, registry: Catalogue) -> list[ReferenceProblem]:
        """Every reference problem. Where a worker has solved one, its `solve` gives that solution."""
        found: list[ReferenceProblem] = []
        for problem in _declared(registry):
            place = sum(each.step == problem.step for each in found)
            begun = self._solutions.get(problem.step)
            found.append(
                evolve(problem, solve=partial(_solution, problem, begun, place)) if begun else problem
            )
        return found

    def files(self, offered: _Files) -> _Files:
        """Begin on the files that a step offers. Returns the same files."""
        if not (self._wants_files and offered):
            return offered
        workers = self.enter_context(Workers(list(offered.values())))
        return {name: partial(workers.result, number) for number, name in enumerate(offered)}


def _declared(registry: Catalogue) -> list[ReferenceProblem]:
    return [problem for _, problem in registry.declarations("hullcheck_reference_problems")]


def _solutions(registry: Catalogue, step: str) -> _Solutions:
    """None stands for a problem that raised an error. It is solved again where that error can be reported."""
    found: _Solutions = []
    for problem in (each for each in _declared(registry) if each.step == step):
        found.append(None)
        with contextlib.suppress(Exception):
            found[-1] = tuple(problem.solve())
    return found


def _solution(
    problem: ReferenceProblem, solutions: Callable[[], _Solutions], place: int
) -> Iterable[Comparison]:
    solved = solutions()[place]
    return problem.solve() if solved is None else solved
