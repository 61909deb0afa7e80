"""The figures of one document. They are drawn after its text is set, so that other cores can draw them."""

import gc
from collections.abc import Callable, Iterator
from functools import partial

from attrs import Factory, define, frozen

from hullcheck import in_parallel
from hullcheck_reports._typesetting.figures import WIDTH

_POINTS_PER_MM = 72 / 25.4


@frozen
class Fault:
    """Why a figure could not be drawn."""

    cause: str

    @classmethod
    def of(cls, error: Exception) -> "Fault":
        return cls(f"{type(error).__name__}: {error}")


@define
class Pictures:
    """Each figure is known by its blank: an empty SVG of its size, which holds its place."""

    drawn: dict[str, str | Fault] = Factory(dict)
    _drawings: dict[str, Callable[[], str]] = Factory(dict)

    def __iter__(self) -> Iterator[str]:
        return iter(self._drawings)

    def __contains__(self, blank: object) -> bool:
        return blank in self._drawings

    def add(self, drawing: Callable[[], str], height: float) -> str:
        """The blank of a figure that is `height` mm high."""
        across, down = (f"{each * _POINTS_PER_MM:f}" for each in (WIDTH, height))
        size = f'width="{across}pt" height="{down}pt" viewBox="0 0 {across} {down}"'
        blank = f'<svg xmlns="http://www.w3.org/2000/svg" id="figure-{len(self._drawings) + 1}" {size}></svg>'
        self._drawings[blank] = drawing
        return blank

    def svg(self, blank: str) -> str | Fault:
        if blank in self.drawn:
            return self.drawn[blank]
        try:
            return self._drawings[blank]()
        except Exception as error:
            return Fault.of(error)
        finally:
            # A figure's parts refer to each other, so only a collection frees them.
            gc.collect(1)

    def draw_all(self) -> None:
        blanks = [each for each in self if each not in self.drawn]
        with in_parallel([partial(self.svg, each) for each in blanks]) as results:
            self.drawn.update(zip(blanks, results(), strict=True))
