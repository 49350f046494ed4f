"""The format `hnap`: Canada's Harmonized North American Profile."""

from __future__ import annotations

from collections.abc import Callable

from ....crosswalk.paths import bilingual, in_french
from ....crosswalk.places import IDENTIFICATION
from ....crosswalk.skeleton import french_locale
from ....errors import Log, listed
from ....io.source import InputFile
from ....model import (
    Address,
    Code,
    Keywords,
    MaintenanceInformation,
    Metadata,
    Node,
    OnlineResource,
    Record,
    ResponsibleParty,
    Text,
)
from ....model.base import CodeList
from ....model.binding import fields_of, values_of, walk
from ...interfaces import Reader, Reading, Writer
from ...options import Options
from .. import files
from ..document import load, read_tree, record_elements
from ..names import prefixed
from ..output import note_impossible_box, validated
from .gmd import reduced
from .hnap_codes import from_nap, has_list, to_nap
from .hnap_rules import GOVERNMENT, STANDARD, gaps

_DEPARTMENTS = ("Natural Resources Canada",)
"""Those that our own templates name, and that are known to be federal."""


def recognises(source: InputFile) -> bool:
    is_iso = files.recognises(source) and not files.lacks_namespaces(source)
    return is_iso and "napMetadataRegister" in source.opening


def read(source: InputFile, options: Options, log: Log) -> list[Reading]:
    readings = files.read(source, options, log)
    for reading in readings:
        _recode(reading.record, from_nap)
        record_log = Log(source.name, reading.record.findings)
        record_log.info("recoded", "the codes of HNAP's register are read as ISO's")
    return readings


def write(record: Record, options: Options, log: Log) -> bytes:
    plain = reduced(record, "HNAP", log)
    _recode(plain, from_nap)
    _adapt(plain)
    if found := gaps(plain):
        keys = list(dict.fromkeys(gap.key for gap in found if gap.key))
        remedies = [f"Give a --template with {listed(keys)}"] if keys else []
        if facts := [gap.what for gap in found if not gap.key]:
            remedies.append(f"The source itself must give {listed(facts)}")
        raise log.fatal(
            "hnap", f"HNAP requires {'; '.join(gap.what for gap in found)}. {'. '.join(remedies)}"
        )
    _recode(plain, to_nap)
    data = validated(plain, log, drop_extensions=options.drop_extensions, prefixes=record.prefixes)
    note_impossible_box(record, log)
    return data


def check_profile(source: InputFile, options: Options, log: Log) -> None:
    root = load(source, options, log)
    records = read_tree(root, Log(source.name))
    for element, record in zip(record_elements(root, log), records, strict=True):
        if prefixed(element.tag) != "gmd:MD_Metadata":
            log.error(
                "hnap", "HNAP requires the root gmd:MD_Metadata. --to hnap gives it", element.sourceline
            )
        codes = (code for code in element.iterfind(".//*[@codeListValue]") if has_list(prefixed(code.tag)))
        if plain := [code for code in codes if "napMetadataRegister" not in code.get("codeList", "")]:
            message = (
                f"HNAP requires the codes of its own register, and {len(plain)} are not. --to hnap gives them"
            )
            log.error("hnap", message, plain[0].sourceline)
        _recode(record, from_nap)
        for gap in gaps(record):
            log.error("hnap", f"HNAP requires {gap.what}, which the record lacks", element.sourceline)


def _recode(root: Node, translate: Callable[[str, Code], Code]) -> None:
    for node in walk(root):
        for field in fields_of(type(node)).values():
            if isinstance(field.form, CodeList) and (values := values_of(node, field)):
                codes = [translate(field.form.tag, value) for value in values]
                setattr(node, field.name, codes if field.many else codes[0])


def _adapt(record: Metadata) -> None:
    """Gives the profile's fixed values and forms. It adds no fact about the data."""
    record.language = _canadian(record.language or Text("eng"))
    record.character_set = Code("utf8")
    record.hierarchy_level = record.hierarchy_level or [Code("dataset")]
    if record.language != "fra; CAN":
        record.metadata_standard_name = STANDARD
        record.metadata_standard_version = Text("CAN/CGSB-171.100-2009")
    record.locale = record.locale or [french_locale()]
    for identification in IDENTIFICATION.all(record):
        identification.language = [_canadian(language) for language in identification.language]
        if not identification.resource_maintenance:
            identification.resource_maintenance = [
                MaintenanceInformation(maintenance_and_update_frequency=Code("unknown"))
            ]
    for node in walk(record):
        if isinstance(node, ResponsibleParty) and (name := node.organisation_name):
            node.organisation_name = _federal(name) if name.startswith(_DEPARTMENTS) else _in_both(name)
        elif isinstance(node, Address):
            node.electronic_mail_address = [*map(_in_both, node.electronic_mail_address)]
        elif isinstance(node, Keywords):
            node.keyword = [*map(_in_both, node.keyword)]
        elif isinstance(node, OnlineResource) and node.linkage:
            scheme, colon, _ = node.linkage.partition("://")
            node.protocol = node.protocol or (Text(scheme.upper()) if colon else None)
            node.description = node.description and _in_both(node.description)


def _canadian(language: Text) -> Text:
    code = getattr(language, "attributes", {}).get("codeListValue", language)[:2].lower()
    return {"en": Text("eng; CAN"), "fr": Text("fra; CAN")}.get(code, language)


def _federal(name: Text) -> Text:
    english, french = (
        f"{start}; {department.replace(', ', '; ')}"
        for start, department in ((GOVERNMENT, name), (in_french(GOVERNMENT), in_french(name)))
    )
    return bilingual(english, french)


def _in_both(text: Text) -> Text:
    """For names, numbers and addresses, which are the same in either language."""
    if not text or getattr(text, "translations", None):
        return text
    return Text(text, translations={"fra": text}, attributes=getattr(text, "attributes", None))


READER = Reader(recognises=recognises, resembles=files.resembles, read=read, validate=files.validate)
WRITER = Writer(write=write, check_profile=check_profile)
