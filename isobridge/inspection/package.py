"""ASF's product folder."""

from __future__ import annotations

import io
import re
import shutil
import zipfile
from pathlib import Path

from lxml import etree
from lxml.builder import ElementMaker

from .. import formats
from ..crosswalk.radar.product import Grid, Layer
from ..errors import Log, listed
from ..formats.options import Options
from ..geo import crs, geometry
from ..io.aside import set_aside
from ..io.locations import is_url
from ..io.outputs import as_bytes, partial_of, unwritable
from ..io.resources import resource
from ..io.source import InputFile
from ..model import BrowseGraphic, Finding, Text
from .pictures import Picture, pictures_of
from .statistics import Progress, scan_product

_SIDE = 2048
_OVERLAID = ("wrapped_interferogram", "unwrapped_interferogram", "correlation")
_SCHEMA = "insar_iso.xsd"
_KML = "http://www.opengis.net/kml/2.2"


def make_package(
    source: InputFile, parent: str, progress: Progress | None = None
) -> tuple[Path, list[Finding]]:
    """Makes an ASF product's folder, named for its granule, in `parent`. Returns it, and the findings."""
    log, format = Log(source.name), formats.detect(source)
    if format.name != "asf-h5":
        raise log.fatal(
            "unknown-format", f"is {format.name}, and only an ASF product (asf-h5) has a product folder"
        )
    if is_url(parent):
        raise Log(parent).fatal(
            "unwritable", "cannot appear whole in an object store. Make the folder on a disk"
        )
    product, scans = scan_product(source, format, log, progress, _SIDE)
    statistics = {name: scan.statistics for name, scan in scans.items()}
    record = formats.read(source, Options(statistics=statistics), format)[0]
    log.findings += record.findings
    granule = re.sub(r"[^\w.+-]|^\.", "_", product.name or "")
    files: dict[str, bytes] = {_SCHEMA: resource("schemas", _SCHEMA).read_bytes()}
    browse = []
    for layer in product.layers:
        sample = scans[layer.name].sample if layer.name in scans else None
        if layer.name in _OVERLAID and sample is not None:
            picture = pictures_of(layer, sample)[-1]
            if layer.name == "unwrapped_interferogram":
                files[f"{granule}.jpg"] = picture.jpeg()
                browse.append((f"{granule}.jpg", layer.name))
            if overlay := _overlay(f"{granule} {layer.name}", picture, _placed(layer, product.grid)):
                files[f"{granule}.{layer.name}.kmz"] = overlay
                browse.append((f"{granule}.{layer.name}.kmz", f"{layer.name}_overlay"))
    if absent := [name for name in _OVERLAID if f"{granule}.{name}.kmz" not in files]:
        log.warning(
            "no-pixels",
            f"has no placed pixels for {listed(absent)}, so the folder lacks their pictures",
            needs_subject=True,
        )
    identification = record.identification_info[0]
    named_pictures = (graphic.file_name for graphic in identification.graphic_overview)
    if unmade := [name for name in named_pictures if name and name not in files]:
        log.info("not-carried", f"the sidecar names {listed(unmade)}, which the .h5 has no pixels for")
    identification.graphic_overview = [
        BrowseGraphic(file_name=Text(name), file_description=Text(kind)) for name, kind in browse
    ]
    for xml_format in (formats.FORMATS["asf-xml"], formats.FORMATS["asf-iso"]):
        # What one of the two lacks is in the other, or in the .h5, so that is not worth a finding.
        payload = formats.write(record, xml_format, Options(), Log(source.name))
        files[f"{granule}{xml_format.suffix}"] = as_bytes(payload)
    folder = Path(parent) / granule
    _write_folder(folder, files, f"{granule}{format.suffix}", source, log)
    return folder, log.findings


def _write_folder(
    folder: Path, files: dict[str, bytes], product_name: str, source: InputFile, notes: Log
) -> None:
    """Made under another name, and renamed once it is whole. Files that would change are set aside."""
    log = Log(str(folder))
    if source.path and folder.resolve() in source.path.resolve().parents:
        raise log.fatal("overwrite", "holds the input, and is not replaced. Choose another -o")
    draft, old = partial_of(folder), partial_of(folder.with_suffix(".old"))
    with unwritable(str(folder)):
        present = {path.name for path in folder.iterdir()} if folder.exists() else set()
        replaced = {name for name in (*files, product_name) if (folder / name).is_file()}
        if others := sorted(present - replaced):
            raise log.fatal(
                "overwrite", f"exists and holds {listed(others[:3])}, so it is not replaced. Move it away"
            )
        try:
            shutil.rmtree(draft, ignore_errors=True)
            draft.mkdir(parents=True)
            for name, data in files.items():
                (draft / name).write_bytes(data)
            with source.stream() as original, (draft / product_name).open("wb") as copy:
                original.seek(0)
                shutil.copyfileobj(original, copy)
            for name in sorted(replaced):
                with (draft / name).open("rb") as new:
                    set_aside(str(folder.parent), f"{folder.name}/{name}", new, (), notes)
            if folder.exists():
                shutil.rmtree(old, ignore_errors=True)
                folder.rename(old)
            draft.rename(folder)
        finally:
            if old.exists() and not folder.exists():
                old.rename(folder)
            for leftover in (draft, old):
                shutil.rmtree(leftover, ignore_errors=True)


def _placed(layer: Layer, best: Grid | None) -> tuple[float, float, float, float] | None:
    """A layer that prints the product's grid with fewer digits lies on that grid."""
    grid = layer.grid
    if grid is None or grid.edges is None or not crs.is_geographic(grid.epsg):
        return None
    return best.edges if best and grid.lies_on(best) else grid.edges


def _overlay(name: str, picture: Picture, edges: tuple[float, float, float, float] | None) -> bytes | None:
    if edges is None:
        return None
    (west, east), (south, north) = sorted(edges[:2]), sorted(edges[2:])
    # Across the antimeridian, KML's east goes on past 180.
    west, east = geometry.wrapped(west), geometry.wrapped(west) + east - west
    kml = ElementMaker(namespace=_KML, nsmap={None: _KML})
    sides = (
        kml(side, f"{value:.9f}")
        for side, value in (("north", north), ("south", south), ("east", east), ("west", west))
    )
    legend = f"{picture.quantity}, coloured from {picture.low:.4g} to {picture.high:.4g}"
    overlay = kml.GroundOverlay(
        kml.name(name), kml.description(legend), kml.Icon(kml.href("overlay.png")), kml.LatLonBox(*sides)
    )
    document = etree.tostring(kml.kml(overlay), encoding="UTF-8", xml_declaration=True, pretty_print=True)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for member, data in (("doc.kml", document), ("overlay.png", picture.png())):
            archive.writestr(zipfile.ZipInfo(member), data)  # With no time of its own, so the bytes repeat.
    return buffer.getvalue()
