"""The one mapping from a radar product to a record."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from msgspec.structs import asdict

from ...errors import Log, listed, listed_briefly
from ...geo import crs, geometry
from ...model import (
    AcquisitionInformation,
    BoundingPolygon,
    Code,
    Date,
    Dimension,
    Extent,
    Georectified,
    GridSpatialRepresentation,
    Identifier,
    ImageryBand,
    ImageryCoverageDescription,
    ImageryProcessStep,
    ImagerySource,
    Instrument,
    Keywords,
    Measure,
    MemberName,
    Number,
    Platform,
    Processing,
    Record,
    Resolution,
    Text,
    TypeName,
)
from ...model.binding import add_stand_in
from ...model.values import unit_token
from ..named import named_value, unit_definition
from ..places import (
    CITATION,
    EXTENT,
    IDENTIFICATION,
    LINEAGE,
    QUALITY,
    box_element,
    cited,
    dated,
    period_element,
    reference_system,
)
from ..skeleton import new_record, span
from . import homes
from .ground import Polygons, box_and_outline
from .product import FamilyValue, Grid, Layer, RadarProduct, Scene, Statistics

_POLARISATIONS = {"H": "horizontal", "V": "vertical", "L": "leftCircular", "R": "rightCircular"}


def to_record(product: RadarProduct, statistics: Mapping[str, Statistics] | None, log: Log) -> Record:
    """The record of a product, without wording. `statistics` are computed ones, by layer."""
    record = new_record(product.family, product.identity)
    IDENTIFICATION.make(record).spatial_representation_type = [Code("grid")]
    CITATION.make(record).presentation_form = [Code("imageDigital")]
    for home, text in ((homes.NAME, product.name), (homes.INSTITUTION, product.institution)):
        if text:
            home.put(record, [Text(text)])
    _add_place(record, product, log)
    _add_times(record, product, log)
    _add_acquisition(record, product)
    _add_lineage(record, product)
    if facts := [*product.facts, *_motion_facts(product)]:
        values = [named_value(fact.name, Text(fact.definition), [fact.value]) for fact in facts]
        add_coverage(record, homes.PRODUCT_COVERAGE).range_element_description = values
    for scene in product.scenes:
        _add_scene(record, scene)
    for layer in product.layers:
        if statistics and layer.name in statistics:
            layer.statistics = statistics[layer.name]
        _add_layer(record, layer)
    return record


def add_coverage(record: Record, name: str) -> ImageryCoverageDescription:
    """Adds an empty description of a layer or a scene to the record, and returns it."""
    coverage = ImageryCoverageDescription(
        attribute_description=Text(name), content_type=Code("physicalMeasurement")
    )
    record.content_info.append(coverage)
    return coverage


def _motion_facts(product: RadarProduct) -> list[FamilyValue]:
    """What motion is measured against, and from how much. A family's value of the same name wins."""
    used_pairs = sum(pair.is_used for pair in product.pairs)
    facts: list[tuple[str, str, object]] = [
        ("sign_convention", "Which way a positive value points", product.sign),
        ("reference_date", "Date that motion is measured from", product.reference_date),
        ("number_of_dates", "Number of acquisition dates", len(product.dates) or None),
        ("number_of_pairs", "Number of interferograms in the stack", len(product.pairs) or None),
    ]
    if used_pairs < len(product.pairs):
        facts.append(("number_of_pairs_used", "Number of interferograms that are not dropped", used_pairs))
    if point := product.reference_point:
        whose = "of the point that motion is measured against"
        for axis, index in (("row", point.row), ("column", point.column)):
            position = int(index) if index == int(index) else float(index)
            facts.append((f"reference_point_{axis}", f"{axis.title()} {whose}, counted from 0", position))
        for axis, degrees in zip(("longitude", "latitude"), point.place or (), strict=False):
            definition = f"{axis.title()} {whose}, in degrees"
            facts.append((f"reference_point_{axis}", definition, round(float(degrees), 7)))
    taken = {fact.name for fact in product.facts}
    return [
        FamilyValue(name, definition, value if isinstance(value, Date) else _leaf(value, None))
        for name, definition, value in facts
        if value is not None and name not in taken
    ]


