"""A crosswalk as its readers see it."""

from typing import NamedTuple


class Row(NamedTuple):
    field: str
    meaning: str
    path: str
