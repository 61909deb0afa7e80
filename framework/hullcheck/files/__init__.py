"""Reading the files that users have: text, tables, and hulls through the reader hook."""

from hullcheck.files._hull_source import HullSource
from hullcheck.files._limits import LIMITS
from hullcheck.files._sheet import Sheet
from hullcheck.files._spreadsheet import spreadsheet_cell
from hullcheck.files._tables import TableFile, read_sheets, read_table
from hullcheck.files._text import read_bytes, read_text
from hullcheck.files._units import conversion

__all__ = [
    "LIMITS",
    "HullSource",
    "Sheet",
    "TableFile",
    "conversion",
    "read_bytes",
    "read_sheets",
    "read_table",
    "read_text",
    "spreadsheet_cell",
]
