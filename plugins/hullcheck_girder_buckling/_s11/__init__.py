"""Buckling by IACS UR S11.5."""
