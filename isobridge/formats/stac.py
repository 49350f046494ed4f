"""The format `stac`: a STAC Item."""

from __future__ import annotations

import json
from datetime import datetime
from typing import Any

from ..crosswalk.homes import known
from ..crosswalk.named import named_values
from ..crosswalk.paths import Path, Step
from ..crosswalk.places import distribution_links, keywords_of, mission_names, system_codes
from ..crosswalk.radar import homes
from ..crosswalk.radar.from_iso import radar_product_of
from ..crosswalk.radar.product import ASF_FAMILY, RadarProduct
from ..discovery.place import place_of
from ..errors import Log, listed
from ..geo import crs, geometry
from ..model import Date, ImageDescription, Instrument, Platform, Record
from .interfaces import Writer
from .options import Options

Json = dict[str, Any]

_EXTENSIONS = {"proj": "projection/v2.0.0", "sar": "sar/v1.0.0", "sat": "sat/v1.0.0", "eo": "eo/v1.1.0"}
_SAR_REQUIRES = ("sar:instrument_mode", "sar:frequency_band", "sar:polarizations", "sar:product_type")
_BANDS = {"P": 1, "L": 2, "S": 4, "C": 8, "X": 12.5, "Ku": 18, "K": 26.5, "Ka": 40}
"""The highest frequency of each, in GHz."""
_MEDIA_TYPES = {
    ".zip": "application/zip",
    ".h5": "application/x-hdf5",
    ".tif": "image/tiff; application=geotiff",
    ".jpg": "image/jpeg",
    ".png": "image/png",
    ".kmz": "application/vnd.google-earth.kmz",
}
_ROLES = {"originator": "producer", "publisher": "producer", "processor": "processor", "distributor": "host"}


def write(record: Record, options: Options, log: Log) -> bytes:
    lacking = []
    if not record.file_identifier:
        lacking.append("fileIdentifier")
    if not record.start and not _dates(record):
        lacking.append("time")
    if lacking:
        raise log.fatal(
            "missing-fact", f"cannot become a STAC Item, which needs the {listed(lacking)} that it lacks"
        )
    product = radar_product_of(record)
    properties = {
        "title": record.title,
        "description": record.abstract,
        **_period(record, log),
        "keywords": list(dict.fromkeys(filter(None, keywords_of(record)))),
        "providers": _providers(record),
        **_mission(record),
        **_projection(record),
        **_radar(record, product),
        "eo:cloud_cover": _cloud_cover(record),
    }
    properties = {
        name: value for name, value in properties.items() if value not in (None, [], "") or name == "datetime"
    }
    prefixes = {name.partition(":")[0] for name in properties}
    if "sar" in prefixes and (absent := [name for name in _SAR_REQUIRES if name not in properties]):
        prefixes.remove("sar")
        log.info(
            "missing-fact", f"the SAR fields are given, but not their extension: it requires {listed(absent)}"
        )
    item = {
        "type": "Feature",
        "stac_version": "1.1.0",
        "stac_extensions": [
            f"https://stac-extensions.github.io/{path}/schema.json"
            for prefix, path in _EXTENSIONS.items()
            if prefix in prefixes
        ],
        "id": record.file_identifier,
        **_place(record, log),
        "properties": properties,
        "links": _licences(record),
        "assets": _assets(record, product, log),
    }
    log.info(
        "not-carried",
        "a STAC Item is for discovery: lineage, quality, contacts and translations stay in the ISO record",
    )
    return (json.dumps(item, indent=2, ensure_ascii=False, allow_nan=False) + "\n").encode("utf-8", "replace")


def _place(record: Record, log: Log) -> Json:
    from shapely.geometry import mapping

    place = place_of(record)
    box, shape = place.bbox, place.geometry()
    if box and (faults := geometry.box_faults(*box)):
        raise log.fatal("bad-box", f"cannot become a STAC Item: in its bounding box, {faults[0]}")
    if box is None or shape is None:
        log.warning("missing-fact", "has no bounding box, so the Item has no geometry", needs_subject=True)
        return {"geometry": None}
    return {"geometry": mapping(shape), "bbox": list(box)}


def _period(record: Record, log: Log) -> Json:
    start, end = record.start, record.end
    if start is None:
        start = end = _dates(record)[0]
        log.warning(
            "assumed",
            f"has no period, so the Item's time is that of its citation, {start}",
            needs_subject=True,
        )
    elif end is None:
        log.warning(
            "assumed",
            "has a period that is still open, so the Item's time is its beginning",
            needs_subject=True,
        )
        end = start
    if coarse := list(dict.fromkeys(date for date in (start, end) if len(date) < 10)):
        log.warning(
            "widened", f"STAC needs exact times, so {listed(coarse)} stands for the whole year or month"
        )
    if start.earliest and end.latest and end.latest < start.earliest:
        raise log.fatal("bad-period", f"cannot become a STAC Item: its period ends on {end}, before {start}")
    first, last = _utc(start.earliest), _utc(end.latest)
    return (
        {"datetime": first}
        if first == last
        else {"datetime": None, "start_datetime": first, "end_datetime": last}
    )


