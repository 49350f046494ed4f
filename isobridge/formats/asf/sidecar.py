"""The XML sidecar, `<granule>.xml`: its syntax, and what it adds to an HDF5 product."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from lxml import etree

from ...crosswalk.radar.ground import grid_outline
from ...crosswalk.radar.product import Statistics
from ...errors import Log, listed, quoted
from ...io import xml
from ...io.source import InputFile
from ...model import Number
from .checks import agree
from .describe import moment
from .figures import TAG_OF_SIDE, extent_faults, extent_grids, statistics_faults
from .history import created
from .product import NUMBER, AsfProduct, Raster, SceneOrLayer, Variable, by_value, printed
from .table import STATISTICS, in_order, specs_of
from .variables import as_number

if TYPE_CHECKING:
    from ...io.hdf5.values import Value

_FIELD_OF_TAG = {tag: field for field, tag in STATISTICS.items()}
_ORDER = (
    "granule",
    "metadata_creation",
    "data",
    "metadata",
    "browse",
    "extent",
    "statistics",
    "processing",
    "root",
)
_UNMATCHED = re.compile(r"<correction\.variation\b([^>]*>[^<]*</correction_variation>)")
_XML_NAME = re.compile(r"[^\W\d][\w.-]*")

Leaves = dict[str, list[str]]
"""Texts by path. An attribute's path ends in `@name`."""


def read_product(source: InputFile, encoding: str | None, log: Log) -> AsfProduct:
    """The product that a sidecar describes. Elements that have no field are kept in `others`."""
    text, count = _UNMATCHED.subn(r"<correction_variation\1", xml.decode(source.read(), log, encoding))
    if count:
        log.info(
            "slip",
            "<correction.variation>, which ASF closes as </correction_variation>, is read as the latter",
        )
    root = xml.parse(text, log)
    granule = (root.findtext("granule") or "").strip()
    if root.tag != "hdf5" or not granule:
        raise log.fatal(
            "unknown-format", "is no ASF sidecar: it has no <granule> under <hdf5>", root.sourceline
        )
    product = AsfProduct(granule, "sidecar")
    leaves: Leaves = {}
    for path, element in _elements(root, ""):
        text = "".join(element.xpath("text()")).strip()
        attributes = {etree.QName(name).localname: value.strip() for name, value in element.items()}
        steps, is_leaf = path.split("/"), len(element) == 0
        if is_leaf and _take_variable(product, steps, text, attributes):
            continue
        for name, value in attributes.items():
            leaves.setdefault(f"{path}@{name}", []).append(value)
        if not text or path == "granule":
            continue
        if is_leaf and _take(product, steps, text):
            continue
        leaves.setdefault(path, []).append(text)
    for name, section in product.sections.items():
        rows, columns = section.fields.value("height"), section.fields.value("width")
        if f"data/{name}" in leaves and type(rows) is int and type(columns) is int:
            section.raster = Raster((rows, columns), "float32", section.raster_copies())
    usual = _usual_leaves(in_order(product))
    for path in usual | leaves:
        texts = leaves.get(path, [])
        if list(map(by_value, texts)) != list(map(by_value, usual.get(path, []))):
            product.others[path] = texts
    return product


