"""Puts a template's wording into a record."""

from __future__ import annotations

from typing import Any
from urllib.parse import quote

from msgspec.structs import asdict, replace

from ...errors import Log
from ...model import (
    Address,
    Citation,
    CitationDate,
    Code,
    Contact,
    DataIdentification,
    Date,
    DigitalTransferOptions,
    Distributor,
    Keywords,
    LegalConstraints,
    MaintenanceInformation,
    Node,
    OnlineResource,
    Record,
    ResponsibleParty,
    Telephone,
    Text,
)
from ..paths import Path
from ..places import DATA_FORMATS, DISTRIBUTION, IDENTIFICATION, cited, dated
from ..skeleton import french_locale
from .fields import TemplateFields, Unfilled, filled, record_fields
from .template import Bilingual, Link, Party, Vocabulary, Wording, Words


def word_new(record: Record, wording: Wording, fields: TemplateFields, log: Log) -> None:
    """Words a record that was just made from a file with no wording of its own."""
    terms = record.identification_info[0].resource_constraints if record.identification_info else []
    of_the_source, terms[:] = list(terms), []
    reword(record, wording, fields, log)
    terms += of_the_source  # After the licence, which is what a catalogue should show first.


def reword(record: Record, wording: Wording, fields: TemplateFields, log: Log) -> None:
    """Changes in a record only what the wording gives. `fields` adds to those that any record has."""
    _Filler(record, {**record_fields(record), **fields}, log).apply(wording)


