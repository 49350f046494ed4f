"""What a record that was not made from an ASF product can give to one."""

from __future__ import annotations

from msgspec.structs import replace

from ...crosswalk.homes import UNKNOWN, chosen, known
from ...crosswalk.places import system_codes
from ...crosswalk.radar import homes
from ...crosswalk.radar.from_iso import grid_of, layers_of, radar_product_of
from ...crosswalk.radar.product import Grid, Scene
from ...discovery.view import View
from ...errors import Log
from ...geo.crs import WGS84, epsg_of, is_geographic
from ...model import Record
from . import table
from .product import Layout, Raster, SceneOrLayer, Variable
from .variables import from_leaves, usual_attributes, usual_dtype


def foreign_sections(record: Record, layout: Layout, log: Log) -> dict[str, SceneOrLayer]:
    """ASF's scenes and layers, filled from any record. What it does not give is unset, with a warning."""
    scenes = {scene.role: scene for scene in radar_product_of(record).scenes}
    layers = {layer.name: layer for layer in layers_of(record)}
    platform, sensor = (
        chosen(homes.PLATFORM, record, "the platform", log),
        chosen(homes.SENSOR, record, "the sensor", log),
    )
    box_grid = _grid_of_box(record, is_radar=bool(scenes))
    sections = {}
    for name, role in table.SCENES.items():
        mission = Scene(role=role, platform=platform, sensor=sensor)
        sections[name] = _section(record, name, scenes.get(role, mission), layout)
    for name, spec in table.LAYERS.items():
        if name in layers or not spec.optional:
            grid = grid_of(record, name) or box_grid
            if not _is_in_degrees(grid):
                # ASF's corner and spacing are degrees, so a projected grid gives only its size.
                grid = Grid(columns=grid.columns, rows=grid.rows)
            section = sections[name] = _section(record, name, grid, layout)
            if name in layers:
                section.statistics = layers[name].statistics
            if grid.rows and grid.columns and name in layers:
                dtype = layers[name].dtype or "float32"
                section.raster = Raster((grid.rows, grid.columns), dtype, section.raster_copies())
    unset = sum(
        section.fields.value(name) is None for section in sections.values() for name in section.variables
    )
    message = (
        f"the record lacks an ASF product's variables, so {unset} are written as unset. "
        "Of a product's records, only its `iso` one has them all"
    )
    log.warning("missing-fact", message)
    return sections


def _is_in_degrees(grid: Grid) -> bool:
    return grid.epsg is None or is_geographic(grid.epsg)


def _section(record: Record, name: str, scene_or_grid: Scene | Grid, layout: Layout) -> SceneOrLayer:
    section = SceneOrLayer()
    for spec in table.specs_of(name).values():
        value = None
        if spec.field:
            value = getattr(scene_or_grid, spec.field)
        elif spec.home:
            value = known(spec.home(name).get(record))
        if spec.name == "map_projection" and getattr(scene_or_grid, "epsg", None):
            value = "geographic"
        if value is not None or not spec.optional:
            leaves = [UNKNOWN if value is None else value]
            dtype = usual_dtype(leaves, spec)
            attributes = usual_attributes(layout, spec.name, dtype, spec.meaning, spec.unit)
            section.variables[spec.name] = Variable(from_leaves(leaves, dtype), dtype, attributes)
    return section


def _grid_of_box(record: Record, *, is_radar: bool) -> Grid:
    """The box's corner. Its size in pixels only if the record says that its grid is in degrees."""
    box = View(record).first_box
    if box is None:
        return Grid()
    grid = Grid(x=box.west, y=box.north, epsg=WGS84)
    grid_homes = homes.grid_homes(homes.ANY_GRID)
    columns, rows = known(grid_homes["columns"].get(record)), known(grid_homes["rows"].get(record))
    codes = system_codes(record)
    if columns and rows and codes and all(is_geographic(epsg_of(code)) for code in codes) and not is_radar:
        width = (box.east - box.west) % 360 or 360
        return replace(
            grid, columns=columns, rows=rows, dx=width / columns, dy=(box.south - box.north) / rows
        )
    return grid
