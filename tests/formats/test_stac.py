import json
import shutil
import zipfile
from functools import cache
from http.server import BaseHTTPRequestHandler
from pathlib import Path

import h5py
import jsonschema
import pystac
import pystac.validation
import pytest
from shapely.geometry import shape

import isobridge

from make_products import asf_pixels, asf_sections, write_asf, write_mintpy, write_nisar, write_opera
from support import (
    ASF,
    CANIMAGE,
    FIXTURES,
    FOREIGN,
    HALF_SHEET,
    INPUTS,
    MOSAIC,
    PORTAL,
    SHARED,
    codes,
    edited,
    iso,
    name_of,
    needs_shared,
    run,
    samples,
    saved,
)

OPERA, GUNW, MINTPY = (
    FIXTURES / f"radar/{name}.h5" for name in ("opera-cslc", "nisar-gunw", "mintpy-velocity")
)
PRODUCTS = INPUTS + samples("radar/*") + samples("asf/*/*") + samples("nrcan/*") + samples("insar/NISAR*")


def json_of(path, findings=None, **options):
    return json.loads(isobridge.dumps(isobridge.read(path, **options), "stac", findings=findings))


def item_of(path, findings=None, **options):
    data = json_of(path, findings, **options)
    pystac.validation.validate_dict(data, extensions=[])  # pystac has the core schema, and would fetch these.
    return pystac.Item.from_dict(data, migrate=False)


def fields_of(path, prefix):
    properties = json_of(path)["properties"]
    return {name.removeprefix(prefix): value for name, value in properties.items() if name.startswith(prefix)}


@cache
def extension_schemas():
    """By the prefix of their fields."""
    paths = SHARED.glob("specs/discovery/stac/*.json")
    return {
        path.name.partition("-")[0].replace("projection", "proj"): json.loads(path.read_text())
        for path in paths
    }


@needs_shared
@pytest.mark.parametrize("path", PRODUCTS, ids=name_of)
def test_each_extension_in_use_is_declared_and_its_schema_accepts_the_item(path):
    data = json_of(path)
    schemas = [
        extension_schemas()[prefix]
        for prefix in {name.partition(":")[0] for name in data["properties"] if ":" in name}
    ]
    assert sorted(data["stac_extensions"]) == sorted(schema["$id"].rstrip("#") for schema in schemas)
    for schema in schemas:
        jsonschema.Draft7Validator(schema).validate(data)


@pytest.mark.parametrize("path", PRODUCTS, ids=name_of)
def test_pystac_validates_the_item(path):
    item, box = item_of(path), isobridge.read(path).bbox
    assert (
        item.geometry is None if box is None else shape(item.geometry).bounds == pytest.approx(box, abs=1e-6)
    )


def test_the_item_is_named_and_described_as_its_record_is():
    item = item_of(FOREIGN)
    assert item.id == "0b5c1f0e-7a44-4c1d-9d52-3e8a6f21c907"
    assert item.bbox == [-94.5, 49.75, -94, 50]
    assert item.properties == {
        "title": "Lake depths near Kenora",
        "description": "Soundings of the lakes on one map sheet.",
        "keywords": ["Ontario"],
        "datetime": "2017-01-22T23:59:59Z",
        "start_datetime": "2016-06-01T00:00:00Z",
        "end_datetime": "2017-09-15T23:59:59Z",
    }


def test_a_sheets_item_has_its_keywords_and_its_publisher():
    properties = item_of(CANIMAGE, template=PORTAL).properties
    assert properties["title"].startswith("CanImage 082O04: Banff")
    assert {"082O04", "Alberta", "British Columbia"} <= set(properties["keywords"])
    assert properties["providers"] == [
        {"name": "Government of Canada; Natural Resources Canada", "roles": ["producer"]}
    ]


def test_each_cited_organisation_is_one_provider_with_all_its_roles(tmp_path):
    party = """<gmd:citedResponsibleParty><gmd:CI_ResponsibleParty>
        <gmd:organisationName><gco:CharacterString>{}</gco:CharacterString></gmd:organisationName>
        <gmd:role><gmd:CI_RoleCode codeList="https://example.org/codes" codeListValue="{}"/></gmd:role>
        </gmd:CI_ResponsibleParty></gmd:citedResponsibleParty>"""
    roles = [("Survey", "originator"), ("Lab", "processor"), ("Survey", "distributor"), ("Club", "user")]
    cited = "".join(party.format(name, role) for name, role in roles)
    text = FOREIGN.read_text().replace("</gmd:CI_Citation>", cited + "</gmd:CI_Citation>")
    assert item_of(saved(tmp_path / "a.xml", text)).properties["providers"] == [
        {"name": "Survey", "roles": ["host", "producer"]},
        {"name": "Lab", "roles": ["processor"]},
    ]