def render(product: AsfProduct, log: Log) -> bytes:
    """The sidecar of a product. A name that XML does not allow is left out, for the caller to report."""
    root = etree.Element("hdf5")

    def add(path: str, text: str, attributes: dict[str, str] | None = None) -> None:
        path, _, attribute = path.partition("@")
        names = [*path.split("/"), attribute, *(attributes or ())]
        if not all(_XML_NAME.fullmatch(name) for name in names if name):
            return  # The comparison with the record names it.
        node = root
        *parents, last = path.split("/")
        if attribute:
            parents.append(last)
        for name in filter(None, parents):
            found = node.find(name)
            node = etree.SubElement(node, name) if found is None else found
        if attribute:
            node.set(attribute, xml.without_controls(text, log))
        else:
            etree.SubElement(node, last, attributes).text = xml.without_controls(text, log)

    add("granule", product.granule)
    for name, section in product.sections.items():
        for variable_name, variable in section.variables.items():
            attributes = {
                key: xml.without_controls(printed(value), log) for key, value in variable.attributes.items()
            }
            add(f"metadata/{name}/{variable_name}", printed(variable.value), attributes)
        for field, tag in STATISTICS.items():
            if (figure := getattr(section.statistics, field, None)) is not None:
                add(f"statistics/{name}/{tag}", str(figure))
    for folder, pairs in (
        ("browse", product.browse),
        ("processing", product.steps),
        ("root", product.attributes.items()),
    ):
        for name, value in pairs:
            add(f"{folder}/{name}", printed(value))
    leaves = _usual_leaves(product) | product.others
    # Attributes come last, when their elements are there.
    for path in sorted(leaves, key=lambda path: "@" in path):
        for text in leaves[path]:
            add(path, text)
    root[:] = sorted(root, key=_rank)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def merge(product: AsfProduct, sidecar: AsfProduct, log: Log) -> None:
    """Adds processing times, statistics and browse names. The HDF5 file wins any disagreement."""
    product.steps, product.browse = sidecar.steps, sidecar.browse
    left = [path for path, texts in sidecar.others.items() if texts]
    for name, value in sidecar.attributes.items():
        if by_value(value) != by_value(product.attributes.get(name, "")):
            left.append(f"root/{name} {quoted(value)}")
    for name, section in sidecar.sections.items():
        in_h5 = product.sections.get(name)
        if in_h5:
            in_h5.statistics = _sound_statistics(name, section.statistics, in_h5, log)
        elif section.statistics:
            left.append(f"statistics/{name}")
        for key, variable in section.variables.items():
            held = in_h5.variables.get(key) if in_h5 else None
            path, stated = f"metadata/{name}/{key}", quoted(printed(variable.value))
            if held and by_value(held.value) == by_value(variable.value):
                continue
            if held and in_h5 and _contradict(in_h5.fields.value(key), section.fields.value(key)):
                message = f"{key} of {name} is {stated}, but the .h5 has {quoted(printed(held.value))}"
                log.warning("contradiction", f"{message}, which is taken", path)
            else:
                left.append(f"{path} {stated}")
    for code, message, path in extent_faults(sidecar):
        log.warning(code, f"{message}. The box is that of the .h5", path)
    message = "adds its processing times, statistics and browse names to the record"
    if left:
        message += f". Not taken, as the .h5 differs or lacks them: {listed(left)}"
    log.info("sidecar", message, needs_subject=True)


def _contradict(first: Value | None, second: Value | None) -> bool:
    return first is not None and second is not None and not agree(first, second)


def _sound_statistics(
    name: str, statistics: Statistics | None, in_h5: SceneOrLayer, log: Log
) -> Statistics | None:
    """None if a figure is wrong, as the rest may then be of other pixels too."""
    faults = list(statistics_faults(name, statistics, in_h5)) if statistics else []
    for code, message, path in faults:
        log.warning(code, f"{message}. The layer's statistics are left out: --stats computes them", path)
    return None if faults else statistics


def _rank(element: xml.XmlElement) -> int:
    return _ORDER.index(str(element.tag)) if element.tag in _ORDER else len(_ORDER)


def _elements(element: xml.XmlElement, path: str) -> Iterator[tuple[str, xml.XmlElement]]:
    yield path, element
    for child in element.iterchildren(etree.Element):
        yield from _elements(child, f"{path}/{etree.QName(child).localname}".lstrip("/"))


def _take_variable(product: AsfProduct, steps: list[str], text: str, attributes: dict[str, str]) -> bool:
    """Adds an element under `metadata` to the product. False for any other, and for a repeated one."""
    if len(steps) < 3 or steps[0] != "metadata":
        return False
    name = "/".join(steps[1:-1])
    variables = product.sections.setdefault(name, SceneOrLayer()).variables
    if steps[-1] in variables:
        return False
    variables[steps[-1]] = as_number(Variable(text, "string", {**attributes}), specs_of(name).get(steps[-1]))
    return True


def _take(product: AsfProduct, steps: list[str], text: str) -> bool:
    """Adds an element's text to the product. False if the product has no free field for it."""
    match steps:
        case ["root", name] if name not in product.attributes:
            product.attributes[name] = text
        case ["browse", name]:
            product.browse.append((name, text))
        case ["processing", name] if "T" in text and moment(text):
            product.steps.append((name, text))
        case ["statistics", name, tag] if tag in _FIELD_OF_TAG and NUMBER.fullmatch(text):
            section = product.sections.setdefault(name, SceneOrLayer())
            section.statistics = section.statistics or Statistics()
            if getattr(section.statistics, _FIELD_OF_TAG[tag]) is not None:
                return False
            setattr(section.statistics, _FIELD_OF_TAG[tag], Number(text))
        case _:
            return False
    return True


def _usual_leaves(product: AsfProduct) -> Leaves:
    """What ASF writes from the rest of the product."""
    leaves: Leaves = {}
    if time := created(product):
        leaves["metadata_creation"] = [time]
    for name, section in product.sections.items():
        if section.raster and (file := section.fields.text("file")):
            leaves[f"data/{name}"] = [f"{file}.img"]
    for name, grid in extent_grids(product).items():
        if grid and (box := grid_outline(grid)[0]):
            for side, tag in TAG_OF_SIDE.items():
                leaves[f"extent/{name}/{tag}"] = [f"{getattr(box, side):.5f}"]
    return leaves
