"""The formats: one table of them, what each must provide, and what is done for all alike."""

from .conversion import read, validate, write
from .detection import detect, format_of, may_be_metadata, seems_to_be, sidecar_format
from .table import FORMATS, PROFILES, READABLE, WRITABLE, FileFormat, named, names_where

__all__ = [
    "FORMATS",
    "PROFILES",
    "READABLE",
    "WRITABLE",
    "FileFormat",
    "detect",
    "format_of",
    "may_be_metadata",
    "named",
    "names_where",
    "read",
    "seems_to_be",
    "sidecar_format",
    "validate",
    "write",
]
