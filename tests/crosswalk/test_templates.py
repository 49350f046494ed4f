import re
import tomllib

import pytest

import isobridge
from isobridge.crosswalk.wording.fields import FIELDS
from isobridge.discovery.view import View

from support import ASF, CANIMAGE, CANMATRIX, FIXTURES, NTDB, errors_of, iso, owslib, run, saved, texts, valid

OURS = """
title = "Sheet {sheet}[[ ({mission})]]"
[contact]
organisation = "Example Library"
email = "maps@example.org"
[licence]
name = "Example Licence"
url = "https://example.org/licence"
[[links]]
url = "https://example.org/{sheet:lower}/{name}.zip?a=1&b=2"
[ntdb]
title = { en = "Vectors {sheet}", fr = "Vecteurs {sheet}" }
"""


def test_a_template_overrides_its_parts_and_no_others(tmp_path):
    template = saved(tmp_path / "ours.toml", OURS)
    data = iso(CANMATRIX, template=template)
    record, root = owslib(data), valid(data)
    assert record.identificationinfo[0].title == "Sheet 021L14"
    assert record.identificationinfo[0].abstract == isobridge.read(CANMATRIX).abstract
    assert (record.contact[0].organization, record.contact[0].email, record.contact[0].city) == (
        "Example Library",
        "maps@example.org",
        None,
    )
    assert record.distribution.online[0].url == "https://example.org/021l14/Qu%C3%A9bec.zip?a=1&b=2"
    assert texts(root, "//gmd:useLimitation/gmx:Anchor/@xlink:href") == ["https://example.org/licence"]
    assert isobridge.read(NTDB, template=template).title.translations == {"fra": "Vecteurs 031G05"}


def test_a_contact_without_an_organisation_adds_to_the_products_own(tmp_path):
    contact = owslib(
        iso(CANMATRIX, template=saved(tmp_path / "a.toml", "contact.email = 'a@example.org'"))
    ).contact[0]
    assert (contact.email, contact.city) == ("a@example.org", "Sherbrooke")


def test_a_template_rewords_an_iso_record_and_twice_is_as_once(tmp_path):
    template = FIXTURES / "portal.toml"
    once = saved(tmp_path / "once.xml", iso(saved(tmp_path / "a.xml", iso(NTDB)), template=template))
    assert owslib(once.read_bytes()).distribution.online[0].url == "https://example.org/ntdb/031g05.zip"
    assert iso(once, template=template) == once.read_bytes()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[contact]\nemial = 'a'", "contact.emial: error: unknown key 'emial' (did you mean 'email'?)"),
        ("[license]\nname = 'a'", "did you mean 'licence'"),
        ("title = '{shet}'", "unknown field {shet} (did you mean 'sheet'?)"),
        ("title = ''", "title: error: is empty"),
        ("status = 'done'", "'done' is none of ISO's values"),
        ("keywords = 3", "keywords: error: expected 'array'"),
        ("[[links]]\nname = 'a'", "required field 'url'"),
        ("\ntitle = oops", ".toml:2: error: is not valid TOML"),
        ("title = '{mission}'", "uses {mission}, for which this record has no value"),
    ],
)
def test_a_mistake_in_a_template_is_named(text, words, tmp_path):
    assert words in str(errors_of(CANMATRIX, template=saved(tmp_path / "a.toml", text))[0])


@pytest.mark.parametrize(
    ("format", "path"), [("canmatrix", CANMATRIX), ("canimage", CANIMAGE), ("ntdb", NTDB), ("asf-h5", ASF)]
)
def test_the_starting_point_changes_nothing_and_its_examples_work(format, path, tmp_path):
    text = run("template", format).out
    assert all(f"{{{name}}}" in text for name in FIELDS)
    assert iso(path, template=saved(tmp_path / "a.toml", text)) == iso(path)
    opened = re.sub(r"(?m)^# (?=\[[\w\[]|\w+ = )", "", text)
    assert tomllib.loads(opened)["licence"]["url"]
    assert b"example.org/data/" in iso(path, template=saved(tmp_path / "b.toml", opened))


def test_a_contact_without_an_organisation_adds_to_an_iso_records_too(tmp_path):
    template = saved(tmp_path / "a.toml", "contact.email = 'a@example.org'")
    root = valid(iso(saved(tmp_path / "a.xml", iso(CANMATRIX)), template=template))
    assert texts(root, "//gmd:electronicMailAddress") == ["a@example.org"] * 2
    assert texts(root, "//gmd:city") == ["Sherbrooke"] * 3


EVERY_KEY = """
abstract = "About {sheet}"
purpose = "For anglers"
credit = "The crew"
status = "obsolete"
maintenance = "annually"
created = 1999-12-31
topic_categories = ["oceans"]
keywords = ["Fishing"]
format.version = "6.0"
[[vocabularies]]
title = "Example Terms"
keywords = ["Lakes"]
type = "place"
[contact]
organisation = "Example Library"
individual = "Duty librarian"
position = "Map room"
phone = "555-0100"
address = "1 Example Street"
city = "Kenora"
region = "Ontario"
postal_code = "P9N 0A0"
country = "Canada"
email = "maps@example.org"
url = "https://example.org/maps"
[[links]]
url = "https://example.org/about"
protocol = "HTTPS"
name = "About"
description = "The series"
function = "information"
"""


