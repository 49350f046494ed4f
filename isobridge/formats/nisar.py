"""NISAR's GUNW, RUNW, RIFG and RSLC products."""

from __future__ import annotations

from ..crosswalk.radar.hdf5_fields import Hdf5Fields, family_values_in
from ..crosswalk.radar.hdf5_layers import is_raster, layer_of, projected_grid
from ..crosswalk.radar.product import Grid, Layer, RadarProduct, Role, Scene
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
_TAKEN = ("boundingPolygon", "granuleId", "trackNumber", "frameNumber", "instrumentName", "platformName")
"""Fields that have a home in the record, and so are not repeated as named values."""


def recognises(probe: Probe) -> bool:
    return probe.has(b"science", b"LSAR") or probe.has(b"science", b"SSAR")


def describe(tree: Tree) -> RadarProduct:
    band = "/science/LSAR" if "/science/LSAR" in tree.items else "/science/SSAR"
    identification = Hdf5Fields.of_group(tree, f"{band}/identification")
    stated_kind = identification.text("productType")
    groups = [name for name in (stated_kind, *_KINDS) if f"{band}/{name}" in tree.items]
    kind = stated_kind or next(iter(groups), None)
    top = f"{band}/{groups[0] if groups else kind}"
    if kind not in _KINDS:
        tree.log.warning(
            "domain",
            f"is a NISAR product of the kind {kind or 'unknown'}, and is read as far as it can be",
            needs_subject=True,
        )
    folder = f"{top}/grids" if f"{top}/grids" in tree.items else f"{top}/swaths"
    layers = _layers(tree, folder)
    frequency_group = f"{folder}/frequencyA"
    if frequency_group not in tree.items:
        frequency_group = f"{folder}/frequencyB"
    signal = Hdf5Fields.of_group(tree, frequency_group)
    frequency = signal.number("centerFrequency", "processedCenterFrequency", "acquiredCenterFrequency")
    polarisations = signal.texts("listOfPolarizations") or [
        layer.polarisation for layer in layers if layer.polarisation
    ]
    is_pair = kind in ("GUNW", "RUNW", "RIFG") or bool(identification.text("referenceZeroDopplerStartTime"))
    roles: dict[str, Role] = (
        {"reference": "Reference scene", "secondary": "Secondary scene"} if is_pair else {"": "Scene"}
    )
    direction = identification.choice(("ascending", "descending"), "orbitPassDirection")
    look = identification.choice(("left", "right"), "lookDirection")
    scenes = [
        Scene(
            role=role,
            start=identification.time(_prefixed(prefix, "zeroDopplerStartTime")),
            end=identification.time(_prefixed(prefix, "zeroDopplerEndTime")),
            platform=identification.text("platformName", "missionId"),
            sensor=identification.text("instrumentName"),
            absolute_orbit=_orbit(identification, prefix),
            track=identification.integer("trackNumber"),
            frame=identification.integer("frameNumber"),
            flight_direction=direction,
            look_direction=look,
            polarization="+".join(dict.fromkeys(polarisations)) or None,
            wavelength=_SPEED_OF_LIGHT / frequency if frequency else None,
        )
        for prefix, role in roles.items()
    ]
    software = Hdf5Fields.of_group(tree, f"{top}/metadata/processingInformation/algorithms")
    version = software.text("softwareVersion", "ISCEVersion")
    granule = identification.text("granuleId")
    identity: list[object] = [granule]
    if not granule:
        times = [time for scene in scenes for time in (scene.start, scene.end)]
        identity = [band, kind, scenes[0].platform, scenes[0].track, scenes[0].frame, *times, *polarisations]
    return RadarProduct(
        family="NISAR",
        kind=_KINDS.get(kind or "", f"{kind or 'radar'} product"),
        name=granule,
        identity=identity,
        scenes=scenes,
        layers=layers,
        footprint=identification.footprint("boundingPolygon"),
        grid=_main_grid(layers),
        processor="ISCE3" if version else None,
        version=version,
        institution=Hdf5Fields.of_attributes(tree.root).text("institution")
        or identification.text("processingCenter"),
        produced=identification.time("processingDateTime"),
        facts=family_values_in(tree, f"{band}/identification", _TAKEN),
    )


def _layers(tree: Tree, folder: str) -> list[Layer]:
    layers = []
    for item in filter(is_raster, tree.below(folder)):
        if not item.name.startswith("validSamples"):
            name = item.path.removeprefix(f"{folder}/")
            layer = layer_of(item, name, projected_grid(tree, item, "xCoordinates", "yCoordinates"))
            layer.polarisation = next((step for step in name.split("/") if step in _POLARISATIONS), None)
            layers.append(layer)
    return layers


def _main_grid(layers: list[Layer]) -> Grid | None:
    """Of the layers that are on the ground, the unwrapped phase's, or else the first one's."""
    placed = [layer for layer in layers if layer.grid and layer.grid.epsg]
    candidates = [layer for layer in placed if layer.quantity == "unwrapped"] or placed
    return candidates[0].grid if candidates else None


def _orbit(identification: Hdf5Fields, prefix: str) -> int | None:
    names = [_prefixed(prefix, "absoluteOrbitNumber")]
    if prefix == "reference":
        # Before specification 1.4.0 a pair has one orbit, the reference scene's.
        names.append("absoluteOrbitNumber")
    return identification.integer(*names)


def _prefixed(prefix: str, name: str) -> str:
    """A field's name for one scene of a pair, as in `referenceZeroDopplerStartTime`."""
    return prefix + name[0].upper() + name[1:] if prefix else name


READER = RadarReader(recognises=recognises, signs="/science/LSAR or /science/SSAR", describe=describe)
