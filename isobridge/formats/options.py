"""What a caller may ask of a reader or a writer."""

from __future__ import annotations

from typing import TYPE_CHECKING

from msgspec import Struct

from ..model import Date

if TYPE_CHECKING:
    from ..crosswalk.radar.product import Statistics
    from ..crosswalk.wording.template import Template
    from ..io.source import InputFile


class Options(Struct, frozen=True, kw_only=True):
    template: Template | None = None
    encoding: str | None = None
    date_stamp: Date | None = None
    drop_extensions: bool = False
    data: InputFile | None = None
    """The HDF5 file whose pixels go into a rebuilt product."""
    statistics: dict[str, Statistics] | None = None
    """What was computed from the pixels, by layer."""
    profile: str | None = None
