"""The format `stac`: a STAC Item."""

from ..interfaces import Writer
from .item import write

WRITER = Writer(write=write)
