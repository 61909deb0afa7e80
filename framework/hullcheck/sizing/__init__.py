"""Finds the lightest scantlings that pass. It contains no rule, and uses only what the checks record."""

from hullcheck.sizing._api import Sized, size
from hullcheck.sizing._options import SizeOptions

__all__ = ["SizeOptions", "Sized", "size"]
