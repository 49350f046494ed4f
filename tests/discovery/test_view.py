import json
import re

import pytest
from lxml import html
from shapely.geometry import shape

import isobridge
from isobridge.discovery.view import View

from support import FOREIGN, codes, json_lines, run, saved

TEXT = FOREIGN.read_text().replace("xmlns:gmx", 'xmlns:srv="http://www.isotc211.org/2005/srv" xmlns:gmx')
BOX = re.search(r"(?s)<gmd:geographicElement>.*</gmd:geographicElement>", TEXT)[0]
TIME = re.search(r"(?s)<gmd:temporalElement>.*</gmd:temporalElement>", TEXT)[0]
TITLE = "<gco:CharacterString>Lake depths near Kenora</gco:CharacterString>"


def nested(path, content):
    """`a/b` and a text give `<gmd:a><gmd:b>text</gmd:b></gmd:a>`. A step may have a prefix and attributes."""
    for step in reversed(path.split("/")):
        tag = step if ":" in step.split()[0] else f"gmd:{step}"
        content = f"<{tag}>{content}</{tag.split()[0]}>"
    return content


def string(name, text):
    return nested(f"{name}/gco:CharacterString", text)


def translated(**texts):
    path = 'textGroup/LocalisedCharacterString locale="#{}"'
    return nested("PT_FreeText", "".join(nested(path.format(key), text) for key, text in texts.items()))


def online(name, url, more=""):
    return nested(f"{name}/CI_OnlineResource", nested("linkage/URL", f"https://example.org/{url}") + more)


def distributor(name, url, more=""):
    options = nested("distributorTransferOptions/MD_DigitalTransferOptions", online("onLine", url))
    return nested(name, '<gmd:distributorContact xlink:href="#office"/>' + more + options)


def distributed(content, text=TEXT):
    return text.replace(
        "</gmd:MD_Metadata>", nested("distributionInfo/MD_Distribution", content) + "</gmd:MD_Metadata>"
    )


def as_service(more=""):
    text = re.sub(r"(?s)<gmd:language>(?:(?!<gmd:language>).)*</gmd:topicCategory>", "", TEXT)
    text = re.sub(r"gmd:extent>(?=\s*(<gmd:EX_Extent|</gmd:MD_DataI))", "srv:extent>", text)
    text = text.replace("</gmd:MD_DataI", more + "</gmd:MD_DataI")
    return text.replace("gmd:MD_DataIdentification", "srv:SV_ServiceIdentification")


def box(west, south, east, north):
    sides = zip(("-94.50", "49.75", "-94.00", "50.00"), (west, south, east, north), strict=True)
    text = BOX
    for old, new in sides:
        text = text.replace(old, str(new))
    return text


def systems(*identifiers):
    path = "referenceSystemInfo/MD_ReferenceSystem/referenceSystemIdentifier/RS_Identifier"
    stated = "".join(nested(path, string("code", code) + string("codeSpace", by)) for by, code in identifiers)
    return TEXT.replace("<gmd:identificationInfo>", stated + "<gmd:identificationInfo>")


def view_of(text, tmp_path):
    return View(isobridge.read(saved(tmp_path / "a.xml", text)))


def item_of(view):
    return json.loads(isobridge.dumps(view.record, "stac"))


OUTLINE = nested(
    'geographicElement/EX_BoundingPolygon/polygon/gml:Polygon gml:id="p" srsName="urn:ogc:def:crs:EPSG::4326"'
    "/gml:exterior/gml:LinearRing/gml:posList",
    "50 10 50 12 51 11 50 10",
)
LATER = TIME.replace("summers", "later").replace("2016-06", "2019").replace("2017-09-15", "present")
USUAL = {
    "title": "Lake depths near Kenora",
    "bbox": [-94.5, 49.75, -94, 50],
    "geometry": "Polygon",
    "ends": ["2016-06", "2017-09-15"],
    "words": "2016-06 to 2017-09-15",
    "warnings": [],
}
CASES = {
    "service": (as_service(), {"warnings": ["repaired-missing"] * 3}),
    "boxes": (
        TEXT.replace(BOX, box(10, 50, 11, 51) + box(20, 60, 21, 61)),
        {"bbox": [10, 50, 21, 61], "geometry": "MultiPolygon"},
    ),
    "to-360": (
        TEXT.replace(BOX, box(0, 60, 360, 90)),
        {"bbox": [-180, 60, 180, 90], "warnings": ["bad-box"]},
    ),
    "swapped": (
        TEXT.replace(BOX, box(11, 50, 10, 51)),
        {"bbox": [11, 50, 10, 51], "geometry": "MultiPolygon", "warnings": ["bad-box"]},
    ),
    "outline": (TEXT.replace(BOX, OUTLINE), {"bbox": [10, 50, 12, 51]}),
    "line": (TEXT.replace(BOX, box(10, 50, 10, 51)), {"bbox": [10, 50, 10, 51], "geometry": "LineString"}),
    "open": (
        TEXT.replace(TIME, TIME + LATER),
        {"ends": ["2016-06", None], "words": "2016-06 to now", "warnings": ["bad-date"]},
    ),
    "no-end": (TEXT.replace("2017-09-15", ""), {"ends": ["2016-06", None], "words": "from 2016-06"}),
    "no-beginning": (
        TEXT.replace("2016-06", ""),
        {"ends": [None, "2017-09-15"], "words": "until 2017-09-15"},
    ),
    "translated": (TEXT.replace(TITLE, translated(fr="Lacs")), {"title": "Lacs"}),
}


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    for name, (text, _) in CASES.items():
        saved(folder / f"in/{name}.xml", text.replace("0b5c1f0e", name))
    run("convert", folder / "in", "-o", folder / "site", "--index", "--report", folder / "report.jsonl")
    return folder


