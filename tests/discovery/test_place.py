import random
import subprocess
import sys

import pytest
import shapely
from lxml import etree
from pyproj import Transformer

import isobridge
from isobridge.discovery.place import place_of, stated_boxes

from support import FOREIGN, name_of, samples, saved

URN = 'srsName="urn:ogc:def:crs:EPSG::4326"'
CRS84 = 'srsName="urn:ogc:def:crs:OGC:1.3:CRS84"'
TRIANGLE, LATITUDE_FIRST = "10 50 11 50 11 51 10 50", "50 10 50 11 51 11 50 10"
SIDES = ("westBoundLongitude", "southBoundLatitude", "eastBoundLongitude", "northBoundLatitude")


def box(*sides, more=""):
    values = dict(zip(SIDES, sides, strict=True))
    numbers = "".join(
        f"<gmd:{side}><gco:Decimal>{values[side]}</gco:Decimal></gmd:{side}>"
        for side in (SIDES[0], SIDES[2], SIDES[1], SIDES[3])
        if values[side] is not None
    )
    return f"<gmd:EX_GeographicBoundingBox>{more}{numbers}</gmd:EX_GeographicBoundingBox>"


def outline(gml, more=""):
    return f"<gmd:EX_BoundingPolygon>{more}<gmd:polygon>{gml}</gmd:polygon></gmd:EX_BoundingPolygon>"


def ring(numbers, attributes=""):
    return f"<gml:LinearRing><gml:posList {attributes}>{numbers}</gml:posList></gml:LinearRing>"


def polygon(numbers, label=CRS84, hole=None):
    inner = f"<gml:interior>{ring(hole)}</gml:interior>" if hole else ""
    return f"<gml:Polygon {label}><gml:exterior>{ring(numbers)}</gml:exterior>{inner}</gml:Polygon>"


@pytest.fixture
def place(tmp_path):
    def place(*areas, more="", head=""):
        elements = "".join(f"<gmd:geographicElement>{area}</gmd:geographicElement>" for area in areas)
        record = f"""<gmd:MD_Metadata xmlns:gmd="http://www.isotc211.org/2005/gmd"
            xmlns:gco="http://www.isotc211.org/2005/gco" xmlns:gml="http://www.opengis.net/gml/3.2"
            xmlns:xlink="http://www.w3.org/1999/xlink">{head}
            <gmd:identificationInfo><gmd:MD_DataIdentification><gmd:extent><gmd:EX_Extent>{elements}{more}
            </gmd:EX_Extent></gmd:extent></gmd:MD_DataIdentification></gmd:identificationInfo></gmd:MD_Metadata>"""
        return place_of(isobridge.read(saved(tmp_path / "record.xml", record)))

    return place


def doubted(place):
    return [doubt.code for doubt in place.doubts]


def is_shaped(place, wkt):
    geometry, expected = place.geometry(), shapely.from_wkt(wkt)
    return geometry.geom_type == expected.geom_type and geometry.equals(expected)


def holds(bbox, x, y, margin=1e-6):
    west, south, east, north = bbox
    east += 360 if east < west else 0
    is_between = any(west - margin <= x + turn <= east + margin for turn in (-360, 0, 360))
    return is_between and south - margin <= y <= north + margin


@pytest.mark.parametrize(
    ("boxes", "expected", "doubts"),
    [
        ([(10.1, 50.2, 11.3, 51.4)], (10.1, 50.2, 11.3, 51.4), 0),
        ([(170, 0, -170, 1)], (170, 0, -170, 1), 0),
        ([(10, 50, 11, 51), (20, 60, 21, 61)], (10, 50, 21, 61), 0),
        ([(170, 0, 175, 1), (-175, 2, -170, 3)], (170, 0, -170, 3), 0),
        ([(170, 0, 180, 1), (-180, 0, -170, 1)], (170, 0, -170, 1), 0),
        ([(-180, -90, 180, -60), (-180, 60, 180, 90)], (-180, -90, 180, 90), 0),
        ([(-100, 0, 100, 1), (90, 0, -90, 1)], (-180, 0, 180, 1), 0),
        ([(0, -90, 359.5, 90)], (-180, -90, 180, 90), 1),
        ([(20, -80, 380, 80)], (-180, -80, 180, 80), 1),
        ([(200.1, 0, 210.2, 1)], (-159.9, 0, -149.8, 1), 1),
        ([(170, 0, 190, 1)], (170, 0, -170, 1), 1),
        ([(350, 0, 10, 1)], (-10, 0, 10, 1), 1),
        ([(180, 0, -180, 1)], (-180, 0, 180, 1), 1),
        ([(11, 50, 10, 51)], (11, 50, 10, 51), 1),
        ([(10, 50, None, 51)], None, 1),
        ([(0, 60, 1, 59), (10, 50, 11, 51)], (10, 50, 11, 51), 1),
        ([], None, 0),
    ],
)
def test_bbox_is_the_smallest_box_round_the_possible_ones(boxes, expected, doubts, place):
    found = place(*(box(*sides) for sides in boxes))
    assert (found.bbox, doubted(found), found.is_impossible) == (expected, ["bad-box"] * doubts, False)


