"""Gives a record the profile's fixed values and forms. It adds no fact about the data."""

from __future__ import annotations

import re
from collections.abc import Iterable

from .....crosswalk.paths import in_french
from .....crosswalk.places import IDENTIFICATION
from .....errors import Log, quoted
from .....model import (
    Address,
    Code,
    Keywords,
    LegalConstraints,
    Locale,
    MaintenanceInformation,
    Metadata,
    OnlineResource,
    ResponsibleParty,
    Telephone,
    Text,
)
from .....model.binding import walk
from . import format_names, lists
from .lists import Label
from .texts import other_language

_VERSION = "CAN/CGSB-171.100-2009"
_DEPARTMENTS = ("Natural Resources Canada",)
"""Those that our own templates name, and that are known to be federal."""
_LANGUAGES = {
    **dict.fromkeys(("en", "eng", "english"), "eng"),
    **dict.fromkeys(("fr", "fra", "fre", "french", "français"), "fra"),
}


def adapt(record: Metadata, log: Log, *, is_ours: bool) -> None:
    """`is_ours` says that isobridge chose the record's wording, so that changing it loses nobody's words."""
    _Adapter(record, log, is_ours).adapt()


def restore(record: Metadata) -> None:
    """Takes back the forms that would keep a record from giving its source again."""
    format_names.from_listed(record)
    for identification in IDENTIFICATION.all(record):
        remarks = identification.supplemental_information
        if remarks and list(remarks.translations.values()) == [remarks]:
            identification.supplemental_information = Text(remarks, attributes=remarks.attributes)