def _add_place(record: Record, product: RadarProduct, log: Log) -> None:
    box, polygons = box_and_outline(product, log)
    if box:
        extent = EXTENT.make(record)
        extent.geographic_element = [box_element(box)]
        if polygons:
            extent.geographic_element.append(_outline_element(polygons))
    grids = [product.grid, *(layer.grid for layer in product.layers)]
    codes = list(dict.fromkeys(grid.epsg for grid in grids if grid and grid.epsg))
    if box and not codes:
        codes = [crs.WGS84]
    record.reference_system_info = [reference_system(code) for code in codes]
    if product.grid and product.grid.dx and product.grid.epsg:
        size = Measure(abs(product.grid.dx), crs.axes_of(product.grid.epsg).unit)
        IDENTIFICATION.make(record).spatial_resolution = [Resolution(distance=size)]


def _outline_element(polygons: Polygons) -> BoundingPolygon:
    outline = BoundingPolygon()
    for polygon in polygons:
        rings = [[(f"{x:.10g}", f"{y:.10g}") for x, y in ring] for ring in polygon]
        outline.polygon.append(geometry.gml_polygon(rings, crs.WGS84))
    return outline


def _add_times(record: Record, product: RadarProduct, log: Log) -> None:
    times = [*product.common("start"), *product.common("end")]
    if period := span(times):
        EXTENT.make(record).temporal_element = [period_element(*period)]
    else:
        log.warning(
            "missing-fact", "gives no time of acquisition, so the record has no period", needs_subject=True
        )
    if product.produced:
        (CITATION / dated("creation")).make(record).date = product.produced
    if latest := span(filter(None, [*times, product.produced])):
        record.date_stamp = Date(latest[1][:10])


def _add_acquisition(record: Record, product: RadarProduct) -> None:
    sensors = {
        name: Instrument(
            id=f"instrument-{number}",
            identifier=Identifier(code=Text(name)),
            type=Text("synthetic aperture radar"),
        )
        for number, name in enumerate(product.common("sensor"), 1)
    }
    platforms = []
    for number, name in enumerate(product.common("platform"), 1):
        platform = Platform(
            id=f"platform-{number}", identifier=Identifier(code=Text(name)), description=Text(name)
        )
        for sensor in dict.fromkeys(scene.sensor for scene in product.scenes if scene.platform == name):
            if sensor:
                add_stand_in(platform, "instrument", {"xlink:href": f"#{sensors[sensor].id}"})
                if not sensors[sensor].extras:
                    add_stand_in(sensors[sensor], "mounted_on", {"xlink:href": f"#{platform.id}"})
        platforms.append(platform)
    if sensors or platforms:
        record.acquisition_information = [
            AcquisitionInformation(instrument=[*sensors.values()], platform=platforms)
        ]
        names = [Text(name) for name in dict.fromkeys([*product.common("platform"), *sensors])]
        IDENTIFICATION.make(record).descriptive_keywords.append(Keywords(keyword=names, type=Code("theme")))


def _add_lineage(record: Record, product: RadarProduct) -> None:
    if product.processor or product.version:
        name = Text(product.processor) if product.processor else Text(nil_reason="unknown")
        software = cited(name)
        software.edition = Text(product.version) if product.version else None
        step = ImageryProcessStep(
            description=Text(f"Processing of the {product.kind}"),
            processing_information=Processing(identifier=Identifier(code=name), software_reference=software),
        )
        (QUALITY / LINEAGE).make(record).process_step.append(step)
        environment = " ".join(filter(None, (product.processor, product.version)))
        IDENTIFICATION.make(record).environment_description = Text(environment)


def _add_scene(record: Record, scene: Scene) -> None:
    source = ImagerySource(description=Text(scene.role))
    if scene.name:
        source.source_citation = cited(Text(scene.name))
    if scene.start or scene.end:
        source.source_extent = [Extent(temporal_element=[period_element(scene.start, scene.end)])]
    if scene.level:
        source.processed_level = Identifier(code=Text(scene.level))
    (QUALITY / LINEAGE).make(record).source.append(source)
    coverage = add_coverage(record, scene.key or scene.role)
    for field, definition in homes.SCENE_VALUES.items():
        if (value := getattr(scene, field)) is not None:
            leaf = _leaf(value, "m" if field == "wavelength" else None)
            coverage.range_element_description.append(named_value(field, Text(definition), [leaf]))


