"""A crosswalk as its readers see it."""

from typing import NamedTuple


class Row(NamedTuple):
    """One line of `isobridge crosswalk`: a format's field, what it means, and its path in ISO."""

    field: str
    meaning: str
    path: str