class _Adapter:
    def __init__(self, record: Metadata, log: Log, is_ours: bool) -> None:
        self.record, self.log, self.is_ours = record, log, is_ours
        self.said: set[str] = set()
        record.language = self.canadian(record.language or Text("eng"), "the record's language")
        self.main = record.language.partition(";")[0]
        self.other = other_language(self.main)
        self.locale = self.other_locale()

    def adapt(self) -> None:
        record = self.record
        self.put_fixed_values()
        format_names.to_listed(record, self.log)
        for data in IDENTIFICATION.all(record):
            data.language = [self.canadian(language, "the data's language") for language in data.language]
            if not data.resource_maintenance:
                unknown = MaintenanceInformation(maintenance_and_update_frequency=Code("unknown"))
                data.resource_maintenance = [unknown]
            if (remarks := data.supplemental_information) and not self.is_translated(remarks):
                data.supplemental_information = self.in_both(remarks)
                self.log.info("adapted", "the remarks have no translation, and stand for both languages")
        for identification in record.identification_info:
            for constraints in identification.resource_constraints:
                if isinstance(constraints, LegalConstraints):
                    self.put_plain_terms(constraints)
        for node in walk(record):
            if isinstance(node, ResponsibleParty) and node.organisation_name:
                node.organisation_name = self.organisation(node.organisation_name)
            elif isinstance(node, Address):
                self.put_address(node)
            elif isinstance(node, Telephone):
                node.voice = [*map(self.in_both, node.voice)]
            elif isinstance(node, Keywords):
                node.keyword = [*map(self.in_both, node.keyword)]
            elif isinstance(node, OnlineResource) and node.linkage:
                scheme, colon, _ = node.linkage.partition("://")
                node.protocol = node.protocol or (Text(scheme.upper()) if colon else None)
                node.description = node.description and self.link_description(node.description)

    def other_locale(self) -> str:
        """The id of the other language's locale, which is made if the record has none."""
        locales = self.record.locale
        for locale in locales:
            if locale.id and _language_of(locale.language_code or Text()) == self.other:
                if locale.language_code != self.other:
                    locale.language_code = Code(self.other)
                return locale.id
        made = Locale(
            id=self.other,
            language_code=Code(self.other),
            country=Code("CAN"),
            character_encoding=Code("utf8"),
        )
        locales.append(made)
        return self.other

    def put_fixed_values(self) -> None:
        record = self.record
        self.note_change("the character set", record.character_set, "utf8")
        record.character_set = Code("utf8")
        record.hierarchy_level = record.hierarchy_level or [Code("dataset")]
        standard = self.labelled(lists.STANDARD)
        if not self.is_ours:
            self.note_change("the standard's name", record.metadata_standard_name, standard)
            self.note_change("the standard's version", record.metadata_standard_version, _VERSION)
        record.metadata_standard_name, record.metadata_standard_version = standard, Text(_VERSION)

    def put_plain_terms(self, legal: LegalConstraints) -> None:
        """HNAP takes an anchor for empty, so its address goes among the other constraints."""
        for index, terms in enumerate(legal.use_limitation):
            if not _is_anchor(terms):
                continue
            plain = legal.use_limitation[index] = Text(terms, translations=terms.translations)
            if not (href := terms.href):
                continue
            if href not in plain and all(
                getattr(held, "href", held) != href for held in legal.other_constraints
            ):
                legal.other_constraints.append(Text(href, href=href))
            self.log.info(
                "adapted", f"the use limitation {quoted(terms)} is plain text, with its address kept"
            )
        # An anchor may stay where it passes for empty: untranslated, and beside other codes.
        codes = (legal.access_constraints, legal.use_constraints)
        may_be_empty = all({*held} - {"otherRestrictions"} for held in codes)
        for index, terms in enumerate(legal.other_constraints):
            if _is_anchor(terms) and (self.is_translated(terms) or not may_be_empty):
                legal.other_constraints[index] = self.spelt_out(terms)
        if any(legal.other_constraints) and all("otherRestrictions" not in held for held in codes):
            legal.use_constraints.append(Code("otherRestrictions"))

    def spelt_out(self, anchor: Text) -> Text:
        """Plain text that has the anchor's address in it."""

        def with_address(text: str) -> str:
            if not anchor.href or anchor.href in text:
                return text
            return f"{text} ({anchor.href})" if text else anchor.href

        translations = {locale: with_address(text) for locale, text in anchor.translations.items()}
        plain = Text(with_address(anchor), translations=translations)
        return self.in_both(plain) if plain == anchor.href else plain

    def put_address(self, address: Address) -> None:
        address.electronic_mail_address = [*map(self.in_both, address.electronic_mail_address)]
        address.delivery_point = [*map(self.in_both, address.delivery_point)]
        address.country = self.place(address.country, lists.COUNTRIES)
        address.administrative_area = self.place(address.administrative_area, lists.PROVINCES)

    def place(self, name: Text | None, labels: list[Label]) -> Text | None:
        translation = name and self.listed_translation(name, labels)
        return self.translated(name, translation) if name and translation else name

    def link_description(self, description: Text) -> Text:
        parts = description.split(";")
        if len(parts) >= 3:
            for index, labels in enumerate((lists.CONTENT_TYPES, lists.FORMATS.values())):
                parts[index] = self.listed_translation(parts[index], labels) or parts[index]
        return self.translated(description, ";".join(parts))

    def listed_translation(self, text: str, labels: Iterable[Label]) -> str | None:
        matching = (label for label in labels if label.in_language(self.main).lower() == text.lower())
        return next((label.in_language(self.other) for label in matching), None)

    def organisation(self, name: Text) -> Text:
        if self.main != "eng" or not name.startswith(_DEPARTMENTS):
            return self.in_both(name)
        held = getattr(name, "translations", {})
        french = held.get(self.locale) or in_french(name)
        if not french.startswith(lists.GOVERNMENT):
            french = f"{lists.GOVERNMENT.french}; {french.replace(', ', '; ')}"
        federal = Text(
            f"{lists.GOVERNMENT.english}; {name.replace(', ', '; ')}",
            translations={**held, self.locale: french},
            attributes=getattr(name, "attributes", None),
        )
        self.note_change("the organisation", name, federal)
        return federal

    def canadian(self, language: Text, what: str) -> Text:
        if not (code := _language_of(language)):
            return language
        canadian = Text(f"{code}; CAN")
        if re.search(r"[;_-]\s*(?!can?\b)\w", language.lower()):  # It names another country.
            self.note_change(what, language, canadian)
        return canadian

    def labelled(self, label: Label) -> Text:
        return Text(label.in_language(self.main), translations={self.locale: label.in_language(self.other)})

    def in_both(self, text: Text) -> Text:
        """For names, numbers and addresses, which are the same in either language."""
        return self.translated(text, text)

    def translated(self, text: Text, translation: str) -> Text:
        """A translation that the text has already is kept."""
        if not text or self.is_translated(text):
            return text
        translations = {**getattr(text, "translations", {}), self.locale: str(translation)}
        return Text(text, translations=translations, attributes=getattr(text, "attributes", None))

    def is_translated(self, text: Text) -> bool:
        return bool(getattr(text, "translations", {}).get(self.locale))

    def note_change(self, what: str, old: str | None, new: str) -> None:
        if not old or old == new:
            return
        message = f"{what} {quoted(old, 100)} is written as {quoted(new, 100)}, as HNAP requires"
        if message not in self.said:
            self.said.add(message)
            note = self.log.info if self.is_ours else self.log.warning
            note("adapted", message)


def _is_anchor(text: Text) -> bool:
    return bool(getattr(text, "href", None)) or getattr(text, "tag", None) == "gmx:Anchor"


def _language_of(language: Text) -> str | None:
    """`eng` or `fra`, from any of their usual spellings."""
    stated = getattr(language, "attributes", {}).get("codeListValue", language)
    return _LANGUAGES.get(re.split(r"\W|_", stated.strip().lower())[0])
