"""A record that was edited in a catalogue still gives its source back."""

import gzip
import io
import os
import re
from difflib import ndiff
from functools import cache
from random import Random

import pytest

import isobridge
from isobridge import model
from isobridge.crosswalk import places
from isobridge.crosswalk.homes import At, chosen
from isobridge.errors import Log
from isobridge.model import Code, Date, Text
from isobridge.model.base import Attribute
from isobridge.model.binding import concrete_classes, fields_of, walk

from support import ASF, CANMATRIX, KEYWORD_FILES, ROOT, codes, h5_content, iso, name_of


def test_shared_homes_pass_over_foreign_nodes():
    record = isobridge.read(CANMATRIX)
    data, quality = record.identification_info[0], record.data_quality_info[0]
    data.extent.insert(0, model.Extent(description=Text("Quebec")))
    citation = model.Citation(series=model.Series(name=Text("Atlas")))
    record.identification_info.insert(0, model.DataIdentification(citation=citation))
    record.data_quality_info.insert(0, places.quality_of("dataset"))
    assert places.PRODUCT_NAME.get(record) == ["CanMatrix"] and not places.PRODUCT_NAME.rivals(record)
    assert places.EXTENT.first(record) is data.extent[1]
    assert places.QUALITY.first(record) is quality


def test_a_choice_between_equals_is_named():
    record, log = isobridge.read(CANMATRIX), Log("record")
    added = model.CitationDate(date=Date("2024-05-06"), date_type=Code("publication"))
    record.identification_info[0].citation.date.insert(0, added)
    assert (
        chosen(At(places.CITATION / places.dated("publication"), "date"), record, "release", log)
        == "2024-05-06"
    )
    assert "'2024-05-06' is taken" in log.findings[0].message


def written(record, format):
    """What the record gives in a format, in a form that can be compared, and the findings."""
    findings = []
    data = isobridge.dumps(record, format, findings=findings)
    return h5_content(io.BytesIO(data)) if format == "asf-h5" else data.decode(), findings


@cache
def iso_of(source, stored):
    if stored:
        return gzip.decompress((ROOT / f"tests/stored/0.1.0/{source.stem}.iso.xml.gz").read_bytes())
    return iso(source)


@pytest.fixture(params=[False, True], ids=["new", "stored"])
def asf_record(request):
    return isobridge.loads(iso_of(ASF, request.param))


def test_a_doi_a_licence_and_a_title_do_not_displace_the_products(asf_record):
    data = asf_record.identification_info[0]
    data.citation.identifier.insert(0, model.Identifier(code=Text("doi:10.5067/EXAMPLE")))
    data.citation.alternate_title.insert(0, Text("Our best interferogram"))
    licence = model.LegalConstraints(
        use_constraints=[Code("copyright"), Code("otherRestrictions")],
        other_constraints=[Text("Copyright the Library, CC BY 4.0")],
    )
    data.resource_constraints.insert(0, licence)
    asf_record.file_identifier = Text("catalogue-17")
    content, findings = written(asf_record, "asf-h5")
    assert content == h5_content(ASF)
    assert "ambiguous" not in codes(findings)
    message = findings[-1].message
    assert message.index("doi:10.5067") < message.index("fileIdentifier") and len(message) < 800


def test_a_second_originator_is_named(asf_record):
    party = model.ResponsibleParty(organisation_name=Text("The Library"), role=Code("originator"))
    asf_record.identification_info[0].citation.cited_responsible_party.insert(0, party)
    _, findings = written(asf_record, "asf-h5")
    assert any("institution: 'The Library' is taken" in finding.message for finding in findings)


def test_a_spacing_in_metres_is_an_error(asf_record):
    axis = asf_record.spatial_representation_info[0].axis_dimension_properties[1]
    axis.resolution = model.Measure(97, "m")
    with pytest.raises(isobridge.IsobridgeError, match=r"spacing_lon is 97 in the unit 'm'.*degrees_east"):
        written(asf_record, "asf-h5")


def foreign_value(field, random, depth):
    """A value for a field, of any class that it allows. None where there is none to make."""
    if field.form is None:
        classes = concrete_classes(field.type)
        return foreign_node(random.choice(classes), random, depth + 1) if classes else None
    makers = {
        Text: lambda: Text(f"Foreign {random.randrange(1000)}"),
        Code: lambda: Code("foreign"),
        Date: lambda: Date("2024-05-06"),
        model.Number: lambda: model.Number("77.5"),
        model.Measure: lambda: model.Measure(77, "m"),
        int: lambda: 77,
        bool: lambda: True,
    }
    return makers.get(
        field.type, makers[Text] if field.name in ("range_element", "value") else lambda: None
    )()


def foreign_node(cls, random, depth):
    node = cls()
    for field in fields_of(cls).values():
        is_wanted = field.required or random.random() < 0.6 / depth
        if is_wanted and depth < 7 and not isinstance(field.form, Attribute):
            value = foreign_value(field, random, depth)
            if value is not None:
                setattr(node, field.name, [value] if field.many else value)
    return node


def insert_foreign(record, random):
    """Puts a foreign element first or last in a list of the record, and says where."""
    lists = {}
    for node in walk(record):
        for field in fields_of(type(node)).values():
            if field.many:
                lists.setdefault(f"{type(node).__name__}.{field.name}", []).append((node, field))
    # By kind, so that the many named values do not crowd out the rest.
    place = random.choice(sorted(lists))
    node, field = random.choice(lists[place])
    if (value := foreign_value(field, random, 0)) is not None:
        held = getattr(node, field.name)
        held.insert(random.choice([0, len(held)]), value)
    return place


SEEDS = int(os.environ.get("ISOBRIDGE_SEEDS", "10"))


def silent_change(record, format, expected, usual):
    """How the output differs from the source, if no finding says what was taken."""
    try:
        content, findings = written(record, format)
    except isobridge.IsobridgeError as error:
        # A refusal must quote the foreign value that does not fit.
        return None if re.search("Foreign|77", str(error)) else str(error)
    if content == expected or any(note.code == "ambiguous" and note not in usual for note in findings):
        return None
    if format == "asf-h5":
        return [name for name in {*content, *expected} if content.get(name) != expected.get(name)][:3]
    return [line for line in ndiff(expected.splitlines(), content.splitlines()) if line[0] in "+-"][:3]


@pytest.mark.parametrize("stored", [False, True], ids=["new", "stored"])
@pytest.mark.parametrize("source", [ASF, *KEYWORD_FILES], ids=name_of)
def test_foreign_elements_anywhere_leave_the_source_or_are_named(source, stored):
    format, xml = "asf-h5" if source == ASF else source.parent.name, iso_of(source, stored)
    expected, usual = written(isobridge.loads(xml), format)
    failures = []
    for seed in range(SEEDS):
        random, record = Random(f"{source.name} {stored} {seed}"), isobridge.loads(xml)
        places_edited = [insert_foreign(record, random) for _ in range(5)]
        if change := silent_change(record, format, expected, usual):
            failures.append(f"seed {seed}: {change} after {places_edited}")
    assert not failures, "\n".join(failures)
