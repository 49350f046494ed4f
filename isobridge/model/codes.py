"""The code lists of ISO 19115 and 19115-2."""

from typing import Annotated

from .base import CodeList
from .values import Code

RoleCode = Annotated[
    Code,
    CodeList(
        "gmd:CI_RoleCode",
        "resourceProvider custodian owner user distributor originator pointOfContact "
        "principalInvestigator processor publisher author",
    ),
]
PresentationFormCode = Annotated[
    Code,
    CodeList(
        "gmd:CI_PresentationFormCode",
        "documentDigital documentHardcopy imageDigital imageHardcopy mapDigital mapHardcopy modelDigital"
        " modelHardcopy profileDigital profileHardcopy tableDigital tableHardcopy videoDigital "
        "videoHardcopy",
    ),
]
OnLineFunctionCode = Annotated[
    Code, CodeList("gmd:CI_OnLineFunctionCode", "download information offlineAccess order search")
]
DateTypeCode = Annotated[Code, CodeList("gmd:CI_DateTypeCode", "creation publication revision")]
ClassificationCode = Annotated[
    Code, CodeList("gmd:MD_ClassificationCode", "unclassified restricted confidential secret topSecret")
]
RestrictionCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_RestrictionCode",
        "copyright patent patentPending trademark license intellectualPropertyRights restricted "
        "otherRestrictions",
    ),
]
CoverageContentTypeCode = Annotated[
    Code, CodeList("gmd:MD_CoverageContentTypeCode", "image thematicClassification physicalMeasurement")
]
ImagingConditionCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_ImagingConditionCode",
        "blurredImage cloud degradingObliquity fog heavySmokeOrDust night rain semiDarkness shadow snow "
        "terrainMasking",
    ),
]
EvaluationMethodTypeCode = Annotated[
    Code, CodeList("gmd:DQ_EvaluationMethodTypeCode", "directInternal directExternal indirect")
]
MediumFormatCode = Annotated[
    Code, CodeList("gmd:MD_MediumFormatCode", "cpio tar highSierra iso9660 iso9660RockRidge iso9660AppleHFS")
]
MediumNameCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_MediumNameCode",
        "cdRom dvd dvdRom 3halfInchFloppy 5quarterInchFloppy 7trackTape 9trackTape 3480Cartridge "
        "3490Cartridge 3580Cartridge 4mmCartridgeTape 8mmCartridgeTape 1quarterInchCartridgeTape "
        "digitalLinearTape onLine satellite telephoneLink hardcopy",
    ),
]
LanguageCode = Annotated[Code, CodeList("gmd:LanguageCode", "")]
CountryCode = Annotated[Code, CodeList("gmd:Country", "")]
TopicCategoryCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_TopicCategoryCode",
        "farming biota boundaries climatologyMeteorologyAtmosphere economy elevation environment "
        "geoscientificInformation health imageryBaseMapsEarthCover intelligenceMilitary inlandWaters "
        "location oceans planningCadastre society structure transportation utilitiesCommunication",
        closed=True,
    ),
]
CharacterSetCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_CharacterSetCode",
        "ucs2 ucs4 utf7 utf8 utf16 8859part1 8859part2 8859part3 8859part4 8859part5 8859part6 8859part7"
        " 8859part8 8859part9 8859part10 8859part11 8859part13 8859part14 8859part15 8859part16 jis "
        "shiftJIS eucJP usAscii ebcdic eucKR big5 GB2312",
    ),
]
SpatialRepresentationTypeCode = Annotated[
    Code, CodeList("gmd:MD_SpatialRepresentationTypeCode", "vector grid textTable tin stereoModel video")
]
ProgressCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_ProgressCode",
        "completed historicalArchive obsolete onGoing planned required underDevelopment",
    ),
]
KeywordTypeCode = Annotated[
    Code, CodeList("gmd:MD_KeywordTypeCode", "discipline place stratum temporal theme")
]
AssociationTypeCode = Annotated[
    Code,
    CodeList(
        "gmd:DS_AssociationTypeCode",
        "crossReference largerWorkCitation partOfSeamlessDatabase source stereoMate",
    ),
]
InitiativeTypeCode = Annotated[
    Code,
    CodeList(
        "gmd:DS_InitiativeTypeCode",
        "campaign collection exercise experiment investigation mission sensor operation platform process"
        " program project study task trial",
    ),
]
MaintenanceFrequencyCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_MaintenanceFrequencyCode",
        "continual daily weekly fortnightly monthly quarterly biannually annually asNeeded irregular "
        "notPlanned unknown",
    ),
]
ScopeCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_ScopeCode",
        "attribute attributeType collectionHardware collectionSession dataset series "
        "nonGeographicDataset dimensionGroup feature featureType propertyType fieldSession software "
        "service model tile",
    ),
]
ObligationCode = Annotated[
    Code, CodeList("gmd:MD_ObligationCode", "mandatory optional conditional", closed=True)
]
DatatypeCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_DatatypeCode",
        "class codelist enumeration codelistElement abstractClass aggregateClass specifiedClass "
        "datatypeClass interfaceClass unionClass metaClass typeClass characterString integer association",
    ),
]
PixelOrientationCode = Annotated[
    Code,
    CodeList("gmd:MD_PixelOrientationCode", "center lowerLeft lowerRight upperRight upperLeft", closed=True),
]
TopologyLevelCode = Annotated[
    Code,
    CodeList(
        "gmd:MD_TopologyLevelCode",
        "geometryOnly topology1D planarGraph fullPlanarGraph surfaceGraph fullSurfaceGraph topology3D "
        "fullTopology3D abstract",
    ),
]
GeometricObjectTypeCode = Annotated[
    Code, CodeList("gmd:MD_GeometricObjectTypeCode", "complex composite curve point solid surface")
]
CellGeometryCode = Annotated[Code, CodeList("gmd:MD_CellGeometryCode", "point area")]
DimensionNameTypeCode = Annotated[
    Code, CodeList("gmd:MD_DimensionNameTypeCode", "row column vertical track crossTrack line sample time")
]
ContextCode = Annotated[Code, CodeList("gmi:MI_ContextCode", "acquisition pass wayPoint")]
GeometryTypeCode = Annotated[Code, CodeList("gmi:MI_GeometryTypeCode", "point linear areal strip")]
TriggerCode = Annotated[Code, CodeList("gmi:MI_TriggerCode", "automatic manual preProgrammed")]
SequenceCode = Annotated[Code, CodeList("gmi:MI_SequenceCode", "start end instantaneous")]
PriorityCode = Annotated[
    Code, CodeList("gmi:MI_PriorityCode", "critical highImportance mediumImportance lowImportance")
]
ObjectiveTypeCode = Annotated[
    Code, CodeList("gmi:MI_ObjectiveTypeCode", "instantaneousCollection persistentView survey")
]
OperationTypeCode = Annotated[Code, CodeList("gmi:MI_OperationTypeCode", "real simulated synthesized")]
BandDefinitionCode = Annotated[
    Code, CodeList("gmi:MI_BandDefinition", "3dB halfMaximum fiftyPercent oneOverE equivalentWidth")
]
PolarisationOrientationCode = Annotated[
    Code,
    CodeList(
        "gmi:MI_PolarisationOrientationCode", "horizontal vertical leftCircular rightCircular theta phi"
    ),
]
TransferFunctionTypeCode = Annotated[
    Code, CodeList("gmi:MI_TransferFunctionTypeCode", "linear logarithmic exponential")
]
CouplingTypeCode = Annotated[Code, CodeList("srv:SV_CouplingType", "loose mixed tight")]
# Profiles add to this list so freely that no value is checked.
ComputingPlatformCode = Annotated[Code, CodeList("srv:DCPList", "")]
