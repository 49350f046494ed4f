"""Convert geospatial metadata to ISO 19115, and back."""

from .api import dumps, loads, read, read_all, validate, write
from .errors import IsobridgeError
from .model import BoundingBox, Finding, Record
from .version import VERSION as __version__

__all__ = [
    "BoundingBox",
    "Finding",
    "IsobridgeError",
    "Record",
    "__version__",
    "dumps",
    "loads",
    "read",
    "read_all",
    "validate",
    "write",
]
