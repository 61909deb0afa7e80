"""Finds the lightest scantlings that pass. It knows no rule: it reads what the checks record."""

from hullcheck.sizing._api import Sized, size
from hullcheck.sizing._options import SizeOptions

__all__ = ["SizeOptions", "Sized", "size"]
