"""ARIA's geocoded unwrapped interferograms of Sentinel-1 (S1 GUNW), versions 2 and 3."""

from __future__ import annotations

import re
from pathlib import PurePath

from msgspec.structs import replace

from ..crosswalk.radar import sentinel1
from ..crosswalk.radar.hdf5_fields import Hdf5Fields, family_value
from ..crosswalk.radar.hdf5_layers import is_raster, layer_of, projected_grid
from ..crosswalk.radar.product import FamilyValue, Layer, Quantity, RadarProduct, Role, Scene
from ..errors import quoted
from ..geo.crs import WGS84
from ..geo.geometry import XY
from ..io.hdf5.probe import Probe
from ..io.hdf5.tree import Tree
from ..model import Date
from .interfaces import RadarReader

_RADAR = "/science/radarMetaData"
_GRIDS = "/science/grids"
_MAIN_LAYER = "unwrappedPhase"
_NO_DATA = {
    _MAIN_LAYER: 0,
    "coherence": 0,
    "unfilteredCoherence": 0,
    "amplitude": 0,
    "connectedComponents": -1,
}
_QUANTITIES: dict[str, Quantity] = {"amplitude": "amplitude", "connectedComponents": "plain"}
_GRANULE = re.compile(
    r"(?P<unit>S1[A-D])_(?P<mode>\w\w)_SLC__1S[SD](?P<sent>[HV])_"
    r"(?P<start>\d{8}T\d{6})_(?P<end>\d{8}T\d{6})_(?P<orbit>\d{6})_\w{6}_\w{4}"
)
_FILE_NAME = re.compile(r"S1-GUNW-(?P<direction>[AD])-R-(?P<track>\d{3})-tops-(?P<days>\d{8}_\d{8})-")
_ATTRIBUTES = {
    "version": "Version of the product's layout",
    "source": "Origin of the data",
    "mean_perpendicular_baseline": "Mean perpendicular baseline, in metres",
    "mean_parallel_baseline": "Mean parallel baseline, in metres",
    "mean_incidence_angle": "Mean incidence angle, in degrees",
    "mean_azimuth_angle": "Mean azimuth angle, in degrees",
}
_SETTINGS = {
    "DEM": "Elevation model",
    "unwrapMethod": "Method of phase unwrapping",
    "inputSLC/reference/orbitType": "Kind of orbit of the reference scene",
    "inputSLC/secondary/orbitType": "Kind of orbit of the secondary scene",
}


def recognises(probe: Probe) -> bool:
    return probe.has_attributes(b"product_type") and probe.has(b"science", b"radarMetaData")


def describe(tree: Tree) -> RadarProduct:
    root, radar = Hdf5Fields.of_attributes(tree.root), Hdf5Fields.of_group(tree, _RADAR)
    if (kind := root.text("product_type")) != "UNW GEO IFG":
        message = f"is a product of the kind {kind}, which is read as far as it is like a GUNW"
        tree.log.warning("domain", message, needs_subject=True)
    layers = _layers(tree)
    if all(layer.name != _MAIN_LAYER for layer in layers):
        tree.log.warning("missing-group", f"has no {_MAIN_LAYER}. Download it again", needs_subject=True)
    # The corrections and the geometry have grids that reach beyond the interferogram's.
    grid = next((layer.grid for layer in layers if layer.name in _NO_DATA), None)
    footprint = _outline(tree).footprint("productBoundingBox") or root.footprint("product_geometry_wkt")
    place = None
    if footprint:
        place = footprint[0][0][0]
    elif grid and grid.x is not None and grid.y is not None:
        place = grid.x, grid.y
    reference, secondary = _scene(tree, "Reference scene"), _scene(tree, "Secondary scene")
    reference.start = radar.time("azimuthZeroDopplerStartTime") or reference.start
    reference.end = radar.time("azimuthZeroDopplerEndTime") or reference.end
    reference.frame = root.integer("aria_frame_id")
    _add_pass(tree, reference, secondary, place)
    version = radar.text("ISCEversion")
    return RadarProduct(
        family="ARIA",
        kind="geocoded unwrapped interferogram (GUNW)",
        identity=[
            reference.name,
            secondary.name,
            reference.start,
            reference.frame,
            place and f"{place[0]:.3f} {place[1]:.3f}",
            root.text("version"),
            root.text("source"),
        ],
        scenes=[reference, secondary],
        layers=layers,
        footprint=footprint,
        grid=grid,
        processor="ISCE" if version else None,
        version=version,
        institution=root.text("institution"),
        facts=_facts(root, radar),
        main_layer=next((layer.name for layer in layers if layer.name == _MAIN_LAYER), None),
        reference_date=Date(reference.start[:10]) if reference.start else None,
        sign="positive towards the sensor",
    )