def test_each_key_of_a_template_reaches_its_own_element(tmp_path):
    root = valid(iso(CANIMAGE, template=saved(tmp_path / "a.toml", EVERY_KEY)))
    expected = {
        "gmd:abstract": "About 082O04",
        "gmd:purpose": "For anglers",
        "gmd:credit": "The crew",
        "gmd:status/*/@codeListValue": "obsolete",
        "gmd:maintenanceAndUpdateFrequency/*/@codeListValue": "annually",
        "gmd:CI_Date[gmd:dateType/*/@codeListValue='creation']/gmd:date": "1999-12-31",
        "gmd:topicCategory": "oceans",
        "gmd:MD_Keywords[gmd:keyword/*='Fishing']/gmd:type/*/@codeListValue": "theme",
        "gmd:MD_Keywords[gmd:keyword/*='Lakes']/gmd:type/*/@codeListValue": "place",
        "gmd:MD_Keywords[gmd:keyword/*='Lakes']/gmd:thesaurusName//gmd:title": "Example Terms",
        "gmd:MD_Format/gmd:version": "6.0",
        "gmd:contact//gmd:organisationName": "Example Library",
        "gmd:contact//gmd:individualName": "Duty librarian",
        "gmd:contact//gmd:positionName": "Map room",
        "gmd:contact//gmd:voice": "555-0100",
        "gmd:contact//gmd:deliveryPoint": "1 Example Street",
        "gmd:contact//gmd:city": "Kenora",
        "gmd:contact//gmd:administrativeArea": "Ontario",
        "gmd:contact//gmd:postalCode": "P9N 0A0",
        "gmd:contact//gmd:country": "Canada",
        "gmd:contact//gmd:electronicMailAddress": "maps@example.org",
        "gmd:contact//gmd:linkage": "https://example.org/maps",
        "gmd:onLine//gmd:linkage": "https://example.org/about",
        "gmd:onLine//gmd:protocol": "HTTPS",
        "gmd:onLine//gmd:name": "About",
        "gmd:onLine//gmd:description": "The series",
        "gmd:onLine//gmd:function/*/@codeListValue": "information",
    }
    assert {path: " | ".join(texts(root, f"//{path}")) for path in expected} == expected


CKAN_LICENCE = "//gmd:resourceConstraints/gmd:MD_Constraints/gmd:useLimitation/gco:CharacterString"


def test_a_licence_is_where_ckan_reads_it_and_is_not_added_twice(tmp_path):
    template = saved(tmp_path / "t.toml", '[licence]\nname = "Ours"\nurl = "https://example.org/ours"')
    once = saved(tmp_path / "once.xml", isobridge.dumps(isobridge.read(CANMATRIX, template=template)))
    record = isobridge.read(once, template=template)
    assert texts(valid(isobridge.dumps(record)), CKAN_LICENCE) == ["Ours", "https://example.org/ours"]
    assert View(record).terms_of_use == [("Ours", "https://example.org/ours")]


@pytest.mark.parametrize("name", ["OGL-Canada-2.0", "Open Government License – Canada"])
def test_a_listed_licence_is_named_in_a_word(name, tmp_path):
    record = isobridge.read(CANMATRIX, template=saved(tmp_path / "t.toml", f'licence = "{name}"'))
    address = "https://open.canada.ca/en/open-government-licence-canada"
    label = f"Open Government Licence - Canada ({address})"
    root = valid(isobridge.dumps(record))
    assert texts(root, "//gmd:MD_LegalConstraints/gmd:useLimitation/gco:CharacterString") == [label]
    assert texts(root, CKAN_LICENCE) == [label, address]
    assert View(record).terms_of_use == [(label, address)]


def test_a_licence_that_is_not_listed_is_an_error(tmp_path):
    [error] = errors_of(CANMATRIX, template=saved(tmp_path / "t.toml", 'licence = "CC-BY-3.0"'))
    assert "did you mean 'CC-BY-4.0'" in error.message


def test_one_products_starting_point_leaves_the_others_alone(tmp_path):
    text = run("template", "canmatrix").out
    assert iso(CANIMAGE, template=saved(tmp_path / "a.toml", text)) == iso(CANIMAGE)
    for_all = saved(tmp_path / "b.toml", text.replace("[canmatrix]\n", "").replace("[canmatrix.", "["))
    assert (
        "as CanMatrix. Put those keys under"
        in isobridge.read(CANIMAGE, template=for_all).findings[-1].message
    )
    assert isobridge.read(CANMATRIX, template=for_all).findings == []


def test_a_thumbnail_is_added_once_and_links_can_be_replaced(tmp_path):
    text = 'thumbnail = "https://example.org/{sheet}.png"\n[[links]]\nurl = "https://example.org/old.zip"'
    record = saved(tmp_path / "a.xml", iso(CANMATRIX, template=saved(tmp_path / "a.toml", text)))
    text = text.replace("old", "new")
    for replacing, names in (("false", ["old", "new"]), ("true", ["new"])):
        root = valid(iso(record, template=saved(tmp_path / "b.toml", f"replace_links = {replacing}\n{text}")))
        assert texts(root, "//gmd:onLine//gmd:URL") == [f"https://example.org/{name}.zip" for name in names]
        assert texts(root, "//gmd:graphicOverview//gmd:fileName") == ["https://example.org/021L14.png"]
