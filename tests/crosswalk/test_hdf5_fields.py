import math

import pytest

from isobridge.crosswalk.radar.hdf5_fields import Hdf5Fields
from isobridge.errors import Log
from isobridge.formats.asf.product import SceneOrLayer, Variable


def untidy(value, log=None):
    return Hdf5Fields({"a": value}.get, log=log)


def asf(value):
    return SceneOrLayer({"a": Variable(value, "string")}).fields


@pytest.mark.parametrize(
    ("family", "marks", "values"),
    [(untidy, ["", "None", "TBD"], ["???", -999999999, 0]), (asf, ["???", -999999999.0], ["None", 0])],
)
def test_a_field_is_absent_if_missing_nan_or_a_mark_of_its_family(family, marks, values):
    assert family(1).value("b") is None
    for mark in (math.nan, *marks):
        fields = family(mark)
        assert (fields.value("a"), fields.text("a"), fields.number("a")) == (None, None, None)
    assert [family(value).value("a") for value in values] == values


def test_only_an_untidy_familys_values_are_converted():
    assert (untidy("4.5").number("a"), untidy(7).text("a"), untidy(["n/a", "x"]).text("a")) == (4.5, "7", "x")
    assert (asf("4.5").number("a"), asf(7).text("a"), asf(["x", "y"]).text("a")) == (None, None, None)


@pytest.mark.parametrize(("value", "words"), [("many", "not a number"), (4.5, "not a whole number")])
def test_an_unfit_value_is_a_warning(value, words):
    log = Log("a.h5")
    assert untidy(value, log).integer("b", "a") is None
    (warning,) = log.findings
    assert warning.message.startswith(f"a is '{value}'") and words in warning.message