@pytest.mark.parametrize(
    ("sides", "cause"),
    [
        ((10, 51, 11, 50), "above north"),
        ((10, 50, 11, 95), "past 90"),
        ((-999, 50, 11, 51), "past 180"),
        ((500000, 5500000, 510000, 5510000), "metres"),
    ],
)
def test_an_impossible_box_is_given_as_stated_and_has_no_geometry(sides, cause, place):
    found = place(box(*sides))
    assert (found.bbox, found.is_impossible, found.geometry()) == (sides, True, None)
    assert doubted(found) == ["bad-box"] and cause in found.doubts[0].message


@pytest.mark.parametrize(
    ("boxes", "wkt"),
    [
        ([(1, 2, 1, 2)], "POINT (1 2)"),
        ([(1, 2, 1, 3)], "LINESTRING (1 2, 1 3)"),
        ([(170, 2, -170, 2)], "MULTILINESTRING ((170 2, 180 2), (-180 2, -170 2))"),
        ([(1, 2, 1, 2), (3, 4, 3, 4)], "MULTIPOINT (1 2, 3 4)"),
        ([(0, 0, 2, 1), (1, 0, 3, 1), (1, 1, 1, 1)], "POLYGON ((0 0, 3 0, 3 1, 0 1, 0 0))"),
    ],
)
def test_the_geometry_of_boxes_is_of_the_kind_that_they_are(boxes, wkt, place):
    assert is_shaped(place(*(box(*sides) for sides in boxes)), wkt)


@pytest.mark.parametrize("code", ["false", "0"])
def test_what_is_excluded_is_no_part_of_the_place(code, place):
    excluded = f"<gmd:extentTypeCode><gco:Boolean>{code}</gco:Boolean></gmd:extentTypeCode>"
    found = place(box(0, 0, 1, 1), box(5, 5, 6, 6, more=excluded), outline(polygon(TRIANGLE), excluded))
    assert found.bbox == (0, 0, 1, 1)


@pytest.mark.parametrize("name", ["gmd:EX_SpatialTemporalExtent", "x:Visit"])
def test_the_place_of_a_time_counts_whether_typed_or_raw(name, place):
    areas = (box(0, 0, 1, 1), outline(polygon(TRIANGLE)))
    held = "".join(f"<gmd:spatialExtent>{area}</gmd:spatialExtent>" for area in areas)
    more = f'<gmd:temporalElement><{name} xmlns:x="urn:x"><gmd:extent/>{held}</{name}></gmd:temporalElement>'
    assert place(more=more).bbox == (0, 0, 11, 51)


SEGMENTS = (
    f"<gml:segments><gml:LineStringSegment><gml:posList>{TRIANGLE}</gml:posList>"
    "</gml:LineStringSegment></gml:segments>"
)
TRIANGLES = {
    "latitude first": polygon(LATITUDE_FIRST, URN),
    "heights": polygon("50 10 7 50 11 7 51 11 7 50 10 7", f'{URN} srsDimension="3"'),
    "unstated heights": polygon("50 10 7 50 11 7 51 11 7 50 10 7", URN),
    "on the list": f"<gml:Polygon><gml:exterior>{ring(LATITUDE_FIRST, URN)}</gml:exterior></gml:Polygon>",
    "patches": f"<gml:Surface {CRS84}><gml:patches><gml:PolygonPatch><gml:exterior>{ring(TRIANGLE)}"
    "</gml:exterior></gml:PolygonPatch></gml:patches></gml:Surface>",
    "members": f"<gml:MultiSurface {CRS84}><gml:surfaceMembers>{polygon(TRIANGLE, '')}</gml:surfaceMembers>"
    "</gml:MultiSurface>",
    "ring of curves": f"<gml:Polygon {CRS84}><gml:exterior><gml:Ring><gml:curveMember><gml:Curve>{SEGMENTS}"
    "</gml:Curve></gml:curveMember></gml:Ring></gml:exterior></gml:Polygon>",
    "GML 2": f"<gml:MultiPolygon {CRS84}><gml:polygonMember><gml:Polygon><gml:outerBoundaryIs>"
    '<gml:LinearRing><gml:coordinates cs=" " ts=";" decimal=",">10,0 50;11 50,0;11 51;10 50'
    "</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs>"
    "</gml:Polygon></gml:polygonMember></gml:MultiPolygon>",
}


