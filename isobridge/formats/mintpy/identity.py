"""What a MintPy file's identifier is made from."""

from __future__ import annotations

import re

from ...crosswalk.radar.hdf5_fields import Hdf5Fields
from ...crosswalk.radar.product import Grid
from ...errors import Log
from ...io.hdf5.tree import Tree
from .dates import best_dates
from .layers import EOS


def identity_of(tree: Tree, kind: str, grid: Grid, layer_names: list[str]) -> list[object]:
    """The attributes as they are stored, inherited or not.

    Catalogues hold these identifiers, so a better reading of a fact must not change what is taken here.
    """
    attributes = Hdf5Fields(tree.root.attributes.get)
    dates = best_dates(
        [
            attributes.texts("START_DATE") + attributes.texts("END_DATE"),
            attributes.texts("first_date") + attributes.texts("last_date"),
            Hdf5Fields.of_group(tree, "").texts("date"),
            Hdf5Fields.of_group(tree, f"{EOS}/observation").texts("date"),
            re.split("[-_]", attributes.text("DATE12") or ""),
        ]
    )
    return [
        kind,
        attributes.text("PROJECT_NAME"),
        _origin(attributes),
        attributes.text("PLATFORM", "mission"),
        attributes.integer("relative_orbit", "trackNumber"),
        min(dates, default=None),
        max(dates, default=None),
        grid.edges,
        *layer_names,
    ]


def warn_if_inherited(attributes: Hdf5Fields, kind: str, log: Log) -> None:
    """Warns where FILE_PATH names another file of the same kind, which then has the same identifier."""
    origin, name = _origin(attributes), _last_part(log.name)
    is_same_kind = origin.endswith(".h5") and origin.removeprefix("geo_").startswith(kind)
    # A prefix is how files are commonly renamed, and a stream has no name to compare.
    if is_same_kind and name.endswith(".h5") and not name.endswith(origin):
        log.warning(
            "same-identifier",
            f"has the FILE_PATH of {origin}, and so may have its identifier too. Unless it is that file "
            "renamed, give it a new_identifier in the sheet of --values",
            needs_subject=True,
        )


def _origin(attributes: Hdf5Fields) -> str:
    """A time series and its corrected copy differ in nothing but the path that MintPy wrote into them."""
    return _last_part(attributes.text("FILE_PATH") or "")


def _last_part(path: str) -> str:
    return path.replace("\\", "/").rpartition("/")[2]
