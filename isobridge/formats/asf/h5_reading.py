"""Reads an ASF HDF5 file into plain data. No pixel is touched."""

from __future__ import annotations

from ...errors import Log, listed, listed_briefly
from ...io.hdf5.tree import Item, Tree
from .product import AsfProduct, Layout, Raster, SceneOrLayer, Variable
from .table import LAYERS, SCENES, in_order, specs_of
from .variables import as_number

_KNOWN = (*SCENES, *LAYERS)


def read_product(tree: Tree, log: Log) -> AsfProduct:
    """The one granule of a file. What lies outside ASF's layout is left out, with a warning."""
    granule = _granule(tree, log)
    product = AsfProduct(granule, "produced", tree.root.attributes)
    strays = []
    for path, item in tree.items.items():
        top, _, below = path[1:].partition("/")
        part, _, rest = below.partition("/")
        if top != granule or part not in ("", "data", "metadata") or (not rest and not item.is_group):
            strays.append(path)
        elif not rest:
            if item.attributes:
                product.group_attributes[part or "granule"] = item.attributes
        elif part == "metadata":
            _take_metadata(product, rest, item)
        elif not item.is_group:
            section = product.sections.setdefault(rest, SceneOrLayer())
            section.raster = Raster(item.shape, item.dtype, item.attributes)
        elif item.attributes:
            strays.append(path)
    if strays:
        log.warning(
            "not-carried", f"outside ASF's layout, and not in the record: {listed_briefly(strays, 10)}"
        )
    product.layout = _layout(product)
    return in_order(product)


def _layout(product: AsfProduct) -> Layout:
    """By most variables. The specification gives each two attributes where ASF's software gives one."""
    names = [
        name
        for section in product.sections.values()
        for variable in section.variables.values()
        for name in variable.attributes
    ]
    is_specified = names.count("definition") + names.count("type") > 2 * names.count("long_name")
    return "specified" if is_specified else "produced"


def _take_metadata(product: AsfProduct, path: str, item: Item) -> None:
    if item.is_group:
        product.sections.setdefault(path, SceneOrLayer()).attributes = item.attributes
    elif (value := item.value) is not None:
        section, _, name = path.rpartition("/")
        variable = Variable(value, item.dtype, item.attributes, item.shape if isinstance(value, list) else ())
        variables = product.sections.setdefault(section, SceneOrLayer()).variables
        variables[name] = as_number(variable, specs_of(section).get(name))


def _granule(tree: Tree, log: Log) -> str:
    granules: dict[str, None] = {}  # A set that keeps the file's order.
    for path in tree.items:
        match path.split("/"):
            case ["", granule, "metadata" | "data", section] if section in _KNOWN:
                granules[granule] = None
    if not granules:
        raise log.fatal(
            "unknown-format", "is no ASF InSAR product: it has no /<granule>/metadata/master_image"
        )
    if len(granules) > 1:
        raise log.fatal(
            "repeated", f"holds several granules ({listed(granules)}). Copy each to a file of its own"
        )
    return next(iter(granules))
