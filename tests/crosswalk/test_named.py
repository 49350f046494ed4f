import isobridge
from isobridge.crosswalk.homes import UNKNOWN
from isobridge.crosswalk.named import named_value, named_values
from isobridge.model import Text

from support import ASF, saved


def test_range_elements_and_the_measures_of_plain_gmd_are_read_alike(tmp_path):
    record = isobridge.read(ASF)
    plain = isobridge.read(saved(tmp_path / "plain.xml", isobridge.dumps(record, "iso-gmd")))
    for holder in (record, plain):
        rates = [named for named in named_values(holder) if named.name == "prf"]
        assert rates == [("prf", "prf", [2155.17])] * 2
        assert rates[0].values[0].unit == "Hz"


def test_only_a_verbatim_reading_keeps_what_has_no_name_or_no_text():
    empty = Text(nil_reason="unknown", href="https://example.org/a")
    element = named_value("a", None, [empty])
    assert named_values(element) == [("a", None, [UNKNOWN])]
    element.name = None
    assert named_values(element) == []
    assert named_values(element, verbatim=True)[0].values[0].href == "https://example.org/a"
