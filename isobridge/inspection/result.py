"""What `isobridge.inspect` returns. Every command imports this, so the rest is imported on use."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from ..errors import IsobridgeError
from ..io.source import InputFile
from ..model import BoundingBox, Date, Finding, Record

if TYPE_CHECKING:
    from ..crosswalk.radar.product import Pair, ReferencePoint, Scene, Statistics


class LayerFacts(NamedTuple):
    name: str
    shape: tuple[int, ...] | None
    dtype: str | None
    unit: str | None
    """The file's own, in which `statistics` are too."""
    statistics: Statistics | None


class Inspection:
    """What a product or a record is. It prints as a summary, and a notebook shows it as a page."""

    def __init__(self, source: InputFile, *, stats: bool) -> None:
        from .overview import overview_of

        self._source = source
        self._overview = overview = overview_of(source, stats=stats, pictures=False)
        record, product = overview.record, overview.product
        if record is None or product is None or overview.format is None:
            raise IsobridgeError(overview.findings)
        self.format: str = overview.format
        self.record: Record = record
        self.findings: list[Finding] = overview.findings
        self.identifier: str | None = record.file_identifier
        self.title: str | None = record.title
        self.bbox: BoundingBox | None = record.bbox
        self.start: Date | None = record.start
        self.end: Date | None = record.end
        self.scenes: list[Scene] = product.scenes
        self.layers: list[LayerFacts] = [
            LayerFacts(layer.name, layer.shape, layer.dtype, layer.unit, layer.statistics)
            for layer in overview.layers
        ]
        self.main_layer: str | None = product.main_layer
        self.dates: list[Date] = product.dates
        self.pairs: list[Pair] = product.pairs
        self.reference_point: ReferencePoint | None = product.reference_point
        self.reference_date: Date | None = product.reference_date
        self.sign: str | None = product.sign

    def __repr__(self) -> str:
        from .facts import summary_rows

        rows = summary_rows(self._overview)
        if self.layers:
            rows.append(("Layers", ", ".join(layer.name for layer in self.layers)))
        rows += [(finding.severity.capitalize(), finding.message) for finding in self.findings]
        width = max(len(label) for label, _ in rows)
        lines = (f"  {label:<{width}}  {value}" for label, value in rows)
        return "\n".join([self.title or self._source.name, *lines])

    def _repr_html_(self) -> str:
        """The page of `inspect --html`, in a frame so that its styles leave the notebook's alone."""
        from html import escape

        from .overview import overview_of
        from .page import page

        drawn = (
            overview_of(self._source, stats=True, pictures=True) if self._source.is_hdf5 else self._overview
        )
        # The file may have gone since it was inspected.
        document = page(drawn if drawn.record else self._overview).decode()
        title, style = escape(self.title or "Metadata"), "width: 100%; height: 50rem; border: 0"
        attributes = f'title="{title}" style="{style}" sandbox="allow-scripts"'
        return f'<iframe {attributes} srcdoc="{escape(document)}"></iframe>'
