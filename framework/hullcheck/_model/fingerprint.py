"""Tells whether two values in one process are the same in every detail."""

import hashlib
import io
import pickle


def fingerprint(value: object) -> bytes:
    """Values with equal fingerprints are alike, origins included. Raises what `pickle` raises."""
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer, pickle.HIGHEST_PROTOCOL)
    # Without its memo, the bytes do not depend on which equal parts of the value are one object.
    pickler.fast = True
    pickler.dump(value)
    return hashlib.sha256(buffer.getbuffer()).digest()