@pytest.mark.parametrize("name", CASES)
def test_the_shortcuts_inspect_stac_and_the_index_agree(name, outputs):
    right, path = USUAL | CASES[name][1], outputs / f"in/{name}.xml"
    record = isobridge.read(path)
    assert [record.title, list(record.bbox)] == [right["title"], right["bbox"]]
    assert [record.start, record.end] == right["ends"]

    shown = run("inspect", path).out
    assert right["title"] in shown and right["words"] in shown

    item = item_of(View(record))
    assert [item["properties"]["title"], item["bbox"]] == [right["title"], right["bbox"]]
    assert item["geometry"]["type"] == right["geometry"] and shape(item["geometry"]).is_valid

    (row,) = html.parse(outputs / "site/index.html").xpath(f"//tr[starts-with(td/a/@href, '{name}.')]")
    assert [row[0].text_content(), row[2].text] == [right["title"], right["words"]]
    assert [float(side) for side in row.get("data-box").split()] == right["bbox"]

    reports = json_lines((outputs / "report.jsonl").read_text())
    (findings,) = [line["findings"] for line in reports if line.get("input") == str(path)]
    said = [finding["code"] for finding in findings if finding["code"].startswith("bad-")]
    assert codes(record.findings) == right["warnings"]
    assert said == [code for code in right["warnings"] if code.startswith("bad-")]


@pytest.mark.parametrize(
    ("stated", "code"),
    [([("ESRI", "54009")], "ESRI:54009"), ([("EPSG", "5703"), ("EPSG", "26917")], "EPSG:26917")],
)
def test_the_system_is_the_horizontal_one_with_its_authority(stated, code, tmp_path):
    assert item_of(view_of(systems(*stated), tmp_path))["properties"]["proj:code"] == code
    assert re.search(rf"System +{code}\s*\n", run("inspect", tmp_path / "a.xml").out)


def test_validate_doubts_a_box_that_nearly_circles_the_earth(tmp_path):
    assert codes(isobridge.validate(saved(tmp_path / "a.xml", CASES["swapped"][0]))) == ["bad-box"]


def test_the_translation_in_the_records_language_is_preferred(tmp_path):
    code = '<gmd:LanguageCode codeList="https://example.org/codes" codeListValue="eng"/>'
    locale = nested('locale/PT_Locale id="en"/languageCode', code)
    text = TEXT.replace(TITLE, translated(fr="Lacs", en="Lakes"))
    text = re.sub(r"<gco:CharacterString>Soundings.*String>", translated(fr="Sondages"), text)
    view = view_of(text.replace("<gmd:identificationInfo>", locale + "<gmd:identificationInfo>"), tmp_path)
    assert (view.title, view.title.translations["fr"], view.record.abstract) == ("Lakes", "Lacs", "Sondages")


def test_local_links_are_followed(tmp_path):
    """The first identification is only links, to parts of one that the view does not count."""
    text = TEXT
    for name in ("CI_Citation", "MD_Keywords", "EX_Extent"):
        text = text.replace(f"<gmd:{name}>", f'<gmd:{name} id="{name}">')
    parts = re.search(r"(?s)<gmd:MD_DataIdentification>.*</gmd:MD_DataIdentification>", text)[0]
    links = (
        '<gmd:citation xlink:href="#CI_Citation"/><gmd:pointOfContact xlink:href="#office"/>'
        '<gmd:pointOfContact xlink:href="#EX_Extent"/><gmd:descriptiveKeywords xlink:href="#MD_Keywords"/>'
        '<srv:extent xlink:href="#EX_Extent"/><srv:extent xlink:href="#nothing"/>'
    )
    service = nested("srv:SV_ServiceIdentification", links + nested("srv:operatesOn", parts))
    view = view_of(text.replace(parts, service), tmp_path)
    assert (view.title, list(view.place.bbox), view.period.start) == (
        USUAL["title"],
        USUAL["bbox"],
        "2016-06",
    )
    assert (view.keywords, view.dates) == ([("Ontario", "place", None)], [("2018-11-02", "publication")])
    assert [party.named_in for party in view.parties] == ["resource", "record"]
    view.record.title = "Lakes"
    assert (view.record.title, View(view.record).dates) == ("Lakes", view.dates)