def test_radar_fields():
    item = item_of(ASF)
    assert (item.ext.sar.frequency_band, item.ext.sar.polarizations) == ("L", ["HH"])
    assert item.ext.sar.center_frequency == pytest.approx(1.27, abs=0.001)
    assert (item.ext.sat.orbit_state, item.ext.sat.absolute_orbit) == ("ascending", 8120)
    assert (item.ext.proj.epsg, item.ext.proj.shape, item.common_metadata.platform) == (
        4326,
        [150, 160],
        "alos",
    )


def test_cloud_cover_licence_and_link():
    item = item_of(CANIMAGE, template=PORTAL)
    assert (
        item.ext.eo.cloud_cover == 0 and item.assets["data"].href == "https://example.org/canimage/082o04.zip"
    )
    assert item.get_single_link("license").href == "https://open.canada.ca/en/open-government-licence-canada"


def test_a_year_widens_to_the_whole_year_with_a_finding():
    findings = []
    properties = item_of(HALF_SHEET, findings).properties
    assert (properties["start_datetime"], properties["end_datetime"]) == (
        "1954-01-01T00:00:00Z",
        "1954-12-31T23:59:59Z",
    )
    assert "widened" in codes(findings)


def test_a_footprint_is_split_at_the_antimeridian(tmp_path):
    paths = [
        write_asf(tmp_path / "a.h5", asf_sections(asf_pixels(12, 10), west=179.98)),
        write_opera(
            tmp_path / "b.h5",
            bounding_polygon="POLYGON ((179.5 51, -179.25 51.2, -179.25 52, 179.5 52, 179.5 51))",
        ),
        saved(tmp_path / "c.xml", FOREIGN.read_text().replace("-94.50", "179.5").replace("-94.00", "-179")),
    ]
    for item in map(item_of, paths):
        parts = shape(item.geometry).geoms
        assert item.bbox[0] > item.bbox[2] and len(parts) == 2
        assert all(part.bounds[2] - part.bounds[0] <= 1 and part.exterior.is_ccw for part in parts)


def test_the_nominal_time_of_a_short_scene_is_within_it(tmp_path):
    path = write_opera(tmp_path / "a.h5", zero_doppler_end_time="2023-06-15 16:20:01.500000")
    assert json_of(path)["properties"]["datetime"] == "2023-06-15T16:20:01.250000Z"


def test_only_a_pair_has_the_insar_fields():
    assert fields_of(GUNW, "insar:") == {
        "reference_datetime": "2025-11-02T13:05:00Z",
        "secondary_datetime": "2025-11-14T13:05:00Z",
        "temporal_baseline": 12,
    }
    assert fields_of(ASF, "insar:")["temporal_baseline"] == pytest.approx(184 - 1 / 1440, abs=1e-6)
    assert fields_of(OPERA, "insar:") == fields_of(MINTPY, "insar:") == {}


@pytest.mark.parametrize(
    ("stated", "platform", "constellation"),
    [
        ("S1A", "sentinel-1a", "sentinel-1"),
        ("Sentinel-1B", "sentinel-1b", "sentinel-1"),
        ("Sen", None, "sentinel-1"),
        ("Alos2", "alos-2", None),
        ("ALOS", "alos", None),
        ("LANDSAT_7", "landsat-7", None),
        ("NISAR", "nisar", None),
        ("NOAA-19 > A long name", "noaa-19", None),
    ],
)
def test_platforms_have_stacs_names_and_no_satellite_is_guessed(stated, platform, constellation, tmp_path):
    properties = json_of(write_mintpy(tmp_path / "a.h5", PLATFORM=stated))["properties"]
    assert (properties.get("platform"), properties.get("constellation")) == (platform, constellation)