@pytest.mark.parametrize("name", TRIANGLES)
def test_a_polygon_is_read_in_each_spelling(name, place):
    found = place(outline(TRIANGLES[name]))
    assert (found.bbox, found.doubts) == ((10, 50, 11, 51), [])
    assert is_shaped(found, "POLYGON ((10 50, 11 50, 11 51, 10 50))")


@pytest.mark.parametrize(
    ("gml", "wkt"),
    [
        (f"<gml:Point {URN}><gml:pos>50 10 3</gml:pos></gml:Point>", "POINT (10 50)"),
        (f"<gml:Curve {CRS84}>{SEGMENTS}</gml:Curve>", "LINESTRING (10 50, 11 50, 11 51, 10 50)"),
        (
            f"<gml:LineString {CRS84}><gml:coordinates>1,2,9 3,4,9</gml:coordinates></gml:LineString>",
            "LINESTRING (1 2, 3 4)",
        ),
        (
            f"<gml:Envelope {URN}><gml:lowerCorner>0 -170</gml:lowerCorner>"
            "<gml:upperCorner>1 170</gml:upperCorner></gml:Envelope>",
            "POLYGON ((-170 0, 170 0, 170 1, -170 1, -170 0))",
        ),
        (polygon("0 0 2 2 2 0 0 2 0 0"), "MULTIPOLYGON (((0 0, 1 1, 0 2, 0 0)), ((2 0, 2 2, 1 1, 2 0)))"),
        (
            polygon("0 0 9 0 9 9 0 0", hole="5 1 7 1 7 3 5 1"),
            "POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 7 1, 7 3, 5 1))",
        ),
        (
            polygon("-180 -9 180 -9 180 9 0 20 -180 9 -180 -9"),
            "POLYGON ((-180 -9, 180 -9, 180 9, 0 20, -180 9, -180 -9))",
        ),
        (
            polygon("0 -70 120 -70 -120 -70 0 -70"),
            "POLYGON ((-180 -90, 180 -90, 180 -70, -180 -70, -180 -90))",
        ),
        (
            polygon("0 60 -120 60 120 60 0 60", hole="0 80 120 80 -120 80 0 80"),
            "POLYGON ((-180 60, 180 60, 180 80, -180 80, -180 60))",
        ),
    ],
)
def test_other_shapes(gml, wkt, place):
    found = place(outline(gml))
    assert is_shaped(found, wkt) and found.bbox == shapely.from_wkt(wkt).bounds


@pytest.mark.parametrize(
    ("numbers", "label", "doubts"),
    [
        (TRIANGLE, "", []),
        (LATITUDE_FIRST, "", []),
        (TRIANGLE, 'srsName="EPSG:4326"', []),
        (LATITUDE_FIRST, 'srsName="EPSG:4326"', []),
        (TRIANGLE, URN, ["assumed"]),
        (TRIANGLE, 'srsName="EPSG:3857"', ["assumed"]),
        (TRIANGLE, 'srsName="our grid"', ["assumed"]),
        ("10 50 11 50 11 51", CRS84, ["open-ring"]),
        ("10 50 11 50 11.0000004 51 10 50", CRS84, []),
    ],
)
def test_the_box_settles_what_an_outline_means(numbers, label, doubts, place):
    found = place(box(10, 50, 11, 51), outline(polygon(numbers, label)))
    assert (found.bbox, doubted(found)) == ((10, 50, 11, 51), doubts)
    assert found.geometry().area == pytest.approx(0.5, abs=1e-6)


def test_a_stated_order_of_axes_yields_only_to_the_common_slip(place):
    assert place(box(40, 0, 60, 20), outline(polygon(TRIANGLE))).bbox == (10, 0, 60, 51)
    assert place(box(0, 40, 20, 60), outline(polygon(TRIANGLE, URN))).bbox == (0, 40, 20, 60)


