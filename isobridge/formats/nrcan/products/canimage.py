"""CanImage: Landsat 7 orthoimages, cut to map sheets."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ....crosswalk.homes import UNKNOWN, At, Home, Implied, Nil
from ....crosswalk.named import Measured
from ....crosswalk.paths import Path, Step, bilingual
from ....crosswalk.places import IDENTIFICATION, reference_system
from ....discovery.view import View
from ....geo import crs, geometry
from ....model import (
    AbsoluteExternalPositionalAccuracy,
    AcquisitionInformation,
    BoundingBox,
    Code,
    DataQuality,
    Dimension,
    Geometry,
    Georectified,
    GridSpatialRepresentation,
    Identifier,
    ImageDescription,
    ImageryImageDescription,
    Instrument,
    Measure,
    Node,
    NonQuantitativeAttributeAccuracy,
    Platform,
    Point,
    Record,
    Resolution,
    Text,
)
from ..context import Context
from ..engine.table import Group, Keyword, ProductTable, Section
from ..sheet.derived_facts import cover_period, put_box_and_form, sheet_of
from ..sheet.utm import NAD83, nad83_utm, note_derived_zone, utm_system, zone_of
from ..values import code_lists
from ..values.coordinates import Corner, Rings, rings_of
from ..values.plain import Day, Integer, Real, Serial, Word
from ..values.restated import Cover, StandardVersion
from . import canimage_checks, shared_rows

_CORNERS = {"NW": "North-west", "NE": "North-east", "SE": "South-east", "SW": "South-west"}
_METRES_PER_DEGREE = 111_195
_GRID = Path(Step("spatial_representation_info", GridSpatialRepresentation))
_RECTIFIED = Path(Step("spatial_representation_info", Georectified))
_IMAGE = Path(Step("content_info", ImageDescription))


class _CornerHome(Home[Point]):
    def __init__(self, corner: str) -> None:
        self.name = f"{_CORNERS[corner]} corner"
        self.path = _RECTIFIED / Step("corner_points", Point, ("name", self.name))

    def put(self, root: Node, values: Sequence[Point | Nil]) -> None:
        point = Point(pos=Text()) if isinstance(values[0], Nil) else values[0]
        point.name = [Text(self.name)]
        _RECTIFIED.make(root).corner_points.append(point)

    def get(self, root: Node) -> list[Point | Nil]:
        return [point if point.pos or point.coordinates else UNKNOWN for point in self.path.all(root)]

    def describe(self, root: type[Node]) -> str:
        return self.path.describe(root, "pos")


def _system(context: Context) -> int | None:
    code = code_lists.SYSTEMS.code_of(context.value("SYSTEM_COORD") or context.file.value("SYSTEM_COORD"))
    if code == "UTM":
        return nad83_utm(context)
    return NAD83 if code == "GEO" else None


def _system_of(shapes: Sequence[Geometry | Nil]) -> Text | None:
    stated = (crs.epsg_of(shape.srs_name) for shape in shapes if isinstance(shape, Geometry))
    epsg = next(filter(None, stated), None)
    if not epsg:
        return None
    return code_lists.SYSTEMS.label("GEO" if crs.is_geographic(epsg) else "UTM")


def _box_corner(box: BoundingBox, corner: str) -> tuple[float, float]:
    x = box.west if "W" in corner else box.east
    y = box.north if "N" in corner else box.south
    return x, y


def _corner(corner: str) -> Keyword:
    def from_box(record: Record) -> Point | None:
        if not (box := View(record).first_box):
            return None
        x, y = _box_corner(box, corner)
        return geometry.gml_point((f"{x:.7f}", f"{y:.7f}"), NAD83)

    meaning = f"{_CORNERS[corner]} corner"
    return Keyword(
        f"CORNER_{corner}", meaning, Corner(_system), _CornerHome(corner), required=True, elsewhere=from_box
    )


def _size(keyword: str, axis: str) -> Keyword:
    step = Step(
        "axis_dimension_properties",
        Dimension,
        ("dimension_name", axis),
        new=lambda: Dimension(dimension_name=Code(axis)),
    )
    return Keyword(keyword, f"Number of {axis}s", Integer(1, 99_999), At(_GRID / step, "dimension_size"))


def _prepare(record: Record, context: Context) -> None:
    record.content_info = [
        ImageryImageDescription(attribute_description=Text("orthoimage"), content_type=Code("image"))
    ]
    record.spatial_representation_info = [
        Georectified(
            number_of_dimensions=2,
            cell_geometry=Code("area"),
            transformation_parameter_availability=False,
            check_point_availability=False,
        )
    ]
    system = code_lists.SYSTEMS.code_of(context.value("SYSTEM_COORD"))
    if system == "GEO":
        record.reference_system_info = [reference_system(NAD83)]
    elif system == "UTM" and (zone := zone_of(context)):
        note_derived_zone(context, "ZONE_NUMBER")
        record.reference_system_info = [utm_system("NAD83", zone)]
    context.log.info("assumed", "CanImage files state no datum: NAD83 is assumed")


def _complete(record: Record, context: Context) -> dict[str, str | None]:
    box, polygons = _box(record, context), context.groups("POLYGON")
    put_box_and_form(record, box, "grid", "imageDigital")
    canimage_checks.check(context, box)
    sensor = Instrument(
        identifier=Identifier(code=Text("ETM+")), type=bilingual("Optical imager", "Imageur optique")
    )
    satellite = Platform(
        identifier=Identifier(code=Text("Landsat 7")),
        description=bilingual("Satellite", "Satellite"),
        instrument=[sensor],
    )
    record.acquisition_information = [AcquisitionInformation(platform=[satellite])]
    system = {"GEO": bilingual("geographic coordinates", "coordonnées géographiques"), "UTM": Text("UTM")}
    is_mosaic = code_lists.ONE_OR_ZERO.code_of(context.value("MOSAIC")) == "1"
    return {
        "dates": cover_period(record, (polygon.value("ACQUIS_DATE") for polygon in polygons)),
        "system": system.get(code_lists.SYSTEMS.code_of(context.value("SYSTEM_COORD")) or ""),
        "mosaic": bilingual("mosaic", "mosaïque") if is_mosaic else None,
    }


def _box(record: Record, context: Context) -> BoundingBox:
    points = [context.value(f"CORNER_{corner}") for corner in _CORNERS]
    epsg = None if None in points else crs.epsg_of(points[0].srs_name)
    if epsg is None:
        context.log.warning(
            "assumed", "the corners or their SYSTEM_COORD are not given: the box is the sheet's"
        )
        return sheet_of(context).box
    corners = [geometry.floats(geometry.digits_of(point, point.srs_name))[0] for point in points]
    _check_corners(geometry.to_degrees(corners, epsg), epsg, context)
    north_west, north_east = corners[:2]
    width, columns = north_east[0] - north_west[0], context.value("NB_COLUMNS")
    if canimage_checks.check_grid(corners, epsg == NAD83, context) and columns and columns > 0:
        size = Measure(f"{width / columns:.6g}", "deg" if epsg == NAD83 else "m")
        IDENTIFICATION.make(record).spatial_resolution.append(Resolution(distance=size))
    return geometry.box_of([geometry.outline([*corners, corners[0]], epsg)])


def _check_corners(degrees: list[tuple[float, float]], epsg: int, context: Context) -> None:
    sheet = sheet_of(context)
    cell = sheet.box
    shrink = math.cos(math.radians(cell.south))
    allowed = 300.0
    if epsg != NAD83:
        # A rectangle in UTM is turned against the sheet, by more the further it is from the zone's meridian.
        meridian = epsg % 100 * 6 - 183
        turn = math.radians(min(10, max(abs(cell.west - meridian), abs(cell.east - meridian))))
        allowed += turn * _METRES_PER_DEGREE * ((cell.east - cell.west) * shrink + cell.north - cell.south)
    misses = {}
    for corner, (x, y) in zip(_CORNERS, degrees, strict=True):
        east, north = _box_corner(cell, corner)
        if (metres := math.hypot((x - east) * shrink, y - north) * _METRES_PER_DEGREE) > allowed:
            misses[f"CORNER_{corner}"] = metres
    if misses:
        worst = max(misses, key=misses.__getitem__)
        message = (
            f"is {misses[worst] / 1000:.1f} km from that corner of sheet {sheet}, "
            f"and {len(misses)} of the 4 miss. The box follows the corners: check them, "
            "the sheet and the zone"
        )
        context.warn("off-sheet", message, worst)


def _complete_polygon(quality: DataQuality, context: Context) -> None:
    if scene := context.value("ID_SCENE"):
        title = bilingual(f"Landsat 7 orthoimage {scene}", f"Ortho-image Landsat 7 {scene}")
        shared_rows.SOURCE_CITATION.make(quality).title = title
    points = _count_points(quality)
    if context.value("NB_COORD") not in (None, points):
        context.warn("count", f"says {context.value('NB_COORD')}, but there are {points}", "NB_COORD")


def _count_points(quality: DataQuality) -> int:
    return sum(map(len, rings_of(shared_rows.POLYGON_SHAPE.get(quality))))


_MOSAIC = shared_rows.named(
    "Mosaic",
    "Mosaïque",
    "Whether several orthoimages were joined.",
    "Indique si plusieurs ortho-images sont assemblées.",
)
_ICE = shared_rows.named(
    "Ice cover",
    "Couverture de glace",
    "The part of the ground under ice, to the nearest 10 %.",
    "La part du sol sous la glace, à 10 % près.",
)


def _system_of_corners(record: Record) -> Text | None:
    """By the corners that are named as ours, or else by any."""
    named = [point for corner in _CORNERS for point in _CornerHome(corner).path.all(record)]
    return _system_of(named or [point for grid in _RECTIFIED.all(record) for point in grid.corner_points])


_SYSTEM = Implied(
    _system_of_corners,
    "spatialRepresentationInfo/MD_Georectified/cornerPoints/@srsName",
    shared_rows.named(
        "Coordinate system", "Système de coordonnées", "That of the corners.", "Celui des coins."
    ),
)
_PRECISION = Measured(
    shared_rows.PLANIMETRIC,
    bilingual(
        "Of the source orthoimage, at 90 % confidence.", "De l'ortho-image source, à 90 % de confiance."
    ),
    AbsoluteExternalPositionalAccuracy,
)
_POLYGON = Group(
    "POLYGON",
    "tile",
    "NB_POLYGONS",
    (
        Keyword("NO_POLYGON", "Number of the polygon", Serial(6), shared_rows.POLYGON_NUMBER),
        Keyword(
            "ID_SCENE",
            "Landsat track and frame",
            Word(r"\d{6}", "a track and frame such as 023026"),
            At(shared_rows.SOURCE_CITATION / Step("identifier", Identifier), "code"),
        ),
        Keyword(
            "EDITION_VERSIO",
            "Edition of the orthoimage",
            shared_rows.VERSION,
            At(shared_rows.SOURCE_CITATION, "edition"),
        ),
        Keyword("ACQUIS_DATE", "Day of the image", Day(), shared_rows.POLYGON_DATE),
        Keyword("PRECISION", "Horizontal accuracy, in metres", Integer(1, 999, "m"), _PRECISION),
        Keyword(
            "PCT_NTS",
            "Share of the data set, in percent",
            Real(0.001, 100, "%"),
            shared_rows.measured("Share of the data set", "Part du jeu de données"),
        ),
        Keyword(
            "REF_CORNER_NTS",
            "Whether the corners come from this image",
            code_lists.ONE_OR_ZERO,
            shared_rows.measured(
                "Reference for the corners", "Référence des coins", NonQuantitativeAttributeAccuracy
            ),
        ),
        Keyword(
            "NB_COORD",
            "Number of points",
            Integer(4, 99_999),
            Implied(
                _count_points,
                "the number of the polygon's points",
                shared_rows.measured("Stated number of points", "Nombre déclaré de points"),
            ),
        ),
        Keyword(
            "SYSTEM_COORD",
            "System of the coordinates",
            code_lists.SYSTEMS,
            Implied(
                lambda quality: _system_of(shared_rows.POLYGON_SHAPE.get(quality)),
                shared_rows.POLYGON_SHAPE.describe(DataQuality) + "/@srsName",
                shared_rows.measured(
                    "Coordinate system", "Système de coordonnées", NonQuantitativeAttributeAccuracy
                ),
            ),
        ),
        Keyword(
            "COORDINATES", "Outline", Rings(_system, packed=False), shared_rows.POLYGON_SHAPE, lines=99_999
        ),
    ),
    _complete_polygon,
)

TABLE = ProductTable(
    "CanImage",
    (
        Section(
            "TERRITORY_SECTION",
            (
                shared_rows.sheet(),
                shared_rows.name(),
                shared_rows.provinces(code_lists.PROVINCES),
                shared_rows.zone("ZONE_NUMBER"),
                shared_rows.land(),
            ),
        ),
        Section(
            "DATA_SET_SECTION",
            (
                shared_rows.edition(),
                shared_rows.standard("SPEC", "CanImage", StandardVersion()),
                shared_rows.available(),
                Keyword("MOSAIC", "Whether images were joined", code_lists.ONE_OR_ZERO, _MOSAIC),
                Keyword(
                    "SYSTEM_COORD",
                    "System of the corners",
                    code_lists.SYSTEMS,
                    _SYSTEM,
                    required=True,
                    elsewhere=lambda record: code_lists.SYSTEMS.label("GEO") if record.bbox else None,
                ),
                *map(_corner, _CORNERS),
                _size("NB_LINES", "row"),
                _size("NB_COLUMNS", "column"),
                Keyword(
                    "PCT_CLOUDS",
                    "Cloud cover, in percent",
                    Cover(),
                    At(_IMAGE, "cloud_cover_percentage"),
                ),
                Keyword(
                    "PCT_ICE",
                    "Ice cover, in percent",
                    Cover("%"),
                    _ICE,
                ),
                shared_rows.comment(8),
            ),
        ),
        Section(
            "POLYGON_SECTION", (shared_rows.count("NB_POLYGONS", "polygons", "polygones", "tile"),), _POLYGON
        ),
    ),
    identity=lambda context: [context.value("SYSTEM_COORD"), context.value("MOSAIC")],
    prepare=_prepare,
    complete=_complete,
)
