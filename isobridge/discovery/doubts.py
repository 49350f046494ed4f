"""What the view had to assume, mend or leave out."""

from typing import NamedTuple


class Doubt(NamedTuple):
    """A warning that has no file yet."""

    code: str
    message: str
