"""What a data set contains."""

from __future__ import annotations

from .base import Node, OneOrMore, Required
from .basic import AnyValue, GenericName, MemberName, Real, RecordType
from .citation import Citation
from .codes import (
    BandDefinitionCode,
    CoverageContentTypeCode,
    ImagingConditionCode,
    PolarisationOrientationCode,
    TransferFunctionTypeCode,
)
from .gml import UnitDefinition
from .reference_system import Identifier
from .values import Text


class ContentInformation(Node, tag="gmd:AbstractMD_ContentInformation"):
    """What a data set contains."""


class FeatureCatalogueDescription(ContentInformation, tag="gmd:MD_FeatureCatalogueDescription"):
    """The feature types of a vector data set."""

    compliance_code: bool | None = None
    language: list[Text] = []
    included_with_dataset: Required[bool] = None
    feature_types: list[GenericName] = []
    feature_catalogue_citation: OneOrMore[Citation] = []


class CoverageDescription(ContentInformation, tag="gmd:MD_CoverageDescription"):
    """What the cells of a grid hold."""

    attribute_description: Required[RecordType] = None
    content_type: Required[CoverageContentTypeCode] = None
    dimension: list[RangeDimension] = []


class ImageDescription(CoverageDescription, tag="gmd:MD_ImageDescription"):
    """An image, and the conditions in which it was taken."""

    illumination_elevation_angle: Real | None = None
    illumination_azimuth_angle: Real | None = None
    imaging_condition: ImagingConditionCode | None = None
    image_quality_code: Identifier | None = None
    cloud_cover_percentage: Real | None = None
    processing_level_code: Identifier | None = None
    compression_generation_quantity: int | None = None
    triangulation_indicator: bool | None = None
    radiometric_calibration_data_availability: bool | None = None
    camera_calibration_information_availability: bool | None = None
    film_distortion_information_availability: bool | None = None
    lens_distortion_information_availability: bool | None = None


class RangeDimension(Node, tag="gmd:MD_RangeDimension"):
    """One quantity that every cell holds."""

    sequence_identifier: MemberName | None = None
    descriptor: Text | None = None


class Band(RangeDimension, tag="gmd:MD_Band"):
    """A band of a raster."""

    max_value: Real | None = None
    min_value: Real | None = None
    units: UnitDefinition | None = None
    peak_response: Real | None = None
    bits_per_value: int | None = None
    tone_gradation: int | None = None
    scale_factor: Real | None = None
    offset: Real | None = None


class ImageryBand(Band, tag="gmi:MI_Band"):
    """A band, with its polarisation and resolution."""

    band_boundary_definition: BandDefinitionCode | None = None
    nominal_spatial_resolution: Real | None = None
    transfer_function_type: TransferFunctionTypeCode | None = None
    transmitted_polarisation: PolarisationOrientationCode | None = None
    detected_polarisation: PolarisationOrientationCode | None = None


class ImageryCoverageDescription(CoverageDescription, tag="gmi:MI_CoverageDescription"):
    """A coverage, with named values."""

    range_element_description: list[RangeElementDescription] = []


class ImageryImageDescription(ImageDescription, tag="gmi:MI_ImageDescription"):
    """An image, with named values."""

    range_element_description: list[RangeElementDescription] = []


class RangeElementDescription(Node, tag="gmi:MI_RangeElementDescription"):
    """A named value and its definition."""

    name: Required[Text] = None
    definition: Required[Text] = None
    range_element: OneOrMore[AnyValue] = []
