"""NISAR's GUNW, RUNW, RIFG and RSLC products."""

from __future__ import annotations

from ..crosswalk.radar.hdf5_fields import Hdf5Fields, family_values_in
from ..crosswalk.radar.hdf5_layers import is_raster, layer_of, projected_grid
from ..crosswalk.radar.product import RadarProduct, Role, Scene
from ..io.hdf5.probe import Probe
from ..io.hdf5.tree import Tree
from .interfaces import RadarReader

_KINDS = {
    "GUNW": "geocoded unwrapped interferogram (GUNW)",
    "RUNW": "unwrapped interferogram in radar geometry (RUNW)",
    "RIFG": "wrapped interferogram in radar geometry (RIFG)",
    "RSLC": "single-look complex image (RSLC)",
    "SLC": "single-look complex image (RSLC)",
}
_POLARISATIONS = ("HH", "HV", "VH", "VV", "RH", "RV", "LH", "LV")
_SPEED_OF_LIGHT = 299_792_458


def recognises(probe: Probe) -> bool:
    return probe.has(b"science", b"LSAR") or probe.has(b"science", b"SSAR")


def describe(tree: Tree) -> RadarProduct:
    band = "/science/LSAR" if "/science/LSAR" in tree.items else "/science/SSAR"
    own = Hdf5Fields.of_group(tree, f"{band}/identification")
    groups = [name for name in (own.text("productType"), *_KINDS) if f"{band}/{name}" in tree.items]
    kind = own.text("productType") or next(iter(groups), None)
    top = f"{band}/{groups[0] if groups else kind}"
    if kind not in _KINDS:
        tree.log.warning(
            "domain",
            f"is a NISAR product of the kind {kind or 'unknown'}, and is read as far as it can be",
            needs_subject=True,
        )
    folder = f"{top}/grids" if f"{top}/grids" in tree.items else f"{top}/swaths"
    layers = []
    for item in filter(is_raster, tree.below(folder)):
        if not item.name.startswith("validSamples"):
            name = item.path.removeprefix(f"{folder}/")
            layers.append(layer_of(item, name, projected_grid(tree, item, "xCoordinates", "yCoordinates")))
            layers[-1].polarisation = next((step for step in name.split("/") if step in _POLARISATIONS), None)
    first = next(
        (name for name in ("frequencyA", "frequencyB") if f"{folder}/{name}" in tree.items), "frequencyA"
    )
    signal = Hdf5Fields.of_group(tree, f"{folder}/{first}")
    frequency = signal.number("centerFrequency", "processedCenterFrequency", "acquiredCenterFrequency")
    polarisations = signal.texts("listOfPolarizations") or [
        layer.polarisation for layer in layers if layer.polarisation
    ]
    is_pair = kind in ("GUNW", "RUNW", "RIFG") or bool(own.text("referenceZeroDopplerStartTime"))
    roles: dict[str, Role] = (
        {"reference": "Reference scene", "secondary": "Secondary scene"} if is_pair else {"": "Scene"}
    )
    direction = own.choice(("ascending", "descending"), "orbitPassDirection")
    look = own.choice(("left", "right"), "lookDirection")
    scenes = [
        Scene(
            role=role,
            start=own.time(_named(prefix, "zeroDopplerStartTime")),
            end=own.time(_named(prefix, "zeroDopplerEndTime")),
            platform=own.text("platformName", "missionId"),
            sensor=own.text("instrumentName"),
            # Before specification 1.4.0 a pair has one orbit, the reference scene's.
            absolute_orbit=own.integer(
                _named(prefix, "absoluteOrbitNumber"), *["absoluteOrbitNumber"] * (prefix == "reference")
            ),
            track=own.integer("trackNumber"),
            frame=own.integer("frameNumber"),
            flight_direction=direction,
            look_direction=look,
            polarization="+".join(dict.fromkeys(polarisations)) or None,
            wavelength=_SPEED_OF_LIGHT / frequency if frequency else None,
        )
        for prefix, role in roles.items()
    ]
    software = Hdf5Fields.of_group(tree, f"{top}/metadata/processingInformation/algorithms")
    version = software.text("softwareVersion", "ISCEVersion")
    placed = [layer for layer in layers if layer.grid and layer.grid.epsg]
    granule = own.text("granuleId")
    times = [time for scene in scenes for time in (scene.start, scene.end)]
    return RadarProduct(
        family="NISAR",
        kind=_KINDS.get(kind or "", f"{kind or 'radar'} product"),
        name=granule,
        identity=[granule]
        if granule
        else [band, kind, scenes[0].platform, scenes[0].track, scenes[0].frame, *times, *polarisations],
        scenes=scenes,
        layers=layers,
        footprint=own.footprint("boundingPolygon"),
        grid=min(placed, key=lambda layer: layer.quantity != "unwrapped").grid if placed else None,
        processor="ISCE3" if version else None,
        version=version,
        institution=Hdf5Fields.of_attributes(tree.root).text("institution") or own.text("processingCenter"),
        produced=own.time("processingDateTime"),
        facts=family_values_in(tree, f"{band}/identification", _TAKEN),
    )


_TAKEN = ("boundingPolygon", "granuleId", "trackNumber", "frameNumber", "instrumentName", "platformName")


def _named(prefix: str, name: str) -> str:
    return prefix + name[0].upper() + name[1:] if prefix else name


READER = RadarReader(recognises=recognises, signs="/science/LSAR or /science/SSAR", describe=describe)
