"""The fenced code blocks of a page. As a script, writes those marked `file=PATH` into a folder."""

import re
import sys
from pathlib import Path
from typing import NamedTuple


class Block(NamedTuple):
    language: str
    file: str
    code: str


def blocks(page):
    found = re.findall(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```$", page.read_text("utf-8"), flags=re.M | re.S)
    return [Block(*parts) for parts in found]


def write_files(page, folder):
    """A second block of the same file is added to its end."""
    files = {}
    for block in blocks(page):
        if block.file:
            files.setdefault(block.file, []).append(block.code)
    for name, codes in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("\n\n".join(codes), "utf-8")


if __name__ == "__main__":
    write_files(Path(sys.argv[1]), Path(sys.argv[2]))