class _Filler:
    def __init__(self, record: Record, fields: TemplateFields, log: Log) -> None:
        self.record, self.fields, self.log = record, fields, log

    def apply(self, wording: Wording) -> None:
        record = self.record
        identification = (
            record.identification_info[0] if record.identification_info else IDENTIFICATION.make(record)
        )
        citation = identification.citation = identification.citation or Citation()
        citation.title = self.text(wording.title) or citation.title
        identification.abstract = self.text(wording.abstract) or identification.abstract
        identification.purpose = self.text(wording.purpose) or identification.purpose
        identification.credit = self.texts(wording.credit) or identification.credit
        for kind, words in (("creation", wording.created), ("publication", wording.published)):
            stated = Path(dated(kind)).first(citation)
            if not (stated and stated.date) and (date := self.text(words)):
                Path(dated(kind)).make(citation).date = Date(date)
        if wording.status:
            identification.status = [Code(wording.status)]
        if wording.maintenance:
            frequency = Code(wording.maintenance)
            identification.resource_maintenance = [
                MaintenanceInformation(maintenance_and_update_frequency=frequency)
            ]
        if wording.topic_categories is not None and isinstance(identification, DataIdentification):
            identification.topic_category = [Code(category) for category in wording.topic_categories]
        groups = [Keywords(keyword=self.texts(*wording.keywords or ()), type=Code("theme"))]
        groups += [self.vocabulary(vocabulary) for vocabulary in wording.vocabularies or ()]
        held = identification.descriptive_keywords
        held[:0] = [
            group for group in groups if group.keyword and all(group.keyword != own.keyword for own in held)
        ]
        self.parties(wording, citation)
        self.distribution(wording)
        if wording.licence and (name := self.text(wording.licence.name)):
            terms = Text(name, translations=name.translations, href=self.url(wording.licence.url))
            constraints = identification.resource_constraints
            if all(terms not in own.use_limitation for own in constraints):
                code = Code("license")
                constraints.append(
                    LegalConstraints(
                        use_limitation=[terms], access_constraints=[code], use_constraints=[code]
                    )
                )
        self.log.stop_on_errors()

    def parties(self, wording: Wording, citation: Citation) -> None:
        record = self.record
        self.put_party(wording.contact, "pointOfContact", record.contact)
        self.put_party(wording.contact, "pointOfContact", record.identification_info[0].point_of_contact)
        self.put_party(wording.publisher, "publisher", citation.cited_responsible_party)
        if wording.contact and record.contact and (wording.links or wording.format or wording.publisher):
            distributors = DISTRIBUTION.make(record).distributor
            distributors[:] = distributors or [Distributor()]
            held = [
                distributors[0].distributor_contact
                or replace(record.contact[0], role=Code("distributor"), id=None)
            ]
            self.put_party(wording.contact, "distributor", held)
            distributors[0].distributor_contact = held[0]

    def put_party(self, party: Party | None, role: str, held: list[ResponsibleParty]) -> None:
        """In place of the first party of that role. One that names no organisation only adds to it."""
        if party is None or (made := self.party(party, role)) is None:
            return
        places = [index for index, own in enumerate(held) if own.role == role or role != "publisher"]
        if not places:
            held.append(made)
        elif party.organisation:
            held[places[0]] = replace(made, id=held[places[0]].id)
        else:
            held[places[0]] = _overlaid(held[places[0]], replace(made, role=None))

    def distribution(self, wording: Wording) -> None:
        if stated := wording.format:
            if stated.name and (first := DATA_FORMATS.make(self.record)).name is None:
                first.name = self.text(stated.name)
            for own in DATA_FORMATS.all(self.record):
                if not own.version and stated.name in (None, own.name):
                    own.version = self.text(stated.version) or own.version
        if wording.links:
            options = DISTRIBUTION.make(self.record).transfer_options
            held = {link.linkage for option in options for link in option.on_line}
            links = [
                link for link in map(self.link, wording.links) if link.linkage and link.linkage not in held
            ]
            options += [DigitalTransferOptions(on_line=links)] if links else []

    def party(self, party: Party, role: str) -> ResponsibleParty | None:
        address = Address(
            delivery_point=self.texts(party.address),
            city=self.text(party.city),
            administrative_area=self.text(party.region),
            postal_code=self.text(party.postal_code),
            country=self.text(party.country),
            electronic_mail_address=self.texts(party.email),
        )
        contact = Contact(
            phone=Telephone(voice=self.texts(party.phone)) if party.phone else None,
            address=address if address != Address() else None,
            online_resource=OnlineResource(linkage=self.url(party.url)) if party.url else None,
        )
        made = ResponsibleParty(
            individual_name=self.text(party.individual),
            organisation_name=self.text(party.organisation),
            position_name=self.text(party.position),
            contact_info=contact if contact != Contact() else None,
            role=Code(role),
        )
        return made if made.organisation_name or made.individual_name or made.contact_info else None

    def vocabulary(self, vocabulary: Vocabulary) -> Keywords:
        citation = cited(self.text(vocabulary.title) or Text())
        if vocabulary.date:
            date = CitationDate(date=Date(vocabulary.date), date_type=Code("publication"))
            citation = Citation(title=citation.title, date=[date])
        return Keywords(
            keyword=self.texts(*vocabulary.keywords), type=Code(vocabulary.type), thesaurus_name=citation
        )

    def link(self, link: Link) -> OnlineResource:
        return OnlineResource(
            linkage=self.url(link.url),
            protocol=self.text(link.protocol),
            name=self.text(link.name),
            description=self.text(link.description),
            function=Code(link.function),
        )

    def url(self, url: str | None) -> Text | None:
        text = self.text(url)
        return text and Text(quote(text, safe="%/:?#@!$&'()*+,;="))

    def texts(self, *words: Words | None) -> list[Text]:
        return [text for text in map(self.text, words) if text]

    def text(self, words: Words | None) -> Text | None:
        if words is None:
            return None
        english, french = (words.en, words.fr) if isinstance(words, Bilingual) else (words, None)
        try:
            text = Text(filled(english, self.fields))
            if text and french:
                text.translations = {"fra": filled(french, self.fields, french=True)}
                if all(locale.id != "fra" for locale in self.record.locale):
                    self.record.locale.append(french_locale())
        except Unfilled as field:
            self.log.error(
                "template",
                f"the template uses {{{field}}}, for which this record has no value. Put that part in "
                "[[double brackets]] to make it optional, or under a product's own table",
            )
            return None
        return text or None


def _overlaid(old: Any, new: Any) -> Any:
    if not (isinstance(old, Node) and isinstance(new, Node)):
        return new or old
    return replace(old, **{name: _overlaid(getattr(old, name), value) for name, value in asdict(new).items()})
