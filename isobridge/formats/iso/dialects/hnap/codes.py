"""The codes of the North American Profile's register, which numbers each list's values in a row."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from .....model import Code

REGISTER = "https://schemas.metadata.geo.ca/register/napMetadataRegister.xml"

# By element: the list's number, that of its first value, and each value in English and French.
_LISTS = {
    "gmd:CI_DateTypeCode": (
        87,
        366,
        "creation/création publication revision/révision notAvailable/nonDisponible inForce/enVigueur "
        "adopted/adoptée deprecated/réprouvée superseded/remplacée",
    ),
    "gmd:CI_OnLineFunctionCode": (
        88,
        375,
        "download/téléchargement information offlineAccess/accèsHorsLigne order/commande search/recherche "
        "upload/téléversement webService/serviceWeb emailService/serviceCourriel browsing/furetage "
        "fileAccess/AccèsFichier webMapService/ServiceCartesWeb",
    ),
    "gmd:CI_PresentationFormCode": (
        89,
        387,
        "documentDigital/documentNumérique documentHardcopy/documentPapier imageDigital/imageNumérique "
        "imageHardcopy/imagePapier mapDigital/carteNumérique mapHardcopy/cartePapier "
        "modelDigital/modèleNumérique modelHardcopy/maquette profileDigital/profilNumérique "
        "profileHardcopy/profilPapier tableDigital/tableNumérique tableHardcopy/tablePapier "
        "videoDigital/vidéoNumérique videoHardcopy/vidéoFilm audioDigital/audioNumérique "
        "audioHardcopy/audioAnalogique multimediaDigital/multimédiaNumérique "
        "multimediaHardcopy/multimédiaAnalogique diagramDigital/diagrammeNumérique "
        "diagramHardcopy/diagrammePapier",
    ),
    "gmd:CI_RoleCode": (
        90,
        408,
        "resourceProvider/fournisseurRessource custodian/conservateur owner/propriétaire user/utilisateur "
        "distributor/distributeur originator/auteur pointOfContact/contact "
        "principalInvestigator/chercheurPrincipal processor/traiteur publisher/éditeur author/auteur "
        "collaborator/collaborateur editor/réviseur mediator/médiateur rightsHolder/détenteurDroits",
    ),
    "gmd:MD_CharacterSetCode": (
        95,
        455,
        "ucs2 ucs4 utf7 utf8 utf16 "
        + "".join(f"8859part{part}/8859partie{part} " for part in range(1, 17) if part != 12)
        + "jis shiftJIS eucJP usAscii ebcdic eucKR big5 GB2312",
    ),
    "gmd:MD_ClassificationCode": (
        96,
        484,
        "unclassified/nonClassifié restricted/restreint confidential/confidentiel secret "
        "topSecret/trèsSecret sensitive/sensible forOfficialUseOnly/réservéÀOrganisation",
    ),
    "gmd:MD_KeywordTypeCode": (
        101,
        524,
        "discipline place/endroit stratum/strate temporal/temporel theme/thème product/produit "
        "subTopicCategory/catégorieSousSujet",
    ),
    "gmd:MD_MaintenanceFrequencyCode": (
        102,
        532,
        "continual/continue daily/quotidien weekly/hebdomadaire fortnightly/quinzomadaire monthly/mensuel "
        "quarterly/trimestriel biannually/semestriel annually/annuel asNeeded/auBesoin irregular/irrégulier "
        "notPlanned/nonPlanifié unknown/inconnu semimonthly/bimensuel",
    ),
    "gmd:MD_ProgressCode": (
        106,
        593,
        "completed/complété historicalArchive/archiveHistorique obsolete/périmé onGoing/enContinue "
        "planned/planifié required/requis underDevelopment/enProduction proposed/proposé",
    ),
    "gmd:MD_RestrictionCode": (
        107,
        602,
        "copyright/droitAuteur patent/brevet patentPending/brevetEnInstance trademark/marqueDeCommerce "
        "license/licence intellectualPropertyRights/droitsPropriétéIntellectuelle restricted/restreint "
        "otherRestrictions/autresRestrictions licenseUnrestricted/licenceSansRestriction "
        "licenseEndUser/licenceUtilisateurFinal licenseDistributor/licenceDistributeur privacy/viePrivée "
        "statutory/légal confidential/confidentiel sensitivity/sensible",
    ),
    "gmd:MD_ScopeCode": (
        108,
        618,
        "attribute/attribut attributeType/typeAttribut collectionHardware/collectionMatériel "
        "collectionSession dataset/jeuDonnées series/série nonGeographicDataset/JeuDonnéesNonGéographique "
        "dimensionGroup/groupeDimension feature/entité featureType/typeEntité propertyType/typePropriété "
        "fieldSession/campagneTerrain software/logiciel service model/modèle tile/tuile",
    ),
    "gmd:MD_SpatialRepresentationTypeCode": (
        109,
        635,
        "vector/vecteur grid/grille textTable/texteTable tin stereoModel/stéréomodèle video/vidéo",
    ),
}
_LOCALE = {
    ("gmd:LanguageCode", "fra"): (116, "French; Français"),
    ("gmd:LanguageCode", "eng"): (116, "English; Anglais"),
    ("gmd:Country", "CAN"): (117, "Canada; Canada"),
}


class _Entry(NamedTuple):
    list_number: int
    code: str
    label: str


def has_list(tag: str) -> bool:
    return tag in _LISTS


@cache
def register_codes(tag: str) -> frozenset[str]:
    """The `RI_…` codes of an element's list."""
    return frozenset(code for listed_tag, code in _iso_values() if listed_tag == tag)


def to_nap(tag: str, value: Code) -> Code:
    """A value that the register lacks, or whose list has no known number, stays ISO's."""
    if not (entry := _entries().get((tag, value))):
        return value
    code = Code(entry.code, attributes={"codeList": f"{REGISTER}#IC_{entry.list_number}"})
    code.label = entry.label
    return code


def from_nap(tag: str, value: Code) -> Code:
    if "napMetadataRegister" not in getattr(value, "attributes", {}).get("codeList", ""):
        return value
    iso = _iso_values().get((tag, value)) or (value.label or "").partition(";")[0].strip()
    if not iso or not (value.startswith("RI_") or iso == value):
        return value
    code = Code(iso, nil_reason=value.nil_reason)
    code.label = value.label
    return code


@cache
def _entries() -> dict[tuple[str, str], _Entry]:
    entries = {key: _Entry(number, key[1], label) for key, (number, label) in _LOCALE.items()}
    for tag, (number, first, values) in _LISTS.items():
        for code, pair in enumerate(values.split(), first):
            english, _, french = pair.partition("/")
            entries[tag, english] = _Entry(number, f"RI_{code}", f"{english}; {french or english}")
    return entries


@cache
def _iso_values() -> dict[tuple[str, str], str]:
    return {(tag, entry.code): value for (tag, value), entry in _entries().items()}
