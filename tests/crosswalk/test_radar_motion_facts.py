"""What motion is measured against reaches the record, whatever the family."""

import isobridge
from isobridge.crosswalk.named import named_values
from isobridge.crosswalk.radar.product import Pair, RadarProduct, ReferencePoint
from isobridge.crosswalk.radar.to_iso import to_record
from isobridge.errors import Log
from isobridge.model import Date

from support import saved


def test_references_sign_and_counts_are_named_values_with_definitions(tmp_path):
    dates = [Date("2020-01-01"), Date("2020-01-13"), Date("2020-01-25")]
    product = RadarProduct(
        family="Example",
        kind="stack",
        dates=dates,
        pairs=[Pair(dates[0], dates[1]), Pair(dates[1], dates[2], is_used=False)],
        reference_point=ReferencePoint(0, 2.5, (14.25, -40.5)),
        reference_date=dates[1],
        sign="positive towards the sensor",
    )
    written = isobridge.dumps(to_record(product, None, Log("stack.h5")))
    named = named_values(isobridge.read(saved(tmp_path / "a.xml", written)))
    assert all(value.definition for value in named)
    assert {value.name: value.values for value in named} == {
        "sign_convention": ["positive towards the sensor"],
        "reference_date": ["2020-01-13"],
        "number_of_dates": [3],
        "number_of_pairs": [2],
        "number_of_pairs_used": [1],
        "reference_point_row": [0],
        "reference_point_column": [2.5],
        "reference_point_longitude": [14.25],
        "reference_point_latitude": [-40.5],
    }
