"""Splits a text table into cells, whatever separates them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice, repeat
from pathlib import Path
from typing import Any

from hullcheck._model.errors import InputError
from hullcheck.files._limits import LIMITS
from hullcheck.files._sheet import Sheet, check_length, check_size, most_rows

_SEPARATOR_LINE = re.compile(r'"?sep=([,;|\t ])"?[,;\t]*(?=\n)', re.IGNORECASE)


def split_text(text: str, path: Path, notes: tuple[str, ...], limit: str = "rows") -> Sheet:
    LIMITS.check("rows", line_count := text.count("\n"), file=path)
    if line_count > most_rows(limit):
        filled = islice(re.finditer(r"\w.*", text), most_rows(limit) + 1)
        check_length(path, sum(1 for _ in filled), limit)
    if "```" in text:
        text = re.sub(r"(?m)^```\w*$", "", text)
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text)
    if separator == "，":
        separator, text = ",", text.replace("，", ",")
    known: dict[str, Any] = {"notes": notes, "separator": separator}
    if separator == " " and '"' not in text:
        return Sheet.of(path, enumerate(map(str.split, text.split("\n")), 1), **known)
    if '"' in text:
        return Sheet.of(path, _quoted_rows(text, separator, path), **known)

    lines = text.split("\n")
    nothing = separator + " \t\0\xa0\u3000"
    numbers = [number for number, line in enumerate(lines, 1) if line.strip(nothing)]
    lines = [lines[number - 1] for number in numbers]
    lengths = [count + 1 for count in map(str.count, lines, repeat(separator))]
    width = max(lengths, default=0)
    check_size(path, len(lines), width)
    ragged = min(lengths, default=0) < width
    if ragged:
        lines = [line + separator * (width - length) for line, length in zip(lines, lengths, strict=True)]
    # One split of the whole text is several times quicker than one for each row.
    cells = separator.join(lines).split(separator) if lines else []
    return Sheet(
        path=path, lines=numbers, width=width, cells=cells, lengths=lengths if ragged else (), **known
    )


def _separator(text: str) -> str:
    """The separator that splits the most lines into the same number of cells."""
    sample = re.sub(r'"[^"\n]*"', "q", text[:200_000])
    sample = re.sub(r"(?<=[,;])\t+", "", sample)
    lines = [line for line in sample.split("\n")[:300] if line.strip() and not line.startswith("# ")]

    def agreeing(separator: str) -> int:
        counts = Counter(line.count(separator) for line in lines if separator in line)
        return max(counts.values(), default=0)

    best = max("\t;|,，", key=agreeing)
    if best == ",":
        for other in "\t;|":
            parted = [line for line in lines if other in line]
            decimal_commas = not any(re.search(r"(?<!\d),|,(?!\d)", line) for line in parted[1:])
            if len(parted) > max(len(lines) / 3, 1) and decimal_commas:
                return other
    return best if agreeing(best) > len(lines) / 10 else " "


def _quoted_rows(text: str, separator: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            # An unclosed quote would put the rows below it into one cell.
            if reader.line_num > line or (row and row[-1].endswith("\n")):
                swallowed = [part for cell in row for part in cell.split("\n")[1:]]
                if any(part.count(separator) >= max(len(row) - 1, 2) for part in swallowed):
                    raise csv.Error("a quotation mark is not closed")
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"is not a valid table: {error}", place=f"line {line}", file=path) from None
