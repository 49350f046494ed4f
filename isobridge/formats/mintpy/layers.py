"""A MintPy file's layers, with their units and no-data values."""

from __future__ import annotations

import re

from ...crosswalk.radar.hdf5_fields import Hdf5Fields
from ...crosswalk.radar.hdf5_layers import is_raster, layer_of
from ...crosswalk.radar.product import Grid, Layer, RadarProduct
from ...errors import Log, quoted
from ...io.hdf5.tree import Tree

EOS = "/HDFEOS/GRIDS/timeseries"
# The file's one UNIT is that of its main layer, or of its parent's. These have theirs by convention.
_UNITS = {
    r"(?i).*wrapPhase.*": "radian",
    r"(?i).*(coherence|mask|connectComponent).*": "1",
    "height|slantRangeDistance|bperp|displacement|intercept(Std)?|residue": "m",
    "incidenceAngle|azimuthAngle|latitude|longitude": "degree",
}
_OF_MIXED_UNITS = ("velocity", "timeseries", "HDFEOS", "ifgramStack", "geometry")
"""The kinds whose first layer need not be the main one."""
_LENGTH = r"(?i)[cdm]?m|(centi|milli)?met(er|re)s?"
_FITTING_UNITS = {"velocity": r".*(/|-1|per ).*", "dem": _LENGTH}
_SIGNED = "dem|vertical|horizontal|east|up|acceleration|intercept|step[0-9T]+"
_RELATIVE = rf"(timeseries|displacement|velocity|residue|unwrapPhase.*|{_SIGNED})(Std)?"
"""The layers that are zero at the reference point."""


def layers_of(tree: Tree, attributes: Hdf5Fields, kind: str, grid: Grid) -> list[Layer]:
    """Every raster of the file. NO_DATA_VALUE holds for all but masks, whose zeros are values."""
    top = EOS if EOS in tree.items else ""
    no_data = attributes.number("NO_DATA_VALUE")
    file_unit = _file_unit(attributes, kind, tree.log)
    layers: list[Layer] = []
    for item in filter(is_raster, tree.below(top)):
        if item.name == "date":
            continue
        fits = item.shape[-2:] == (grid.rows, grid.columns)
        if not fits:
            rows, columns = item.shape[-2:]
            message = (
                f"{item.name} is {rows} × {columns}, but LENGTH and WIDTH say {grid.rows} × {grid.columns}"
            )
            tree.log.warning("shape-mismatch", message, item.path)
        unit = next((usual for pattern, usual in _UNITS.items() if re.fullmatch(pattern, item.name)), None)
        is_main = item.name.startswith(kind) or (not layers and kind not in _OF_MIXED_UNITS)
        if not unit and (is_main or item.name in ("vertical", "horizontal", "east", "up")):
            unit = file_unit
        layer = layer_of(item, item.path.removeprefix(f"{top}/"), grid if fits else None, unit)
        is_named_mask = item.name.lower().endswith("mask")
        if item.dtype == "bool" or (is_named_mask and item.dtype in ("int8", "uint8")):
            # The HDF-EOS5 export gives its masks a _FillValue of False.
            layer.quantity, layer.unit, layer.no_data = "mask", None, []
        elif re.fullmatch(_SIGNED, item.name):
            layer.quantity = "signed"
        if no_data is not None and layer.quantity != "mask" and not is_named_mask:
            layer.no_data.append(no_data)
        layers.append(layer)
    return layers


def _file_unit(attributes: Hdf5Fields, kind: str, log: Log) -> str | None:
    unit = attributes.text("UNIT")
    if unit and not re.fullmatch(_FITTING_UNITS.get(kind, ".*"), unit):
        message = f"UNIT is {quoted(unit)}, which is no unit of a {kind} and may be inherited: it is not used"
        log.warning("bad-value", message, "/@UNIT")
        return None
    return unit


def keep_reference_zeros(product: RadarProduct) -> None:
    """Marks the zeros that are measurements, although the no-data value is zero too."""
    for layer in product.layers:
        if 0 not in layer.no_data or not re.fullmatch(_RELATIVE, layer.name.rpartition("/")[2]):
            continue
        if (point := product.reference_point) and layer.grid == product.grid:
            layer.zero_pixel = (int(point.row), int(point.column))
        if len(layer.slices) > 1 and layer.name == product.series_layer:
            # Where the file does not say, any date may be the reference.
            dated = [index for index, date in enumerate(layer.slices) if date == product.reference_date]
            layer.zero_slices = dated or list(range(len(layer.slices)))
