"""Runs a product's table forwards, backwards, and into the rows of the docs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ....crosswalk.homes import MISSING, Implied, Nil, known, note_choice, others_than
from ....crosswalk.named import Measured, Named, NamedValue, measures, named_values, result_of
from ....crosswalk.paths import bilingual
from ....crosswalk.places import DATA_FORMATS, PRODUCT_NAME, quality_of
from ....crosswalk.rows import Row
from ....crosswalk.skeleton import new_record
from ....errors import Log, listed, quoted
from ....model import DataQuality, NonQuantitativeAttributeAccuracy, Record, Text
from ...interfaces import Reading
from ..context import Content, Context, Unlisted
from ..sheet.derived_facts import describe_sheet, settle_half
from ..sheet.utm import note_rival_systems
from ..syntax.blocks import KEYWORD
from ..values.coded import Codes
from ..values.plain import Serial
from .described import Described
from .table import Group, Keyword, ProductTable

_POLYGON_NUMBER = re.compile(r"Polygone? \d{4,}")
_UNLISTED = re.compile(r"Not in the specification\. It stands in (.*?), after (.*)\.")


def to_reading(context: Context, product: ProductTable) -> Reading:
    """The record of one file's content."""
    content = context.content
    settle_half(context)
    identity = [context.sheet, context.value("EDITION_VERSIO"), *product.identity(context)]
    record = new_record(product.name, identity, french=True)
    record.data_quality_info = [quality_of("dataset")]
    product.prepare(record, context)
    for group in product.groups():
        record.data_quality_info += [_group_quality(group, member) for member in context.groups(group.name)]
    _put(product.keywords(), record, content)
    for line in content.unlisted:
        Named(Text(line.keyword), _definition(line)).put(record, [Text(line.value) or MISSING])
    fields = describe_sheet(record, context) | product.complete(record, context)
    context.log.stop_on_errors()
    return Reading(record, fields)


def is_foreign(record: Record, product: ProductTable) -> bool:
    """Whether the record neither has the product's name as its series, nor cites its standard."""
    standards = (keyword.home.get(record) for keyword in product.keywords() if keyword.name.endswith("SPEC"))
    return known(PRODUCT_NAME.get(record)) != product.name and not any(standards)


def from_record(record: Record, product: ProductTable, log: Log, *, foreign: bool) -> Content:
    """What a file of this product would say about the record. It is an error if it cannot be written."""
    content = Content()
    for keyword in product.keywords():
        content.values[keyword.name] = _values_of(keyword, record, log, foreign=foreign)
    if "FORMAT" in content.values and not foreign:
        _note_added_formats(record, log)
    lacking = [
        f"{keyword.name} ({keyword.meaning[0].lower()}{keyword.meaning[1:]})"
        for keyword in product.keywords()
        if keyword.required
        and known(content.values[keyword.name]) is None
        and (foreign or keyword.name == "NTS")
    ]
    if lacking:
        message = (
            f"cannot be written as {product.name}: the record gives nothing for {listed(lacking)}. "
            "Add the sheet's number as an identifier or a place keyword, or give the record the sheet's box"
        )
        raise log.fatal("missing-keyword", message)
    note_rival_systems(record, log)
    for group in product.groups():
        # Another product's polygons are in another system, and say other things.
        qualities = [] if foreign else qualities_at(record, group.level)
        members = [quality for quality in qualities if _is_member(group, quality)]
        content.groups[group.name] = [
            _group_content(group, quality, number, log) for number, quality in enumerate(members, 1)
        ]
        counter = next(keyword.home for keyword in product.keywords() if keyword.name == group.counter)
        if foreign or not (isinstance(counter, Implied) and counter.exception.get(record)):
            content.values[group.counter] = [len(members)]
    content.unlisted = [] if foreign else _unlisted(named_values(record))
    return content


def qualities_at(record: Record, level: str) -> list[DataQuality]:
    """The record's `DataQuality` nodes whose scope is `level`: one for each group of a file."""
    return [quality for quality in record.data_quality_info if quality.scope and quality.scope.level == level]


def rows(product: ProductTable) -> Iterator[Row]:
    """The table as `isobridge crosswalk` prints it."""
    for section in product.sections:
        for keyword in section.keywords:
            yield Row(keyword.name, keyword.meaning, keyword.home.describe(Record))
        if group := section.group:
            for keyword in group.keywords:
                path = f"dataQualityInfo[{group.level}]/{keyword.home.describe(DataQuality)}"
                yield Row(f"{group.name}/{keyword.name}", keyword.meaning, path)
    yield Row("any other keyword", "Kept with its place", "contentInfo/rangeElementDescription[the keyword]")


