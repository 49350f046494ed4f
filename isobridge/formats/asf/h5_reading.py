"""Reads an ASF HDF5 file into plain data. No pixel is touched."""

from __future__ import annotations

from ...errors import Log, listed, listed_briefly
from ...io.hdf5.tree import Item, Tree
from .product import AsfProduct, Raster, SceneOrLayer, Variable
from .table import LAYERS, SCENES, in_order, specs_of
from .variables import as_number

_KNOWN = (*SCENES, *LAYERS)


def read_product(tree: Tree, log: Log) -> AsfProduct:
    granule = _granule(tree, log)
    product = AsfProduct(granule, "produced", tree.root.attributes)
    strays = []
    for path, item in tree.items.items():
        top, part, rest = [*path[1:].split("/", 2), "", ""][:3]
        if top != granule or part not in ("", "data", "metadata") or (not rest and not item.is_group):
            strays.append(path)
        elif not rest:
            if item.attributes:
                product.group_attributes[part or "granule"] = item.attributes
        elif part == "metadata":
            _take_metadata(product, rest, item)
        elif not item.is_group:
            product.sections.setdefault(rest, SceneOrLayer()).raster = Raster(
                item.shape, item.dtype, item.attributes
            )
        elif item.attributes:
            strays.append(path)
    if strays:
        log.warning(
            "not-carried", f"outside ASF's layout, and not in the record: {listed_briefly(strays, 10)}"
        )
    names = [
        name
        for section in product.sections.values()
        for own in section.variables.values()
        for name in own.attributes
    ]
    if names.count("definition") + names.count("type") > 2 * names.count("long_name"):
        product.layout = "specified"
    return in_order(product)


def _take_metadata(product: AsfProduct, path: str, item: Item) -> None:
    if item.is_group:
        product.sections.setdefault(path, SceneOrLayer()).attributes = item.attributes
    elif (value := item.value) is not None:
        section, _, name = path.rpartition("/")
        variable = Variable(value, item.dtype, item.attributes, item.shape if isinstance(value, list) else ())
        product.sections.setdefault(section, SceneOrLayer()).variables[name] = as_number(
            variable, specs_of(section).get(name)
        )


def _granule(tree: Tree, log: Log) -> str:
    parts = (path.split("/") for path in tree.items)
    granules = list(
        dict.fromkeys(
            own[1] for own in parts if len(own) == 4 and own[2] in ("metadata", "data") and own[3] in _KNOWN
        )
    )
    if not granules:
        raise log.fatal(
            "unknown-format", "is no ASF InSAR product: it has no /<granule>/metadata/master_image"
        )
    if len(granules) > 1:
        raise log.fatal(
            "repeated", f"holds several granules ({listed(granules)}). Copy each to a file of its own"
        )
    return granules[0]
