"""Between the blocks of a file and its typed content, by a product's table."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ....crosswalk.homes import UNKNOWN
from ....errors import IsobridgeError, Log, listed, suggestion
from ..context import Content, Context, Unlisted
from ..syntax.blocks import Block, Line
from ..values.plain import Bad
from .table import Group, Keyword, ProductTable

START = "the start"


def read_content(file: Block, product: ProductTable, log: Log, *, whole: bool = True) -> Context:
    """The values of a FILE block. All of its errors are raised at once.

    A file that is not `whole` is only searched for more errors: it always raises, and what is absent
    from it is not reported.
    """
    context = Context(log, Content())
    sections = {section.name: section for section in product.sections}
    blocks: dict[str, Block] = {}
    after = START
    for item in file.items:
        if not isinstance(item, Block) or item.name not in sections:
            _keep_unlisted(item, file.name, after, (), context, note=whole)
        elif item.name in blocks:
            message = f"{item.name} comes twice, first on line {blocks[item.name].number}. Remove one"
            log.error("repeated", message, item.number)
        else:
            blocks[item.name] = item
            after = item.name
    _check_order([(block.name, block.number) for block in blocks.values()], list(sections), log)
    for section in product.sections:
        block = blocks.get(section.name) or Block(section.name, number=file.number)
        _read_block(block, section.keywords, section.group, context, whole=whole)
    if not whole:
        raise IsobridgeError(log.findings)
    if context.sheet is None and not log.has_errors():
        message = "names no NTS sheet, so nothing says where the data are. Give the NTS line its sheet"
        log.error("missing-keyword", message, context.content.line_of.get("NTS", file.number))
    log.stop_on_errors()
    return context


def write_content(content: Content, product: ProductTable, log: Log, *, foreign: bool) -> Block:
    """The FILE block that holds these values.

    A value of a foreign record that does not fit its keyword becomes -1. In our own it is an error.
    """
    context = Context(log, content)
    file, unlisted = Block("FILE"), list(content.unlisted)
    file.items += _take(unlisted, "FILE", START)
    for section in product.sections:
        block = _write_block(section.name, section.keywords, section.group, context, unlisted, foreign)
        if block.items:
            file.items.append(block)
        file.items += _take(unlisted, "FILE", section.name)
    file.items += [Line(line.keyword, line.value) for line in unlisted]
    log.stop_on_errors()
    return file


def _read_block(
    block: Block, keywords: Sequence[Keyword], group: Group | None, context: Context, *, whole: bool
) -> None:
    log = context.log
    names = [keyword.name for keyword in keywords]
    lines: dict[str, list[Line]] = {}
    members: list[Block] = []
    order: list[tuple[str, int]] = []
    after, abridged = START, block.abridged
    for item in block.items:
        if isinstance(item, Line) and item.keyword in names:
            lines.setdefault(item.keyword, []).append(item)
            after = item.keyword
            order.append((after, item.number))
        elif isinstance(item, Block) and group and item.name == group.name:
            abridged |= item.abridged
            only_dots = item.abridged and not item.items
            if not only_dots:
                members.append(item)
            after = f"{group.name} {len(members)}"
            order.append((group.name, item.number))
        else:
            _keep_unlisted(item, block.name, after, names, context, note=whole)
    _check_order(order, [*names, group.name] if group else names, log)
    for keyword in keywords:
        if keyword.name in lines:
            _read_keyword(keyword, lines[keyword.name], context)
    if whole:
        _note_absent([keyword for keyword in keywords if keyword.name not in lines], block, log)
    if abridged:
        log.warning("abridged", f"dots in {block.name} stand for something that is left out", block.number)
    if group:
        _read_group(members, group, context, whole=whole, abridged=abridged)


def _note_absent(absent: list[Keyword], block: Block, log: Log) -> None:
    if expected := [keyword.name for keyword in absent if not keyword.optional]:
        log.warning("missing-keyword", f"{block.name} has no {listed(expected, 'or')}", block.number)
    if optional := [keyword.name for keyword in absent if keyword.optional]:
        log.info("missing-keyword", f"{block.name} has no {listed(optional, 'or')}", block.number)


def _read_group(members: list[Block], group: Group, context: Context, *, whole: bool, abridged: bool) -> None:
    for member in members:
        member_context = Context(context.log, Content(), context)
        _read_block(member, group.keywords, None, member_context, whole=whole)
        context.content.groups.setdefault(group.name, []).append(member_context.content)
    stated = context.value(group.counter)
    if stated not in (None, len(members)):
        context.warn("count", f"says {stated}, but there are {len(members)}", group.counter)
        if abridged:
            context.content.values[group.counter] = [len(members)]


def _read_keyword(keyword: Keyword, lines: list[Line], context: Context) -> None:
    context.keyword, context.line = keyword.name, lines[0].number
    context.content.line_of[keyword.name] = lines[0].number
    try:
        if len(lines) > keyword.lines:
            context.line = lines[keyword.lines].number
            if keyword.lines > 1:
                context.warn(
                    "domain", f"has more than the specification's {keyword.lines} lines. They are kept"
                )
            elif any(line.value != lines[0].value for line in lines):
                raise Bad(f"has another value on line {lines[0].number}. Remove the wrong one", "repeated")
            else:
                context.warn("repeated", "is given twice, and is taken once")
                lines = lines[:1]
        context.content.values[keyword.name] = keyword.kind.parse(lines, context)
    except Bad as bad:
        context.log.error(bad.code, f"{keyword.name} {bad}", context.line)
        context.log.stop_when_flooded()


def _keep_unlisted(
    item: Line | Block, block: str, after: str, names: Sequence[str], context: Context, *, note: bool
) -> None:
    lines = list(item.lines()) if isinstance(item, Block) else [item]
    context.content.unlisted += [Unlisted(line.keyword, line.value, block, after) for line in lines]
    if note:
        name = item.name if isinstance(item, Block) else item.keyword
        hint = suggestion(name, names) if len(context.content.unlisted) < 100 else ""
        message = f"the specification has no {name} in {block}{hint}. It is kept as a named value"
        context.log.warning("unknown-keyword", message, item.number)


def _check_order(found: list[tuple[str, int]], names: list[str], log: Log) -> None:
    for (before, _), (name, number) in pairwise(found):
        if names.index(name) < names.index(before):
            log.warning("order", f"{name} belongs before {before}, and is read as if it stood there", number)


def _write_block(
    name: str,
    keywords: Sequence[Keyword],
    group: Group | None,
    context: Context,
    unlisted: list[Unlisted],
    foreign: bool,
) -> Block:
    block = Block(name, _take(unlisted, name, START))
    for keyword in keywords:
        if values := context.content.values.get(keyword.name):
            context.keyword = keyword.name
            try:
                texts = keyword.kind.format(values if keyword.lines > 1 else values[:1], context)
            except Bad as bad:
                texts = ["-1"]
                context.content.values[keyword.name] = [UNKNOWN]
                if not foreign or keyword.required:
                    context.log.error(bad.code, f"{keyword.name} {bad}", keyword.name)
            block.items += [Line(keyword.name, text) for text in texts]
        block.items += _take(unlisted, name, keyword.name)
    if group:
        for number, member in enumerate(context.groups(group.name), 1):
            its_unlisted = list(member.content.unlisted)
            block.items.append(_write_block(group.name, group.keywords, None, member, its_unlisted, foreign))
            block.items += _take(unlisted, name, f"{group.name} {number}")
    block.items += _take(unlisted, name)
    return block


def _take(unlisted: list[Unlisted], block: str, after: str | None = None) -> list[Line | Block]:
    """Moves out of `unlisted` the lines of `block`: those that stood `after` a keyword, or all."""
    if not unlisted:
        return []
    taken: list[Line | Block] = []
    left = []
    for line in unlisted:
        if line.block == block and after in (None, line.after):
            taken.append(Line(line.keyword, line.value))
        else:
            left.append(line)
    unlisted[:] = left
    return taken