def test_an_extents_linked_elements_count_and_the_record_is_unchanged(tmp_path):
    elsewhere = box(10, 50, 11, 51).replace("BoundingBox>", 'BoundingBox id="b">', 1)
    scope = nested("dataQualityInfo/DQ_DataQuality/scope/DQ_Scope/extent/EX_Extent", elsewhere)
    text = TEXT.replace(BOX, '<gmd:geographicElement xlink:href="#b"/>')
    record = view_of(text.replace("</gmd:MD_Metadata>", scope + "</gmd:MD_Metadata>"), tmp_path).record
    assert record.bbox == (10, 50, 11, 51)
    assert record.identification_info[0].extent[0].geographic_element == []


def test_a_party_has_the_email_and_page_of_a_linked_contact(tmp_path):
    details = nested("address/CI_Address", string("electronicMailAddress", "desk@example.org"))
    contact = nested('contactInfo/CI_Contact id="desk"', details + online("onlineResource", "desk"))
    person = string("individualName", "A. Diver") + '<gmd:contactInfo xlink:href="#desk"/>'
    text = TEXT.replace("<gmd:role>", contact + "<gmd:role>").replace(
        '<gmd:pointOfContact xlink:href="#office"/>', nested("pointOfContact/CI_ResponsibleParty", person)
    )
    party = view_of(text, tmp_path).parties[0]
    assert (party.individual, party.email, party.url) == (
        "A. Diver",
        "desk@example.org",
        "https://example.org/desk",
    )


def test_each_link_comes_once_wherever_it_stands_and_a_circle_ends(tmp_path):
    circle = '<gmd:distributorFormat xlink:href="#tiff"/>'
    format = string("name", "TIFF") + string("version", "6")
    format += distributor("formatDistributor/MD_Distributor", "c", circle)
    content = (
        nested('distributionFormat/MD_Format id="tiff"', format)
        + distributor("distributor/MD_Distributor", "a")
        + distributor("distributor/MD_Distributor", "b")
        + nested("transferOptions/MD_DigitalTransferOptions", online("onLine", "a"))
    )
    points = online("srv:connectPoint", "a", string("name", "Map")) + online("srv:connectPoint", "d")
    operation = nested("srv:containsOperations/srv:SV_OperationMetadata", points)
    view = view_of(distributed(content, as_service(operation)), tmp_path)
    urls = [f"https://example.org/{name}" for name in "abcd"]
    assert view.record.urls == urls == [asset["href"] for asset in item_of(view)["assets"].values()]
    assert [link.is_endpoint for link in view.links] == [True, False, False, True]
    assert (view.links[0].name, view.formats) == ("Map", [("TIFF", "6")])


def test_a_template_adds_no_link_that_a_distributor_has(tmp_path):
    path = saved(tmp_path / "a.xml", distributed(distributor("distributor/MD_Distributor", "a")))
    template = saved(tmp_path / "t.toml", '[[links]]\nurl = "https://example.org/a"\n')
    assert isobridge.dumps(isobridge.read(path, template=template)).count(b"example.org/a<") == 1


def test_the_licence_is_the_term_of_use_that_has_an_address(tmp_path):
    code = '<gmd:MD_RestrictionCode codeList="https://example.org/codes" codeListValue="otherRestrictions"/>'
    terms = [
        string("useLimitation", "Not for navigation"),
        nested("accessConstraints", code) + string("otherConstraints", "https://example.org/open"),
        nested("useConstraints", code) + string("otherConstraints", "https://example.org/by"),
    ]
    stated = "".join(nested("resourceConstraints/MD_LegalConstraints", each) for each in terms)
    view = view_of(
        TEXT.replace("</gmd:descriptiveKeywords>", "</gmd:descriptiveKeywords>" + stated), tmp_path
    )
    assert (
        [view.licence.url] == ["https://example.org/by"] == [link["href"] for link in item_of(view)["links"]]
    )
    assert [terms.url for terms in view.terms_of_access] == ["https://example.org/open"]