def _add_layer(record: Record, layer: Layer) -> None:
    coverage = add_coverage(record, layer.name)
    if layer.dtype or layer.statistics:
        coverage.dimension = [_band(layer)]
        _add_statistics(record, layer)
    if layer.shape and len(layer.shape) > 2:
        coverage.range_element_description = [
            named_value("shape", Text("Size of each axis of the stack"), [*layer.shape])
        ]
    if layer.grid:
        record.spatial_representation_info.append(_grid_element(layer.name, layer.grid))


def _band(layer: Layer) -> ImageryBand:
    band = ImageryBand(descriptor=Text(layer.meaning or layer.name))
    if layer.dtype:
        band.sequence_identifier = MemberName(
            a_name=Text(layer.name), attribute_type=TypeName(a_name=Text(layer.dtype))
        )
        bits = "".join(filter(str.isdigit, layer.dtype))
        band.bits_per_value = int(bits or 0) or None
    band.units = unit_definition(layer.unit) if layer.unit else None
    if layer.polarisation and len(layer.polarisation) == 2:
        sent, received = (_POLARISATIONS.get(letter) for letter in layer.polarisation.upper())
        band.transmitted_polarisation = Code(sent) if sent else None
        band.detected_polarisation = Code(received) if received else None
    return band


def _add_statistics(record: Record, layer: Layer) -> None:
    """Without statistics, the band still has the least and greatest value that the product states."""
    if layer.statistics:
        figures = asdict(layer.statistics)
    else:
        figures = {field: value for field, (_, value) in layer.stated.items() if field not in homes.MEASURES}
    units = {"mean": layer.unit, "standard_deviation": layer.unit, "percent_valid": "%"}
    for field, value in figures.items():
        if value is not None:
            homes.statistic(layer.name, field).put(record, [_leaf(value, units.get(field))])


def _grid_element(name: str, grid: Grid) -> GridSpatialRepresentation:
    axes = [
        Dimension(
            dimension_name=Code(axis),
            dimension_size=size,
            resolution=None if step is None else Measure(step, crs.axes_of(grid.epsg).unit),
        )
        for axis, size, step in (("row", grid.rows, grid.dy), ("column", grid.columns, grid.dx))
    ]
    shared: dict[str, Any] = {
        "number_of_dimensions": 2,
        "axis_dimension_properties": axes,
        "cell_geometry": Code("area"),
    }
    if grid.x is None or grid.y is None:
        # Only a rectified grid has an element for its layer's name.
        return GridSpatialRepresentation(uuid=name, transformation_parameter_availability=False, **shared)
    corners = [geometry.gml_point((repr(grid.x), repr(grid.y)), grid.epsg)]
    corners[0].name = [Text(homes.FIRST_CORNER)]
    if edges := grid.edges:
        corners.append(geometry.gml_point((f"{edges[1]:.12g}", f"{edges[3]:.12g}"), grid.epsg))
        corners[1].name = [Text("Outer corner of the last pixel")]
    return Georectified(
        transformation_parameter_availability=True,
        check_point_availability=False,
        corner_points=corners,
        point_in_pixel=Code("lowerLeft" if (grid.dy or 0) > 0 else "upperLeft"),
        transformation_dimension_description=Text(name),
        **shared,
    )


def _leaf(value: Any, unit: str | None) -> Any:
    if isinstance(value, float):
        return Measure(str(value), unit_token(unit)) if unit else Number(str(value))
    return Text(value) if isinstance(value, str) else value


def template_fields(product: RadarProduct) -> dict[str, str | None]:
    """The values of the template fields that only radar products have."""
    platforms = product.common("platform")
    # Sentinel-1A says all that Sentinel-1 does.
    named = [name for name in platforms if not any(other[:-1] == name for other in map(str, platforms))]
    names = [*named, *product.common("sensor")]
    layers = list(dict.fromkeys(_short_name(layer) for layer in product.layers))
    period = span([*product.common("start"), *product.common("end")])
    days = dict.fromkeys(date[:10] for date in period or ())
    return {
        "dates": " to ".join(days),
        "kind": product.kind,
        "mission": " ".join(dict.fromkeys(names)),
        "direction": listed(product.common("flight_direction")),
        "polarisation": listed(product.common("polarization")),
        "layers": listed_briefly(layers, 8),
        "processor": " ".join(filter(None, (product.processor, product.version))),
        "institution": product.institution,
    }


def _short_name(layer: Layer) -> str:
    return layer.meaning if layer.meaning and len(layer.meaning) <= 24 else layer.name.rpartition("/")[2]