@pytest.mark.parametrize("path", [OPERA, GUNW, *samples("radar/OPERA*")], ids=name_of)
def test_the_transform_puts_each_pixels_centre_at_the_files_coordinates(path):
    names = ["data/x_coordinates", "data/y_coordinates"]
    if path == GUNW:
        group = "science/LSAR/GUNW/grids/frequencyA/unwrappedInterferogram/HH"
        names = [f"{group}/xCoordinates", f"{group}/yCoordinates"]
    with h5py.File(path) as file:
        eastings, northings = (file[name][()].tolist() for name in names)
    fields = fields_of(path, "proj:")
    (rows, columns), (dx, x_skew, x, y_skew, dy, y) = fields["shape"], fields["transform"]
    assert x_skew == y_skew == 0
    assert [x + dx * (column + 0.5) for column in range(columns)] == eastings
    assert [y + dy * (row + 0.5) for row in range(rows)] == northings


@pytest.mark.parametrize(
    ("path", "transform"),
    [
        (MINTPY, [0.004, 0, 14.9, 0, -0.005, 37.85]),
        (ASF, [0.00541234567, 0, -153.123456789, 0, -0.00271234567, 60.698765432]),
        (MOSAIC, [15, 0, 334170, 0, -15, 5958615]),
        (CANIMAGE, [0.5 / 3720, 0, -116, 0, -0.25 / 1860, 51.25]),
        (HALF_SHEET, None),
    ],
)
def test_the_transform_starts_at_the_stated_corner_also_after_iso(path, transform, tmp_path):
    for source in (path, saved(tmp_path / "a.xml", iso(path))):
        assert fields_of(source, "proj:").get("transform") == transform


@pytest.mark.parametrize("change", [{"NB_LINES": "1925"}, {"CORNER_NE": "368130.000 5958630.000"}])
def test_a_sheet_whose_corners_do_not_fit_its_pixels_has_no_transform(change, tmp_path):
    assert set(fields_of(saved(tmp_path / "a.txt", edited(MOSAIC, **change)), "proj:")) == {"code", "shape"}


def test_layers_on_different_grids_have_no_transform(tmp_path):
    path, findings = write_nisar(tmp_path / "a.h5"), []
    with h5py.File(path, "r+") as file:
        band = file["science/LSAR/GUNW/grids/frequencyA"]
        band.copy("unwrappedInterferogram", "pixelOffsets")
        band["pixelOffsets/HH/xCoordinates"][...] += 80
    assert fields_of(path, "proj:") == {"code": "EPSG:32611", "shape": [40, 50]}
    json_of(path, findings)
    assert any("different grids" in finding.message for finding in findings)


@pytest.mark.parametrize("kind", ["RSLC", "RUNW", "RIFG"])
def test_radar_geometry_has_a_null_code(kind, tmp_path):
    assert fields_of(write_nisar(tmp_path / "a.h5", kind), "proj:") == {"code": None, "shape": [40, 50]}


def data_href(item_path):
    return json.loads(item_path.read_text())["assets"]["data"]["href"]


