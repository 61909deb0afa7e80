"""What the writers of other programs' input share."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._model import Indices, Model

Item = TypeVar("Item")
FilePath = str | PathLike[str]


def first_numbers(model: Model) -> tuple[int, int, int]:
    """The numbers of the first beam, rod and link. Nodes and shells are numbered from 1."""
    beam = len(model.shells) + 1
    return beam, beam + len(model.beams), beam + len(model.beams) + len(model.rods)


def distinct_rows(*columns: Floats | Indices) -> tuple[Indices, Indices]:
    """The first row of each distinct combination of the columns, and which combination each row has."""
    _, firsts, which = np.unique(np.column_stack(columns), axis=0, return_index=True, return_inverse=True)
    return firsts, which.ravel()


def in_rows(items: Iterable[Item], length: int) -> Iterator[Sequence[Item]]:
    remaining = iter(items)
    while row := list(islice(remaining, length)):
        yield row


def filled(template: str, *columns: ArrayLike) -> list[str]:
    """The %-template filled with each row of the columns. A model has too many rows to write field by field."""
    return [template % row for row in zip(*(np.asarray(each).tolist() for each in columns), strict=True)]


def one_line(text: str) -> str:
    """Text that cannot start a new card: other characters than printable ASCII become escapes."""
    return text.encode("unicode_escape").decode("ascii")


def write_lines(path: FilePath, *sections: Iterable[str]) -> None:
    with Path(path).open("w", encoding="ascii", newline="\n") as file:
        for section in sections:
            for lines in in_rows(section, 1000):
                file.write("\n".join(lines) + "\n")
