"""NISAR's products: images (RSLC, GSLC, GCOV), interferograms (RIFG, RUNW, GUNW) and offsets (GOFF)."""

from __future__ import annotations

import re

from ..crosswalk.radar.hdf5_fields import Hdf5Fields, family_value, family_values_in
from ..crosswalk.radar.hdf5_layers import is_raster, layer_of, projected_grid
from ..crosswalk.radar.product import FamilyValue, Layer, RadarProduct, Role, Scene
from ..errors import listed
from ..io.hdf5.probe import Probe
from ..io.hdf5.tree import Tree
from .interfaces import RadarReader

_KINDS = {
    "GUNW": "geocoded unwrapped interferogram (GUNW)",
    "RUNW": "unwrapped interferogram in radar geometry (RUNW)",
    "RIFG": "wrapped interferogram in radar geometry (RIFG)",
    "RSLC": "single-look complex image (RSLC)",
    "SLC": "single-look complex image (RSLC)",
    "GSLC": "geocoded single-look complex image (GSLC)",
    "GCOV": "geocoded polarimetric covariance (GCOV)",
    "GOFF": "geocoded pixel offsets (GOFF)",
}
_PAIRS = ("GUNW", "RUNW", "RIFG", "GOFF")
_POLARISATIONS = ("HH", "HV", "VH", "VV", "RH", "RV", "LH", "LV")
_COVARIANCE_TERM = re.compile(r"([HVRL][HV])([HVRL][HV])")
_MAIN_LAYERS = ("unwrappedPhase", "wrappedInterferogram", "slantRangeOffset", r"([HVRL][HV])\1?")
"""Patterns for the last part of a layer's name. The first that any layer matches holds."""
_FREQUENCIES = ("frequencyA", "frequencyB")
_SPEED_OF_LIGHT = 299_792_458
_TAKEN = ("boundingPolygon", "granuleId", "trackNumber", "frameNumber", "instrumentName", "platformName")
"""Fields that have a home in the record, and so are not repeated as named values."""


class _Radar:
    """What a file holds of one of the two radars, `LSAR` or `SSAR`."""

    def __init__(self, tree: Tree, name: str) -> None:
        self.tree, self.name, self.path = tree, name, f"/science/{name}"
        self.identification = Hdf5Fields.of_group(tree, f"{self.path}/identification")
        stated_kind = self.identification.text("productType")
        groups = [kind for kind in (stated_kind, *_KINDS) if f"{self.path}/{kind}" in tree.items]
        self.kind = stated_kind or next(iter(groups), None)
        self.top = f"{self.path}/{groups[0] if groups else self.kind}"
        self.folder = f"{self.top}/grids" if f"{self.top}/grids" in tree.items else f"{self.top}/swaths"
        self.layers = _layers(tree, self.folder)
        found = {frequency: self._wavelength(frequency) for frequency in _FREQUENCIES}
        self.wavelengths = {frequency: metres for frequency, metres in found.items() if metres}

    def listed_polarisations(self, frequency: str) -> list[str]:
        return Hdf5Fields.of_group(self.tree, f"{self.folder}/{frequency}").texts("listOfPolarizations")

    def _wavelength(self, frequency: str) -> float | None:
        groups = [f"{self.folder}/{frequency}"]
        # The source may have had a frequency that the product leaves out.
        if groups[0] in self.tree.items:
            groups.append(f"{self.top}/metadata/sourceData/swaths/{frequency}")
        for group in groups:
            signal = Hdf5Fields.of_group(self.tree, group)
            hertz = signal.number("centerFrequency", "processedCenterFrequency", "acquiredCenterFrequency")
            if hertz and hertz > 0:
                return _SPEED_OF_LIGHT / hertz
        return None


def recognises(probe: Probe) -> bool:
    return probe.has(b"science", b"LSAR") or probe.has(b"science", b"SSAR")


def describe(tree: Tree) -> RadarProduct:
    names = [name for name in ("LSAR", "SSAR") if f"/science/{name}" in tree.items]
    radars = [_Radar(tree, name) for name in names or ["SSAR"]]
    first, identification = radars[0], radars[0].identification
    for kind in dict.fromkeys(radar.kind for radar in radars if radar.kind not in _KINDS):
        message = f"is a NISAR product of the kind {kind or 'unknown'}, which is read only in part"
        tree.log.warning("domain", f"{message}: layers and facts may be missing", needs_subject=True)
    scenes = [scene for radar in radars for scene in _scenes(radar, is_first=radar is first)]
    granule = identification.text("granuleId")
    identity: list[object] = [granule] if granule else _identity_without_granule(first, scenes)
    if len(radars) > 1:
        for radar in radars:
            for layer in radar.layers:
                layer.name = f"{radar.name}/{layer.name}"
    layers = [layer for radar in radars for layer in radar.layers]
    main = _main_layer(layers)
    grids = [layer.grid for layer in (main, *layers) if layer and layer.grid and layer.grid.epsg]
    polygons = [polygon for radar in radars for polygon in radar.identification.footprint("boundingPolygon")]
    software = Hdf5Fields.of_group(tree, f"{first.top}/metadata/processingInformation/algorithms")
    version = software.text("softwareVersion", "ISCEVersion")
    facts = family_values_in(tree, f"{first.path}/identification", _TAKEN)
    return RadarProduct(
        family="NISAR",
        kind=_KINDS.get(first.kind or "", f"{first.kind or 'radar'} product"),
        name=granule,
        identity=identity,
        scenes=scenes,
        layers=layers,
        footprint=[polygon for index, polygon in enumerate(polygons) if polygon not in polygons[:index]],
        grid=next(iter(grids), None),
        processor="ISCE3" if version else None,
        version=version,
        institution=Hdf5Fields.of_attributes(tree.root).text("institution")
        or identification.text("processingCenter"),
        produced=identification.time("processingDateTime"),
        facts=[fact for fact in facts if not _is_placeholder(fact)] + _wavelength_facts(radars),
        main_layer=main.name if main else None,
    )