def _outline(tree: Tree) -> Hdf5Fields:
    """The footprint is stored as a row of single characters for each polygon."""
    stored = tree.value("/productBoundingBox")
    if isinstance(stored, list):
        # A blank is read as an empty text, like the padding.
        text = "".join(str(character) or " " for character in stored)
        parts = re.findall(r"[A-Za-z][^(]*\([-+\deE\s.,()]*\)", text)
        stored = f"GEOMETRYCOLLECTION ({', '.join(parts)})" if len(parts) > 1 else text.strip()
    return Hdf5Fields(lambda _: stored, place="/", log=tree.log)


def _layers(tree: Tree) -> list[Layer]:
    """The interferogram's come first. A correction that was not computed is a text, and so no layer."""
    layers = []
    for item in filter(is_raster, tree.below(_GRIDS)):
        grid = projected_grid(tree, item, "longitude", "latitude")
        grid = grid or projected_grid(tree, item, "longitudeMeta", "latitudeMeta")
        name = item.path.removeprefix(f"{_GRIDS}/").removeprefix("data/")
        layer = layer_of(item, name, grid and replace(grid, epsg=WGS84))
        layer.quantity = (
            "signed" if name.startswith("corrections/") else _QUANTITIES.get(name, layer.quantity)
        )
        if name in _NO_DATA and not layer.no_data:
            layer.no_data = [float(_NO_DATA[name])]
        layers.append(layer)
    return sorted(layers, key=lambda layer: (layer.name != _MAIN_LAYER, layer.name not in _NO_DATA))


def _scene(tree: Tree, role: Role) -> Scene:
    """From the names of its granules, which are all that the file says of the secondary scene."""
    radar = Hdf5Fields.of_group(tree, _RADAR)
    field = f"inputSLC/{role.split()[0].lower()}/L1InputGranules"
    wavelength = radar.number("wavelength")
    scene = Scene(
        role=role,
        sensor="C-SAR",
        look_direction="right",
        wavelength=wavelength and float(f"{wavelength:.7g}"),  # It is stored in single precision.
    )
    granules = []
    for name in radar.texts(field):
        found = [match for match in _GRANULE.finditer(name) if _time(match["start"]) and _time(match["end"])]
        if not found:
            message = f"{quoted(name)} is not the name of a Sentinel-1 granule: it is not used"
            tree.log.warning("bad-value", message, f"{_RADAR}/{field}")
        granules += found
    if not granules:
        scene.platform = radar.text("missionID")
        return scene
    granules.sort(key=lambda granule: granule["start"])
    first = granules[0]
    scene.name = ", ".join(dict.fromkeys(granule[0] for granule in granules))
    scene.start, scene.end = _time(first["start"]), _time(granules[-1]["end"])
    scene.platform = sentinel1.platform_name(first["unit"])
    scene.beam_mode, scene.absolute_orbit = first["mode"], int(first["orbit"])
    scene.polarization = f"{first['sent']}{first['sent']}"  # Only the co-polarised channel is processed.
    return scene


def _time(digits: str) -> Date | None:
    time = Date(re.sub(r"(....)(..)(..)T(..)(..)(..)", r"\1-\2-\3T\4:\5:\6Z", digits))
    return time if time.earliest else None


def _add_pass(tree: Tree, reference: Scene, secondary: Scene, place: XY | None) -> None:
    """No field has the track or the direction. The file's name fills in only what the content leaves open."""
    scenes = (reference, secondary)
    tracks = {sentinel1.track_of(scene.platform, scene.absolute_orbit, place) for scene in scenes} - {None}
    track = tracks.pop() if len(tracks) == 1 else None
    direction = sentinel1.direction_of(reference.start.earliest if reference.start else None, place)
    days = "_".join((scene.start or "")[:10].replace("-", "") for scene in scenes)
    named = _FILE_NAME.match(PurePath(tree.log.name).name)
    if named and named["days"] == days:
        named_track = int(named["track"])
        named_direction = "ascending" if named["direction"] == "A" else "descending"
        if track in (None, named_track) and direction in (None, named_direction):
            track, direction = named_track, named_direction
    for scene in scenes:
        scene.track, scene.flight_direction = track, direction


def _facts(root: Hdf5Fields, radar: Hdf5Fields) -> list[FamilyValue]:
    facts = []
    for fields, definitions in ((root, _ATTRIBUTES), (radar, _SETTINGS)):
        for name, definition in definitions.items():
            value = fields.value(name)
            if value is not None and not str(value).startswith("placeholder"):
                facts.append(
                    family_value(name.removeprefix("inputSLC/").replace("/", "_"), definition, value)
                )
    return facts


READER = RadarReader(recognises=recognises, signs="/science/radarMetaData", describe=describe)