def test_the_box_settles_which_way_a_long_edge_goes(place):
    wide = outline(polygon("-170 0 170 0 170 1 -170 1 -170 0"))
    assert place(box(-170, 0, 170, 1), wide).geometry().area == 340
    assert place(box(170, 0, -170, 1), wide).geometry().area == 20
    assert (place(wide).bbox, doubted(place(wide))) == ((170, 0, -170, 1), ["assumed"])


@pytest.mark.parametrize("label", ["", 'srsName="EPSG:4326"'])
def test_an_order_of_axes_that_nothing_settles_is_doubted(label, place):
    assert doubted(place(outline(polygon(TRIANGLE, label)))) == ["assumed"]


@pytest.mark.parametrize(
    "gml",
    [
        polygon("10 50 11 5O 11 51 10 50"),
        polygon("10 50 11 50 11 51 10"),
        polygon("10 50 NaN 50 11 51 10 50"),
        polygon("10 50 1100 50 11 51 10 50"),
        polygon("1e300 0 -1e308 5 1e308 7 1e300 0", 'srsName="EPSG:32632"'),
        polygon("500000 5500000 510000 5500000 510000 5510000 500000 5500000", ""),
        polygon("1 2 3 2 3 4 1 2", ""),
        "<gml:Curve><gml:segments><gml:Arc><gml:posList>1 2 3 4 5 2</gml:posList>"
        "</gml:Arc></gml:segments></gml:Curve>",
    ],
)
def test_an_outline_that_cannot_be_understood_leaves_the_box_alone(gml, place):
    found = place(box(10, 50, 11, 51), outline(gml))
    assert (found.bbox, doubted(found), found.geometry().area) == ((10, 50, 11, 51), ["bad-coordinates"], 1)


@pytest.mark.parametrize(
    ("system", "x", "y"),
    [("EPSG:32632", 10, 50), ("EPSG:31467", 9, 50), ("ESRI:54009", -70, 40), ("EPSG:32661", 40, 85)],
)
def test_a_projected_outline_is_read_in_the_order_of_its_axes(system, x, y, place):
    first, second = Transformer.from_crs("OGC:CRS84", system).transform(x, y)
    label = f"urn:ogc:def:crs:{system.replace(':', '::')}"
    found = place(outline(f'<gml:Point srsName="{label}"><gml:pos>{first} {second}</gml:pos></gml:Point>'))
    assert found.bbox == pytest.approx((x, y, x, y), abs=0.002) and not found.doubts


def test_metres_without_a_label_are_in_the_system_of_the_record(place):
    head = '<gmd:referenceSystemInfo xlink:href="urn:ogc:def:crs:EPSG::32632"/>'
    found = place(outline("<gml:Point><gml:pos>500000 0</gml:pos></gml:Point>"), head=head)
    assert found.bbox == pytest.approx((9, 0, 9, 0)) and doubted(found) == ["assumed"]


def test_a_polar_grid_holds_its_pole(place):
    found = place(outline(polygon("-1e6 -1e6 1e6 -1e6 1e6 1e6 -1e6 1e6 -1e6 -1e6", 'srsName="EPSG:3413"')))
    _, corner = Transformer.from_crs(3413, "OGC:CRS84").transform(1e6, 1e6)
    assert found.bbox == pytest.approx((-180, corner, 180, 90))
    assert found.geometry().is_valid and found.geometry().covers(shapely.box(-180, 85, 180, 90))


