"""Changing a ship's files, with their comments and layout kept."""

from hullcheck.editing._ship_files import Change, ChangedOnDisk, ShipFiles

__all__ = ["Change", "ChangedOnDisk", "ShipFiles"]
