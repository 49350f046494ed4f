"""Finds the schemas and templates that ship with the package."""

from functools import cache
from importlib.resources import files
from pathlib import Path


@cache
def resource(folder: str, name: str) -> Path:
    """The path of a file in `schemas` or `templates`."""
    package = Path(str(files("isobridge")))
    # In a checkout the two folders lie beside the package, in a wheel inside it.
    parent = package if (package / folder).is_dir() else package.parent
    return parent / folder / name