def _dates(record: Record) -> list[Date]:
    citation = record.identification_info[0].citation if record.identification_info else None
    return [
        Date(dated.date)
        for dated in (citation.date if citation else ())
        if dated.date and Date(dated.date).earliest
    ]


def _utc(moment: datetime | None) -> str:
    assert moment
    return moment.isoformat().replace("+00:00", "Z")


def _providers(record: Record) -> list[Json]:
    citation = record.identification_info[0].citation if record.identification_info else None
    roles: dict[str, list[str]] = {}
    for party in citation.cited_responsible_party if citation else ():
        if party.organisation_name and (role := _ROLES.get(party.role or "")):
            roles.setdefault(party.organisation_name, []).append(role)
    return [{"name": name, "roles": sorted(set(held))} for name, held in roles.items()]


def _mission(record: Record) -> Json:
    platforms, instruments = (
        list(dict.fromkeys("-".join(name.lower().split()) for name in mission_names(record, cls)))
        for cls in (Platform, Instrument)
    )
    return {"platform": next(iter(platforms), None), "instruments": instruments}


def _projection(record: Record) -> Json:
    epsg = next(filter(None, map(crs.epsg_of, system_codes(record))), None)
    if epsg is None:
        return {}
    sizes = {
        (
            known([axis.dimension_size for axis in homes.axis("row").all(grid)]),
            known([axis.dimension_size for axis in homes.axis("column").all(grid)]),
        )
        for grid in homes.ANY_GRID.all(record)
    }
    shape = list(sizes.pop()) if len(sizes) == 1 else [None]
    return {"proj:code": f"EPSG:{epsg}", "proj:shape": None if None in shape else shape}


def _radar(record: Record, product: RadarProduct) -> Json:
    if not product.scenes:
        return {}
    scene = product.scenes[0]
    polarisations = [
        polarisation
        for polarisation in dict.fromkeys(
            "+".join(map(str, product.common("polarization"))).upper().split("+")
        )
        if polarisation in ("HH", "VV", "HV", "VH")
    ]
    gigahertz = (
        0.299792458 / scene.wavelength
        if isinstance(scene.wavelength, float) and scene.wavelength > 0
        else None
    )
    kinds = (
        known(values)
        for name, _, values in named_values(record)
        if name in ("productType", "product_type", "FILE_TYPE")
    )
    fields = {
        "sar:product_type": "interferogram" if product.family == ASF_FAMILY else next(kinds, None),
        "sar:instrument_mode": scene.beam_mode and str(scene.beam_mode),
        "sar:frequency_band": next(
            (band for band, highest in _BANDS.items() if gigahertz and gigahertz <= highest), None
        ),
        "sar:center_frequency": gigahertz and round(gigahertz, 6),
        "sar:polarizations": polarisations,
        "sar:observation_direction": scene.look_direction
        if scene.look_direction in ("left", "right")
        else None,
        "sat:orbit_state": direction
        if (direction := str(scene.flight_direction).lower()) in ("ascending", "descending")
        else None,
    }
    orbits = {"sat:absolute_orbit": scene.absolute_orbit, "sat:relative_orbit": scene.track}
    return fields | {
        name: int(orbit) for name, orbit in orbits.items() if isinstance(orbit, int | float) and orbit >= 1
    }


def _cloud_cover(record: Record) -> float | None:
    covers = (
        image.cloud_cover_percentage for image in Path(Step("content_info", ImageDescription)).all(record)
    )
    return next((float(cover) for cover in covers if cover is not None and 0 <= cover <= 100), None)


def _licences(record: Record) -> list[Json]:
    texts = (
        text
        for identification in record.identification_info
        for limits in identification.resource_constraints
        for text in limits.use_limitation
    )
    return [
        {"rel": "license", "href": href, "title": text}
        for text in texts
        if (href := getattr(text, "href", None))
    ]


def _assets(record: Record, product: RadarProduct, log: Log) -> Json:
    found: list[tuple[str, str, str | None]] = []
    for link in distribution_links(record):
        role = "data" if link.function in (None, "download") else "metadata"
        found.append((role, str(link.linkage), link.name))
    if not found and (name := _granule_file(product)):
        found.append(("data", name, None))
    if not found:
        log.warning(
            "missing-fact",
            "has no link to its data, so the Item has no data asset. A --template can give one",
            needs_subject=True,
        )
    for identification in record.identification_info:
        found += [
            ("overview", picture.file_name, picture.file_description)
            for picture in identification.graphic_overview
            if picture.file_name
        ]
    assets: Json = {}
    for role, href, title in found:
        asset = {
            "href": href,
            "title": title,
            "type": _MEDIA_TYPES.get("." + href.rpartition(".")[2].lower()),
            "roles": [role],
        }
        count = sum(earlier["roles"] == [role] for earlier in assets.values())
        assets[f"{role}-{count + 1}" if count else role] = {
            key: value for key, value in asset.items() if value
        }
    return assets


def _granule_file(product: RadarProduct) -> str | None:
    """ASF's specification fixes the name of a product's file."""
    return f"{product.name}.h5" if product.family == ASF_FAMILY and product.name else None


WRITER = Writer(write=write)