def _values_of(keyword: Keyword, record: Record, log: Log, *, foreign: bool) -> list[object]:
    """From its home. A foreign record is searched elsewhere too, and so is any record for its sheet."""
    values = _chosen(keyword, record, keyword.name, log)
    is_sheet = keyword.name == "NTS"
    if (foreign or is_sheet) and known(values) is None and keyword.elsewhere:
        values = _as_list(keyword.elsewhere(record))
        if values and is_sheet:
            log.warning(
                "assumed", f"the sheet is taken to be {values[0]}, from the record's words or its box"
            )
    if not foreign:
        return values
    real = [value for value in values if type(value) is not Nil]
    return real[: keyword.lines] or [keyword.kind.unknown]


def _chosen(keyword: Keyword, root: Record | DataQuality, fact: str, log: Log) -> list[object]:
    """The values at a keyword's home. A warning says which are taken, if others could be meant."""
    values, rivals = keyword.home.get(root), keyword.home.rivals(root)
    if keyword.lines == 1 and len(values) > 1:
        values, rivals = [values[0] if known(values) is None else known(values)], [*values, *rivals]
    if rivals:
        note_choice(fact, known(values), others_than(values, rivals), log)
    return values


def _note_added_formats(record: Record, log: Log) -> None:
    """A keyword file gives no version of a format, so one that has a version may have been added."""
    formats = [stated for stated in DATA_FORMATS.all(record) if stated.name]
    added = [quoted(stated.name) for stated in formats if stated.version]
    if added and len(formats) > 1:
        log.info("ambiguous", f"FORMAT takes every format that the record names, with {listed(added)}")


def _as_list(found: object) -> list[object]:
    if found is None:
        return []
    return found if isinstance(found, list) else [found]


def _put(keywords: Iterable[Keyword], root: Record | DataQuality, content: Content) -> None:
    # What is implied can be judged only once the rest is in place.
    for keyword in sorted(keywords, key=lambda keyword: keyword.home.notes_absence):
        values = content.values.get(keyword.name, [])
        if values or keyword.home.notes_absence:
            keyword.home.put(root, values)


def _group_quality(group: Group, context: Context) -> DataQuality:
    quality, content = quality_of(group.level), context.content
    _put(group.keywords, quality, content)
    for line in content.unlisted:
        measure = NonQuantitativeAttributeAccuracy(
            name_of_measure=[Text(line.keyword)], measure_description=_definition(line)
        )
        measure.result = [result_of([Text(line.value) or MISSING])]
        quality.report.append(measure)
    if group.complete:
        group.complete(quality, context)
    return quality


def _is_member(group: Group, quality: DataQuality) -> bool:
    """Whether a section was made from a group, and was not added since with the same scope."""
    if not quality.lineage and not quality.report and not (quality.scope and quality.scope.level_description):
        return True  # An empty group.
    for keyword in group.keywords:
        home = keyword.home.exception if isinstance(keyword.home, Implied) else keyword.home
        value = known(values := home.get(quality))
        if isinstance(home, Measured | Described) and values:
            return True
        if isinstance(keyword.kind, Serial) and _POLYGON_NUMBER.fullmatch(str(value)):
            return True
        if isinstance(keyword.kind, Codes) and keyword.kind.code_of(value):
            return True
    return bool(_unlisted(measures(quality)))


def _group_content(group: Group, quality: DataQuality, number: int, log: Log) -> Content:
    values = {
        keyword.name: _chosen(keyword, quality, f"{keyword.name} in {group.name} {number}", log)
        for keyword in group.keywords
    }
    return Content(values, unlisted=_unlisted(measures(quality)))


def _definition(line: Unlisted) -> Text:
    return bilingual(
        f"Not in the specification. It stands in {line.block}, after {line.after}.",
        "Mot-clé absent de la spécification.",
    )


def _unlisted(named: list[NamedValue]) -> list[Unlisted]:
    return [
        Unlisted(name, " ".join(str(known(values) or "").split()), place[1], place[2])
        for name, definition, values in named
        if (place := _UNLISTED.fullmatch(definition or "")) and KEYWORD.fullmatch(name)
    ]
