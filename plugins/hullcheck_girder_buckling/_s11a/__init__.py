"""Buckling by IACS UR S11A.4 and its Annex 2."""
