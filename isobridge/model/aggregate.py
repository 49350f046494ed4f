"""Collections of data sets."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .base import Node, OneOrMore

if TYPE_CHECKING:
    from .record import Metadata


class Aggregate(Node, tag="gmd:AbstractDS_Aggregate"):
    """A collection of data sets."""

    composed_of: OneOrMore[DataSet] = []
    series_metadata: OneOrMore[Metadata] = []
    subset: list[Aggregate] = []
    superset: list[Aggregate] = []


class DataSet(Node, tag="gmd:DS_DataSet"):
    """A data set, with its records."""

    has: OneOrMore[Metadata] = []
    part_of: list[Aggregate] = []


class OtherAggregate(Aggregate, tag="gmd:DS_OtherAggregate"):
    """A collection of no other kind."""


class SeriesAggregate(Aggregate, tag="gmd:DS_Series"):
    """Data sets made to one specification."""


class Initiative(Aggregate, tag="gmd:DS_Initiative"):
    """The data sets of one undertaking."""


class PlatformAggregate(SeriesAggregate, tag="gmd:DS_Platform"):
    """The data sets from one platform."""


class SensorAggregate(SeriesAggregate, tag="gmd:DS_Sensor"):
    """The data sets from one sensor."""


class ProductionSeries(SeriesAggregate, tag="gmd:DS_ProductionSeries"):
    """The data sets from one process."""


class StereoMate(OtherAggregate, tag="gmd:DS_StereoMate"):
    """Images that form a stereo pair."""