def _scenes(radar: _Radar, *, is_first: bool) -> list[Scene]:
    """Orbits, tracks and frames are counted from 1, so 0 is a placeholder."""
    identification = radar.identification
    is_pair = radar.kind in _PAIRS or bool(identification.text("referenceZeroDopplerStartTime"))
    roles: dict[str, Role] = (
        {"reference": "Reference scene", "secondary": "Secondary scene"} if is_pair else {"": "Scene"}
    )
    direction = identification.choice(("ascending", "descending"), "orbitPassDirection")
    look = identification.choice(("left", "right"), "lookDirection")
    polarisations = _polarisations(radar)
    return [
        Scene(
            role=role,
            key="" if is_first else f"{role} of {radar.name}",
            start=identification.time(_prefixed(prefix, "zeroDopplerStartTime")),
            end=identification.time(_prefixed(prefix, "zeroDopplerEndTime")),
            platform=_platform(radar),
            sensor=identification.text("instrumentName"),
            absolute_orbit=_orbit(identification, prefix) or None,
            track=identification.integer("trackNumber") or None,
            frame=identification.integer("frameNumber") or None,
            flight_direction=direction,
            look_direction=look,
            polarization="+".join(polarisations) or None,
            wavelength=next(iter(radar.wavelengths.values()), None),
        )
        for prefix, role in roles.items()
    ]


def _platform(radar: _Radar) -> str | None:
    """Simulated products have a number for their mission, which names nothing."""
    names = [radar.identification.text(field) for field in ("platformName", "missionId")]
    if name := next((name for name in names if name and not name.isdigit()), None):
        return name
    return Hdf5Fields.of_attributes(radar.tree.root).text("mission_name")


def _polarisations(radar: _Radar) -> list[str]:
    """Those that the layers of any frequency have. The lists count only where no layer has one."""
    named = dict.fromkeys(
        name for frequency in _FREQUENCIES for name in radar.listed_polarisations(frequency)
    )
    held = dict.fromkeys(name for layer in radar.layers for name in _polarisations_in(layer.name))
    if not held:
        return [*named]
    if absent := [name for name in named if name not in held]:
        message = f"lists {listed(absent)} without a layer, so the record has only {listed([*held])}"
        radar.tree.log.info("not-carried", message, radar.folder, needs_subject=True)
    return [name for name in named | held if name in held]


def _polarisations_in(layer_name: str) -> list[str]:
    """One, or the two of a covariance term such as `HHHV`."""
    for step in layer_name.split("/"):
        if step in _POLARISATIONS:
            return [step]
        if term := _COVARIANCE_TERM.fullmatch(step):
            return [*dict.fromkeys(term.groups())]
    return []


def _identity_without_granule(radar: _Radar, scenes: list[Scene]) -> list[object]:
    """Published identifiers are made of just these values, placeholders too, so none may change."""
    radar.tree.log.warning(
        "missing-fact",
        "gives no granuleId, so another product of this kind from the same acquisition may get the same"
        " identifier. Give each a new_identifier with --values",
        needs_subject=True,
    )
    fields = radar.identification
    frequency = "frequencyA" if f"{radar.folder}/frequencyA" in radar.tree.items else "frequencyB"
    polarisations = radar.listed_polarisations(frequency) or [
        layer.polarisation
        for layer in radar.layers
        if layer.polarisation and layer.polarisation in layer.name.split("/")
    ]
    times = [time for scene in scenes if not scene.key for time in (scene.start, scene.end)]
    track = 0 if fields.value("trackNumber") in (0, "0") else scenes[0].track
    frame = 0 if fields.value("frameNumber") in (0, "0") else scenes[0].frame
    platform = fields.text("platformName", "missionId")
    return [radar.path, radar.kind, platform, track, frame, *times, *polarisations]


def _is_placeholder(fact: FamilyValue) -> bool:
    is_orbit = fact.name.lower().endswith("absoluteorbitnumber")
    return str(fact.value).lower() == "undefined" or (is_orbit and fact.value in (0, "0"))


def _wavelength_facts(radars: list[_Radar]) -> list[FamilyValue]:
    """A scene has one wavelength, so a product that has more names them all."""
    facts = [
        family_value(f"{radar.name}/{frequency}/wavelength", "Centre wavelength, in metres", metres)
        for radar in radars
        for frequency, metres in radar.wavelengths.items()
    ]
    return facts if len(facts) > 1 else []


def _layers(tree: Tree, folder: str) -> list[Layer]:
    layers = []
    for item in filter(is_raster, tree.below(folder)):
        if not item.name.startswith("validSamples"):
            name = item.path.removeprefix(f"{folder}/")
            layer = layer_of(item, name, projected_grid(tree, item, "xCoordinates", "yCoordinates"))
            if len(polarisations := _polarisations_in(name)) == 1:
                layer.polarisation = polarisations[0]
            if item.name in _POLARISATIONS:
                layer.quantity = "amplitude"
            layers.append(layer)
    return layers


def _main_layer(layers: list[Layer]) -> Layer | None:
    for pattern in _MAIN_LAYERS:
        for layer in layers:
            if re.fullmatch(pattern, layer.name.rpartition("/")[2]):
                return layer
    return None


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
