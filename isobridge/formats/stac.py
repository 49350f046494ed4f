"""The format `stac`: a STAC Item."""

from __future__ import annotations

import json
from collections import Counter
from datetime import UTC, datetime
from typing import Any

from ..crosswalk.homes import known
from ..crosswalk.named import named_values
from ..crosswalk.paths import Path, Step
from ..crosswalk.places import mission_names
from ..crosswalk.radar import homes
from ..crosswalk.radar.from_iso import radar_product_of
from ..crosswalk.radar.product import ASF_FAMILY, RadarProduct
from ..discovery.period import is_reversed
from ..discovery.view import View
from ..errors import Log, listed
from ..geo import geometry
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
_FIRST_MOMENT = datetime(1, 1, 1, tzinfo=UTC)
_LAST_MOMENT = datetime(9999, 12, 31, 23, 59, 59, tzinfo=UTC)
_ROLES = {"originator": "producer", "publisher": "producer", "processor": "processor", "distributor": "host"}


def write(record: Record, options: Options, log: Log) -> bytes:
    view = View(record)
    lacking = []
    if not view.identifier:
        lacking.append("fileIdentifier")
    if not view.period.known and not view.dates:
        lacking.append("time")
    if lacking:
        raise log.fatal(
            "missing-fact", f"cannot become a STAC Item, which needs the {listed(lacking)} that it lacks"
        )
    product = radar_product_of(record)
    properties = {
        "title": view.title,
        "description": view.abstract,
        **_period(view, log),
        "keywords": list(dict.fromkeys(keyword.text for keyword in view.keywords)),
        "providers": _providers(view),
        **_mission(record),
        **_projection(view),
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
        "id": view.identifier,
        **_place(view, log),
        "properties": properties,
        "links": _licences(view),
        "assets": _assets(view, product, log),
    }
    log.info(
        "not-carried",
        "a STAC Item is for discovery: lineage, quality, contacts and translations stay in the ISO record",
    )
    return (json.dumps(item, indent=2, ensure_ascii=False, allow_nan=False) + "\n").encode("utf-8", "replace")


def _place(view: View, log: Log) -> Json:
    from shapely.geometry import mapping

    box, shape = view.place.bbox, view.place.geometry()
    if box and (faults := geometry.box_faults(*box)):
        raise log.fatal("bad-box", f"cannot become a STAC Item: in its bounding box, {faults[0]}")
    if box is None or shape is None:
        log.warning("missing-fact", "has no bounding box, so the Item has no geometry", needs_subject=True)
        return {"geometry": None}
    return {"geometry": mapping(shape), "bbox": list(box)}


def _period(view: View, log: Log) -> Json:
    start, end = _ends(view, log)
    if coarse := [date for date in dict.fromkeys((start, end)) if date.without_time[1:].count("-") < 2]:
        log.warning(
            "widened", f"STAC needs exact times, so {listed(coarse)} stands for the whole year or month"
        )
    if is_reversed(start, end):
        raise log.fatal("bad-period", f"cannot become a STAC Item: its period ends on {end}, before {start}")
    if not (start.earliest and end.latest):
        fault = f"STAC has only the years 1 to 9999, and the period is {start} to {end}"
        if is_reversed(Date("0001"), end) or is_reversed(start, Date("9999")):
            raise log.fatal("bad-period", f"cannot become a STAC Item: {fault}")
        log.warning("not-carried", f"{fault}: the Item has the part within them")
    first, last = _utc(start.earliest or _FIRST_MOMENT), _utc(end.latest or _LAST_MOMENT)
    if first == last:
        return {"datetime": first}
    return {"datetime": None, "start_datetime": first, "end_datetime": last}


def _ends(view: View, log: Log) -> tuple[Date, Date]:
    """An Item has no open end, so it has the dates that are known."""
    period = view.period
    start, end = period.known or (view.dates[0].date, view.dates[0].date)
    if period.start and period.end:
        return start, end
    if not period.known:
        lack = "no period with a date" if period.spans else "no period"
        message = f"has {lack}, so the Item's time is that of its citation, {start}"
    elif period.ongoing:
        message = f"has a period that is still open, so the Item's time ends with its last date, {end}"
    elif period.start:
        message = f"has a period whose end is unknown, so the Item's time ends with its last date, {end}"
    else:
        message = f"has a period whose beginning is unknown, so the Item's time begins with its end, {start}"
    log.warning("assumed", message, needs_subject=True)
    return start, end


def _utc(moment: datetime) -> str:
    return moment.isoformat().replace("+00:00", "Z")


def _providers(view: View) -> list[Json]:
    roles: dict[str, list[str]] = {}
    for party in view.parties:
        if party.named_in == "citation" and party.organisation and (role := _ROLES.get(party.role or "")):
            roles.setdefault(party.organisation, []).append(role)
    return [{"name": name, "roles": sorted(set(held))} for name, held in roles.items()]


def _mission(record: Record) -> Json:
    platforms, instruments = (
        list(dict.fromkeys("-".join(name.lower().split()) for name in mission_names(record, cls)))
        for cls in (Platform, Instrument)
    )
    return {"platform": next(iter(platforms), None), "instruments": instruments}


def _projection(view: View) -> Json:
    if view.system is None:
        return {}
    sizes = {
        (
            known([axis.dimension_size for axis in homes.axis("row").all(grid)]),
            known([axis.dimension_size for axis in homes.axis("column").all(grid)]),
        )
        for grid in homes.ANY_GRID.all(view.record)
    }
    shape = list(sizes.pop()) if len(sizes) == 1 else [None]
    return {"proj:code": str(view.system), "proj:shape": None if None in shape else shape}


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


def _licences(view: View) -> list[Json]:
    links: dict[str, Json] = {}
    for terms in view.terms_of_use:
        if terms.url:
            links.setdefault(
                terms.url, {"rel": "license", "href": terms.url, "title": terms.text or terms.url}
            )
    return list(links.values())


def _assets(view: View, product: RadarProduct, log: Log) -> Json:
    found: list[tuple[str, str, str | None]] = []
    for link in view.links:
        role = "data" if link.function in (None, "download") else "metadata"
        found.append((role, link.url, link.name))
    if not found and (name := _granule_file(product)):
        found.append(("data", name, None))
    if not found:
        log.warning(
            "missing-fact",
            "has no link to its data, so the Item has no data asset. A --template can give one",
            needs_subject=True,
        )
    found += [("overview", picture.url, picture.description) for picture in view.pictures]
    assets: Json = {}
    by_href: dict[str, Json] = {}
    counts: Counter[str] = Counter()
    for role, href, title in found:
        if href in by_href:  # A picture that is also a link.
            by_href[href]["roles"].append(role)
            continue
        asset = {
            "href": href,
            "title": title,
            "type": _MEDIA_TYPES.get("." + href.rpartition(".")[2].lower()),
            "roles": [role],
        }
        counts[role] += 1
        by_href[href] = {key: value for key, value in asset.items() if value}
        assets[role if counts[role] == 1 else f"{role}-{counts[role]}"] = by_href[href]
    return assets


def _granule_file(product: RadarProduct) -> str | None:
    """ASF's specification fixes the name of a product's file."""
    return f"{product.name}.h5" if product.family == ASF_FAMILY and product.name else None


WRITER = Writer(write=write)
