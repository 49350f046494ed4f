"""A record that was edited in a catalogue still gives its source back."""

import isobridge
from isobridge import model
from isobridge.crosswalk import places
from isobridge.crosswalk.homes import At, chosen
from isobridge.errors import Log
from isobridge.model import Code, Date, Text

from support import CANMATRIX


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
