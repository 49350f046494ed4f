"""An NTDB record claims only what its file says, and gives the file back after edits."""

import gzip

import pytest

import isobridge
from isobridge import model
from isobridge.model import Text

from support import FIXTURES, NTDB, PORTAL, ROOT, codes, edited, iso, lines_of, saved, texts, valid

WHITEHORSE = FIXTURES / "ntdb/105d.txt"
UNKNOWNS = ("NTDB_SPEC", "MAP_EDITION", "ENTITIES", "POL_ED_VER", "RESOLUTION", "NB_KM", "NB_POINTS")


def root_of(tmp_path, path=WHITEHORSE, **change):
    return valid(iso(saved(tmp_path / "a.txt", edited(path, **change))))


def back(record):
    findings = []
    return lines_of(isobridge.dumps(record, "ntdb", findings=findings).decode()), findings


def stored(name):
    return isobridge.loads(gzip.decompress((ROOT / f"tests/stored/0.1.0/{name}.xml.gz").read_bytes()))


@pytest.mark.parametrize(
    ("km", "points", "is_advertised"),
    [("0", "0", False), ("-1", "-1", False), ("0", "1", True), ("1", "-1", True)],
)
def test_only_a_theme_with_features_is_advertised(km, points, is_advertised, tmp_path):
    root = root_of(tmp_path, NB_KM=km, NB_POINTS=points)
    for place in ("abstract", "keyword", "featureTypes"):
        assert ("hypsography" in " ".join(texts(root, f"//gmd:{place}")).lower()) == is_advertised


def test_minus_one_is_no_claim(tmp_path):
    root = root_of(tmp_path, NTDB_SPEC="-1", MAP_EDITION="-1")
    assert texts(root, "//gmd:pass/gco:Boolean") == []
    assert "Paper topographic map" not in texts(root, "//gmd:title/gco:CharacterString")
    zone = "//gmi:MI_RangeElementDescription[gmi:name/* = 'Secondary UTM zone']/gmi:rangeElement"
    assert texts(root, f"{zone}/@gco:nilReason") == ["inapplicable"]
    known = root_of(tmp_path)
    assert texts(known, "//gmd:pass/gco:Boolean") == ["true"]
    assert "Paper topographic map" in texts(known, "//gmd:title/gco:CharacterString")


def test_the_french_says_bndt():
    french = texts(valid(iso(NTDB)), "//gmd:LocalisedCharacterString")
    assert "BNDT : normes et spécifications" in french
    assert [text for text in french if "NTDB" in text] == []


def test_figures_are_no_accuracy_and_a_themes_scale_is_no_sources(tmp_path):
    root = root_of(tmp_path, NTDB, RESOLUTION="250000")
    assert not root.xpath(
        "//*[contains(local-name(), 'AttributeAccuracy') or local-name() = 'scaleDenominator']"
    )
    assert texts(root, "(//gmd:DQ_Scope[gmd:level/* = 'featureType'])[1]//gmd:other/gco:CharacterString") == [
        "Hydrography",
        "Scale of the data: 1:250000",
        "Length of lines and outlines: 2210 km",
        "Number of point features: 48",
    ]
    assert texts(root, "//gmd:spatialResolution//gmd:denominator") == ["50000", "250000"]


@pytest.mark.parametrize("format", ["iso", "iso-gmd", "hnap"])
@pytest.mark.parametrize(
    "change",
    [
        {},
        {"NB_KM": "0", "NB_POINTS": "0"},
        dict.fromkeys(UNKNOWNS, "-1"),
        dict.fromkeys(UNKNOWNS, ""),
        {"NAME": "-1", "AVAIL_THEME": None},
        {"NAME": None, "ACTION": "-1", "SOURCE_TYPE": "-1"},
    ],
    ids=["as-is", "empty-theme", "unknown", "blank", "only-figures", "no-name"],
)
def test_everything_comes_back(change, format, tmp_path):
    text = edited(WHITEHORSE, **change)
    template = PORTAL if format == "hnap" else None
    data = isobridge.dumps(isobridge.read(saved(tmp_path / "a.txt", text), template=template), format)
    valid(data)
    lines, findings = back(isobridge.loads(data))
    assert lines == lines_of(text)
    if format == "hnap":
        assert isobridge.validate(saved(tmp_path / "a.xml", data), profile="hnap") == []
    else:
        assert set(codes(findings)) <= {"missing-keyword"}


@pytest.mark.parametrize("name", ["031g05", "105d"])
def test_a_record_with_the_former_homes_comes_back_without_a_warning(name):
    lines, findings = back(stored(f"{name}.iso"))
    assert lines == lines_of((FIXTURES / f"ntdb/{name}.txt").read_text("utf-8"))
    assert codes(findings) == []


@pytest.mark.parametrize("is_stored", [False, True])
def test_a_catalogues_step_source_and_scope_do_not_displace_the_products(is_stored):
    record = stored("031g05.iso") if is_stored else isobridge.read(NTDB)
    for quality in record.data_quality_info[1:]:
        quality.scope.level_description.insert(0, model.ScopeDescription(other=Text("Checked")))
        if quality.scope.level == "tile":
            step = model.ProcessStep(description=Text("2024 Loaded into the catalogue"))
            quality.lineage.process_step.insert(0, step)
            source = model.Source(
                description=Text("Paper map"), source_citation=model.Citation(title=Text("Atlas"))
            )
            quality.lineage.source.insert(0, source)
    lines, findings = back(record)
    assert lines == lines_of(NTDB.read_text("utf-8"))
    assert codes(findings) == ["not-carried"] and "2024 Loaded" in findings[-1].message


def test_a_catalogues_step_does_not_fill_an_unknown_action(tmp_path):
    record = isobridge.read(saved(tmp_path / "a.txt", edited(NTDB, ACTION="-1")))
    record.data_quality_info[1].lineage.process_step.insert(0, model.ProcessStep(description=Text("Loaded")))
    assert " ACTION         -1" in back(record)[0]


def test_of_two_actions_a_finding_says_which_was_taken():
    record = isobridge.read(NTDB)
    step = model.ProcessStep(description=Text("Updating of hypsography (REV.HP)"))
    record.data_quality_info[1].lineage.process_step.insert(0, step)
    (choice,) = (found.message for found in back(record)[1] if found.code == "ambiguous")
    assert "ACTION in POLYGON 1: 'Updating of hypsography (REV.HP)' is taken" in choice


def test_an_edited_figure_comes_back():
    record = isobridge.loads(iso(NTDB).replace(b"2210 km", b"2300 km"))
    lines, findings = back(record)
    assert " NB_KM          2300" in lines and codes(findings) == []