def test_the_library_leads_to_the_input_and_keeps_its_path_out_of_iso(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = write_opera(tmp_path / "a b#1.h5")
    record = isobridge.read(path.name)
    assert json.loads(isobridge.dumps(record, "stac"))["assets"] == {
        "data": {"href": str(path), "type": "application/x-hdf5", "roles": ["data"]}
    }
    isobridge.write(record, "a.json", "stac")
    assert data_href(tmp_path / "a.json") == "./a b%231.h5"
    assert tmp_path.name.encode() not in isobridge.dumps(record)


def test_an_item_behind_a_symbolic_link_has_an_absolute_path(tmp_path):
    path = write_opera(tmp_path / "a.h5")
    (tmp_path / "far/away").mkdir(parents=True)
    (tmp_path / "items").symlink_to(tmp_path / "far/away")
    isobridge.write(isobridge.read(path), tmp_path / "items/a.json", "stac")
    assert data_href(tmp_path / "items/a.json") == str(path)


def test_the_command_leads_to_the_input_from_wherever_it_writes(tmp_path):
    path = saved(tmp_path / "in/deep/a.h5", OPERA.read_bytes())
    convert = ("convert", "--to", "stac", "--jobs", 1)
    assert json.loads(run(*convert, "in/deep/a.h5", cwd=tmp_path).out)["assets"]["data"]["href"] == str(path)
    run(*convert, path, "-o", tmp_path / "one/a.json")
    assert data_href(tmp_path / "one/a.json") == "../in/deep/a.h5"
    with zipfile.ZipFile(tmp_path / "in/b.zip", "w") as archive:
        archive.write(GUNW, "inner/b.h5")
    run(*convert, "in", "-o", "out/", cwd=tmp_path)
    assert data_href(tmp_path / "out/deep/a.stac.json") == "../../in/deep/a.h5"
    (zipped,) = (tmp_path / "out").rglob("b.stac.json")
    asset = pystac.Item.from_file(zipped).assets["data"]
    assert (Path(asset.get_absolute_href()), asset.media_type, asset.title) == (
        tmp_path / "in/b.zip",
        "application/zip",
        "inner/b.h5",
    )
    (tmp_path / "site").mkdir()
    shutil.move(tmp_path / "out", tmp_path / "site/out")
    run(*convert, "in", "-o", "site/out/", cwd=tmp_path)
    assert data_href(tmp_path / "site/out/deep/a.stac.json") == "../../../in/deep/a.h5"


def test_a_remote_input_is_its_url_without_secrets(serve):
    content = OPERA.read_bytes()

    class Handler(BaseHTTPRequestHandler):
        def do_HEAD(self):
            self.send_response(200)
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()

        def do_GET(self):
            self.do_HEAD()
            self.wfile.write(content)

    url = f"{serve(Handler)}/a.h5"
    assert json_of(url.replace("//", "//me:secret@") + "?key=secret")["assets"]["data"]["href"] == url


def test_a_templates_link_replaces_the_input(tmp_path):
    template = saved(tmp_path / "t.toml", '[[links]]\nurl = "https://example.org/a.h5"\n')
    assert [asset.href for asset in item_of(OPERA, template=template).assets.values()] == [
        "https://example.org/a.h5"
    ]


def test_metadata_alone_give_no_asset(tmp_path):
    without_pixels = saved(tmp_path / "bare/a.h5", ASF.read_bytes())
    with h5py.File(without_pixels, "r+") as file:
        file[f"{ASF.stem}/data"].clear()
    record = saved(tmp_path / "a.xml", iso(ASF))
    for path in (record, without_pixels, saved(tmp_path / "b.xml", ASF.with_suffix(".xml").read_bytes())):
        findings = []
        assert json_of(path, findings)["assets"] == {}, path
        assert "missing-fact" in codes(findings)


@pytest.mark.parametrize(
    ("url", "protocol", "function", "roles"),
    [
        ("https://example.org/a.zip?v=2", "WWW:LINK", None, ["data"]),
        ("https://example.org/get/7", None, "download", ["data"]),
        ("https://example.org/get/7", "WWW:DOWNLOAD-1.0-http--download", None, ["data"]),
        ("https://example.org/about", None, None, ["metadata"]),
        ("https://example.org/a.html", None, "download", ["metadata"]),
        ("https://example.zip/", None, "download", ["metadata"]),
        ("https://example.org/manual.zip", None, "information", ["metadata"]),
        ("https://example.org/ows", "OGC:WFS", "download", ["service"]),
        ("https://example.org/ows?SERVICE=WMS", None, None, ["service"]),
        ("a.zip", None, "download", []),
    ],
)
def test_only_a_link_to_the_data_is_data(url, protocol, function, roles):
    record = isobridge.read(CANIMAGE, template=PORTAL)
    (link,) = record.distribution_info.transfer_options[0].on_line
    link.linkage, link.protocol, link.function = url, protocol, function
    assets = json.loads(isobridge.dumps(record, "stac"))["assets"]
    assert [role for asset in assets.values() for role in asset["roles"]] == roles


def test_a_preview_is_a_thumbnail_unless_it_is_a_bare_name():
    record, findings = isobridge.read(CANIMAGE, template=PORTAL), []
    record.identification_info[0].graphic_overview = [
        isobridge.model.BrowseGraphic(file_name=name) for name in ("small.png", "https://example.org/a.png")
    ]
    assets = json.loads(isobridge.dumps(record, "stac", findings=findings))["assets"]
    assert list(assets) == ["data", "thumbnail"] and "not-carried" in codes(findings)
    assert assets["thumbnail"] == {
        "href": "https://example.org/a.png",
        "type": "image/png",
        "roles": ["thumbnail"],
    }