def test_boxes_need_neither_shapely_nor_pyproj():
    script = (
        "import sys, isobridge; from isobridge.discovery.place import place_of; "
        "assert place_of(isobridge.read(sys.argv[1])).bbox; print({'shapely', 'pyproj'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script, FOREIGN], text=True).strip() == "set()"


def generated_area(rng):
    """The XML of an area, and points that lie in it."""
    west = rng.choice([rng.randint(-180, 179), round(rng.uniform(-180, 180), 5), 175, -180])
    south = round(rng.uniform(-90, 60), rng.choice([0, 5]))
    width, height = (rng.choice([0, 5, round(rng.uniform(0, most), 5)]) for most in (170, 30))

    def wrapped(x):
        return round(x - 360 if x > 180 else x, 5)

    kind = rng.choice(["box", "box past 180", "line", "polygon"])
    if kind.startswith("box"):
        east = wrapped(west + width) if kind == "box" else round(west + width, 5)
        points = [(wrapped(west + width * share), south + height * share) for share in (0, 0.5, 1)]
        return box(west, south, east, round(south + height, 5)), points
    points = [
        (wrapped(west + width * rng.random()), round(south + height * rng.random(), 5))
        for _ in range(rng.randint(3, 7))
    ]
    numbers = " ".join(f"{x} {y}" for x, y in [*points, points[0]])
    line = f"<gml:LineString {CRS84}><gml:posList>{numbers}</gml:posList></gml:LineString>"
    return outline(line if kind == "line" else polygon(numbers)), points


@pytest.mark.parametrize("seed", range(8))
def test_the_place_covers_generated_extents_and_is_valid_geojson(seed, place):
    rng = random.Random(seed)
    for _ in range(50):
        areas, inside = zip(*(generated_area(rng) for _ in range(rng.randint(1, 4))), strict=True)
        found = place(*areas)
        geometry = found.geometry()
        assert geometry.is_valid and shapely.box(-180, -90, 180, 90).covers(geometry), areas
        for x, y in (point for points in inside for point in points):
            assert holds(found.bbox, x, y, 1e-5), areas
            assert min(geometry.distance(shapely.Point(x + turn, y)) for turn in (-360, 0, 360)) < 1e-5, areas
        assert all(holds(found.bbox, x, y) for x, y in shapely.get_coordinates(geometry)), areas
        for part in shapely.get_parts(geometry):
            if isinstance(part, shapely.Polygon):
                assert part.exterior.is_ccw and not any(hole.is_ccw for hole in part.interiors), areas


def boxes_by_xpath(path):
    """The possible boxes of the identifications, found without isobridge."""
    found = etree.parse(path).xpath(
        "//*[local-name()='identificationInfo']/*/*[local-name()='extent']"
        "//*[local-name()='EX_GeographicBoundingBox']"
        "[not(*[local-name()='extentTypeCode'][normalize-space()='false' or normalize-space()='0'])]"
    )
    for element in found:
        try:
            west, south, east, north = (float(element.findtext(f"{{*}}{side}/*") or "") for side in SIDES)
        except ValueError:
            continue
        if max(abs(west), abs(east)) <= 360 and -90 <= south <= north <= 90:
            yield west, south, east, north


@pytest.mark.parametrize(
    "path", [FOREIGN, *samples("iso/**/*.xml"), *samples("iso-wide/**/*.xml")], ids=name_of
)
def test_every_box_of_a_real_record_lies_in_its_bbox(path):
    try:
        records, boxes = isobridge.read_all(path), list(boxes_by_xpath(path))
    except (isobridge.IsobridgeError, etree.XMLSyntaxError):
        pytest.skip("holds no record, or is not well formed")
    for west, south, east, north in boxes:
        middle = west + (east - west) % 360 / 2
        assert any(
            (west, south, east, north) in stated_boxes(record)
            and all(holds(place_of(record).bbox, x, y) for x in (west, middle, east) for y in (south, north))
            for record in records
        )


@pytest.mark.parametrize(("epsg", "pole"), [(6931, 90), (6932, -90)])
def test_a_polar_grid_that_reaches_past_the_equator_holds_its_own_pole(place, epsg, pole):
    square = polygon(
        "-9e6 -9e6 9e6 -9e6 9e6 9e6 -9e6 9e6 -9e6 -9e6", f'srsName="urn:ogc:def:crs:EPSG::{epsg}"'
    )
    _, corner = Transformer.from_crs(epsg, 4326, always_xy=True).transform(9e6, 9e6)
    south, north = sorted((corner, pole))
    assert place(outline(square)).bbox == pytest.approx((-180, south, 180, north))


def test_a_band_nearly_round_the_earth_is_no_sliver(place):
    band = polygon("-179.9 -60 179.9 -60 179.9 60 -179.9 60 -179.9 -60")
    assert place(outline(band)).bbox == (-179.9, -60, 179.9, 60)


def test_the_box_of_an_invalid_outline_outlives_the_extensions(place, tmp_path):
    corners = "<gml:lowerCorner>10 50</gml:lowerCorner><gml:upperCorner>11 51</gml:upperCorner>"
    place(outline(f"<gml:Envelope {CRS84}>{corners}</gml:Envelope>"))
    written = isobridge.dumps(isobridge.read(tmp_path / "record.xml"), drop_extensions=True)
    assert isobridge.read(saved(tmp_path / "plain.xml", written)).bbox == (10, 50, 11, 51)
