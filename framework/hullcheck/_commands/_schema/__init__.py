"""The ship file's JSON Schema, and the reference pages of its keys and of the Python API."""
